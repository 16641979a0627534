"""The tables that the tasks ask for, to compare the learner's own with."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any

from alignlab.checker.recurrence import BEST, Cell, Recurrence, Step

Pair = Callable[[Any, str], tuple[float, str]]  # the score of two letters, and its name
STATES = {
    "M": "ending with a pair",
    "X": "ending with a gap in y",
    "Y": "ending with a gap in x",
}
START = Step(None, 0, "an empty alignment")


def either_way(build: Callable[..., Recurrence], *fixed: Any) -> Callable[..., list[Recurrence]]:
    """A table may be filled for the prefixes of x and y, or for their suffixes."""

    def both(x: str, y: str, *rest: Any) -> list[Recurrence]:
        mirrored = build(*fixed, x[::-1], y[::-1], *rest)
        return [build(*fixed, x, y, *rest), replace(mirrored, backwards=True)]

    return both


def ends(mode: str, m: int, n: int) -> list[Cell]:
    rows = [m] if mode == "global" else range(m + 1)
    return list(product(rows, range(n + 1) if mode == "local" else [n]))


def _may_start(mode: str, i: int, j: int) -> bool:
    return mode == "local" or (j == 0 and (i == 0 or mode == "fit"))


def matching(match: float, mismatch: float) -> Pair:
    return lambda a, b: (match, "match") if a == b else (mismatch, "mismatch")


def one_table(
    mode: str, x: Sequence[Any], y: str, pair: Pair, gap: float, **options: Any
) -> Recurrence:
    def steps(state: str, i: int, j: int) -> list[Step]:
        found = []
        if i and j:
            gain, name = pair(x[i - 1], y[j - 1])
            found.append(Step((BEST, i - 1, j - 1), gain, f"diagonal, {name}"))
        if i and (j or mode == "global"):
            found.append(Step((BEST, i - 1, j), gap, "up, gap"))
        if j and (i or mode != "local"):
            found.append(Step((BEST, i, j - 1), gap, "left, gap"))
        return found + [START] * _may_start(mode, i, j)

    return Recurrence(x, y, steps, ends(mode, len(x), len(y)), **options)


def linear(mode: str, x: str, y: str, match: int, mismatch: int, gap: int) -> Recurrence:
    return one_table(mode, x, y, matching(match, mismatch), gap)


def edits(mode: str, x: str, y: str) -> Recurrence:
    return one_table(mode, x, y, matching(0, 1), 1, pick=min)


def with_steps(base: Recurrence, more: Callable[[str, int, int], list[Step]]) -> Recurrence:
    return replace(base, steps=lambda *node: base.steps(*node) + more(*node))


def three_tables(
    mode: str, x: str, y: str, pair: Pair, gaps: Callable[[str, int], list[tuple[str, int, Any]]]
) -> Recurrence:
    """`gaps(state, room)` gives (state before, letters, score) for each gap that fits."""

    def steps(state: str, i: int, j: int) -> list[Step]:
        if _may_start(mode, i, j):
            return [START] * (state == "M")
        if state == "M":
            if not (i and j):
                return []
            gain, name = pair(x[i - 1], y[j - 1])
            return [Step((last, i - 1, j - 1), gain, f"diagonal, {name}") for last in STATES]
        di, dj, side = (1, 0, "up") if state == "X" else (0, 1, "left")
        return [
            Step((last, i - k * di, j - k * dj), gain, f"{side}, {name}")
            for last, k, (gain, name) in gaps(state, i if di else j)
        ]

    return Recurrence(x, y, steps, ends(mode, len(x), len(y)), states=STATES)


def affine(
    mode: str, x: str, y: str, match: int, mismatch: int, first: int, later: int
) -> Recurrence:
    def gaps(state: str, room: int) -> list[tuple[str, int, Any]]:
        gains = {last: (later, "extend") if last == state else (first, "open") for last in STATES}
        return [(last, 1, gain) for last, gain in gains.items() if room]

    return three_tables(mode, x, y, matching(match, mismatch), gaps)


def general(x: str, y: str, match: int, mismatch: int, gap: Callable[[int], int]) -> Recurrence:
    def gaps(state: str, room: int) -> list[tuple[str, int, Any]]:
        options = product(range(1, room + 1), STATES)
        return [(last, k, (gap(k), f"gap({k})")) for k, last in options if last != state]

    return three_tables("global", x, y, matching(match, mismatch), gaps)


def followed_by(stage: str, build: Callable[..., Recurrence]) -> Callable[..., Recurrence]:
    """For a table whose score is not the task's answer. The stage is "" if it is not known."""
    return lambda *args: replace(build(*args), then=stage)


GLOBAL = partial(linear, "global")
