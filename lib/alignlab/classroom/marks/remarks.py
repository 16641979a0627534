"""What can be said about a notebook from its text: how it differs from the lab, and what of the
student's work may have earned nothing."""

import re

from alignlab.checker.report import read_report
from alignlab.classroom.marks.results import Result, TaskResult
from alignlab.classroom.masters import ANSWER, GIVEN, TEST, Master, MasterCell
from alignlab.classroom.notebooks import (
    Cell,
    defined_in,
    essence,
    is_as_released,
)

FUNCTION = re.compile(r"^def +(\w+)", re.M)
LACKING = re.compile(r"(?:ModuleNotFoundError|ImportError|FileNotFoundError): [^']*'[^']{1,80}'")

Originals = list[MasterCell | None]  # for each of the student's cells, the one that it is a copy of


def quote(cells: list[Cell], number: int) -> str:
    """A cell's number is hard to count to, so give a line of it to search for."""
    source = cells[number - 1].source
    line = (FUNCTION.search(source) or source.strip().splitlines())[0]
    return f"Cell {number} ({line[:40]})"


def absent_tasks(cells: list[Cell], originals: Originals, master: Master) -> list[str]:
    """The tasks that have neither an answer nor a check in the notebook."""
    found = [original for original in originals if original]
    has_ids = {cell.id for cell in cells} & {original.id for original in found}
    if not has_ids and all(original.is_code for original in found):  # a new notebook
        return []
    present = {original.task for original in found}
    return [test.task for test in master.tests if test.task not in present]


def older_version(
    cells: list[Cell], originals: Originals, master: Master, lacked: list[str]
) -> list[str]:
    """A note, if the lab's own text differs in ways that a student's work does not explain."""
    known = {cell.id for cell in master.cells}
    starts = tuple({test.id.removesuffix(f"{test.task}-test") for test in master.tests})
    signs = [f"it has no task {task}" for task in lacked]
    for cell in cells:
        if cell.id not in known and cell.id.startswith(starts) and cell.id.endswith("-test"):
            signs.append(f"its task {cell.id.split('-')[-2]} is not in the lab")
    for cell, original in zip(cells, originals):
        is_text = original and original.role == GIVEN and not original.is_code
        text = essence(original.released, False) if original and is_text else ""
        if text not in essence(cell.source, False):  # a student may have added to it
            signs.append("its instructions differ")
    if not signs:
        return []
    other = ", unless cells were deleted" if len(signs) == len(lacked) else ""
    how = "It was marked as far as it could be" if lacked else "Every task was marked as usual"
    reasons = "; ".join(dict.fromkeys(signs))
    return [f"This seems to be an older version of the lab{other}: {reasons}. {how}."]


def changes(
    cells: list[Cell], originals: Originals, master: Master, absent: list[str]
) -> list[str]:
    notes = []
    for original in master.cells:
        copies = [cell for cell, source in zip(cells, originals) if source is original]
        is_changed = not copies or not is_as_released(copies[-1], original)
        if original.role == TEST and is_changed and original.task not in absent:
            what = "differs from the lab's. Both were run" if copies else "was put back"
            notes.append(f"The check of {original.task} {what}.")
        if original.role == ANSWER and len(copies) > 1:
            notes.append(f"The answer to {original.title} is there {len(copies)} times.")
    return notes


def unused_code(
    cells: list[Cell], originals: Originals, master: Master, tasks: list[TaskResult]
) -> list[str]:
    """A doubt for each task that seems not begun, though the student wrote code for it.

    That is code which sets one of the task's names, or stands next to the task and sets any.
    """
    doubts = []
    for test in master.tests:
        if not any(task.task == test.task and task.is_blank for task in tasks):
            continue
        stubs = "\n".join(cell.released for cell in master.answers(test.task))
        names = {*test.names, *FUNCTION.findall(stubs)}
        for n, (cell, original) in enumerate(zip(cells, originals)):
            if original and (original.role == ANSWER or is_as_released(cell, original)):
                continue
            # A hint's skeleton is not the student's work.
            defined = set() if "<details>" in cell.source else defined_in(cell.source)
            is_added = cell.is_code and not cell.id.endswith("-answer")
            is_near = is_added and test.task in _neighbours(originals, n)
            if defined & names or (defined and is_near):
                why = "the check finds no answer" if cell.is_code else "it is not a code cell"
                doubts.append(f"{quote(cells, n + 1)} may hold work on {test.task}, but {why}.")
                break
    return doubts


def other_names(cells: list[Cell], lost: list[TaskResult], known: set[str]) -> list[str]:
    """A doubt for each function like edit_distance_v2 that the task's own answer does not call."""

    def plain(name: str) -> str:
        return name.replace("_", "").lower()

    doubts = []
    code = [cell.source for cell in cells if cell.is_code]
    for task in lost:
        answer = "\n".join(source for source in code if task.task in FUNCTION.findall(source))
        for name in dict.fromkeys(FUNCTION.findall("\n".join(code))):
            is_called = re.search(rf"(?<!def )\b{name}\(", answer)
            if name not in known and plain(name).startswith(plain(task.task)) and not is_called:
                doubts.append(
                    f"The function {name} may be an answer to {task.task}, under another name."
                )
    return doubts


def _neighbours(originals: Originals, n: int) -> list[str]:
    """The tasks of the lab's cells on either side of cell n, or of that cell itself."""
    before = next((original for original in originals[n::-1] if original), None)
    after = next((original for original in originals[n:] if original), None)
    return [original.task for original in (before, after) if original]


def lacking(messages: str) -> list[str]:
    """A doubt for each module or file that the student had and this computer has not."""
    found = dict.fromkeys(LACKING.findall(" ".join(messages.split())))
    return [f"Points may be lost because something was not there: {text}." for text in found]


def better_when_saved(cells: list[Cell], master: Master, result: Result) -> list[str]:
    """A doubt for each check whose saved result is better than the mark, whatever the cause."""
    texts = (text for cell in cells for text in re.split(r"\n(?=\w+: )", cell.saved))
    saved = {report.task: report for report in map(read_report, texts) if report is not None}
    tests = {test.task: test.checks for test in master.tests}
    return [
        f"The saved check of {task.task} says {report.status}, but it earns {task.points:g} of "
        f"{task.max_points:g} when the notebook is run from the top."
        for task in result.tasks
        if (report := saved.get(tests.get(task.task, ""))) is not None
        and report.credit * task.max_points > task.points + 0.02  # the saved share is rounded
        and "fresh inputs" not in " ".join(task.feedback.split())
    ]
