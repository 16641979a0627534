"""Lab 12: better seeds, by hand and on a real gene. Its functions are in lab12_*.py."""

from collections.abc import Callable
from functools import cache
from itertools import product

from alignlab import data
from alignlab.checker.task import AnswerTask, Mistake, parts
from alignlab.labs.pattern_hits import (
    INDEPENDENT_NAME,
    INDEPENDENT_SENTENCE,
    ZERO_NAME,
    ZERO_SENTENCE,
    any_of,
    hit_chances,
    hits,
)
from alignlab.labs.seed_checks import part_is

REGION = "1111101101011"
CODON_PATTERNS = "11111111111", "111010010100110111", "1101101101101101"
CODON_COLUMNS, PIECE = 960, 40


def hand_answer() -> tuple[set[int], set[int], int]:
    regions = map("".join, product("01", repeat=5))
    return hits("111", REGION), hits("1101", REGION), sum(bool(hits("101", r)) for r in regions)


@cache
def codon_region() -> str:
    rat, frog = (data.load(f"rhodopsin_{name}_cds").sequence for name in ("rat", "frog"))
    return "".join("1" if a == b else "0" for a, b in zip(rat[:CODON_COLUMNS], frog))


def by_codon_place(mark: str) -> list[int]:
    return [codon_region()[t::3].count(mark) for t in range(3)]


def pieces_hit(find: Callable[[str, str], object] = hits, skipped: int = 0) -> list[int]:
    """For each pattern, the number of pieces in which `find(pattern, piece)` finds something."""
    starts = range(CODON_COLUMNS - PIECE + 1 - skipped)
    pieces = [codon_region()[start : start + PIECE] for start in starts]
    return [sum(bool(find(pattern, piece)) for piece in pieces) for pattern in CODON_PATTERNS]


@cache
def codon_seeds() -> tuple[list[int], list[int]]:
    return by_codon_place("0"), pieces_hit()


TASKS = [
    AnswerTask(
        "spaced_by_hand",
        hand_answer,
        judge=parts("contiguous", "spaced", "regions"),
        mistakes=[
            Mistake(
                "counted from 1",
                "Every start is one too high. Count the columns from 0.",
                signs=[part_is(0, lambda: {start + 1 for start in hand_answer()[0]})],
            ),
            Mistake(
                ZERO_NAME,
                ZERO_SENTENCE,
                signs=[
                    part_is(1, lambda: {s for s in hand_answer()[1] if REGION[s + 2] == "0"}),
                ],
            ),
            Mistake(
                "hits counted for regions",
                "That is the number of hits in all 32 regions. Some regions hold more than one.",
                signs=[part_is(2, lambda: 32 * sum(hit_chances(["101"], [0.5] * 5)))],
            ),
            Mistake(
                INDEPENDENT_NAME,
                INDEPENDENT_SENTENCE,
                signs=[part_is(2, lambda: 32 * any_of(hit_chances(["101"], [0.5] * 5)))],
            ),
            Mistake(
                "regions with no hit",
                "That is the number of regions with no hit. The question asks for the others.",
                signs=[part_is(2, lambda: 32 - hand_answer()[2])],
            ),
        ],
    ),
    AnswerTask(
        "codon_seeds",
        codon_seeds,
        judge=parts("mismatches", "found"),
        mistakes=[
            Mistake(
                "matches counted",
                "Those are the matches at each letter of a codon. Count the mismatches.",
                signs=[part_is(0, by_codon_place, mark="1")],
            ),
            Mistake(
                "hits counted for pieces",
                "Those are the hits in the whole region. Count the pieces that hold one: the "
                "pieces overlap, so one hit lies in many.",
                signs=[part_is(1, lambda: [len(hits(p, codon_region())) for p in CODON_PATTERNS])],
            ),
            Mistake(
                ZERO_NAME,
                ZERO_SENTENCE,
                signs=[part_is(1, pieces_hit, find=lambda pattern, piece: pattern in piece)],
            ),
            Mistake(
                "last piece missed",
                "The piece that ends in the region's last column counts too.",
                signs=[part_is(1, pieces_hit, skipped=1)],
            ),
            Mistake(
                "last placement missed",
                "A placement that ends in a piece's last column counts too.",
                signs=[
                    part_is(1, pieces_hit, find=lambda pattern, piece: hits(pattern, piece[:-1]))
                ],
            ),
        ],
    ),
]
