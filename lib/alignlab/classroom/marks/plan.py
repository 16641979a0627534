"""Put a student's code and the master's tests in the order in which they are run."""

import ast
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from alignlab.classroom.masters import ANSWER, GIVEN, TEST, Master, MasterCell
from alignlab.classroom.notebooks import Cell, defined_in, essence, is_as_released, match_cells

# Why a test is run: it stands here in the lab; the student's cell has just called al.check;
# or that cell has set a name which the test needs, though no check of the student's would see it.
IN_PLACE, CHECKED, UNCHECKED = "in place", "checked", "unchecked"
CHECKED_ANSWER = "_checked_answer"  # a variable in the student's Python


@dataclass(frozen=True)
class Step:
    """A cell to run. `number` counts the student's cells from 1, if it has a place there.

    `original` is the master's cell that this one answers or is. `is_written` tells the student's
    own code from what was handed out.
    """

    source: str
    number: int = 0
    original: MasterCell | None = None
    is_written: bool = False
    why: str = IN_PLACE

    @property
    def role(self) -> str:
        return self.original.role if self.original else ""

    @property
    def task(self) -> str:
        return self.original.task if self.original else ""


class _Placed(NamedTuple):
    """A student's cell, and the place in the master of the cell that it is a copy of."""

    number: int
    cell: Cell
    place: int | None


def make_plans(cells: list[Cell], master: Master) -> list[list[Step]]:
    """The notebook as the student's Run All takes it. Then, if that differs, as it was meant."""
    places = match_cells(cells, master)
    placed = [_Placed(n + 1, cell, place) for n, (cell, place) in enumerate(zip(cells, places))]
    own, repaired = _steps(placed, master), _steps(_repaired(placed, master), master)
    return [own] if own == repaired else [own, repaired]


def _steps(placed: list[_Placed], master: Master) -> list[Step]:
    """Every cell in turn. A locked cell of the master's that is missing is put back."""
    present = {place for _, _, place in placed}
    missing = [k for k, c in enumerate(master.cells) if c.is_locked_code and k not in present]
    steps = []
    for number, cell, place in placed:
        while missing and place is not None and missing[0] < place:
            steps.append(_masters(master.cells[missing.pop(0)]))
        steps += _of_cell(number, cell, None if place is None else master.cells[place])
    return steps + [_masters(master.cells[k]) for k in missing]


def _of_cell(number: int, cell: Cell, original: MasterCell | None) -> list[Step]:
    is_written = not (original and is_as_released(cell, original))
    answered = original if original and original.role == ANSWER else None
    own = [Step(cell.source, number, answered, is_written)] * (cell.is_code and bool(cell.source))
    if not original or not original.is_locked_code:
        return own
    locked = _masters(original, number if original.role == TEST else 0)
    if not is_written or cell.source == original.node.source:
        return [locked]
    # What was typed into a locked cell runs after what it was given, and before its test.
    return [*own, locked] if original.role == TEST else [locked, *own]


def _repaired(placed: list[_Placed], master: Master) -> list[_Placed]:
    """The lab's cells in the master's order, with its locked cells as they were handed out.

    An added cell follows the cell that it followed. Of several copies of a test only the last
    stays, since it sees every copy of the answer. A template does not undo an answer above it.
    """
    kept, slot = [], -1
    above: dict[int | None, set[str]] = defaultdict(set)  # what the student has set, by place
    for item in placed:
        if item.place is None:
            above[None] |= defined_in(item.cell.source)
            kept.append((slot, item))
            continue
        original = master.cells[item.place]
        copies = [other for other in placed if other.place == item.place]
        is_anchor = item == copies[-1 if original.role == TEST else 0]
        slot = item.place if is_anchor else slot
        if original.role == ANSWER and item.cell.is_code:
            above[item.place] |= above[None]
            source = _without_template(item.cell.source, original.released, above[item.place])
            kept.append((slot, item._replace(cell=item.cell._replace(source=source))))
        elif not original.is_locked_code:
            kept.append((slot, item))
        elif is_anchor:
            kept.append((slot, item._replace(cell=Cell(original.id, True, original.released))))
        elif not is_as_released(item.cell, original):  # a copy that the student made their own
            kept.append((slot, item._replace(place=None)))
    return [item for _, item in sorted(kept, key=lambda pair: pair[0])]


def _without_template(source: str, template: str, answered: set[str]) -> str:
    """Blank each statement of the template that sets a name in `answered`, which grows as we go."""
    lines, given = source.split("\n"), {essence(text, True) for _, text in _statements(template)}
    for place, text in _statements(source):
        if essence(text, True) not in given:
            answered |= defined_in(text)
        elif defined_in(text) & answered:
            lines[place] = [""] * len(lines[place])
    return "\n".join(lines)


def _statements(source: str) -> list[tuple[slice, str]]:
    """The lines and the text of each. There are none if the source is not Python."""
    try:
        places = [slice(node.lineno - 1, node.end_lineno) for node in ast.parse(source).body]
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return []
    return [(place, "\n".join(source.split("\n")[place])) for place in places]


def _masters(cell: MasterCell, number: int = 0) -> Step:
    return Step(_source(cell), number, cell)


def extra_test(test: MasterCell, after: Step, why: str) -> Step:
    """The test once more. After a check it is given the very answer that the student checked."""
    source = _source(test)
    if why == CHECKED:
        with suppress(SyntaxError):
            tree = ast.parse(source)
            for call in [node for node in ast.walk(tree) if isinstance(node, ast.Call)]:
                if ast.unparse(call.func).endswith(("mark", "check")) and len(call.args) > 1:
                    call.args[1] = ast.Name(CHECKED_ANSWER)
            source = ast.unparse(tree)
    return Step(source, after.number, test, why=why)


def _source(cell: MasterCell) -> str:
    """Without its al.check: beside `mark` that is a repeat, and a step's check earns nothing."""
    source = cell.node.source
    if cell.calls_mark or (cell.role == GIVEN and cell.names):
        with suppress(SyntaxError):
            statements = map(ast.unparse, ast.parse(source).body)
            return "\n".join(text for text in statements if not text.startswith("al.check("))
    return source
