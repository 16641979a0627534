"""Task 10.1. A crossing by hand."""

from typing import Any

from alignlab.checker.task import AnswerTask, Mistake, parts
from alignlab.checker.values import same
from alignlab.labs.lab10_linear_space.crossings import NOT_TURNED, middle_rows

HAND = "GTTA", "TTAC", 2, -1, -2


def by_hand(turn: int = 1) -> tuple[Any, Any, int]:
    forward, reverse = middle_rows(2, *HAND)
    return forward, reverse[::turn], (forward + reverse[::turn]).argmax()


TASK = AnswerTask(
    "crossing_by_hand",
    by_hand,
    judge=parts("forward", "reverse", "column"),
    mistakes=[
        Mistake(*NOT_TURNED, signs=[lambda t: same(t.got[1], t.expected[1][::-1])]),
    ],
)
