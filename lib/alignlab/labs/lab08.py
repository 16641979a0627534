"""Lab 8: affine gaps. The task `affine_score` has a module of its own."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import product
from random import Random
from typing import Any

from alignlab import data
from alignlab.aligning.align import align, score
from alignlab.aligning.table import table
from alignlab.checker.task import AnswerTask, FunctionTask, Grade, Mistake, Run, Sign, Trial, parts
from alignlab.checker.values import as_text, same
from alignlab.labs.alignments import (
    judge_alignment,
    judge_rows,
    letters,
    optimum,
    scoring,
    unpacked,
)
from alignlab.labs.gap_parts import (
    NO_SWITCH,
    for_alignments,
    indel_pairs,
    row_mistakes,
    scores_like,
)
from alignlab.labs.inputs import dna, mutated, pairs
from alignlab.labs.lab08_affine_score import (
    MOVES,
    SCORES,
    best,
    cases,
    recurrence_mistakes,
    slipped,
)
from alignlab.labs.table_mistakes import READS_PAST_THE_END, SHARED_ROWS, SWAPPED_SHAPE
from alignlab.model.gaps import Affine, CodonAware
from alignlab.model.modes import FreeEnds

PARAMETERS = "x, y, match, mismatch, gap_open, gap_extend"
HAND = "GATTC", "CGT", 3, -2, -5, -1
FORGETS = (
    "traceback forgets its state",
    "At every cell the traceback takes the table with the highest number. After a gap column that "
    "can be the wrong one: add the score on each arrow before you compare.",
)


def as_model(x: str, y: str, match: int, mismatch: int, first: int, later: int) -> tuple:
    """A task's arguments, with the two gap scores as the one that `Scoring` takes."""
    return x, y, match, mismatch, Affine(first, later)


def takes_highest(mode: str, rows: tuple[str, str], end: int, *args: Any) -> bool:
    """Whether every column, back from row `end`, is of the table that is highest at its cell."""
    x, y, *scores = as_model(*args)
    states, i, j = table(x, y, scoring(*scores), mode).states, end, len(y)
    for a, b in reversed(list(zip(*rows))):
        state = "Y" if a == "-" else "X" if b == "-" else "M"
        if states[state][i, j] < max(values[i, j] for values in states.values()):
            return False
        i, j = i - MOVES[state][0], j - MOVES[state][1]
    return True


def by_hand() -> tuple[list[float], tuple[str, str]]:
    x, y, *scores = as_model(*HAND)
    filled = table(x, y, scoring(*scores))
    return [filled.states[state][-1, -1] for state in "MXY"], filled.traceback().rows


def _hand_rows(got: Any) -> tuple[str, str]:
    row_x, row_y = ("".join(row).upper() for row in got[1])
    return row_x, row_y


def judge_by_hand(got: Any, expected: Any) -> str | None:
    if complaint := parts("M(5,3)", "X(5,3)", "Y(5,3)")(got[0], expected[0]):
        return complaint
    if len(got[1]) != 2 or None in map(as_text, got[1]):
        return "The corner is right, but rows should be a pair of strings, (row_x, row_y)."
    if complaint := judge_rows("global", *_hand_rows(got), *HAND[:2]):
        return f"The corner is right, but {complaint}"
    if not same(_hand_rows(got), expected[1]):
        return "The corner is right, but the rows earn less than it. Add up their columns to see."
    return None


def _forgets_by_hand(trial: Trial) -> bool:
    rows = _hand_rows(trial.got)
    if not same(trial.got[0], trial.expected[0]) or judge_rows("global", *rows, *HAND[:2]):
        return False
    return takes_highest("global", rows, len(HAND[0]), *HAND)


