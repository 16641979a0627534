"""Task 6.2. A topological order."""

from typing import Any

from alignlab.checker.task import FunctionTask, Mistake
from alignlab.labs.lab06_alignment_graph.graphs import (
    EXTREMES,
    Edge,
    an_order,
    graph_steps,
    graphs,
    nodes_of,
)
from alignlab.labs.shared import extremes


def judge_order(got: Any, expected: list[str], edges: list[Edge]) -> str | None:
    if isinstance(got, set) or sorted(got) != sorted(expected):
        return "The list should hold every node exactly once."
    wrong = [(u, v) for u, v, _ in edges if got.index(u) > got.index(v)]
    return "The edge from {!r} to {!r} points backwards.".format(*wrong[0]) if wrong else None


TASK = FunctionTask(
    "topological_order",
    "edges",
    lambda rng: [(edges,) for edges, *_ in graphs(rng)],
    an_order,
    judge=judge_order,
    steps=graph_steps,
    shrink=["edges"],
    valid=bool,
    mistakes=[
        Mistake(
            "reversed order",
            "Every edge points backwards. A node should come after those with an edge into it.",
            signs=[lambda t: not judge_order(t.got[::-1], t.expected, *t.args)],
        ),
        Mistake(
            "sorted by name",
            "The nodes are in the order of their names, which says nothing about the edges.",
            models=[lambda edges: sorted(nodes_of(edges))],
        ),
    ],
    extremes=extremes.reshaped(EXTREMES, lambda rng, edges, *ends: (edges,)),
)
