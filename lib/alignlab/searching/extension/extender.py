"""The kernels' caller: it holds the arrays that they work in, and counts their work."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from alignlab.fast import loader, search_filter, search_kernels
from alignlab.fast.search_kernels import NEVER, PADDING, POSITIVE
from alignlab.model.problem import Path
from alignlab.searching.codes import FENCE
from alignlab.searching.defaults import Settings
from alignlab.searching.extension.columns import best_stretch, column_scores
from alignlab.searching.extension.covered import SLACK, Covered, end_of
from alignlab.searching.request import Request
from alignlab.searching.seeding.query_words import Lookups

RING = 2**17  # diagonals in play at once
ROOM = 4096  # for the segments that one call finds
NEAR = 16  # diagonals
REACH = 2000  # letters each way, in which an extension shows whether it joins an earlier one
PLAIN = vars(search_kernels) | vars(search_filter)
_MOVES = bytes.maketrans(b"\0\1\2", b"MXY")

Codes = NDArray[np.uint8]
Segments = NDArray[np.int64]  # a row for each, with `search_filter.FIELDS`
Tick = Callable[[float], None]  # told each further share of a stage that is done


class Extender:
    """Extensions of one strand of a query, `y`, which has a fence at each end."""

    def __init__(self, request: Request, settings: Settings, y: Codes) -> None:
        self.subjects, self.scores, self.counts = request.subjects, request.scores, request.counts
        self.settings, self.is_dna = settings, request.is_dna
        self.x, self.y, self.y_reversed = self.subjects.codes, y, y[::-1].copy()
        self.compiled: Any = None
        pair = self.scores.pair.copy()
        pair[FENCE, :] = pair[:, FENCE] = NEVER
        self.pair = pair.ravel()
        self.gaps = self.scores.gap_open, self.scores.gap_extend
        self.rows = tuple(np.zeros((3, len(y) + 1 + PADDING), dtype=np.int64))
        self.row_start = np.empty(self.subjects.longest + 1, dtype=np.int64)
        self.trace = np.empty(2**20, dtype=np.uint8)
        self.moves = np.empty(self.subjects.longest + len(y), dtype=np.uint8)

    def _run(self, name: str, arrays: tuple[Any, ...], numbers: tuple[int, ...]) -> Any:
        """Call a kernel. Uncompiled, it reads memoryviews, which give plain ints."""
        if self.compiled:
            return getattr(self.compiled, name)(*arrays, *numbers)
        return PLAIN[name](*(array.data for array in arrays), *numbers)

    def _expect(self, cells: int) -> None:
        """Announce work before it starts, so that enough of it gets the kernels compiled."""
        self.compiled = self.compiled or loader.kernels("search", 64, cells)

    def ungapped(self, seeding_y: Codes, words: Lookups, tick: Tick) -> Segments:
        """The segments that score enough for a gapped extension: by subject, then best first."""
        s, span = self.settings, min(map(len, self.settings.patterns))
        seeds_before = np.append(0, np.cumsum(words.stops - words.firsts))[words.first_word]
        self.counts.seeds += int(seeds_before[-1])
        margin = len(self.y) + (s.window or 0)
        ring = max(RING, 1 << (2 * margin).bit_length())
        latest = np.full(ring, -margin - span, dtype=np.int32)
        pending = np.empty(np.diff(seeds_before).max() + 1, dtype=np.int32)
        segments = np.empty((len(pending) + ROOM, 5), dtype=np.int64)
        arrays = self.x, seeding_y, self.pair, words.starts, words.first_word, words.firsts.copy()
        rules = span, s.window or POSITIVE, s.ungapped_drop, s.trigger
        seed_cost = 4 if s.window else 40  # in cells: with a window, few seeds are extended

        found, blocks = [], range(0, len(self.x), ring - margin)
        # Every word is visited once for each block, even if it has no seed there.
        self._expect(seed_cost * int(seeds_before[-1]) + 3 * len(blocks) * len(words.firsts))
        for start in blocks:
            j = 0
            while (first := j) < len(self.y):
                j, count, extensions, cells = self._run(
                    "scan",
                    (*arrays, words.stops, latest, pending, segments.ravel()),
                    (start + blocks.step, first, *rules),
                )
                found.append(segments[:count].copy())
                self.counts.ungapped += extensions
                self.counts.cells += cells
                tick((j - first) / len(self.y) / len(blocks))
        return self._in_order(np.concatenate(found))

    def _in_order(self, found: Segments) -> Segments:
        offsets, (score, i, j, length, anchor) = self.subjects.offset_array, found.T
        number = np.searchsorted(offsets, i, "right") - 1
        rows = np.column_stack([found, offsets[number], offsets[number + 1] - 1])
        return rows[np.lexsort((anchor, length, j, i, -score, number))]

    def gapped(self, segments: Segments, tick: Tick) -> Iterator[Path]:
        """The full extension of each segment that is promising, and not inside an earlier one.

        In DNA, a segment far off the earlier one's path is another copy, and so is extended.
        One that is only a few letters off is the same short repeat, shifted.
        """
        self._expect(self._likely_cells(segments))
        covered, number = Covered(len(self.x)), 0
        inside = (SLACK, NEAR) if self.is_dna else (0, POSITIVE)
        rules = *inside, *self.gaps, self.settings.first_drop, self.settings.promising
        arrays = self.x, self.y, self.y_reversed, self.pair, *self.rows, self.trace[:0].copy()
        while (first := number) < len(segments):
            number, is_promising, extensions, cells = self._run(
                "next_promising",
                (*arrays, self.row_start, segments.ravel(), *covered.arrays()),
                (first, *rules),
            )
            self.counts.gapped += extensions
            self.counts.cells += cells
            if is_promising:
                _, i, j, _, anchor, start, stop = segments[number].tolist()
                if path := self._new_path(covered, i + anchor, j + anchor, start, stop):
                    covered.add(path := self._trimmed(path))
                    yield path
                number += 1
            tick((number - first) / len(segments))

    def _new_path(self, covered: Covered, i: int, j: int, start: int, stop: int) -> Path | None:
        """The extension, or None if it runs into a long earlier one, which it would only repeat."""
        if covered.longest > 4 * REACH and covered.holds(i, j, POSITIVE):
            trial = self._traced(i, j, max(start, i - REACH), min(stop, i + REACH))
            if len(trial.moves) < REACH // 2:  # it ended by itself
                return trial
            i_stop, j_stop = end_of(trial)
            if covered.holds(*trial.start, 0) or covered.holds(i_stop - 1, j_stop - 1, 0):
                return None
        return self._traced(i, j, start, stop)

    def _likely_cells(self, segments: Segments) -> int:
        """A segment may grow until a sequence ends, in a band as wide as two long gaps."""
        width = 2 * self.settings.final_drop // max(1, -self.scores.gap_extend) + 1
        longest = min(len(self.y), self.subjects.longest) if len(segments) else 0
        return (int(segments[:, 3].sum()) + longest) * min(width, len(self.y))

    def _traced(self, i: int, j: int, start: int, stop: int) -> Path:
        """The extension of the pair (i, j), in the subject `x[start:stop]`."""
        left, up, back, before = self._half(i, -1, i - start, self.y_reversed[-1 - j : -1])
        right, _, _, after = self._half(i, 1, stop - 1 - i, self.y[j:-1])
        self.counts.cells += 1
        score = left + int(self.scores.pair[self.x[i], self.y[j]]) + right
        return Path(score, (i - up, j - back), before + "M" + after[::-1])

    def _half(self, i: int, step: int, rows: int, y: Codes) -> tuple[int, int, int, str]:
        """One direction's score, its rows and columns, and its moves back to the pair."""
        while True:
            score, r, c, cells, needed = self._run(
                "extend",
                (self.x, y, self.pair, *self.rows, self.trace, self.row_start),
                (i, step, rows, *self.gaps, self.settings.final_drop),
            )
            if needed <= len(self.trace):
                break
            self.trace = np.empty(needed, dtype=np.uint8)
        self.counts.cells += cells
        count = self._run("trace_back", (self.trace, self.row_start, self.moves), (r, c))
        return score, r, c, self.moves[:count].tobytes().translate(_MOVES).decode("ascii")

    def _trimmed(self, path: Path) -> Path:
        """The best stretch of `path`. An anchor off the true alignment can leave an end that
        scores 0 or less, which a local alignment never has."""
        (i, j), moves = path.start, np.frombuffer(path.moves.encode("ascii"), dtype=np.uint8)
        rows = _row(self.x[i:], moves != ord("Y")), _row(self.y[j:], moves != ord("X"))
        score, first, stop = best_stretch(column_scores(*rows, self.scores))
        cut = path.moves[:first]
        start = i + first - cut.count("Y"), j + first - cut.count("X")
        return Path(score, start, path.moves[first:stop])


def _row(letters: Codes, has_letter: NDArray[np.bool_]) -> Codes:
    row = np.zeros(len(has_letter), dtype=np.uint8)
    row[has_letter] = letters[: np.count_nonzero(has_letter)]
    return row
