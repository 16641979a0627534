"""Task 1.1. A table by hand."""

from alignlab.checker.task import AnswerTask, Mistake
from alignlab.labs.lab01_edit_distance.cost_table import cost_table

HAND = "CATGA", "ATCG"


TASK = AnswerTask(
    "distance_by_hand",
    lambda: cost_table(*HAND, 1, 1, 1),
    table=HAND,
    mistakes=[
        Mistake(
            "matches are charged",
            "Every diagonal step costs 1 in your table. A pair of equal letters needs no edit.",
            models=[lambda: [[max(i, j) for j in range(5)] for i in range(6)]],
        ),
        Mistake(
            "no substitutions",
            "Your table allows only insertions and deletions. Replacing a letter is one edit.",
            models=[lambda: cost_table(*HAND, 2, 2, 1)],
        ),
    ],
)
