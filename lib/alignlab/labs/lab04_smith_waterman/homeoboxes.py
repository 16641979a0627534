"""Task 4.4. Who has a homeobox?"""

from functools import cache

from alignlab import data
from alignlab.aligning.align import align
from alignlab.checker.task import AnswerTask, Mistake, parts
from alignlab.checker.values import is_list
from alignlab.model.scoring import Scoring


@cache
def homeoboxes() -> tuple[set[str], set[str], int]:
    box, blosum = data.load("PAX6_HUMAN").sequence[209:269], Scoring(matrix="BLOSUM62", gap=-8)
    found = {name: align(box, data.load(name), blosum, "local") for name in data.names("pax")}
    whole = {name for name in found if found[name].score >= 150}
    part = {name for name in found if found[name].score >= 50} - whole
    return whole, part, len(range(*found["PAX2_HUMAN"].x_span))


TASK = AnswerTask(
    "homeoboxes",
    homeoboxes,
    judge=parts("whole", "partial", "covered"),
    mistakes=[
        Mistake(
            "span for length",
            "covered is one number: how many letters the span holds.",
            signs=[lambda t: is_list(t.got[2], 2)],
        ),
        Mistake(
            "index off by one",
            "A span is like a slice: its stop is the first position after the alignment.",
            signs=[lambda t: t.got[2] == t.expected[2] + 1],
        ),
    ],
)
