"""Compare and show learners' values without minding their exact types."""

import math
from collections.abc import Iterator, Mapping, Set
from itertools import islice
from numbers import Integral, Real
from typing import Any

import numpy as np

MAX_ITEMS = 1_000_000
MAX_DEPTH = 8


def plain(value: Any, depth: int = 0) -> Any:
    """The same value in built-in types: arrays and iterators as lists, numpy scalars as numbers."""
    if type(value) in (int, str, float, bool):
        return value
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if depth > MAX_DEPTH:
        return value
    if isinstance(value, Real):
        return int(value) if isinstance(value, Integral) else float(value)
    if isinstance(value, Mapping):
        return {plain(key): plain(item, depth + 1) for key, item in value.items()}
    if isinstance(value, Set):
        return {plain(item) for item in value}
    if isinstance(value, tuple):
        return tuple(plain(item, depth + 1) for item in value)
    if type(value) is list and set(map(type, value)) == {int}:  # a table's row, and so common
        return value[:MAX_ITEMS]
    if isinstance(value, list | range | Iterator):
        return [plain(item, depth + 1) for item in islice(value, MAX_ITEMS)]
    return value


def is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def is_list(value: object, length: int | None = None) -> bool:
    return isinstance(value, list | tuple) and length in (None, len(value))


def as_text(value: Any) -> str | None:
    """A string, or a list of single letters joined; None for anything else."""
    if is_list(value) and all(isinstance(item, str) and len(item) == 1 for item in value):
        return "".join(value)
    return value if isinstance(value, str) else None


def same(got: Any, expected: Any) -> bool:
    """Equal, taking lists for tuples and 2.0 for 2. An expected set may come in any order.

    >>> same([2.0, ["A", "C"]], (2, "AC")), same([2, 1], {1, 2}), same("2", 2)
    (True, True, False)
    """
    if isinstance(expected, bool):
        return isinstance(got, int) and got == expected
    if is_number(expected):
        if isinstance(expected, int) and isinstance(got, int):
            return is_number(got) and got == expected
        if isinstance(expected, int) and abs(expected) > 2**53:
            return False  # no float holds it exactly
        return is_number(got) and abs(got) < 1e300 and _close(got, expected) or got == expected
    if isinstance(expected, str):
        return as_text(got) == expected
    if isinstance(expected, dict):
        has_keys = isinstance(got, dict) and got.keys() == expected.keys()
        return has_keys and all(same(got[key], expected[key]) for key in expected)
    if isinstance(expected, set):
        fits = isinstance(got, list | tuple | set) and len(got) == len(expected)
        return fits and all(any(same(item, one) for item in got) for one in expected)
    if is_list(expected):
        return is_list(got, len(expected)) and all(map(same, got, expected))
    return type(got) is type(expected) and bool(got == expected)


def _close(a: float, b: float) -> bool:
    return math.isclose(a, b, rel_tol=1e-12 if isinstance(b, int) else 1e-9, abs_tol=1e-12)


def as_table(value: Any, rows: int, columns: int) -> list[list[Any]] | None:
    """A table of that shape as a list of lists, from rows or from a dictionary keyed by (i, j)."""
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, dict) and len(value) == rows * columns:
        value = [[value.get((i, j)) for j in range(columns)] for i in range(rows)]
    if is_list(value, rows) and all(is_list(row, columns) for row in value):
        return [list(row) for row in plain(value)]
    return None


def first_difference(got: list[list[Any]], expected: list[list[Any]]) -> tuple[int, int] | None:
    """The first cell, row by row, in which two tables of one shape differ."""
    rows = (i for i, row in enumerate(expected) if not _are_equal_ints(got[i], row))
    cells = ((i, j) for i in rows for j in range(len(expected[i])))
    return next(((i, j) for i, j in cells if not same(got[i][j], expected[i][j])), None)


def _are_equal_ints(got: list[Any], expected: list[Any]) -> bool:
    return set(map(type, got)) == {int} and got == expected


def blanks(value: Any) -> int:
    """How many `...` or None are left in an answer."""
    if isinstance(value, dict):
        value = list(value.values())
    return sum(map(blanks, value)) if is_list(value) else int(value is None or value is ...)


def show(value: Any, width: int = 200) -> str:
    """A repr that is short and the same on every run."""
    if isinstance(value, set) and value:
        text = "{" + ", ".join(sorted(show(item) for item in islice(value, width))) + "}"
    elif callable(value):
        text = getattr(value, "__name__", type(value).__name__)
    else:
        try:
            text = repr(value)
        except Exception:
            text = f"<{type(value).__name__}>"
    return text if len(text) <= width else text[: width - 4] + " ..."
