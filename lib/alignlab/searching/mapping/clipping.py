"""Clipping: which columns of a fit belong to this place in the genome.

A fit aligns every letter, an adapter's too. Its best stretch surely belongs. An end beyond that
belongs if it loses no more than a few errors would, or if it recovers more than chance allows.
Columns are judged in blastn's points, since under some scorings even unrelated letters gain.
"""

import re
from collections.abc import Sequence
from math import log2

RUNS = re.compile("=+|X+|I+|D+")
MATCH, MISMATCH, GAP_OPEN, GAP_EXTEND = 2, -3, -7, -2
# An end may have this many errors, a gap counting as one, and lose this many points. In a noisy
# read it may have more: the second number, times the share of errors in the best stretch.
ALLOWED_ERRORS, ERRORS_FOR_NOISE = 3, 70
ALLOWED_LOSS, LOSS_FOR_NOISE = 20, 30
UNRELATED_LOSS = 1.5  # for each letter; a fit of unrelated letters loses less than this
LONG_GAP = 10  # a longer gap is one event, and is no more against a read than this many errors
LONG_GAPS = re.compile(f"I{{{LONG_GAP},}}|D{{{LONG_GAP},}}")


def points(run: str, extend: float = GAP_EXTEND) -> float:
    if run[0] in "ID":
        return GAP_OPEN + (len(run) - 1) * extend
    return len(run) * (MATCH if run[0] == "=" else MISMATCH)


def identity(columns: str) -> float:
    """The share of the columns that are matches, with a gap counted as `LONG_GAP` at most."""
    matches, counted = columns.count("="), len(columns)
    if counted - matches > LONG_GAP:
        counted -= sum(len(gap) - LONG_GAP for gap in LONG_GAPS.findall(columns))
    return matches / counted if counted else 0.0


def best_stretch(runs: Sequence[str], extend: float) -> tuple[float, int, int]:
    """The points of the best slice of `runs`, its start and its stop."""
    best, total, start = (0.0, 0, 0), 0.0, 0
    for stop, run in enumerate(runs, 1):
        total += points(run, extend)
        if total < 0:
            total, start = 0, stop
        elif total > best[0]:
            best = total, start, stop
    return best


def belonging(end: Sequence[str], noise: float, is_whole: bool, extend: float) -> int:
    """How many columns of an end to keep. Its runs are listed outwards from the best stretch."""
    allowed = ALLOWED_LOSS + LOSS_FOR_NOISE * noise
    kept = columns = letters = errors = 0
    total = lowest = 0.0  # like `letters` and `errors`, since the last run that was kept
    for run in end:
        columns += len(run)
        letters += len(run) * (run[0] != "D")
        errors += len(run) if run[0] == "X" else run[0] != "="
        total += points(run, extend)
        lowest = min(lowest, total)
        recovered = total - lowest >= MATCH * (log2(columns - kept) + 5)
        if total > 0 or (recovered and -total <= allowed + UNRELATED_LOSS * letters):
            kept, letters, errors, total, lowest = columns, 0, 0, 0, 0
    is_slight = -total <= allowed and errors <= ALLOWED_ERRORS + ERRORS_FOR_NOISE * noise
    return columns if is_whole and is_slight else kept


def clip(
    columns: str, whole: tuple[bool, bool] = (True, True), extend: float = GAP_EXTEND
) -> tuple[float, slice, slice]:
    """The points of the best stretch, its columns, and the columns that belong.

    `whole` says of each side whether the columns reach the end of the read.

    >>> clip("=" * 30 + "X=X")
    (60.0, slice(0, 30, None), slice(0, 33, None))
    >>> clip("=" * 30 + "XX=XIX=XX")
    (60.0, slice(0, 30, None), slice(0, 30, None))
    """
    runs = RUNS.findall(columns)
    evidence, first, last = best_stretch(runs, extend)
    start, stop = sum(map(len, runs[:first])), sum(map(len, runs[:last]))
    noise = 1 - identity(columns[start:stop]) + 0.5 / (stop - start + 1)  # few columns prove little
    before = belonging(runs[:first][::-1], noise, whole[0], extend)
    after = belonging(runs[last:], noise, whole[1], extend)
    return evidence, slice(start, stop), slice(start - before, stop + after)
