"""Lab 10: linear space."""

from collections.abc import Callable, Iterator
from functools import cache, lru_cache, partial
from random import Random
from typing import Any

from alignlab import data
from alignlab.aligning.table import table
from alignlab.checker.task import (
    AnswerTask,
    Args,
    FunctionTask,
    Mistake,
    Trial,
    parts,
    quadratic,
)
from alignlab.checker.values import is_list, is_number, same, show
from alignlab.labs import methods
from alignlab.labs.alignments import (
    judge_alignment,
    judge_rows,
    optimum,
    scoring,
    unpacked,
)
from alignlab.labs.bands import band, fill, path_of
from alignlab.labs.inputs import SCORES, dna, mutated, pairs, scored_pairs
from alignlab.labs.lab05 import FIT_ADVICE, fit_cases
from alignlab.labs.lab09 import (
    AFFINE_PARAMETERS,
    AFFINE_SCORES,
    affine_optimum,
    as_affine,
    judge_affine,
    row_slips,
)
from alignlab.model.modes import FreeEnds, Mode

PARAMETERS = "x, y, match, mismatch, gap"
HAND = "GTTA", "TTAC", 2, -1, -2
FEW_ROWS = "Keep a few rows of numbers at a time: no table of scores, of arrows or of alignments."
NOT_FITS: list[Mode] = [
    "global",
    "local",
    "semiglobal",
    FreeEnds(x_start=True),
    FreeEnds(x_end=True),
    FreeEnds(y_start=True, y_end=True),
]
NOT_TURNED = (
    "reverse row not turned round",
    "The reverse pass counts its columns from the far end of y, so its row must be turned round "
    "before it is added to the forward row.",
)
NEVER_SHRINKS = Mistake(
    "recursion never ends",
    "Some call hands on a problem that is no smaller than its own. What do the two halves look "
    "like when a sequence has one letter, or none?",
    signs=[lambda t: isinstance(t.outcome.error, RecursionError) if t.complaint else None],
)


def with_room_to_recurse(*args: Any) -> int:
    """Enough lines for an endless recursion to reach Python's own limit, and so be named."""
    return 150_000 + 2 * quadratic(*args)


