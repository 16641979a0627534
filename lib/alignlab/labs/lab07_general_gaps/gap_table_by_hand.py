"""Task 7.1. Whole gaps by hand."""

from itertools import product
from typing import Any

from alignlab.aligning.table import table
from alignlab.checker.task import AnswerTask, Mistake
from alignlab.checker.values import same
from alignlab.labs.shared.alignments import scoring
from alignlab.model.gaps import CodonAware

HAND = "CGTTA", "CA", 2, -1, CodonAware(-1, -1, -3)


def hand_table() -> Any:
    return table(*HAND[:2], scoring(*HAND[2:])).scores


def _neighbours_only() -> Any:
    """The borders and the cell that the lab gives, and lesson 2's recurrence for the rest."""
    x, y, match, mismatch, gap = HAND
    t = hand_table()
    for i, j in product(range(1, len(x) + 1), range(1, len(y) + 1)):
        if (i, j) != (3, 1):
            pair = match if x[i - 1] == y[j - 1] else mismatch
            t[i, j] = max(t[i - 1, j - 1] + pair, t[i - 1, j] + gap(1), t[i, j - 1] + gap(1))
    return t


TASK = AnswerTask(
    "gap_table_by_hand",
    hand_table,
    table=HAND[:2],
    mistakes=[
        Mistake(
            "linear gaps",
            "Each cell has looked only at its three neighbours. A gap of k letters comes from "
            "k cells away, and is scored once.",
            models=[_neighbours_only],
        ),
        Mistake(
            "border scored by the letter",
            "Column 0 adds the score of a one-letter gap for each row. The letters above a "
            "border cell lie opposite one gap, which is scored once, by its whole length.",
            signs=[lambda trial: same(trial.got[2][0], 2 * HAND[4](1))],
        ),
    ],
)
