"""Task 2.2. The table."""

from functools import partial
from typing import Any

from alignlab.aligning.table import Table, table
from alignlab.checker.task import FunctionTask
from alignlab.labs.mistakes.recipes import Recipe
from alignlab.labs.mistakes.tables import global_mistakes
from alignlab.labs.shared import extremes, recurrences
from alignlab.labs.shared.alignments import scoring
from alignlab.labs.shared.inputs import scored_pairs

EXTREMES = extremes.for_pairs(zero_is_optional=True)
PARAMETERS = "x, y, match, mismatch, gap"


def filled(x: str, y: str, *scores: int) -> Table:
    return table(x, y, scoring(*scores))


def prefix_scores(x: str, y: str, *scores: int) -> Any:
    return filled(x, y, *scores).scores


TASK = FunctionTask(
    "score_table",
    PARAMETERS,
    partial(scored_pairs, longest=14),
    prefix_scores,
    table=True,
    mistakes=global_mistakes(Recipe()),
    extremes=EXTREMES,
    recurrences=[lambda *args: [recurrences.GLOBAL(*args)]],
)
