"""Local alignment: beside global alignment, and beyond the single best."""

from collections.abc import Callable, Sequence

from alignlab.aligning.table import table
from alignlab.model.alignment import Alignment
from alignlab.model.letters import read_pair
from alignlab.model.scoring import Scoring, checked
from alignlab.pictures.alignment import alignment_canvas
from alignlab.pictures.grid import table_canvas
from alignlab.pictures.heat_map import HeatMap
from alignlab.pictures.layout import beside, caption, stacked
from alignlab.pictures.svg import BLUE, GREY, ORANGE, Canvas, number
from alignlab.widgets.base import Explorer, View
from alignlab.widgets.controls import slider
from alignlab.widgets.score_controls import ScoreControls
from alignlab.widgets.sequence_box import SequenceBox

Finder = Callable[[str, str, Scoring, int], Sequence[Alignment]]
MOST_HITS = 6
READABLE = 14  # letters; two tables of numbers any wider would not fit side by side


def spans(alignment: Alignment) -> str:
    return "x[{}:{}] with y[{}:{}]".format(*alignment.x_span, *alignment.y_span)


class GlobalAndLocal(Explorer):
    def __init__(self, x: object, y: object, scoring: Scoring | None) -> None:
        self.x, self.y = (
            SequenceBox("x", x, 300, upload=True),
            SequenceBox("y", y, 300, upload=True),
        )
        self.scores = ScoreControls(scoring)
        super().__init__([self.x, self.y], self.scores)

    def panel(self, mode: str) -> tuple[Canvas, Alignment]:
        t = table(self.x.record, self.y.record, self.scores.scoring, mode)
        best = t.traceback()
        title = f"{mode}: {number(best.score)}"
        if max(len(t.x), len(t.y)) <= READABLE:
            marks = {best.path[-1]: ORANGE}
            cells = table_canvas(
                t.scores, t.x, t.y, path=best.path, marks=marks, title=title, cell=29
            )
        else:
            cells = heat = HeatMap(len(t.x), len(t.y), title, 320)
            heat.shade(t.scores)
            heat.trail(best.path, BLUE)
        return stacked(cells, alignment_canvas(best, width=36, size=13)), best

    def draw(self) -> View:
        (left, whole), (right, part) = self.panel("global"), self.panel("local")
        found = spans(part) if part.rows[0] else "the empty alignment"
        summary = f"Global {number(whole.score)}. Local {number(part.score)}, from {found}."
        if part.score == whole.score:
            summary += " Leaving out the ends gains nothing."
        return View(beside(left, right, gap=30), summary)


def global_and_local(x: object, y: object, scoring: Scoring | None = None) -> Explorer:
    """The global and the local table of one pair, under one set of score sliders."""
    return GlobalAndLocal(x, y, scoring)


class NextBest(Explorer):
    def __init__(self, find: Finder, x: object, y: object, scoring: Scoring | None) -> None:
        self.x, self.y = SequenceBox("x", x, 600), SequenceBox("y", y, 600)
        self.scores, self.rank = ScoreControls(checked(scoring)), slider("rank", 2, 1, MOST_HITS)
        self._find = find
        self._asked: object = None
        self._hits: Sequence[Alignment] = []
        for control in self.scores.match, self.scores.mismatch, *self.scores.gaps:
            control.continuous_update = False  # each change refills several tables
        super().__init__([self.x, self.y], [self.rank, self.scores])

    def draw(self) -> View:
        scoring = self.scores.scoring
        x, y = (s.scored for s in read_pair(self.x.record, self.y.record, scoring._alphabet))
        if (asked := (x, y, repr(scoring))) != self._asked:
            self._hits, self._asked = self._find(x, y, scoring, MOST_HITS), asked
        hits = self._hits[: self.rank.value]
        frame = HeatMap(len(x), len(y), side=360)
        if not hits:
            return View(frame, "No local alignment scores above 0.")
        lines = []
        for rank, hit in enumerate(hits, 1):
            last = rank == len(hits)
            frame.trail(hit.path, BLUE if last else GREY)
            across, down = frame.centre(hit.path[len(hit.path) // 2])
            frame.text(across + 9, down - 9, rank, bold=True)
            lines.append(caption(f"{rank}.  score {number(hit.score)}, {spans(hit)}", bold=last))
        summary = f"Rank {len(hits)} scores {number(hits[-1].score)}: {spans(hits[-1])}."
        summary += " There are no more." * (len(hits) < self.rank.value)
        listing = stacked(Canvas(0, 30), *lines, gap=4)
        return View(beside(frame, listing), summary, alignment=hits[-1])


def next_best_explorer(
    find: Finder, x: object, y: object, scoring: Scoring | None = None
) -> Explorer:
    """Step through the local alignments that your `find(x, y, scoring, count)` returns."""
    if not callable(find):
        raise ValueError("The first argument is your function, find(x, y, scoring, count).")
    return NextBest(find, x, y, scoring)
