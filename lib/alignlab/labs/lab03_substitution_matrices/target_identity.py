"""Task 3.6. Stretch: what are your scores looking for?"""

from itertools import product
from random import Random

import numpy as np

from alignlab.checker.task import FunctionTask, Mistake
from alignlab.labs.lab03_substitution_matrices.expected_score import near
from alignlab.labs.shared import extremes

FAIR = [(a, -b) for a, b in product(range(1, 8), repeat=2) if a < 3 * b]


def identity_cases(rng: Random) -> list[tuple[int, int]]:
    # 5/-2 has a scale of about 0.05, which a search that starts well above 0 misses.
    return [(1, -1), (1, -2), *sorted(rng.sample(FAIR, 12)), (5, -2)]


def growth(match: int, mismatch: int) -> float:
    """e to the power lambda. With whole scores it is the root of a polynomial."""
    coefficients = np.zeros(match - mismatch + 1)
    coefficients[[0, match, -1]] = 1, -4, 3
    return max(root.real for root in np.roots(coefficients) if abs(root.imag) < 1e-9)


TASK = FunctionTask(
    "target_identity",
    "match, mismatch",
    identity_cases,
    lambda match, mismatch: growth(match, mismatch) ** match / 4,
    judge=near(1e-4),
    steps=lambda *_: 400_000,
    mistakes=[
        Mistake(
            "the root at zero",
            "The search ends at a scale of 0, which solves the equation for any scores and "
            "describes unrelated sequences. The other root is wanted.",
            signs=[lambda t: abs(t.got - 0.25) < 1e-3 and t.outcome.steps > 10],
        ),
        Mistake(
            "one letter of four",
            "This is the share of the columns that pair one letter with itself. There are "
            "four such letters.",
            signs=[lambda t: abs(4 * t.got - t.expected) < 1e-3],
        ),
        Mistake(
            "percentage for share",
            "This is a percentage. The task asks for a share, between 0 and 1.",
            signs=[lambda t: abs(t.got / 100 - t.expected) < 1e-3],
        ),
    ],
    extremes=[extremes.unusual(lambda rng: FAIR)],
)
