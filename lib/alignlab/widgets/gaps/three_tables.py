"""The tables M, X and Y, with a path that moves between them and the state machine in step."""

import math
from itertools import pairwise
from typing import Any

from alignlab.model.alignment import Alignment
from alignlab.model.modes import Mode
from alignlab.model.scoring import Scoring
from alignlab.pictures.alignment import places_of
from alignlab.pictures.gaps.machine import COLOURS, MEANINGS, machine
from alignlab.pictures.grid import Grid
from alignlab.pictures.layout import beside, stacked
from alignlab.pictures.svg import GREY, INK, Canvas, Point, number
from alignlab.textbook.grid import Node
from alignlab.widgets.base import Explorer
from alignlab.widgets.cells import ARROW_KEYS, CHOOSE, cell_of, moved
from alignlab.widgets.controls import Stepper, mode_picker, reading, slider
from alignlab.widgets.explorer.sheet import Sheet
from alignlab.widgets.explorer.working import abreast, hint, working_html
from alignlab.widgets.gaps.affine_controls import affine_controls
from alignlab.widgets.sequence_box import SequenceBox
from alignlab.widgets.view import View

MAX_LETTERS = 10
WIDEST = 900  # pixels; beyond this, Y goes under M
MAX_OPTIMA = 50


def nodes_of(alignment: Alignment) -> list[Node]:
    """The table and cell that an alignment is in, at its start and after each column."""
    return [Node("M", *alignment.path[0]), *(Node(*place) for place in places_of(alignment))]


