"""`searching/mapping/chaining.py`, compiled, for the anchors of many reads at once."""

from typing import Any

import numpy as np

from alignlab.fast.jit import kernel, unsigned
from alignlab.fast.mapping_fill import fill

__all__ = ["best_scores", "fill", "rehearse", "share_out"]

Array = Any


@kernel
def best_scores(
    anchors: Array, group: Array, scores: Array, before: Array, look_back: int, max_gap: int
) -> None:
    """Only anchors of one `group`, which are next to each other, can share a chain."""
    oldest = leader = 0
    for b in range(len(anchors)):
        if group[b] != group[oldest]:
            oldest = leader = b
        i, j, length = anchors[b, 0], anchors[b, 1], anchors[b, 2]
        best, source = length, -1
        while b - oldest > look_back or i - anchors[oldest, 0] > max_gap:
            oldest += 1
        tries = b - oldest
        for k in range(tries + 1):
            a = unsigned(b - 1 - k if k < tries else leader)
            if scores[a] + length <= best:
                continue
            down, across = i - anchors[a, 0], j - anchors[a, 1]
            if 0 < down <= max_gap and 0 < across <= max_gap:
                shift = abs(down - across)
                score = scores[a] + min(length, down, across) - shift // 4
                while shift and score > best:
                    shift >>= 1
                    score -= 1
                if score > best:
                    best, source = score, b - 1 - k if k < tries else leader
        scores[b], before[b] = best, source
        if best > scores[leader] or i - anchors[leader, 0] > max_gap:
            leader = b


@kernel
def share_out(
    order: Array, scores: Array, before: Array, gains: Array, members: Array, sizes: Array
) -> None:
    """Write the chains one after another to `members`. At each chain's last anchor, leave its
    score in `gains` and its number of anchors in `sizes`. `before` is used up."""
    used, stop = -2, 0
    for last in order:
        a, size = last, 0
        while a >= 0 and before[a] != used:
            a, size = before[a], size + 1
        sizes[last], gains[last] = size, scores[last] - (scores[a] if a >= 0 else 0)
        a, stop = last, stop + size
        for k in range(size):
            members[stop - 1 - k] = a
            earlier = before[a]
            before[a] = used
            a = earlier


def rehearse(work: str, bits: int) -> None:
    """Run each kernel on nothing, so that no later call waits or fails."""
    codes, none = np.zeros(2, dtype=np.uint8), np.zeros(0, dtype=np.int64)
    table = np.zeros((3, 3), dtype=np.int64)
    best_scores(table[:0], none, none, none, 1, 1)
    share_out(none, none, none, none, none, none)
    fill(codes, codes, table[:1].copy(), table, table, table, codes[:0], -1, -1, 0, 0, 0)
