"""The alignment graph, with a switch for its topology."""

from collections.abc import Callable
from itertools import pairwise, product

from alignlab.model.alignment import Alignment, spell
from alignlab.model.letters import read_pair
from alignlab.model.modes import MODES, free_ends
from alignlab.model.scoring import Scoring, checked
from alignlab.pictures.svg import number
from alignlab.pictures.variants.ends import end_cells, start_cells
from alignlab.pictures.variants.graph import SINK, SOURCE, Edge, Node, graph_canvas, grid_places
from alignlab.widgets.base import Explorer
from alignlab.widgets.cells import CHOOSE, CellExplorer
from alignlab.widgets.controls import Stepper, checkbox, show, toggles
from alignlab.widgets.explorer.working import added, candidate_row, hint
from alignlab.widgets.score_controls import ScoreControls
from alignlab.widgets.sequence_box import SequenceBox
from alignlab.widgets.view import View

EDIT_COSTS = Scoring(match=0, mismatch=-1, gap=-1)  # with their signs turned


def alignment_edges(x: str, y: str, scoring: Scoring, mode: str) -> list[Edge]:
    """Into each node they come in the order of the tie rule: source, up, diagonal, left."""
    m, n, gap = len(x), len(y), scoring.gap_score(1)
    cells = list(product(range(m + 1), range(n + 1)))
    starts = cells if mode == "local" else start_cells(m, n, free_ends(mode))
    ends = cells if mode == "local" else sorted(end_cells(m, n, free_ends(mode)))
    return [
        *((SOURCE, cell, 0) for cell in starts),
        *(((i - 1, j), (i, j), gap) for i, j in cells if i),
        *(
            ((i - 1, j - 1), (i, j), scoring.pair_score(x[i - 1], y[j - 1]))
            for i, j in cells
            if i and j
        ),
        *(((i, j - 1), (i, j), gap) for i, j in cells if j),
        *((cell, SINK, 0) for cell in ends),
    ]


def best_path(
    edges: list[Edge], order: list[Node], choose: Callable = max
) -> tuple[dict[Node, float], list[Node]]:
    """The best total from the source to each node, and the best path to the sink."""
    values: dict[Node, float] = {SOURCE: 0}
    before = {}
    for node in order[1:]:
        # Rounding keeps ties between decimal scores tied.
        offers = {tail: round(values[tail] + w, 9) for tail, head, w in edges if head == node}
        before[node] = choose(offers, key=offers.get)
        values[node] = offers[before[node]]
    path = [SINK]
    while path[-1] != SOURCE:
        path.append(before[path[-1]])
    return values, path[::-1]


class GraphExplorer(CellExplorer):
    about = "The alignment graph from source to sink, with each node's value and the best path."

    def __init__(self, x: object, y: object, scoring: Scoring | None, mode: str) -> None:
        self.x, self.y = SequenceBox("x", x, 7), SequenceBox("y", y, 7)
        self.scores = ScoreControls(scoring)
        self.mode = toggles(list(MODES), mode)
        self.costs = checkbox("edit costs, shortest path")
        self.steps = Stepper("nodes done", first=1)
        self.steps.slider.observe(lambda _: setattr(self, "cell", None), "value")
        super().__init__([self.mode, self.costs], [self.steps], more=[self.x, self.y, self.scores])

    def draw(self) -> View:
        costs, mode = self.costs.value, self.mode.value
        show(self.scores, not costs)
        scoring = EDIT_COSTS if costs else self.scores.scoring
        x, y = (s.scored for s in read_pair(self.x.record, self.y.record, scoring._alphabet))
        edges = alignment_edges(x, y, scoring, mode)
        edges = [(tail, head, -weight if costs else weight) for tail, head, weight in edges]
        places = grid_places(len(x), len(y))
        order = list(places)  # row by row, which is a topological order
        values, path = best_path(edges, order, min if costs else max)

        done = order[: self.steps.resize(len(order), stay_at_end=True)]
        finished, cell = done == order, self.chosen(len(x), len(y))
        node = cell if cell in done else None if finished else done[-1]
        canvas = graph_canvas(edges, places, path * finished, {v: values[v] for v in done}, node)
        canvas.letters(x, y)
        canvas.make_touchable(len(x), len(y), focus=cell)
        view = View(canvas, f"{len(order)} nodes, {len(edges)} edges. ", hint(CHOOSE))
        if node:
            offers = {tail: weight for tail, head, weight in edges if head == node}
            view.html, view.note = _working(node, offers, values, "min" if costs else "max")
        if finished:
            kind = "shortest path costs" if costs else "longest path scores"
            view.summary += f"The {kind} {number(values[SINK])}, from {path[1]} to {path[-2]}."
            view.alignment = None if costs else spelt(x, y, path[1:-1], values[SINK], scoring)
        else:
            view.summary += view.note
        return view


def _working(
    node: Node, offers: dict[Node, float], values: dict[Node, float], choice: str
) -> tuple[str, str]:
    """How a node chooses among the edges {tail: weight} into it: as HTML, and as a sentence."""
    totals = {tail: round(values[tail] + weight, 9) for tail, weight in offers.items()}
    rule = f"{choice}({', '.join(map(number, totals.values()))}) = " if offers else ""
    text = f"Node {node} gets {rule}{number(values[node])}."
    lines = [
        candidate_row(
            [f"from {tail}", added(values[tail], offers[tail])],
            total == values[node],
            ("S", *tail) if isinstance(tail, tuple) else None,
        )
        for tail, total in totals.items()
    ]
    return f"<b>{text}</b><table>{''.join(lines)}</table>", text


def spelt(x: str, y: str, cells: list[Node], score: float, scoring: Scoring) -> Alignment:
    moves = "".join(
        "Y" if a[0] == b[0] else "X" if a[1] == b[1] else "M" for a, b in pairwise(cells)
    )
    row_x, row_y, i, j = spell(x, y, cells[0], moves)
    return Alignment(score, (row_x, row_y), (cells[0][0], i), (cells[0][1], j), scoring=scoring)


def graph_explorer(
    x: object, y: object, scoring: Scoring | None = None, mode: str = "global"
) -> Explorer:
    """The alignment graph of two short sequences, and its best path under each named mode."""
    if mode not in MODES:
        raise ValueError(f"The graph is drawn for the modes {', '.join(MODES)}, not {mode!r}.")
    if callable(checked(scoring).gap):
        raise ValueError("This graph has one edge for each gap letter. Give gap as a number.")
    return GraphExplorer(x, y, scoring, mode)
