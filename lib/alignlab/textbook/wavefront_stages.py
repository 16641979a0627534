"""The wavefront algorithm a stage at a time, so that most wavefronts can be forgotten.

The last few wavefronts are all that is needed to go on, so they serve as a checkpoint. A traceback
computes again those between a checkpoint and its own point. That is little work, because only a
narrow cone of diagonals can lead to one point.
"""

from typing import Any, NamedTuple

from alignlab.textbook import wavefront
from alignlab.textbook.wavefront import NOWHERE, Penalties, Point, Wavefronts


class Checkpoint(NamedTuple):
    s: int
    fronts: Any  # wavefront s, and those before it that are still needed
    furthest: int  # the greatest row in them
    is_at_corner: bool


def diagonals(costs: Penalties, s: int, goal: Point | None) -> range:
    """Those that wavefront s can reach, and from which a gap can still get to `goal`."""
    lowest, highest = -costs.reach(s), costs.reach(s)
    if goal is not None:
        spare = (goal.s - s) // costs.extend
        lowest, highest = max(lowest, goal.k - spare), min(highest, goal.k + spare)
    return range(lowest, highest + 1)


class Stages:
    """The wavefronts of one pair of sequences."""

    BYTES_PER_POINT = 80  # an entry of a dictionary, and its numbers

    def __init__(self, x: str, y: str, costs: Penalties) -> None:
        self.x, self.y, self.costs = x, y, costs

    def start(self) -> Checkpoint:
        return self._checkpoint(0, wavefront.first_wavefronts(self.x, self.y))

    def advance(self, start: Checkpoint, stop: int, goal: Point | None = None) -> Checkpoint:
        """Go on to wavefront `stop`, or to the last corner if that comes first."""
        fronts = dict(start.fronts)
        for s in range(start.s + 1, stop + 1):
            self._add(fronts, s, goal)
            fronts.pop(s - self.costs.memory - 1, None)
            if wavefront.is_at_corner(self.x, self.y, fronts[s]):
                break
        return self._checkpoint(s, fronts)

    def trace(self, start: Checkpoint, point: Point) -> tuple[Point, str]:
        """Go back from `point` as far as the checkpoint, keeping all the wavefronts between."""
        fronts = dict(start.fronts)
        for s in range(start.s + 1, point.s + 1):
            self._add(fronts, s, point)
        return wavefront.trace(self.costs, fronts, point, start.s)

    def _add(self, fronts: Wavefronts, s: int, goal: Point | None) -> None:
        wanted = diagonals(self.costs, s, goal)
        fronts[s] = wavefront.next_wavefront(self.x, self.y, self.costs, fronts, s, wanted)

    def _checkpoint(self, s: int, fronts: Wavefronts) -> Checkpoint:
        furthest = max(max(front.M.values(), default=NOWHERE) for front in fronts.values())
        return Checkpoint(s, fronts, furthest, wavefront.is_at_corner(self.x, self.y, fronts[s]))
