"""Task 4.6. Stretch: a match in two pieces."""

from collections.abc import Iterator
from random import Random
from typing import Any

import numpy as np

from alignlab.aligning.table import table
from alignlab.checker.task import Args, FunctionTask, Mistake, Trial
from alignlab.checker.values import same
from alignlab.labs.lab04_smith_waterman.local_align import (
    EXTREMES,
    PARAMETERS,
    local_score,
    local_table,
)
from alignlab.labs.shared import extremes
from alignlab.labs.shared.alignments import scoring
from alignlab.labs.shared.inputs import dna, mutated, scored_pairs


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


def far_apart(rng: Random) -> Iterator[Args]:
    a, b, between = dna(rng, 4, "AC"), dna(rng, 4, "AC"), "T" * 300
    yield from [(a + between + b, a + b, 2, -3, -4), (a + b, a + between + b, 2, -3, -4)]


TASK = FunctionTask(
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
    slow=(1 / 4, "Do not align again for each place to cut. A few tables are enough."),
    extremes=[*EXTREMES, extremes.long_inputs(far_apart)],
)
