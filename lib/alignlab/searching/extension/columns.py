"""The score of each column of an alignment, and the stretch of them with the best total."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from alignlab.searching.codes import CodedScores

Codes = NDArray[np.uint8]


def column_scores(row_x: Codes, row_y: Codes, scores: CodedScores) -> NDArray[np.int64]:
    """The rows are encoded, so a gap is 0."""
    columns = scores.pair[row_x, row_y]
    for row in row_x, row_y:
        gaps = np.flatnonzero(row == 0)  # the last column is a pair, so row[-1] opens a gap too
        columns[gaps] = np.where(row[gaps - 1], scores.gap_open, scores.gap_extend)
    return columns


def best_stretch(columns: NDArray[Any]) -> tuple[Any, int, int]:
    """(total, start, stop), such that neither end of `columns[start:stop]` totals 0 or less.

    >>> best_stretch(np.array([1, -1, 3, -1, 2, -5, 4]))
    (4, 2, 5)
    """
    totals = np.zeros(len(columns) + 1, dtype=columns.dtype)
    columns.cumsum(out=totals[1:])
    stop = int((totals - np.minimum.accumulate(totals)).argmax())
    start = stop - int(totals[stop::-1].argmin())
    return (totals[stop] - totals[start]).item(), start, stop
