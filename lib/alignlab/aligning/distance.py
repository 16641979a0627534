"""`edit_distance` and `lcs`."""

from functools import cache

from alignlab.aligning import engine
from alignlab.aligning.align import align
from alignlab.model.letters import GAP, read_pair
from alignlab.model.scoring import Scoring


def edit_distance(x: object, y: object, *, case_sensitive: bool = False) -> int:
    """The fewest substitutions, insertions and deletions that turn `x` into `y`.

    >>> edit_distance("GATTACA", "GCATCA")
    3
    """
    return engine.edit_distance(*_scored_letters(x, y, case_sensitive))


def lcs(x: object, y: object, *, case_sensitive: bool = False) -> str:
    """A longest common subsequence, in the letters of `x` as typed.

    >>> lcs("GATTACA", "TTGCA")
    'TTCA'
    """
    rows = align(x, y, _scoring(bool(case_sensitive))).rows
    return "".join(a for a, b in zip(*rows) if GAP not in (a, b))


def _scored_letters(x: object, y: object, case_sensitive: bool) -> tuple[str, str]:
    first, second = read_pair(x, y, _scoring(bool(case_sensitive))._alphabet)
    return first.scored, second.scored


@cache
def _scoring(case_sensitive: bool) -> Scoring:
    """When gaps are free no mismatch is worth having, so the score counts the shared letters."""
    return Scoring(1, -1, 0, case_sensitive=case_sensitive)
