"""Task 1.5. A fourth kind of edit."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from random import Random

from alignlab.aligning.distance import edit_distance
from alignlab.checker.task import FunctionTask, Mistake
from alignlab.labs.lab01_edit_distance.cost_table import cost_table
from alignlab.labs.shared.inputs import pairs


def swap_distance(x: str, y: str) -> int:
    """By brute force over where the first swap is."""

    @cache
    def rest(a: int, b: int) -> int:
        plain = cost_table(x[a:], y[b:], 1, 1, 1)
        through = [
            plain[i - a, j - b] + 1 + rest(i + 2, j + 2) for i, j in swaps if i >= a and j >= b
        ]
        return min([plain[-1, -1], *through])

    cells = product(range(len(x) - 1), range(len(y) - 1))
    swaps = [(i, j) for i, j in cells if x[i] != y[j] and x[i : i + 2] == y[j : j + 2][::-1]]
    return rest(0, 0)


def swap_cases(rng: Random) -> Iterator[tuple[str, str]]:
    yield from [("AC", "CA"), ("CA", "AGC"), ("ACA", "CAC"), ("AG", "CA"), ("GA", "AC")]
    for x, y in pairs(rng, 16):
        k = rng.randrange(max(len(y) - 1, 1))
        yield x, y[:k] + y[k : k + 2][::-1] + y[k + 2 :]
    yield "ACGTTGCAAGCT", "CATGGTACGATC"


TASK = FunctionTask(
    "swap_distance",
    "x, y",
    swap_cases,
    swap_distance,
    mistakes=[
        Mistake(
            "swaps never used",
            "This is the ordinary edit distance: the fourth candidate never wins.",
            models=[edit_distance],
        )
    ],
)
