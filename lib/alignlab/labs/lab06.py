"""Lab 6: the alignment graph."""

import math
import re
from collections.abc import Callable, Iterator
from functools import cache, partial
from graphlib import TopologicalSorter
from itertools import combinations, pairwise, permutations, product
from random import Random
from string import ascii_letters
from typing import Any

import numpy as np

from alignlab import data
from alignlab.aligning.align import score
from alignlab.aligning.table import table
from alignlab.checker.task import AnswerTask, FunctionTask, Mistake, Trial, parts
from alignlab.checker.values import same, show
from alignlab.labs.alignments import scoring
from alignlab.labs.inputs import SCORES, dna, mutated
from alignlab.model.scoring import Scoring

Edge = tuple[Any, Any, int]
Block = tuple[int, int, int, int, int]
HAND: list[Edge] = list(zip("SSAABBCCD", "ABCDACDTT", [5, 2, -3, 1, 4, 3, 4, 1, -2]))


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


def by_hand() -> tuple[dict[str, int], list[str]]:
    return {node: heaviest(HAND, "S", node)[0] for node in "ABCDT"}, heaviest(HAND, "S", "T")[1]


def judge_by_hand(got: Any, expected: Any) -> str | None:
    answer = [*(got[0][node] for node in "ABCDT"), list(got[1])]
    return parts(*"ABCDT", "path")(answer, [*expected[0].values(), expected[1]])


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


def an_order(edges: list[Edge]) -> list[str]:
    sources = {node: [u for u, v, _ in edges if v == node] for node in nodes_of(edges)}
    return list(TopologicalSorter(sources).static_order())


def judge_order(got: Any, expected: list[str], edges: list[Edge]) -> str | None:
    if isinstance(got, set) or sorted(got) != sorted(expected):
        return "The list should hold every node exactly once."
    wrong = [(u, v) for u, v, _ in edges if got.index(u) > got.index(v)]
    return "The edge from {!r} to {!r} points backwards.".format(*wrong[0]) if wrong else None


def judge_path(got: Any, expected: Any, edges: list[Edge], source: str, sink: str) -> str | None:
    total, path = got
    if not same(total, expected[0]):
        return f"The longest path has length {expected[0]}, not {show(total)}."
    weights = {(u, v): weight for u, v, weight in edges}
    if (path[0], path[-1]) != (source, sink):
        return "The length is right, but the path should run from the source to the sink."
    if any(step not in weights for step in pairwise(path)):
        return "The length is right, but the path takes a step that is not an edge."
    if (earned := sum(weights[step] for step in pairwise(path))) != total:
        return f"The length is right, but the edges of the path add up to {earned}."
    return None


def _weighs(model: Callable[..., float]) -> Callable[[Trial], bool | None]:
    # A wrong length often leaves no path to follow back, so a crash says nothing either way.
    return lambda trial: same(trial.got[0], model(*trial.args)) if trial.returned else None


def _from_anywhere(edges: list[Edge], source: str, sink: str, floor: bool) -> float:
    best = between_all(edges)
    starts = [u for u in nodes_of(edges) if floor or u == source or all(u != e[1] for e in edges)]
    return max(best[u, sink] for u in starts)


def _one_pass(edges: list[Edge], source: str, sink: str, key: Any) -> float:
    best = dict.fromkeys(nodes_of(edges), -math.inf) | {source: 0}
    for u, v, weight in sorted(edges, key=key):
        best[v] = max(best[v], best[u] + weight)
    return best[sink]


@cache
def globin_graph() -> tuple[int, int, int, int]:
    t = table(data.load("HBA_HUMAN"), data.load("MYG_MOUSE"), Scoring(matrix="BLOSUM62", gap=-8))
    paths = [set(alignment.path) for alignment in t.alignments()]
    m, n = len(t.x), len(t.y)
    return t.scores.size, 3 * m * n + m + n, len(set.union(*paths)), len(set.intersection(*paths))


