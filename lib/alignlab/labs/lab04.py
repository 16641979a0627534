"""Lab 4: Smith-Waterman."""

from collections.abc import Iterator
from functools import cache, partial
from itertools import accumulate, groupby, product
from random import Random
from typing import Any

import numpy as np

from alignlab import data
from alignlab.aligning.align import align, score
from alignlab.aligning.table import table
from alignlab.checker.task import AnswerTask, FunctionTask, Mistake, Trial, parts
from alignlab.checker.values import is_list, same
from alignlab.labs.alignments import judge_alignment, optimum, scoring
from alignlab.labs.inputs import SCORES, dna, mutated, scored_pairs
from alignlab.labs.recipes import Recipe
from alignlab.labs.table_mistakes import fill_mistakes
from alignlab.labs.traceback_mistakes import (
    from_the_corner,
    past_the_zero,
    traceback_mistakes,
)
from alignlab.model.scoring import Scoring

PARAMETERS = "x, y, match, mismatch, gap"
HAND = "TGACT", "GATCA", 3, -2, -2
LOCAL = Recipe(column="zero", row="zero", floor=True, ends="any")
NO_FLOOR = (
    "Cells are allowed to go below zero, so a bad start is carried along for ever. A local "
    "alignment may begin afresh at any cell: what is that choice worth?"
)


def local_table(x: str, y: str, *scores: int) -> Any:
    return table(x, y, scoring(*scores), "local").scores


def local_score(x: str, y: str, *scores: int) -> float:
    return score(x, y, scoring(*scores), "local")


def local_cases(rng: Random) -> Iterator[tuple]:
    yield from scored_pairs(rng, 20)
    for flank in 2, 2, 3, 3, 4, 6:
        core = dna(rng, 8)
        x, y = (dna(rng, flank) + part + dna(rng, flank) for part in (core, mutated(rng, core, 2)))
        yield x, y, *rng.choice(SCORES)


def segment_cases(rng: Random) -> Iterator[tuple[list[int]]]:
    yield from [([2],), ([-1],), ([],), ([-1, 2],), ([3, -1, 2],), ([-2, -1],)]
    for length in sorted([3, 4, 6, 8, 12] * 8 + [1000]):
        yield ([rng.randint(-5, 4) for _ in range(length)],)


def best_segment(scores: list[int]) -> tuple[int, int, int]:
    """By brute force over every start and stop."""
    before = np.cumsum([0, *scores])
    totals = np.triu(before - before[:, None])
    start, stop = divmod(int(totals.argmax()), len(before))
    return totals.max(), start, stop


def judge_segment(got: Any, expected: Any, scores: list[int]) -> str | None:
    total, start, stop = got
    if not same(total, expected[0]):
        return f"The best total is {expected[0]}."
    if not 0 <= start <= stop <= len(scores) or sum(scores[start:stop]) != total:
        return f"The total is right, but scores[{start}:{stop}] does not add up to it."
    return None


def _is_shifted(start: int, stop: int, trial: Trial) -> bool | None:
    mended = trial.got[0], trial.got[1] + start, trial.got[2] + stop
    return not judge_segment(mended, trial.expected, *trial.args) if trial.complaint else None


def _never_empty(trial: Trial) -> bool | None:
    (scores,) = trial.args
    if not scores:
        return None
    return trial.got[0] == max(scores) if max(scores) < 0 else not trial.complaint


def _start_moved_on(trial: Trial) -> bool | None:
    """The total and the stop are right, and the start is a later place to begin afresh."""
    if not trial.complaint:
        return None
    (total, start, stop), (scores,) = trial.got, trial.args
    sums = [0, *accumulate(scores)]
    is_last_restart = start > stop and sums[start] == min(sums)
    return is_last_restart and total == trial.expected[0] == sums[stop] - min(sums[: stop + 1])


def _best_without_losses(scores: list[int]) -> int:
    return max((sum(run) for _, run in groupby(scores, lambda s: s < 0)), default=0)


@cache
def homeoboxes() -> tuple[set[str], set[str], int]:
    box, blosum = data.load("PAX6_HUMAN").sequence[209:269], Scoring(matrix="BLOSUM62", gap=-8)
    found = {name: align(box, data.load(name), blosum, "local") for name in data.names("pax")}
    whole = {name for name in found if found[name].score >= 150}
    part = {name for name in found if found[name].score >= 50} - whole
    return whole, part, len(range(*found["PAX2_HUMAN"].x_span))


def repeat_cases(rng: Random) -> Iterator[tuple]:
    yield from ((x, 1, -1, -2) for x in ["AC", "AA", "A", "", "AAA", "ACACA"])
    for length in sorted([2, 3, 4, 5, 6, 8] * 5):
        unit = dna(rng, length)
        copies = [mutated(rng, unit, rng.randint(0, 1)) for _ in range(rng.randint(1, 2))]
        yield (dna(rng, rng.randint(0, 5)) + unit + "".join(copies))[:24], *rng.choice(SCORES)


def best_repeat(x: str, *scores: int) -> float:
    return max(local_score(x[:k], x[k:], *scores) for k in range(len(x) + 1))


def _off_the_diagonal(x: str, match: int, mismatch: int, gap: int) -> float:
    def pair(i: Any, j: Any) -> float:
        return -1e9 if i >= j else match if x[i] == x[j] else mismatch

    places = range(len(x))
    recipe = Recipe(lambda: (places, places, pair, gap), column="zero", row="zero", floor=True)  # type: ignore[arg-type, return-value]
    return LOCAL.answer(recipe.fill())


