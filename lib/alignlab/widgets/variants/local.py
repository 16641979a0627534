"""Local alignment: beside global alignment, and beyond the single best."""

import math
from collections.abc import Callable, Sequence

from alignlab.model.alignment import Alignment
from alignlab.model.letters import read_pair
from alignlab.model.scoring import Scoring, checked
from alignlab.pictures.alignment import alignment_canvas
from alignlab.pictures.grid import Cell
from alignlab.pictures.heat_map import HeatMap
from alignlab.pictures.layout import beside, caption, stacked
from alignlab.pictures.svg import BLUE, GREY, Canvas, number
from alignlab.widgets.base import Explorer
from alignlab.widgets.cells import CHOOSE, CellExplorer, StepExplorer, cell_of
from alignlab.widgets.controls import slider
from alignlab.widgets.explorer.scene import Scene
from alignlab.widgets.explorer.sheet import Sheet
from alignlab.widgets.explorer.working import abreast, hint, working_html, working_text
from alignlab.widgets.score_controls import ScoreControls
from alignlab.widgets.sequence_box import SequenceBox
from alignlab.widgets.view import View

Finder = Callable[[str, str, Scoring, int], Sequence[Alignment]]
MOST_HITS = 6
READABLE = 14  # letters; two tables of numbers any wider would not fit side by side


def spans(alignment: Alignment) -> str:
    return "x[{}:{}] with y[{}:{}]".format(*alignment.x_span, *alignment.y_span)


def counting(alignment: Alignment) -> str:
    """Why a slice and the printed alignment give different numbers for the same letters."""
    start, stop = alignment.x_span
    if start == stop:
        return ""
    return (
        f"The slice x[{start}:{stop}] counts from 0 and leaves out its stop. The alignment counts "
        f"from 1, so it calls the same letters {start + 1} to {stop}."
    )


class GlobalAndLocal(CellExplorer):
    about = "The global table and the local table side by side, each with its best path."

    def __init__(self, x: object, y: object, scoring: Scoring | None) -> None:
        self.x, self.y = (
            SequenceBox("x", x, 300, upload=True),
            SequenceBox("y", y, 300, upload=True),
        )
        self.scores = ScoreControls(scoring)
        super().__init__([self.scores], more=[self.x, self.y])

    def draw(self) -> View:
        problem = self.x.record, self.y.record, self.scores.scoring
        sheets = [Sheet(*problem, mode) for mode in ("global", "local")]
        cell = self.chosen(sheets[0].m, sheets[0].n)
        whole, part = (sheet.optimum()[1] for sheet in sheets)
        found = spans(part) if part.rows[0] else "the empty alignment"
        summary = f"Global {number(whole.score)}. Local {number(part.score)}, from {found}."
        if part.score == whole.score:
            summary += " Leaving out the ends gains nothing."
        view = View(beside(*(_panel(sheet, cell) for sheet in sheets), gap=12), summary)
        view.html, view.note = hint(counting(part)) + hint(CHOOSE), counting(part)
        if cell:
            view.html = abreast(
                *(f"<div>{s.mode}</div>{working_html(s, cell, brief=True)}" for s in sheets)
            )
            view.note = " ".join(f"{s.mode}: {working_text(s, cell)}" for s in sheets)
        return view


def _panel(sheet: Sheet, cell: Cell | None) -> Canvas:
    """With no cell chosen, the outline is where the traceback starts."""
    best, sheet.large = sheet.optimum()[1], max(sheet.m, sheet.n) > READABLE
    scene = Scene(sheet, arrows=False, path=best.path, cell_size=27)
    scene.focus, scene.sources = cell or best.path[-1], cell is not None
    scene.title = f"{sheet.mode}: {number(best.score)}"
    return stacked(scene.picture(), alignment_canvas(best, width=30, size=13), gap=6)


def global_and_local(x: object, y: object, scoring: Scoring | None = None) -> Explorer:
    """The global and the local table of one pair, under one set of score sliders."""
    return GlobalAndLocal(x, y, scoring)


class NextBest(StepExplorer):
    about = "The paths of the best few local alignments, numbered, in the frame of the table."

    def __init__(self, find: Finder, x: object, y: object, scoring: Scoring | None) -> None:
        self.x, self.y = SequenceBox("x", x, 600), SequenceBox("y", y, 600)
        self.scores, self.rank = ScoreControls(checked(scoring)), slider("rank", 2, 1, MOST_HITS)
        self.stepping, self._find = self.rank, find
        self._asked: object = None
        self._hits: Sequence[Alignment] = []
        for control in self.scores.match, self.scores.mismatch, *self.scores.gaps:
            control.continuous_update = False  # each change refills several tables
        super().__init__([self.rank], more=[self.x, self.y, self.scores])

    def clicked(self, key: str) -> None:
        """Go to the alignment that passes nearest."""
        away = [min(math.dist(cell, cell_of(key)) for cell in hit.path) for hit in self._hits]
        self.go_to_nearest(away)

    def draw(self) -> View:
        scoring = self.scores.scoring
        x, y = (s.scored for s in read_pair(self.x.record, self.y.record, scoring._alphabet))
        if (asked := (x, y, repr(scoring))) != self._asked:
            self._hits, self._asked = self._find(x, y, scoring, MOST_HITS), asked
        hits = self._hits[: self.rank.value]
        frame = HeatMap(len(x), len(y), side=360)
        frame.make_touchable(moves="")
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
        note = counting(hits[-1])
        return View(frame, summary, hint(note), hits[-1], note, inset=stacked(*lines, gap=2))


def next_best_explorer(
    find: Finder, x: object, y: object, scoring: Scoring | None = None
) -> Explorer:
    """Step through the local alignments that your `find(x, y, scoring, count)` returns."""
    if not callable(find):
        raise ValueError("The first argument is your function, find(x, y, scoring, count).")
    return NextBest(find, x, y, scoring)
