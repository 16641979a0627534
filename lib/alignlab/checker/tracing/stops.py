"""Code that raised an exception or would not end: in which stage was it?"""

import ast
import re

from alignlab.checker.recurrence import BEST
from alignlab.checker.task import Trial
from alignlab.checker.tracing.finding import (
    FILL,
    RESULT,
    RIGHT,
    TRACEBACK,
    Finding,
    Traced,
    variable,
)
from alignlab.checker.tracing.lines import fails
from alignlab.checker.tracing.own_table import OwnTable
from alignlab.checker.tracing.recording import Recording
from alignlab.checker.tracing.slots import Event


def is_still_filling(recording: Recording, table: OwnTable | None) -> bool:
    """`table` is None if none was found, and then the shape of the code has to tell."""
    running = recording.running
    loops = {event.line.loop for event in running if event.line.loop}
    if table and any(e.event and e.event.line.loop in loops for e in table.entries.values()):
        return True
    stored = {variable(text) for x in recording.lines if x.loop in loops for text, _ in x.stores}
    if table and stored & {variable(entry.label) for entry in table.entries.values()}:
        return True  # it would have written a cell, had it come that far
    if table and table.score is not None and not table.first_absent_cell() and _is_begun(table):
        return False
    nests = {line.loop for line in recording.lines if len(line.loops) > 1}
    finished = nests & {event.line.loop for event in recording.history} - loops
    if any(isinstance(loop, ast.For) or not finished for loop in loops & nests if loop):
        return True
    if any(event.line.in_while for event in running):
        return False
    return _is_recursing(running) or bool(running and not finished and (nests or table))


def _is_begun(table: OwnTable) -> bool:
    inner = [node for node in table.entries if node[1] and node[2]]
    return not inner or not all(map(table.is_unwritten, inner))


def _is_recursing(running: list[Event]) -> bool:
    functions = [event.function for event in running]
    return len(set(functions)) < len(functions)


def unfinished(trial: Trial, recording: Recording, table: OwnTable | None) -> Finding:
    finding = Finding(
        trial, FILL, "Your function stops before the fill is done.", trial.outcome.line or None
    )
    if isinstance(trial.outcome.error, LookupError) and recording.running:
        for event in _behind_the_index(recording.running[-1]):
            finding.quote("Also see", event)
    if table and table.entries:
        right = table.recurrence.values
        cells = (cell for cell in table.recurrence.cells if abs(right[BEST, *cell]) != float("inf"))
        cell = next((c for c in cells if table.best(c) != right[BEST, *c]), None)
        if cell and (all(cell) or table.best(cell) is None):  # a border may be filled in any order
            finding.sentence += " The marked cell is the first that is not finished."
            finding.draw(table, cell)
    return finding


def _behind_the_index(event: Event) -> list[Event]:
    """The lines that made the list and set the index, in the first look-up that fails."""
    values = {name: value for name, (value, _) in event.inputs.items()}
    lookups = [n for p in event.line.parts for n in ast.walk(p) if isinstance(n, ast.Subscript)]
    for node in sorted(lookups, key=lambda node: len(ast.unparse(node))):
        if fails(node, values):
            names = [n.id for n in ast.walk(node) if isinstance(n, ast.Name) and n.id in values]
            setters = dict.fromkeys(event.inputs[name][1] for name in names)
            return [e for e in setters if e and e.line is not event.line][:3]
    return []


def stopped_later(run: Traced, has_rows: bool) -> Finding:
    """The table was full and right by then."""
    running, table = run.recording.running, run.table
    is_walking = _is_recursing(running) or any(event.line.in_while for event in running)
    names = {variable(entry.label).rpartition(".")[2] for entry in table.entries.values()}
    reads_it = bool(running and names & set(re.findall(r"\w+", running[-1].line.text)))
    stage, doing = None, "after the fill"
    has_walked = any(event.line.in_while for event in run.recording.history[-50:])
    if has_rows and (is_walking or (has_walked and not reads_it)):
        stage, doing = TRACEBACK, "in the traceback, the walk back through it"
    elif running and (reads_it or not has_rows):
        stage, doing = RESULT, "when the answer is read from it"
    finding = Finding(
        run.trial, stage, f"{RIGHT} The mistake comes {doing}.", run.trial.outcome.line or None
    )
    finding.draw(table, table.recurrence.ends[-1], [])
    return finding