def fit_cases(rng: Random) -> Iterator[tuple]:
    yield from cases(rng)
    for x, y in indel_pairs(rng):
        yield dna(rng, 2) + x + dna(rng, 2), y, *rng.choice([(5, -4, -6, -1), (3, -3, -4, -1)])
    for x, y in ("CC", "GG"), ("GGACTGG", "AGT"), ("TACT", "GGACGG"):
        yield x, y, *SCORES[4]
    yield "GACTCAG", "ACGCA", 3, -10, -2, -1  # a gap directly after a gap in the other row
    yield "TAC", "ACGG", *SCORES[0]
    yield "CCAGGTAC", "CCAGAC", 5, -4, -6, -1
    yield "GCAACGTAGC", "GCAAGC", 5, -4, -6, -1


def judge_fit(got: Any, expected: Any, *args: Any) -> str | None:
    return judge_alignment("fit", got, expected, *as_model(*args))


def _forgets_in_fit(trial: Trial) -> bool:
    x, y = trial.args[:2]
    total, row_x, row_y = unpacked(trial.got)
    if not same(total, trial.expected[0]) or judge_rows("fit", row_x, row_y, x, y):
        return False
    ends = (i for i in range(len(x) + 1) if x[:i].endswith(letters(row_x)))
    return any(takes_highest("fit", (row_x, row_y), end, *trial.args) for end in ends)


def _keeps_overhangs(trial: Trial) -> bool:
    """Whether the rows are right once the columns beyond the ends of y are cut off."""
    total, row_x, row_y = unpacked(trial.got)
    inside = slice(len(row_y) - len(row_y.lstrip("-")), len(row_y.rstrip("-")))
    return not judge_fit((total, row_x[inside], row_y[inside]), trial.expected, *trial.args)


def _on_models(sign: Sign) -> Sign:
    return lambda trial: sign(replace(trial, args=as_model(*trial.args)))


@cache
def borrowed_intron(existence: float = 20) -> tuple[float, tuple[int, int], int]:
    gene, coding = data.load("HBG1_gene").sequence[:450], data.load("HBB_cds").sequence[:200]
    fit = align(gene, coding, scoring(2, -3, Affine(-existence - 0.25, -0.25)), "fit")
    run = max(re.finditer("-+", fit.rows[1]), key=lambda run: len(run[0]))
    (start, before), length = fit.path[run.start()], len(run[0])
    shift = next(
        shift
        for shift in sorted(range(-10, 11), key=abs)
        if re.fullmatch("GT.*AG", gene[start + shift : start + shift + length])
    )
    return fit.score, (start + shift, start + shift + length), before + shift


def _not_slid(trial: Trial) -> bool:
    """Whether the gap has the intron's length and is a few letters away from it."""
    (start, stop), (right_start, right_stop) = trial.got[1], trial.expected[1]
    return bool(start - right_start == stop - right_stop and 0 < abs(start - right_start) <= 10)


def _count_not_slid(trial: Trial) -> bool:
    near = 0 < abs(trial.got[2] - trial.expected[2]) <= 10
    return bool(same(trial.got[1], trial.expected[1]) and near)


def _columns_for_positions(trial: Trial) -> bool:
    """No gap comes before the intron, so its first column is the count of coding letters."""
    (start, stop), (right_start, right_stop) = trial.got[1], trial.expected[1]
    return bool(stop - start == right_stop - right_start and abs(start - trial.expected[2]) <= 10)


def _stops_one_short(trial: Trial) -> bool:
    start, stop = trial.expected[1]
    return same(trial.got[1], (start, stop - 1))


def codon_cases(rng: Random) -> Iterator[tuple]:
    for x, y in [*pairs(rng, 12), *indel_pairs(rng)]:
        yield x, y, *rng.choice(SCORES), rng.choice([0, -2, -5, -9])
    for x, y in ("ACT", "AGT"), ("ACCCT", "AGGGT"), ("ACCCT", "AGT"), ("ACT", "AGGGT"):
        yield x, y, *SCORES[4], -2
    yield "ACCC", "AG", *SCORES[4], -2


