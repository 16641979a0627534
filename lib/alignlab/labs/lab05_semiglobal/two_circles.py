"""Task 5.3. Where do the circles start?"""

from functools import cache

from alignlab import data
from alignlab.aligning.align import align
from alignlab.aligning.distance import edit_distance
from alignlab.checker.task import AnswerTask, Mistake, parts
from alignlab.labs.shared.alignments import scoring


@cache
def circles() -> tuple[int, int, int]:
    human, ape = data.load("mito_human").sequence, data.load("mito_orangutan").sequence
    start = align(ape, human[:40], scoring(1, -1, -2), "fit").x_span[0]
    turned = ape[start:] + ape[:start]
    return start, edit_distance(human[:400], ape[:400]), edit_distance(human[:400], turned[:400])


TASK = AnswerTask(
    "two_circles",
    circles,
    judge=parts("start", "before", "after"),
    mistakes=[
        Mistake(
            "index off by one",
            "A printed alignment counts from 1, and start counts from 0, as x_span does.",
            signs=[lambda t: t.got[0] == t.expected[0] + 1],
        )
    ],
)
