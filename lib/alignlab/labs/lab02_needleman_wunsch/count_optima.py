"""Task 2.4. How many optima?"""

from collections.abc import Iterator
from dataclasses import replace
from random import Random
from typing import Any

from alignlab.checker.recurrence import Recurrence, Step
from alignlab.checker.task import FunctionTask, Mistake, Trial
from alignlab.checker.values import same
from alignlab.labs.lab02_needleman_wunsch.score_table import (
    EXTREMES,
    PARAMETERS,
    filled,
    prefix_scores,
)
from alignlab.labs.mistakes.recipes import has_table
from alignlab.labs.mistakes.tables import SWAPPED_SHAPE
from alignlab.labs.shared import recurrences
from alignlab.labs.shared.inputs import scored_pairs
from alignlab.labs.shared.recurrences import either_way, followed_by


def count_cases(rng: Random) -> Iterator[tuple]:
    yield from scored_pairs(rng, 20)
    yield "A" * rng.randint(66, 72), "A" * rng.randint(33, 36), 1, -1, -1  # past 64 bits


def _overflows(trial: Trial) -> bool:
    return trial.returned and bool(trial.complaint) == (trial.expected > 2**53)


def _follows_one(trial: Trial) -> bool:
    return same(trial.got, 1) and has_table(trial, prefix_scores(*trial.args).tolist())


def _counts(*args: Any) -> Recurrence:
    scores = recurrences.GLOBAL(*args)

    def steps(state: str, i: int, j: int) -> list[Step]:
        return [step._replace(gain=int(not step.source)) for step in scores.winners((state, i, j))]

    return replace(scores, steps=steps, pick=sum)


TASK = FunctionTask(
    "count_optima",
    PARAMETERS,
    count_cases,
    lambda *args: filled(*args).count(),
    mistakes=[
        Mistake(
            "count overflows",
            "Small counts are right and huge ones are not. Floats and numpy integers have "
            "only 64 bits, while Python's own int grows as needed.",
            signs=[_overflows],
        ),
        Mistake(
            "every path counted",
            "This is the number of all alignments. Only moves that give a cell its score "
            "should pass their count on.",
            models=[lambda x, y, *_: filled(x, y, 0, 0, 0).count()],
        ),
        Mistake(
            "one predecessor only",
            "The scores are right, but the count is always 1. When candidates tie, every one "
            "of them passes its count on, and elif stops at the first.",
            signs=[_follows_one],
        ),
        Mistake(
            "score for count",
            "This is the best score. The task asks how many alignments reach it.",
            models=[lambda *args: filled(*args).score],
        ),
        SWAPPED_SHAPE,
    ],
    extremes=EXTREMES,
    recurrences=[either_way(followed_by("", recurrences.GLOBAL)), either_way(_counts)],
)
