"""Lab 7: general gap functions."""

import math
import re
from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import product
from random import Random
from typing import Any

from alignlab import data
from alignlab.aligning.align import align, score
from alignlab.aligning.rescore import rescore
from alignlab.aligning.table import table
from alignlab.checker.task import AnswerTask, FunctionTask, Mistake, Trial, parts
from alignlab.checker.values import is_list, same
from alignlab.labs.alignments import (
    judge_alignment,
    judge_rows,
    optimum,
    scoring,
    unpacked,
)
from alignlab.labs.gap_parts import NO_SWITCH, for_alignments, indel_pairs, row_mistakes
from alignlab.labs.inputs import dna, mutated, pairs
from alignlab.labs.table_mistakes import OFF_BY_ONE, READS_PAST_THE_END, SWAPPED_SHAPE
from alignlab.model.gaps import Affine, CodonAware

Gap = Callable[[int], Any]
PARAMETERS = "x, y, match, mismatch, gap"
HAND = "CGTTA", "CA", 2, -1, CodonAware(-1, -1, -3)
SCORES = [(1, -1), (2, -1), (3, -2), (2, -9)]


def _spelt(formula: str, gap: Gap) -> Gap:
    """A report shows a function by its name, so give it one that can be pasted into a cell."""
    gap.__name__ = f"lambda k: {formula}"
    return gap


# Each has a value at 0, since a right answer may list gap(k) for k in range(n) and not use it.
GAPS = [
    AFFINE := _spelt("-2 - k", lambda k: -2 - k),
    SQUARED := _spelt("-k * k", lambda k: -k * k),
    LINEAR := _spelt("-k", lambda k: -k),
    _spelt("-3", lambda k: -3),
    _spelt("-1 - min(2 * k, 5)", lambda k: -1 - min(2 * k, 5)),
    _spelt("-1 - k - (4 if k % 3 else 0)", lambda k: -1 - k - (4 if k % 3 else 0)),
    _spelt("-1 - k * k", lambda k: -1 - k * k),
    _spelt("-2 if k < 3 else -9", lambda k: -2 if k < 3 else -9),
]


def cases(rng: Random) -> Iterator[tuple]:
    for x, y in pairs(rng, 12):
        yield (x, y, *rng.choice(SCORES), rng.choice(GAPS)) if x[1:] else (x, y, 1, -1, AFFINE)
    for x, y in ("ACCC", "A"), ("A", "CCCA"), ("ACT", "AGT"), ("AGGC", "ATTC"):
        yield from ((x, y, 2, -9, gap) for gap in (AFFINE, SQUARED, LINEAR))
    for x, y in indel_pairs(rng):
        yield x, y, *rng.choice(SCORES), rng.choice(GAPS)


def slipped(
    x: str,
    y: str,
    match: int,
    mismatch: int,
    gap: Gap,
    *,
    before_x: str = "MY",
    before_y: str = "MX",
    origin: int = 0,
    unreachable: float = -math.inf,
    floor: bool = False,
    empty_gaps: bool = False,
    ends: str = "MXY",
) -> tuple[float, int]:
    """The three-table score and the number of ways to it, with a switch for each slip.

    before_x, before_y  the tables that a gap may follow
    origin              the score of the empty alignment
    floor               X and Y are running maxima that start from 0
    empty_gaps          the loops over lengths start at 0
    ends                the tables that the answer is read from
    """
    cells = {("M", 0, 0): (float(origin), 1)}
    for i, j, state in product(range(len(x) + 1), range(len(y) + 1), "MXY"):
        if state == "M":
            steps = [(i - 1, j - 1, match if x[i - 1] == y[j - 1] else mismatch)] if i * j else []
        elif state == "X":
            steps = [(i - k, j, gap(k)) for k in range(not empty_gaps, i + 1)]
        else:
            steps = [(i, j - k, gap(k)) for k in range(not empty_gaps, j + 1)]
        offers = [
            (cells[last, a, b][0] + gain, cells[last, a, b][1])
            for a, b, gain in steps
            for last in {"M": "MXY", "X": before_x, "Y": before_y}[state]
            if (last, a, b) in cells
        ]
        offers += [(0, 0)] * (floor and state != "M")
        cells.setdefault((state, i, j), _winners(offers) if offers else (unreachable, 0))
    return _winners([cells[state, len(x), len(y)] for state in ends])


def _winners(offers: list[tuple[float, int]]) -> tuple[float, int]:
    best = max(total for total, _ in offers)
    return best, sum(ways for total, ways in offers if total == best)


