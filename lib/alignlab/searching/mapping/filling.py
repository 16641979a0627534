"""Filling between anchors: Gotoh's fit of the read, in a corridor that follows the chain.

The corridor is a band that bends. The alignment may leave the anchors within it, so an anchor
that is there by chance does little harm. Ties break as in `align`.
"""

from array import array
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from alignlab.searching.mapping.anchors import Anchor
from alignlab.searching.mapping.scores import MapperScores

NEVER = -(2**60)
MAX_DRIFT = 100  # how far small gaps can take an alignment from the diagonal of an anchor
X, M, Y = range(3)  # a column has a letter of the genome, of both, or of the read

Corridor = dict[int, range]  # for each j, the i that may be visited
Table = dict[int, Sequence[Sequence[int]]]  # table[j][state][i - corridor[j].start]


class Fit(NamedTuple):
    """An alignment from `x[i]` and `y[j]` on, with one of = X I D for each column."""

    score: int
    i: int
    j: int
    columns: str


def corridor_of(chain: Sequence[Anchor], m: int, n: int, pad: int, reach: int) -> Corridor:
    """The cells near the chain, and near its first and last diagonals for `reach` letters more."""
    first, last = chain[0], chain[-1]
    top, bottom = max(0, first.j - reach), min(n, last.j + last.length + reach)
    points = [(first.i - first.j + top, top), *((i, j) for i, j, _ in chain)]
    points.append((last.i - last.j + bottom, bottom))
    low, high = [m] * (n + 1), [0] * (n + 1)
    for (i1, j1), (i2, j2) in pairwise(points):
        left, right = sorted([i1 - j1, i2 - j2])
        margin = pad + min((j2 - j1) // 4, MAX_DRIFT)
        for j in range(max(top, j1 - pad), min(bottom, j2 + pad) + 1):
            low[j] = min(low[j], max(j + left, i1 - pad) - margin)
            high[j] = max(high[j], min(j + right, i2 + pad) + margin)
    low = list(accumulate(low[::-1], min))[::-1]  # Its edges never turn back.
    high = list(accumulate(high, max))
    return {j: range(max(low[j], 0), min(high[j], m) + 1) for j in range(top, bottom + 1)}


def fill(
    x: str, y: str, chain: Sequence[Anchor], scores: MapperScores, pad: int, reach: int
) -> Fit:
    """The best alignment in the corridor. Letters that hang over an end of x are left out."""
    corridor = corridor_of(chain, len(x), len(y), pad, reach)
    top, bottom = min(corridor), max(corridor)
    table: Table = {}

    def cell(i: int, j: int) -> tuple[int, int, int]:
        if j < top or i not in corridor[j]:
            return NEVER, NEVER, NEVER
        (xs, ms, ys), k = table[j], i - corridor[j].start
        return xs[k], ms[k], ys[k]

    def is_start(i: int, j: int) -> bool:
        return j == top or (i == 0 and j <= chain[0].j)

    opened, extended = scores.gap_open, scores.gap_extend
    for j, row in corridor.items():
        xs, ms, ys = table[j] = array("q"), array("q"), array("q")
        in_x = in_m = in_y = NEVER
        diagonal = cell(row.start - 1, j - 1)
        for i in row:
            before = cell(i, j - 1)
            if is_start(i, j):
                in_x, in_m, in_y = NEVER, 0, NEVER
            else:
                in_x = max(in_x + extended, in_m + opened, in_y + opened)
                in_m = max(diagonal) + scores.pair[x[i - 1]][y[j - 1]] if i else NEVER
                in_y = max(before[X] + opened, before[M] + opened, before[Y] + extended)
            xs.append(in_x)
            ms.append(in_m)
            ys.append(in_y)
            diagonal = before

    ends = [(i, bottom) for i in corridor[bottom]]
    ends += [(len(x), j) for j in range(bottom - 1, chain[-1].j, -1)]
    i, j = max(ends, key=lambda end: max(cell(*end)))
    score = max(cell(i, j))
    state, columns = cell(i, j).index(score), []
    while not is_start(i, j):
        columns.append(
            scores.kind(x[i - 1], y[j - 1]) if state == M else "D" if state == X else "I"
        )
        i, j = i - (state != Y), j - (state != X)
        options = list(cell(i, j))
        if state != M:
            options[state] += extended - opened
        state = options.index(max(options))
    return Fit(score, i, j, "".join(reversed(columns)))
