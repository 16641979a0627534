"""The kernels' callers: they hold the arrays that the kernels work in."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from alignlab.fast import loader, search_kernels
from alignlab.fast.search_kernels import NEVER, POSITIVE
from alignlab.model.problem import Path
from alignlab.searching.codes import FENCE, CodedScores
from alignlab.searching.database import Subjects
from alignlab.searching.hits import Counts
from alignlab.searching.seeding.query_words import Lookups

RING = 2**17  # diagonals in play at once
_MOVES = bytes.maketrans(b"\0\1\2", b"MXY")


class Box(NamedTuple):
    """A score, and the spans in the database's and the query's codes that earned it."""

    score: int
    i: int
    j: int
    i_stop: int
    j_stop: int


class Extender:
    """Extensions of one strand of a query, `y`, which has a fence at each end."""

    def __init__(
        self, subjects: Subjects, y: NDArray[np.uint8], scores: CodedScores, counts: Counts
    ) -> None:
        self.subjects, self.scores, self.counts = subjects, scores, counts
        self.x, self.y, self.y_reversed = subjects.codes, y, y[::-1].copy()
        self.compiled: Any = None
        pair = scores.pair.copy()
        pair[FENCE, :] = pair[:, FENCE] = NEVER
        self.pair = pair.ravel()
        self.rows = tuple(np.empty((2, len(y) + 1), dtype=np.int64))
        self.row_start = np.empty(subjects.longest + 1, dtype=np.int64)
        self.trace = np.empty(2**18, dtype=np.uint8)
        self.moves = np.empty(subjects.longest + len(y), dtype=np.uint8)

    def _run(self, name: str, arrays: tuple[Any, ...], numbers: tuple[int, ...]) -> Any:
        """Call a kernel. Uncompiled, it reads memoryviews, which give plain ints."""
        if self.compiled:
            return getattr(self.compiled, name)(*arrays, *numbers)
        return getattr(search_kernels, name)(*(array.data for array in arrays), *numbers)

    def _expect(self, cells: int) -> None:
        """Announce work, so that the kernels are compiled once there is enough of it."""
        self.compiled = self.compiled or loader.kernels("search", 64, cells)

    def ungapped(
        self,
        seeding_y: NDArray[np.uint8],
        words: Lookups,
        span: int,
        window: int | None,
        x_drop: int,
        trigger: int,
    ) -> list[tuple[Box, int]]:
        """Each segment that scores `trigger`, best first, with the offset of its anchor.

        With a `window`, a seed is extended only if another lies that near on its diagonal.
        """
        self._expect(4 * int(np.sum(words.stops - words.firsts)) + len(self.y))
        margin = len(self.y) + (window or 0)
        ring, room = max(RING, 1 << (2 * margin).bit_length()), 4096
        while True:
            latest = np.full(ring, -margin - span, dtype=np.int32)
            pending = np.empty(ring - margin, dtype=np.int32)
            segments = np.empty((room, 5), dtype=np.int64)
            found, extensions, cells = self._run(
                "scan",
                (self.x, seeding_y, self.pair, words.starts, words.first_word, words.firsts.copy())
                + (words.stops, latest, pending, segments.ravel()),
                (span, window or POSITIVE, x_drop, trigger),
            )
            if found <= room:
                break
            room = found
        self.counts.ungapped += extensions
        self.counts.cells += cells
        rows = sorted(segments[:found].tolist(), key=lambda row: (-row[0], row))
        return [(Box(score, i, j, i + n, j + n), anchor) for score, i, j, n, anchor in rows]

    def gapped(self, i: int, j: int, x_drop: int) -> int:
        """The score of the gapped extension of the pair (i, j)."""
        left, right = (self._half(i, j, step, x_drop, self.trace[:0])[0] for step in (-1, 1))
        return left + self._anchor_score(i, j) + right

    def _anchor_score(self, i: int, j: int) -> int:
        self.counts.cells += 1
        return int(self.scores.pair[self.x[i], self.y[j]])

    def traced(self, i: int, j: int, x_drop: int) -> Path:
        """The same extension, with its moves."""
        left, up, back, before = self._traced_half(i, j, -1, x_drop)
        right, _, _, after = self._traced_half(i, j, 1, x_drop)
        score = left + self._anchor_score(i, j) + right
        return Path(score, (i - up, j - back), before + "M" + after[::-1])

    def _traced_half(self, i: int, j: int, step: int, x_drop: int) -> tuple[int, int, int, str]:
        cells = self.counts.cells
        score, r, c, needed = self._half(i, j, step, x_drop, self.trace)
        if needed > len(self.trace):
            self.trace, self.counts.cells = np.empty(needed, dtype=np.uint8), cells
            self._half(i, j, step, x_drop, self.trace)
        count = self._run("trace_back", (self.trace, self.row_start, self.moves), (r, c))
        return score, r, c, self.moves[:count].tobytes().translate(_MOVES).decode("ascii")

    def _half(
        self, i: int, j: int, step: int, x_drop: int, trace: NDArray[np.uint8]
    ) -> tuple[int, int, int, int]:
        offsets, number = self.subjects.offsets, self.subjects.owner(i)
        if step > 0:
            rows, y = offsets[number + 1] - 2 - i, self.y[j:-1]
        else:
            rows, y = i - offsets[number], self.y_reversed[-1 - j : -1]
        score, r, c, cells, needed = self._run(
            "extend",
            (self.x, y, self.pair, *self.rows, trace, self.row_start),
            (i, step, rows, self.scores.gap_open, self.scores.gap_extend, x_drop),
        )
        self.counts.cells += cells
        self._expect(cells)
        return score, r, c, needed

    def trimmed(self, path: Path) -> Path:
        """The best stretch of `path`. An anchor off the true alignment can leave an end that
        scores 0 or less, which a local alignment never has."""
        moves = np.frombuffer(path.moves.encode("ascii"), dtype=np.uint8)
        i = path.start[0] - 1 + np.cumsum(moves != ord("Y"))
        j = path.start[1] - 1 + np.cumsum(moves != ord("X"))
        gaps = np.full(len(moves), self.scores.gap_open)
        gaps[1:][moves[1:] == moves[:-1]] = self.scores.gap_extend
        totals = np.zeros(len(moves) + 1, dtype=np.int64)
        columns = np.where(moves == ord("M"), self.scores.pair[self.x[i], self.y[j]], gaps)
        np.cumsum(columns, out=totals[1:])
        stop = int(np.argmax(totals - np.minimum.accumulate(totals)))
        first = stop - int(np.argmin(totals[stop::-1]))
        start = int(i[first]), int(j[first])
        return Path(int(totals[stop] - totals[first]), start, path.moves[first:stop])
