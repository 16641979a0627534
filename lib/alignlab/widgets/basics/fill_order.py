"""Which orders of filling the table work."""

from collections.abc import Callable
from itertools import product

from alignlab.pictures.grid import Arrow, Cell, table_canvas
from alignlab.pictures.svg import BLUE, GREY, ORANGE, RED
from alignlab.widgets.base import Explorer
from alignlab.widgets.cells import CHOOSE, CellExplorer
from alignlab.widgets.controls import picker
from alignlab.widgets.explorer.working import hint, paragraph
from alignlab.widgets.sequence_box import SequenceBox
from alignlab.widgets.view import View

ORDERS: dict[str, Callable[[Cell], Cell]] = {
    "row by row": lambda cell: cell,
    "column by column": lambda cell: (cell[1], cell[0]),
    "each row from right to left": lambda cell: (cell[0], -cell[1]),
    "anti-diagonal by anti-diagonal": lambda cell: (cell[0] + cell[1], cell[0]),
    "row by row, from the bottom": lambda cell: (-cell[0], cell[1]),
}


def fill_order(x: object, y: object) -> Explorer:
    """Number the cells in a chosen order, and mark those that come before a neighbour they need."""
    return FillOrder(x, y)


class FillOrder(CellExplorer):
    about = "A table whose cells are numbered in the order of filling."

    def __init__(self, x: object, y: object) -> None:
        self.x, self.y = SequenceBox("x", x, 12), SequenceBox("y", y, 12)
        self.order = picker("order", list(ORDERS))
        super().__init__([self.order], more=[self.x, self.y])

    def draw(self) -> View:
        x, y = self.x.sequence, self.y.sequence
        cells = list(product(range(len(x) + 1), range(len(y) + 1)))
        inner = sorted((cell for cell in cells if min(cell)), key=ORDERS[self.order.value])
        turn = {cell: k for k, cell in enumerate(inner, start=1)}
        unready = [
            ((i, j), needed)
            for i, j in inner
            for needed in [(i - 1, j - 1), (i - 1, j), (i, j - 1)]
            if turn.get(needed, 0) > turn[i, j]
        ]
        early = {cell: RED for cell, _ in unready}
        turns = [[turn.get((i, j)) for j in range(len(y) + 1)] for i in range(len(x) + 1)]
        tints = {cell: early.get(cell, BLUE) if cell in turn else GREY for cell in cells}
        cell = self.chosen(len(x), len(y))
        marks = early | ({cell: ORANGE} if cell else {})
        picture = table_canvas(turns, x, y, tints=tints, marks=marks, arrows=unready)
        picture.make_touchable(starts=(True, True), focus=cell)
        note = _waits_for(cell, turn, unready) if cell else ""
        verdict = (
            f"fails: {len(early)} of {len(inner)} cells need a neighbour that is not ready"
            if early
            else "works: every cell comes after its three neighbours"
        )
        summary = f"After the grey base cases, filling {self.order.value} {verdict}."
        return View(picture, summary, paragraph(note) if note else hint(CHOOSE), note=note)


def _waits_for(cell: Cell, turn: dict[Cell, int], unready: list[Arrow]) -> str:
    if cell not in turn:
        return f"Cell {cell} is a base case, so it is ready from the start."
    late = [f"{other}, number {turn[other]}" for early, other in unready if early == cell]
    verdict = (
        f"It comes too early for {' and '.join(late)}." if late else "Its neighbours are ready."
    )
    return f"Cell {cell} is number {turn[cell]}. {verdict}"
