"""Judge (score, row_x, row_y) by rescoring, so that every optimal alignment is accepted."""

from functools import lru_cache
from typing import Any

from alignlab.aligning.align import align
from alignlab.aligning.rescore import rescore
from alignlab.checker.values import as_text, is_list, is_number, same, show
from alignlab.model.scoring import Scoring

scoring = lru_cache(maxsize=256)(Scoring)

WHOLE = {"global": "xy", "fit": "y", "local": ""}  # the sequences that the rows must cover


def optimum(mode: str, x: str, y: str, *scores: Any) -> tuple[float, str, str]:
    best = align(x, y, scoring(*scores), mode)
    return (best.score, *best.rows)


def letters(row: str) -> str:
    return row.replace("-", "")


def unpacked(got: Any) -> tuple[float, str, str]:
    """(score, row_x, row_y), with rows as strings. Raises ValueError for anything else."""
    if is_list(got, 3) and is_number(got[0]):
        row_x, row_y = as_text(got[1]), as_text(got[2])
        if row_x is not None and row_y is not None:
            return got[0], row_x, row_y
    raise ValueError("The answer should be (score, row_x, row_y): a number and two strings.")


def judge_alignment(mode: str, got: Any, expected: Any, x: str, y: str, *scores: Any) -> str | None:
    """`scores` are the arguments of `Scoring`: match, mismatch and a gap score or model."""
    try:
        score, row_x, row_y = unpacked(got)
    except ValueError as error:
        return str(error)
    if not same(score, expected[0]):
        return f"The best score is {expected[0]}, not {show(score)}."
    if complaint := judge_rows(mode, row_x, row_y, x, y):
        return f"The score is right, but {complaint}"
    earned = rescore((row_x, row_y), scoring(*scores))
    if not same(earned, score):
        return f"The score is right, but the rows earn {earned}, so they are not an optimum."
    return None


def judge_rows(mode: str, row_x: str, row_y: str, x: str, y: str) -> str | None:
    if len(row_x) != len(row_y):
        return f"the rows have {len(row_x)} and {len(row_y)} columns."
    if ("-", "-") in zip(row_x, row_y):
        return "one column has a gap in both rows."
    for name, row, sequence in ("x", row_x, x), ("y", row_y, y):
        spelt = f"without its gaps row_{name} spells {show(letters(row), 50)}"
        if name in WHOLE[mode] and letters(row) != sequence:
            return f"{spelt}, which is not {name}."
        if letters(row) not in sequence:
            return f"{spelt}, which is not a substring of {name}."
    return None
