"""Which segments deserve a full extension. Like `search_kernels`, this also runs uncompiled."""

from alignlab.fast.search_kernels import TURN, Array, extend

FIELDS = 7  # of a segment: score, i, j, length, anchor's offset, and its subject's start and stop
BUCKET = 1024  # letters of x


def next_promising(
    x: Array,
    y: Array,
    y_reversed: Array,
    pair: Array,
    paired: Array,
    best_of: Array,
    next_down: Array,
    no_trace: Array,
    row_start: Array,
    segments: Array,
    latest_box: Array,
    boxes: Array,
    diagonals: Array,
    first: int,
    overhang: int,
    near: int,
    gap_open: int,
    gap_extend: int,
    x_drop: int,
    promising: int,
) -> tuple[int, bool, int, int]:
    """The next segment, from number `first`, that is not covered and scores `promising` with gaps.

    Returns (its number, True, extensions, cells), or has False and the number to go on from.
    """
    extensions = cells = 0
    for number in range(first, len(segments) // FIELDS):
        if cells > TURN:
            return number, False, extensions, cells
        at = FIELDS * number
        score, i, j, length = segments[at], segments[at + 1], segments[at + 2], segments[at + 3]
        anchor, start, stop = segments[at + 4], segments[at + 5], segments[at + 6]
        if is_covered(latest_box, boxes, diagonals, i, j, length, overhang, near):
            continue
        extensions += 1
        if score < promising:
            i, j = i + anchor, j + anchor
            score = pair[32 * x[i] + y[j]]
            cells += 1
            for step in -1, 1:
                rows = i - start if step < 0 else stop - 1 - i
                way = y_reversed[len(y) - 1 - j : len(y) - 1] if step < 0 else y[j : len(y) - 1]
                gain, _, _, work, _ = extend(
                    x, way, pair, paired, best_of, next_down, no_trace, row_start,
                    i, step, rows, gap_open, gap_extend, x_drop,
                )  # fmt: skip
                score += gain
                cells += work
        if score >= promising:
            return number, True, extensions, cells
    return len(segments) // FIELDS, False, extensions, cells


def is_covered(
    latest_box: Array,
    boxes: Array,
    diagonals: Array,
    i: int,
    j: int,
    length: int,
    overhang: int,
    near: int,
) -> bool:
    """Whether a segment lies in an earlier alignment's box, and `near` its path.

    `searching/extension/covered.py` fills the three arrays.
    """
    middle = i + length // 2
    at = latest_box[middle // BUCKET]
    while at >= 0:
        top, left, bottom, right = boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]
        if max(top - i, left - j, i + length - bottom, j + length - right) <= overhang:
            row = min(max(middle, top), bottom - 1) - top
            if abs(i - j - diagonals[boxes[at + 4] + row]) <= near:
                return True
        at = boxes[at + 5]
    return False
