"""Choosing a cell, which works the same way in every table and graph."""

from collections.abc import Sequence

import ipywidgets as widgets

from alignlab.pictures.grid import Cell
from alignlab.widgets.base import Explorer

ARROW_KEYS = {"ArrowUp": (-1, 0), "ArrowDown": (1, 0), "ArrowLeft": (0, -1), "ArrowRight": (0, 1)}
CHOOSE = "Point at a cell to light what it depends on. Click it, or use the arrow keys, for more."


def cell_of(key: str) -> Cell:
    """The cell of the key "i,j", or of "M,i,j"."""
    *_, i, j = key.split(",")
    return int(i), int(j)


def moved(cell: Cell | None, arrow: str) -> Cell:
    """The cell that an arrow key leads to. With none chosen, any arrow leads to the corner."""
    down, across = ARROW_KEYS[arrow]
    return (cell[0] + down, cell[1] + across) if cell else (0, 0)


class CellExplorer(Explorer):
    """A click or the arrow keys choose a cell, and Backspace lets go of it."""

    wanted_keys = (*ARROW_KEYS, "Backspace")
    cell: Cell | None = None

    def clicked(self, key: str) -> None:
        self.cell = cell_of(key)

    def pressed(self, key: str) -> None:
        self.cell = moved(self.cell, key) if key in ARROW_KEYS else None

    def chosen(self, m: int, n: int, first: int = 0) -> Cell | None:
        """The chosen cell, brought inside a table that ends at (m, n). Call it from `draw`."""
        if self.cell:
            self.cell = min(max(self.cell[0], first), m), min(max(self.cell[1], first), n)
        return self.cell


class StepExplorer(Explorer):
    """A table that is stepped through: the arrow keys move `stepping`, which counts from 1."""

    wanted_keys = tuple(ARROW_KEYS)
    stepping: widgets.IntSlider

    def pressed(self, key: str) -> None:
        self.stepping.value += sum(ARROW_KEYS[key])

    def go_to_nearest(self, distances: Sequence[float]) -> None:
        """`distances` says how far each step is from a click."""
        if distances:
            self.stepping.value = 1 + distances.index(min(distances))
