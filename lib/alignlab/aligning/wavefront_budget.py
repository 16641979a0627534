"""What the wavefronts will cost, and when to give them up for the table.

Work is counted in points, one for each diagonal of each wavefront. Nothing here reads a clock, so
the choice, and with it the alignment, is the same on every run, with numba or without.
"""

import math
from typing import NamedTuple

from alignlab.aligning import limits
from alignlab.textbook.wavefront import Penalties
from alignlab.textbook.wavefront_stages import Checkpoint

PATIENCE = 0.01  # the share of the budget that is spent before a forecast is believed
STEP_POINTS = 32  # the cost of a wavefront, however narrow
SHORT_STAGE = 128  # wavefronts; a traceback keeps this many at once
POINTS_PER_STAGE = 2**25  # about a twentieth of a second; then Python may be interrupted
WORDS, WORD_LENGTH = 8, 16  # a sample of the letters ahead


def work(costs: Penalties, s: int) -> int:
    """About how many points there are in the wavefronts up to s."""
    return costs.reach(s) ** 2 * costs.extend + STEP_POINTS * s


def size(costs: Penalties, s: int) -> int:
    """About how many points a checkpoint at s holds, or one at the start of a short stage."""
    depth = costs.memory + 1 + (0 if costs.open == costs.extend else 2 * costs.extend + 2)
    return depth * (2 * max(costs.reach(s), SHORT_STAGE // costs.extend) + STEP_POINTS)


def next_stop(costs: Penalties, s: int) -> int:
    """Where the stage from s ends. Stages grow with s, so that there are few, but none is long."""
    width = 2 * costs.reach(s) + STEP_POINTS
    return s + max(SHORT_STAGE, costs.memory, min(s // 16, POINTS_PER_STAGE // width))


class Budget(NamedTuple):
    """The table takes as long as `points`. The first `grace` points are spent in any case."""

    x: str
    y: str
    costs: Penalties
    points: int
    grace: int = 0

    @property
    def least_penalty(self) -> int:
        """That of the gap which makes up the difference in length."""
        k = abs(len(self.x) - len(self.y))
        return k and self.costs.open + (k - 1) * self.costs.extend

    def is_hopeless(self) -> bool:
        """Is it clear from the lengths, or from very large penalties, that the table is better?"""
        first, least = next_stop(self.costs, 0), self.least_penalty
        return (
            work(self.costs, first) > max(self.grace, 2 * PATIENCE * self.points)
            or work(self.costs, least) > max(self.grace, self.points)
            or not self._has_room(max(first, least))
        )

    def forecast(self, s: int, row: int, last: Checkpoint) -> int:
        """The final penalty, if the rows to come cost as much each as those since s and `row`."""
        to_come = max(0, len(self.x) - last.furthest)
        penalty = last.s + (last.s - s) * to_come // max(1, last.furthest - row)
        return max(penalty, self.least_penalty)

    def is_lost(self, before: Checkpoint, last: Checkpoint) -> bool:
        """After the stage from `before` to `last`, does the table look the better way to finish?"""
        stop = next_stop(self.costs, last.s)
        if not self._has_room(stop) or work(self.costs, stop) > 3 * max(self.grace, self.points):
            return True
        spent = work(self.costs, last.s)
        to_spend = work(self.costs, self.forecast(before.s, before.furthest, last)) - spent
        if spent <= max(self.grace, PATIENCE * self.points) or to_spend <= self.points:
            return False
        return spent > self.points // 2 or not self._is_similar_after(last.furthest)

    def _has_room(self, s: int) -> bool:
        return size(self.costs, s) <= limits.points_in_a_checkpoint(len(self.x) + len(self.y))

    def _is_similar_after(self, row: int) -> bool:
        """A long gap holds the wavefronts up as unrelated letters do. But words beyond it match."""
        x, y, longest_gap = self.x, self.y, math.isqrt(self.points // (2 * self.costs.extend))
        found = 0
        for i in range(row, len(x) - WORD_LENGTH, max(0, len(x) - row) // WORDS + 1):
            found += x[i : i + WORD_LENGTH] in y[max(0, i - longest_gap) : i + longest_gap]
        return 3 * found > WORDS
