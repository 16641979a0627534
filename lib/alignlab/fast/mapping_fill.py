"""`searching/mapping/filling.py`, compiled.

Letters are codes, counted from 1 in both sequences. `pair[b, a]` scores `a` of the genome against
`b` of the read, and `pair[0, a]` is 1 if `a` matches itself.
"""

from typing import Any

from alignlab.fast.jit import kernel, part, unsigned

Array = Any
NEVER = -(2**60)
X, M, Y = range(3)
M_BEATS_X, Y_IS_BEST, Y_GOES_ON, X_OPENS, Y_BEATS_M = 1, 2, 4, 8, 16  # a cell's byte of trace
EQUAL, DIFFERENT, DELETED, INSERTED = b"=XDI"


@part
def _draw(
    chain: Array, corridor: Array, m: int, top: int, bottom: int, pad: int, max_drift: int
) -> tuple[int, int]:
    """Each row's first i, last i and place in the trace. Returns the cells, and the i spanned."""
    for j in range(top, bottom + 1):
        corridor[0, j], corridor[1, j] = m, 0
    i1, j1 = chain[0, 0] - chain[0, 1] + top, top
    for k in range(len(chain) + 1):
        if k < len(chain):
            i2, j2 = chain[k, 0], chain[k, 1]
        else:
            i2, j2 = i1 - j1 + bottom, bottom
        left, right = min(i1 - j1, i2 - j2), max(i1 - j1, i2 - j2)
        margin = pad + min((j2 - j1) // 4, max_drift)
        for j in range(max(top, j1 - pad), min(bottom, j2 + pad) + 1):
            row = unsigned(j)
            corridor[0, row] = min(corridor[0, row], max(j + left, i1 - pad) - margin)
            corridor[1, row] = max(corridor[1, row], min(j + right, i2 + pad) + margin)
        i1, j1 = i2, j2
    for j in range(bottom, top, -1):
        corridor[0, j - 1] = min(corridor[0, j - 1], corridor[0, j])
    cells = high = 0
    for j in range(top, bottom + 1):
        low, high = max(corridor[0, j], 0), min(max(corridor[1, j], high), m)
        corridor[0, j], corridor[1, j], corridor[2, j] = low, high, cells - low
        cells += high + 1 - low
    return cells, corridor[1, bottom] - corridor[0, top] + 2


@part
def _state_before(state: int, byte: int) -> int:
    """The state to be in at the cell with this byte, if the next column is of kind `state`."""
    if state == X:
        return X if not byte & X_OPENS else Y if byte & Y_BEATS_M else M
    if byte & (Y_GOES_ON if state == Y else Y_IS_BEST):
        return Y
    return M if byte & M_BEATS_X else X


@kernel
def fill(
    x: Array,
    y: Array,
    chain: Array,
    pair: Array,
    corridor: Array,
    rows: Array,
    trace: Array,
    gap_open: int,
    gap_extend: int,
    pad: int,
    reach: int,
    max_drift: int,
) -> tuple[int, int, int, int, int, int]:
    """Returns (score, i, j, first, stop, width), and the columns in `trace[first:stop]`.

    If first is -1, nothing was done: `trace` needs `stop` bytes, and `rows` that width.
    """
    m, n, last = len(x) - 1, len(y) - 1, len(chain) - 1
    top, bottom = max(0, chain[0, 1] - reach), min(n, chain[last, 1] + chain[last, 2] + reach)
    cells, width = _draw(chain, corridor, m, top, bottom, pad, max_drift)
    stop = cells + width + n
    if stop > len(trace) or width > rows.shape[1]:
        return 0, 0, 0, -1, stop, width

    # The corridor never turns back, so one row of each can be overwritten in place.
    best_of, next_y, origin = rows[0], rows[1], corridor[0, top] - 1
    for k in range(width):
        best_of[k] = next_y[k] = NEVER
    best, end_i, end_j, previous_low = NEVER, 0, 0, origin + 1
    for j in range(top, bottom + 1):
        low, high, place = corridor[0, j], corridor[1, j], corridor[2, j]
        diagonal = best_of[low - 1 - origin] if low > previous_low else NEVER
        in_x, letter, previous_low = NEVER, y[j], low
        starts = high + 1 if j == top else 1 if low == 0 and j <= chain[0, 1] else low
        for i in range(low, starts):
            diagonal = best_of[i - origin]
            best_of[i - origin], next_y[i - origin], in_x = 0, gap_open, gap_open
        for i in range(starts, high + 1):
            k = unsigned(i - origin)
            in_m, in_y = diagonal + pair[letter, x[unsigned(i)]], next_y[k]
            diagonal = best_of[k]
            x_or_m, longer_y = max(in_x, in_m), in_y + gap_extend - gap_open
            opened, extended = max(in_m, in_y) + gap_open, in_x + gap_extend
            trace[unsigned(place + i)] = (
                M_BEATS_X * (in_m > in_x)
                + Y_IS_BEST * (in_y > x_or_m)
                + Y_GOES_ON * (longer_y > x_or_m)
                + X_OPENS * (opened > extended)
                + Y_BEATS_M * (in_y > in_m)
            )
            best_of[k] = max(x_or_m, in_y)
            next_y[k] = max(x_or_m, longer_y) + gap_open
            in_x = max(opened, extended)
        if high == m and chain[last, 1] < j < bottom and best_of[m - origin] >= best:
            best, end_i, end_j = best_of[m - origin], m, j
    for i in range(corridor[1, bottom], corridor[0, bottom] - 1, -1):
        if best_of[i - origin] >= best:
            best, end_i, end_j = best_of[i - origin], i, bottom

    i, j, first = end_i, end_j, stop
    state = M
    while not (j == top or (i == 0 and j <= chain[0, 1])):
        state, first = _state_before(state, trace[corridor[2, j] + i]), first - 1
        if state == M:
            trace[first] = EQUAL if x[i] == y[j] and pair[0, x[i]] else DIFFERENT
            i, j = i - 1, j - 1
        elif state == Y:
            trace[first], j = INSERTED, j - 1
        else:
            trace[first], i = DELETED, i - 1
    return best, i, j, first, stop, width
