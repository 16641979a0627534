"""What is said about a row, and which rows the instructor should look at. It changes no mark."""

import re
from collections.abc import Iterator
from contextlib import suppress

from alignlab.classroom.handins.collect import Handin
from alignlab.classroom.marks.remarks import better_when_saved
from alignlab.classroom.marks.results import Result

SUSPICIOUS = {
    "### BEGIN HIDDEN TESTS": "It contains hidden tests, so it may be a copy of the master.",
    r"grading\.tasks|alignlab\.(labs|checker)|\bfind_task\b|ALIGNLAB_SEED": (
        "Its code looks inside the checker. Read it."
    ),
}


def for_student(row: Handin) -> list[str]:
    return row.notes + (row.result.doubts + row.result.notes if row.result else [])


def _for_instructor(row: Handin) -> list[str]:
    cells = row.best.cells if row.best else []
    code = "\n".join(cell.source for cell in cells if cell.is_code)
    found = [note for pattern, note in SUSPICIOUS.items() if re.search(pattern, code)]
    if row.master and row.result:
        found += better_when_saved(cells, row.master, row.result)
        found += _in_other_files(row, row.result)
    return found


def _in_other_files(row: Handin, result: Result) -> Iterator[str]:
    """Work on a task that is not in the notebook that counts."""
    for copy in row.copies:
        for task, counted in zip(copy.result.tasks if copy.result else (), result.tasks):
            if task.points > counted.points:
                yield f"{copy.file.path} is not counted, and earns {task.points:g} for {task.task}."
    blank = [task.task for task in result.tasks if task.is_blank]
    for file in row.student.files if blank else ():
        # The course's own notebooks begin with their number, and define the same functions.
        is_own = re.fullmatch(
            r"(?!\d\d\w?_).*\.(py|ipynb)", row.student.label(file).original or file.parts[-1]
        )
        if is_own and all(file != copy.file for copy in row.copies):
            with suppress(ValueError):
                text = file.read().decode("utf-8", "replace")
                if "grade_id" not in text:  # or it is an untouched or repeated lab
                    found = (task for task in blank if f"def {task}(" in text)
                    yield from (f"{file.path} may hold work on {task}." for task in found)


def all_notes(row: Handin) -> list[str]:
    comment = [f"Comment: {row.override.comment}"] if row.override and row.override.comment else []
    return comment + _for_instructor(row) + for_student(row)


def _doubts(row: Handin) -> list[str]:
    return _for_instructor(row) + (row.result.doubts if row.result else [])


def _is_settled(row: Handin) -> bool:
    """An override below the tests' mark stays in view: better work may have come since."""
    return row.is_overridden and (row.points or 0) >= (row.result.points if row.result else 0)


def to_look_at(rows: list[Handin]) -> list[Handin]:
    """First those with no mark, then those who may deserve more."""
    odd = [row for row in rows if (row.status != "ok" or _doubts(row)) and not _is_settled(row)]
    return sorted(odd, key=lambda row: (row.points is not None, not _doubts(row)))
