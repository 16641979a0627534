"""Lab 9: bands."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import count
from math import inf
from random import Random
from typing import Any

from alignlab import data
from alignlab.aligning.align import score
from alignlab.aligning.rescore import rescore
from alignlab.checker.task import AnswerTask, Args, FunctionTask, Grade, Mistake, Run, Trial, parts
from alignlab.checker.values import same, show
from alignlab.labs import methods
from alignlab.labs.alignments import (
    judge_alignment,
    judge_rows,
    optimum,
    scoring,
    unpacked,
)
from alignlab.labs.bands import Cell, around, band, best_within, fill, path_of
from alignlab.labs.inputs import SCORES, dna, mutated, pairs, scored_pairs
from alignlab.model.gaps import Affine

HAND = "TGACT", "ACTCA"
AFFINE_PARAMETERS = "x, y, match, mismatch, gap_open, gap_extend"
AFFINE_SCORES = [
    (2, -1, -4, -1),
    (1, -1, -3, -1),
    (3, -3, -5, -2),
    (5, -4, -8, -1),
    (1, -9, -2, -1),
]
MOST_EDITS = 50
ZERO_OUTSIDE = (
    "zero outside the band",
    "A cell outside the band counts as 0, so a path can start for free at the band's edge. No "
    "path may come from there at all.",
)
STORE_THE_BAND = "Store the cells of the band alone, with no room set aside for the others."

Judge = Callable[..., str | None]
Columns = Callable[..., list[range]]  # from the arguments that come before the three scores


def row_slips(judge: Judge) -> list[Mistake]:
    """The slips in writing out two rows, whatever method found them."""

    def right_after(repair: Callable[[str, str], tuple[str, str]], trial: Trial) -> bool:
        total, *rows = unpacked(trial.got)
        return not judge((total, *repair(*rows)), trial.expected, *trial.args)

    return [
        Mistake(
            "reversed rows",
            "The rows are back to front. A traceback finds the last column first.",
            signs=[partial(right_after, lambda a, b: (a[::-1], b[::-1]))],
        ),
        Mistake(
            "rows swapped",
            "The row of y comes where the row of x should be.",
            signs=[partial(right_after, lambda a, b: (b, a))],
        ),
    ]


def hand_table(k: int = 1, outside: float = -inf) -> list[list[float]]:
    """Band 1 of the table, from a fill of band k."""
    rows = fill(*HAND, band(*HAND, k), (2, -1, -1), outside)
    return [[row[j] if abs(i - j) <= 1 else -inf for j in range(6)] for i, row in enumerate(rows)]


def shifted(rng: Random, before: int, shared: int, after: int) -> list[str]:
    """A pair whose best path strays `before` cells from the diagonal, to one side or the other."""
    middle = dna(rng, shared)
    return rng.sample([dna(rng, before) + middle, middle + dna(rng, after)], 2)


def two_indels(rng: Random, n: int, length: int = 1) -> tuple[str, str]:
    """n letters each: a stretch is lost near the start, and another gained near the end."""
    x, start, stop = dna(rng, n), n // 5, n - n // 5
    return x, x[:start] + x[start + length : stop] + dna(rng, length) + x[stop:]


def band_cases(rng: Random) -> Iterator[Args]:
    for x, y, *scores in scored_pairs(rng, 24):
        yield x, y, abs(len(x) - len(y)) + rng.choice([0, 1, 1, 2]), *scores
    for shift in 1, 2, 3, 4:
        for k in shift - 1, shift, 40:
            yield *shifted(rng, shift, 8, shift), k, *rng.choice(SCORES)


def guide_cases(rng: Random) -> Iterator[Args]:
    for x, y, *scores in scored_pairs(rng, 24):
        path = [(0, 0)]
        while path[-1] != (len(x), len(y)):
            (i, j), (di, dj) = path[-1], rng.choice([(1, 1), (1, 1), (1, 0), (0, 1)])
            if i + di <= len(x) and j + dj <= len(y):
                path.append((i + di, j + dj))
        yield x, y, path, rng.choice([0, 1, 1, 2]), *scores


def far_guide(rng: Random, n: int) -> Args:
    """The guide leaves the diagonal so far behind that no plain band could hold it cheaply."""
    short, long, length = "N" * (n // 5), "N" * (n - n // 5), n // 2
    path = path_of(long + "-" * length + short, short + "-" * length + long)
    return *two_indels(rng, n, length), path, 2, 1, -1, -2


def band_task(
    name: str,
    parameters: str,
    cases: Callable[[Random], Iterator[Args]],
    columns: Columns,
    **options: Any,
) -> FunctionTask:
    """A task whose arguments are x, y, ..., k, match, mismatch, gap."""

    def judge(got: Any, expected: Any, *args: Any) -> str | None:
        if cell := _strays(got, args[:2], columns(*args[:-3])):
            return f"The alignment passes through the cell {cell}, which is outside the band."
        complaint = judge_alignment("global", got, expected, *args[:2], *args[-3:])
        return complaint and complaint.replace("best score", "best score inside the band")

    def scores_as(wider: int, outside: float, trial: Trial) -> bool | None:
        x, y, *more, k = trial.args[:-3]
        allowed = columns(x, y, *more, k + wider)
        if not trial.returned:  # a traceback may well crash on such a table
            return None
        return same(trial.got[0], fill(x, y, allowed, trial.args[-3:], outside)[-1][len(y)])

    mistakes = [
        *row_slips(judge),
        *(
            Mistake(
                name, sentence, signs=[partial(_if_it_differs, partial(scores_as, wider, outside))]
            )
            for name, sentence, wider, outside in [
                (*ZERO_OUTSIDE, 0, 0),
                ("band ignored", "These are the scores of the full table.", 1000, -inf),
                ("band too wide", "These are the scores for k + 1.", 1, -inf),
            ]
        ),
    ]
    return FunctionTask(
        name,
        parameters,
        cases,
        lambda *args: best_within(args[0], args[1], columns(*args[:-3]), args[-3:]),
        judge=judge,
        mistakes=mistakes,
        **options,
    )


def _if_it_differs(sign: Callable[[Trial], bool | None], trial: Trial) -> bool | None:
    """A right score is no evidence for a mistake in the table, though it may be against one."""
    fits = sign(trial)
    return None if fits and same(trial.got[0], trial.expected[0]) else fits


def _strays(got: Any, sequences: Args, columns: list[range]) -> Cell | None:
    """The first cell outside the band, if the rows are an alignment at all."""
    try:
        _, row_x, row_y = unpacked(got)
    except ValueError:
        return None
    if judge_rows("global", row_x, row_y, *sequences):
        return None
    return next(((i, j) for i, j in path_of(row_x, row_y) if j not in columns[i]), None)


@cache
def globin_bands() -> tuple[int, int, int]:
    x, y = (data.load(name).sequence[-300:] for name in ("HBB_gene", "HBG1_gene"))

    @cache
    def inside(k: int) -> float:
        return fill(x, y, band(x, y, k), (1, -1, -2))[-1][len(y)]

    best = inside(300)
    stalls = next(k for k in count() if inside(k) == inside(k + 1))
    enough = next(k for k in count() if inside(k) == best)
    return stalls, enough, next(k for k in count(enough) if best >= 300 - 5 * (k + 1))


def as_affine(x: str, y: str, match: int, mismatch: int, *gaps: int) -> Args:
    return x, y, match, mismatch, Affine(*gaps)


def affine_optimum(*args: Any) -> tuple[float, str, str]:
    return optimum("global", *as_affine(*args))


def judge_affine(got: Any, expected: Any, *args: Any) -> str | None:
    return judge_alignment("global", got, expected, *as_affine(*args))


def doubling_cases(rng: Random) -> Iterator[Args]:
    for x, y in pairs(rng, 16):
        yield x, y, *(rng.choice(AFFINE_SCORES) if len(x + y) > 4 else AFFINE_SCORES[0])
    # The best path lies just outside a band that looks good, so a low ceiling is found out.
    for before, after in (2, 2), (3, 3), (3, 1), (5, 1), (5, 2), (9, 1), (9, 5), (17, 17):
        yield *shifted(rng, before, before + 6, after), *rng.choice(AFFINE_SCORES)
    yield "CACCC", "CCCAA", 1, -9, -2, -1  # if it charges each gap one letter too many
    yield "ACAACA", "AACAC", 5, -4, -8, -1  # if it forgets that the lengths differ
    yield "CACCAAACAA", "CAAACAAA", 5, -4, -8, -1  # if it is that of band k + 1
    yield "AAACCAACCAAA", "CAACCAAAA", 1, -9, -2, -1  # if every gap letter opens a gap


def by_doubling(run: Run, rng: Random) -> Grade:
    scores = 2, -3, -3, -2
    advice = f"Band 1 can be proved optimal there, so start narrow. {STORE_THE_BAND}"
    grade = methods.banded(lambda rng, n: (*two_indels(rng, n), *scores), 20_000, advice)(run, rng)
    if grade[0] < 1:
        return grade
    # These need nearly the whole table. Work grows 16-fold by doubling, and 64-fold by steps.
    short, long = (run("A" * n, "C" * n, *scores).outcome.steps for n in (12, 48))
    if long > 32 * short:
        advice = "But where a wide band is needed, it tries far too many. Double it each time."
        return Grade(0, advice, "too much work")
    return grade


def _best_of_a_narrow_band(trial: Trial) -> bool | None:
    x, y, *scores = as_affine(*trial.args)
    total, row_x, row_y = unpacked(trial.got)
    if not trial.complaint:
        return None
    if judge_rows("global", row_x, row_y, x, y):
        return False
    k = max(abs(i - j) for i, j in path_of(row_x, row_y))
    inside = score(x, y, scoring(*scores), band=k)
    return same(total, inside) and inside == rescore((row_x, row_y), scoring(*scores))


def fewest_edits(x: str, y: str) -> tuple[float, str, str]:
    """No input is more than MOST_EDITS apart, so this band is enough."""
    k = (MOST_EDITS + abs(len(x) - len(y))) // 2
    total, row_x, row_y = best_within(x, y, band(x, y, k), (0, -1, -1))
    return -total, row_x, row_y


def judge_edits(got: Any, expected: Any, x: str, y: str) -> str | None:
    try:
        distance, row_x, row_y = unpacked(got)
    except ValueError:
        return "The answer should be (distance, row_x, row_y): a number and two strings."
    if not same(distance, expected[0]):
        return f"The edit distance is {expected[0]}, not {show(distance)}."
    if complaint := judge_rows("global", row_x, row_y, x, y):
        return f"The distance is right, but {complaint}"
    edits = sum(a != b for a, b in zip(row_x, row_y))
    return None if edits == distance else f"The distance is right, but the rows need {edits} edits."


def _without_substitutions(trial: Trial) -> bool:
    x, y = trial.args
    return same(trial.got[0], -score(x, y, scoring(0, -2, -1)))


def wavefront_method(run: Run, rng: Random) -> Grade:
    x = dna(rng, 3000)
    trial = run(x, mutated(rng, x, MOST_EDITS), steps=400_000, memory=True)
    advice = "Keep one number for each cost and diagonal, and only for diagonals that are in reach."
    return methods.over_limits(trial, 60_000, advice) or Grade(1, "It needs no table, nor a band.")


TASKS = [
    AnswerTask(
        "band_by_hand",
        hand_table,
        table=HAND,
        mistakes=[
            Mistake(*ZERO_OUTSIDE, models=[partial(hand_table, outside=0)]),
            Mistake(
                "band ignored",
                "These numbers come from the full table. A path must stay in the band all the way.",
                models=[partial(hand_table, 5)],
            ),
        ],
    ),
    band_task(
        "banded_align",
        "x, y, k, match, mismatch, gap",
        band_cases,
        band,
        valid=lambda x, y, k, *_: abs(len(x) - len(y)) <= k,
        method=methods.banded(
            lambda rng, n: (*two_indels(rng, n), 2, 1, -1, -2), 12_000, STORE_THE_BAND
        ),
    ),
    AnswerTask(
        "bands_for_globins",
        globin_bands,
        judge=parts("stalls", "enough", "proved"),
        mistakes=[
            Mistake(
                "stall counted late",
                "Two bands in a row have the same score. The task asks for the narrower one.",
                signs=[lambda t: same(t.got[0], t.expected[0] + 1)],
            ),
            Mistake(
                "ceiling one band out",
                "A path must go k + 1 steps from the diagonal to leave band k, and a score that "
                "equals the ceiling is proved.",
                signs=[lambda t: same(t.got[2], t.expected[2] + 1)],
            ),
            Mistake(
                "band doubled",
                "That is where doubling would stop. Here the band widens one step at a time.",
                signs=[lambda t: same(t.got[2], 1 << t.expected[2].bit_length())],
            ),
        ],
    ),
    band_task(
        "guided_align",
        "x, y, path, k, match, mismatch, gap",
        guide_cases,
        lambda x, y, path, k: around(path, k),
        shrink=(),
        method=methods.banded(far_guide, 12_000, STORE_THE_BAND),
    ),
    FunctionTask(
        "doubling_align",
        AFFINE_PARAMETERS,
        doubling_cases,
        affine_optimum,
        judge=judge_affine,
        steps=lambda x, y, *_: 50_000 + 600 * (len(x) + len(y)) ** 2,
        mistakes=[
            *row_slips(judge_affine),
            Mistake(
                "stopped too soon",
                "Each wrong answer is the best inside some narrow band, but a better path lies "
                "outside. Stop only when the score reaches a ceiling that no such path can beat.",
                signs=[_best_of_a_narrow_band],
            ),
        ],
        method=by_doubling,
    ),
    FunctionTask(
        "wavefront_align",
        "x, y",
        pairs,
        fewest_edits,
        judge=judge_edits,
        mistakes=[
            *row_slips(judge_edits),
            Mistake(
                "no substitutions",
                "These are the distances with insertions and deletions alone. One edit can also "
                "take a path a step further along its own diagonal.",
                signs=[partial(_if_it_differs, _without_substitutions)],
            ),
        ],
        method=wavefront_method,
    ),
]
