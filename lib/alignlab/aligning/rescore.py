"""`rescore`."""

from collections.abc import Sequence

from alignlab.model.alignment import moves_of
from alignlab.model.letters import GAP
from alignlab.model.problem import make_problem
from alignlab.model.scoring import Scoring, checked


def rescore(rows: Sequence[str], scoring: Scoring | None = None) -> float:
    """What two gapped rows earn. Every column counts, and each maximal gap is scored once.

    >>> rescore(("GATCA", "GA-CA"), Scoring(match=1, mismatch=-1, gap=-2))
    2
    """
    scoring = checked(scoring)
    is_pair = isinstance(rows, tuple | list) and len(rows) == 2
    if not is_pair or not all(isinstance(row, str) for row in rows):
        raise ValueError("rescore takes a pair of strings, such as an alignment's .rows.")
    row_x, row_y = rows
    if len(row_x) != len(row_y):
        raise ValueError(
            f"The rows have {len(row_x)} and {len(row_y)} columns. Add gaps to make them equal."
        )
    if (GAP, GAP) in (columns := list(zip(row_x, row_y))):
        position = columns.index((GAP, GAP)) + 1
        raise ValueError(f"Column {position} has a gap in both rows. Remove it.")
    x, y = scoring._alphabet.read(row_x, "x"), scoring._alphabet.read(row_y, "y")
    p = make_problem(x, y, scoring, "global")
    moves = moves_of(columns)
    return p.unscale(p.score_of((0, 0), moves))
