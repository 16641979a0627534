"""Examine one answer to one task."""

import dis
import inspect
import re
from collections.abc import Callable
from random import Random
from typing import Any

from alignlab.checker import explain, trials
from alignlab.checker.guard import Outcome, preserved
from alignlab.checker.report import FAILED, NOT_ATTEMPTED, PARTLY, PASSED, Report
from alignlab.checker.task import AnswerTask, Args, FunctionTask, Mistake, Task, Trial
from alignlab.checker.values import blanks, is_list, plain, show

LARGE = 110_000  # lines: the limit of an input that is there to test speed
TOO_SLOW = ("steps", "recursion", "time")  # slow lines use up the time before the steps
DOES_NOTHING = {"RESUME", "NOP", "LOAD_CONST", "RETURN_VALUE", "RETURN_CONST"}
NONE_AS_LIST = re.compile(r"NoneType.*(subscriptable|has no|not iterable)|non-iterable NoneType")

NO_RETURN = Mistake(
    "no return",
    "The function hands back None for every input. Printing an answer is not returning it.",
    models=[lambda *args: None],
)
USES_NONE = Mistake(
    "a value is None",
    "That line takes None for a list or a table. None is what comes back from a function that is "
    "not written yet or has no return, and from methods such as .append() and .reverse().",
    signs=[lambda trial: bool(NONE_AS_LIST.search(str(trial.outcome.error)))],
)
EMPTY = Mistake(
    "empty sequence",
    "Only inputs with an empty sequence go wrong. Their table is a single row or column.",
)
REMEMBERS = Mistake(
    "state kept between calls",
    "This input comes out right on a first call and wrong after other calls. Something outlives "
    "the call: a global variable, or a default argument such as a dictionary.",
)


def examine(task: Task, answer: Any, seed: str) -> Report:
    if isinstance(task, AnswerTask):
        return _examine_value(task, plain(answer))
    if answer is None or answer is ... or _is_stub(answer):
        return Report(task.name, NOT_ATTEMPTED, "Write the function, then run both cells again.")
    if complaint := _cannot_be_called(task, answer):
        return Report(task.name, FAILED, complaint)
    with preserved(answer) as restore:
        return _examine_function(task, answer, Random(f"{seed} {task.name}"), restore)


def _examine_value(task: AnswerTask, answer: Any) -> Report:
    if count := blanks(answer):
        which = "the blank" if count == 1 else f"the {count} blanks"
        praise = "What you have so far is right. " if _right_so_far(task, answer) else ""
        advice = f"{praise}Fill in {which}, then run both cells again."
        return Report(task.name, NOT_ATTEMPTED, advice)
    expected = plain(task.expected())
    judge = trials.judge_table if task.table else task.judge
    trial = trials.judged(judge, (), expected, Outcome(value=answer))
    if trial.complaint is None:
        return Report(task.name, PASSED, "That is right.", credit=1)
    return explain.wrong_value(task, trial, trials.diagnose(task.mistakes, [trial]))


def _right_so_far(task: AnswerTask, answer: Any) -> bool:
    """Whether an answer in several parts would pass if its unfinished parts were right."""
    if task.table or not isinstance(answer, list | tuple) or all(map(blanks, answer)):
        return False
    expected = plain(task.expected())
    if not is_list(expected, len(answer)):
        return False
    finished = [right if blanks(part) else part for part, right in zip(answer, expected)]
    return trials.judged(task.judge, (), expected, Outcome(value=finished)).complaint is None


def _examine_function(
    task: FunctionTask, function: Callable, rng: Random, restore: Callable[[], None]
) -> Report:
    cases, printed = list(task.cases(rng)), False
    for args in cases:
        trial = trials.attempt(task, function, args)
        if isinstance(trial.outcome.error, NotImplementedError):
            return Report(task.name, NOT_ATTEMPTED, "It still raises NotImplementedError.")
        if trial.complaint:
            return _investigate(task, function, trial, cases, restore)
        printed |= bool(trial.outcome.printed)
    message = f"Right on all {len(cases)} inputs."
    message += " What it printed is not shown." if printed else ""
    if task.method is None:
        return Report(task.name, PASSED, message, credit=1)
    return _examine_method(task, function, rng, message)


def _investigate(
    task: FunctionTask,
    function: Callable,
    failure: Trial,
    cases: list[Args],
    restore: Callable[[], None],
) -> Report:
    if failure.outcome.kind == "steps" and failure.outcome.steps > LARGE:
        failure.complaint = (
            f"It is right on {cases.index(failure.args)} smaller inputs. {failure.complaint}"
        )
        return explain.wrong_function(task, failure, None)
    if failure.outcome.kind in trials.FINAL:
        return explain.wrong_function(task, failure, None)

    def is_right_afresh() -> bool:
        restore()
        return not trials.attempt(task, function, failure.args).complaint

    if is_right_afresh():
        # Code that is right only by chance does not come out right every time.
        is_steady = all(is_right_afresh() for _ in range(20))
        return explain.wrong_function(task, failure, REMEMBERS if is_steady else None)
    evidence = trials.more_trials(task, function, cases)
    failure = trials.shrink(task, function, failure)
    none_is_an_answer = any(trial.expected is None for trial in evidence)
    general = [USES_NONE] if none_is_an_answer else [NO_RETURN, USES_NONE]
    mistake = trials.diagnose([*general, *task.mistakes], [failure, *evidence])
    failed = [trial for trial in [failure, *evidence] if trial.complaint]
    if len(evidence) == len(cases) and all(trials.has_empty(trial.args) for trial in failed):
        mistake = EMPTY
    return explain.wrong_function(task, failure, mistake)


class _Crashed(Exception):
    def __init__(self, trial: Trial) -> None:
        self.trial = trial


def _examine_method(task: FunctionTask, function: Callable, rng: Random, message: str) -> Report:
    def run(*args: Any, steps: int = 0, memory: bool = False) -> Trial:
        trial = trials.attempt(task, function, args, steps, memory)
        # Running out of a limit that the method set is for the method to explain.
        if trial.complaint and not (steps and trial.outcome.kind in TOO_SLOW):
            raise _Crashed(trial)
        return trial

    assert task.method
    try:
        credit, reason, mistake = task.method(run, rng)
    except _Crashed as crash:
        return explain.wrong_function(task, crash.trial, None)
    status = PASSED if credit >= 1 else PARTLY if credit > 0 else FAILED
    return Report(task.name, status, f"{message} {reason}", credit=credit, mistake=mistake)


def _is_stub(function: Any) -> bool:
    """Whether a function has no body but a docstring, `pass` or `...`."""
    return inspect.isfunction(function) and all(
        step.opname in DOES_NOTHING and ("CONST" not in step.opname or step.argval in (None, ...))
        for step in dis.get_instructions(function)
    )


def _cannot_be_called(task: FunctionTask, answer: Any) -> str | None:
    if not callable(answer):
        return (
            f"The answer should be a function, not {show(answer, 40)}. "
            "Give al.check the function's name, with no brackets after it."
        )
    try:
        inspect.signature(answer).bind(*task.names)
    except TypeError:
        return f"The function should take these arguments: ({task.parameters})."
    except ValueError:  # a built-in with no signature: calling it will tell
        pass
    return None
