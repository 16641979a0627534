"""Task 1.5. A fourth kind of edit."""

from collections.abc import Iterator
from random import Random

from alignlab.aligning.distance import edit_distance
from alignlab.checker.recurrence import BEST, Recurrence, Step
from alignlab.checker.task import FunctionTask, Mistake
from alignlab.labs.shared import extremes, recurrences
from alignlab.labs.shared.inputs import pairs
from alignlab.labs.shared.recurrences import either_way


def _can_swap(x: str, y: str, i: int, j: int) -> bool:
    return i > 1 and j > 1 and x[i - 1] == y[j - 2] and x[i - 2] == y[j - 1]


def swap_distance(x: str, y: str) -> int:
    rows = [list(range(len(y) + 1))]
    for i, a in enumerate(x, 1):
        above, row = rows[-1], [i]
        for j, b in enumerate(y, 1):
            plain = min(above[j - 1] + (a != b), above[j] + 1, row[-1] + 1)
            row.append(min(plain, rows[-2][j - 2] + 1) if _can_swap(x, y, i, j) else plain)
        rows.append(row)
    return rows[-1][-1]


def _recurrence(x: str, y: str) -> Recurrence:
    def swap(state: str, i: int, j: int) -> list[Step]:
        return [Step((BEST, i - 2, j - 2), 1, "swap")] * _can_swap(x, y, i, j)

    return recurrences.with_steps(recurrences.edits("global", x, y), swap)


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
    extremes=extremes.FOR_DISTANCES,
    recurrences=[either_way(_recurrence)],
)
