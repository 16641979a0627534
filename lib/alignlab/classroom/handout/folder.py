"""Bring a handout's folder up to date, and lose none of the instructor's work in it."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from alignlab.classroom.handout.fingerprints import fingerprint, has_answers
from alignlab.files.course import HANDOUT_PARTS, HANDOUT_RECORD, read_files, write_file

PAGES = ("README.md", "requirements.txt", "runtime.txt")


@dataclass
class State:
    """The handout's record. It holds fingerprints of the `files` that students get, and of the
    files as they were `written`, before any edit in the folder. `digest` is the wheel's."""

    version: str = ""
    digest: str = ""
    options: dict[str, Any] = field(default_factory=dict)
    files: dict[str, str] = field(default_factory=dict)
    written: dict[str, str] = field(default_factory=dict)


class Folder:
    """Nothing is written before `save`, so a refusal leaves the folder as it was."""

    def __init__(self, path: Path) -> None:
        if path.exists() and not path.is_dir():
            raise ValueError(f"{path} is a file. Name a folder for the handout.")
        self.path = path
        self.found = read_files(path, HANDOUT_PARTS)
        self.found |= {n: (path / n).read_bytes() for n in PAGES if (path / n).is_file()}
        self.state = self._read_state()
        self.written: dict[str, str] = {}
        self.to_write: dict[str, bytes] = {}
        self.notes: list[str] = []

    def _read_state(self) -> State:
        record = self.path / HANDOUT_RECORD
        if record.exists():
            try:
                return State(**json.loads(record.read_bytes()))
            except (ValueError, TypeError):
                raise ValueError(f"{record} is damaged. Restore it, or use a new folder.") from None
        is_course = any(name.endswith(".ipynb") for name in self.found)
        if is_course or any(self.path.glob("alignlab-*")):  # a wheel, or a working folder
            raise ValueError(
                f"{self.path} holds a course that this command did not write, and it may be "
                "somebody's work. Name a new folder, or move those files out of it."
            )
        for name in PAGES:
            if name in self.found:
                raise self._in_the_way(name)
        return State()

    def _in_the_way(self, name: str) -> ValueError:
        return ValueError(f"{self.path / name} would be overwritten. Move it, or use a new folder.")

    def put(self, name: str, content: bytes) -> bytes:
        """Plan to write a file, unless it was edited here. Return what the folder will hold."""
        new = self.written[name] = fingerprint(content)
        old, found = self.state.written.get(name), self.found.get(name)
        if found is None or fingerprint(found) in (old, new):
            if found != content:
                self.to_write[name] = content
            return content
        path = self.path / name
        if old is None:
            raise self._in_the_way(name)
        if old != new and name not in PAGES:
            raise ValueError(
                f"{path} was edited there, and its original has changed too. Make your edit in "
                "the repository, move this file out of the handout, and run this again."
            )
        if name.startswith("exercises/") and has_answers(found, content):
            raise ValueError(
                f"Somebody has worked in {path}, and students would get those answers. "
                "Move it out of the handout, or name a new folder."
            )
        self.notes.append(f"Kept your edits in {name}, and students get them. Delete it to undo.")
        return found

    def replace(self, name: str, content: bytes) -> None:
        """Plan to write a file that has the instructor's edits in it already."""
        if self.found.get(name) != content:
            self.to_write[name] = content

    def added_files(self) -> dict[str, bytes]:
        """What the instructor put among the lessons, labs and answers."""
        ours = {*self.written, *self.state.written, *PAGES}
        return {name: content for name, content in self.found.items() if name not in ours}

    def save(self, state: State) -> list[str]:
        """Write the changes, and return a line for each."""
        if not (self.path / HANDOUT_RECORD).exists():
            self._record(State(options=state.options))  # So that a broken first run can go on.
        lines = []
        for name, content in self.to_write.items():
            write_file(self.path / name, content)
            lines.append(f"{'Updated' if name in self.found else 'Added'}: {name}")
        for name in sorted(self.found.keys() & self.state.written.keys() - self.written.keys()):
            if fingerprint(self.found[name]) == self.state.written[name]:
                self._remove(self.path / name)
                lines.append(f"Removed: {name}")
            else:
                self.written[name] = self.state.written[name]
                self.notes.append(f"{name} is held back, but has your edits. Move it out yourself.")
        state.written = self.written
        if state != self.state:
            self._record(state)
        return lines

    def _record(self, state: State) -> None:
        write_file(self.path / HANDOUT_RECORD, f"{json.dumps(asdict(state), indent=1)}\n".encode())

    def _remove(self, file: Path) -> None:
        """With Jupyter's checkpoint of it, and the folders that it leaves empty."""
        checkpoint = file.parent / ".ipynb_checkpoints" / f"{file.stem}-checkpoint{file.suffix}"
        for path in checkpoint, file:
            path.unlink(missing_ok=True)
        for folder in checkpoint.parents:
            if folder == self.path:
                break
            if folder.is_dir() and not any(folder.iterdir()):
                folder.rmdir()
