"""Try a function on an input, and match what it did with the known mistakes."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from alignlab.checker.guard import Outcome, guarded_call
from alignlab.checker.guard.tracer import Watcher
from alignlab.checker.task import Args, FunctionTask, Mistake, Trial, is_sized, size_of
from alignlab.checker.values import as_table, first_difference, is_number, plain

LONG = 100  # letters, past which a recursion gets more room
# These stops explain themselves, and some are costly to repeat.
FINAL = ("time", "memory", "printing", "input", "exit", "library", "reference", "recursion")
# What comes of looking into a value that has not the shape that it should have.
WRONG_SHAPE = (TypeError, ValueError, LookupError, AttributeError, ArithmeticError)


def attempt(
    task: FunctionTask,
    function: Callable,
    args: Args,
    steps: int = 0,
    memory: bool = False,
    watcher: Watcher | None = None,
) -> Trial:
    outcome = guarded_call(
        function,
        args,
        steps=steps or task.steps(*args),
        memory=memory,
        allow=task.allow,
        reference=task.expected,
        deep=size_of(args) > LONG,
        watcher=watcher,
    )
    judge = judge_table if task.table else task.judge
    return judged(judge, args, _expected(task.expected, args), outcome)


def _expected(reference: Callable, args: Args) -> Any:
    """The same long inputs come with every check, so their answers are kept."""
    is_kept = size_of(args) > LONG and all(isinstance(arg, str | int) for arg in args)
    return _kept(reference, args) if is_kept else plain(reference(*args))


@lru_cache(maxsize=64)
def _kept(reference: Callable, args: Args) -> Any:
    return plain(reference(*args))


def judged(judge: Callable[..., str | None], args: Args, expected: Any, outcome: Outcome) -> Trial:
    if outcome.problem:
        return Trial(args, expected, outcome, outcome.problem)
    try:
        return Trial(args, expected, outcome, judge(outcome.value, expected, *args))
    except WRONG_SHAPE:
        if judge(expected, expected, *args):  # a broken judge raises here, for its author to see
            raise
        return Trial(
            args, expected, outcome, "The answer does not have the form that is asked for."
        )


def judge_table(got: Any, expected: list[list[Any]], *args: Any) -> str | None:
    rows, columns = len(expected), len(expected[0])
    table = as_table(got, rows, columns)
    if is_number(got):
        return "The answer should be the whole table, as a list of rows, not one number."
    if table is None:
        return (
            f"The table should be a list of {rows} row{'s' * (rows != 1)} with {columns} "
            f"number{'s' * (columns != 1)} in each: x runs down the rows, y across the columns, "
            "and both begin with the empty prefix."
        )
    cell = first_difference(table, expected)
    return cell and f"The first wrong cell is in row {cell[0]}, column {cell[1]}."


def diagnose(mistakes: Sequence[Mistake], trials: list[Trial]) -> Mistake | None:
    """The first mistake that some failure shows and that no trial contradicts.

    Empty sequences are left out, because code often treats them apart.
    """
    trials = [trial for trial in trials if not has_empty(trial.args)]
    for mistake in mistakes:
        for sign in mistake.forms():
            if _explains(sign, trials):
                return mistake
    return None


def has_empty(args: Args) -> bool:
    return any(is_sized(arg) and not size_of(arg) for arg in args)


def _explains(sign: Callable[[Trial], bool | None], trials: list[Trial]) -> bool:
    shown = False
    for trial in trials:
        try:
            fits = sign(trial)
        except WRONG_SHAPE:
            return False  # the answer has a shape that this mistake never gives
        if fits is not None and not fits:
            return False
        shown |= bool(fits and trial.complaint)
    return shown
