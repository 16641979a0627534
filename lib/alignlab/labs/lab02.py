"""Lab 2: Needleman-Wunsch."""

from collections.abc import Iterator
from functools import cache, partial
from itertools import count
from random import Random
from typing import Any

from alignlab import data
from alignlab.aligning.align import score
from alignlab.aligning.table import Table, table
from alignlab.checker.task import AnswerTask, FunctionTask, Mistake, Trial, parts
from alignlab.checker.values import as_text, is_list, same
from alignlab.labs.alignments import judge_alignment, judge_rows, optimum, scoring
from alignlab.labs.inputs import dna, mutated, scored_pairs
from alignlab.labs.recipes import Recipe, has_table
from alignlab.labs.table_mistakes import SWAPPED_SHAPE, global_mistakes, wrong_ends
from alignlab.labs.traceback_mistakes import traceback_mistakes

PARAMETERS = "x, y, match, mismatch, gap"
HAND = "CAGACT", "GAATG", 2, -1, -2


def filled(x: str, y: str, *scores: int) -> Table:
    return table(x, y, scoring(*scores))


def outermost() -> list[tuple[str, str]]:
    return [filled(*HAND).traceback(side).rows for side in ("upmost", "downmost")]


def judge_outermost(got: Any, expected: Any) -> str | None:
    optima = [alignment.rows for alignment in filled(*HAND).alignments()]
    for name, rows, right in zip(("upmost", "downmost"), got, expected, strict=True):
        if not is_list(rows, 2) or None in map(as_text, rows):
            return f"{name} should be a pair of strings, (row_x, row_y)."
        row_x, row_y = ("".join(row).upper() for row in rows)
        if complaint := judge_rows("global", row_x, row_y, *HAND[:2]):
            return f"In {name}, {complaint}"
        if (row_x, row_y) not in optima:
            return f"{name} is an alignment, but not an optimum. Add up its columns to see."
        if not same((row_x, row_y), right):
            return f"{name} is an optimum, but the tie rule picks another."
    return None


def count_cases(rng: Random) -> Iterator[tuple]:
    yield from scored_pairs(rng, 20)
    yield "A" * rng.randint(66, 72), "A" * rng.randint(33, 36), 1, -1, -1  # past 64 bits


def _overflows(trial: Trial) -> bool:
    return trial.returned and bool(trial.complaint) == (trial.expected > 2**53)


def _follows_one(trial: Trial) -> bool:
    return same(trial.got, 1) and has_table(trial, prefix_scores(*trial.args).tolist())


@cache
def gap_threshold() -> tuple[float, int, int]:
    x, y = data.load("HBB_cds").sequence, data.load("HBG1_cds").sequence
    ungapped = sum(1 if a == b else -1 for a, b in zip(x, y))
    gap = next(g for g in count(-1, -1) if score(x, y, scoring(1, -1, g)) == ungapped)
    return ungapped, filled(x, y, 1, -1, -1).count(), gap


def prefix_scores(x: str, y: str, *scores: int) -> Any:
    return filled(x, y, *scores).scores


def suffix_scores(x: str, y: str, *scores: int) -> Any:
    return prefix_scores(x[::-1], y[::-1], *scores)[::-1, ::-1]


def through_cases(rng: Random) -> Iterator[tuple]:
    yield from scored_pairs(rng, 12)
    x = dna(rng, 50)
    yield x, mutated(rng, x, 10), 1, -1, -2


TASKS = [
    AnswerTask(
        "traceback_by_hand",
        outermost,
        judge=judge_outermost,
        mistakes=[
            Mistake(
                "reversed rows",
                "The rows are back to front. A traceback finds the last column first.",
                models=[lambda: [(a[::-1], b[::-1]) for a, b in outermost()]],
            ),
            Mistake(
                "rows swapped",
                "The row of y comes where the row of x should be.",
                models=[lambda: [(b, a) for a, b in outermost()]],
            ),
            Mistake(
                "upmost and downmost exchanged",
                "Both are right, under each other's names. The upmost takes the arrow that points "
                "up whenever it can.",
                models=[lambda: outermost()[::-1]],
            ),
        ],
    ),
    FunctionTask(
        "score_table",
        PARAMETERS,
        partial(scored_pairs, longest=14),
        prefix_scores,
        table=True,
        mistakes=global_mistakes(Recipe()),
    ),
    FunctionTask(
        "global_align",
        PARAMETERS,
        scored_pairs,
        partial(optimum, "global"),
        judge=partial(judge_alignment, "global"),
        mistakes=[
            *global_mistakes(Recipe()),
            Mistake(
                "zero floor",
                "No cell goes below zero, as in a local alignment. A global one cannot start "
                "afresh, so its scores may be negative.",
                signs=[
                    Recipe().but(floor=True, column=border, row=border)
                    for border in ("gaps", "zero")
                ],
            ),
            wrong_ends(Recipe(), "In a global alignment every letter counts, at both ends."),
            *traceback_mistakes("global"),
        ],
    ),
    FunctionTask(
        "count_optima",
        PARAMETERS,
        count_cases,
        lambda *args: filled(*args).count(),
        mistakes=[
            Mistake(
                "count overflows",
                "Small counts are right and huge ones are not. Floats and numpy integers have "
                "only 64 bits, while Python's own int grows as needed.",
                signs=[_overflows],
            ),
            Mistake(
                "every path counted",
                "This is the number of all alignments. Only moves that give a cell its score "
                "should pass their count on.",
                models=[lambda x, y, *_: filled(x, y, 0, 0, 0).count()],
            ),
            Mistake(
                "one predecessor only",
                "The scores are right, but the count is always 1. When candidates tie, every one "
                "of them passes its count on, and elif stops at the first.",
                signs=[_follows_one],
            ),
            Mistake(
                "score for count",
                "This is the best score. The task asks how many alignments reach it.",
                models=[lambda *args: filled(*args).score],
            ),
            SWAPPED_SHAPE,
        ],
    ),
    AnswerTask(
        "globin_genes",
        gap_threshold,
        judge=parts("ungapped", "optima", "mildest"),
        mistakes=[
            Mistake(
                "positive gap score",
                "A gap score is a negative number in this course, so give mildest with its sign.",
                signs=[lambda t: t.got[2] > 0],
            )
        ],
    ),
    FunctionTask(
        "through_table",
        PARAMETERS,
        through_cases,
        lambda *args: prefix_scores(*args) + suffix_scores(*args),
        table=True,
        mistakes=[
            Mistake(
                "half of the path",
                "Each cell scores the path on one side of it only. An alignment through the cell "
                "has a part before it and a part after it.",
                models=[prefix_scores, suffix_scores],
            ),
            Mistake(
                "second table not turned round",
                "The two tables are added cell for cell, but the table of the reversed sequences "
                "counts its rows and columns from the other end.",
                models=[
                    lambda *args, i=i, j=j: prefix_scores(*args) + suffix_scores(*args)[::i, ::j]
                    for i, j in [(-1, -1), (1, -1), (-1, 1)]
                ],
            ),
            SWAPPED_SHAPE,
        ],
    ),
]
