"""What the tasks that return an affine alignment share."""

from typing import Any

from alignlab.checker.task import Args
from alignlab.labs.shared.alignments import judge_alignment, optimum
from alignlab.model.gaps import Affine

AFFINE_PARAMETERS = "x, y, match, mismatch, gap_open, gap_extend"
AFFINE_SCORES = [
    (2, -1, -4, -1),
    (1, -1, -3, -1),
    (3, -3, -5, -2),
    (5, -4, -8, -1),
    (1, -9, -2, -1),
]


def as_affine(x: str, y: str, match: int, mismatch: int, *gaps: int) -> Args:
    return x, y, match, mismatch, Affine(*gaps)


def affine_optimum(*args: Any) -> tuple[float, str, str]:
    return optimum("global", *as_affine(*args))


def judge_affine(got: Any, expected: Any, *args: Any) -> str | None:
    return judge_alignment("global", got, expected, *as_affine(*args))
