"""Run one notebook and score it. A cell that must be stopped is passed over on a fresh start."""

from collections.abc import Iterator
from contextlib import closing, suppress
from copy import deepcopy
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event
from typing import Any

from nbformat import from_dict
from nbgrader.utils import determine_grade

from alignlab.checker.guard.call import STOPS
from alignlab.checker.report import FAILED, NOT_ATTEMPTED, PARTLY, PASSED
from alignlab.classroom.marks.plan import Step, make_plan
from alignlab.classroom.marks.process import (
    DIED,
    OUT_OF_MEMORY,
    TIMEOUT,
    Settings,
    Stopped,
    Worker,
)
from alignlab.classroom.marks.results import Result, TaskResult
from alignlab.classroom.masters import ANSWER, GIVEN, TEST, Master, MasterCell
from alignlab.classroom.notebooks import Cell

SYNTAX_ERROR, ERROR, BY_HAND = "syntax error", "error", "to mark by hand"
FATAL = (SYNTAX_ERROR, TIMEOUT, OUT_OF_MEMORY, DIED)
CHECKERS_STOPS = {"steps": TIMEOUT, "recursion": TIMEOUT, "time": TIMEOUT, "memory": OUT_OF_MEMORY}
MAX_STOPPED_EXTRAS = 4  # then added cells only define things, so that one notebook cannot hog a run
MAX_NOTES = 12
LEEWAY = 10  # how many times slower than the master a right answer may be


def mark_notebook(
    cells: list[Cell],
    files: dict[str, bytes],
    master: Master,
    settings: Settings,
    cancel: Event,
    control: Result | None,
) -> Result:
    """`control` is the master's result, or None if these cells are the master's own."""
    marking = _Marking(cells, master, settings, control)
    while not marking.is_done:
        with TemporaryDirectory(prefix="alignlab-", ignore_cleanup_errors=True) as name:
            _furnish(Path(name, "work"), files | master.files)
            with closing(Worker(Path(name), settings, cancel)) as worker:
                worker.wait_until_ready()
                marking.advance(worker)
    return marking.result()


def _furnish(folder: Path, files: dict[str, bytes]) -> None:
    folder.mkdir()
    for name, content in files.items():
        with suppress(OSError):  # a name that this system cannot have
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)


