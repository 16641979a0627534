"""The loops of the wavefront algorithm: sixteen diagonals at a time, and eight letters.

Wavefronts are the rows of one array, and diagonal k is its column k - first. The rows form three
rings, for M, X and Y, in which each new wavefront takes the place of the oldest. With a linear gap
score X and Y follow from M, and have no rows.
"""

import numpy as np

from alignlab.fast.jit import kernel, part, unsigned
from alignlab.fast.lanes import LANES, load, maximum, spread, store
from alignlab.fast.wavefront_letters import WORD, identical, lowest_bit, start_slides

M, X, Y = b"MXY"

Costs = tuple[int, int, int]  # mismatch, open, extend
Layout = tuple[int, int, int]  # the first diagonal, the rows of M's ring, and those of X's or Y's
Place = tuple[int, int, int, int]  # a `Point`, with its state as a byte


@part
def _row(layout: Layout, ring: int, s: int) -> int:
    """Where wavefront s is. The rings of M, X and Y are numbered 0, 1 and 2."""
    _, depth, gap_depth = layout
    return depth + (ring - 1) * gap_depth + s % gap_depth if ring else s % depth


@kernel
def advance(
    x: np.ndarray,
    y: np.ndarray,
    costs: Costs,
    old: np.ndarray,
    old_layout: Layout,
    fronts: np.ndarray,
    layout: Layout,
    s: int,
    stop: int,
    goal_s: int,
    goal_k: int,
) -> tuple[int, bool]:
    """Take over the wavefronts up to s from `old`, and go on to `stop` or to the last corner.

    Each sequence ends with `WORD` letters that match nothing. Returns the last s, and whether it
    is at the corner.
    """
    _, gap_open, gap_extend = costs
    m, corner = len(x) - WORD, len(y) - len(x)
    _take_over(old, old_layout, fronts, layout, s)
    while s < stop:
        s += 1
        reach, spare = max(0, (s - gap_open) // gap_extend + 1), (goal_s - s) // gap_extend
        lowest, highest = max(-reach, goal_k - spare), min(reach, goal_k + spare)
        if s:
            _step(costs, fronts, layout, s, lowest, highest)
        else:
            fronts[0, -layout[0]] = 0
        front = fronts[s % layout[1]]
        _slide(x, y, front, layout[0], lowest, highest)
        if lowest <= corner <= highest and front[corner - layout[0]] >= m:
            return s, True
    return s, False


@part
def _take_over(old: np.ndarray, was: Layout, fronts: np.ndarray, layout: Layout, s: int) -> None:
    first = max(was[0], layout[0])
    count = min(was[0] + old.shape[1], layout[0] + fronts.shape[1]) - first
    for ring in range(3):
        for earlier in range(s + 1 - (was[2] if ring else was[1]), s + 1):
            source = old[_row(was, ring, earlier), first - was[0] :]
            target = fronts[_row(layout, ring, earlier), first - layout[0] :]
            for column in range(unsigned(max(0, count))):
                target[column] = source[column]


@part
def _step(costs: Costs, fronts: np.ndarray, layout: Layout, s: int, low: int, high: int) -> None:
    """Wavefront s before it slides. What the last vector writes beyond `high` is never needed."""
    mismatch, gap_open, gap_extend = costs
    first, depth, gap_depth = layout
    width, one = fronts.shape[1], spread(fronts, 1)
    new, paired, opened = s % depth, (s - mismatch) % depth, (s - gap_open) % depth
    new, paired, opened = new * width, paired * width, opened * width
    if not gap_depth:
        for c in range(low - first, high - first + 1, LANES):
            lower = maximum(load(fronts, opened + c + 1), load(fronts, paired + c)) + one
            store(fronts, new + c, maximum(lower, load(fronts, opened + c - 1)))
        return
    new_x, old_x = (depth + s % gap_depth) * width, (depth + (s - gap_extend) % gap_depth) * width
    new_y, old_y = new_x + gap_depth * width, old_x + gap_depth * width
    for c in range(low - first, high - first + 1, LANES):
        down = maximum(load(fronts, opened + c + 1), load(fronts, old_x + c + 1)) + one
        across = maximum(load(fronts, opened + c - 1), load(fronts, old_y + c - 1))
        store(fronts, new_x + c, down)
        store(fronts, new_y + c, across)
        store(fronts, new + c, maximum(maximum(down, across), load(fronts, paired + c) + one))


@part
def _slide(
    x: np.ndarray, y: np.ndarray, front: np.ndarray, first: int, low: int, high: int
) -> None:
    """Nearly every slide is over within a few letters. Only the others are followed one by one."""
    for k in range(low, high + 1, LANES):
        rows, unfinished = start_slides(x, y, load(front, k - first), np.int32(k))
        store(front, k - first, rows)
        while unfinished:
            diagonal = k + lowest_bit(unfinished)
            i, goes_on = np.int64(front[unsigned(diagonal - first)]), True
            while goes_on:
                count, goes_on = identical(x, y, i, i + diagonal)
                i += count
            front[unsigned(diagonal - first)] = i
            unfinished &= unfinished - 1


@kernel
def trace(
    costs: Costs, fronts: np.ndarray, layout: Layout, point: Place, stop: int, moves: np.ndarray
) -> tuple[int, int, int, int, int]:
    """Step back to the penalty `stop`, writing the gaps into `moves`, which is full of M.

    Returns the point that it comes to, and the place in `moves` where its moves begin.
    """
    mismatch, gap_open, gap_extend = costs
    s, state, k, i = point
    column, place = k - layout[0], len(moves)
    while s > stop:
        opened = _row(layout, 0, s - gap_open)
        if state == M:
            if layout[2]:
                down = np.int64(fronts[_row(layout, 1, s), column])
                across = np.int64(fronts[_row(layout, 2, s), column])
            else:
                down, across = fronts[opened, column + 1] + 1, fronts[opened, column - 1] + 0
            diagonal = fronts[_row(layout, 0, s - mismatch), column] + 1
            start = max(down, diagonal, across)
            if start != down and start == diagonal:
                s, start = s - mismatch, start - 1
            else:
                state = X if start == down else Y
            place, i = place - (i - start), start
        else:
            place -= 1
            moves[place] = state
            column, i = (column + 1, i - 1) if state == X else (column - 1, i)
            s, state = (s - gap_open, M) if fronts[opened, column] == i else (s - gap_extend, state)
    return s, state, column + layout[0], i, place
