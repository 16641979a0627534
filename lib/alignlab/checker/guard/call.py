"""One guarded call, and what came of it."""

import gc
import inspect
import linecache
import sys
import traceback
from collections.abc import Callable, Collection, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from functools import partial
from types import CodeType, FrameType
from typing import Any

from alignlab.checker.guard.census import CACHED, Census
from alignlab.checker.guard.console import redirected
from alignlab.checker.guard.tracer import Tracer, Watcher, is_learners
from alignlab.checker.values import plain

DEPTH = 3000  # of recursion, for a long input. Much more could crash Python itself.
STOPS = {
    "steps": "It was stopped after {steps:,} lines, far more than this input needs. Look for a "
    "loop that never ends, or for work that is done again and again.",
    "recursion": "It was stopped after {calls:,} calls, far more than this input needs. A "
    "recursion that forgets its answers solves the same subproblems an exponential number of "
    "times.",
    "time": "It was stopped because it ran for too long. Look for a loop that never ends.",
    "memory": "It was stopped because it was filling the memory. Look for a list or a string "
    "that never stops growing.",
    "printing": "It was stopped because it printed too much text. Take print() out of its "
    "loops, and check that they end.",
    "input": "It waits for the keyboard, with input() or a debugger. Everything that it needs "
    "is in its arguments.",
    "exit": "It tries to end Python with exit(). Use return to give the answer.",
    "library": "It calls the library's {culprit}(), and the task is to write that yourself. "
    "al.Scoring and al.rescore are allowed.",
    "reference": "It calls the checker's own code for the answer, and the task is to write that "
    "yourself.",
}


@dataclass
class Outcome:
    """`problem` is None if the function returned `value`, and otherwise a message for its author.

    `kind` is then "error" or a key of STOPS, and `line` is the learner's own line.
    """

    value: Any = None
    problem: str | None = None
    kind: str | None = None
    error: BaseException | None = None
    line: str = ""
    where: str = ""
    printed: str = ""
    steps: int = 0
    peak_values: int = 0  # the most numbers, letters and references held at once
    largest: str = ""  # the variable that held most of them
    variables: dict[str, Any] = field(default_factory=dict)  # at `line`
    leftovers: list[Any] = field(default_factory=list)  # the last locals of each function


def guarded_call(
    function: Callable,
    args: Sequence[Any],
    *,
    steps: int = 2_000_000,
    memory: bool = False,
    allow: Collection[str] = (),
    reference: Callable | None = None,
    deep: bool = False,
    watcher: Watcher | None = None,
) -> Outcome:
    """Call `function` on a copy of `args`, for at most `steps` lines of the learner's code.

    `memory=True` measures `peak_values`. `allow` names the library functions or modules that it
    may call, and `reference` is one that it may not. `deep=True` gives recursion more room. The
    value comes back in plain Python types.

    >>> guarded_call(lambda x: 1 / x, [0]).problem
    'ZeroDivisionError: division by zero'
    """
    args = [arg if callable(arg) else deepcopy(arg) for arg in args]
    census = Census(function, args, sys._getframe()) if memory else None
    allow = {*allow, *(getattr(_innermost(arg), "__module__", "") for arg in args)}
    tracer = Tracer(steps, allow, census, _code_of(reference), watcher)
    outcome = Outcome()
    earlier_tracer, earlier_depth = sys.gettrace(), sys.getrecursionlimit()
    with redirected(tracer) as console:
        if memory or deep:
            sys.setrecursionlimit(max(earlier_depth, DEPTH))
        gc.callbacks.append(tracer.on_collection)
        try:
            sys.settrace(tracer.on_call)
            outcome.value = plain(function(*args))  # a generator does its work in here
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            outcome.error = error
        finally:
            sys.settrace(earlier_tracer)
            sys.setrecursionlimit(earlier_depth)
            gc.callbacks.remove(tracer.on_collection)
    if census:
        outcome.peak_values, outcome.largest = census.peak, census.largest
    outcome.steps, outcome.printed = tracer.steps, console.text
    if outcome.error or tracer.reason:
        _describe(outcome, tracer)
    if outcome.kind == "memory":
        outcome.error, outcome.variables = None, {}  # let go of what it built
    else:
        outcome.leftovers = [v for frame in tracer.frames.values() for v in frame.f_locals.values()]
    tracer.frames.clear()
    return outcome


def _innermost(function: Any) -> Any:
    while isinstance(function, partial):
        function = function.func
    return inspect.unwrap(function) if callable(function) else function


def _code_of(reference: Any) -> CodeType | None:
    """The code that runs when `reference` is called. A cache would answer without running it."""
    if isinstance(reference, CACHED):
        reference.cache_clear()
    return getattr(_innermost(reference), "__code__", None)


def _source_of(frame: FrameType) -> str:
    """Generated code, such as a dataclass's __init__, belongs to the module that asked for it."""
    filename = frame.f_code.co_filename
    return frame.f_globals.get("__file__", filename) if filename == "<string>" else filename


def _describe(outcome: Outcome, tracer: Tracer) -> None:
    error, kind = outcome.error, tracer.reason
    while tracer.reason and error and isinstance(error.__context__, type(error)):
        error = error.__context__  # where it was first stopped, if it caught that
    stack = [
        (frame, number)
        for frame, number in traceback.walk_tb(error.__traceback__ if error else None)
        if is_learners(_source_of(frame))
    ]
    codes = [frame.f_code for frame in dict(stack)]  # Python 3.11.2 may list a frame twice
    if kind == "steps" and len(set(codes)) < len(codes) and tracer.calls > tracer.steps / 50:
        kind = "recursion"
    if kind is None and isinstance(error, SystemExit | MemoryError):
        kind = "exit" if isinstance(error, SystemExit) else "memory"
    outcome.value, outcome.kind = None, kind or "error"
    if kind:
        counts = {"steps": tracer.steps - 1, "calls": tracer.calls}
        outcome.problem = STOPS[kind].format(culprit=tracer.culprit, **counts)
    else:
        outcome.problem = f"{type(error).__name__}: {error}".removesuffix(": ")[:300]
    if stack:
        frame, number = stack[-1]
        code = frame.f_code
        outcome.line = linecache.getline(code.co_filename, number or 0).strip()
        outcome.where = f"line {number}, in {code.co_name}"
        outcome.variables = dict(frame.f_locals)