def block_cases(rng: Random) -> Iterator[tuple[list[Block]]]:
    yield from [([(0, 2, 0, 2, 3)],), ([],), ([(2, 4, 2, 4, 1), (0, 2, 0, 2, 3)],)]
    for size in sorted([2, 3, 4, 5, 6, 8] * 6 + [45]):
        blocks = []
        for _ in range(size):
            i, length = rng.randint(0, 3 * size), rng.randint(1, 5)
            j = max(0, i + rng.randint(-4, 4))
            blocks.append((i, i + length, j, j + length, rng.randint(1, 9)))
        yield (blocks,)


def best_chain(blocks: list[Block], space: int = 0, axes: tuple[int, ...] = (0, 2)) -> int:
    edges = [("source", k, block[4]) for k, block in enumerate(blocks)] + [
        (k, n, b[4])
        for (k, a), (n, b) in permutations(enumerate(blocks), 2)
        if all(a[axis + 1] + space <= b[axis] for axis in axes)
    ]
    return int(max((w for (u, _), w in between_all(edges).items() if u == "source"), default=0))


def _chains_in_order(blocks: list[Block]) -> list[int]:
    """The best chain that ends with each block, if it may follow only those listed before it."""
    totals: list[int] = []
    for b in blocks:
        before = [total for a, total in zip(blocks, totals) if a[1] <= b[0] and a[3] <= b[2]]
        totals.append(b[4] + max(before, default=0))
    return totals or [0]


def site_cases(rng: Random) -> Iterator[tuple]:
    yield [["A", "C"]], "C", 1, -1, -2
    yield [["A"], ["", "GG"], ["C"]], "AC", 1, -1, -2
    for size in sorted([1, 2, 3, 4] * 8 + [24]):
        sizes = [2 if size > 4 else rng.randint(1, 3) for _ in range(size)]
        sites = [sorted({dna(rng, rng.randint(0, 3)) for _ in range(k)}) for k in sizes]
        y = "".join(map(rng.choice, sites))
        yield sites, y if size > 4 else mutated(rng, y, 3), *rng.choice(SCORES)


def variant_score(sites: list[list[str]], y: str, *scores: int) -> float:
    """By brute force, unless the sites can spell y itself, which nothing beats."""
    if re.fullmatch("".join(f"(?:{'|'.join(site)})" for site in sites), y):
        return len(y) * scores[0]
    return max(score("".join(choice), y, scoring(*scores)) for choice in product(*sites))


def _one_row_kept(sites: list[list[str]], y: str, *scores: int, key: Callable) -> float:
    def last_row(x: str) -> list[float]:
        return table(x, y, scoring(*scores)).scores[-1].tolist()

    x = ""
    for site in sites:
        x = max((x + variant for variant in site), key=lambda spelt: key(last_row(spelt)))
    return last_row(x)[-1]


def _skips_empty_variants(trial: Trial) -> bool | None:
    sites, *rest = trial.args
    if len(sites) >= 8:  # too many for brute force
        return None
    return same(trial.got, variant_score([[v for v in s if v] or [""] for s in sites], *rest))