def related(rng: Random, m: int, n: int) -> tuple[str, str]:
    y = dna(rng, n)
    return (dna(rng, 5) + mutated(rng, y, n // 8) + dna(rng, m))[:m], y


def in_linear_space(*scores: int) -> methods.Method:
    return methods.linear_space(lambda rng, m, n: (*related(rng, m, n), *scores), FEW_ROWS)


def middle_rows(i: int, x: str, y: str, *scores: Any) -> tuple[Any, Any]:
    """F(i, j) and R(i, j), for each j."""
    forward = table(x[:i], y, scoring(*scores)).scores[-1]
    return forward, table(x[i:][::-1], y[::-1], scoring(*scores)).scores[-1][::-1]


def columns_touched(i: int, *alignments: Any) -> set[int]:
    return {j for rows in alignments for row, j in path_of(*rows) if row == i}


def optimal_columns(i: int, x: str, y: str, *scores: Any) -> set[int]:
    return columns_touched(i, *(a.rows for a in table(x, y, scoring(*scores)).alignments()))


def by_hand(turn: int = 1) -> tuple[Any, Any, int]:
    forward, reverse = middle_rows(2, *HAND)
    return forward, reverse[::turn], (forward + reverse[::turn]).argmax()


def _crosses(total: Callable[[Any, Any], Any], trial: Trial, affine: bool = False) -> bool | None:
    """Whether it crosses the middle row where total(F, R) is highest, though no optimum does."""
    x, y, *scores = as_affine(*trial.args) if affine else trial.args
    _, row_x, row_y = unpacked(trial.got)
    if judge_rows("global", row_x, row_y, x, y):
        return False
    # Tiny inputs may be base cases, an odd length has two middles, and long ones many optima.
    if min(len(x), len(y)) < 3 or len(x) % 2 or len(x + y) > 24:
        return None
    i = len(x) // 2
    sums, touched = total(*middle_rows(i, x, y, *scores)), columns_touched(i, (row_x, row_y))
    if all(sums[j] < sums.max() for j in touched):
        return False
    return None if touched & optimal_columns(i, x, y, *scores) else True


def _always_pairs(trial: Trial) -> bool | None:
    if not trial.complaint:
        return None
    *_, mismatch, gap = trial.args
    _, row_x, row_y = unpacked(trial.got)
    mismatches = [a != b and "-" not in (a, b) for a, b in zip(row_x, row_y)]
    return mismatch < 2 * gap and any(mismatches)


def hirschberg_cases(rng: Random) -> Iterator[Args]:
    yield from scored_pairs(rng)
    yield "A", "C", 2, -3, -1  # two gap letters beat the pair
    for length in 2, 4, 6:  # the path crosses the middle row at its very edge
        shared = dna(rng, length, "AC")
        yield "T" * length + shared, shared, 1, -1, -2
        yield shared + "T" * length, shared, 1, -1, -2


@cache
def intron_crossing() -> tuple[int, int, set[int]]:
    x, y = data.load("FAU_gene").sequence[1035:1612], data.load("FAU_mrna").sequence[216:332]
    args, i = as_affine(x, y, 2, -3, -12, -1), len(x) // 2
    optima = list(table(x, y, scoring(*args[2:])).alignments())
    apart = sum(middle_rows(i, *args)).max()
    return apart, int(optima[0].score), columns_touched(i, *(a.rows for a in optima))


def _some_of_the_columns(trial: Trial) -> bool:
    columns = trial.got[2]
    return set() < ({columns} if is_number(columns) else set(columns)) < set(trial.expected[2])


def _scores_as(mode: Mode, trial: Trial) -> bool | None:
    x, y, *scores = trial.args
    other = table(x, y, scoring(*scores), mode).score
    return same(trial.got[0], other) and (other != trial.expected[0] or None)


def fusion_cases(rng: Random) -> Iterator[Args]:
    tiny = [("A", "A", "C"), ("C", "A", "C"), ("AC", "AG", "TC"), ("", "A", "C"), ("AC", "", "")]
    yield from ((*sequences, 1, -1, -2) for sequences in tiny)
    for length in sorted([2, 3, 4, 5, 6, 8] * 7 + [20]):
        first, second = dna(rng, length), dna(rng, length + rng.randint(-1, 2))
        read = first[: rng.randint(0, length)] + second[rng.randint(0, length) :]
        yield mutated(rng, read, rng.randint(0, 3)), first, second, *rng.choice(SCORES)


@lru_cache(maxsize=64)
def cut_scores(
    read: str, first: str, second: str, *scores: int, whole: bool = False, turn: int = -1
) -> list[float]:
    """The score of each cut. The slips are `whole` genes, and a second list with no `turn`."""

    def bests(x: str, y: str) -> list[float]:
        rows = fill(x, y, band(x, y, len(x + y)), scores)
        return [row[len(y)] if whole else max(row.values()) for row in rows]

    return [a + b for a, b in zip(bests(read, first), bests(read[::-1], second[::-1])[::turn])]


def best_cut(*args: Any) -> tuple[float, int]:
    totals = cut_scores(*args)
    return max(totals), totals.index(max(totals))


def judge_cut(got: Any, expected: Any, *args: Any) -> str | None:
    if not is_list(got, 2) or not all(map(is_number, got)):
        return "The answer should be (score, cut): two numbers."
    if not same(got[0], expected[0]):
        return f"The best score is {expected[0]}, not {show(got[0])}."
    earned = dict(enumerate(cut_scores(*args))).get(got[1])
    if earned is None:
        return "The score is right, but the cut should be a whole number from 0 to len(read)."
    return None if earned == expected[0] else f"The score is right, but that cut earns {earned}."


def _best_is(model: Callable[..., float], trial: Trial) -> bool | None:
    total = model(*trial.args)
    return same(trial.got[0], total) and (total != trial.expected[0] or None)


def _best_among(cuts: slice, *args: Any) -> float:
    return max(cut_scores(*args)[cuts], default=0)


def _right_if_moved(by: int, trial: Trial) -> bool:
    moved = trial.got[0], trial.got[1] + by
    return not judge_cut(moved, trial.expected, *trial.args)


def myers_miller_cases(rng: Random) -> Iterator[Args]:
    for x, y in pairs(rng, 20):
        yield x, y, *(rng.choice(AFFINE_SCORES) if len(x + y) > 4 else AFFINE_SCORES[0])
    for length in sorted([2, 4, 6] * 10 + [9, 11, 14] * 2):  # a gap that the middle row cuts
        start, end = dna(rng, 3, "AC"), dna(rng, 3, "AC")
        x, y = start + dna(rng, length, "AC") + end, mutated(rng, start + end, 1, "AC")
        yield x, y, *rng.choice(AFFINE_SCORES)
        if length > 6:
            yield y, x, *rng.choice(AFFINE_SCORES)
    # An open gap must be known deep in the recursion, and in its base case, from either side.
    for x, y, *scores in [
        ("AAAATATGTA", "CCCGC", 5, -4, -8, -1),
        ("GTCGGAAACGAT", "CTGC", 2, -6, -4, -1),
        ("TCCCCTCAGAACC", "AA", 2, -9, -5, -1),
    ]:
        yield from [(x, y, *scores), (x[::-1], y[::-1], *scores), (y, x, *scores)]


TASKS = [
    AnswerTask(
        "crossing_by_hand",
        by_hand,
        judge=parts("forward", "reverse", "column"),
        mistakes=[
            Mistake(*NOT_TURNED, signs=[lambda t: same(t.got[1], t.expected[1][::-1])]),
        ],
    ),
    FunctionTask(
        "hirschberg_align",
        PARAMETERS,
        hirschberg_cases,
        partial(optimum, "global"),
        judge=partial(judge_alignment, "global"),
        steps=with_room_to_recurse,
        mistakes=[
            NEVER_SHRINKS,
            *row_slips(partial(judge_alignment, "global")),
            Mistake(*NOT_TURNED, signs=[partial(_crosses, lambda f, r: f + r[::-1])]),
            Mistake(
                "forward scores only",
                "The path crosses the middle row where the forward score is highest. That is half "
                "of the story: the rest of the path has a score too.",
                signs=[partial(_crosses, lambda f, r: f)],
            ),
            Mistake(
                "pair forced",
                "It goes wrong only when a mismatch scores less than two gap letters, and then "
                "it still pairs unequal letters. Does your base case consider the gaps?",
                signs=[_always_pairs],
            ),
        ],
        method=in_linear_space(1, -1, -2),
    ),
    AnswerTask(
        "intron_crossing",
        intron_crossing,
        judge=parts("apart", "joined", "columns"),
        mistakes=[
            Mistake(
                "whole opening refunded",
                "The second opening becomes an extension, which is not free. The refund is e - o.",
                signs=[lambda t: same(t.got[1], t.expected[1] + 1)],
            ),
            Mistake(
                "ties left out",
                "Several columns tie for the best sum, and the list should hold them all.",
                signs=[_some_of_the_columns],
            ),
        ],
    ),
    FunctionTask(
        "linear_fit",
        PARAMETERS,
        fit_cases,
        partial(optimum, "fit"),
        judge=partial(judge_alignment, "fit"),
        steps=with_room_to_recurse,
        mistakes=[
            NEVER_SHRINKS,
            *row_slips(partial(judge_alignment, "fit")),
            Mistake(
                "wrong ends free",
                f"These are the scores for a different choice of free ends. {FIT_ADVICE}",
                signs=[partial(_scores_as, mode) for mode in NOT_FITS],
            ),
        ],
        method=in_linear_space(1, -1, -2),
    ),
    FunctionTask(
        "fusion_point",
        "read, first, second, match, mismatch, gap",
        fusion_cases,
        best_cut,
        judge=judge_cut,
        shrink=["read", "first", "second"],
        mistakes=[
            Mistake(
                "whole genes used",
                "Each part of the read is aligned with the whole of its gene. It may stop "
                "anywhere in the first gene, and start anywhere in the second.",
                signs=[partial(_best_is, lambda *args: max(cut_scores(*args, whole=True)))],
            ),
            Mistake(
                "second list not turned round",
                "The reverse pass counts the letters after the cut, so its list must be turned "
                "round before it is added to the forward one.",
                signs=[partial(_best_is, lambda *args: max(cut_scores(*args, turn=1)))],
            ),
            Mistake(
                "score and cut swapped",
                "The cut comes where the score should be. Return (score, cut).",
                signs=[lambda t: not judge_cut(t.got[::-1], t.expected, *t.args)],
            ),
            Mistake(
                "end cuts left out",
                "The cut may be 0 or len(read), when all of the read comes from one gene.",
                signs=[
                    partial(_best_is, partial(_best_among, cuts))
                    for cuts in (slice(1, None), slice(-1), slice(1, -1))
                ],
            ),
            Mistake(
                "index off by one",
                "The cut is always one place out. It is the number of letters in the first part.",
                signs=[partial(_right_if_moved, by) for by in (1, -1)],
            ),
        ],
        method=methods.linear_space(
            lambda rng, m, n: (*related(rng, m, n), dna(rng, n), 1, -1, -2), FEW_ROWS
        ),
    ),
    FunctionTask(
        "myers_miller",
        AFFINE_PARAMETERS,
        myers_miller_cases,
        affine_optimum,
        judge=judge_affine,
        steps=with_room_to_recurse,
        mistakes=[
            NEVER_SHRINKS,
            *row_slips(judge_affine),
            Mistake(
                "gap opened twice",
                "The path crosses the middle row where F + R is highest, as in plain Hirschberg. "
                "Both of those pay to open a gap that runs through the row, so one is owed back.",
                signs=[partial(_crosses, lambda f, r: f + r, affine=True)],
            ),
        ],
        method=in_linear_space(2, -3, -5, -1),
    ),
]
