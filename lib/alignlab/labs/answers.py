"""`answer`: show a worked answer. The package holds none, so it is read from a master lab."""

import ast
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

from alignlab.files.course import course_source, enclosing_courses
from alignlab.labs.catalogue import find_task, notebook_of
from alignlab.labs.marking import LATEST
from alignlab.labs.saved import Cell, read_notebook

FOLDERS = ("answers", "solutions")  # released by an instructor; the repository's own
BEGIN = "### BEGIN SOLUTION"


@dataclass(frozen=True, repr=False)
class Answer:
    """`text` is Markdown. A notebook shows it formatted, and `str` gives it as it is."""

    text: str

    def __repr__(self) -> str:
        return self.text

    def _repr_markdown_(self) -> str:
        return self.text


def answer(name: str) -> Answer:
    """The worked answer to a task, a step or an exercise, with its discussion.

    `name` is the name in its `al.check` cell. The answers come from the repository's `solutions`
    folder, or from an `answers` folder that your instructor released. If there is neither, the
    result says so.
    """
    if not isinstance(name, str):
        raise ValueError('Give the name of the task, in quotes: al.answer("edit_distance").')
    if os.environ.get("NBGRADER_EXECUTION"):
        return Answer("Worked answers are not available while a lab is being marked.")
    for path in _places(name):
        notebook = read_notebook(path)
        cells = notebook.cells if notebook else []
        if text := _from_master(name, cells) or _folded(name, cells):
            return Answer(f"**Worked answer: `{name}`**\n\n{text}")
    if name not in LATEST:
        find_task(name)  # a wrong name gets its own message
    return Answer(
        f"The worked answer to `{name}` is not available here. The hints above the task always "
        "are.\n\nIn a class, your instructor decides when to release the answers. If you study "
        "alone, run the course from a full copy of its repository, which has a `solutions` folder."
    )


def _places(name: str) -> Iterator[Path]:
    """The notebooks that may hold the answer. An instructor's own task may be in any master."""
    stem = notebook_of(name) or ""
    for course in *enclosing_courses(), course_source():
        for folder in FOLDERS:
            copies = sorted(course.glob(f"{folder}/[!.]*/{stem}*.ipynb"))
            yield from sorted(copies, key=_corrections, reverse=True)
            yield from sorted(course.glob(f"{folder}/{stem}*.ipynb"))
    if stem:
        for course in course_source(), *enclosing_courses():
            yield from sorted(course.glob(f"notebooks/{stem[:2]}*.ipynb"))


def _corrections(path: Path) -> int:
    """`alignlab start` puts NAME-newer, then NAME-newer-2, beside an answer that was corrected."""
    found = re.search(r"-newer(?:-(\d+))?$", path.stem)
    return int(found[1] or 1) if found else 0


def _from_master(name: str, cells: list[Cell]) -> str | None:
    for k in range(1, len(cells)):
        worked = cells[k - 1]
        if cells[k].checks == name and worked.is_answer and BEGIN in worked.source:
            parts = [_block("python", _code(worked.source)), _needs(worked, cells[:k])]
            if worked.printed:
                parts += ["It prints:", _block("text", worked.printed)]
            following = takewhile(lambda cell: not cell.is_answer, cells[k:])
            parts += [_discussion(cell) for cell in following if "discussion" in cell.tags]
            return "\n\n".join(filter(None, parts))
    return None


def _discussion(cell: Cell) -> str:
    """Of a code cell, what it prints. If it draws a picture, the code for the reader to run."""
    if not cell.is_code:
        return cell.source
    return _block("text", cell.printed) if cell.printed else _block("python", cell.source)


def _block(language: str, text: str) -> str:
    return f"```{language}\n{text.rstrip()}\n```"


def _folded(name: str, cells: list[Cell]) -> str | None:
    """An exercise in a lesson has its answer in the next cell."""
    for cell, after in zip(cells, cells[1:]):
        if cell.checks == name and "practice" in cell.tags:
            return re.sub(r"</?details>|<summary>.*?</summary>", "", after.source).strip()
    return None


def _code(source: str) -> str:
    """Without nbgrader's marks, and without the blanks that the solution fills in."""
    given = source.partition(BEGIN)[0]
    lines = source.splitlines()
    blank: set[int] = set()
    for node in _statements(source):
        is_given = node.lineno <= given.count("\n")
        if is_given and isinstance(node, ast.Assign) and "Ellipsis" in ast.dump(node):
            blank.update(range(node.lineno - 1, node.end_lineno or node.lineno))
    kept = [line for k, line in enumerate(lines) if k not in blank]
    return re.sub(r"(?m)^ *### (BEGIN|END) SOLUTION\n?", "", "\n".join(kept)).strip()


def _needs(worked: Cell, earlier: list[Cell]) -> str:
    """A sentence for each earlier answer whose functions this one calls."""
    called = set(re.findall(r"(?<![\w.])(\w+)\(", worked.source))
    called -= set(re.findall(r"\bdef (\w+)", worked.source))
    sentences = []
    for cell, check in zip(earlier, earlier[1:]):
        used = sorted(called & set(re.findall(r"^def (\w+)", cell.source, re.M)))
        if used and cell.is_answer and check.checks:
            names = " and ".join(f"`{function}`" for function in used)
            sentences.append(f'It needs {names}: see `al.answer("{check.checks}")`.')
    return " ".join(sentences)


def _statements(source: str) -> list[ast.stmt]:
    try:
        return ast.parse(source).body
    except SyntaxError:  # a written answer, or a cell with IPython's own commands
        return []
