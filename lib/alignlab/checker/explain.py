"""Turn a failed trial into a report."""

import re
from typing import Any

from alignlab.checker.guard import Outcome
from alignlab.checker.report import FAILED, Report, WrongTable
from alignlab.checker.task import AnswerTask, Args, FunctionTask, Mistake, Trial
from alignlab.checker.values import as_table, first_difference, is_list, is_number, show

MAX_DRAWN = 16  # rows or columns


def wrong_value(task: AnswerTask, trial: Trial, mistake: Mistake | None) -> Report:
    """The right answer stays secret: the learner still has to find it."""
    table = _wrong_table(task.table, trial, reveal=False) if task.table else None
    facts = [] if table else [("Your answer", show(trial.got))]
    return _report(task.name, trial, mistake, facts, table)


def wrong_function(task: FunctionTask, trial: Trial, mistake: Mistake | None) -> Report:
    outcome = trial.outcome
    arguments = ", ".join(f"{name}={show(arg)}" for name, arg in zip(task.names, trial.args))
    facts = [("Fails on", f"{task.name}({arguments})")]
    table = _wrong_table(trial.args, trial, reveal=True) if task.table else None
    if outcome.kind in (None, "error") and not table:
        facts.append(("Expected", _laid_out(trial.expected)))
        if trial.returned:
            facts.append(("Returned", _laid_out(trial.got)))
    if outcome.where:
        facts.append(("Your line", f"{outcome.line}\n({outcome.where}{_values(outcome)})".strip()))
    if outcome.printed.strip():
        facts.append(("It printed", "\n".join(outcome.printed.splitlines()[:5])[:300]))
    return _report(task.name, trial, mistake, facts, table)


def _report(
    name: str,
    trial: Trial,
    mistake: Mistake | None,
    facts: list[tuple[str, str]],
    table: WrongTable | None,
) -> Report:
    message = trial.complaint or ""
    if trial.outcome.kind == "error":
        message = f"It raised {message}"
    named, diagnosis = (mistake.name, mistake.sentence) if mistake else (None, None)
    return Report(
        name, FAILED, message, mistake=named, diagnosis=diagnosis, facts=facts, table=table
    )


def _wrong_table(args: Args, trial: Trial, reveal: bool) -> WrongTable | None:
    x, y = args[:2]
    got = as_table(trial.got, len(x) + 1, len(y) + 1)
    if got is None or max(len(x), len(y)) >= MAX_DRAWN:
        return None
    cell = first_difference(got, trial.expected)
    return cell and WrongTable(x, y, got, trial.expected if reveal else None, cell)


def _laid_out(value: Any) -> str:
    """An alignment gets its rows one above the other."""
    if is_list(value, 3) and is_number(value[0]) and all(isinstance(v, str) for v in value[1:]):
        return "score {}\n{}\n{}".format(*map(show, value))
    return show(value)


def _values(outcome: Outcome) -> str:
    """The numbers and strings that the failing line uses."""
    names = dict.fromkeys(re.findall(r"[A-Za-z_]\w*", outcome.line))
    known = [(name, outcome.variables.get(name)) for name in names]
    shown = [f"{name} = {show(v, 24)}" for name, v in known if isinstance(v, int | float | str)]
    return f", with {', '.join(shown[:6])}" if shown else ""
