"""The first wrong cell of the learner's table, and the line that wrote it."""

import re
from collections.abc import Iterator
from math import inf
from numbers import Real

from alignlab.checker.recurrence import BEST, Cell, Node
from alignlab.checker.task import Mistake
from alignlab.checker.tracing.finding import (
    FILL,
    Finding,
    Traced,
    candidates,
    number,
    place,
    possible_steps,
)
from alignlab.checker.tracing.own_table import OwnTable
from alignlab.checker.tracing.recording import Recording
from alignlab.checker.tracing.slots import Event

ONE_TABLE = Mistake(
    "one table under several names",
    "Two of your tables share their cells, so writing to one writes to the other. X = Y = M gives "
    "one table three names, and M[:] or M.copy() keeps the same rows. Build each table by itself.",
)


def wrong_fill(run: Traced, cell: Cell) -> Finding:
    table, r, node = run.table, run.table.recurrence, origin(run.table, cell)
    if node and (skipped := _skipped_source(table, node)):
        return never_written(run, skipped)
    finding = Finding(
        run.trial, FILL, "", mistake=ONE_TABLE if second_name(run.recording) else None
    )
    if node is None:  # the state that should win there is not among the learner's tables
        finding.sentence = (
            f"The fill goes wrong first in {place(cell)}. The best of your tables there is "
            f"{number(table.best(cell))}, but should be {r.values[BEST, *cell]}."
        )
        finding.facts += candidates(table, (BEST, *cell))
        finding.draw(table, cell)
        return finding
    entry, right = table.entries[node], number(table.layout.sign * r.values[node])
    state = f", the best score {r.states[node[0]]}," if node[0] != BEST else ""
    should = f"should be {right}"
    if abs(right) == inf:
        should = f"no alignment can end there, so it should be {right}"
    finding.sentence = (
        f"The fill goes wrong first in {place(node[1:])}: {entry.label}{state} is "
        f"{number(entry.value)}, but {should}."
    )
    finding.facts += candidates(table, node)
    steps = possible_steps(table, node)
    if table.is_unwritten(node):
        finding.sentence += " Nothing wrote that cell after the table was made."
        finding.quote("Made by", entry.event)
        _quote_loops(finding, run.recording, node[1:])
    elif entry.event:
        finding.quote("Written by", entry.event)
        parts = (n for s in steps for n in (s.gain, -s.gain, r.total(s), r.total(s) - s.gain))
        fair = {table.layout.sign * n for n in parts}
        for event in list(dict.fromkeys(_feeders(entry.event, entry.value, fair)))[:2]:
            finding.quote("Which uses", event)
    finding.draw(table, node[1:], node[:1], sources=[step.source for step in steps if step.source])
    return finding


def _skipped_source(table: OwnTable, node: Node) -> Cell | None:
    """The cell that this one should come from, if all that is wrong is that it is not there."""
    r, steps = table.recurrence, possible_steps(table, node)
    own = (step for step in steps if step.source and step.source[0] in table.layers)
    absent = [step for step in own if step.source not in table.values]
    others = [r.total(step) for step in steps if step not in absent]
    if table.is_memo or table.values[node] != r.pick(others or [-inf]):
        return None
    return next((s.source[1:] for s in absent if s.source and r.total(s) == r.values[node]), None)


def never_written(run: Traced, cell: Cell) -> Finding:
    sentence = (
        f"The fill goes wrong first in {place(cell)}. Nothing wrote that cell. Check the size of "
        "the table, and where your loops start and stop."
    )
    finding = Finding(run.trial, FILL, sentence)
    _quote_loops(finding, run.recording, cell)
    finding.draw(run.table, cell)
    return finding


def _quote_loops(finding: Finding, recording: Recording, cell: Cell) -> None:
    """For an inner cell, show the last loop within a loop that stores cells. No line is blamed."""
    nests = [line.loops for line in recording.lines if len(line.loops) == 2 and line.stores]
    if all(cell) and nests:
        loops = max(nests, key=lambda loops: loops[1].lineno)
        heads = sorted((x for x in recording.lines if x.head in loops), key=lambda x: x.number)
        finding.facts.append(("Your loops", "\n".join(line.text for line in heads)))
    finding.line = None


def origin(table: OwnTable, cell: Cell) -> Node | None:
    """The node that made this cell wrong: one of its states, or an earlier one that feeds it.

    Right programs differ in what they keep where no best path goes, so that alone is no fault.
    """
    right, held = table.recurrence.values, table.values
    best, score = table.best(cell), right[BEST, *cell]
    assert best is not None
    sign = 1 if best > score else -1

    def is_off(node: Node | None) -> bool:
        return node is not None and node in held and sign * (held[node] - right[node]) > 0

    blamed = (held, best) if sign > 0 else (right, score)
    states = [(role, *cell) for role in ([BEST] if BEST in table.layers else table.layers)]
    node = next((n for n in states if is_off(n) and blamed[0][n] == blamed[1]), None)
    while node and table.follows(node):
        total = table.total if sign > 0 else table.recurrence.total
        sources = (s.source for s in table.steps(node) if total(s) == blamed[0][node])
        if not (source := next(filter(is_off, sources), None)):
            break
        node = source
    return node


def _feeders(event: Event, wrong: float, fair: set[float], depth: int = 2) -> Iterator[Event]:
    """The lines of the same loop that gave this one the wrong value, or else an odd number.

    A number is odd if it is not among the `fair` ones, which the candidates are made of.
    """
    numbers = [
        (value, setter)
        for value, setter in event.inputs.values()
        if isinstance(value, Real) and setter and not setter.line.head
        if setter.line is not event.line and setter.line.loop is event.line.loop
    ]
    chosen = [pair for pair in numbers if pair[0] == wrong]
    for _, setter in (chosen or [pair for pair in numbers if pair[0] not in fair]) * bool(depth):
        yield setter
        yield from _feeders(setter, wrong, fair, depth - 1)


def second_name(recording: Recording) -> Event | None:
    """A line that wrote X[i][j] to a cell that the same function also writes as M[i][j]."""
    rebound = {name for e in recording.history if e.line.loops for name in e.line.binds}
    for targets in recording.targets.values():
        seen = set()
        for text, event in targets.items():
            name, _, index = text.partition("[")
            if name not in rebound and re.search(r"[,\[]", index):
                if (event.function, index) in seen:
                    return event
                seen.add((event.function, index))
    return None
