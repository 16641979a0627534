"""Task 12.1. Hits by hand."""

from itertools import product

from alignlab.checker.task import AnswerTask, Mistake, parts
from alignlab.labs.lab12_better_seeds.pattern_hits import (
    INDEPENDENT_NAME,
    INDEPENDENT_SENTENCE,
    ZERO_NAME,
    ZERO_SENTENCE,
    any_of,
    hit_chances,
    hits,
)
from alignlab.labs.shared.seed_checks import part_is

REGION = "1111101101011"


def hand_answer() -> tuple[set[int], set[int], int]:
    regions = map("".join, product("01", repeat=5))
    return hits("111", REGION), hits("1101", REGION), sum(bool(hits("101", r)) for r in regions)


TASK = AnswerTask(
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
)
