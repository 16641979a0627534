"""Task 3.3. Align with a whole family."""

from collections.abc import Iterator
from itertools import product
from random import Random
from typing import Any

from alignlab.aligning.align import score
from alignlab.checker.task import FunctionTask, Mistake
from alignlab.labs.lab03_substitution_matrices.expected_score import Matrix, random_matrix
from alignlab.labs.mistakes.recipes import Recipe
from alignlab.labs.mistakes.tables import zero_base_cases
from alignlab.labs.shared.inputs import pairs
from alignlab.model.scoring import Scoring

COLUMN_NAMES = "BDHKMNRSVWYU"  # nucleotide codes, or the matrix would be taken for a protein one


def family_cases(rng: Random) -> Iterator[tuple]:
    for x, y in pairs(rng, 12):
        x = x[: len(COLUMN_NAMES)]
        letters = "".join(sorted({"A", "C", *x, *y}))
        others = [substituted(rng, x, 0.4, letters) for _ in range(rng.randint(1, 3))]
        yield [x, *others], y, random_matrix(rng, letters), rng.randint(-4, -1)


def substituted(rng: Random, sequence: str, rate: float, letters: str = "ACGT") -> str:
    return "".join(rng.choice(letters) if rng.random() < rate else a for a in sequence)


def family_score(family: list[str], y: str, matrix: Matrix, gap: float) -> float:
    """Each column of the family becomes a letter of its own, in a matrix made for it."""
    columns = dict(zip(COLUMN_NAMES, zip(*family)))
    scores = dict.fromkeys(product(sorted({"A", *columns, *y}), repeat=2), 0)
    for (name, column), b in product(columns.items(), set(y)):
        scores[name, b] = scores[b, name] = sum(matrix[a, b] for a in column)
    return score("".join(columns), y, Scoring(matrix=scores, gap=gap * len(family)))


def _as_columns(family: list[str], y: str, matrix: Matrix, gap: int) -> Any:
    def pair(column: str, b: str) -> int:
        return sum(matrix[a, b] for a in column)

    return list(zip(*family)), y, pair, gap * len(family)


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
)
