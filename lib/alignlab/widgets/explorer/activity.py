"""What the explorer's activities have in common."""

from collections.abc import Callable

import ipywidgets as widgets

from alignlab.pictures.grid import Cell
from alignlab.widgets.cells import ARROW_KEYS, moved
from alignlab.widgets.explorer.sheet import Sheet
from alignlab.widgets.view import View


class Activity:
    """One thing to do with a table. `cell` is the cell in hand, which a click or a key moves."""

    label = ""

    def __init__(self, cell: Cell | None, redraw: Callable[[], None]) -> None:
        self.cell, self.redraw = cell, redraw
        self.controls = self.make_controls()

    def make_controls(self) -> list[widgets.Widget]:
        return []

    def draw(self, sheet: Sheet) -> View:
        raise NotImplementedError

    def restart(self, sheet: Sheet, same_letters: bool) -> None:
        """The table has changed since the last drawing."""
        self.cell = self.cell and sheet.nearest(self.cell)

    def clicked(self, sheet: Sheet, cell: Cell) -> None:
        self.cell = cell

    def dragged(self, sheet: Sheet, cell: Cell) -> None:
        self.clicked(sheet, cell)

    def pressed(self, sheet: Sheet, key: str) -> None:
        if key in ARROW_KEYS:
            self.clicked(sheet, sheet.nearest(moved(self.cell, key)))
