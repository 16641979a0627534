"""Task 10.3. A cut through an intron."""

from functools import cache

from alignlab import data
from alignlab.aligning.table import table
from alignlab.checker.task import AnswerTask, Mistake, Trial, parts
from alignlab.checker.values import is_number, same
from alignlab.labs.lab10_linear_space.crossings import columns_touched, middle_rows
from alignlab.labs.shared.affine import as_affine
from alignlab.labs.shared.alignments import scoring


@cache
def intron_crossing() -> tuple[int, int, set[int]]:
    x, y = data.load("FAU_gene").sequence[1035:1612], data.load("FAU_mrna").sequence[216:332]
    args, i = as_affine(x, y, 2, -3, -12, -1), len(x) // 2
    optima = list(table(x, y, scoring(*args[2:])).alignments())
    apart = sum(middle_rows(i, *args)).max()
    return apart, int(optima[0].score), columns_touched(i, *(a.rows for a in optima))


def _some_of_the_columns(trial: Trial) -> bool:
    columns = trial.got[2]
    return set() < ({columns} if is_number(columns) else set(columns)) < set(trial.expected[2])


TASK = AnswerTask(
    "intron_crossing",
    intron_crossing,
    judge=parts("apart", "joined", "columns"),
    mistakes=[
        Mistake(
            "whole opening refunded",
            "The second opening becomes an extension, which is not free. The refund is e - o.",
            signs=[lambda t: same(t.got[1], t.expected[1] + 1)],
        ),
        Mistake(
            "ties left out",
            "Several columns tie for the best sum, and the list should hold them all.",
            signs=[_some_of_the_columns],
        ),
    ],
)
