"""Try a function on inputs, shrink a failure, and look for its cause."""

from collections.abc import Callable, Iterator, Sequence
from random import Random
from typing import Any

from alignlab.checker.guard import Outcome, guarded_call
from alignlab.checker.task import Args, FunctionTask, Mistake, Trial, letters_in
from alignlab.checker.values import as_table, first_difference, is_number, plain

EFFORT = 1_500_000  # lines of the learner's code spent on shrinking, and again on the cause
MAX_SHRINK_TRIALS = 300
# These stops explain themselves, and some are costly to repeat.
FINAL = ("time", "memory", "printing", "input", "exit", "library", "recursion")


def attempt(
    task: FunctionTask, function: Callable, args: Args, steps: int = 0, memory: bool = False
) -> Trial:
    limit = steps or task.steps(*args)
    outcome = guarded_call(function, args, steps=limit, memory=memory, allow=task.allow)
    judge = judge_table if task.table else task.judge
    return judged(judge, args, plain(task.expected(*args)), outcome)


def judged(judge: Callable[..., str | None], args: Args, expected: Any, outcome: Outcome) -> Trial:
    if outcome.problem:
        return Trial(args, expected, outcome, outcome.problem)
    try:
        return Trial(args, expected, outcome, judge(outcome.value, expected, *args))
    except (TypeError, ValueError, LookupError, AttributeError, ArithmeticError):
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


def shrink(task: FunctionTask, function: Callable, failure: Trial) -> Trial:
    """Remove letters for as long as the function goes on failing in the same way."""
    effort = count = 0
    while failure.outcome.kind not in FINAL:
        for args in _shorter(task, failure.args):
            if effort > EFFORT or count > MAX_SHRINK_TRIALS:
                return failure
            trial = attempt(task, function, args)
            effort, count = effort + trial.outcome.steps, count + 1
            if trial.complaint and _way(trial) == _way(failure):
                failure = trial
                break
        else:
            break
    return failure


def _way(trial: Trial) -> tuple[str | None, type]:
    return trial.outcome.kind, type(trial.outcome.error)


def _shorter(task: FunctionTask, args: Args) -> Iterator[Args]:
    places = [k for k, name in enumerate(task.names) if name in task.shrink]
    edits = [{k: value} for k in places for value in _cuts(args[k])]
    if len(places) == 2:  # a pair of letters that match often has to go together
        a, b = places
        if len(args[a]) * len(args[b]) <= 64:
            edits += [{a: p, b: q} for p in _cuts(args[a]) for q in _cuts(args[b])]
    for edit in edits:
        shorter = tuple(edit.get(k, arg) for k, arg in enumerate(args))
        if task.valid is None or task.valid(*shorter):
            yield shorter


def _cuts(value: Sequence) -> list[Any]:
    """The value without one of its halves, or without one item."""
    half = len(value) // 2
    halves = [value[:half], value[half:]] if half > 2 else []
    singles = [value[:k] + value[k + 1 :] for k in range(len(value))]  # type: ignore[operator]
    return halves + [cut for k, cut in enumerate(singles) if cut not in singles[k + 1 : k + 2]]


def more_trials(task: FunctionTask, function: Callable, cases: list[Args]) -> list[Trial]:
    """Evidence for a diagnosis: as many of the cases as can be afforded, short ones first."""
    cases = Random(0).sample(cases, len(cases))
    trials: list[Trial] = []
    for args in sorted(cases, key=lambda args: letters_in(args) > 24):
        trials.append(attempt(task, function, args))
        spent = sum(trial.outcome.steps for trial in trials)
        if spent > EFFORT or trials[-1].outcome.kind in FINAL:
            break
    return trials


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
    return any(isinstance(arg, str) and not arg for arg in args)


def _explains(sign: Callable[[Trial], bool | None], trials: list[Trial]) -> bool:
    shown = False
    for trial in trials:
        try:
            fits = sign(trial)
        except (TypeError, ValueError, LookupError, AttributeError, ArithmeticError):
            return False  # the answer has a shape that this mistake never gives
        if fits is not None and not fits:
            return False
        shown |= bool(fits and trial.complaint)
    return shown
