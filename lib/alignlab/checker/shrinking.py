"""Smaller inputs, made from a larger one."""

from collections.abc import Callable, Iterator, Sequence
from math import ceil
from typing import Any

from alignlab.checker.task import Args, FunctionTask, Trial, size_of
from alignlab.checker.trials import FINAL, attempt, has_empty
from alignlab.checker.values import is_list, is_number, same

EFFORT = 1_000_000  # lines of the learner's code, with 20 a letter for finding the right answer
MAX_TRIALS = 300


def shrink(task: FunctionTask, function: Callable, failure: Trial) -> Trial:
    """Remove letters for as long as the function goes on failing in the same way.

    No sequence loses its last letter. An empty one would invite a special case, not a repair.
    """
    effort = count = 0
    while failure.outcome.kind not in FINAL:
        for args in _shorter(task, failure.args):
            if effort > EFFORT or count > MAX_TRIALS:
                return failure
            trial = attempt(task, function, args)
            effort, count = effort + trial.outcome.steps + 20 * size_of(args), count + 1
            if trial.complaint and _way(trial) == _way(failure):
                failure = trial
                break
        else:
            break
    return failure


def has_wrong_score(trial: Trial) -> bool:
    """Whether it returned a number and two more parts, of which the number is wrong."""
    if not (is_list(trial.got, 3) and is_list(trial.expected, 3) and is_number(trial.score)):
        return False
    return not same(trial.score, trial.expected[0])


def _way(trial: Trial) -> tuple[str | None, type, bool]:
    return trial.outcome.kind, type(trial.outcome.error), has_wrong_score(trial)


def _places(task: FunctionTask) -> list[int]:
    return [k for k, name in enumerate(task.names) if name in task.shrink]


def _shorter(task: FunctionTask, args: Args) -> Iterator[Args]:
    places = _places(task)
    edits = [{k: value} for k in places for value in _cuts(args[k])]
    if len(places) == 2:  # letters that match often have to go together
        a, b = places
        if len(args[a]) * len(args[b]) <= 64:
            edits += [{a: p, b: q} for p in _cuts(args[a]) for q in _cuts(args[b])]
    edits.sort(key=lambda edit: min(len(value) - len(args[k]) for k, value in edit.items()))
    for edit in edits:
        shorter = tuple(edit.get(k, arg) for k, arg in enumerate(args))
        if has_empty(shorter) <= has_empty(args) and (task.valid is None or task.valid(*shorter)):
            yield shorter


def _cuts(value: Any) -> list[Sequence]:
    """The value without a half, a quarter and so on from either end, or without one item."""
    cuts, size = [], len(value) // 2
    while size > 2:
        cuts += [value[:-size], value[size:]]
        size //= 2
    singles = [value[:k] + value[k + 1 :] for k in range(len(value))]
    return cuts + [cut for k, cut in enumerate(singles) if cut not in singles[k + 1 : k + 2]]


def beginnings(task: FunctionTask, args: Args) -> Iterator[Args]:
    """Ever longer beginnings of the input, each about a fifth longer than the one before."""
    places = _places(task)
    longest, length = max((len(args[k]) for k in places), default=0), 1
    while length < longest:
        begun = tuple(
            arg[: ceil(len(arg) * length / longest)] if k in places else arg
            for k, arg in enumerate(args)
        )
        if task.valid is None or task.valid(*begun):
            yield begun
        length += max(1, length // 5)
