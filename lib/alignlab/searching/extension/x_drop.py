"""X-drop extension: grow a seed both ways, and give up once the score falls X below its best."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from alignlab.model.alignment import Alignment, spell
from alignlab.model.letters import text_of
from alignlab.model.scoring import Scoring
from alignlab.searching.checks import at_least_zero, whole
from alignlab.searching.codes import WholeScores, whole_scores

NEVER = -(2**60)  # the score of a state that cannot be reached


class Extension(NamedTuple):
    """An alignment, and the work that it took.

    `explored` holds an (i, start, stop) for each row of the table that was touched: the letter
    `x[i]` was compared with `y[start:stop]`. `cells` is their total.
    """

    alignment: Alignment
    cells: int
    explored: list[tuple[int, int, int]]

    def __repr__(self) -> str:
        a = self.alignment
        return f"<Extension: score {a.score}, x {a.x_span}, y {a.y_span}, {self.cells} cells>"


class Half(NamedTuple):
    """An extension in one direction, with its moves and rows counted outwards from the seed."""

    score: int
    moves: str
    rows: list[tuple[int, int, int]]


def extend_ungapped(
    x: object, y: object, i: int, j: int, scoring: Scoring, x_drop: float
) -> Extension:
    """Extend the pair `x[i]`, `y[j]` along its diagonal. Each way, keep the first best end.

    >>> extend_ungapped("CCGATTACACC", "TTGATAACATT", 3, 3, Scoring(), x_drop=1).alignment.rows
    ('GATTACA', 'GATAACA')
    """
    return _both_ways(x, y, i, j, scoring, x_drop, gapped=False)


def extend_gapped(
    x: object, y: object, i: int, j: int, scoring: Scoring, x_drop: float
) -> Extension:
    """Extend the pair `x[i]`, `y[j]` with gaps, filling only cells near enough to the best score.

    With a large enough `x_drop`, this is the best local alignment that holds that pair.

    >>> extend_gapped("CCGATTCACAGG", "TTGATTACAGG", 3, 3, Scoring(), x_drop=2).alignment.rows
    ('GATTCACAGG', 'GATT-ACAGG')
    """
    return _both_ways(x, y, i, j, scoring, x_drop, gapped=True)


def _both_ways(
    x: object, y: object, i: int, j: int, scoring: Scoring, x_drop: float, gapped: bool
) -> Extension:
    x, y, i, j = text_of(x, "x"), text_of(y, "y"), whole(i, "i"), whole(j, "j")
    if i >= len(x) or j >= len(y):
        raise ValueError(f"({i}, {j}) is not a pair: x has {len(x)} letters and y has {len(y)}.")
    scores = whole_scores(scoring)
    drop = int(scores.scaled(min(at_least_zero(x_drop, "x_drop"), 1e9), "x_drop"))
    extend = gapped_half if gapped else ungapped_half
    left = extend(x, y, range(i - 1, -1, -1), range(j - 1, -1, -1), scores, drop)
    right = extend(x, y, range(i + 1, len(x)), range(j + 1, len(y)), scores, drop)

    start = i - len(left.moves.replace("Y", "")), j - len(left.moves.replace("X", ""))
    row_x, row_y, stop_i, stop_j = spell(x, y, start, left.moves[::-1] + "M" + right.moves)
    score = scores.unscaled(left.score + scores.pair[x[i], y[j]] + right.score)
    spans = (start[0], stop_i), (start[1], stop_j)
    explored = [(i - 1 - r, j - stop, j - first) for r, first, stop in reversed(left.rows)]
    explored += [(i, j, j + 1)]
    explored += [(i + 1 + r, j + 1 + first, j + 1 + stop) for r, first, stop in right.rows]
    cells = sum(stop - first for _, first, stop in explored)
    alignment = Alignment(score, (row_x, row_y), *spans, scoring=scores.scoring, optimal=False)
    return Extension(alignment, cells, explored)


def ungapped_half(
    x: str, y: str, rows: range, columns: range, scores: WholeScores, x_drop: int
) -> Half:
    score = best = length = 0
    seen = []
    for step, (i, j) in enumerate(zip(rows, columns)):
        score += scores.pair[x[i], y[j]]
        seen.append((step, step, step + 1))
        if score > best:
            best, length = score, step + 1
        elif score < best - x_drop:
            break
    return Half(best, "M" * length, seen)


def gapped_half(
    x: str, y: str, rows: range, columns: range, scores: WholeScores, x_drop: int
) -> Half:
    """Gotoh's recurrence from the corner (0, 0), keeping only the live part of each row.

    A cell is live if it is within `x_drop` of the best score so far. Each row is filled below
    the live part of the row above, and on to the right for as long as a gap stays live.
    """
    gap_open, gap_extend = scores.gaps()
    dead = (NEVER, NEVER, NEVER)
    table: list[dict[int, tuple[int, int, int]]] = []  # table[r][c] is (M, X, Y)
    above: dict[int, tuple[int, int, int]] = {}
    best, end, seen = 0, (0, 0), []
    first, last = 0, -1
    for r in range(len(rows) + 1):
        row: dict[int, tuple[int, int, int]] = {}
        floor, left = best - x_drop, dead
        for c in range(first, len(columns) + 1):
            up, m = above.get(c, dead), NEVER if r or c else 0
            if c - 1 in above:
                m = max(above[c - 1]) + scores.pair[x[rows[r - 1]], y[columns[c - 1]]]
            down = max(up[0] + gap_open, up[1] + gap_extend, up[2] + gap_open)
            right = max(left[0] + gap_open, left[1] + gap_open, left[2] + gap_extend)
            if c > last + 1 and right < floor:
                break
            left = row[c] = m, down, right
            if m > best:
                best, end = m, (r, c)
        table.append(row)
        if r and (stop := max(row)):
            seen.append((r - 1, max(first - 1, 0), stop))
        live = [c for c, cell in row.items() if max(cell) >= best - x_drop]
        if not live:
            break
        first, last = live[0], live[-1]
        above = {c: row[c] for c in range(first, last + 1)}
    return Half(best, _trace_back(table, end, gap_open, gap_extend), seen)


def _trace_back(
    table: list[dict[int, tuple[int, int, int]]], end: tuple[int, int], gap_open: int, extend: int
) -> str:
    """From `end`, which is a pair, to the corner. Ties go to M, then X, then Y."""
    costs = {"M": (0, 0, 0), "X": (gap_open, extend, gap_open), "Y": (gap_open, gap_open, extend)}
    (r, c), move, moves = end, "M", []
    while r or c:
        moves.append(move)
        r, c = r - (move != "Y"), c - (move != "X")
        candidates = [score + cost for score, cost in zip(table[r][c], costs[move])]
        move = "MXY"[candidates.index(max(candidates))]
    return "".join(reversed(moves))


def remove_duplicates(alignments: Iterable[Alignment]) -> list[Alignment]:
    """Best first, less each alignment that pairs two letters which a better one already pairs.

    Seeds along one similar stretch all grow into much the same alignment; one is enough.
    """
    ranked = sorted(alignments, key=lambda a: (-a.score, a.x_span, a.y_span))
    if len(ranked) < 2:
        return ranked
    taken: dict[int, list[range]] = defaultdict(list)  # for each diagonal, the rows that are paired
    kept = []
    for alignment in dict.fromkeys(ranked):
        runs = list(_paired_runs(alignment))
        if not any(_overlap(rows, other) for diagonal, rows in runs for other in taken[diagonal]):
            for diagonal, rows in runs:
                taken[diagonal].append(rows)
            kept.append(alignment)
    return kept


def _paired_runs(alignment: Alignment) -> Iterator[tuple[int, range]]:
    """The diagonal, i - j, and the rows of each run of columns without a gap."""
    (i, _), (j, _), done = alignment.x_span, alignment.y_span, 0
    gaps = [(*gap.span(), k) for k in (0, 1) for gap in re.finditer("-+", alignment.rows[k])]
    end = len(alignment.rows[0])
    for start, stop, row in [*sorted(gaps), (end, end, 0)]:
        if start > done:
            yield i - j, range(i, i + start - done)
        i += (stop if row == 1 else start) - done
        j += (stop if row == 0 else start) - done
        done = stop


def _overlap(a: range, b: range) -> bool:
    return a.start < b.stop and b.start < a.stop
