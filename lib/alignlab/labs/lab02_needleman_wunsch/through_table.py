"""Task 2.6. Stretch: the best alignment through each cell."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from random import Random
from typing import Any

from alignlab.checker.recurrence import Recurrence
from alignlab.checker.task import FunctionTask, Mistake
from alignlab.labs.lab02_needleman_wunsch.score_table import EXTREMES, PARAMETERS, prefix_scores
from alignlab.labs.mistakes.tables import SWAPPED_SHAPE
from alignlab.labs.shared import recurrences
from alignlab.labs.shared.inputs import dna, mutated, scored_pairs
from alignlab.labs.shared.recurrences import either_way


def suffix_scores(x: str, y: str, *scores: int) -> Any:
    return prefix_scores(x[::-1], y[::-1], *scores)[::-1, ::-1]


def through_cases(rng: Random) -> Iterator[tuple]:
    yield from scored_pairs(rng, 12)
    x = dna(rng, 50)
    yield x, mutated(rng, x, 10), 1, -1, -2


def _half(backwards: bool, *args: Any) -> list[Recurrence]:
    """The table of prefixes or of suffixes. Every cell of each goes into the answer."""
    table = either_way(recurrences.GLOBAL)(*args)[backwards]
    return [replace(table, ends=table.cells, then="result")]


TASK = FunctionTask(
    "through_table",
    PARAMETERS,
    through_cases,
    lambda *args: prefix_scores(*args) + suffix_scores(*args),
    table=True,
    mistakes=[
        Mistake(
            "half of the path",
            "Each cell scores the path on one side of it only. An alignment through the cell "
            "has a part before it and a part after it.",
            models=[prefix_scores, suffix_scores],
        ),
        Mistake(
            "second table not turned round",
            "The two tables are added cell for cell, but the table of the reversed sequences "
            "counts its rows and columns from the other end.",
            models=[
                lambda *args, i=i, j=j: prefix_scores(*args) + suffix_scores(*args)[::i, ::j]
                for i, j in [(-1, -1), (1, -1), (-1, 1)]
            ],
        ),
        SWAPPED_SHAPE,
    ],
    slow=(1 / 4, "Two tables are enough for all the cells together."),
    extremes=EXTREMES,
    recurrences=[partial(_half, False), partial(_half, True)],
)
