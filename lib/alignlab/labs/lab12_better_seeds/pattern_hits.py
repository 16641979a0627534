"""Lab 12: where a pattern hits a region, and the mistakes that several of its tasks share."""

import math

from alignlab.searching.seeding.patterns import offsets

ZERO_NAME = "0 read as must differ"
ZERO_SENTENCE = "A 0 in a pattern is made to need a mismatch. It means that we do not look."
INDEPENDENT_NAME = "overlapping hits taken as independent"
INDEPENDENT_SENTENCE = (
    "The chances that each placement misses are multiplied. That needs independent tries, and "
    "placements that look at the same column are not independent."
)


def hits(pattern: str, region: str) -> set[int]:
    starts = range(len(region) - len(pattern) + 1)
    return {s for s in starts if all(region[s + t] == "1" for t in offsets(pattern))}


def hit_chances(patterns: list[str], chances: list[float]) -> list[float]:
    """The chance of a hit, for each pattern at each start."""
    return [
        math.prod(chances[start + t] for t in offsets(pattern))
        for pattern in patterns
        for start in range(len(chances) - len(pattern) + 1)
    ]


def any_of(independent: list[float]) -> float:
    return 1 - math.prod(1 - chance for chance in independent)