class _Marking:
    def __init__(
        self, cells: list[Cell], master: Master, settings: Settings, control: Result | None
    ) -> None:
        self.master, self.settings, self.control = master, settings, control
        self.steps, self.notes = make_plan(cells, master)
        self.tests = [step for step in self.steps if step.role == TEST]
        self.scores: dict[str, TaskResult] = {}
        self.troubles: dict[Step, tuple[str, str]] = {}  # a status and a sentence
        self.stops = dict.fromkeys(self.steps, 0)
        self.slowest: dict[str, float] = {}

    @property
    def is_done(self) -> bool:
        return all(test.task in self.scores for test in self.tests)

    def advance(self, worker: Worker) -> None:
        """Run from the top until every task has a score, or the worker is lost."""
        for step in self.steps:
            worker.seconds, before = self._limit(step), worker.usage()[0]
            try:
                if step.role == TEST:
                    self._test(step, worker)
                else:
                    self._run(step, worker)
            except Stopped as stop:
                self.stops[step] += 1
                if step.task not in self.scores or step.role != TEST:
                    self.troubles[step] = str(stop), self._why_stopped(step, str(stop))
                    if step.role == TEST:
                        self._score(step, {})
                return
            spent = round(worker.usage()[0] - before, 1)
            self.slowest[step.task] = max(spent, self.slowest.get(step.task, 0))
            if self.is_done:
                return

    def _limit(self, step: Step) -> float:
        """A heavy task gets longer. The master has longest, since it may have to compile."""
        if not self.control:
            return LEEWAY * self.settings.seconds
        needed = next((t.seconds for t in self.control.tasks if t.task == step.task), 0)
        return max(self.settings.seconds, round(LEEWAY * needed))

    def _run(self, step: Step, worker: Worker) -> None:
        extras_stopped = sum(bool(n) for other, n in self.stops.items() if not other.role)
        if self.stops[step] or (not step.role and extras_stopped >= MAX_STOPPED_EXTRAS):
            if self.stops[step] < 2:
                worker.ask("definitions", step.source)
        elif (error := worker.ask("cell", step.source).get("error")) and step.role != GIVEN:
            kinds = {"MemoryError": OUT_OF_MEMORY, "NotImplementedError": NOT_ATTEMPTED}
            kind = SYNTAX_ERROR if error["is_syntax"] else kinds.get(error["type"], ERROR)
            what = f"{error['type']}: {error['message']}".removesuffix(": ")
            line = f"\n    {error['line']}" if error["line"] else ""
            self.troubles[step] = kind, f"{_name(step)} ended with {what}{line}"

    def _test(self, step: Step, worker: Worker) -> None:
        if step.task not in self.scores:
            self._score(step, worker.ask("test", step.source))
        if self.scores[step.task].status in FATAL and not self.is_done and self.stops[step] < 2:
            # Later answers may build on this one, and must not be lost with it.
            assert step.original
            earlier = self.master.cells[: self.master.cells.index(step.original)]
            answers = [cell for cell in earlier if cell.role == ANSWER and cell.is_code]
            others = [cell.node.source for cell in answers if cell.task != step.task]
            own = [cell.node.source for cell in answers if cell.task == step.task]  # with its steps
            if own:
                worker.ask("lend", others, own, step.original.names)

    def _score(self, step: Step, reply: dict[str, Any]) -> None:
        assert step.original
        score = self.scores[step.task] = _judge(step.original, reply)
        if not self.control and (error := reply.get("error")):  # no student will read this
            score.feedback = f"{error['type']}: {error['message']}"
        troubles = [trouble for s, trouble in self.troubles.items() if s.task == step.task]
        if troubles and score.points < score.max_points:
            # With no record, the test could only say that a name is missing.
            said = [score.feedback] if reply.get("record") else []
            score.status = troubles[-1][0]
            score.feedback = "\n\n".join([sentence for _, sentence in troubles] + said)

    def _why_stopped(self, step: Step, reason: str) -> str:
        return {
            TIMEOUT: f"{_name(step)} was stopped after {self._limit(step):g} seconds. "
            "Look for a loop that never ends.",
            OUT_OF_MEMORY: f"{_name(step)} was stopped at {self.settings.megabytes:g} MB of "
            "memory. Look for something that never stops growing.",
            DIED: f"{_name(step)} ended or crashed Python.",
        }[reason]

    def result(self) -> Result:
        tasks = list(self._tasks())
        incidents = [kind for kind, _ in self.troubles.values() if kind in FATAL]
        incidents += [task.status for task in tasks if task.status in (*FATAL, ERROR, BY_HAND)]
        told = "".join(task.feedback for task in tasks)
        notes = [text for _, text in self.troubles.values() if text not in told]
        notes = [self._censored(note) for note in (notes[:MAX_NOTES] + self.notes)]
        for task in tasks:
            task.feedback = self._censored(task.feedback)
            task.seconds = self.slowest.get(task.task, 0)
        return Result(tasks, list(dict.fromkeys(incidents)), notes)

    def _tasks(self) -> Iterator[TaskResult]:
        for cell in self.master.cells:
            if cell.role == TEST:
                yield self.scores[cell.task]
            elif cell.points is not None:
                yield TaskResult(cell.task, 0, cell.points, BY_HAND)

    def _censored(self, text: str) -> str:
        """A short seed is left, since it would match ordinary numbers and words."""
        seed = self.settings.seed
        return text.replace(seed, "...") if len(seed) >= 8 else text


def _name(step: Step) -> str:
    if step.role == TEST:
        return "The test of your answer"
    if step.role == ANSWER:
        assert step.original
        return f"Your answer to {step.original.title}"
    return f"Cell {step.number} of your notebook" if step.number else "One of the lab's own cells"


def _judge(test: MasterCell, reply: dict[str, Any]) -> TaskResult:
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
