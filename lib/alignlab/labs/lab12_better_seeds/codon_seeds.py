"""Task 12.4. A seed for coding DNA."""

from collections.abc import Callable
from functools import cache

from alignlab import data
from alignlab.checker.task import AnswerTask, Mistake, parts
from alignlab.labs.lab12_better_seeds.pattern_hits import ZERO_NAME, ZERO_SENTENCE, hits
from alignlab.labs.shared.seed_checks import part_is

CODON_PATTERNS = "11111111111", "111010010100110111", "1101101101101101"
CODON_COLUMNS, PIECE = 960, 40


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


TASK = AnswerTask(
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
            signs=[part_is(1, pieces_hit, find=lambda pattern, piece: hits(pattern, piece[:-1]))],
        ),
    ],
)
