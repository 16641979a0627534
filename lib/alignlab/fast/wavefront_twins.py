"""The twin of `textbook.wavefront_stages`: it lays out the arrays that the kernels fill."""

import numpy as np

from alignlab.fast import wavefront_kernels as kernels
from alignlab.fast.job import code_points
from alignlab.fast.lanes import LANES
from alignlab.textbook.wavefront import NOWHERE, Penalties, Point
from alignlab.textbook.wavefront_stages import Checkpoint

NOTHING_YET = Checkpoint(-1, (np.empty((0, 0), np.int32), (0, 0, 0)), NOWHERE, False)
NO_GOAL = Point(2**62, "M", 0, 0)  # so far ahead that every diagonal can get there


class Stages:
    """The wavefronts of one pair of sequences."""

    BYTES_PER_POINT = 4

    def __init__(self, x: str, y: str, costs: Penalties) -> None:
        is_ascii = x.isascii() and y.isascii()
        self.x, self.y = _padded(x, is_ascii, -1), _padded(y, is_ascii, -2)
        self.costs = costs

    def start(self) -> Checkpoint:
        return self.advance(NOTHING_YET, 0)

    def advance(self, start: Checkpoint, stop: int, goal: Point | None = None) -> Checkpoint:
        s, is_at_corner, fronts, layout = self._fill(start, stop, goal or NO_GOAL, 1)
        return Checkpoint(s, (fronts, layout), int(fronts[: layout[1]].max()), is_at_corner)

    def trace(self, start: Checkpoint, point: Point) -> tuple[Point, str]:
        _, _, fronts, layout = self._fill(start, point.s, point, point.s - start.s + 1)
        # Each move goes up a row, or else lowers the penalty.
        moves = np.full(point.i + point.s - start.s, kernels.M, np.uint8)
        end = point.s, ord(point.state), point.k, point.i
        s, state, k, i, place = kernels.trace(self.costs[:3], fronts, layout, end, start.s, moves)
        return Point(s, chr(state), k, i), str(moves[place:].data, "ascii")

    def _fill(
        self, start: Checkpoint, stop: int, goal: Point, kept: int
    ) -> tuple[int, bool, np.ndarray, kernels.Layout]:
        """Go on in a new array, with room for `kept` wavefronts and those that they come from."""
        costs = self.costs
        reach, spare = costs.reach(stop), (goal.s - start.s) // costs.extend
        first, last = max(-reach, goal.k - spare) - 1, min(reach, goal.k + spare) + LANES
        depth = costs.memory + kept
        gap_depth = 0 if costs.open == costs.extend else costs.extend + kept
        fronts = np.full((depth + 2 * gap_depth, last - first + 1), NOWHERE, np.int32)
        layout = first, depth, gap_depth
        s, is_at_corner = kernels.advance(
            self.x, self.y, costs[:3], *start.fronts, fronts, layout, start.s, stop, goal.s, goal.k
        )
        return s, is_at_corner, fronts, layout


def _padded(text: str, is_ascii: bool, filler: int) -> np.ndarray:
    """The letters, and then a filler that is no letter, so that a slide stops by itself."""
    letters = np.frombuffer(text.encode(), np.int8) if is_ascii else code_points(text)
    padded = np.empty(len(letters) + kernels.WORD, letters.dtype)
    padded[: len(letters)], padded[len(letters) :] = letters, filler
    return padded


def rehearse(work: str, bits: int) -> None:
    """Run both kernels, on letters of this many bits, so that no later call waits or fails."""
    stages = Stages("A", "C" if bits == 8 else "\N{GREEK CAPITAL LETTER OMEGA}", Penalties(1, 1, 1))
    stages.trace(stages.start(), Point(1, "M", 0, 1))
