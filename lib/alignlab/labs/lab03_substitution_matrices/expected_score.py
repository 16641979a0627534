"""Task 3.2. The expected score."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import combinations_with_replacement, product
from random import Random
from statistics import fmean
from string import ascii_uppercase
from typing import Any

from alignlab.checker.task import Args, FunctionTask, Mistake, equal
from alignlab.checker.values import is_number
from alignlab.labs.shared import extremes
from alignlab.searching.alphabets import PROTEIN

Matrix = dict[tuple[str, str], int]


def random_matrix(rng: Random, letters: str) -> Matrix:
    matrix = {}
    for a, b in combinations_with_replacement(letters, 2):
        matrix[a, b] = matrix[b, a] = rng.randint(1, 5) if a == b else rng.randint(-4, 1)
    return matrix


def expected_cases(rng: Random) -> Iterator[tuple[Matrix, dict[str, float]]]:
    for letters in ["HP"] * 4 + ["ACGT"] * 10 + [PROTEIN]:
        cuts = [0, *sorted(rng.sample(range(1, 100), len(letters) - 1)), 100]
        shares = {letter: (b - a) / 100 for letter, a, b in zip(letters, cuts, cuts[1:])}
        yield random_matrix(rng, letters), shares


def mean_score(matrix: Matrix, background: dict[str, float], pairs: Any = None) -> float:
    """By brute force: an urn of 100 letters, and every way to draw two."""
    urn = [letter for letter, share in background.items() for _ in range(round(100 * share))]
    drawn = Counter(product(urn, urn))
    return sum(matrix[pair] * drawn[pair] for pair in pairs or drawn) / drawn.total()


def near(tolerance: float) -> Callable[..., str | None]:
    def judge(got: Any, expected: float, *args: Any) -> str | None:
        is_near = is_number(got) and abs(got - expected) <= tolerance
        return None if is_near else equal(got, expected, *args)

    return judge


def unusual_cases(rng: Random) -> Iterator[Args]:
    """One letter; a letter that never comes; every letter; large scores and zero ones."""
    yield {("W", "W"): 11}, {"W": 1.0}
    yield random_matrix(rng, "HPX"), {"X": 0.0, "P": 0.37, "H": 0.63}
    letters = rng.sample(ascii_uppercase, 26)
    yield (
        random_matrix(rng, ascii_uppercase),
        {a: 0.01 if k else 0.75 for k, a in enumerate(letters)},
    )
    shares = {"T": 0.13, "G": 0.41, "C": 0.07, "A": 0.39}
    for scale in 9001, 0:
        yield {pair: scale * s for pair, s in random_matrix(rng, "ACGT").items()}, shares


TASK = FunctionTask(
    "expected_score",
    "matrix, background",
    expected_cases,
    mean_score,
    judge=near(1e-6),
    mistakes=[
        Mistake(
            "background ignored",
            "This is the plain average of the matrix. Common letters meet more often.",
            models=[lambda matrix, background: fmean(matrix.values())],
        ),
        Mistake(
            "half of the matrix",
            "Two different letters can meet in either order, and only one order is counted.",
            models=[lambda m, q: mean_score(m, q, [(a, b) for a, b in m if a <= b])],
        ),
    ],
    extremes=[extremes.unusual(unusual_cases)],
)
