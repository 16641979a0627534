"""Task 12.2. Two hits, or more."""

import math
from collections.abc import Callable, Iterator
from random import Random

from alignlab.checker.task import Args, FunctionTask, Mistake
from alignlab.labs.shared import extremes
from alignlab.labs.shared.seed_checks import SMALL, any_order, lists_as, modelled, repeats
from alignlab.searching.seeding.word_index import Seed, multi_hit_seeds

Hit = tuple[int, int]


def chained_hits(
    seeds: list[Hit],
    k: int,
    window: int,
    needed: int,
    *,
    least: Callable[[int], int] = lambda k: k,
    beyond: int = 0,
    line: Callable[[int, int], int] = lambda i, j: i - j,
    nearest: bool = False,
    in_order: bool = True,
    exactly: bool = False,
) -> list[Hit]:
    sizes: dict[Hit, int] = {}  # the longest chain that ends at each seed
    for i, j in sorted(seeds, key=lambda seed: seed[1]) if in_order else seeds:
        before = [seed for seed in sizes if line(*seed) == line(i, j)][-1 if nearest else 0 :]
        links = [sizes[seed] for seed in before if least(k) <= j - seed[1] <= window + beyond]
        sizes[i, j] = 1 + max(links, default=0)
    most = needed if exactly else math.inf
    return sorted(seed for seed, size in sizes.items() if needed <= size <= most)


def _remembers_one(seeds: list[Hit], k: int, window: int, needed: int) -> list[Hit]:
    kept = multi_hit_seeds([Seed(i, j, k) for i, j in seeds], needed, window)
    return [(seed.i, seed.j) for seed in kept]


def chain_cases(rng: Random) -> Iterator[Args]:
    for js in [], [0], [0, 1], [0, 3], [0, 5], [0, 6], [4, 0], [0, 1, 3], [0, 2, 7], [0, 4, 8]:
        for needed in 2, 3:
            yield [(j + 2, j) for j in js], 3, 5, needed
    yield [(0, 0), (9, 4)], 3, 5, 2
    for size in sorted([4, 6, 9, 14, 25] * 8):
        k, diagonals = rng.randint(2, 4), rng.sample(range(-4, 9), 1 + size // 6)
        places = [(j + diagonal, j) for diagonal in diagonals for j in range(4, 24)]
        yield rng.sample(places, size), k, k + rng.randint(0, 5), rng.choice([1, 2, 2, 3, 3, 4])


def unusual_cases(rng: Random) -> Iterator[Args]:
    """Words of one letter; large places and diagonals; a wide window; a long chain."""
    yield [(0, 0), (1, 1), (3, 3)], 1, 1, 2
    for far in 256, 1000, 70_000:
        yield [(0, 0), (far + 4, 4), (far + 8, 8), (4, far + 4), (8, far + 8)], 3, 5, 2
    yield [(0, 0), (300, 300), (1400, 1400), (2600, 2600)], 11, 1100, 2
    yield rng.sample([(3 * t, 3 * t + 2) for t in range(14)], 14), 3, 4, 12


def long_cases(rng: Random) -> Iterator[Args]:
    """A long chain, and a link that passes over many seeds."""
    yield rng.sample([(2 * t, 2 * t) for t in range(300)], 300), 2, 3, 290
    yield [(t, t) for t in range(130)], 120, 125, 2


TASK = FunctionTask(
    "chained_hits",
    "seeds, k, window, needed",
    chain_cases,
    chained_hits,
    judge=any_order("seeds (i, j)"),
    steps=lambda *args: SMALL,
    shrink=("seeds",),
    mistakes=[
        repeats("A seed may end several chains. List it once."),
        modelled(
            "overlapping hits counted",
            "Seeds less than k apart are linked. They share letters, so they are one slightly "
            "longer hit and not two pieces of evidence.",
            chained_hits,
            {"least": lambda k: 1},
        ),
        modelled(
            "limit left out",
            "Seeds that are exactly k apart, or exactly `window` apart, may be linked too.",
            chained_hits,
            {"least": lambda k: k + 1},
            {"beyond": -1},
            {"least": lambda k: k + 1, "beyond": -1},
        ),
        modelled(
            "window ignored",
            "Seeds are linked however far apart they are.",
            chained_hits,
            {"beyond": 10**6},
        ),
        modelled(
            "wrong diagonal",
            "The seeds of a chain must all have the same i - j.",
            chained_hits,
            {"line": lambda i, j: 0},
            {"line": lambda i, j: i + j},
            {"line": lambda i, j: abs(i - j)},
        ),
        modelled(
            "order assumed",
            "A seed is linked only to seeds that come before it in the list, but the list is "
            "in no particular order.",
            chained_hits,
            {"in_order": False},
        ),
        Mistake(
            "one hit remembered",
            "Only one earlier seed on each diagonal is considered, as in the lesson. Here any "
            "earlier seed may be the link, even one that overlaps another.",
            signs=[
                lists_as(_remembers_one),
                lists_as(lambda *args: chained_hits(*args, nearest=True)),
            ],
        ),
        Mistake(
            "always two hits",
            "These seeds end a chain of two, whatever `needed` is.",
            signs=[lists_as(lambda seeds, k, window, _: chained_hits(seeds, k, window, 2))],
        ),
        modelled(
            "longer chains left out",
            "A seed that ends a longer chain also ends one of `needed` seeds: leave out the "
            "first few.",
            chained_hits,
            {"exactly": True},
        ),
    ],
    extremes=[extremes.unusual(unusual_cases), extremes.long_inputs(long_cases)],
)