class ThreeTables(Canvas):
    """M, X and Y side by side, with `lit` cells tinted and a ring around `focus`."""

    def __init__(self, sheet: Sheet, lit: list[Node], focus: Node) -> None:
        states = sheet.table.states
        letters = max(len(number(v)) for values in states.values() for v in values.flat)
        size = 33 if max(sheet.m, sheet.n) <= 6 else 28
        self.grids = {
            state: Grid(sheet.x, sheet.y, title=f"{state}: {meaning}", letters=letters, cell=size)
            for state, meaning in MEANINGS.items()
        }
        width = max(grid.width for grid in self.grids.values()) + 6
        height = self.grids["M"].height + 8
        abreast = 3 if 3 * width <= WIDEST else 2
        self.corners = {
            state: (k % abreast * width, k // abreast * height) for k, state in enumerate("MXY")
        }
        super().__init__(abreast * width, self.corners["Y"][1] + height - 8)
        for state, grid in self.grids.items():
            for cell in grid.cells():
                value, on_path = states[state][cell], Node(state, *cell) in lit
                if on_path:
                    grid.tint(cell, COLOURS[state])
                grid.write(cell, value, GREY if value == -math.inf else INK, on_path)
            ring = focus[1:] if focus.state == state else None
            if ring:
                grid.mark(ring, INK)
            grid.make_touchable(**sheet.rule, state=state, moves=state, focus=ring)
            self.place(grid, *self.corners[state])

    def centre(self, node: Node) -> Point:
        x, y = self.grids[node.state].centre((node.i, node.j))
        left, top = self.corners[node.state]
        return left + x, top + y

    def link(self, source: Node, target: Node, strong: bool) -> None:
        """An arrow that keeps clear of every number: between tables it follows the ruled lines."""
        (x1, y1), (x2, y2) = self.centre(source), self.centre(target)
        across, down = self.grids["M"].cell_width / 2, self.grids["M"].cell_height / 2
        style: dict[str, Any] = {"colour": COLOURS[target.state], "width": 2.6 if strong else 1.6}
        if source.state == target.state:
            dx, dy = 6 * (x2 > x1), 7 * (y2 > y1)
            x, y = (x1 + x2) / 2, (y1 + y2) / 2 + 0.6 * down * (dy == 0)  # under the minus signs
            self.arrow(x - dx, y - dy, x + dx, y + dy, head=6, **style)
            return
        left, top = x2 - across, y2 - down
        self.circle(x1, y1 + down - 4, 2.5, fill=style["colour"])
        self.polyline(
            [(x1, y1 + down - 4), (x1, y1 + down), (left, y1 + down), (left, top)], **style
        )
        self.arrow(left, top, left + 9, top + 9, head=6, **style)


def _columns(alignment: Alignment, nodes: list[Node], done: int) -> Canvas:
    """The alignment over the state of each column. Columns still to come are grey."""
    canvas = Canvas(22 * len(nodes), 66)
    for k, (a, b, node) in enumerate(zip(*alignment.rows, nodes[1:])):
        if k < done:
            outline = INK if k == done - 1 else None
            canvas.rect(
                22 * k + 2, 1, 21, 44, fill=COLOURS[node.state], opacity=0.25, stroke=outline
            )
        for y, letter, size in (13, a, 16), (33, b, 16), (57, node.state, 12):
            canvas.text(
                22 * k + 12.5, y, letter, size=size, mono=True, colour=INK if k < done else GREY
            )
    if places := nodes[1:]:
        canvas.area((2, 1, 22 * len(places), 44), "columns", size=(3, len(places)), places=places)
    return canvas


class AffineExplorer(Explorer):
    about = "The tables M, X and Y with an optimal path through them, and the state machine."
    wanted_keys = tuple(ARROW_KEYS)

    def __init__(self, x: object, y: object, scoring: Scoring | None, mode: Mode) -> None:
        self.x, self.y = SequenceBox("x", x, MAX_LETTERS), SequenceBox("y", y, MAX_LETTERS)
        self.scores, self.mode = affine_controls(scoring), mode_picker(mode)
        self.optimum = slider("optimum", 1, 1, MAX_OPTIMA)
        self.columns = Stepper("column", step=2 * MAX_LETTERS, interval=900)
        self.chosen: Node | None = None  # by a click or a key, until the next redraw
        self.node = Node("M", 0, 0)  # the one that is shown
        steps = [self.columns, self.optimum, self.mode]
        super().__init__(steps, [self.scores], more=[self.x, self.y])

    def clicked(self, key: str) -> None:
        self.chosen = Node(key[0], *cell_of(key))

    def pressed(self, key: str) -> None:
        """Left and right carry on into the next table."""
        i, j = moved(self.node[1:], key)
        tables, j = divmod(j, len(self.y.sequence) + 1)
        self.chosen = Node("MXY"[("MXY".index(self.node.state) + tables) % 3], i, j)

    def draw(self) -> View:
        chosen, self.chosen = self.chosen, None
        sheet = Sheet(self.x.sequence, self.y.sequence, self.scores.scoring, self.mode.value)
        count = sheet.table.count()
        self.optimum.max = min(count, MAX_OPTIMA)
        best = sheet.optimum(self.optimum.value)[1]
        nodes = nodes_of(best)
        done = self.columns.resize(len(nodes) - 1, stay_at_end=True)
        self.node = node = Node(chosen.state, *sheet.nearest(chosen[1:])) if chosen else nodes[done]

        tables = ThreeTables(sheet, nodes[: done + 1], node)
        if chosen:
            winners = (c for c in sheet.candidates(node[1:]) if c.wins and c.state == node.state)
            sources = [Node(str(c.source_state), *c.source) for c in winners if c.source]
        else:
            sources = nodes[:done][-1:]
            for step in pairwise(nodes[:done]):
                tables.link(*step, strong=False)
        for source in sources:
            tables.link(source, node, strong=True)

        gap_open, gap_extend = (number(reading(control)) for control in self.scores.gaps)
        lit = machine(gap_open, gap_extend, node.state, sources[0].state if sources else "")
        value = number(sheet.table.states[node.state][node[1:]])
        summary = f"Best score {number(best.score)}; optimum {self.optimum.value} of {count:,}. "
        summary += f"{'Clicked' if chosen else f'After column {done}'}: "
        summary += f"{sheet.name(node[1:], node.state)} = {value}."
        html = abreast(working_html(sheet, node[1:], node.state), hint(CHOOSE))
        side = stacked(lit, _columns(best, nodes, done), gap=0)
        return View(beside(tables, side, gap=4), summary, html)


def affine_explorer(
    x: object = "CARTS", y: object = "CAT", scoring: Scoring | None = None, mode: Mode = "global"
) -> Explorer:
    """Follow an optimal path through M, X and Y, a column at a time, with the state machine."""
    return AffineExplorer(x, y, scoring, mode)
