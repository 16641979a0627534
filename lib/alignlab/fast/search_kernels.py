"""The inner loops of a search. `searching/extension/x_drop.py` is their specification.

They allocate nothing and index only flat arrays, so they also run uncompiled, on memoryviews.
Letters are codes below 32, and `pair[32 * a + b]` scores `a` of x against `b` of y.
"""

from typing import Any

Array = Any  # a numpy array when compiled, a memoryview when not
NEVER = -(2**60)
ANCHOR = 11  # gapped extension starts from the middle of a segment's best window of this size
PADDING = 16  # a row or a trace has this much room to spare, for the compiled `fill_row`
TURN = 20_000_000  # cells after which a kernel returns, so that a run can be shown and stopped
POSITIVE = 2**31 - 1  # `& POSITIVE` tells the compiler that an index never counts from the end

# A byte of trace says which state a cell is best left from: by a pair, downwards and rightwards.
X_BEATS_M, Y_IS_BEST, X_BEATS_M_DOWN, Y_IS_BEST_DOWN, Y_IS_BEST_RIGHT = 1, 2, 4, 8, 16


def scan(
    x: Array,
    y: Array,
    pair: Array,
    starts: Array,
    first_word: Array,
    cursors: Array,
    stops: Array,
    latest: Array,
    pending: Array,
    segments: Array,
    block_end: int,
    first_j: int,
    span: int,
    window: int,
    x_drop: int,
    trigger: int,
) -> tuple[int, int, int, int]:
    """Filter the seeds and extend them without gaps. Returns (next j, segments, extensions, cells).

    The words for `y[j]` are numbered from `first_word[j]`, and word w occurs in x at
    `starts[cursors[w] : stops[w]]`. A seed is extended if the `latest` one on its diagonal is
    `span` to `window` letters back. Each segment that scores `trigger` is written to `segments`
    as (score, i, j, length, anchor's offset). Both sequences are fenced by a code that ends any
    extension. `pending` has room for the seeds of one j.

    x is taken a block at a time, so that `latest` can be a small ring that stays in the cache.
    """
    ring, slack = (len(latest) - 1) & POSITIVE, (window - span) & POSITIVE
    found = extensions = cells = 0
    for j in range(first_j, len(first_word) - 1):
        if cells > TURN or 5 * (found + len(pending)) > len(segments):
            return j, found, extensions, cells
        waiting = 0
        for w in range(first_word[j], first_word[j + 1]):
            t, stop = cursors[w & POSITIVE], stops[w & POSITIVE]
            while t < stop:
                i = starts[t & POSITIVE]
                if i >= block_end:
                    break
                before = latest[(i - j) & ring]
                latest[(i - j) & ring] = i if i - before >= span else before
                # Written every time and kept only sometimes: that is quicker than an `if`.
                pending[waiting & POSITIVE] = i
                waiting += (i - before - span) & 0xFFFFFFFF <= slack  # a negative one is huge
                t += 1
            cursors[w & POSITIVE] = t

        extensions += waiting
        for w in range(waiting):
            i = pending[w]
            a, b, score, gain = i, j, 0, 0
            while score >= gain - x_drop:
                a, b = (a - 1) & POSITIVE, (b - 1) & POSITIVE
                score += pair[32 * x[a] + y[b]]
                gain = max(gain, score)
            cells += i - a
            a, b, end = i, j, i
            score = best = gain + pair[32 * x[i] + y[j]]
            while score >= best - x_drop:
                a, b = (a + 1) & POSITIVE, (b + 1) & POSITIVE
                score += pair[32 * x[a] + y[b]]
                end = a if score > best else end
                best = max(best, score)
            cells += 1 + a - i
            latest[(i - j) & ring] = max(i, end + 1 - span)
            if best >= trigger:
                left = 0
                while gain:  # Few get here, so only now do we ask where the left part began.
                    left += 1
                    gain -= pair[32 * x[i - left] + y[j - left]]
                out, length = 5 * found, left + 1 + end - i
                segments[out] = best
                segments[out + 1] = i - left
                segments[out + 2] = j - left
                segments[out + 3] = length
                segments[out + 4] = anchor_of(x, y, pair, i - left, j - left, length)
                found += 1
    return len(first_word) - 1, found, extensions, cells


