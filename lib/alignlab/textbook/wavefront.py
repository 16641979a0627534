"""The wavefront algorithm (Marco-Sola and others, 2021). O(ns) time for a total penalty of s.

Let identical letters cost nothing, and all else a penalty above 0. Then costs never fall along a
diagonal k = j - i, so of its cells that cost s only the furthest matters. Wavefront s holds the
row i of that cell for each diagonal, and for each kind of last column:

    X(s, k) = max( M(s - open, k + 1),  X(s - extend, k + 1) ) + 1      a letter of x over a gap
    Y(s, k) = max( M(s - open, k - 1),  Y(s - extend, k - 1) )          a gap over a letter of y
    M(s, k) = max( X(s, k),  M(s - mismatch, k) + 1,  Y(s, k) )         any column

M then slides on over identical letters, for free. The first wavefront to reach the last corner
gives the least penalty. A point may run off the table, but no best path comes back from there.
"""

import math
from typing import NamedTuple

from alignlab.model.problem import Path, Problem

NOWHERE = -(2**30)  # a row that stays below 0, however many steps are added to it


class Penalties(NamedTuple):
    """A gap of k letters costs open + (k - 1) * extend. `score` needs the other two fields."""

    mismatch: int
    open: int
    extend: int
    match_score: int = 0
    divisor: int = 2

    def score(self, penalty: int, letters: int) -> int:
        """The score of an alignment with this penalty, and this many letters in its two rows."""
        return (self.match_score * letters - self.divisor * penalty) // 2

    def reach(self, s: int) -> int:
        """The longest gap that costs at most s. No diagonal beyond it can be reached."""
        return max(0, (s - self.open) // self.extend + 1)

    @property
    def memory(self) -> int:
        """How many wavefronts the recurrence looks back over."""
        return max(self.mismatch, self.open)


class Wavefront(NamedTuple):
    """For each last column, the furthest row on each diagonal that has been reached."""

    M: dict[int, int]
    X: dict[int, int]
    Y: dict[int, int]


class Point(NamedTuple):
    """Row i of diagonal k, reached at the penalty s in the state "M", "X" or "Y"."""

    s: int
    state: str
    k: int
    i: int


Wavefronts = dict[int, Wavefront]  # by penalty
EMPTY = Wavefront({}, {}, {})


def penalties(p: Problem) -> Penalties | None:
    """Penalties that rank global alignments as the scores do, or None if there are none.

    Every global alignment holds all the letters. So take half a match from each letter's score:
    all totals fall by the same amount, and a match earns 0. Doubling keeps the numbers whole.
    """
    down = [a for a in p.pair if a in p.x]  # a matrix counts only for the letters that occur
    across = [b for a in down[:1] for b in p.pair[a] if b in p.y]
    alike = {p.pair[a][a] for a in set(down) & set(across)}
    unlike = {p.pair[a][b] for a in down for b in across if a != b}
    if len(alike) != 1 or len(unlike) > 1:
        return None
    match = alike.pop()
    gap_open, gap_extend = (match - 2 * score for score in p.lines[0])
    never = 2 * gap_open + gap_extend  # two gaps beat such a mismatch, so more changes nothing
    mismatch = min([never, *(2 * (match - score) for score in unlike)])
    # If two short gaps cost less than one long one, sliding as far as possible can be a mistake.
    if mismatch <= 0 or not 0 < gap_extend <= gap_open:
        return None
    divisor = math.gcd(mismatch, gap_open, gap_extend)
    return Penalties(
        mismatch // divisor, gap_open // divisor, gap_extend // divisor, match, divisor
    )


def slide(x: str, y: str, k: int, i: int) -> int:
    """The row where the identical letters end, going down diagonal k from row i."""
    while i < len(x) and i + k < len(y) and x[i] == y[i + k]:
        i += 1
    return i


def first_wavefronts(x: str, y: str) -> Wavefronts:
    return {0: Wavefront({0: slide(x, y, 0, 0)}, {}, {})}


def next_wavefront(
    x: str, y: str, costs: Penalties, fronts: Wavefronts, s: int, diagonals: range
) -> Wavefront:
    before_mismatch = fronts.get(s - costs.mismatch, EMPTY).M
    before_gap = fronts.get(s - costs.open, EMPTY).M
    _, in_x_gap, in_y_gap = fronts.get(s - costs.extend, EMPTY)
    M, X, Y = {}, {}, {}
    for k in diagonals:
        down = max(before_gap.get(k + 1, NOWHERE), in_x_gap.get(k + 1, NOWHERE)) + 1
        across = max(before_gap.get(k - 1, NOWHERE), in_y_gap.get(k - 1, NOWHERE))
        furthest = max(down, before_mismatch.get(k, NOWHERE) + 1, across)
        if down >= 0:
            X[k] = down
        if across >= 0:
            Y[k] = across
        if furthest >= 0:
            M[k] = slide(x, y, k, furthest)
    return Wavefront(M, X, Y)


def is_at_corner(x: str, y: str, front: Wavefront) -> bool:
    return front.M.get(len(y) - len(x), NOWHERE) >= len(x)


def step_back(costs: Penalties, fronts: Wavefronts, point: Point) -> tuple[Point, str]:
    """The point that this one came from, and the moves between the two.

    Ties go to X, then to a mismatch, then to Y. A gap opens rather than goes further back.
    """
    s, state, k, i = point
    if state == "M":
        down, across = fronts[s].X.get(k, NOWHERE), fronts[s].Y.get(k, NOWHERE)
        diagonal = fronts.get(s - costs.mismatch, EMPTY).M.get(k, NOWHERE) + 1
        start = max(down, diagonal, across)  # of the slide
        if start == down:
            return Point(s, "X", k, start), "M" * (i - start)
        if start == diagonal:
            return Point(s - costs.mismatch, "M", k, start - 1), "M" * (i - start + 1)
        return Point(s, "Y", k, start), "M" * (i - start)
    k, i = (k + 1, i - 1) if state == "X" else (k - 1, i)
    if fronts.get(s - costs.open, EMPTY).M.get(k) == i:
        return Point(s - costs.open, "M", k, i), state
    return Point(s - costs.extend, state, k, i), state


def trace(costs: Penalties, fronts: Wavefronts, point: Point, stop: int) -> tuple[Point, str]:
    """Step back until the penalty is `stop` or less. Returns that point and the moves from it."""
    pieces = []
    while point.s > stop:
        point, moves = step_back(costs, fronts, point)
        pieces.append(moves)
    return point, "".join(reversed(pieces))


def align(x: str, y: str, costs: Penalties) -> Path:
    """The whole algorithm, keeping every wavefront: O(s * s) memory.

    >>> align("GATTACA", "GCTTAA", Penalties(mismatch=1, open=1, extend=1))
    Path(score=-2, start=(0, 0), moves='MMMMMXM')
    """
    fronts, s = first_wavefronts(x, y), 0
    while not is_at_corner(x, y, fronts[s]):
        s += 1
        diagonals = range(-costs.reach(s), costs.reach(s) + 1)
        fronts[s] = next_wavefront(x, y, costs, fronts, s, diagonals)
    first, moves = trace(costs, fronts, Point(s, "M", len(y) - len(x), len(x)), 0)
    return Path(costs.score(s, len(x) + len(y)), (0, 0), "M" * first.i + moves)
