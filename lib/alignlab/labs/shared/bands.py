"""Global alignment on chosen columns of each row: the reference for the tasks about bands."""

from collections.abc import Sequence
from itertools import accumulate
from math import inf

Cell = tuple[int, int]
Scores = Sequence[int]  # match, mismatch, gap


def band(x: str, y: str, k: int) -> list[range]:
    """The columns of each row that lie in band k."""
    return [range(max(0, i - k), min(len(y), i + k) + 1) for i in range(len(x) + 1)]


def path_of(row_x: str, row_y: str) -> list[Cell]:
    used = (accumulate((letter != "-" for letter in row), initial=0) for row in (row_x, row_y))
    return list(zip(*used))


def around(path: list[Cell], k: int) -> list[range]:
    """The columns of each row that lie within k of the path."""
    first, last = dict(reversed(path)), dict(path)
    return [range(max(0, first[i] - k), min(path[-1][1], last[i] + k) + 1) for i in last]


def fill(
    x: str, y: str, columns: list[range], scores: Scores, outside: float = -inf
) -> list[dict[int, float]]:
    """The rows of the table. `outside` is what a cell that is left out counts as."""
    match, mismatch, gap = scores
    rows: list[dict[int, float]] = [{j: j * gap for j in columns[0]}]
    for a, allowed in zip(x, columns[1:]):
        above, row = rows[-1], dict[int, float]()
        for j in allowed:
            best = above.get(j, outside) + gap
            if j:
                diagonal = above.get(j - 1, outside) + (match if a == y[j - 1] else mismatch)
                best = max(best, diagonal, row.get(j - 1, outside) + gap)
            row[j] = best
        rows.append(row)
    return rows


def best_within(x: str, y: str, columns: list[range], scores: Scores) -> tuple[float, str, str]:
    rows, gap = fill(x, y, columns, scores), scores[2]
    i, j, row_x, row_y = len(x), len(y), "", ""
    while i or j:
        up = i and rows[i][j] == rows[i - 1].get(j, -inf) + gap
        left = not up and rows[i][j] == rows[i].get(j - 1, -inf) + gap
        i, j = i - (not left), j - (not up)
        row_x, row_y = ("-" if left else x[i]) + row_x, ("-" if up else y[j]) + row_y
    return rows[-1][len(y)], row_x, row_y
