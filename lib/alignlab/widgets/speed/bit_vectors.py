"""Myers' algorithm a column at a time, with each bit beside the row that it stands for."""

from typing import NamedTuple

from alignlab.pictures.grid import Grid
from alignlab.pictures.layout import beside, legend, stacked
from alignlab.pictures.speed.fills import EDITS, distances
from alignlab.pictures.svg import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, Canvas
from alignlab.widgets.base import Explorer
from alignlab.widgets.cells import StepExplorer, cell_of
from alignlab.widgets.controls import Stepper
from alignlab.widgets.sequence_box import SequenceBox
from alignlab.widgets.view import View

MAX_LETTERS = 12
BIT_WIDTH = 44


class Column(NamedTuple):
    """Every vector on the way from one column to the next. Row i is bit i - 1."""

    rise: int
    fall: int
    equal: int
    same: int
    rise_across: int
    fall_across: int
    new_rise: int
    new_fall: int

    @property
    def carried(self) -> int:
        """The rows that are in `same` only because of the addition's carry."""
        return self.same & ~(self.equal | self.fall)


def columns(x: str, y: str) -> list[Column]:
    ones = (1 << len(x)) - 1
    found, rise, fall = [], ones, 0
    for b in y:
        equal = sum(1 << i for i, a in enumerate(x) if EDITS.pair_score(a, b) == 0)
        same = ((((equal & rise) + rise) ^ rise) | equal | fall) & ones
        across = fall | (ones ^ (same | rise)), same & rise
        rise_above, fall_above = (across[0] << 1 | 1) & ones, (across[1] << 1) & ones
        new = fall_above | (ones ^ (same | rise_above)), same & rise_above
        found.append(Column(rise, fall, equal, same, *across, *new))
        rise, fall = new
    return found


def _vectors(column: Column, grid: Grid) -> Canvas:
    """The vectors upright, so that each bit is level with its row of `grid`."""
    groups = [
        ("old column", BLUE, {"rise": column.rise, "fall": column.fall}),
        ("diagonal", GREEN, {"equal": column.equal, "same": column.same}),
        ("across", GREY, {"rise": column.rise_across, "fall": column.fall_across}),
        ("new column", ORANGE, {"rise": column.new_rise, "fall": column.new_fall}),
    ]
    pitch, half = 2 * BIT_WIDTH + 14, grid.cell_height / 2
    canvas = Canvas(len(groups) * pitch, grid.height)
    for g, (title, colour, vectors) in enumerate(groups):
        canvas.text(g * pitch + BIT_WIDTH, grid.top - 2, title, size=12, bold=True)
        for k, (name, bits) in enumerate(vectors.items()):
            middle = g * pitch + (k + 0.5) * BIT_WIDTH
            canvas.text(middle, grid.top + half + 4, name, size=12, mono=True)
            for i in grid.rows[1:]:
                bit, height = bits >> (i - 1) & 1, grid.centre((i, 0))[1]
                box = middle - 18, height - half + 2, 36, 2 * half - 4
                canvas.rect(*box, fill=colour, opacity=0.35 if bit else 0.06, radius=3)
                if name == "same" and column.carried >> (i - 1) & 1:
                    canvas.rect(*box, stroke=PURPLE, stroke_width=2.5, radius=3)
                canvas.text(middle, height, bit, colour=INK if bit else GREY, bold=bool(bit))
    rows = len(grid.rows) - 1
    whole = 0, grid.top + 2 * half, canvas.width - 14, 2 * half * rows
    canvas.area(whole, "x", first=(1, 0), size=(rows, 1))  # bits light up with their letter
    return canvas


class BitVectorExplorer(StepExplorer):
    about = "The edit-distance table, and beside each row its bit of each vector."

    def __init__(self, x: object, y: object, column: int) -> None:
        self.x, self.y = SequenceBox("x", x, MAX_LETTERS), SequenceBox("y", y, MAX_LETTERS)
        self.steps = Stepper("column", step=max(column, 1), first=1, interval=1200)
        self.stepping = self.steps.slider
        super().__init__([self.steps], more=[self.x, self.y])

    def clicked(self, key: str) -> None:
        self.stepping.value = cell_of(key)[1]

    def draw(self) -> View:
        values, x, y = distances(self.x.sequence, self.y.sequence)
        if not x or not y:
            raise ValueError("An empty sequence leaves no bits to show. Type a letter in each box.")
        j = self.steps.resize(len(y))
        column = columns(x, y)[j - 1]
        grid = Grid(x, y, letters=2, cell=34)
        for i, k in grid.cells():
            if k in (j - 1, j):
                grid.tint((i, k), ORANGE if k == j else BLUE)
            if k <= j:
                grid.write((i, k), values[i][k], INK if k >= j - 1 else GREY)
        grid.make_touchable()
        key = legend({"outlined: set by the carry alone": PURPLE})
        rises, falls = column.new_rise.bit_count(), column.new_fall.bit_count()
        summary = (
            f"Column {j}, letter {y[j - 1]}: rise {column.new_rise:0{len(x)}b}, "
            f"fall {column.new_fall:0{len(x)}b}. "
            f"D({len(x)}, {j}) = {j} + {rises} − {falls} = {j + rises - falls}."
        )
        return View(beside(grid, stacked(_vectors(column, grid), key, gap=4)), summary)


def bit_vector_explorer(x: object = "GATCA", y: object = "GTAA", column: int = 1) -> Explorer:
    """Step through Myers' bit vectors, beside the edit-distance table that they stand for."""
    return BitVectorExplorer(x, y, column)
