"""Task 13.4. Extend, and waste nothing."""

from collections.abc import Iterator
from functools import partial
from math import inf
from random import Random
from typing import Any

from alignlab.checker.task import Args, FunctionTask, Mistake, Trial, equal
from alignlab.checker.values import same
from alignlab.labs.lab13_database_search.database import (
    PAIRS,
    CountedDatabase,
    Subjects,
    evolved,
    protein,
)
from alignlab.labs.shared import extremes


def segment_cases(rng: Random) -> Iterator[tuple]:
    for length in sorted([3, 4, 6, 8, 12, 20] * 10 + [60] * 6):
        shared = protein(rng, length)
        a, b, c, d = (protein(rng, rng.choice([0, 0, 1, 3, length])) for _ in range(4))
        subject, at = rng.randrange(2), rng.randrange(length)
        texts = [protein(rng, 3)]
        texts.insert(subject, a + shared + b)
        y, database = c + evolved(rng, shared) + d, CountedDatabase(Subjects(texts))
        yield y, database, subject, len(a) + at, len(c) + at, rng.choice([1, 2, 3, 5, 10])


def segment(
    y: str,
    database: CountedDatabase,
    subject: int,
    i: int,
    j: int,
    x_drop: float,
    *,
    left: int | None = 1,
    from_zero: bool = False,
    keep_last: bool = False,
) -> tuple[int, int]:
    """The score and the cells. The options are there to model mistakes."""
    x, total, cells = database._texts[subject], 0, 0
    sides = [zip(x[i:], y[j:])]
    if left is not None:
        sides.append(zip(x[: i + 1 - left][::-1], y[: j + 1 - left][::-1]))
    for side in sides:
        running = best = 0
        for pair in side:
            running, cells = running + PAIRS[pair], cells + 1
            best = max(best, running)
            if running < (0 if from_zero else best) - x_drop:
                break
        total += running if keep_last else best
    return total, cells


def segment_score(*args: Any, **options: Any) -> int:
    return segment(*args, **options)[0]


def judge_segment(got: Any, expected: int, *args: Any) -> str | None:
    spent, needed = args[1].cells, segment(*args)[1]
    if same(got, expected) and spent > needed:
        return f"The score is right, but it computed {spent} cells where {needed} are enough."
    return equal(got, expected, *args)


def _never_gives_up(trial: Trial) -> bool:
    y, database, subject, i, j, _ = trial.args
    return (trial.got, database.cells) == segment(y, database, subject, i, j, inf)


def _outside(trial: Trial) -> bool | None:
    return "outside the table" in str(trial.outcome.error) if trial.complaint else None


def unusual_cases(rng: Random) -> Iterator[Args]:
    cases = list(segment_cases(rng))[::8]
    return ((*args[:-1], x_drop) for args in cases for x_drop in (0, 500))


def long_cases(rng: Random) -> Iterator[Args]:
    y = protein(rng, 1100)
    yield from ((y, CountedDatabase(Subjects([y])), 0, i, i, 5) for i in (3, 1090))


TASK = FunctionTask(
    "segment_score",
    "y, database, subject, i, j, x_drop",
    segment_cases,
    segment_score,
    judge=judge_segment,
    shrink=(),
    steps=lambda *args: 50_000,
    mistakes=[
        Mistake(
            "walk leaves the table",
            "A walk must end at the edge of either sequence, on the left and on the right.",
            signs=[_outside],
        ),
        Mistake(
            "first pair counted twice",
            "Both walks start on the pair (i, j). It belongs to the right-hand one.",
            models=[partial(segment_score, left=0)],
        ),
        Mistake(
            "one side only",
            "This is the walk to the right. A segment grows to the left of its seed too.",
            models=[partial(segment_score, left=None)],
        ),
        Mistake(
            "drop measured from zero",
            "The drop is measured from the best score so far.",
            models=[partial(segment_score, from_zero=True)],
        ),
        Mistake(
            "last score kept",
            "A walk is worth its best running score, not the one at which it gave up.",
            models=[partial(segment_score, keep_last=True)],
        ),
        Mistake(
            "gives up too soon",
            "A walk goes on when it is exactly x_drop below its best.",
            models=[lambda *args: segment_score(*args[:-1], args[-1] - 1)],
        ),
        Mistake(
            "never gives up",
            "The walks run to the ends of the sequences, whatever x_drop is.",
            signs=[_never_gives_up],
        ),
    ],
    extremes=[extremes.unusual(unusual_cases), extremes.long_inputs(long_cases)],
)
