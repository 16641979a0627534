"""Task 7.2. What does one table really charge?"""

from collections.abc import Iterator
from functools import partial
from itertools import product
from random import Random

from alignlab.checker.task import Args, FunctionTask, Mistake
from alignlab.labs.lab07_general_gaps.gap_functions import (
    FIRST_FREE,
    FREE,
    GAPS,
    STEEP,
    STEEPER,
    Gap,
    spelt,
)
from alignlab.labs.shared import extremes


def best_split(gap: Gap, k: int) -> int:
    best = [0]
    for length in range(1, k + 1):
        best.append(max(total + gap(length - start) for start, total in enumerate(best)))
    return best[k]


def split_cases(rng: Random) -> Iterator[tuple]:
    yield from ((gap, k) for k in range(1, 8) for gap in GAPS)
    # These defeat cutting into equal pieces, and taking the best value for money first.
    uneven = spelt("-2 if k in (3, 5) else -9 - k", lambda k: -2 if k in (3, 5) else -9 - k)
    yield from ((uneven, k) for k in (9, 11, 16))
    for k in [*range(4, 14), rng.randint(50, 60)]:
        penalties = [rng.randint(2, 4) + n * rng.randint(1, 3) for n in range(6)]
        formula = f"-{penalties}[k - 1] if k <= 6 else -4 * k"
        yield spelt(formula, partial(_listed, penalties)), k


def _equal_pieces(gap: Gap, k: int) -> int:
    return int(max(k // p * gap(p) + (gap(k % p) if k % p else 0) for p in range(1, k + 1)))


def _listed(penalties: list[int], k: int) -> int:
    return -penalties[k - 1] if k <= len(penalties) else -4 * k


def long_cases(rng: Random) -> Iterator[Args]:
    """The best pieces are long, or many."""
    yield from ((gap, 60) for gap in GAPS[:4])
    yield spelt("-1 if k == 29 else -5 * k", lambda k: -1 if k == 29 else -5 * k), 59


TASK = FunctionTask(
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
    extremes=[
        extremes.zero_scores(lambda rng: product([FREE, FIRST_FREE], [1, 4, 7])),
        extremes.large_scores(lambda rng: product([STEEP, STEEPER], [1, 5, 9])),
        extremes.long_inputs(long_cases),
    ],
)
