"""Task 12.6. Stretch: any seeds, any model."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import product
from random import Random
from statistics import fmean
from typing import Any

from alignlab.checker.task import Args, FunctionTask, Grade, Mistake, Run
from alignlab.checker.values import is_number
from alignlab.labs.lab12_better_seeds.attempts import (
    TOO_MANY_REGIONS,
    State,
    following,
    random_pattern,
)
from alignlab.labs.lab12_better_seeds.pattern_hits import (
    INDEPENDENT_NAME,
    INDEPENDENT_SENTENCE,
    ZERO_NAME,
    ZERO_SENTENCE,
    any_of,
    hit_chances,
)
from alignlab.labs.shared import extremes
from alignlab.labs.shared.seed_checks import SMALL, too_slow


def sensitivity(patterns: list[str], chances: list[float], strict: bool = False) -> float:
    alive: dict[State, float] = {frozenset(): 1.0}
    found = 0.0
    for p in chances:
        before, alive = alive, defaultdict(float)
        for (state, chance), match in product(before.items(), (True, False)):
            share = chance * (p if match else 1 - p)
            if (after := following(tuple(patterns), state, match, strict)) is None:
                found += share
            else:
                alive[after] += share
    return found


def _each(patterns: list[str], chances: list[float]) -> list[float]:
    return [sensitivity([pattern], chances) for pattern in patterns]


def judge_chance(got: Any, expected: float, *args: Any) -> str | None:
    if not is_number(got):
        return "The answer should be a number from 0 to 1."
    return None if abs(got - expected) <= 1e-6 else "It returns a wrong probability."


def sensitivity_cases(rng: Random) -> Iterator[Args]:
    yield from [(["1"], [0.5]), (["11"], [0.5]), (["11"], [0.5, 0.8]), (["11"], [0.5] * 3)]
    yield from [(["101"], [0.5, 0.8, 0.5]), (["11", "101"], [0.5] * 3), (["101", "11"], [0.5] * 2)]
    for length in sorted([4, 5, 6, 7, 8] * 4):
        patterns = [random_pattern(rng, rng.randint(3, 5)) for _ in range(rng.randint(1, 3))]
        chances = rng.choices([0.2, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0], k=length)
        yield list(dict.fromkeys(patterns)), chances


def sensitivity_method(run: Run, rng: Random) -> Grade:
    for spans, length, steps in ((4, 5), 20, SMALL), ((6, 7, 8), 48, 2 * SMALL):
        patterns = [random_pattern(rng, span) for span in spans]
        if too_slow(run, steps, patterns, [rng.randint(30, 70) / 100 for _ in range(length)]):
            return Grade(1 / 4, TOO_MANY_REGIONS, "too slow")
    return Grade(1, "It is quick for long regions too.")


def unusual_cases(rng: Random) -> Iterator[Args]:
    """Chances of 0, of 1 and with many digits; a pattern twice; many patterns."""
    yield from [(["11"], [0.0, 0.5, 0.5]), (["101"], [1.0, 0.0, 1.0]), (["1"], [0.0])]
    yield ["101", "101"], [0.5] * 5
    yield ["11", "1"], [0.00002, 0.00003, 0.00001]
    yield ["111", "1101", "1011", "10101", "10001", "1001"], [rng.random() for _ in range(7)]


def long_cases(rng: Random) -> Iterator[Args]:
    """A long region, in which many small chances add up; long patterns."""
    yield ["111"], [0.0007] * 100 + [0.05] * 1000
    yield from [(["11011110111"], [0.8] * 20), (["1" * 18], [0.9] * 40)]


TASK = FunctionTask(
    "seed_sensitivity",
    "patterns, chances",
    sensitivity_cases,
    sensitivity,
    judge=judge_chance,
    steps=lambda *args: SMALL,
    shrink=("patterns", "chances"),
    valid=lambda patterns, chances: bool(patterns and chances),
    method=sensitivity_method,
    mistakes=[
        Mistake(
            INDEPENDENT_NAME,
            INDEPENDENT_SENTENCE,
            models=[lambda *args: any_of(hit_chances(*args))],
        ),
        Mistake(
            "mean number of hits",
            "The chances of all the placements are added, which gives the mean number of hits. "
            "A region with two hits is then counted twice.",
            models=[lambda *args: sum(hit_chances(*args))],
        ),
        Mistake(
            "patterns taken one at a time",
            "Each pattern's own sensitivity is right, but no formula joins them: they look at "
            "the same columns. Follow them all through the region together.",
            models=[lambda *args, join=join: join(_each(*args)) for join in (any_of, sum, max)],
        ),
        Mistake(
            "first pattern only",
            "Only the first pattern is used. A hit by any of them counts.",
            models=[lambda patterns, chances: sensitivity(patterns[:1], chances)],
        ),
        Mistake(
            "one identity for all columns",
            "Every column is given the same chance of a match. Each has its own.",
            models=[
                lambda patterns, chances, pick=pick: sensitivity(
                    patterns, [pick(chances)] * len(chances)
                )
                for pick in (fmean, lambda chances: chances[0])
            ],
        ),
        Mistake(ZERO_NAME, ZERO_SENTENCE, models=[partial(sensitivity, strict=True)]),
        Mistake(
            "chance of a miss",
            "This is the chance that no pattern hits.",
            models=[lambda *args: 1 - sensitivity(*args)],
        ),
    ],
    extremes=[extremes.unusual(unusual_cases), extremes.long_inputs(long_cases)],
)
