"""The two explorers of the welcome lesson: sliding without gaps, and aligning with them."""

from alignlab.aligning.align import align
from alignlab.model.alignment import column_kinds
from alignlab.model.letters import upper
from alignlab.model.scoring import Scoring
from alignlab.pictures.layout import stacked
from alignlab.pictures.plot import Plot
from alignlab.pictures.svg import BLUE, GREY, ORANGE, Canvas, number
from alignlab.widgets.base import Explorer
from alignlab.widgets.controls import checkbox, slide_to, slider
from alignlab.widgets.score_controls import ScoreControls
from alignlab.widgets.sequence_box import SequenceBox
from alignlab.widgets.view import View

MAX_SHIFT = 12
WIDTH = 760


def score_sliders(x: object, y: object, scoring: Scoring | None = None) -> Explorer:
    """A best global alignment that follows the score sliders."""
    return ScoreSliders(x, y, scoring)


def shift_explorer(x: object, y: object) -> Explorer:
    """Slide `x` along `y`, with no gaps, and count the letters that agree."""
    return ShiftExplorer(x, y)


class ScoreSliders(Explorer):
    about = "An alignment of x over y, with matches and gaps in colour."

    def __init__(self, x: object, y: object, scoring: Scoring | None) -> None:
        self.x, self.y = (
            SequenceBox("x", x, 600, upload=True),
            SequenceBox("y", y, 600, upload=True),
        )
        self.scores = ScoreControls(scoring)
        super().__init__([self.scores], more=[self.x, self.y])

    def draw(self) -> View:
        best = align(self.x.record, self.y.record, self.scores.scoring)
        kinds = column_kinds(best)
        summary = (
            f"Best score {number(best.score)}. Matches: {kinds.count('=')}. Mismatches: "
            f"{kinds.count('X')}. Gap columns: {kinds.count('I') + kinds.count('D')}."
        )
        return View(None, summary, alignment=best)


def agreements(x: str, y: str, shift: int) -> list[int]:
    """The places i where x[i] equals y[i + shift]."""
    return [i for i, a in enumerate(x) if 0 <= i + shift < len(y) and a == y[i + shift]]


class ShiftExplorer(Explorer):
    about = "x written over y, with a short line between each two letters that agree."

    def __init__(self, x: object, y: object) -> None:
        self.x, self.y = SequenceBox("x", x, 400), SequenceBox("y", y, 400)
        self.shift = slider("shift x right by", 0, -MAX_SHIFT, MAX_SHIFT)
        self.all_shifts = checkbox("chart every shift")  # off, so that the reader can predict
        super().__init__([self.shift, self.all_shifts], more=[self.x, self.y])

    def pointed(self, x: float, y: float) -> None:
        slide_to(self.shift, x)

    def draw(self) -> View:
        x, y, shift = upper(self.x.sequence), upper(self.y.sequence), self.shift.value
        picture = _slid(x, y, shift)
        if self.all_shifts.value:
            picture = stacked(picture, _chart(x, y, shift))
        count = len(agreements(x, y, shift))
        return View(picture, f"Agreements at a shift of {number(shift)}: {count}.")


def _chart(x: str, y: str, shift: int) -> Canvas:
    counts = {k: len(agreements(x, y, k)) for k in range(-MAX_SHIFT, MAX_SHIFT + 1)}
    spans = (-MAX_SHIFT - 1, MAX_SHIFT + 1), (0, max(*counts.values(), 7))
    plot = Plot(*spans, "shift", "agreements", width=WIDTH, height=170)
    plot.bars([bar for bar in counts.items() if bar[0] != shift], GREY)
    plot.bars([(shift, counts[shift])], ORANGE)
    plot.make_draggable()
    return plot


def _slid(x: str, y: str, shift: int, columns: int = 80) -> Canvas:
    """The two sequences, wrapped, with a tick at each agreement."""
    top, bottom = " " * max(shift, 0) + x, " " * max(-shift, 0) + y
    blocks, step = -(-(max(len(x), len(y)) + MAX_SHIFT) // columns), WIDTH / columns
    canvas = Canvas(WIDTH, 62 * blocks)
    for height, row in (10, top), (40, bottom):
        for k, letter in enumerate(row):
            block, column = divmod(k, columns)
            canvas.text(step * (column + 0.5), 62 * block + height, letter, size=14, mono=True)
    for i in agreements(x, y, shift):
        block, column = divmod(i + max(shift, 0), columns)
        across = step * (column + 0.5)
        canvas.rect(step * column, 62 * block, step, 50, fill=BLUE, opacity=0.22)
        canvas.line(across, 62 * block + 20, across, 62 * block + 30, width=1.5)
    return canvas
