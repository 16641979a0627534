"""Four tick boxes for the four free ends."""

from dataclasses import asdict

from alignlab.model.modes import MODES, FreeEnds, Mode, free_ends
from alignlab.model.scoring import Scoring
from alignlab.pictures.grid import Cell
from alignlab.pictures.layout import caption, legend, stacked
from alignlab.pictures.svg import Canvas, number
from alignlab.pictures.variants.ends import (
    END,
    KEY,
    START,
    end_cells,
    overhangs_canvas,
    start_cells,
)
from alignlab.widgets.base import Explorer
from alignlab.widgets.cells import CHOOSE, CellExplorer
from alignlab.widgets.controls import checkbox
from alignlab.widgets.explorer.scene import Scene
from alignlab.widgets.explorer.sheet import Sheet
from alignlab.widgets.explorer.working import hint, paragraph, working_html, working_text
from alignlab.widgets.score_controls import ScoreControls
from alignlab.widgets.sequence_box import SequenceBox
from alignlab.widgets.variants.local import counting, spans
from alignlab.widgets.view import View

EFFECTS = {
    "x_start": "column 0 is all zeros",
    "x_end": "may end in the last column",
    "y_start": "row 0 is all zeros",
    "y_end": "may end in the last row",
}
NAMES = {ends: name for name, ends in MODES.items() if name != "local"}


class FreeEndsExplorer(CellExplorer):
    about = "The table with its best path, and the cells where a path may start and end."

    def __init__(self, x: object, y: object, scoring: Scoring | None, mode: Mode) -> None:
        self.x, self.y = (
            SequenceBox("x", x, 300, upload=True),
            SequenceBox("y", y, 300, upload=True),
        )
        self.scores = ScoreControls(scoring)
        self.ticks = {end: checkbox(end, free) for end, free in asdict(free_ends(mode)).items()}
        super().__init__(list(self.ticks.values()), more=[self.x, self.y, self.scores])

    def draw(self) -> View:
        free = FreeEnds(**{end: tick.value for end, tick in self.ticks.items()})
        sheet = Sheet(self.x.record, self.y.record, self.scores.scoring, free)
        best, cell = sheet.optimum()[1], self.chosen(sheet.m, sheet.n)
        name = f'Mode "{NAMES[free]}"' if free in NAMES else "This choice"
        found = spans(best) if best.rows[0] else "the empty alignment"
        view = View(_table(sheet, free, cell), f"{name} scores {number(best.score)}: {found}.")
        view.alignment = best
        view.inset = stacked(
            legend(KEY),
            overhangs_canvas(best.path[0], best.path[-1], sheet.m, sheet.n),
            caption("Blue is aligned; grey overhangs at no cost.", size=12),
            gap=4,
        )
        if cell:
            view.html, view.note = working_html(sheet, cell), working_text(sheet, cell)
        else:
            effects = [f"{end}: {EFFECTS[end]}." for end, tick in self.ticks.items() if tick.value]
            lines = [counting(best), *(effects or ["No end is free: corner to corner."])]
            view.html, view.note = "".join(map(paragraph, lines)) + hint(CHOOSE), "\n".join(lines)
        return view


def _table(sheet: Sheet, free: FreeEnds, cell: Cell | None) -> Canvas:
    starts, ends = start_cells(sheet.m, sheet.n, free), end_cells(sheet.m, sheet.n, free)
    scene = Scene(sheet, arrows=False, path=sheet.optimum()[1].path, focus=cell)
    scene.tints = dict.fromkeys(starts, START) | dict.fromkeys(ends, END)
    # A corner may be both a start and an end: it is filled as one and outlined as the other.
    scene.marks = {corner: START for corner in starts if corner in ends}
    canvas = scene.picture()
    for place, colour in scene.tints.items() if sheet.large else ():
        canvas.circle(*canvas.centre(place), 3, fill=colour)
    return canvas


def free_ends_explorer(
    x: object, y: object, scoring: Scoring | None = None, mode: Mode = "global"
) -> Explorer:
    """Tick the ends that may overhang, and see where the path may then start and end."""
    if mode == "local":
        raise ValueError("Free ends cannot give a local alignment. Try mode='semiglobal'.")
    return FreeEndsExplorer(x, y, scoring, mode)
