"""Task 2.5. Do these genes need gaps?"""

from functools import cache
from itertools import count

from alignlab import data
from alignlab.aligning.align import score
from alignlab.checker.task import AnswerTask, Mistake, parts
from alignlab.labs.lab02_needleman_wunsch.score_table import filled
from alignlab.labs.shared.alignments import scoring


@cache
def gap_threshold() -> tuple[float, int, int]:
    x, y = data.load("HBB_cds").sequence, data.load("HBG1_cds").sequence
    ungapped = sum(1 if a == b else -1 for a, b in zip(x, y))
    gap = next(g for g in count(-1, -1) if score(x, y, scoring(1, -1, g)) == ungapped)
    return ungapped, filled(x, y, 1, -1, -1).count(), gap


TASK = AnswerTask(
    "globin_genes",
    gap_threshold,
    judge=parts("ungapped", "optima", "mildest"),
    mistakes=[
        Mistake(
            "positive gap score",
            "A gap score is a negative number in this course, so give mildest with its sign.",
            signs=[lambda t: t.got[2] > 0],
        )
    ],
)
