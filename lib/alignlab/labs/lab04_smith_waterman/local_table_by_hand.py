"""Task 4.1. A local table by hand."""

from alignlab.checker.task import AnswerTask, Mistake
from alignlab.labs.lab04_smith_waterman.local_align import NO_FLOOR, local_table
from alignlab.labs.mistakes.recipes import Recipe

HAND = "TGACT", "GATCA", 3, -2, -2


TASK = AnswerTask(
    "local_table_by_hand",
    lambda: local_table(*HAND),
    table=HAND[:2],
    mistakes=[
        Mistake("no zero floor", NO_FLOOR, [lambda: Recipe(column="zero", row="zero").fill(*HAND)])
    ],
)
