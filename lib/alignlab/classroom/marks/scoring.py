"""Turn the worker's reply to a test into points, as nbgrader would."""

from copy import deepcopy
from typing import Any

from nbformat import from_dict
from nbgrader.utils import determine_grade

from alignlab.checker.guard.call import STOPS
from alignlab.checker.report import FAILED, NOT_ATTEMPTED, PARTLY, PASSED
from alignlab.classroom.marks.results import ERROR, OUT_OF_MEMORY, TIMEOUT, TaskResult
from alignlab.classroom.masters import MasterCell

CHECKERS_STOPS = {"steps": TIMEOUT, "recursion": TIMEOUT, "time": TIMEOUT, "memory": OUT_OF_MEMORY}


def judge(test: MasterCell, reply: dict[str, Any]) -> TaskResult:
    """An error's own words are never repeated, because they may quote a hidden test."""
    most, error, record = test.points or 0, reply.get("error"), reply.get("record")
    if error and error["type"] == "NotImplementedError":
        return TaskResult(test.task, 0, most, NOT_ATTEMPTED)
    if error and error["undefined"] in test.names:
        return TaskResult(test.task, 0, most, ERROR, f"{error['undefined']} is not defined.")
    if not reply or (test.calls_mark and (error or not record or not reply["value"])):
        return TaskResult(test.task, 0, most, ERROR, "The test could not be run to its end.")
    points = 0 if error else _points(test, reply["value"])
    if not record:
        status = PASSED if points == most else PARTLY if points else FAILED
        return TaskResult(test.task, points, most, status, "A test failed." if error else "")
    status, feedback = str(record["status"]), str(record["feedback"])
    for kind, incident in CHECKERS_STOPS.items():
        if not points and STOPS[kind].partition("{")[0] in " ".join(feedback.split()):
            status = incident
    return TaskResult(test.task, points, most, status, feedback, record["mistake"])


def _points(test: MasterCell, value: str | None) -> float:
    """What nbgrader gives the master's cell when it ends in this value."""
    cell = deepcopy(test.node)
    output = {"output_type": "execute_result", "data": {"text/plain": value}}
    cell.outputs = [from_dict(output)] if value else []
    try:
        return determine_grade(cell)[0] or 0
    except ValueError:
        raise ValueError(
            f"The master's test {test.id} gave {value} points, but its cell is worth "
            f"{test.points:g}. Make the two agree."
        ) from None
