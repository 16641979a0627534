"""Copy the lessons and labs into a learner's folder, without touching what is there."""

import json
from dataclasses import asdict, dataclass, field
from os.path import lexists
from pathlib import Path

from alignlab.classroom.handout.fingerprints import fingerprint, what_changed
from alignlab.classroom.handout.newer import Originals, is_older, latest_and_next, rank
from alignlab.files import course
from alignlab.files.course import COPY_RECORD, HANDOUT_RECORD, PARTS, Record

DEFAULT_FOLDER = "alignlab-course"


@dataclass
class Changes:
    """`newer` and `maybe_newer` give, for a learner's file, the copy that was put beside it."""

    added: list[str] = field(default_factory=list)
    kept: int = 0
    newer: dict[str, Path] = field(default_factory=dict)
    maybe_newer: dict[str, Path] = field(default_factory=dict)
    where: dict[str, str] = field(default_factory=dict)  # a sentence on what is new in each
    is_ahead: bool = False  # of the originals: the folder has had a later handout


def default_folder() -> Path:
    """./alignlab-course, or the one that we are already in: a second would hide the work."""
    here = Path.cwd()
    enclosing = (folder for folder in (here, *here.parents) if folder.name == DEFAULT_FOLDER)
    return next((f for f in enclosing if (f / PARTS[0]).is_dir()), here / DEFAULT_FOLDER)


def copy_course(source: Path, folder: Path) -> tuple[int, int]:
    """Add the missing files to `folder`. Return how many were added and how many were kept."""
    changes = _add_missing(course.read_files(source, PARTS), folder)
    return len(changes.added), changes.kept


def update_folder(originals: Originals, folder: Path) -> Changes:
    """Add what is missing, and put what is newer beside the learner's copy, once."""
    source = course.course_source().resolve()
    if any(folder.resolve().is_relative_to(source / part) for part in PARTS):
        raise ValueError(f"{folder} is inside the course's originals. Name another folder.")
    try:
        if (folder / "lib" / "alignlab").is_dir():  # The repository: git keeps it up to date.
            return _add_missing(originals.files, folder)
        return _update(originals, folder)
    except OSError as error:
        raise ValueError(
            f"Cannot copy the course to {folder}: {error.strerror}. "
            "Name a folder that you can write to: alignlab start DIR"
        ) from error


def _update(originals: Originals, folder: Path) -> Changes:
    record, handout = (course.read_record(folder / name) for name in (COPY_RECORD, HANDOUT_RECORD))
    files = originals.files
    if max(rank(record.version), rank(handout.version)) > rank(originals.version):
        # Nothing is newer, and what the folder's handout did not bring is held back.
        released = course.released_to(folder)
        changes = _add_missing({n: files[n] for n in files if n in released}, folder)
        changes.is_ahead = True
        files = {name: files[name] for name in changes.added}
    else:
        changes = _add_missing(files, folder)
        record.version = originals.version
    for name, original in files.items():
        latest, free = latest_and_next(folder / name)
        known = record.files.get(name), handout.files.get(name)
        was_there = name not in changes.added and latest.is_file()
        if was_there and is_older(latest.read_bytes(), original, *known):
            course.write_file(free, original)
            (changes.newer if any(known) else changes.maybe_newer)[name] = free
            if before := known[0] or known[1]:
                changes.where[name] = what_changed(before, original)
        record.files[name] = fingerprint(original)
    _save(record, folder / COPY_RECORD)
    return changes


def _add_missing(files: dict[str, bytes], folder: Path) -> Changes:
    missing = [name for name in files if not lexists(folder / name)]
    for name in missing:
        course.write_file(folder / name, files[name])
    return Changes(missing, kept=len(files) - len(missing))


def _save(record: Record, path: Path) -> None:
    if record != course.read_record(path):
        # It is one learner's own. In git, nbgitpuller would merge it with the instructor's.
        course.write_file(path.with_name(".gitignore"), b"*\n")
        course.write_file(path, json.dumps(asdict(record)).encode())
