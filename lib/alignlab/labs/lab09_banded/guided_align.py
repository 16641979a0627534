"""Task 9.4. A band that bends."""

from collections.abc import Iterator
from random import Random

from alignlab.checker.task import Args
from alignlab.labs.lab09_banded.band_tasks import STORE_THE_BAND, band_task, two_indels
from alignlab.labs.shared import extremes, methods
from alignlab.labs.shared.bands import around, path_of
from alignlab.labs.shared.inputs import scored_pairs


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


def _with_guide(rng: Random, x: str, y: str, *scores: int) -> Args:
    """The guide keeps to the diagonal. A long pair needs a wide band to reach what it shares."""
    path = path_of(x.ljust(len(y), "-"), y.ljust(len(x), "-"))
    return x, y, path, 110 if len(x) == len(y) > 50 else rng.randint(0, 3), *scores


TASK = band_task(
    "guided_align",
    "x, y, path, k, match, mismatch, gap",
    guide_cases,
    lambda x, y, path, k: around(path, k),
    shrink=(),
    method=methods.banded(far_guide, 12_000, STORE_THE_BAND),
    extremes=[
        *extremes.reshaped(extremes.for_pairs(), _with_guide),
        extremes.long_inputs(lambda rng: [far_guide(rng, 1100)]),
    ],
)
