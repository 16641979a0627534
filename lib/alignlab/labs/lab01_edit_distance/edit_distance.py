"""Task 1.2. The algorithm."""

from itertools import zip_longest

from alignlab.aligning.distance import edit_distance, lcs
from alignlab.checker.task import FunctionTask, Mistake
from alignlab.labs.mistakes.recipes import Recipe
from alignlab.labs.mistakes.tables import global_mistakes
from alignlab.labs.shared import extremes, recurrences
from alignlab.labs.shared.inputs import pairs
from alignlab.labs.shared.recurrences import either_way

UNIT = Recipe(lambda x, y: (x, y, lambda a, b: -(a != b), -1), costs=True)


def _adds_last(x: str, y: str) -> int:
    """The distance as it comes out if a cell adds one amount to its smallest neighbour."""
    row = list(range(len(y) + 1))
    for i, a in enumerate(x, 1):
        above, row = row, [i]
        for j, b in enumerate(y, 1):
            row.append(min(above[j - 1], above[j], row[-1]) + (a != b))
    return row[-1]


TASK = FunctionTask(
    "edit_distance",
    "x, y",
    pairs,
    edit_distance,
    mistakes=[
        *global_mistakes(UNIT),
        Mistake(
            "no substitutions",
            "Replacing a letter counts as two edits, a deletion and an insertion. It is one.",
            models=[lambda x, y: len(x) + len(y) - 2 * len(lcs(x, y))],
        ),
        Mistake(
            "matches are charged",
            "A pair of equal letters costs 1 here, but it needs no edit. Only different "
            "letters add 1 on the diagonal.",
            signs=[
                UNIT.but(scores=lambda x, y: (x, y, lambda a, b: -1, -1)),
                UNIT.but(scores=lambda x, y: (x, y, lambda a, b: -(a == b), -1)),
            ],
        ),
        Mistake(
            "adding after comparing",
            "A cell takes its smallest neighbour and then adds, so a gap is free beside equal "
            "letters. Each neighbour has its own amount: add first, then compare.",
            models=[_adds_last],
        ),
        Mistake(
            "letter against letter",
            "It compares the strings position by position, so one missing letter puts all "
            "the rest out of step. An insertion or a deletion may happen anywhere.",
            models=[
                lambda x, y: sum(a != b for a, b in zip(x, y)),
                lambda x, y: sum(a != b for a, b in zip_longest(x, y)),
            ],
        ),
    ],
    extremes=extremes.FOR_DISTANCES,
    recurrences=[either_way(recurrences.edits, "global")],
)
