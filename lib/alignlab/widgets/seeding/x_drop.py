"""One ungapped extension, with its running score and the floor that ends it."""

from itertools import accumulate

from alignlab.pictures.layout import legend, stacked
from alignlab.pictures.plot import Plot
from alignlab.pictures.svg import BLUE, GREEN, GREY, ORANGE, RED
from alignlab.searching.extension.x_drop import ungapped_half
from alignlab.widgets.base import Explorer
from alignlab.widgets.controls import slide_to, slider
from alignlab.widgets.seeding.dot_plot import SCORES
from alignlab.widgets.sequence_box import SequenceBox
from alignlab.widgets.view import View

MAX_LETTERS = 1000
MAX_WRITTEN = 70  # letters that fit over the plot


def _mark_columns(plot: Plot, x: str, y: str, top: float) -> None:
    """The letters if there is room, or else a tick for each mismatch."""
    for t, (a, b) in enumerate(zip(x, y)):
        across = plot.at(t + 0.5, top)[0]
        if min(len(x), len(y)) <= MAX_WRITTEN:
            for down, letter in (6, a), (20, b):
                colour = GREY if a == b else RED
                plot.text(across, down, letter, size=12, mono=True, colour=colour, bold=a != b)
        elif a != b:
            plot.line(across, 12, across, 24, colour=RED, width=1.5)


class XDropExplorer(Explorer):
    about = "The running score of an extension, over a floor that lies X below its best so far."

    def __init__(self, x: object, y: object, x_drop: int) -> None:
        self.x, self.y = SequenceBox("x", x, MAX_LETTERS), SequenceBox("y", y, MAX_LETTERS)
        self.x_drop = slider("X", x_drop, 0, 30)
        self._peaks = [0]  # the best score so far, after each pair
        super().__init__([self.x_drop], more=[self.x, self.y])

    def pointed(self, x: float, y: float) -> None:
        """Put the floor through this point."""
        slide_to(self.x_drop, self._peaks[min(round(x), len(self._peaks) - 1)] - y)

    def draw(self) -> View:
        x, y, x_drop = self.x.sequence.upper(), self.y.sequence.upper(), self.x_drop.value
        if not x or not y:
            raise ValueError("Type or paste a sequence into both boxes.")
        half = ungapped_half(x, y, range(len(x)), range(len(y)), SCORES, x_drop)
        kept, seen = len(half.moves), len(half.rows)
        running = list(accumulate((SCORES.pair[pair] for pair in zip(x, y)), initial=0))
        self._peaks = list(accumulate(running, max))
        floor = [best - x_drop for best in self._peaks[: seen + 1]]

        low, high = min(*running, -2) - 1, max(running) + 2
        labels = "pairs compared", "running score"
        plot = Plot((0, len(running) - 1), (low, high), *labels, title=" ", width=760, height=310)
        _mark_columns(plot, x, y, high)
        width, height = plot.at(kept, 0)[0] - plot.left, plot.bottom - plot.top
        plot.rect(plot.left, plot.top, width, height, fill=GREEN, opacity=0.12)
        plot.curve(list(enumerate(running))[seen:], GREY, width=1)
        plot.curve(
            [(t, v) for t, v in enumerate(floor) if v >= low], ORANGE, dashed=True, width=1.5
        )
        plot.curve(enumerate(running[: seen + 1]), BLUE)
        plot.dots([(kept, half.score)], GREEN, radius=5)
        dropped = running[seen] < floor[seen]
        plot.dots([(seen, running[seen])] * dropped, ORANGE, radius=5)
        plot.make_draggable()
        key = {
            "score": BLUE,
            "best so far − X (drag it)": ORANGE,
            "kept": GREEN,
            "never seen": GREY,
        }
        ending = "gives up" if dropped else "reaches the end"
        summary = (
            f"X = {x_drop}: {ending} at pair {seen}, and keeps the first {kept}, "
            f"with a score of {half.score}."
        )
        return View(stacked(plot, legend(key | {"mismatch": RED})), summary)


def x_drop_explorer(x: object, y: object, x_drop: int = 2) -> Explorer:
    """Extend from the first letters of `x` and `y`, at +1 for a match and -1 for a mismatch."""
    return XDropExplorer(x, y, x_drop)
