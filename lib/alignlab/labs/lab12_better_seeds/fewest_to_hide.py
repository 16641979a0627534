"""Task 12.5. The worst case."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from random import Random

from alignlab.checker.task import Args, FunctionTask, Grade, Mistake, Run, Trial
from alignlab.labs.lab12_better_seeds.attempts import (
    TOO_MANY_REGIONS,
    State,
    following,
    random_pattern,
)
from alignlab.labs.lab12_better_seeds.pattern_hits import ZERO_NAME, ZERO_SENTENCE
from alignlab.labs.shared import extremes
from alignlab.labs.shared.seed_checks import SMALL, too_slow
from alignlab.searching.seeding.patterns import offsets


def fewest_to_hide(pattern: str, length: int, strict: bool = False) -> int:
    fewest: dict[State, int] = {frozenset(): 0}
    for _ in range(length):
        before, fewest = fewest, {}
        for (state, spent), match in product(before.items(), (True, False)):
            if (after := following((pattern,), state, match, strict)) is not None:
                fewest[after] = min(fewest.get(after, length), spent + (not match))
    return min(fewest.values())


def _greedy(pattern: str, length: int) -> int:
    """Put a mismatch in the last column of each placement that would hit."""
    mismatches: set[int] = set()
    for start in range(length - len(pattern) + 1):
        if not any(start + t in mismatches for t in offsets(pattern)):
            mismatches.add(start + len(pattern) - 1)
    return len(mismatches)


def hiding_cases(rng: Random) -> Iterator[Args]:
    yield from [("1", 1), ("11", 1), ("11", 2), ("11", 3), ("11", 4), ("101", 3), ("101", 4)]
    yield from [("101", 5), ("111", 8), ("1101", 5), ("1011", 5), ("1101", 7), ("1011", 8)]
    for length in sorted([6, 7, 8, 9] * 4):
        yield random_pattern(rng, rng.randint(3, 6)), length


def hiding_method(run: Run, rng: Random) -> Grade:
    # The short one first: code that lists every string must be stopped while the list still fits.
    for span, length, steps in (5, 20, SMALL), (7, 45, SMALL), (8, 60, 2 * SMALL):
        if too_slow(run, steps, random_pattern(rng, span), length):
            return Grade(1 / 4, TOO_MANY_REGIONS, "too slow")
    return Grade(1, "It is quick for long regions too.")


def _counts_matches(trial: Trial) -> bool:
    return trial.got == trial.args[1] - trial.expected


def unusual_cases(rng: Random) -> Iterator[Args]:
    """Patterns that do not fit, that just fit, and that are nearly all 0."""
    return iter([("1", 6), ("110101", 4), ("1000000001", 10), ("100001", 9), ("111111111", 9)])


def long_cases(rng: Random) -> Iterator[Args]:
    yield from [("1", 1100), ("101", 300), ("11011110111", 24), ("1" * 18, 40)]


TASK = FunctionTask(
    "fewest_to_hide",
    "pattern, length",
    hiding_cases,
    fewest_to_hide,
    steps=lambda *args: SMALL,
    shrink=(),
    method=hiding_method,
    mistakes=[
        Mistake(
            "pattern taken as contiguous",
            "This would be right for a pattern with no 0. A mismatch that falls under a 0 does not "
            "stop a placement, so it matters where the 0s are.",
            models=[
                lambda pattern, length: length // len(pattern),
                lambda pattern, length: length // pattern.count("1"),
            ],
        ),
        Mistake(
            "greedy choice",
            "Each mismatch is placed as late as possible. For a spaced pattern, an "
            "earlier one can stop more placements, so both choices must be kept.",
            models=[_greedy],
        ),
        Mistake(ZERO_NAME, ZERO_SENTENCE, models=[partial(fewest_to_hide, strict=True)]),
        Mistake(
            "last placement missed",
            "The placement that ends in the last column is allowed to hit.",
            models=[lambda pattern, length: fewest_to_hide(pattern, length - 1)],
        ),
        Mistake(
            "matches counted",
            "This is the number of matches in the region. The task asks for its mismatches.",
            signs=[_counts_matches],
        ),
    ],
    extremes=[extremes.unusual(unusual_cases), extremes.long_inputs(long_cases)],
)
