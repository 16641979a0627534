"""The slips in writing out two rows."""

from collections.abc import Callable
from functools import partial

from alignlab.checker.task import Mistake, Trial
from alignlab.labs.shared.alignments import (
    unpacked,
)

Judge = Callable[..., str | None]


def row_slips(judge: Judge) -> list[Mistake]:
    """The slips in writing out two rows, whatever method found them."""

    def right_after(repair: Callable[[str, str], tuple[str, str]], trial: Trial) -> bool:
        total, *rows = unpacked(trial.got)
        return not judge((total, *repair(*rows)), trial.expected, *trial.args)

    return [
        Mistake(
            "reversed rows",
            "The rows are back to front. A traceback finds the last column first.",
            signs=[partial(right_after, lambda a, b: (a[::-1], b[::-1]))],
        ),
        Mistake(
            "rows swapped",
            "The row of y comes where the row of x should be.",
            signs=[partial(right_after, lambda a, b: (b, a))],
        ),
    ]
