"""What came of marking one notebook, and its stored form."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

from alignlab.checker.report import NOT_ATTEMPTED
from alignlab.files.course import write_file

FORMAT = 1

# Words of a status. A task that meets one of the FATAL four is lost to the tasks that build on it.
SYNTAX_ERROR, TIMEOUT = "syntax error", "timeout"
OUT_OF_MEMORY, DIED = "out of memory", "kernel died"
FATAL = (SYNTAX_ERROR, TIMEOUT, OUT_OF_MEMORY, DIED)
ERROR, BY_HAND, OLDER, TO_LOOK_AT = "error", "to mark by hand", "older lab", "to look at"
MASTER_FAILED = "master failed"


@dataclass
class TaskResult:
    """`feedback` is plain text for the student. `seconds` is the slowest cell's processor time."""

    task: str
    points: float
    max_points: float
    status: str
    feedback: str = ""
    mistake: str | None = None
    seconds: float = 0

    @property
    def is_full(self) -> bool:
        return self.points >= self.max_points

    @property
    def is_blank(self) -> bool:
        """Whether the test found no answer to judge."""
        return not self.points and self.status in (NOT_ATTEMPTED, ERROR)

    @property
    def rank(self) -> tuple[float, bool]:
        """A wrong answer ranks above none, since there is more to say about it."""
        return self.points, not self.is_blank


@dataclass
class Result:
    """`incidents` are words for the status. `notes` are sentences for the student.

    `doubts` are sentences on what the grader could not be sure of, for both readers.
    """

    tasks: list[TaskResult] = field(default_factory=list)
    incidents: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    @property
    def points(self) -> float:
        return round(sum(task.points for task in self.tasks), 2)

    @property
    def lost(self) -> list[TaskResult]:
        return [task for task in self.tasks if not task.is_full and task.status != BY_HAND]

    @property
    def problems(self) -> list[str]:
        is_blank = all(task.status == NOT_ATTEMPTED for task in self.tasks)
        return [NOT_ATTEMPTED] * is_blank + self.incidents


@dataclass(frozen=True)
class Override:
    """The instructor's word on a mark. Without `points`, it is only a comment."""

    points: float | None
    comment: str


def save(result: Result, path: Path) -> None:
    write_file(path, json.dumps({"format": FORMAT, **asdict(result)}, indent=1).encode())


def load(path: Path) -> Result | None:
    """None if there is no such result or it is damaged, so that the work is marked again."""
    try:
        stored = json.loads(path.read_bytes())
        if stored["format"] <= FORMAT:
            tasks = [TaskResult(**task) for task in stored["tasks"]]
            return Result(tasks, stored["incidents"], stored["notes"], stored.get("doubts", []))
    except (FileNotFoundError, ValueError, LookupError, TypeError):
        return None
    raise ValueError(f"{path} was written by a newer alignlab. Upgrade, or choose another --out.")