def piece_cases(rng: Random) -> Iterator[tuple]:
    yield from scored_pairs(rng, 12)
    for length in 3, 3, 4, 4, 5, 16:
        a, b = dna(rng, length), dna(rng, length)
        pieces = [mutated(rng, a, 1), mutated(rng, b, 1)][:: rng.choice([1, 1, -1])]
        yield a + dna(rng, 2 * length) + b, dna(rng, length).join(pieces), 2, -3, -4


def two_pieces(x: str, y: str, *scores: int) -> int:
    def within(x: str, y: str) -> Any:
        return np.maximum.accumulate(np.maximum.accumulate(local_table(x, y, *scores)), axis=1)

    return (within(x, y) + within(x[::-1], y[::-1])[::-1, ::-1]).max()


def _best_first(trial: Trial) -> bool:
    x, y, *scores = trial.args
    for first in table(x, y, scoring(*scores), "local").alignments():
        (a, b), (c, d) = first.x_span, first.y_span
        second = max(local_score(x[:a], y[:c], *scores), local_score(x[b:], y[d:], *scores))
        if same(trial.got, first.score + second):
            return True
    return False


TASKS = [
    AnswerTask(
        "local_table_by_hand",
        lambda: local_table(*HAND),
        table=HAND[:2],
        mistakes=[
            Mistake(
                "no zero floor", NO_FLOOR, [lambda: Recipe(column="zero", row="zero").fill(*HAND)]
            )
        ],
    ),
    FunctionTask(
        "local_align",
        PARAMETERS,
        local_cases,
        partial(optimum, "local"),
        judge=partial(judge_alignment, "local"),
        mistakes=[
            Mistake(
                "no zero floor",
                NO_FLOOR,
                signs=[
                    LOCAL.but(floor=False, column=border, row=border, ends=ends)
                    for border, ends in product(("zero", "gaps"), ("any", "inner", ""))
                ],
            ),
            Mistake(
                "local traceback from the corner",
                "The alignment is read from the bottom right corner, so it has to reach the end "
                "of both sequences. A local alignment may end at any cell.",
                signs=[LOCAL.but(ends=""), from_the_corner],
            ),
            Mistake(
                "best cell sought on the border",
                "Only the last row or column is searched. A local alignment may end at any cell.",
                signs=[LOCAL.but(ends=ends) for ends in ("x", "y", "xy")],
            ),
            Mistake(
                "global base cases",
                "Row 0 and column 0 charge for gaps. A local alignment skips any prefix for free.",
                signs=[LOCAL.but(column="gaps", row="gaps")],
            ),
            *fill_mistakes(LOCAL),
            Mistake(
                "traceback passes the zero",
                "The traceback starts at the right cell but runs on to the border. A cell that "
                "holds 0 is where the alignment began.",
                signs=[past_the_zero],
            ),
            *traceback_mistakes("local"),
        ],
    ),
    FunctionTask(
        "best_segment",
        "scores",
        segment_cases,
        best_segment,
        judge=judge_segment,
        steps=lambda scores: 20_000 + 100 * len(scores),
        shrink=["scores"],
        mistakes=[
            Mistake(
                "index off by one",
                "The total is right and one end is a place out. As in a slice, start is the first "
                "position inside the segment and stop is the first one after it.",
                signs=[partial(_is_shifted, *by) for by in [(0, 1), (1, 0), (-1, 0), (1, 1)]],
            ),
            Mistake(
                "empty segment forgotten",
                "When every score is negative, the best segment is the empty one.",
                signs=[_never_empty],
            ),
            Mistake(
                "restart at every loss",
                "The segment ends at the first negative score. A loss is worth putting up with "
                "for as long as the running sum stays above zero.",
                signs=[lambda t: t.got[0] == max(0, _best_without_losses(*t.args))],
            ),
            Mistake(
                "start not saved",
                "The start belongs to a later run than the total does. Save it at the moment "
                "when a record is set.",
                signs=[_start_moved_on],
            ),
        ],
    ),
    AnswerTask(
        "homeoboxes",
        homeoboxes,
        judge=parts("whole", "partial", "covered"),
        mistakes=[
            Mistake(
                "span for length",
                "covered is one number: how many letters the span holds.",
                signs=[lambda t: is_list(t.got[2], 2)],
            ),
            Mistake(
                "index off by one",
                "A span is like a slice: its stop is the first position after the alignment.",
                signs=[lambda t: t.got[2] == t.expected[2] + 1],
            ),
        ],
    ),
    FunctionTask(
        "best_repeat",
        "x, match, mismatch, gap",
        repeat_cases,
        best_repeat,
        steps=lambda x, *_: 50_000 + 100 * len(x) ** 3,
        mistakes=[
            Mistake(
                "matched with itself",
                "Every letter is paired with itself. The two copies must not share a position.",
                models=[lambda x, match, *_: match * len(x)],
            ),
            Mistake(
                "copies overlap",
                "No letter is paired with itself, but the second copy may start before the first "
                "has ended.",
                models=[_off_the_diagonal],
            ),
            Mistake(
                "one cut only",
                "The copies are sought in the two halves of x. Both may lie in the same half.",
                models=[lambda x, *s: local_score(x[: len(x) // 2], x[len(x) // 2 :], *s)],
            ),
        ],
    ),
    FunctionTask(
        "two_pieces",
        PARAMETERS,
        piece_cases,
        two_pieces,
        mistakes=[
            Mistake(
                "one piece only",
                "This is the score of the best single local alignment. Either there is no second "
                "piece, or it has to begin at the very cell where the first one ends.",
                models=[local_score],
            ),
            Mistake(
                "best piece first",
                "It takes the best local alignment and then the best of what is left. The best "
                "pair need not include the best single piece.",
                signs=[_best_first],
            ),
        ],
    ),
]