def codon_best(*args: Any, pays: Callable[[int], Any] | None = None) -> float:
    """`pays(k)` says how many times a gap of k letters is charged the frameshift score."""
    x, y, match, mismatch, first, later, frameshift = args

    def gap(k: int) -> float:
        return first + (k - 1) * later + frameshift * (pays(k) if pays else k % 3 > 0)

    return score(x, y, scoring(match, mismatch, gap if pays else CodonAware(*args[4:])))


def _codon_slipped(*args: Any, switches: bool = True, last_pays: bool = True) -> float:
    """The seven-state machine. A state is a kind of column and its gap's length modulo 3.

    switches    whether a gap may follow a gap in the other row
    last_pays   whether a gap that ends the alignment is charged the frameshift score
    """
    x, y, match, mismatch, first, later, frameshift = args
    cells: dict[tuple[int, int], dict[tuple[str, int], float]] = {(0, 0): {("M", 0): 0}}
    for i, j in list(product(range(len(x) + 1), range(len(y) + 1)))[1:]:
        here = cells[i, j] = {}
        for move, (di, dj) in MOVES.items():
            for (last, run), total in cells.get((i - di, j - dj), {}).items():
                closing = frameshift if run else 0
                if move == "M":
                    state, gain = ("M", 0), closing + (match if x[i - 1] == y[j - 1] else mismatch)
                elif move == last:
                    state, gain = (move, (run + 1) % 3), later
                elif switches or last == "M":
                    state, gain = (move, 1), closing + first
                else:
                    continue
                here[state] = max(total + gain, here.get(state, -math.inf))
    corner = cells[len(x), len(y)].items()
    return max(total + (frameshift if run and last_pays else 0) for (_, run), total in corner)


def _paying(*rules: Callable[[int], int]) -> list[Callable[..., float]]:
    return [partial(codon_best, pays=rule) for rule in rules]


def no_loop_over_lengths(run: Run, rng: Random) -> Grade:
    """On a thin table, O(mn) work grows with the long side, and O(mn(m + n)) with its square."""
    for side in 1, -1:
        short, long = (
            run(*(dna(rng, length), "ACG")[::side], *SCORES[1], -5).outcome.steps
            for length in (40, 200)
        )
        if long > 6.5 * short:
            return Grade(
                0.25,
                f"But a sequence 5 times as long takes {long / short:.0f} times as many steps, so "
                "this is not O(mn). A cell should look only a fixed distance back.",
                "loop over gap lengths",
            )
    return Grade(1, "Its work grows in proportion to the size of the table.")


def spliced(
    gene: str,
    mrna: str,
    match: int,
    mismatch: int,
    first: int,
    later: int,
    intron: int,
    *,
    pattern: str = "GT.*AG",
    carries: str = "MXY",
    cuts_from: int = 0,
    switches: bool = True,
) -> float:
    """The best score of any splicing, with a switch for each slip.

    carries     the table that M, X and Y each land in after an intron; "-" is none
    cuts_from   the first column in which an intron can be cut out
    switches    whether a gap may follow a gap in the other row
    """
    cells: dict[tuple[int, int, str], float] = {(0, 0, "M"): 0}
    for i in range(len(gene) + 1):
        starts = [a for a in range(i) if re.fullmatch(pattern, gene[a:i])]
        for j, (state, (di, dj)) in product(range(len(mrna) + 1), MOVES.items()):
            offers = [cells.get((i, j, state), -math.inf)]
            for last, lands in zip("MXY", carries):
                if lands == state and j >= cuts_from:
                    offers += [cells[a, j, last] + intron for a in starts]
                if i >= di and j >= dj and (switches or {last, state} != {"X", "Y"}):
                    gain = later if last == state else first
                    if state == "M":
                        gain = match if gene[i - 1] == mrna[j - 1] else mismatch
                    offers.append(cells[i - di, j - dj, last] + gain)
            cells[i, j, state] = max(offers)
    return max(cells[len(gene), len(mrna), state] for state in MOVES)


