"""Put a student's code and the master's locked cells in the order in which they are run."""

import ast
from contextlib import suppress
from dataclasses import dataclass

from alignlab.classroom.masters import ANSWER, GIVEN, TEST, Master, MasterCell
from alignlab.classroom.notebooks import Cell, is_as_released, match_cells


@dataclass(frozen=True, eq=False)
class Step:
    """`number` counts the student's cells from 1. `original` is None for a cell that they added."""

    source: str
    number: int = 0
    original: MasterCell | None = None

    @property
    def role(self) -> str:
        return self.original.role if self.original else ""

    @property
    def task(self) -> str:
        return self.original.task if self.original else ""


def make_plan(cells: list[Cell], master: Master) -> tuple[list[Step], list[str]]:
    """The steps, and notes on what was put right.

    The lab's cells run in the master's order. An added cell follows the cell that it followed.
    """
    places = match_cells(cells, master)
    copies = [[n for n, place in enumerate(places) if place == k] for k in range(len(master.cells))]
    # Of several copies of a test, the last is the one that sees every copy of the answer.
    anchors = {
        found[-1 if master.cells[k].role == TEST else 0]: k
        for k, found in enumerate(copies)
        if found
    }
    groups: dict[int, list[Step]] = {k: [] for k in range(-1, len(master.cells))}
    slot = -1
    for n, (cell, place) in enumerate(zip(cells, places)):
        slot = anchors.get(n, slot)
        original = None if place is None else master.cells[place]
        if original and original.is_code and original.role in (TEST, GIVEN):
            if n in anchors or is_as_released(cell, original):
                continue
            original = None  # a copy that the student has made their own
        elif original and place is not None:
            is_blank = {other: is_as_released(cells[other], original) for other in copies[place]}
            if is_blank[n] and not all(is_blank.values()):
                continue  # a blank copy must not undo the answer
        if cell.is_code and cell.source.strip():
            role = original.role if original else None
            groups[slot].append(Step(cell.source, n + 1, original if role == ANSWER else None))
    steps = groups[-1]
    for k, original in enumerate(master.cells):
        if original.is_code and original.role in (TEST, GIVEN):
            steps.append(Step(_source(original), original=original))
        steps += groups[k]
    return steps, _repairs(cells, master, copies)


def _source(cell: MasterCell) -> str:
    """Without its al.check: beside `mark` that is a repeat, and a step's check earns nothing."""
    source = cell.node.source
    if cell.calls_mark or (cell.role == GIVEN and cell.names):
        with suppress(SyntaxError):
            statements = map(ast.unparse, ast.parse(source).body)
            return "\n".join(text for text in statements if not text.startswith("al.check("))
    return source


def _repairs(cells: list[Cell], master: Master, copies: list[list[int]]) -> list[str]:
    notes = []
    for original, found in zip(master.cells, copies):
        changed = not found or not is_as_released(cells[found[-1]], original)
        if original.role == TEST and changed:
            notes.append(f"The test of {original.task} was changed or missing, and was restored.")
        if original.role == ANSWER and len(found) > 1:
            notes.append(f"The answer to {original.title} is there {len(found)} times.")
    return notes
