"""The tables M, X and Y, with a path that moves between them and the state machine in step."""

import math
from itertools import islice, pairwise

from alignlab.aligning.table import Table, table
from alignlab.model.alignment import Alignment
from alignlab.model.modes import Mode
from alignlab.model.scoring import Scoring
from alignlab.pictures.gaps.machine import COLOURS, MEANINGS, machine
from alignlab.pictures.grid import Grid
from alignlab.pictures.layout import beside, caption, stacked
from alignlab.pictures.svg import GREY, INK, Canvas, Point, number
from alignlab.textbook.grid import Node
from alignlab.widgets.base import Explorer, View
from alignlab.widgets.controls import Stepper, mode_picker, reading, slider
from alignlab.widgets.gaps.affine_controls import affine_controls
from alignlab.widgets.sequence_box import SequenceBox

MAX_LETTERS = 10
WIDEST = 1000  # pixels; beyond this, Y goes under M
MAX_OPTIMA = 50


def nodes_of(alignment: Alignment) -> list[Node]:
    """The table and cell that an alignment is in, at its start and after each column."""
    states = ["Y" if a == "-" else "X" if b == "-" else "M" for a, b in zip(*alignment.rows)]
    return [Node(state, *cell) for state, cell in zip(["M", *states], alignment.path)]


def _name(state: str | None, i: int, j: int) -> str:
    return f"{state}({i}, {j})"