def spliced_cases(rng: Random) -> Iterator[tuple]:
    for gene, mrna in [
        *[("A", "A"), ("A", "C"), ("", "AC"), ("AC", ""), ("", ""), ("GTAG", ""), ("GTAG", "C")],
        *[("CGTAGC", "CC"), ("CGTCAGC", "CC"), ("GTAGC", "C"), ("CGTAG", "C"), ("CGTGC", "CC")],
        *[("CGTCCCC", "CC"), ("CCCCAGC", "CC"), ("CGTAGGTAGC", "CC"), ("CGTCAGCAGT", "CT")],
        *[("ACGTCCCCAGCT", "AT"), ("CGTAGT", "CAAT"), ("CGTAGTGTAGC", "CTC"), ("CAGC", "CC")],
    ]:
        yield gene, mrna, *SCORES[1], -2
    yield "ACT", "AGT", *SCORES[4], -1
    yield "CAGTC", "CATC", *SCORES[1], -1  # a lone G begins a GT and ends an AG
    for count in sorted([1, 2, 2, 3] * 7):
        exons = [dna(rng, rng.randint(0, 3)) for _ in range(count + 1)]
        ends = [rng.choice(["GTAG"] * 4 + ["GCAG", "GTAC"]) for _ in range(count)]
        introns = [end[:2] + dna(rng, rng.randint(0, 4)) + end[2:] for end in ends]
        gene = "".join(a + b for a, b in zip(exons, [*introns, ""]))
        mrna = mutated(rng, "".join(exons), rng.randint(0, 3))
        yield gene, mrna, *rng.choice(SCORES), rng.choice([0, -1, -3, -6])
    gene = "".join(f"{dna(rng, 1)}GTAG" for _ in range(15))  # too many ways to try each splicing
    yield gene, dna(rng, 8), *SCORES[1], -1


