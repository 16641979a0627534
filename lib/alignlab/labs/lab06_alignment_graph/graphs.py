"""Random graphs, and their longest paths."""

import math
from collections.abc import Iterator
from itertools import combinations, product
from random import Random
from string import ascii_letters
from typing import Any

import numpy as np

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


def heaviest(edges: list[Edge], source: Any, sink: Any) -> tuple[int, list[Any]]:
    best, path = between_all(edges), [source]
    while (here := path[-1]) != sink:
        path.append(
            next(v for u, v, w in edges if u == here and w + best[v, sink] == best[u, sink])
        )
    return int(best[source, sink]), path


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
    return between_all(edges).get((source, sink), -math.inf) > -math.inf


def graph_steps(edges: list, *_: Any) -> int:
    return 30_000 + 50 * len(edges) ** 2
