"""A weighted directed graph, laid out as an alignment table where its nodes are cells."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any

from alignlab.pictures.picture import Picture
from alignlab.pictures.svg import BLUE, GREEN, GREY, INK, ORANGE, PAPER, Canvas, Point, number

Node = Any  # a cell (i, j), or a name
Edge = tuple[Node, Node, float]
SOURCE, SINK = "source", "sink"
ACROSS, DOWN, RADIUS, MARGIN = 84, 66, 15, 34
MAX_NODES = 200


def grid_places(m: int, n: int) -> dict[Node, Point]:
    """The (row, column) of each node."""
    cells: dict[Node, Point] = {(i, j): (i, j) for i in range(m + 1) for j in range(n + 1)}
    return {SOURCE: (-0.7, -0.8), **cells, SINK: (m + 0.7, n + 0.8)}


class GraphCanvas(Canvas):
    def __init__(self, places: Mapping[Node, Point]) -> None:
        rows, columns = zip(*places.values())
        self.corner = min(rows), min(columns)
        right, bottom = self.at(max(rows), max(columns))
        super().__init__(right + MARGIN, bottom + MARGIN)
        self.centres = {node: self.at(*place) for node, place in places.items()}

    def at(self, row: float, column: float) -> Point:
        return (
            MARGIN + (column - self.corner[1]) * ACROSS,
            MARGIN + (row - self.corner[0]) * DOWN,
        )

    def edge(self, tail: Node, head: Node, weight: float, on_path: bool) -> None:
        (x1, y1), (x2, y2) = self.centres[tail], self.centres[head]
        length = math.hypot(x2 - x1, y2 - y1) or 1
        dx, dy = (x2 - x1) / length, (y2 - y1) / length
        free = weight == 0 and (tail == SOURCE or head == SINK)
        # A long edge bows away from the main diagonal, to clear the nodes on its way.
        outwards = 1 if (dx >= dy) == (tail == SOURCE) else -1
        bend = outwards * length / 9 if free and length > 1.5 * ACROSS else 0
        inset = RADIUS + 2
        ends = x1 + dx * inset, y1 + dy * inset, x2 - dx * inset, y2 - dy * inset
        colour = BLUE if on_path else GREY if not free else GREEN if tail == SOURCE else ORANGE
        width, opacity = (3.5, 1) if on_path else (1.2, 0.6 if free else 1)
        self.arrow(*ends, colour=colour, width=width, dashed=free, opacity=opacity, bend=bend)
        if not free:
            # A level or upright edge is too short to carry its weight, which stands beside it.
            x, y = (x1 + x2) / 2 + 14 * (dx == 0), (y1 + y2) / 2 - 9 * (dy == 0)
            self.circle(x, y, 9 * (dx * dy != 0), fill=PAPER)
            self.text(x, y, number(weight), size=12, bold=weight > 0)

    def node(self, node: Node, value: float | None, colour: str) -> None:
        x, y = self.centres[node]
        self.circle(x, y, RADIUS, fill=PAPER, stroke=colour, stroke_width=1 if colour == INK else 3)
        if value is not None:
            self.text(x, y, number(value), size=12, bold=True)
        elif isinstance(node, tuple):
            self.text(x, y, ",".join(map(str, node)), size=11, colour=GREY)
        if isinstance(node, str):
            self.text(x, y + (25 if y > self.height / 2 else -25), node, size=12)

    def letters(self, x: str, y: str) -> None:
        """Each letter stands by the edges that use it up."""
        places = [(i + 0.5, -0.42) for i in range(len(x))] + [
            (-0.42, j + 0.5) for j in range(len(y))
        ]
        for letter, place in zip(x + y, places):
            self.circle(*self.at(*place), 10, fill=PAPER)
            self.text(*self.at(*place), letter, size=17, bold=True, mono=True)

    def make_touchable(self, m: int, n: int, **rule: Any) -> None:
        """Let the nodes and letters answer to the pointer, as a table's cells and letters do."""
        left, top = self.at(-0.5, -0.5)
        box = left, top, ACROSS * (n + 1), DOWN * (m + 1)
        self.area(box, "table", size=(m + 1, n + 1), inset=0.2, **rule)
        left, top = self.at(0, -0.42)
        self.area((left - 12, top, 24, DOWN * m), "x", first=(1, 0), size=(m, 1))
        left, top = self.at(-0.42, 0)
        self.area((left, top - 12, ACROSS * n, 24), "y", first=(0, 1), size=(1, n))


def graph_canvas(
    edges: Iterable[Edge],
    places: Mapping[Node, Point],
    path: Sequence[Node],
    values: Mapping[Node, float],
    current: Node = None,
) -> GraphCanvas:
    canvas, taken = GraphCanvas(places), set(pairwise(path))

    def layer(edge: Edge) -> tuple[bool, bool]:
        return edge[:2] in taken, edge[0] != SOURCE and edge[1] != SINK

    for tail, head, weight in sorted(edges, key=layer):
        canvas.edge(tail, head, weight, (tail, head) in taken)
    for node in places:
        colour = ORANGE if node == current else BLUE if node in path else INK
        canvas.node(node, values.get(node), colour)
    return canvas


def draw_graph(
    edges: Iterable[Edge],
    x: str = "",
    y: str = "",
    path: Sequence[Node] = (),
    *,
    places: Mapping[Node, Point] | None = None,
) -> Picture:
    """Draw (tail, head, weight) edges, with `path` in blue.

    The nodes are "source", "sink" and the cells (i, j) of the table of `x` and `y`, unless
    `places` gives a (row, column) for each.

    >>> draw_graph([("a", "b", 2)], places={"a": (0, 0), "b": (0, 1)}, path=["a", "b"])
    Graph of 2 nodes and 1 edges, path a > b
    """
    edges, places = list(edges), places or grid_places(len(x), len(y))
    if len(places) > MAX_NODES:
        raise ValueError(f"{len(places):,} nodes are too many to draw. The limit is {MAX_NODES}.")
    if lost := [node for edge in edges for node in edge[:2] if node not in places]:
        raise ValueError(f"The node {lost[0]!r} has no place. Pass x and y, or list it in places.")
    canvas = graph_canvas(edges, places, path, {})
    canvas.letters(x, y)
    route = f", path {' > '.join(map(str, path))}" if path else ""
    summary = f"Graph of {len(places)} nodes and {len(edges)} edges{route}"
    # All the edges of a small graph are read out, and of a larger one those on the path.
    told = [edge for edge in edges if len(edges) <= 12 or edge[:2] in pairwise(path)]
    weights = "".join(f" {a} to {b} weighs {number(weight)}." for a, b, weight in told)
    return Picture(canvas, summary, f"{summary}.{weights}")