def anchor_of(x: Array, y: Array, pair: Array, i: int, j: int, length: int) -> int:
    """How far along a segment the middle of its best window lies."""
    score = top = anchor = 0
    width = min(ANCHOR, length)
    for k in range(length):
        score += pair[32 * x[i + k] + y[j + k]]
        if k >= width:
            score -= pair[32 * x[i + k - width] + y[j + k - width]]
        if k >= width - 1 and score > top:
            top, anchor = score, k - width // 2
    return anchor


def extend(
    x: Array,
    y: Array,
    pair: Array,
    paired: Array,
    best_of: Array,
    next_down: Array,
    trace: Array,
    row_start: Array,
    i: int,
    step: int,
    rows: int,
    gap_open: int,
    gap_extend: int,
    x_drop: int,
) -> tuple[int, int, int, int, int]:
    """`gapped_half`, with `x[i + step * r]` in row r and `y[c]` in column c.

    Returns (score, its row, its column, cells, bytes of trace needed). While there is room, the
    cell (r, c) leaves its byte in `trace[row_start[r] + c]`.
    """
    best = end_r = end_c = cells = used = first = 0
    last, columns = -1, len(y) - 1
    for r in range(rows + 1):
        floor, letter = best - x_drop, 32 * x[i + step * r]
        below = min(last + 1, columns)
        best_of[last + 1] = NEVER
        next_down[last + 1] = NEVER
        row_start[r] = used - first
        # What each cell scores if its last column is a pair. The corner scores 0.
        paired[first] = NEVER if r else 0
        for c in range(first, below):
            after = (c + 1) & POSITIVE
            paired[after] = best_of[c & POSITIVE] + pair[(letter + y[after]) & POSITIVE]
        place = used if used + below - first + PADDING < len(trace) else -1
        top, right = fill_row(
            paired, best_of, next_down, trace, place, first, below + 1, gap_open, gap_extend
        )
        last = below
        while last < columns and right >= floor:
            last += 1
            best_of[last & POSITIVE] = right
            next_down[last & POSITIVE] = right + gap_open
            right += gap_extend
            if used + last - first < len(trace):
                trace[used + last - first] = Y_IS_BEST + Y_IS_BEST_DOWN + Y_IS_BEST_RIGHT
        used += last + 1 - first
        if r:
            cells += last - max(first - 1, 0)
        if top > best:
            best, end_r, end_c = top, r, first
            while paired[end_c & POSITIVE] < top:
                end_c += 1
        while first <= last and best_of[first & POSITIVE] < best - x_drop:
            first += 1
        if first > last:
            break
        while best_of[last & POSITIVE] < best - x_drop:
            last -= 1
    return best, end_r, end_c, cells, used + PADDING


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
    """Gotoh's recurrence along a row, with its bytes at `trace[place]` unless that is -1.

    Returns the best of `paired`, and the score of a gap that runs on past the last column.
    """
    top = right = NEVER
    for c in range(first, stop):
        m, down = paired[c], next_down[c]
        m_or_down = max(m, down)
        if place >= 0:
            stay = down + gap_extend - gap_open
            trace[place + c - first] = (
                X_BEATS_M * (down > m)
                + Y_IS_BEST * (right > m_or_down)
                + X_BEATS_M_DOWN * (stay > m)
                + Y_IS_BEST_DOWN * (right > max(m, stay))
                + Y_IS_BEST_RIGHT * (right + gap_extend - gap_open > m_or_down)
            )
        best_of[c] = max(m_or_down, right)
        next_down[c] = max(max(m, right) + gap_open, down + gap_extend)
        right = max(m_or_down + gap_open, right + gap_extend)
        top = max(top, m)
    return top, right


def trace_back(trace: Array, row_start: Array, moves: Array, r: int, c: int) -> int:
    """Write the moves from the pair at (r, c) back to the corner, as 0, 1, 2 for M, X, Y."""
    count = move = 0
    while r + c > 0:
        moves[count] = move
        count += 1
        r -= move != 2
        c -= move != 1
        byte = trace[row_start[r] + c]
        if byte & (Y_IS_BEST, Y_IS_BEST_DOWN, Y_IS_BEST_RIGHT)[move]:
            move = 2
        else:
            move = 1 if byte & (X_BEATS_M_DOWN if move == 1 else X_BEATS_M) else 0
    return count
