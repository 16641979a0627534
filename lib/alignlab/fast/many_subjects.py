"""Smith-Waterman scores of one query against many subjects at once, a numpy row at a time."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

Codes = NDArray[np.uint8]
BATCH = 20_000  # letters at a time, so that a row stays in the processor's cache


def local_scores(
    subjects: Sequence[Codes], query: Codes, pair: NDArray[np.int64], gap_open: int, extend: int
) -> Iterator[int]:
    """The best local score in each subject, where `pair[a, b]` scores its `a` against a `b`."""
    batch, size = [], 0
    for number, subject in enumerate(subjects, 1):
        batch.append(subject)
        size += len(subject) + 1
        if size >= BATCH or number == len(subjects):
            yield from _batch_scores(batch, query, pair, gap_open, extend)
            batch, size = [], 0


def _batch_scores(
    subjects: list[Codes], query: Codes, pair: NDArray[np.int64], gap_open: int, extend: int
) -> list[int]:
    """The subjects lie end to end along the row, each after a border cell that no pair can enter.

    A gap along the row is a running maximum: max over s < t of (H[s] - s * extend), plus
    open + (t - 1) * extend. A cliff in that slope at each border keeps gaps inside their subject.
    """
    sizes = np.array([len(subject) + 1 for subject in subjects])
    borders = np.cumsum(sizes) - sizes
    letters = np.concatenate([part for subject in subjects for part in (_BORDER, subject)])
    cliff = int(np.abs(pair).max()) * (len(query) + 1) - gap_open
    slope = np.repeat(np.arange(len(sizes)), sizes) * cliff - np.arange(len(letters)) * extend
    kind = np.int32 if slope[-1] + 2 * cliff < 2**31 else np.int64
    profile = {b: pair[letters, b].astype(kind) for b in set(query.tolist())}
    for row in profile.values():
        row[borders] = -cliff
    back = (gap_open - extend - slope[1:]).astype(kind)
    slope = slope.astype(kind)

    best, h, m, across, work = np.zeros((5, len(letters)), dtype=kind)
    down, zero = np.full_like(h, gap_open), np.zeros_like(h)
    for b in query.tolist():
        np.add(h[:-1], profile[b][1:], out=m[1:])
        np.maximum(m, zero, out=m)
        np.maximum(best, m, out=best)
        np.maximum(m, down, out=h)
        np.maximum.accumulate(np.add(h, slope, out=work), out=work)
        np.add(work[:-1], back, out=across[1:])
        np.maximum(h, across, out=h)
        np.maximum(m, across, out=work)
        work += gap_open
        down += extend
        np.maximum(down, work, out=down)
    return np.maximum.reduceat(best, borders).tolist()


_BORDER = np.zeros(1, dtype=np.uint8)
