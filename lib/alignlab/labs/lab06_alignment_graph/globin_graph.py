"""Task 6.4. How much of a real alignment is certain?"""

from functools import cache

from alignlab import data
from alignlab.aligning.table import table
from alignlab.checker.task import AnswerTask, Mistake, parts
from alignlab.model.scoring import Scoring


@cache
def globin_graph() -> tuple[int, int, int, int]:
    t = table(data.load("HBA_HUMAN"), data.load("MYG_MOUSE"), Scoring(matrix="BLOSUM62", gap=-8))
    paths = [set(alignment.path) for alignment in t.alignments()]
    m, n = len(t.x), len(t.y)
    return t.scores.size, 3 * m * n + m + n, len(set.union(*paths)), len(set.intersection(*paths))


TASK = AnswerTask(
    "globin_graph",
    globin_graph,
    judge=parts("nodes", "edges", "on_some", "on_all"),
    mistakes=[
        Mistake(
            "source and sink counted",
            "The task leaves out the source, the sink and their two edges.",
            signs=[lambda t: any(a == b + 2 for a, b in zip(t.got, t.expected))],
        )
    ],
)
