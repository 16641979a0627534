"""`search_kernels` and `search_filter`, compiled. A row is filled sixteen cells at a time."""

from typing import Any, cast

import numpy as np
from numba.extending import overload, register_jitable

from alignlab.fast import search_filter, search_kernels
from alignlab.fast.jit import OPTIONS, kernel
from alignlab.fast.lanes import LANES, highest, if_above, lane, load, maximum, shift, spread, store
from alignlab.fast.search_kernels import (
    NEVER,
    X_BEATS_M,
    X_BEATS_M_DOWN,
    Y_IS_BEST,
    Y_IS_BEST_DOWN,
    Y_IS_BEST_RIGHT,
    Array,
)


def fill_row(
    paired: Array,
    best_of: Array,
    next_down: Array,
    trace: Array,
    place: int,
    first: int,
    stop: int,
    gap_open: int,
    gap_extend: int,
) -> tuple[int, int]:
    """What it writes past `stop` means nothing, and is overwritten before it is read."""
    never = top = right = onward = spread(paired, NEVER)
    opening, one = spread(paired, gap_open), spread(paired, gap_extend)
    two, staying = one + one, spread(paired, gap_extend - gap_open)
    store(paired, stop, never)
    for c in range(first, stop, LANES):
        m, down = load(paired, c), load(next_down, c)
        m_or_down = maximum(m, down)
        # Each cell needs the one to its left. Four doubling steps carry a gap across all sixteen.
        right = shift(m_or_down + opening, 1, onward)
        right = maximum(right, shift(right, 1, never) + one)
        right = maximum(right, shift(right, 2, never) + two)
        right = maximum(right, shift(right, 4, never) + (two + two))
        right = maximum(right, shift(right, 8, never) + (two + two + two + two))
        if place >= 0:
            byte = if_above(down, m, X_BEATS_M) + if_above(right, m_or_down, Y_IS_BEST)
            byte = byte + if_above(down + staying, m, X_BEATS_M_DOWN)
            byte = byte + if_above(right, maximum(m, down + staying), Y_IS_BEST_DOWN)
            byte = byte + if_above(right + staying, m_or_down, Y_IS_BEST_RIGHT)
            store(trace, place + c - first, byte)
        store(best_of, c, maximum(m_or_down, right))
        store(next_down, c, maximum(maximum(m, right) + opening, down + one))
        onward = maximum(m_or_down + opening, right + one)
        top = maximum(top, m)
    return highest(top), lane(onward, (stop - 1 - first) & (LANES - 1))


# Compiled code that calls one of these plain functions gets it compiled, or gets its twin.
overload(search_kernels.fill_row, cast(Any, OPTIONS), strict=False)(lambda *types: fill_row)
for called in search_kernels.anchor_of, search_kernels.extend, search_filter.is_covered:
    register_jitable(**OPTIONS)(called)

scan = kernel(search_kernels.scan)
extend = kernel(search_kernels.extend)
trace_back = kernel(search_kernels.trace_back)
next_promising = kernel(search_filter.next_promising)


def rehearse(work: str, bits: int) -> None:
    """Run each kernel on nothing, so that no later call waits or fails."""
    codes, narrow, wide = (np.zeros(4, dtype=kind) for kind in (np.uint8, np.int32, np.int64))
    scan(codes, codes, wide, narrow, wide, wide, wide, narrow, narrow, wide, *[4] * 6)
    extend(codes, codes, *[wide] * 4, codes, wide, 0, 1, -1, -1, -1, 1)
    trace_back(codes, wide, codes, 0, 0)
    next_promising(codes, codes, codes, *[wide] * 4, codes, *[wide] * 5, *[0] * 7)