def _score(**slips: Any) -> Callable[..., float]:
    return lambda *args: slipped(*args, **slips)[0]


def _count(**slips: Any) -> Callable[..., int]:
    return lambda *args: slipped(*args, **slips)[1]


def _counts_one_corner(trial: Trial) -> bool:
    corners = [slipped(*trial.args, ends=state) for state in "MXY"]
    best = max(corners)[0]
    return any(total == best and same(trial.got, ways) for total, ways in corners)


def _with_gap(change: Callable[[Gap, int], int]) -> Callable[..., float]:
    return lambda *args: _score()(*args[:4], partial(change, args[4]))


def hand_table() -> Any:
    return table(*HAND[:2], scoring(*HAND[2:])).scores


def _neighbours_only() -> Any:
    """The borders and the cell that the lab gives, and lesson 2's recurrence for the rest."""
    x, y, match, mismatch, gap = HAND
    t = hand_table()
    for i, j in product(range(1, len(x) + 1), range(1, len(y) + 1)):
        if (i, j) != (3, 1):
            pair = match if x[i - 1] == y[j - 1] else mismatch
            t[i, j] = max(t[i - 1, j - 1] + pair, t[i - 1, j] + gap(1), t[i, j - 1] + gap(1))
    return t


def best_split(gap: Gap, k: int) -> int:
    best = [0]
    for length in range(1, k + 1):
        best.append(max(total + gap(length - start) for start, total in enumerate(best)))
    return best[k]


def split_cases(rng: Random) -> Iterator[tuple]:
    yield from ((gap, k) for k in range(1, 8) for gap in GAPS)
    # These defeat cutting into equal pieces, and taking the best value for money first.
    uneven = _spelt("-2 if k in (3, 5) else -9 - k", lambda k: -2 if k in (3, 5) else -9 - k)
    yield from ((uneven, k) for k in (9, 11, 16))
    for k in [*range(4, 14), rng.randint(50, 60)]:
        penalties = [rng.randint(2, 4) + n * rng.randint(1, 3) for n in range(6)]
        formula = f"-{penalties}[k - 1] if k <= 6 else -4 * k"
        yield _spelt(formula, partial(_listed, penalties)), k


