"""One run of a notebook from the top. A cell that must be stopped is passed over on a new start."""

import re
from collections import Counter, deque
from collections.abc import Iterator
from typing import Any

from alignlab.checker.report import NOT_ATTEMPTED
from alignlab.classroom.marks.plan import (
    CHECKED,
    CHECKED_ANSWER,
    IN_PLACE,
    UNCHECKED,
    Step,
    extra_test,
)
from alignlab.classroom.marks.process import Settings, Stopped, Worker
from alignlab.classroom.marks.results import (
    DIED,
    ERROR,
    FATAL,
    OUT_OF_MEMORY,
    SYNTAX_ERROR,
    TIMEOUT,
    Result,
    TaskResult,
)
from alignlab.classroom.marks.scoring import judge
from alignlab.classroom.masters import ANSWER, GIVEN, TEST, Master, MasterCell
from alignlab.classroom.notebooks import defined_in

NOT_DEFINED = re.compile(r"name\s+'(\w+)'\s+is\s+not\s+defined")
MAX_STOPPED_EXTRAS = 4  # then added cells only define things, so that one notebook cannot hog a run
LEEWAY = 10  # how many times slower than the master a right answer may be


class RunAll:
    """`scores` has each task's best result at a check, the lab's or one that the student added.

    `unchecked` has its best result elsewhere, with the number of the cell. Tasks in `settled`
    need no test.
    """

    def __init__(
        self, steps: list[Step], master: Master, settings: Settings, control: Result | None
    ) -> None:
        self.steps, self.master, self.settings, self.control = steps, master, settings, control
        self.todo = deque(steps)
        self.settled: set[str] = set()
        self.scores: dict[str, TaskResult] = {}
        self.unchecked: dict[str, tuple[int, TaskResult]] = {}
        self.tried: dict[Step, TaskResult] = {}
        self.troubles: dict[Step, tuple[str, str]] = {}  # a status and a sentence
        self.stops: Counter[Step] = Counter()
        self.slowest: dict[str, float] = {}

    @property
    def is_done(self) -> bool:
        """Whether nothing that is left could add a point."""
        is_open = any(test.task not in self.settled for test in self.master.tests)
        return not any(self._is_due(step) or (step.is_written and is_open) for step in self.todo)

    def _is_due(self, step: Step) -> bool:
        return step.role == TEST and step not in self.tried and step.task not in self.settled

    def advance(self, worker: Worker) -> None:
        """Run from the top until it is done, or the worker is lost."""
        self.todo = deque(self.steps)
        while not self.is_done:
            step = self.todo.popleft()
            worker.seconds, before = self._limit(step), worker.usage()[0]
            try:
                if step.role == TEST:
                    self._test(step, worker)
                else:
                    checked = self._run(step, worker)
                    self.todo.extendleft(list(self._extra_tests(step, checked)))
            except Stopped as stop:
                self._stopped(step, str(stop))
                return
            spent = round(worker.usage()[0] - before, 1)
            self.slowest[step.task] = max(spent, self.slowest.get(step.task, 0))

    def _limit(self, step: Step) -> float:
        """A heavy task gets longer. The master has longest, since it may have to compile."""
        if not self.control:
            return LEEWAY * self.settings.seconds
        named = {step.task, *re.findall(r"""["'](\w+)["']""", step.source)}
        needed = sum(task.seconds for task in self.control.tasks if task.task in named)
        return max(self.settings.seconds, round(LEEWAY * needed))

    def _run(self, step: Step, worker: Worker) -> list[str]:
        """Run a cell, and return the names of the tasks that it checked."""
        extras_stopped = sum(not other.role for other in self.stops)
        if self.stops[step] or (not step.role and extras_stopped >= MAX_STOPPED_EXTRAS):
            if self.stops[step] < 2:
                worker.ask("definitions", step.source)
            return []
        reply = worker.ask("cell", step.source)
        if (error := reply.get("error")) and step.role != GIVEN:
            kinds = {"MemoryError": OUT_OF_MEMORY, "NotImplementedError": NOT_ATTEMPTED}
            kind = SYNTAX_ERROR if error["is_syntax"] else kinds.get(error["type"], ERROR)
            what = f"{error['type']}: {error['message']}".removesuffix(": ")
            line = f"\n    {error['line']}" if error["line"] else ""
            self.troubles[step] = kind, f"{_name(step)} ended with {what}{line}"
        return reply.get("checked", [])

    def _extra_tests(self, step: Step, checked: list[str]) -> Iterator[Step]:
        if not step.is_written:
            return
        defined = defined_in(step.source)
        for test in self.master.tests:
            names = self._needs(test)
            if test.checks in checked:
                yield extra_test(test, step, CHECKED)
            elif names & defined and not self._is_seen(test, names):
                yield extra_test(test, step, UNCHECKED)

    def _needs(self, test: MasterCell) -> set[str]:
        """The names that a test reads, and those that were lacking when it ran."""
        answers = self.master.answers(test.task)
        names = test.names or defined_in("\n".join(cell.released for cell in answers))
        said = self.scores[test.task].feedback if test.task in self.scores else ""
        return {*names, *NOT_DEFINED.findall(said)}

    def _is_seen(self, test: MasterCell, names: set[str]) -> bool:
        """Whether the test comes in its own place before any cell sets these names again."""
        for step in self.todo:
            if step.original is test:
                return True
            if step.role != TEST and names & defined_in(step.source):
                break
        return False

    def _test(self, step: Step, worker: Worker) -> None:
        test = step.original
        assert test
        if self._is_due(step):
            self._score(step, worker.ask("test", step.source, test.checks, CHECKED_ANSWER))
        is_lost = step.why == IN_PLACE and step in self.tried and self.tried[step].status in FATAL
        own = [cell.node.source for cell in self.master.answers(step.task)]
        if is_lost and own and not self.is_done and self.stops[step] < 2:
            # Later answers may build on this one, and must not be lost with it.
            earlier = self.master.cells[: self.master.cells.index(test)]
            answers = [c for c in earlier if c.role == ANSWER and c.is_code and c.task != step.task]
            worker.ask("lend", [cell.node.source for cell in answers], own, test.names, test.checks)

    def _score(self, step: Step, reply: dict[str, Any]) -> None:
        assert step.original
        score = self.tried[step] = judge(step.original, reply)
        if not self.control and (error := reply.get("error")):  # no student will read this
            score.feedback = f"{error['type']}: {error['message']}"
        causes = [s for s in self.troubles if s.role == ANSWER and s.task == step.task]
        causes = causes * (step.why == IN_PLACE) + [step] * (step in self.troubles)
        if causes and not score.is_full:
            # With no record, the test could only say that a name is missing.
            said = [score.feedback] if reply.get("record") else []
            score.status = self.troubles[causes[-1]][0]
            score.feedback = "\n\n".join([self.troubles[cause][1] for cause in causes] + said)
        if step.why == UNCHECKED:
            if step.task not in self.unchecked or score.rank > self.unchecked[step.task][1].rank:
                self.unchecked[step.task] = step.number, score
        elif score.rank >= self.scores.get(step.task, score).rank:
            self.scores[step.task] = score
            if score.is_full:
                self.settled.add(step.task)

    def _stopped(self, step: Step, reason: str) -> None:
        self.stops[step] += 1
        if step in self.tried:  # it was the loan that failed
            return
        self.troubles[step] = reason, self._why_stopped(step, reason)
        if step.role == TEST:
            self._score(step, {})

    def _why_stopped(self, step: Step, reason: str) -> str:
        return {
            TIMEOUT: f"{_name(step)} was stopped after {self._limit(step):g} seconds. "
            "Look for a loop that never ends.",
            OUT_OF_MEMORY: f"{_name(step)} was stopped at {self.settings.megabytes:g} MB of "
            "memory. Look for something that never stops growing.",
            DIED: f"{_name(step)} ended or crashed Python.",
        }[reason]


def _name(step: Step) -> str:
    if step.role == TEST:
        return "The test of your answer"
    if step.role == ANSWER:
        assert step.original
        return f"Your answer to {step.original.title}"
    return f"Cell {step.number} of your notebook" if step.number else "One of the lab's own cells"
