"""A band drawn over the true path, beside the proof that it is wide enough."""

from dataclasses import replace

from alignlab.aligning.align import align, score
from alignlab.aligning.request import Request
from alignlab.aligning.table import Table
from alignlab.model.alignment import Alignment
from alignlab.model.scoring import Scoring
from alignlab.pictures.grid import Cell
from alignlab.pictures.layout import legend, stacked
from alignlab.pictures.plot import Plot
from alignlab.pictures.space.band import band_canvas, band_cells, draw_edges
from alignlab.pictures.svg import BLUE, ORANGE, PURPLE, Canvas, number
from alignlab.textbook import banded
from alignlab.textbook.grid import IMPOSSIBLE, best_of
from alignlab.widgets.base import Explorer
from alignlab.widgets.cells import CellExplorer, cell_of
from alignlab.widgets.controls import slide_to, slider
from alignlab.widgets.explorer.sheet import Sheet
from alignlab.widgets.explorer.working import hint, paragraph, working_html, working_text
from alignlab.widgets.score_controls import ScoreControls
from alignlab.widgets.sequence_box import SequenceBox
from alignlab.widgets.view import View

MAX_LETTERS = 60  # every band is tried at each redraw


def _scores_by_band(x: str, y: str, scoring: Scoring, best: float) -> dict[int, float]:
    scores: dict[int, float] = {}
    for k in range(abs(len(x) - len(y)), max(len(x), len(y)) + 1):
        scores[k] = best if scores.get(k - 1) == best else score(x, y, scoring, band=k)
    return scores


def _proof(scores: dict[int, float], ceilings: dict[int, float], k: int) -> Canvas:
    values = [*scores.values(), *ceilings.values()]
    ranges = (0, max(*scores, 1)), (min(values) - 1, max(values) + 1)
    bands = range(0, max(scores) + 1, max(scores) // 11 + 1)
    plot = Plot(
        *ranges, "band k", "score", width=380, height=185, x_ticks={b: str(b) for b in bands}
    )
    plot.handle(k)
    plot.curve(ceilings.items(), PURPLE, dashed=True)
    plot.curve(scores.items(), BLUE)
    plot.dots([(k, scores[k])], BLUE, radius=5)
    plot.dots([(k, ceilings[k])] if k in ceilings else [], PURPLE, radius=5)
    return stacked(legend({"best inside": BLUE, "ceiling outside (dashed)": PURPLE}), plot, gap=2)


def _verdict(inside: Alignment, best: Alignment) -> str:
    if inside.optimal:
        return "Proved optimal."
    if inside.score == best.score:
        return "Optimal, but not proved."
    return f"Not proved, and not optimal: the full table gives {number(best.score)}."


class BandedTable(Table):
    """A table whose cells outside the band are impossible, for the candidates of those inside."""

    def __init__(self, request: Request, k: int) -> None:
        super().__init__(request, "global")
        columns = range(len(request.problem.y) + 1)
        tables = {
            state: [[row[j] for j in columns] for row in rows]  # whole rows, as a Table has
            for state, rows in banded.fill(request.problem, k).tables.items()
        }
        if "S" in self._grid.tables:
            tables = {"S": [best_of(*rows) for rows in zip(*tables.values())]}
        self._grid = replace(self._grid, tables=tables)


def _working(sheet: Sheet, cell: Cell, k: int) -> tuple[str, str]:
    if abs(cell[0] - cell[1]) > k:
        note = f"Cell {cell} is outside the band, so it is never filled."
        return paragraph(note), note
    sheet.table = BandedTable(sheet.request, k)
    return working_html(sheet, cell, brief=True), working_text(sheet, cell)


class BandExplorer(CellExplorer):
    about = "The band of filled cells with its best path, and the score and ceiling for each band."

    def __init__(self, x: object, y: object, scoring: Scoring | None, band: int) -> None:
        self.x, self.y = SequenceBox("x", x, MAX_LETTERS), SequenceBox("y", y, MAX_LETTERS)
        self.scores, self.band = ScoreControls(scoring), slider("band", band, 0, MAX_LETTERS)
        self._narrowest = 0  # a drag stops at the narrowest band that reaches the corner
        super().__init__([self.band, self.scores], more=[self.x, self.y])

    def dragged(self, key: str) -> None:
        i, j = cell_of(key)
        self.cell, self.band.value = None, max(abs(i - j), self._narrowest)

    def pointed(self, x: float, y: float) -> None:
        slide_to(self.band, max(x, self._narrowest))

    def draw(self) -> View:
        x, y, scoring = self.x.sequence, self.y.sequence, self.scores.scoring
        sheet = Sheet(x, y, scoring, "global")
        p, m, n = sheet.problem, sheet.m, sheet.n
        self.band.max, self._narrowest = max(m, n, 1), abs(m - n)
        k = min(self.band.value, max(m, n))
        inside, best = align(x, y, scoring, band=k), align(x, y, scoring)
        scores = _scores_by_band(x, y, scoring, best.score)
        ceilings = {
            b: p.unscale(top) for b in scores if (top := banded.ceiling(p, b)) != IMPOSSIBLE
        }

        # Where the band holds an optimum, showing another one would only look like a miss.
        true_path, key = [], legend({"best in the band, and a true optimum": BLUE})
        if inside.score < best.score:
            true_path = best.path
            key = legend({"best in the band": BLUE, "true optimum (thinner)": ORANGE})
        cell = self.chosen(m, n)
        table = band_canvas(inside, true_path, cell)
        table.make_touchable(band=k, focus=cell, drag=True)
        draw_edges(table, m, n, k)
        note = "A band is proved once its score reaches the ceiling."
        html = paragraph(note) + hint("Drag the band's edge, or click a cell for its candidates.")
        if cell:
            html, note = _working(sheet, cell, k)
        cells = f"{len(band_cells(m, n, k)):,} of {(m + 1) * (n + 1):,} cells"
        outside = f"ceiling {number(ceilings[k])}" if k in ceilings else "nothing outside"
        summary = f"Band {k}: {cells}, score {number(inside.score)}, {outside}."
        summary += f" {_verdict(inside, best)}"
        proof = _proof(scores, ceilings, k)
        return View(
            stacked(table, key, gap=2), summary, html, inside, note, "The best in the band", proof
        )


def band_explorer(
    x: object = "TTTACGCAG", y: object = "ACGCAGCCC", scoring: Scoring | None = None, band: int = 1
) -> Explorer:
    """Widen a band over the true optimal path, until its score is proved to be the best."""
    return BandExplorer(x, y, scoring, band)
