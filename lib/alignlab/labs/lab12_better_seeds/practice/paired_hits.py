"""Lesson 12. Find the bug in the two-hit rule."""

from collections.abc import Iterator
from functools import partial
from random import Random

from alignlab.checker.task import Args, FunctionTask, Mistake
from alignlab.labs.shared.seed_checks import any_order, lists_as
from alignlab.searching.seeding.word_index import Seed, multi_hit_seeds

Hit = tuple[int, int]


def cases(rng: Random) -> Iterator[Args]:
    for js in [0, 2, 4], [0, 1], [0, 3], [0, 5], [0, 6], [0, 6, 9], [0, 3, 4], [0, 4, 8], []:
        yield [(j + 10, j) for j in js], 3, 5
    for size in range(4, 20):
        k, js = rng.randint(2, 4), sorted(rng.sample(range(30), size))
        yield [(j + rng.choice([0, 7]), j) for j in js], k, k + rng.randint(0, 4)


def paired_hits(seeds: list[Hit], k: int, window: int) -> list[Hit]:
    kept = multi_hit_seeds([Seed(i, j, k) for i, j in seeds], 2, window)
    return [(seed.i, seed.j) for seed in kept]


def _remembering(seeds: list[Hit], k: int, window: int, kinds: set[str]) -> list[Hit]:
    """The rule, if only these kinds of hit replace the remembered one."""
    kept = []
    latest: dict[int, int] = {}
    for i, j in seeds:
        distance = j - latest.setdefault(i - j, j)
        kind = "overlapping" if distance < k else "paired" if distance <= window else "far"
        if kind == "paired":
            kept.append((i, j))
        if kind in kinds:
            latest[i - j] = j
    return kept


TASK = FunctionTask(
    "paired_hits",
    "seeds, k, window",
    cases,
    paired_hits,
    judge=any_order("hits (i, j)"),
    shrink=("seeds",),
    mistakes=[
        Mistake(
            "overlapping hit remembered",
            "A hit that overlaps the remembered one takes its place. What does the table say?",
            signs=[lists_as(partial(_remembering, kinds={"overlapping", "paired", "far"}))],
        ),
        Mistake(
            "new hit not remembered",
            "Every hit that does not overlap the remembered one must take its place, whether it "
            "completes a pair or is too far away.",
            signs=[
                lists_as(partial(_remembering, kinds=kinds))
                for kinds in (set(), {"paired"}, {"far"})
            ],
        ),
    ],
)
