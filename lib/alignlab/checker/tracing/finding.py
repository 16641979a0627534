"""What tracing found, and how the learner's lines, tables and candidates are shown."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import inf
from typing import Any

from alignlab.checker.recurrence import BEST, Cell, Node, Step
from alignlab.checker.sheets import Sheet, WrongTable
from alignlab.checker.task import Mistake, Trial
from alignlab.checker.tracing.own_table import OwnTable
from alignlab.checker.tracing.recording import Recording
from alignlab.checker.tracing.slots import Event
from alignlab.checker.values import show

FILL, RESULT, TRACEBACK = "fill", "result", "traceback"
RIGHT = "Your table of scores is right."
MAX_CANDIDATES = 8


@dataclass
class Traced:
    """One call, with the table that was found in it."""

    trial: Trial
    recording: Recording
    table: OwnTable


@dataclass
class Finding:
    """`stage` is None if the sentence is all that is known. `line` is the learner's own."""

    trial: Trial
    stage: str | None
    sentence: str
    line: str | None = None
    facts: list[tuple[str, str]] = field(default_factory=list)
    table: WrongTable | None = None
    mistake: Mistake | None = None

    def quote(self, label: str, event: Event | None) -> None:
        """Show a line, with the values that it used. The first to be shown is the one to blame."""
        if event is None:
            return
        names = sorted(event.inputs, key=lambda name: (len(name), name))  # i and j come first
        values = {name: _simple(event.inputs[name][0]) for name in names}
        shown = [f"{k} = {show(v, 24)}" for k, v in values.items() if isinstance(v, int | float)]
        used = f", with {', '.join(shown[:8])}" if shown else ""
        where = f"(line {event.line.number}, in {event.function}{used})"
        self.facts.append((label, f"{event.line.text}\n{where}"))
        self.line = self.line or event.line.text

    def draw(
        self, table: OwnTable, cell: Cell, roles: Sequence[str] | None = None, **marks: Any
    ) -> None:
        """Each of the learner's tables, with `cell` marked in those of `roles`, or in all."""
        r, sheets = table.recurrence, []
        sources, path = marks.pop("sources", ()), marks.pop("path", ())
        for role in (role for role in dict.fromkeys([*r.states, BEST]) if role in table.layers):
            marked = cell if roles is None or role in roles else None
            from_here = [(i, j) for state, i, j in sources if state == role]
            on_path = [(i, j) for state, i, j in path if role in (state, BEST)]
            values = _grid(table, table.values, role)
            sheets.append(Sheet(_title(table, role), values, marked, from_here, on_path, **marks))
        role = next(role for role in [*(roles or ()), *table.layers] if role in table.layers)
        x, y = ("".join(letters[0] for letters in side) for side in (r.x, r.y))
        got, right = (_grid(table, values, role) for values in (table.values, r.values))
        self.table = WrongTable(x, y, got, right, cell, sheets)
        if r.backwards:
            self.sentence += " Your table starts from the far corner, so it is drawn reversed."
        elif table.layout.is_turned(r):
            self.sentence += " Your table has y down its rows. Here it is drawn with x down them."


def _simple(value: Any) -> Any:
    return number(value.item() if getattr(value, "ndim", None) == 0 else value)


def number(value: Any) -> Any:
    """2 for 2.0."""
    return int(value) if isinstance(value, float) and value.is_integer() else value


def place(cell: Cell) -> str:
    return f"row {cell[0]}, column {cell[1]}"


def _grid(table: OwnTable, values: dict[Node, float], role: str) -> list[list[Any]]:
    r, sign = table.recurrence, table.layout.sign
    rows = ([values.get((role, i, j)) for j in range(len(r.y) + 1)] for i in range(len(r.x) + 1))
    return [[value if value is None else number(sign * value) for value in row] for row in rows]


def variable(label: str) -> str:
    """S, for S[1][2]."""
    return re.split(r"[\[(]", label)[0]


def _title(table: OwnTable, role: str) -> str:
    if len(table.layers) == 1:
        return "Your table"
    names = {node[0]: variable(entry.label) for node, entry in table.entries.items()}
    is_telling = role in names and len(set(names.values())) == len(names)
    return f"Your {names[role] if is_telling else role or 'best'}"


def possible_steps(table: OwnTable, node: Node) -> list[Step]:
    return [step for step in table.steps(node) if table.recurrence.total(step) > -inf]


def candidates(table: OwnTable, node: Node) -> list[tuple[str, str]]:
    """One to a line, such as "up, gap  S[0][1] - 2 = -2 - 2 = -4"."""
    r, steps, lines = table.recurrence, possible_steps(table, node), []
    shown = sorted(steps, key=lambda step: r.total(step) != r.values[node])[:MAX_CANDIDATES]
    for step in sorted(shown, key=steps.index):
        words = step.words.ljust(max(len(step.words) for step in shown))
        wins = len(steps) > 1 and r.pick is not sum and r.total(step) == r.values[node]
        lines.append(f"{words}  {_working(table, step)}{'  <- best' * wins}")
    lines += ["and others"] * (len(steps) > len(shown))
    return [("To add up" if r.pick is sum else "Candidates", "\n".join(lines))] if lines else []


def _working(table: OwnTable, step: Step) -> str:
    gain, total = (number(table.layout.sign * n) for n in (step.gain, table.recurrence.total(step)))
    if step.source is None:
        return f"{total}"
    if not gain:
        return f"{label(table, step.source)} = {total}"
    change = f"{'-' if gain < 0 else '+'} {abs(gain)}"
    return f"{label(table, step.source)} {change} = {total - gain} {change} = {total}"


def label(table: OwnTable, node: Node) -> str:
    """The learner's name for a cell, unless a row is used again and so has one name for many."""
    entry = table.entries.get(node)
    if entry and sum(other.label == entry.label for other in table.entries.values()) == 1:
        return entry.label
    return f"{node[0] or 'cell '}({node[1]}, {node[2]})"