class ThreeTables(Canvas):
    """M, X and Y side by side, with `lit` cells tinted. Each cell has the key "M,i,j"."""

    def __init__(self, t: Table, lit: list[Node]) -> None:
        letters = max(len(number(v)) for values in t.states.values() for v in values.flat)
        size = 44 if len(t.y) <= 4 else 34 if len(t.y) <= 6 else 30
        self.grids = {
            state: Grid(t.x, t.y, title=f"{state}: {meaning}", letters=letters, cell=size)
            for state, meaning in MEANINGS.items()
        }
        width = max(grid.width for grid in self.grids.values()) + 12
        height = self.grids["M"].height + 8
        abreast = 3 if 3 * width <= WIDEST else 2
        self.corners = {
            state: (k % abreast * width, k // abreast * height) for k, state in enumerate("MXY")
        }
        super().__init__(abreast * width, self.corners["Y"][1] + height)
        for state, grid in self.grids.items():
            for cell in grid.cells():
                value, on_path = t.states[state][cell], Node(state, *cell) in lit
                if on_path:
                    grid.tint(cell, COLOURS[state])
                grid.write(cell, value, GREY if value == -math.inf else INK, on_path)
                grid.box(cell, key=f"{state},{cell[0]},{cell[1]}")
            self.place(grid, *self.corners[state])

    def centre(self, node: Node) -> Point:
        x, y = self.grids[node.state].centre((node.i, node.j))
        left, top = self.corners[node.state]
        return left + x, top + y

    def link(self, source: Node, target: Node, strong: bool) -> None:
        """An arrow that stops short of the numbers at both its ends."""
        (x1, y1), (x2, y2) = self.centre(source), self.centre(target)
        share = 0.33 * self.grids["M"].cell_height / math.hypot(x2 - x1, y2 - y1)
        dx, dy = (x2 - x1) * share, (y2 - y1) * share
        self.arrow(
            *(x1 + dx, y1 + dy, x2 - dx, y2 - dy),
            colour=COLOURS[target.state],
            width=3 if strong else 1.6,
            bend=0 if source.state == target.state else 14,
        )

    def ring(self, node: Node) -> None:
        (x, y), grid = self.centre(node), self.grids[node.state]
        width, height = grid.cell_width - 3, grid.cell_height - 3
        self.rect(
            x - width / 2, y - height / 2, width, height, stroke=INK, stroke_width=2, radius=4
        )


def _working(t: Table, node: Node) -> Canvas:
    """The recurrence at `node`, with its numbers."""
    found = [c for c in t.candidates(node.i, node.j) if c.state == node.state]
    lines = [caption(f"{_name(*node)} is the best of", bold=True)]
    for c in sorted(found, key=lambda c: c.source_state or "start"):
        text = "a fresh start: 0"
        if c.source:
            gain = f"{'−' if c.gain < 0 else '+'} {number(abs(c.gain))}"
            text = f"{_name(c.source_state, *c.source)} {gain}"
            text += f"  =  {number(c.before)} {gain}  =  {number(c.value)}"
        lines.append(caption(text + "   ✓" * c.wins, colour=INK if c.wins else GREY, bold=c.wins))
    if not found:
        lines.append(caption("nothing: no alignment can end this way.", colour=GREY))
    return stacked(*lines, gap=3)


def _columns(alignment: Alignment, nodes: list[Node], done: int) -> Canvas:
    """The alignment over the state of each column. Columns still to come are grey."""
    canvas = Canvas(22 * len(nodes), 84)
    for k, (a, b, node) in enumerate(zip(*alignment.rows, nodes[1:])):
        if k < done:
            outline = INK if k == done - 1 else None
            canvas.rect(
                22 * k + 2, 18, 21, 44, fill=COLOURS[node.state], opacity=0.25, stroke=outline
            )
        for y, letter, size in (30, a, 16), (50, b, 16), (74, node.state, 11):
            canvas.text(
                22 * k + 12.5, y, letter, size=size, mono=True, colour=INK if k < done else GREY
            )
    return canvas


class AffineExplorer(Explorer):
    def __init__(self, x: object, y: object, scoring: Scoring | None, mode: Mode) -> None:
        self.x, self.y = SequenceBox("x", x, MAX_LETTERS), SequenceBox("y", y, MAX_LETTERS)
        self.scores, self.mode = affine_controls(scoring), mode_picker(mode)
        self.optimum = slider("optimum", 1, 1, MAX_OPTIMA)
        self.columns = Stepper("column", step=2 * MAX_LETTERS, interval=900)
        self.chosen: Node | None = None  # by a click, until the next redraw
        super().__init__([self.x, self.y], self.scores, [self.mode, self.optimum, self.columns])

    def clicked(self, key: str) -> None:
        state, i, j = key.split(",")
        self.chosen = Node(state, int(i), int(j))

    def draw(self) -> View:
        chosen, self.chosen = self.chosen, None
        t = table(self.x.sequence, self.y.sequence, self.scores.scoring, self.mode.value)
        count = t.count()
        self.optimum.max = min(count, MAX_OPTIMA)
        best = next(islice(t.alignments(), self.optimum.value - 1, None))
        nodes = nodes_of(best)
        was_at_end = self.columns.step == self.columns.slider.max
        self.columns.resize(len(nodes) - 1)
        if was_at_end:
            self.columns.slider.value = len(nodes) - 1
        done = self.columns.step
        node = chosen or nodes[done]

        tables = ThreeTables(t, nodes[: done + 1])
        if chosen:
            winners = (c for c in t.candidates(node.i, node.j) if c.wins and c.state == node.state)
            sources = [Node(str(c.source_state), *c.source) for c in winners if c.source]
        else:
            sources = nodes[:done][-1:]
            for step in pairwise(nodes[:done]):
                tables.link(*step, strong=False)
        for source in sources:
            tables.link(source, node, strong=True)
        tables.ring(node)

        gap_open, gap_extend = (number(reading(control)) for control in self.scores.gaps)
        lit = machine(gap_open, gap_extend, node.state, sources[0].state if sources else "")
        hint = caption("Click any cell to see its candidates.", size=12, colour=GREY)
        panel = stacked(_columns(best, nodes, done), _working(t, node), hint, gap=16)
        value = number(t.states[node.state][node.i, node.j])
        summary = f"Best score {number(t.score)}; optimum {self.optimum.value} of {count:,}. "
        summary += f"{'Clicked' if chosen else f'After column {done}'}: {_name(*node)} = {value}."
        return View(stacked(tables, beside(lit, panel)), summary)


def affine_explorer(
    x: object = "CARTS", y: object = "CAT", scoring: Scoring | None = None, mode: Mode = "global"
) -> Explorer:
    """Follow an optimal path through M, X and Y, a column at a time, with the state machine."""
    return AffineExplorer(x, y, scoring, mode)
