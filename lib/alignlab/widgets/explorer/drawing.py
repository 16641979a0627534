"""Draw a path: the learner's own alignment, scored against the best."""

from functools import partial
from itertools import pairwise

import ipywidgets as widgets
import numpy as np

from alignlab.aligning.rescore import rescore
from alignlab.model.alignment import Alignment
from alignlab.model.letters import GAP
from alignlab.pictures.grid import Cell
from alignlab.pictures.svg import GREEN, number
from alignlab.textbook.ends import end_columns
from alignlab.widgets.controls import button, checkbox
from alignlab.widgets.explorer.activity import Activity
from alignlab.widgets.explorer.scene import Scene, window
from alignlab.widgets.explorer.sheet import Sheet
from alignlab.widgets.explorer.working import hint, paragraph
from alignlab.widgets.view import View

STEPS = {"Enter": (1, 1), "ArrowDown": (1, 0), "ArrowRight": (0, 1)}
BUTTONS = {"↘ Pair": "Enter", "↓ Down": "ArrowDown", "→ Right": "ArrowRight", "Undo": "Backspace"}


class Draw(Activity):
    label = "Draw a path"

    def make_controls(self) -> list[widgets.Widget]:
        self.path: list[Cell] = []
        self.remark = ""
        self.reveal = checkbox("show the table and a best path")
        keys = {**BUTTONS, "Clear": "Clear"}
        return [
            *(button(text, partial(self._push, key)) for text, key in keys.items()),
            self.reveal,
        ]

    def restart(self, sheet: Sheet, same_letters: bool) -> None:
        self.sheet = sheet
        if not (same_letters and self.path and (sheet.problem.local or self.path[0] == (0, 0))):
            self.path = [] if sheet.problem.local else [(0, 0)]

    def _push(self, key: str) -> None:
        if hasattr(self, "sheet"):
            self.pressed(self.sheet, key)
            self.redraw()

    def clicked(self, sheet: Sheet, cell: Cell) -> None:
        """Cut the path back to `cell`, or carry it on: diagonally first, then straight."""
        self.remark = ""
        if not self.path:
            self.path = [cell]
        elif cell in self.path:
            del self.path[self.path.index(cell) + 1 :]
        elif cell[0] < self.path[-1][0] or cell[1] < self.path[-1][1]:
            self.remark = "A path only goes down and to the right. Click on it to shorten it."
        else:
            while (last := self.path[-1]) != cell:
                self.path.append((min(last[0] + 1, cell[0]), min(last[1] + 1, cell[1])))

    def dragged(self, sheet: Sheet, cell: Cell) -> None:
        """As a click, but moving back undoes as many steps as it must."""
        while self.path and (cell[0] < self.path[-1][0] or cell[1] < self.path[-1][1]):
            self.path.pop()
        self.clicked(sheet, cell)

    def pressed(self, sheet: Sheet, key: str) -> None:
        self.remark = ""
        if key in STEPS:
            self.path = self.path or [(0, 0)]
            (i, j), (down, across) = self.path[-1], STEPS[key]
            if i + down <= sheet.m and j + across <= sheet.n:
                self.path.append((i + down, j + across))
        else:
            shortest = 0 if sheet.problem.local else 1
            del self.path[shortest if key == "Clear" else max(len(self.path) - 1, shortest) :]

    def draw(self, sheet: Sheet) -> View:
        end = self.path[-1] if self.path else None
        scene = Scene(sheet, own_path=self.path, focus=end, sources=False, drag=True)
        if self.reveal.value:
            scene.path = sheet.optimum()[1].path
        else:
            self._hide_table(sheet, scene)
        mine = alignment_along(sheet, self.path) if len(self.path) > 1 else None
        start = "Start at any cell. Drag" if not end else "Drag"
        html = paragraph(self.remark, "alignlab-message") if self.remark else ""
        html += hint(
            f"{start} down and to the right to draw a path, or click its cells. With the keys, "
            "Enter pairs two letters, ↓ and → add a gap, and Backspace undoes a step."
        )
        if not self.reveal.value:
            html += hint(
                "A diagonal step into a green cell pairs identical letters. The numbers are your "
                f"{sheet.noun} so far."
            )
        heading = sheet.heading(mine, "Yours") if mine else None
        return scene.view(self._verdict(sheet, mine), html, alignment=mine, heading=heading)

    def _hide_table(self, sheet: Sheet, scene: Scene) -> None:
        rows, columns = range(sheet.m + 1), range(sheet.n + 1)
        if sheet.large:
            rows, columns = window(sheet, scene.focus or (0, 0))
        x, y = sheet.problem.x, sheet.problem.y
        scene.values = np.full(sheet.values.shape, np.nan)
        scene.tints = {
            (i, j): GREEN for i in rows for j in columns if i and j and x[i - 1] == y[j - 1]
        }
        scene.labels = {
            (i, j): sheet.say(alignment_along(sheet, self.path[: k + 1]).score)
            for k, (i, j) in enumerate(self.path)
            if i in rows and j in columns
        }

    def _verdict(self, sheet: Sheet, mine: Alignment | None) -> str:
        best = f"the best {sheet.noun} is {sheet.say(sheet.best)}"
        if mine is None:
            return f"Draw a path: {best}"
        yours = f"Your path {sheet.noun}s {sheet.say(mine.score)}"
        (i, j), p = self.path[-1], sheet.problem
        if j not in end_columns(p, i):
            return f"{yours} so far; {best}"
        if mine.score == sheet.best:
            return f"{yours}. That is optimal."
        return f"{yours}; {best}, which is {number(sheet.best - mine.score)} better"


def alignment_along(sheet: Sheet, path: list[Cell]) -> Alignment:
    """The alignment that a path spells. Steps along a free border are overhang, and left out."""
    free, cells = sheet.problem.free, list(path)
    while cells[1:] and ((free.x_start and not cells[1][1]) or (free.y_start and not cells[1][0])):
        del cells[0]
    while cells[1:] and (
        (free.x_end and cells[-2][1] == sheet.n) or (free.y_end and cells[-2][0] == sheet.m)
    ):
        del cells[-1]
    row_x = "".join(sheet.x[a[0] : b[0]] or GAP for a, b in pairwise(cells))
    row_y = "".join(sheet.y[a[1] : b[1]] or GAP for a, b in pairwise(cells))
    x_span, y_span = zip(cells[0], cells[-1])
    score = rescore((row_x, row_y), sheet.scoring)
    return Alignment(score, (row_x, row_y), x_span, y_span, scoring=sheet.scoring)
