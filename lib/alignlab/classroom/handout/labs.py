"""One lab's files for a handout. They are made from its master, which is what marking uses."""

from pathlib import Path
from typing import NamedTuple

from nbformat import NotebookNode
from nbgrader import utils
from traitlets.config.loader import Config

from alignlab.classroom.handout import versions
from alignlab.classroom.handout.fingerprints import fingerprint, has_answers
from alignlab.classroom.handout.side_files import only_for_marking
from alignlab.files.course import read_files


class Lab(NamedTuple):
    """`exercise` is the students' version that the clone holds. One of the two may be missing."""

    name: str
    master: Path | None
    exercise: Path | None


def lab_files(lab: Lab, config: Config, notes: list[str]) -> dict[str, bytes]:
    """The notebook and the files beside it, by their paths in the handout."""
    files = _beside(lab.exercise)
    if lab.master:
        notebook = versions.student_version(lab.master, config)
        if lab.exercise:
            _reconcile(notebook, lab.master, lab.exercise, notes)
            _check_side_files(lab.master, lab.exercise)
        files |= _beside(lab.master)
        secret = only_for_marking(files, _text(notebook), _text(versions.read(lab.master)))
        for name in sorted(secret):
            notes.append(f"Left out {name} of {lab.name}: only hidden tests or answers use it.")
            del files[name]
        files[f"{lab.name}.ipynb"] = versions.as_bytes(notebook)
    elif lab.exercise:
        files[f"{lab.name}.ipynb"] = lab.exercise.read_bytes()
    return {f"exercises/{lab.name}/{name}": content for name, content in files.items()}


def answer_files(lab: Lab, config: Config) -> dict[str, bytes]:
    if not lab.master:
        raise ValueError(f"The answers to {lab.name} need its master. Give --solutions DIR.")
    notebook = versions.answers_version(lab.master, config)
    return {f"answers/{lab.name}/{lab.name}.ipynb": versions.as_bytes(notebook)}


def _reconcile(fresh: NotebookNode, master: Path, exercise: Path, notes: list[str]) -> None:
    """Lose no correction that is only in the exercise, and take the outputs saved in it."""
    saved = versions.read(exercise)
    if has_answers(exercise.read_bytes(), versions.as_bytes(fresh)) and _was_edited(saved, fresh):
        notes.append(f"Somebody has written in {exercise}. Students get the master's text.")
        return
    if fingerprint(versions.as_bytes(fresh)) != fingerprint(exercise.read_bytes()):
        is_later = _is_later(exercise, master)
        if is_later and _code(saved) == _code(fresh):
            fresh.cells = saved.cells
            notes.append(f"Students get the text of {exercise}. Correct {master} too.")
        elif is_later or _was_edited(saved, fresh):
            raise _out_of_step(exercise, master)
        else:
            notes.append(
                f"{exercise} differs from its master. Students get the master's text. "
                "`python run.py tools/make_exercises.py` brings the course's own labs up to date."
            )
    ran = {(cell.get("id"), cell.source): cell for cell in saved.cells if "outputs" in cell}
    for cell in fresh.cells:
        if "outputs" in cell and (same := ran.get((cell.get("id"), cell.source))):
            cell.outputs, cell.execution_count = same.outputs, same.execution_count


def _code(notebook: NotebookNode) -> list[str]:
    return [cell.source for cell in notebook.cells if cell.cell_type == "code"]


def _was_edited(saved: NotebookNode, fresh: NotebookNode) -> bool:
    """Whether a cell has lost the text of its checksum, or was added where every cell has one."""
    sums = [_checksum(cell) for cell in saved.cells]
    if any(s and s != utils.compute_checksum(cell) for s, cell in zip(sums, saved.cells)):
        return True
    return all(map(_checksum, fresh.cells)) and not all(sums)


def _checksum(cell: NotebookNode) -> str | None:
    return cell.metadata.get("nbgrader", {}).get("checksum")


def _check_side_files(master: Path, exercise: Path) -> None:
    originals = _beside(master)
    for name, content in _beside(exercise).items():
        copy, original = exercise.parent / name, master.parent / name
        if originals.get(name, content) != content and _is_later(copy, original):
            raise _out_of_step(copy, original)


def _is_later(copy: Path, original: Path) -> bool:
    return copy.stat().st_mtime > original.stat().st_mtime


def _out_of_step(copy: Path, original: Path) -> ValueError:
    return ValueError(
        f"{copy} has changes that are not in its master, which marking uses. Make the correction "
        f"in {original}. Then generate the exercise again (`python run.py "
        "tools/make_exercises.py`, for a lab of the course) or delete it, and run this again."
    )


def _beside(notebook: Path | None) -> dict[str, bytes]:
    """As in marking, a lab has files only in a folder of its own. A notebook is never one."""
    if not notebook or notebook.parent.name != notebook.stem:
        return {}
    return {n: c for n, c in read_files(notebook.parent).items() if not n.endswith(".ipynb")}


def _text(notebook: NotebookNode) -> str:
    return "\n".join(cell.source for cell in notebook.cells)
