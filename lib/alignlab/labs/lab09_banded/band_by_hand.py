"""Task 9.1. A band by hand."""

from functools import partial
from math import inf

from alignlab.checker.task import AnswerTask, Mistake
from alignlab.labs.lab09_banded.band_tasks import ZERO_OUTSIDE
from alignlab.labs.shared.bands import band, fill

HAND = "TGACT", "ACTCA"


def hand_table(k: int = 1, outside: float = -inf) -> list[list[float]]:
    """Band 1 of the table, from a fill of band k."""
    rows = fill(*HAND, band(*HAND, k), (2, -1, -1), outside)
    return [[row[j] if abs(i - j) <= 1 else -inf for j in range(6)] for i, row in enumerate(rows)]


TASK = AnswerTask(
    "band_by_hand",
    hand_table,
    table=HAND,
    mistakes=[
        Mistake(*ZERO_OUTSIDE, models=[partial(hand_table, outside=0)]),
        Mistake(
            "band ignored",
            "These numbers come from the full table. A path must stay in the band all the way.",
            models=[partial(hand_table, 5)],
        ),
    ],
)
