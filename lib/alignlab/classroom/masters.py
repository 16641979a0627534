"""Read the master labs, through nbgrader."""

import re
from copy import deepcopy
from dataclasses import dataclass
from pathlib import Path

from nbformat import NotebookNode
from nbgrader import nbgraderformat, utils
from nbgrader.preprocessors import ClearHiddenTests, ClearMarkScheme, ClearSolutions

from alignlab.classroom.files import list_files
from alignlab.labs.saved import CHECKED_NAME

ANSWER, TEST, GIVEN, FREE = "answer", "test", "given", "free"
NAME = re.compile(r"[^\W\d]\w*")
CHECK = re.compile(r"""^\s*al\.check\(\s*["']?([\w.]+)["']?\s*,(.*)""", re.M | re.S)


@dataclass(frozen=True, eq=False)
class MasterCell:
    """`released` is the source as students get it. An answer or a test belongs to a `task`."""

    id: str
    role: str
    task: str
    node: NotebookNode
    released: str

    @property
    def title(self) -> str:
        """The name of the task, or of the step towards it that this cell answers."""
        step = re.fullmatch(r"lab\d+-(\w+)-answer", self.id)
        return step[1] if step else self.task

    @property
    def is_code(self) -> bool:
        return self.node.cell_type == "code"

    @property
    def is_locked_code(self) -> bool:
        return self.is_code and self.role in (TEST, GIVEN)

    @property
    def points(self) -> float | None:
        is_marked = utils.is_grade(self.node) or utils.is_task(self.node)
        return float(self.node.metadata.nbgrader.points) if is_marked else None

    @property
    def calls_mark(self) -> bool:
        return bool(re.search(r"grading\.mark\(|^mark\(", self.node.source, re.M))

    @property
    def checks(self) -> str:
        """The name by which al.check knows a test's task."""
        match = CHECKED_NAME.search(self.released)
        return match[1] if match else self.task

    @property
    def names(self) -> list[str]:
        """The variables that a test hands to al.check."""
        match = CHECK.search(self.released)
        return NAME.findall(match[2]) if match else []


@dataclass(frozen=True)
class Master:
    """`files` are the data that lie beside the notebook."""

    name: str
    title: str
    cells: list[MasterCell]
    files: dict[str, bytes]

    @property
    def max_points(self) -> float:
        return sum(cell.points or 0 for cell in self.cells)

    @property
    def tests(self) -> list[MasterCell]:
        return [cell for cell in self.cells if cell.role == TEST]

    def answers(self, task: str) -> list[MasterCell]:
        """The code cells that answer a task and its steps."""
        return [c for c in self.cells if c.role == ANSWER and c.is_code and c.task == task]


def read_masters(folder: Path) -> dict[str, Master]:
    paths = sorted([*folder.glob("*.ipynb"), *folder.glob("[!.]*/*.ipynb")])
    masters: dict[str, Master] = {}
    for path in [folder] if folder.is_file() else paths:
        master = _read(path)
        if master.name in masters:
            raise ValueError(f"Two masters in {folder} are called {master.name}. Rename one.")
        if master.max_points:
            masters[master.name] = master
    if not masters:
        raise ValueError(
            f"There are no master labs in {folder}. Run this in your copy of the repository, "
            "or name its solutions folder with --solutions."
        )
    return masters


def _read(path: Path) -> Master:
    try:
        with path.open(encoding="utf-8") as stream:
            notebook = nbgraderformat.read(stream, as_version=4)
        notebook.cells = [
            cell for cell in notebook.cells if "discussion" not in cell.metadata.get("tags", ())
        ]
        released = deepcopy(notebook)
        for step in ClearSolutions, ClearHiddenTests, ClearMarkScheme:
            released, _ = step().preprocess(released, {})
    except Exception as error:  # nbgrader raises many kinds
        reason = str(error).partition("\n")[0][:200]
        raise ValueError(f"nbgrader cannot read the master {path}: {reason}") from error
    cells: list[MasterCell] = []
    task = ""
    for node, public in reversed(list(zip(notebook.cells, released.cells))):
        name = node.metadata.get("nbgrader", {}).get("grade_id") or node.get("id", "")
        role = _role(node)
        own = re.sub(r"^lab\d+-|-test$", "", name)
        task = own if role == TEST else task  # an answer belongs to the next test
        by_hand = role != TEST and (utils.is_grade(node) or utils.is_task(node))
        owner = own if by_hand else task if role in (ANSWER, TEST) else ""
        cells.insert(0, MasterCell(name, role, owner, node, public.source))
    if any(cell.role == TEST and CHECK.search(cell.released) and _is_bare(cell) for cell in cells):
        raise ValueError(
            f"{path} has a test with no hidden part, so it is a lab as handed out. "
            "--solutions must name the masters."
        )
    title = re.match(r"# (.+)", cells[0].released) if cells and not cells[0].is_code else None
    return Master(path.stem, title[1] if title else path.stem, cells, _data(path))


def _role(node: NotebookNode) -> str:
    if utils.is_solution(node):
        return ANSWER
    if utils.is_grade(node) and node.cell_type == "code":
        return TEST
    return GIVEN if utils.is_locked(node) else FREE


def _is_bare(test: MasterCell) -> bool:
    """al.check never raises, so alone it would give everybody full marks."""
    return not test.calls_mark and "assert" not in test.node.source


def _data(path: Path) -> dict[str, bytes]:
    if path.parent.name != path.stem:  # not a folder of the lab's own
        return {}
    files, _ = list_files(path.parent)
    return {f.path: f.read() for f in files if f.opener and not f.looks_like_notebook()}
