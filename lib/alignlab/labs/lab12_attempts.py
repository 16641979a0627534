"""Lab 12: the two tasks that follow a pattern's living attempts, a column at a time."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, partial
from itertools import product
from random import Random
from statistics import fmean
from typing import Any

from alignlab.checker.task import Args, FunctionTask, Grade, Mistake, Run, Trial
from alignlab.checker.values import is_number
from alignlab.labs.pattern_hits import (
    INDEPENDENT_NAME,
    INDEPENDENT_SENTENCE,
    ZERO_NAME,
    ZERO_SENTENCE,
    any_of,
    hit_chances,
)
from alignlab.labs.seed_checks import SMALL, too_slow
from alignlab.searching.patterns import offsets

State = frozenset[str]  # what each living attempt has still to read


@cache
def following(patterns: tuple[str, ...], state: State, match: bool, strict: bool) -> State | None:
    """The state after one more column, or None for a hit. A strict 0 needs a mismatch."""
    fits = "0" if not match else "1" if strict else "01"
    alive = frozenset(rest[1:] for rest in (*patterns, *state) if rest[0] in fits)
    return None if "" in alive else alive


def fewest_to_hide(pattern: str, length: int, strict: bool = False) -> int:
    fewest: dict[State, int] = {frozenset(): 0}
    for _ in range(length):
        before, fewest = fewest, {}
        for (state, spent), match in product(before.items(), (True, False)):
            if (after := following((pattern,), state, match, strict)) is not None:
                fewest[after] = min(fewest.get(after, length), spent + (not match))
    return min(fewest.values())


def _greedy(pattern: str, length: int) -> int:
    """Spoil the last column of each placement that would hit."""
    spoilt: set[int] = set()
    for start in range(length - len(pattern) + 1):
        if not any(start + t in spoilt for t in offsets(pattern)):
            spoilt.add(start + len(pattern) - 1)
    return len(spoilt)


def random_pattern(rng: Random, span: int) -> str:
    """With at least one 0."""
    middle = ["0", *rng.choices("110", k=span - 3)]
    return "1" + "".join(rng.sample(middle, span - 2)) + "1"


def hiding_cases(rng: Random) -> Iterator[Args]:
    yield from [("1", 1), ("11", 1), ("11", 2), ("11", 3), ("11", 4), ("101", 3), ("101", 4)]
    yield from [("101", 5), ("111", 8), ("1101", 5), ("1011", 5), ("1101", 7), ("1011", 8)]
    for length in sorted([6, 7, 8, 9] * 4):
        yield random_pattern(rng, rng.randint(3, 6)), length


TOO_MANY_REGIONS = (
    "It is too slow for a long region, which has far too many strings to try. Go a column at a "
    "time, and merge the pasts that have the same future."
)


def hiding_method(run: Run, rng: Random) -> Grade:
    # The short one first: code that lists every string must be stopped while the list still fits.
    for span, length, steps in (5, 20, SMALL), (7, 45, SMALL), (8, 60, 2 * SMALL):
        if too_slow(run, steps, random_pattern(rng, span), length):
            return Grade(1 / 4, TOO_MANY_REGIONS, "too slow")
    return Grade(1, "It is quick for long regions too.")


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


def _counts_matches(trial: Trial) -> bool:
    return trial.got == trial.args[1] - trial.expected


TASKS = [
    FunctionTask(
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
                "This would be right for a solid word. A mismatch that falls under a 0 does not "
                "spoil a placement, so it matters where the 0s are.",
                models=[
                    lambda pattern, length: length // len(pattern),
                    lambda pattern, length: length // pattern.count("1"),
                ],
            ),
            Mistake(
                "greedy choice",
                "Each mismatch is put off for as long as possible. For a spaced pattern, an "
                "earlier one can spoil more placements, so both choices must be kept.",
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
    ),
    FunctionTask(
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
    ),
]
