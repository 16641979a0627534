"""Task 6.5. Chain the blocks."""

from collections.abc import Iterator
from functools import partial
from itertools import permutations
from random import Random

from alignlab.checker.task import Args, FunctionTask, Mistake
from alignlab.labs.lab06_alignment_graph.graphs import between_all
from alignlab.labs.shared import extremes

Block = tuple[int, int, int, int, int]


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


def unusual_cases(rng: Random) -> Iterator[Args]:
    """Large places and scores; copies; blocks that are not square; one chain of 45."""
    for (blocks,) in list(block_cases(rng))[-13:-1:2]:
        yield ([(*(1000 * place for place in block[:4]), 7001 * block[4]) for block in blocks],)
        yield ([(a, b, c, d + rng.randint(0, 4), s) for a, b, c, d, s in blocks] + blocks[:1],)
    yield (rng.sample([(2 * k, 2 * k + 2, 9 * k, 9 * k + 1, 9) for k in range(45)], 45),)
    # The best block before the last one is the first, with all the others between them.
    yield ([(0, 1, 0, 1, 9), *((k, k + 50, 0, 99, 1) for k in range(1, 44)), (99, 100, 2, 3, 9)],)


TASK = FunctionTask(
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
    extremes=[extremes.unusual(unusual_cases)],
)
