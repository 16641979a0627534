"""Task 9.2. The banded aligner."""

from collections.abc import Iterator
from random import Random

from alignlab.checker.task import Args
from alignlab.labs.lab09_banded.band_tasks import STORE_THE_BAND, band_task, shifted, two_indels
from alignlab.labs.shared import extremes, methods
from alignlab.labs.shared.bands import band
from alignlab.labs.shared.inputs import SCORES, scored_pairs


def band_cases(rng: Random) -> Iterator[Args]:
    for x, y, *scores in scored_pairs(rng, 24):
        yield x, y, abs(len(x) - len(y)) + rng.choice([0, 1, 1, 2]), *scores
    for shift in 1, 2, 3, 4:
        for k in shift - 1, shift, 40:
            yield *shifted(rng, shift, 8, shift), k, *rng.choice(SCORES)


def _with_band(rng: Random, x: str, y: str, *scores: int) -> Args:
    """The long pairs need a wide band: for their lengths, or to reach what they share."""
    spare = rng.randint(0, 3) if len(x + y) < 50 else 110 * (len(x) == len(y))
    return x, y, abs(len(x) - len(y)) + spare, *scores


def _narrow(rng: Random) -> Iterator[Args]:
    yield *two_indels(rng, 1100), 1, 2, -3, -1


TASK = band_task(
    "banded_align",
    "x, y, k, match, mismatch, gap",
    band_cases,
    band,
    valid=lambda x, y, k, *_: abs(len(x) - len(y)) <= k,
    method=methods.banded(
        lambda rng, n: (*two_indels(rng, n), 2, 1, -1, -2), 12_000, STORE_THE_BAND
    ),
    extremes=[*extremes.reshaped(extremes.for_pairs(), _with_band), extremes.long_inputs(_narrow)],
)
