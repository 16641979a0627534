"""Random graphs, and their longest paths."""

from collections.abc import Iterator
from functools import partial
from graphlib import TopologicalSorter
from itertools import combinations, pairwise, product
from random import Random
from string import ascii_letters
from typing import Any

import numpy as np

from alignlab.checker.task import Args
from alignlab.labs.shared import extremes

Edge = tuple[Any, Any, int]


def nodes_of(edges: list[Edge]) -> list[Any]:
    return list(dict.fromkeys(node for edge in edges for node in edge[:2]))


def between_all(edges: list[Edge]) -> dict[tuple[Any, Any], float]:
    """The heaviest path between every two nodes, by Floyd and Warshall's method."""
    nodes = nodes_of(edges)
    best = np.where(np.eye(len(nodes)), 0, -np.inf)
    for u, v, weight in edges:
        best[nodes.index(u), nodes.index(v)] = weight
    for k in range(len(nodes)):
        best = np.maximum(best, best[:, [k]] + best[k])
    return dict(zip(product(nodes, repeat=2), best.ravel().tolist()))


def an_order(edges: list[Edge]) -> list[str]:
    sorter: TopologicalSorter[str] = TopologicalSorter()
    for tail, head, _ in edges:
        sorter.add(head, tail)
    return list(sorter.static_order())


def heaviest(edges: list[Edge], source: Any, sink: Any) -> tuple[int, list[Any]]:
    rank, best = {node: k for k, node in enumerate(an_order(edges))}, {source: (0, [source])}
    for tail, head, weight in sorted(edges, key=lambda edge: rank[edge[0]]):
        if tail in best:
            offer = best[tail][0] + weight, [*best[tail][1], head]
            best[head] = max(offer, best.get(head, offer))
    return best[sink]


def _renamed(rng: Random, scale: int) -> Iterator[Args]:
    """With names of several letters, and the weights multiplied."""
    for edges, source, sink in list(graphs(rng))[-16:-1:2]:
        yield (
            [(f"{u}{u}1", f"{v}{v}1", scale * w) for u, v, w in edges],
            f"{source * 2}1",
            f"{sink * 2}1",
        )


def long_graphs(rng: Random) -> Iterator[Args]:
    """A long chain with short cuts that do not pay, and a node with many edges."""
    nodes = [f"n{k}" for k in rng.sample(range(1000), 300)]
    edges = [(u, v, rng.randint(-1, 3)) for u, v in pairwise(nodes)]
    edges += [(nodes[k], nodes[k + 30], -40) for k in range(0, 270, 30)]
    for listed in rng.sample(edges, len(edges)), edges[::-1]:
        yield listed, nodes[0], nodes[-1]
    edges = [edge for k, v in enumerate(nodes[:270]) for edge in (("S", v, k), (v, "T", 1))]
    yield edges, "S", "T"


EXTREMES = [
    extremes.zero_scores(partial(_renamed, scale=0)),
    extremes.large_scores(
        lambda rng: [([("a", "b", -200_003), ("c", "b", 90_001)], "a", "b"), *_renamed(rng, 9001)]
    ),
    extremes.long_inputs(long_graphs),
]


def graphs(rng: Random) -> Iterator[tuple[list[Edge], str, str]]:
    """Neither the names of the nodes nor the order of the edges gives a topological order."""
    for size in sorted([2, 3, 4, 5, 6, 7, 8] * 6 + [40]):
        nodes = rng.sample(ascii_letters[: max(size, 8)], size)
        links = [(i, j) for i, j in combinations(range(size), 2) if j - i <= 3]
        keep = 1 if size > 8 else 0.6
        edges = [(nodes[i], nodes[j], rng.randint(-6, 5)) for i, j in links if rng.random() < keep]
        source = nodes[size > 4 and rng.random() < 0.3]
        if reaches(edges, source, nodes[-1]):
            yield rng.sample(edges, len(edges)), source, nodes[-1]


def reaches(edges: list[Edge], source: str, sink: str) -> bool:
    try:
        return bool(heaviest(edges, source, sink))
    except KeyError:
        return False


def graph_steps(edges: list, *_: Any) -> int:
    return 30_000 + 50 * len(edges) ** 2
