"""Task 5.2. Fitting."""

from collections.abc import Iterator
from functools import partial
from random import Random

from alignlab.checker.task import FunctionTask, Mistake, Trial
from alignlab.labs.mistakes.recipes import Recipe
from alignlab.labs.mistakes.tables import fill_mistakes, wrong_ends
from alignlab.labs.mistakes.tracebacks import traceback_mistakes
from alignlab.labs.shared import extremes, recurrences
from alignlab.labs.shared.alignments import judge_alignment, optimum
from alignlab.labs.shared.inputs import SCORES, dna, mutated, scored_pairs
from alignlab.labs.shared.recurrences import either_way

FIT = Recipe(column="zero", ends="x")
FIT_ADVICE = "In a fit, x may overhang at both ends and y at neither."
ZERO_FLOOR = "No cell goes below zero, so the start of y can be dropped. A fit uses all of y."


def fit_cases(rng: Random) -> Iterator[tuple]:
    yield from scored_pairs(rng, 16)
    for length in 3, 4, 5, 6, 8, 12:
        y = dna(rng, length)
        yield dna(rng, 4) + mutated(rng, y, 2) + dna(rng, 3), y, *rng.choice(SCORES)


def _keeps_the_overhang(trial: Trial) -> bool:
    total, row_x, row_y = trial.got
    starts, stops = (
        range(len(row_y) - len(row_y.lstrip("-")) + 1),
        range(len(row_y.rstrip("-")), len(row_y) + 1),
    )
    trimmed = ((total, row_x[a:b], row_y[a:b]) for a in starts for b in stops)
    return any(not judge_alignment("fit", got, trial.expected, *trial.args) for got in trimmed)


TASK = FunctionTask(
    "fit_align",
    "x, y, match, mismatch, gap",
    fit_cases,
    partial(optimum, "fit"),
    judge=partial(judge_alignment, "fit"),
    mistakes=[
        wrong_ends(FIT, FIT_ADVICE),
        Mistake(
            "zero floor",
            ZERO_FLOOR,
            signs=[FIT.but(floor=True, row=row) for row in ("gaps", "zero")],
        ),
        *fill_mistakes(FIT),
        Mistake(
            "overhang in the rows",
            "The rows include letters of x that overhang. Leave the free ends out of them.",
            signs=[_keeps_the_overhang],
        ),
        *traceback_mistakes("fit"),
    ],
    extremes=extremes.for_pairs(),
    recurrences=[either_way(recurrences.linear, "fit")],
)
