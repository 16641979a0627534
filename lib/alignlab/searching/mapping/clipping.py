"""Clipping: which columns of a fit belong to this place in the genome.

A fit aligns every letter, an adapter's too. Its best stretch surely belongs. An end beyond that
belongs if it loses no more than a few errors would, or if it recovers more than chance allows.
Columns are judged in blastn's points, since under some scorings even unrelated letters gain.
"""

import re
from math import log2

RUNS = re.compile("=+|X+|I+|D+")
MATCH, MISMATCH, GAP_OPEN, GAP_EXTEND = 2, -3, -7, -2
# An end may have this many errors, a gap counting as one, and lose this many points. In a noisy
# read it may have more: the second number, times the share of errors in the best stretch.
ALLOWED_ERRORS, ERRORS_FOR_NOISE = 3, 70
ALLOWED_LOSS, LOSS_FOR_NOISE = 20, 30
TOLERANCE = 1.5  # an end that recovers may lose this much for each letter, and each point regained
BREAK, BREAK_FOR_NOISE = 100, 1000  # a fall of so many points is a stretch from somewhere else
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


def best_stretch(columns: str, extend: float = GAP_EXTEND) -> tuple[float, slice]:
    """The slice of the columns that has the most points, and those points.

    >>> best_stretch("=XX" + "=" * 30 + "X=X")
    (60.0, slice(3, 33, None))
    """
    best = total = 0.0
    start = stop = 0
    stretch = 0, 0
    for run in RUNS.findall(columns):
        stop += len(run)
        total += points(run, extend)
        if total < 0:
            total, start = 0.0, stop
        elif total > best:
            best, stretch = total, (start, stop)
    return best, slice(*stretch)


def unbroken(columns: str) -> slice:
    """The best part between stretches that match nothing, such as a piece that is inverted.

    Good flanks would pay for such a stretch, so it is known by how far the score falls across it.

    >>> unbroken("=" * 60 + "X" * 40 + "=" * 90), unbroken("=" * 60 + "D" * 900 + "=" * 90)
    (slice(100, 190, None), slice(0, 1050, None))
    """
    parts = []
    start = stop = errors = mismatches = 0  # the last, since the peak
    total = peak = floor = 0.0
    for run in RUNS.findall(columns):
        stop += len(run)
        counted = run[:LONG_GAP] if run[0] in "ID" else run
        total += points(counted)
        if run[0] != "=":
            errors += len(counted)
            mismatches += counted.count("X")
        elif total > peak:
            mismatches = 0
            peak, floor = total, total - BREAK - BREAK_FOR_NOISE * errors / (stop - start)
        if floor > 0 and total < floor and mismatches > 2 * LONG_GAP:  # not one gap, in pieces
            parts.append((peak, start, stop))
            start, errors, total, peak, floor = stop, 0, 0, 0, 0
        total = max(total, 0)
    _, start, stop = max([*parts, (peak, start, stop)], key=lambda part: part[0])
    return slice(start, stop)


def belonging(end: str, noise: float, is_whole: bool, extend: float = GAP_EXTEND) -> int:
    """How many columns of an end to keep. They are listed outwards from the best stretch.

    `noise` is the share of errors there, and `is_whole` says that the end is the read's own.

    >>> [belonging(end, 0, True) for end in ("X=X", "XX=XIX=XX", "D" * 20 + "=" * 15)]
    [3, 0, 35]
    """
    allowed = ALLOWED_LOSS + LOSS_FOR_NOISE * noise
    kept = columns = letters = errors = 0
    total = lowest = 0.0  # like `letters` and `errors`, since the last run that was kept
    for run in RUNS.findall(end):
        columns += len(run)
        letters += len(run) * (run[0] != "D")
        total += points(run, extend)
        if run[0] != "=":
            errors += len(run) if run[0] == "X" else 1
            lowest = min(lowest, total)
            continue
        recovery = total - lowest
        is_real = recovery >= MATCH * (log2(columns - kept) + 5)
        if total > 0 or (is_real and -total <= allowed + TOLERANCE * min(letters, recovery)):
            kept, letters, errors, total, lowest = columns, 0, 0, 0, 0
    is_slight = -total <= allowed and errors <= ALLOWED_ERRORS + ERRORS_FOR_NOISE * noise
    return columns if is_whole and is_slight else kept


def clip(columns: str, best: slice, whole: tuple[bool, bool], extend: float) -> slice:
    """The best stretch, with as much of each end as belongs."""
    noise = 1 - identity(columns[best]) + 0.5 / len(columns[best])  # few columns prove little
    before = belonging(columns[: best.start][::-1], noise, whole[0], extend)
    after = belonging(columns[best.stop :], noise, whole[1], extend)
    return slice(best.start - before, best.stop + after)
