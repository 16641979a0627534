"""Read a student's notebook, and find which lab it is and which of its cells are the lab's."""

import json
import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from alignlab.classroom.masters import ANSWER, CHECK, NAME, TEST, Master, MasterCell

SAVED_LETTERS = 10_000
DEFINITION = re.compile(
    r"^(?:(?:def|class) +(\w+)"
    r"|(?:from +\S+ +)?import +(.+)"
    r"|([\w(\[][\w, ()\[\]]*)(?::[^=\n]+)?=(?!=))",
    re.M,
)


class Cell(NamedTuple):
    """What is taken from a student's cell. `saved`, the text of its output, earns no points."""

    id: str
    is_code: bool
    source: str
    saved: str = ""


def read_cells(content: bytes) -> list[Cell]:
    """More lenient than nbformat, which refuses much that other editors write."""
    if not content.strip():
        raise ValueError("it is empty")
    try:
        try:
            notebook = json.loads(content, strict=False)
        except UnicodeDecodeError:
            notebook = json.loads(content.decode("cp1252", "replace"), strict=False)
        return [_cell(cell) for cell in notebook["cells"]]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise ValueError("it is cut short, damaged or not a notebook") from None


def _cell(cell: dict[str, Any]) -> Cell:
    try:
        name = cell["metadata"]["nbgrader"]["grade_id"]
    except (LookupError, TypeError):
        name = cell.get("id", "")
    source = "".join(cell.get("source") or "").encode("utf-8", "replace").decode("utf-8")
    return Cell(str(name), cell.get("cell_type") == "code", source, _saved(cell))


def _saved(cell: dict[str, Any]) -> str:
    try:
        texts = [o.get("text") or o.get("data", {}).get("text/plain", "") for o in cell["outputs"]]
        return "\n".join("".join(text) for text in texts)[-SAVED_LETTERS:]
    except (LookupError, TypeError, AttributeError):
        return ""


def defined_in(source: str) -> set[str]:
    """The names that a cell seems to set. It need not be valid Python.

    >>> sorted(defined_in("a, b = 1, 2\\ndef f(x):\\n    y = x\\nprint(a == b, end='')"))
    ['a', 'b', 'f']
    """
    found = ("".join(parts) for parts in DEFINITION.findall(source))
    return {name for text in found if not re.search(r"\w\(", text) for name in NAME.findall(text)}


def essence(source: str, is_code: bool) -> str:
    """The source without what editors and nbgrader's stubs vary: spacing and comment lines."""
    if is_code:
        source = re.sub(r"^\s*(#.*|raise NotImplementedError\(\))", "", source, flags=re.M)
    return "".join(source.split())


def is_as_released(cell: Cell, original: MasterCell) -> bool:
    if original.role == ANSWER and not original.is_code:
        return cell.source.strip() in ("", original.released.strip())
    return essence(cell.source, cell.is_code) == essence(original.released, original.is_code)


def match_cells(cells: list[Cell], master: Master) -> list[int | None]:
    """For each cell, the place in the master of the cell that it is a copy of, if any."""
    by_id = {cell.id: k for k, cell in enumerate(master.cells) if cell.id}
    by_text = {essence(cell.released, cell.is_code): k for k, cell in enumerate(master.cells)}
    by_text.pop("", None)
    places = [by_id.get(cell.id) for cell in cells]
    found = set(places)
    for n, cell in enumerate(cells):
        place = by_text.get(essence(cell.source, cell.is_code))
        if places[n] is None and place not in found:
            places[n] = place
    for k, original in enumerate(master.cells):
        if original.role == TEST and k and master.cells[k - 1].role == ANSWER:
            _find_answer(cells, places, k, original.names)
    return places


def originals_of(cells: list[Cell], master: Master) -> list[MasterCell | None]:
    return [None if k is None else master.cells[k] for k in match_cells(cells, master)]


def _find_answer(cells: list[Cell], places: list[int | None], test: int, names: list[str]) -> None:
    """An answer that lost its id is the last cell before its test to define a tested name."""
    if test - 1 in places or not names:
        return
    end = places.index(test) if test in places else len(cells)
    for n in reversed(range(end)):
        if places[n] is None and cells[n].is_code and defined_in(cells[n].source) & set(names):
            places[n] = test - 1
            return
        if (place := places[n]) is not None and place < test - 1 and end < len(cells):
            return


def recognise(cells: list[Cell], masters: Iterable[Master]) -> Master | None:
    """The lab with most traces in these cells: ids, unchanged cells and calls of al.check.

    It takes three, since a lesson may share a cell or two with its lab. An id counts as three, and
    so does a check in a notebook with little text.
    """
    ids = {cell.id for cell in cells}
    texts = {essence(cell.source, cell.is_code) for cell in cells} - {""}
    checked = {n for cell in cells for n in re.findall(r"""check\(\s*["'](\w+)""", cell.source)}
    is_lesson_like = sum(not cell.is_code for cell in cells) >= 10

    def traces(master: Master) -> int:
        count = 0
        for cell in master.cells:
            count += 3 * (cell.role in (ANSWER, TEST) and cell.id in ids)
            count += essence(cell.released, cell.is_code) in texts
            if cell.role == TEST and (check := CHECK.search(cell.released)):
                count += (check[1] in checked) * (1 if is_lesson_like else 3)
        return count

    best = max(masters, key=traces)
    return best if traces(best) >= 3 else None


def recognise_damaged(content: bytes, masters: Iterable[Master]) -> Master | None:
    """The lab of a file that cannot be read, if ids survive in it."""
    ids = set(re.findall(r'id": ?"([\w-]+)"', content.decode("latin-1")))
    counts = [(sum(cell.id in ids for cell in master.cells), master) for master in masters]
    count, best = max(counts, key=lambda pair: pair[0])
    return best if count else None


def is_untouched(cells: list[Cell], master: Master) -> bool:
    """Whether the student wrote no code and no answer."""
    for cell, original in zip(cells, originals_of(cells, master)):
        if original and is_as_released(cell, original):
            continue
        is_answer = original is not None and original.role == ANSWER
        if is_answer or (cell.is_code and essence(cell.source, True)):
            return False
    return True