TASKS = [
    AnswerTask(
        "three_tables_by_hand",
        by_hand,
        judge=judge_by_hand,
        mistakes=[
            Mistake(*FORGETS, signs=[_forgets_by_hand]),
            Mistake(
                "reversed rows",
                "The rows are back to front. A traceback finds the last column first.",
                models=[lambda: (by_hand()[0], [row[::-1] for row in by_hand()[1]])],
            ),
        ],
    ),
    FunctionTask(
        "affine_fit",
        PARAMETERS,
        fit_cases,
        lambda *args: optimum("fit", *as_model(*args)),
        judge=judge_fit,
        mistakes=[
            *map(for_alignments, recurrence_mistakes(partial(slipped, fit=True))),
            Mistake(
                "wrong ends free",
                "These are the scores for a different choice of free ends. Both ends of x are "
                "free, and every letter of y counts.",
                signs=[
                    scores_like(partial(best, mode=FreeEnds(*free)))
                    for free in product((False, True), repeat=4)
                ],
            ),
            *(replace(m, signs=[*map(_on_models, m.signs)]) for m in row_mistakes("fit")),
            Mistake(
                "overhangs in the rows",
                "The rows include letters of x from beyond the ends of y, where they are scored "
                "as gaps. Leave the free overhangs out.",
                signs=[_keeps_overhangs],
            ),
            Mistake(*FORGETS, signs=[_forgets_in_fit]),
            READS_PAST_THE_END,
            SHARED_ROWS,
            SWAPPED_SHAPE,
        ],
    ),
    AnswerTask(
        "borrowed_intron",
        borrowed_intron,
        judge=parts("score", "intron", "coding_before"),
        mistakes=[
            Mistake(
                "the other gap convention",
                "The existence fee has been used as the open score. In BLAST's convention the "
                "first letter of a gap pays the extension as well.",
                signs=[lambda trial: same(trial.got[0], borrowed_intron(19.75)[0])],
            ),
            Mistake(
                "gap not slid",
                "The length is right, but gene[start:stop] does not begin with GT and end with "
                "AG. Slide it until it does.",
                signs=[_not_slid],
            ),
            Mistake(
                "columns for positions",
                "These are columns of the alignment. A fit leaves out the gene's overhang, so "
                "they are not positions in the gene. alignment.path turns one into the other.",
                signs=[_columns_for_positions],
            ),
            Mistake(
                "stop is one short",
                "gene[start:stop] leaves out the letter at stop, so stop must be one place past "
                "the intron's last letter.",
                signs=[_stops_one_short],
            ),
            Mistake(
                "count not slid",
                "The intron is in the right place, but coding_before is a few letters out. It "
                "moves by one for each letter that the gap slides.",
                signs=[_count_not_slid],
            ),
        ],
    ),
    FunctionTask(
        "codon_gap_score",
        f"{PARAMETERS}, frameshift",
        codon_cases,
        codon_best,
        method=no_loop_over_lengths,
        mistakes=[
            Mistake(
                "frameshift never charged",
                "This is the plain affine score. No gap pays the frameshift score.",
                models=_paying(lambda k: 0),
            ),
            Mistake(
                "frameshift charged too early",
                "A gap pays the frameshift score while it is still growing. Only its final "
                "length says whether it is in frame.",
                models=_paying(lambda k: 1, lambda k: k - k // 3, lambda k: (k + 2) // 3),
            ),
            Mistake(
                "wrong lengths in frame",
                "The lengths that escape the frameshift score should be 3, 6, 9 and so on. "
                "Check which remainder a gap has after its first letter.",
                models=_paying(
                    lambda k: k % 3 != 1,
                    lambda k: k % 3 != 2,
                    lambda k: k % 3 == 0,
                    lambda k: k != 3,
                ),
            ),
            Mistake(
                "last gap not charged",
                "A gap that ends the alignment escapes the frameshift score. It leaves by no "
                "arrow, so charge it when you read the answer from the corner.",
                models=[partial(_codon_slipped, last_pays=False)],
            ),
            Mistake(*NO_SWITCH, models=[partial(_codon_slipped, switches=False)]),
            READS_PAST_THE_END,
            SHARED_ROWS,
            SWAPPED_SHAPE,
        ],
    ),
    FunctionTask(
        "spliced_score",
        "gene, mrna, match, mismatch, gap_open, gap_extend, intron",
        spliced_cases,
        spliced,
        shrink=("gene", "mrna"),
        mistakes=[
            Mistake(
                "no introns",
                "This is the plain affine score. Nothing is ever cut out of the gene.",
                models=[partial(spliced, carries="---")],
            ),
            Mistake(
                "splice sites ignored",
                "It cuts out stretches that do not both begin with GT and end with AG.",
                models=[
                    partial(spliced, pattern=pattern)
                    for pattern in (".+", ".{4,}", "GT.*", "GT.{2,}", ".*AG", ".{2,}AG")
                ],
            ),
            Mistake(
                "state lost across an intron",
                "Your code forgets that a gap was open when it crosses an intron. Once the intron "
                "is cut out the columns on its two sides touch, so a gap can carry on.",
                models=[partial(spliced, carries=lands) for lands in ("MMM", "M--")],
            ),
            Mistake(
                "shortest intron missed",
                "GTAG, with nothing in the middle, is an intron too.",
                models=[partial(spliced, pattern="GT.+AG")],
            ),
            Mistake(
                "no intron in column 0",
                "Your code cuts out no intron before the mRNA's first letter. Column 0 needs the "
                "jumps too.",
                models=[partial(spliced, cuts_from=1)],
            ),
            Mistake(*NO_SWITCH, models=[partial(spliced, switches=False)]),
            READS_PAST_THE_END,
            SHARED_ROWS,
        ],
    ),
]
