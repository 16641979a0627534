"""Lab 11: seed and extend, by hand and on a real gene. Its functions are in lab11_*.py."""

from collections.abc import Iterator
from functools import cache
from itertools import count, product
from typing import Any

from alignlab import data
from alignlab.checker.task import AnswerTask, Mistake, Trial, parts
from alignlab.labs.index_mistakes import (
    LAST_WORD_SENTENCE,
    ONE_PLACE,
    ONE_PLACE_NAME,
    ONE_PLACE_SENTENCE,
)
from alignlab.labs.lab11_extension import WALK_SLIPS, segments
from alignlab.labs.lab11_strands import stranded_seeds
from alignlab.labs.seed_checks import part_is, tally
from alignlab.searching.index import WordIndex

HAND = "TGACCTGTCCATCTG", "GATCTGACCTACTG"
PLUS_MINUS = {(a, b): 1 if a == b else -1 for a, b in product("ACGT", repeat=2)}


def hand_seeds(**switches: Any) -> set[tuple[int, int]]:
    return {(i, j) for i, j, strand in stranded_seeds(*HAND, 3, **switches) if strand == "+"}


def hand_segment(**switches: Any) -> tuple[int, ...]:
    return segments(*HAND, 4, 3, 3, PLUS_MINUS, 1, **switches)[0]


def _some_seeds_missed(trial: Trial) -> bool:
    return set() < tally(trial.got[0]).keys() < hand_seeds()


def hand_mistakes() -> Iterator[Mistake]:
    yield Mistake(
        "counted from 1",
        "Every position is one too high. Seeds are named by Python's positions, from 0.",
        signs=[part_is(0, lambda: {(i + 1, j + 1) for i, j in hand_seeds()})],
    )
    yield Mistake(
        "i and j exchanged",
        "A seed is (i, j), with its position in x first.",
        signs=[part_is(0, lambda: {(j, i) for i, j in hand_seeds()})],
    )
    signs = [part_is(0, hand_seeds, **one) for one in ONE_PLACE]
    yield Mistake(ONE_PLACE_NAME, ONE_PLACE_SENTENCE, signs=signs)
    signs = [part_is(0, hand_seeds, short=short) for short in [(0, 1), (1, 1)]]
    yield Mistake("last word missed", LAST_WORD_SENTENCE, signs=signs)
    for name in "ends where it stopped", "gives up too soon", "never gives up":
        sentence, settings = WALK_SLIPS[name]
        yield Mistake(name, sentence, signs=[part_is(1, hand_segment, **one) for one in settings])
    yield Mistake(
        "seeds missed",
        "Every seed that you list is right, but there are more. A word may occur twice in x, or "
        "twice in y.",
        signs=[_some_seeds_missed],
    )


@cache
def seed_diagonals(k: int) -> list[int]:
    """The diagonal of each seed between the gene and its mRNA."""
    gene, mrna = data.load("FAU_gene").sequence, data.load("FAU_mrna").sequence
    return [seed.diagonal for seed in WordIndex(gene, k).seeds(mrna)]


def exon_diagonals() -> tuple[set[int], int, int]:
    exons = set(seed_diagonals(16))
    longest = next(k for k in count(16) if set(seed_diagonals(k + 1)) != exons)
    return exons, longest, sum(diagonal not in exons for diagonal in seed_diagonals(12))


TASKS = [
    AnswerTask(
        "seeds_by_hand",
        lambda: (hand_seeds(), hand_segment()),
        judge=parts("seeds", "segment"),
        mistakes=list(hand_mistakes()),
    ),
    AnswerTask(
        "exon_diagonals",
        exon_diagonals,
        judge=parts("diagonals", "longest", "strays"),
        mistakes=[
            Mistake(
                "i and j exchanged",
                "The diagonals have the wrong sign. The gene is x, and a diagonal is i - j.",
                signs=[part_is(0, lambda: {-diagonal for diagonal in exon_diagonals()[0]})],
            ),
            Mistake(
                "a diagonal for each seed",
                "Many seeds share a diagonal. List each diagonal once.",
                signs=[lambda trial: tally(trial.got[0]) == tally(seed_diagonals(16))],
            ),
            Mistake(
                "first k that fails",
                "At that k a diagonal has already lost its last seed.",
                signs=[part_is(1, lambda: exon_diagonals()[1] + 1)],
            ),
            Mistake(
                "stray diagonals counted",
                "That is the number of other diagonals. Count the seeds that lie on them.",
                signs=[part_is(2, lambda: len(set(seed_diagonals(12)) - exon_diagonals()[0]))],
            ),
        ],
    ),
]