def _equal_pieces(gap: Gap, k: int) -> int:
    return int(max(k // p * gap(p) + (gap(k % p) if k % p else 0) for p in range(1, k + 1)))


def _listed(penalties: list[int], k: int) -> int:
    return -penalties[k - 1] if k <= len(penalties) else -4 * k


def _splits_in_traceback(trial: Trial) -> bool | None:
    """Whether the rows reach the right score only if their gaps are scored in pieces."""
    if not trial.complaint:
        return None
    x, y, match, mismatch, gap = trial.args
    total, *rows = unpacked(trial.got)
    if not same(total, trial.expected[0]) or judge_rows("global", rows[0], rows[1], x, y):
        return False
    return rescore(rows, scoring(match, mismatch, partial(best_split, gap))) >= total


def gap_lengths(rows: tuple[str, str]) -> list[int]:
    return sorted(len(run) for row in rows for run in re.findall("-+", row))


@cache
def intron_gaps(rescored: bool = True) -> tuple[int, list[int], float]:
    introns = []
    for gene in "HBB_gene", "HBG1_gene":
        first, second, _ = data.features(gene, "exon")
        introns.append(data.load(gene).sequence[first.end : second.start])
    x, y = introns
    affine = scoring(1, -1, Affine(-4, -1))
    free, coaxed = align(x, y, affine), align(x, y, scoring(1, -1, CodonAware(-4, -1, -6)))
    lost = free.score - (rescore(coaxed.rows, affine) if rescored else coaxed.score)
    return len(gap_lengths(free.rows)), gap_lengths(coaxed.rows), lost


def judge_intron_gaps(got: Any, expected: Any) -> str | None:
    gaps, lengths, lost = got
    if is_list(gaps):
        return "affine_gaps should be one number: how many gaps there are, not their lengths."
    in_order = sorted(lengths) if is_list(lengths) else lengths
    return parts("affine_gaps", "codon_lengths", "points_lost")((gaps, in_order, lost), expected)


def few_gaps(
    x: str,
    y: str,
    match: int,
    mismatch: int,
    most: int,
    *,
    free_after: str = "own",
    zero_borders: bool = False,
) -> float:
    """`free_after` is the gap column that lets another be uncounted: "own" row, "any" or "none"."""
    cells: dict[tuple[int, int], dict[tuple[str, int], int]] = {(0, 0): {("M", 0): 0}}
    for i, j in list(product(range(len(x) + 1), range(len(y) + 1)))[1:]:
        here = cells[i, j] = {("M", 0): 0} if zero_borders and not i * j else {}
        for state, source in ("M", (i - 1, j - 1)), ("X", (i - 1, j)), ("Y", (i, j - 1)):
            free = {"own": state, "any": "XY", "none": ""}[free_after]
            for (last, used), total in cells.get(source, {}).items():
                if state == "M":
                    total += match if x[i - 1] == y[j - 1] else mismatch
                elif last not in free:
                    used += 1
                if used <= most:
                    here[state, used] = max(total, here.get((state, used), total))
    return max(cells[len(x), len(y)].values(), default=-math.inf)


def few_gaps_cases(rng: Random) -> Iterator[tuple]:
    for x, y in [*pairs(rng, 12), *indel_pairs(rng)]:
        yield x, y, *rng.choice(SCORES), rng.choice([1, 1, 2, 2, 3, 4])
    yield from (("ACT", "AGT", 1, -1, most) for most in (1, 2, 3))
    x = dna(rng, 24)
    yield x, mutated(rng, x, 10), 1, -1, 6  # too many ways to try each placing of the gaps


def _few_gaps_like(more: int = 0, free_after: str = "own") -> Callable[[Trial], bool | None]:
    def sign(trial: Trial) -> bool | None:
        x, y, match, mismatch, most = trial.args
        total = few_gaps(x, y, match, mismatch, most + more, free_after=free_after)
        return None if total == -math.inf else same(trial.got, total)

    return sign


def count_cases(rng: Random) -> Iterator[tuple]:
    yield from cases(rng)
    yield "A" * rng.randint(30, 33), "A" * rng.randint(13, 15), 1, -1, LINEAR  # too many to list


SCORE_MISTAKES = [
    Mistake(
        "a gap is split",
        "Your code lets a gap follow another in the same row, so one run of dashes is scored in "
        "pieces. For some gap functions that gives a score which no alignment has.",
        models=[
            _score(before_x=before_x, before_y=before_y)
            for before_x, before_y in [("MXY", "MXY"), ("MXY", "MX"), ("MY", "MXY"), ("MX", "MY")]
        ],
    ),
    Mistake(*NO_SWITCH, models=[_score(before_x="M", before_y="M")]),
    Mistake(
        "asking for gap(0)",
        "The score includes gap(0), but there is no gap of no letters. The empty alignment scores "
        "0, and the shortest gap has one letter.",
        models=[
            lambda *args: _score(origin=args[4](0))(*args),
            _score(empty_gaps=True),
        ],
    ),
    Mistake(
        "zero base cases",
        "Cells that describe something impossible hold 0, and each is a free place to start. "
        "They need a value that loses every comparison.",
        models=[_score(unreachable=0), _score(unreachable=0, floor=True)],
    ),
    Mistake(
        "linear gaps",
        "Each dash scores gap(1). A run of k dashes should score gap(k), once.",
        models=[_with_gap(lambda gap, k: k * gap(1))],
    ),
    Mistake(
        OFF_BY_ONE,
        "A gap of k letters gets the score of a gap that is one letter longer or shorter.",
        models=[_with_gap(lambda gap, k: gap(k + 1)), _with_gap(lambda gap, k: gap(k - 1))],
    ),
]
TASKS = [
    AnswerTask(
        "gap_table_by_hand",
        hand_table,
        table=HAND[:2],
        mistakes=[
            Mistake(
                "linear gaps",
                "Each cell has looked only at its three neighbours. A gap of k letters comes from "
                "k cells away, and is scored once.",
                models=[_neighbours_only],
            ),
            Mistake(
                "border scored by the letter",
                "Column 0 adds the score of a one-letter gap for each row. The letters above a "
                "border cell lie opposite one gap, which is scored once, by its whole length.",
                signs=[lambda trial: same(trial.got[2][0], 2 * HAND[4](1))],
            ),
        ],
    ),
    FunctionTask(
        "best_split",
        "gap, k",
        split_cases,
        best_split,
        steps=lambda gap, k: 50_000 + 50 * k * k,
        mistakes=[
            Mistake(
                "never split",
                "This is the score of the whole gap. Sometimes pieces score more.",
                models=[lambda gap, k: gap(k)],
            ),
            Mistake(
                "one cut only",
                "It tries two pieces at most. Each piece may be worth cutting again.",
                models=[lambda gap, k: max([gap(k), *(gap(a) + gap(k - a) for a in range(1, k))])],
            ),
            Mistake(
                "equal pieces only",
                "It repeats one length of piece, and keeps whatever is left over. The best way "
                "to cut may mix several lengths.",
                models=[_equal_pieces],
            ),
            Mistake(
                "asking for gap(0)",
                "The score includes gap(0). No letters make no piece, and score 0.",
                models=[lambda gap, k: best_split(gap, k) + gap(0)],
            ),
        ],
    ),
    FunctionTask(
        "general_align",
        PARAMETERS,
        cases,
        partial(optimum, "global"),
        judge=partial(judge_alignment, "global"),
        steps=lambda x, y, *_: 50_000 + 100 * len(x + y) ** 3,
        mistakes=[
            *map(for_alignments, SCORE_MISTAKES),
            *row_mistakes("global"),
            Mistake(
                "traceback splits a gap",
                "The score is right, but the traceback puts two gaps side by side in one row, "
                "where they become one longer gap. It must obey the same rule as the fill about "
                "what may come before a gap.",
                signs=[_splits_in_traceback],
            ),
            READS_PAST_THE_END,
            SWAPPED_SHAPE,
        ],
    ),
    AnswerTask(
        "codons_in_an_intron",
        intron_gaps,
        judge=judge_intron_gaps,
        mistakes=[
            Mistake(
                "two different rulers",
                "Each alignment has kept its own score, and those come from different gap "
                "functions. Score both pairs of rows with the affine one before you subtract.",
                signs=[lambda trial: same(trial.got[2], intron_gaps(rescored=False)[2])],
            ),
            Mistake(
                "subtracted the wrong way",
                "No alignment beats the affine one on its own scores, so points_lost cannot be "
                "negative. Take the codon-aware alignment's total from the affine one's.",
                signs=[lambda trial: same(trial.got[2], -trial.expected[2])],
            ),
        ],
    ),
    FunctionTask(
        "few_gaps_score",
        "x, y, match, mismatch, max_gaps",
        few_gaps_cases,
        few_gaps,
        steps=lambda x, y, *rest: 50_000 + 6 * (rest[-1] + 1) * (len(x + y) + 6) ** 3,
        mistakes=[
            Mistake(
                "no limit on gaps",
                "This is the best score with any number of gaps. The limit is never felt.",
                models=[lambda x, y, match, mismatch, _: score(x, y, scoring(match, mismatch, 0))],
            ),
            Mistake(
                "dashes counted",
                "Your code counts every dash towards the limit. A whole run of dashes is one gap.",
                signs=[_few_gaps_like(free_after="none")],
            ),
            Mistake(
                "touching gaps counted once",
                "A gap in one row that directly follows a gap in the other goes uncounted. They "
                "are two gaps.",
                signs=[_few_gaps_like(free_after="any")],
            ),
            Mistake(
                "zero base cases",
                "A gap at the very start goes uncounted. With no gaps allowed, row 0 and column "
                "0 are impossible, except for the cell (0, 0).",
                models=[partial(few_gaps, zero_borders=True)],
            ),
            Mistake(
                "limit off by one",
                "It allows one gap too many or one too few. Up to max_gaps are allowed.",
                signs=[_few_gaps_like(more=1), _few_gaps_like(more=-1)],
            ),
            READS_PAST_THE_END,
        ],
    ),
    FunctionTask(
        "count_general_optima",
        PARAMETERS,
        count_cases,
        lambda x, y, *scores: table(x, y, scoring(*scores)).count(),
        steps=lambda x, y, *_: 50_000 + 20 * (len(x + y) + 4) ** 3,
        mistakes=[
            Mistake(
                "a gap is split",
                "Your code lets a gap follow another in the same row, so an alignment is counted "
                "once for each best way to cut its gaps into pieces.",
                models=[_count(before_x="MXY", before_y="MXY")],
            ),
            Mistake(*NO_SWITCH, models=[_count(before_x="M", before_y="M")]),
            Mistake(
                "score for count",
                "This is the best score. The task asks how many alignments reach it.",
                models=[_score()],
            ),
            Mistake(
                "one corner counted",
                "Only the optima that end in one of the three tables are counted. Several "
                "corners can tie for the best score.",
                signs=[_counts_one_corner],
            ),
            READS_PAST_THE_END,
            SWAPPED_SHAPE,
        ],
    ),
]