TASKS = [
    AnswerTask(
        "path_by_hand",
        by_hand,
        judge=judge_by_hand,
        mistakes=[
            Mistake(
                "reversed path",
                "The path is back to front. A traceback finds the sink first.",
                signs=[lambda t: list(t.got[1])[::-1] == list(t.expected[1])],
            ),
            Mistake(
                "not in topological order",
                "A has two edges coming in. It cannot be finished before both of their tails are.",
                signs=[lambda t: ("S", "A", t.got[0]["A"]) in HAND],
            ),
        ],
    ),
    FunctionTask(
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
    ),
    FunctionTask(
        "longest_path",
        "edges, source, sink",
        graphs,
        heaviest,
        judge=judge_path,
        steps=graph_steps,
        shrink=["edges"],
        valid=reaches,
        mistakes=[
            Mistake(
                "reversed path",
                "The path is back to front. A traceback finds the sink first.",
                signs=[lambda t: not judge_path((t.got[0], t.got[1][::-1]), t.expected, *t.args)],
            ),
            Mistake(
                "min for max",
                "This is the shortest path. The longest has the highest total weight.",
                signs=[
                    _weighs(lambda e, *ends: -heaviest([(u, v, -w) for u, v, w in e], *ends)[0])
                ],
            ),
            Mistake(
                "paths start anywhere",
                "Nodes other than the source begin at 0, so a path may start at them for free. "
                "What is a node worth before any path has reached it?",
                signs=[_weighs(partial(_from_anywhere, floor=floor)) for floor in (True, False)],
            ),
            Mistake(
                "not in topological order",
                "Edges are followed out of a node before its own value is final. Neither the "
                "order of the list nor the order of the names is a topological order.",
                signs=[
                    _weighs(partial(_one_pass, key=key))
                    for key in (lambda e: 0, lambda e: e[0], lambda e: e[1])
                ],
            ),
        ],
    ),
    AnswerTask(
        "globin_graph",
        globin_graph,
        judge=parts("nodes", "edges", "on_some", "on_all"),
        mistakes=[
            Mistake(
                "source and sink counted",
                "The task leaves out the source, the sink and their two edges.",
                signs=[lambda t: any(a == b + 2 for a, b in zip(t.got, t.expected))],
            )
        ],
    ),
    FunctionTask(
        "best_chain",
        "blocks",
        block_cases,
        best_chain,
        steps=lambda blocks: 30_000 + 6 * len(blocks) ** 3,
        shrink=["blocks"],
        mistakes=[
            Mistake(
                "touching blocks refused",
                "Spans are like slices, so a block may start exactly where another stops.",
                models=[partial(best_chain, space=1)],
            ),
            Mistake(
                "one sequence ignored",
                "The blocks are kept in order along one sequence, but may cross in the other.",
                models=[partial(best_chain, axes=(axis,)) for axis in (0, 2)],
            ),
            Mistake(
                "not in topological order",
                "A block can follow only those that come before it in the list, but the list is "
                "in no particular order.",
                models=[lambda blocks: max(_chains_in_order(blocks))],
            ),
            Mistake(
                "chain must end with the last block",
                "This is the best chain that ends with the last block. Any block may end a chain.",
                models=[lambda blocks: _chains_in_order(sorted(blocks))[-1]],
            ),
        ],
    ),
    FunctionTask(
        "variant_score",
        "sites, y, match, mismatch, gap",
        site_cases,
        variant_score,
        steps=lambda sites, y, *_: 50_000 + 1000 * len(sites) * len(y),
        shrink=["sites", "y"],
        valid=lambda sites, *_: 0 < len(sites) < 8,
        mistakes=[
            Mistake(
                "one variant only",
                "The same position in the list is taken at every site, so no choice is made.",
                models=[
                    lambda sites, *rest, k=k: variant_score([[site[k]] for site in sites], *rest)
                    for k in (0, -1)
                ],
            ),
            Mistake(
                "variants in series",
                "The variants of a site are aligned one after another. They are alternatives, "
                "and each starts from the same place.",
                models=[lambda sites, *rest: variant_score([["".join(s)] for s in sites], *rest)],
            ),
            Mistake(
                "one whole row kept",
                "At each site one variant's row is chosen and the others are dropped. Each node "
                "where the branches join makes its own choice.",
                models=[
                    partial(_one_row_kept, key=key) for key in (max, sum, list, lambda row: row[-1])
                ],
            ),
            Mistake(
                "empty variant skipped",
                "An empty variant is a choice too: the site then adds no letters.",
                signs=[_skips_empty_variants],
            ),
        ],
    ),
]
