"""Lab 8's `affine_score`, whose name and arguments are fixed."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import permutations, product
from random import Random
from typing import Any

from alignlab.aligning.align import score
from alignlab.checker.task import FunctionTask, Mistake, Trial
from alignlab.checker.values import as_table
from alignlab.labs.alignments import scoring
from alignlab.labs.gap_parts import NO_SWITCH
from alignlab.labs.inputs import dna, pairs
from alignlab.labs.table_mistakes import (
    OFF_BY_ONE,
    READS_PAST_THE_END,
    SHARED_ROWS,
    SWAPPED_SHAPE,
)
from alignlab.model.gaps import Affine
from alignlab.model.modes import FreeEnds, Mode

# Extending is never dearer than opening, so the M/X/Y and F/G/H/V forms agree.
SCORES = [(5, -2, -10, -1), (2, -1, -4, -1), (1, -1, -3, -1), (3, -3, -5, -2), (1, -10, -2, -1)]
MOVES = {"M": (1, 1), "X": (1, 0), "Y": (0, 1)}


def cases(rng: Random) -> Iterator[tuple]:
    for x, y in pairs(rng, 20):
        yield x, y, *(rng.choice(SCORES) if len(x + y) > 4 else SCORES[1])
    yield "ACT", "AGT", *SCORES[4]  # a gap directly after a gap in the other row
    yield "ACGG", "GAC", *SCORES[0]  # one table goes wrong, however it breaks ties
    for length in 3, 4, 5, 6, 8:
        start, end = dna(rng, 3), dna(rng, 3)
        x, y = rng.sample([start + dna(rng, length) + end, start + end], 2)
        yield x, y, *rng.choice(SCORES)


def best(
    x: str, y: str, match: int, mismatch: int, first: int, later: int, mode: Mode = "global"
) -> float:
    return score(x, y, scoring(match, mismatch, Affine(first, later)), mode)


def slipped(
    x: str,
    y: str,
    match: int,
    mismatch: int,
    first: int,
    later: int,
    *,
    keep: str = "",
    border: tuple[int, int] = (1, 0),
    extra: int = 0,
    switches: bool = True,
    unreachable: float = -math.inf,
    any_gap: bool = False,
    open_at_zero: bool = False,
    ends: str = "MXY",
    fit: bool = False,
) -> float:
    """The score when a cell knows its best total for each last move, with a switch for each slip.

    keep        a cell remembers only its best move: the first in this order, or "all" that tie
    border      k letters on the border score border[0] opens and (k - 1 + border[1]) extends
    extra       extends added to each opening away from the border
    switches    whether a gap may follow a gap in the other row
    any_gap     a gap in either row counts as open already
    open_at_zero  the tables of gaps hold 0 on the borders, but the table of best scores does not
    ends        the tables that the answer is read from
    fit         the ends of x are free
    """
    cells = {(0, 0): {"M": 0.0, "X": unreachable, "Y": unreachable}}
    for i, j in list(product(range(len(x) + 1), range(len(y) + 1)))[1:]:
        if fit and not j:
            cells[i, j] = cells[0, 0]
            continue
        if not i or not j:
            run = border[0] * first + (i + j - 1 + border[1]) * later
            cells[i, j] = dict.fromkeys(MOVES, unreachable) | {"X" if i else "Y": run}
            continue
        gains = {"M": match if x[i - 1] == y[j - 1] else mismatch}
        totals = {}
        extends = {move: "XY" if any_gap else move for move in MOVES}
        for move, (di, dj) in MOVES.items():
            totals[move] = max(
                total + gains.get(move, later if last in extends[move] else first + extra * later)
                for last, total in cells[i - di, j - dj].items()
                if switches or {last, move} != {"X", "Y"}
            )
        for move in "X" * (i == 1) + "Y" * (j == 1) if open_at_zero else "":
            totals[move] = max(totals[move], later)
        ties = [move for move in MOVES if totals[move] == max(totals.values())]
        kept = ties if keep == "all" else [min(ties, key=keep.index)] if keep else MOVES
        cells[i, j] = {move: totals[move] for move in kept}
    last_cells = [cells[i, len(y)] for i in range(0 if fit else len(x), len(x) + 1)]
    return max(cell.get(move, -math.inf) for cell in last_cells for move in ends)


def _linear(which: int, x: str, y: str, match: int, mismatch: int, *gaps: int) -> float:
    return best(x, y, match, mismatch, gaps[which], gaps[which])


def _without(part: slice, x: str, y: str, *scores: Any) -> float:
    return best(x[part], y[part], *scores)


def _worst(x: str, y: str, match: int, mismatch: int, first: int, later: int) -> float:
    return -slipped(x, y, -match, -mismatch, -first, -later)


def _impossible_wins(trial: Trial) -> bool:
    """A maximum cannot lose a possible border cell, so the corner is never impossible."""
    x, y, *_, first, later = trial.args
    tables = (as_table(value, len(x) + 1, len(y) + 1) for value in trial.outcome.leftovers)
    return trial.got < -500 and any(t and t[-1][0] == first + (len(x) - 1) * later for t in tables)


def recurrence_mistakes(model: Callable[..., float]) -> list[Mistake]:
    """`model` is `slipped`, in the mode of the task."""
    return [
        Mistake(
            "one-table affine",
            "Each cell keeps one score and asks how its neighbour was reached. That throws "
            "away an alignment that is behind for now but already in a gap, and could win by "
            "extending it. A cell has to remember more than its best score.",
            models=[
                partial(model, keep="".join(order), any_gap=any_gap)
                for any_gap in (False, True)
                for order in [*permutations("MXY"), "all"]
            ],
        ),
        Mistake(
            "the other gap convention",
            "A gap of k letters is scored as open + k * extend, in at least part of the table. "
            "Here gap_open already pays for the first letter: open + (k - 1) * extend.",
            models=[
                partial(model, border=(1, on_border), extra=inside, switches=switches)
                for on_border, inside in [(1, 1), (1, 0), (0, 1)]
                for switches in (True, False)
            ],
        ),
        Mistake(*NO_SWITCH, models=[partial(model, switches=False)]),
        Mistake(
            "touching gaps opened once",
            "A gap that directly follows a gap in the other row is scored as an extension. It "
            "is a new gap, so its first letter earns gap_open.",
            models=[partial(model, any_gap=True)],
        ),
        Mistake(
            "answer read from M alone",
            "Only alignments that end with a pair of letters are considered. The best one may "
            "end with a gap.",
            models=[partial(model, ends="M")],
        ),
    ]


TASKS = [
    FunctionTask(
        "affine_score",
        "x, y, match, mismatch, gap_open, gap_extend",
        cases,
        best,
        mistakes=[
            *recurrence_mistakes(slipped),
            Mistake(
                "zero base cases",
                "Some cells of row 0 and column 0 are left at zero, so letters at the start can "
                "be skipped for nothing. Each holds the score of one gap, or is impossible.",
                models=[
                    partial(best, mode=FreeEnds(x_start=True, y_start=True)),
                    partial(slipped, unreachable=0),
                    partial(slipped, open_at_zero=True),
                    partial(slipped, unreachable=0, switches=False),
                ],
            ),
            Mistake(
                "base cases never open",
                "The gaps along row 0 and column 0 are extended without being opened.",
                models=[partial(slipped, border=(0, 1))],
            ),
            Mistake(
                "linear gaps",
                "Every gap letter gets the same score. The first of a run scores gap_open, and "
                "each later one gap_extend.",
                models=[partial(_linear, 0), partial(_linear, 1)],
            ),
            Mistake(
                "min for max",
                "Each cell keeps its worst candidate. These are scores, so higher is better.",
                models=[_worst],
                signs=[_impossible_wins],
            ),
            Mistake(
                "wrong ends free",
                "Gaps at the ends go unscored. In a global alignment every letter counts.",
                models=[partial(best, mode=mode) for mode in ("fit", "overlap", "semiglobal")],
            ),
            READS_PAST_THE_END,
            Mistake(
                OFF_BY_ONE,
                "The first or the last letters never count. The tables have a row and a column "
                "for the empty prefix, while Python counts letters from 0.",
                models=[partial(_without, slice(1, None)), partial(_without, slice(-1))],
            ),
            SHARED_ROWS,
            SWAPPED_SHAPE,
        ],
    )
]
