"""Task 13.2. How much is enough?"""

from collections.abc import Iterator
from math import floor, log
from random import Random

from alignlab.checker.task import Args, FunctionTask, Mistake
from alignlab.labs.lab13_database_search.database import least_score
from alignlab.labs.shared import extremes


def score_cases(rng: Random) -> Iterator[tuple]:
    yield 485_510, 147, 0.267, 0.041, 0.001
    for _ in range(30):
        lam, k = rng.choice([(0.267, 0.041), (0.318, 0.134), (0.625, 0.41), (1.28, 0.46)])
        m, n = rng.randint(10, 99) * 10 ** rng.randint(2, 8), rng.randint(30, 900)
        yield m, n, lam, k, rng.choice([10, 1, 0.05, 0.001, 1e-10, 1e-50])


def real_score(m: int, n: int, lam: float, k: float, evalue: float) -> float:
    return log(k * m * n / evalue) / lam


def unusual_cases(rng: Random) -> Iterator[Args]:
    """A huge search with a tiny E-value; a small lambda; a tiny search with a large E-value."""
    yield 3 * 10**12, 35_000, 0.267, 0.041, 1e-90
    yield rng.randint(10**5, 10**6), 147, 0.03, 0.041, 0.001
    yield from [(50, 10, 1.28, 0.46, 100), (85, 10, 1.28, 0.46, 100)]


TASK = FunctionTask(
    "significant_score",
    "m, n, lam, K, evalue",
    score_cases,
    least_score,
    shrink=(),
    mistakes=[
        Mistake(
            "not rounded up",
            "The formula is solved correctly, but the answer is a whole score, and every "
            "score below the solution has too large an E-value.",
            models=[
                real_score,
                lambda *args: floor(real_score(*args)),
                lambda *args: round(real_score(*args)),
            ],
        ),
        Mistake(
            "K left out",
            "This would be right if K were 1.",
            models=[lambda m, n, lam, k, evalue: least_score(m, n, lam, 1, evalue)],
        ),
        Mistake(
            "wrong logarithm",
            "The formula has a power of e, so it is undone by the natural logarithm.",
            models=[
                lambda m, n, lam, *rest, base=base: least_score(m, n, lam * log(base), *rest)
                for base in (2, 10)
            ],
        ),
    ],
    extremes=[extremes.unusual(unusual_cases)],
)
