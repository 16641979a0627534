"""A step towards task 13.6. Extend seeds in order, until one is significant."""

from collections.abc import Iterator
from math import inf
from random import Random
from typing import Any

from alignlab.checker.task import Args, FunctionTask, Mistake, Trial
from alignlab.checker.values import same
from alignlab.labs.lab13_database_search.database import (
    BLOSUM62,
    CountedDatabase,
    Subjects,
    evolved,
    protein,
)
from alignlab.labs.lab13_database_search.segment_score import segment
from alignlab.searching.extension.x_drop import extend_gapped

FIRST_DROP = 15  # the x_drop without gaps


def cases(rng: Random) -> Iterator[Args]:
    """A relative with a gap, among strangers. Each cut-off is at or just above its score."""
    for size in 8, 10, 12, 14:
        y = protein(rng, 2 * size)
        x = y[:size] + protein(rng, 2) + y[size:]
        texts = [protein(rng, len(x)), evolved(rng, x)]
        source = rng.randrange(3)
        texts.insert(source, x)
        seeds = [(subject, 2, 2) for subject in rng.sample(range(3), 3)] + [(source, 3, 3)]
        database = CountedDatabase(Subjects(texts))
        good = segment(y, database, source, 2, 2, FIRST_DROP)[0]
        for x_drop in 5, 25:
            enough = int(extend_gapped(x, y, 2, 2, BLOSUM62, x_drop).alignment.score)
            for a, b in (good, enough), (good + 1, enough), (good, enough + 1), (5, 15):
                yield y, CountedDatabase(Subjects(texts)), seeds, a, x_drop, b
    yield y, database, [], 20, 25, 30


def search(
    y: str, database: CountedDatabase, seeds: list, good: float, x_drop: int, enough: int
) -> tuple[int | None, int]:
    """The answer, and the cells that it needs."""
    total = 0
    for subject, i, j in seeds:
        score, cells = segment(y, database, subject, i, j, FIRST_DROP)
        total += cells
        if score >= good:
            grown = extend_gapped(database._texts[subject], y, i, j, BLOSUM62, x_drop)
            total += grown.cells
            if grown.alignment.score >= enough:
                return subject, total
    return None, total


def first_subject(*args: Any) -> int | None:
    return search(*args)[0]


def judge(got: Any, expected: int | None, *args: Any) -> str | None:
    if not same(got, expected):
        return "It returns a wrong answer. It needs a right segment_score, so check task 4 too."
    spent, needed = args[1].cells, search(*args)[1]
    if spent > needed:
        return f"The answer is right, but it computed {spent} cells where {needed} are enough."
    return None


def _unfiltered(trial: Trial) -> bool:
    y, database, seeds, _, x_drop, enough = trial.args
    return (trial.got, database.cells) == search(y, database, seeds, -inf, x_drop, enough)


TASK = FunctionTask(
    "first_significant",
    "y, database, seeds, good, x_drop, enough",
    cases,
    first_subject,
    judge=judge,
    shrink=(),
    mistakes=[
        Mistake(
            "an equal score is refused",
            "A score that equals `good` or `enough` passes that test. Use >=, not >.",
            models=[
                lambda *args, a=a, b=b: first_subject(*args[:3], args[3] + a, args[4], args[5] + b)
                for a, b in ((1, 0), (0, 1), (1, 1))
            ],
        ),
        Mistake(
            "only the first seed is tried",
            "If a seed fails, go on to the next. `return None` belongs after the loop.",
            models=[lambda y, database, seeds, *rest: first_subject(y, database, seeds[:1], *rest)],
        ),
        Mistake(
            "every seed is extended with gaps",
            "Call database.gapped only if the segment scores `good` or more.",
            signs=[_unfiltered],
        ),
    ],
)
