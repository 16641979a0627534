"""Task 5.1. A fit by hand."""

from functools import partial

from alignlab.aligning.table import table
from alignlab.checker.task import AnswerTask, Mistake
from alignlab.labs.lab05_semiglobal.fit_align import FIT_ADVICE, ZERO_FLOOR
from alignlab.labs.mistakes.recipes import Recipe
from alignlab.labs.shared.alignments import scoring

HAND = "TACAG", "CAT", 1, -1, -2


TASK = AnswerTask(
    "fit_table_by_hand",
    lambda: table(*HAND[:2], scoring(*HAND[2:]), "fit").scores,
    table=HAND[:2],
    mistakes=[
        Mistake(
            "wrong ends free",
            f"The recurrence is right, but the base cases belong to another mode. {FIT_ADVICE}",
            models=[
                partial(Recipe(column=column, row=row).fill, *HAND)
                for column, row in [("gaps", "zero"), ("zero", "zero"), ("gaps", "gaps")]
            ],
        ),
        Mistake(
            "zero floor",
            ZERO_FLOOR,
            models=[
                partial(Recipe(column="zero", row=row, floor=True).fill, *HAND)
                for row in ("gaps", "zero")
            ],
        ),
    ],
)
