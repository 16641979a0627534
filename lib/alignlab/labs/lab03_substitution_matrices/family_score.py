"""Task 3.3. Align with a whole family."""

from collections.abc import Iterator
from itertools import product
from random import Random
from typing import Any

from alignlab.checker.recurrence import Recurrence
from alignlab.checker.task import Args, FunctionTask, Mistake
from alignlab.labs.lab03_substitution_matrices.expected_score import Matrix, random_matrix
from alignlab.labs.mistakes.recipes import Recipe
from alignlab.labs.mistakes.tables import zero_base_cases
from alignlab.labs.shared import extremes, recurrences
from alignlab.labs.shared.inputs import dna, mutated, pairs
from alignlab.labs.shared.recurrences import either_way
from alignlab.labs.shared.seed_inputs import lab_matrix
from alignlab.searching.alphabets import PROTEIN


def family_cases(rng: Random) -> Iterator[tuple]:
    for x, y in pairs(rng, 12):
        x = x[:12]
        letters = "".join(sorted({"A", "C", *x, *y}))
        others = [substituted(rng, x, 0.4, letters) for _ in range(rng.randint(1, 3))]
        yield [x, *others], y, random_matrix(rng, letters), rng.randint(-4, -1)


def substituted(rng: Random, sequence: str, rate: float, letters: str = "ACGT") -> str:
    return "".join(rng.choice(letters) if rng.random() < rate else a for a in sequence)


def family_score(family: list[str], y: str, matrix: Matrix, gap: int) -> int:
    return int(Recipe(_as_columns).fill(family, y, matrix, gap)[-1][-1])


def _as_columns(family: list[str], y: str, matrix: Matrix, gap: int) -> Any:
    def pair(column: str, b: str) -> int:
        return sum(matrix[a, b] for a in column)

    return list(zip(*family)), y, pair, gap * len(family)


def _recurrences(*args: Any) -> list[Recurrence]:
    columns, y, pair, gap = _as_columns(*args)

    def build(columns: Any, y: str) -> Recurrence:
        return recurrences.one_table("global", columns, y, lambda c, b: (pair(c, b), "pairs"), gap)

    return either_way(build)(columns, y)


def _as_family(rng: Random, x: str, y: str, match: int, mismatch: int, gap: int) -> Args:
    letters = "".join(sorted({*x, *y}))
    matrix = {(a, b): match if a == b else mismatch for a, b in product(letters, repeat=2)}
    return [x, substituted(rng, x, 0.1, letters)][: rng.randint(1, 2)], y, matrix, gap


def _large_families(rng: Random) -> Iterator[Args]:
    for size in 12, 60:
        x = dna(rng, 8, PROTEIN)
        family = [substituted(rng, x, 0.3, PROTEIN) for _ in range(size)]
        yield family, mutated(rng, x, 3, PROTEIN), lab_matrix("blosum62"), -6


EXTREMES = [*extremes.reshaped(extremes.for_pairs(), _as_family), extremes.unusual(_large_families)]


TASK = FunctionTask(
    "family_score",
    "family, y, matrix, gap",
    family_cases,
    family_score,
    mistakes=[
        zero_base_cases(Recipe(_as_columns)),
        Mistake(
            "gap charged once",
            "A pair column is scored against every member of the family, but a gap column "
            "against only one.",
            models=[
                lambda f, y, m, gap: (
                    family_score(f, y, {p: s * len(f) for p, s in m.items()}, gap) / len(f)
                )
            ],
        ),
        Mistake(
            "members aligned separately",
            "Each member gets its own best alignment with y. They must all share one.",
            models=[lambda f, *rest: sum(family_score([x], *rest) for x in f)],
        ),
    ],
    extremes=EXTREMES,
    recurrences=[_recurrences],
)
