"""Where the course's notebooks are: the originals, and the copy that a learner works in."""

import json
import os
from dataclasses import dataclass, field
from pathlib import Path

WELCOME = "notebooks/00_welcome.ipynb"
PARTS = ("notebooks", "exercises")
HANDOUT_PARTS = (*PARTS, "answers")
HANDOUT_RECORD = "handout.json"  # written by `alignlab handout`
COPY_RECORD = ".alignlab/copied.json"  # written by `alignlab start`


@dataclass
class Record:
    """What a folder was given: a fingerprint of each file, and the handout's version, if any."""

    version: str = ""
    files: dict[str, str] = field(default_factory=dict)


def read_record(path: Path) -> Record:
    """An empty one if the file is missing or damaged."""
    try:
        stored = json.loads(path.read_bytes())
        return Record(str(stored["version"]), {k: str(v) for k, v in stored["files"].items()})
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return Record()


def released_to(folder: Path) -> set[str]:
    """The files that handouts have brought to a folder. Empty for someone who studies alone."""
    records = (read_record(folder / name) for name in (HANDOUT_RECORD, COPY_RECORD))
    return {name for record in records if record.version for name in record.files}


def is_litter(name: str) -> bool:
    """Checkpoints, caches, hidden files and editors' backups."""
    hidden = (part.startswith(".") or part == "__pycache__" for part in name.split("/"))
    return any(hidden) or name.endswith(("~", ".orig", ".bak"))


def read_files(folder: Path, parts: tuple[str, ...] = ("",)) -> dict[str, bytes]:
    """All that is in these parts of a folder, but for litter, by its path in the folder."""
    paths = (path for part in parts for path in (folder / part).rglob("*") if path.is_file())
    names = sorted(path.relative_to(folder).as_posix() for path in paths)
    return {name: (folder / name).read_bytes() for name in names if not is_litter(name)}


def write_file(path: Path, content: bytes) -> None:
    """An interruption leaves the old file or the new one, never half of one."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{os.getpid()}-{path.name}.part")
    draft.write_bytes(content)
    draft.replace(path)


def course_source() -> Path:
    """The folder that holds notebooks/: inside the package for a wheel, else the checkout."""
    package = Path(__file__).resolve().parent.parent
    for folder in (package / "course", package.parent.parent):
        if (folder / WELCOME).is_file():
            return folder
    raise ValueError("This copy of alignlab has no lessons. Install it again (see the README).")


def enclosing_courses() -> list[Path]:
    """The copies of the course that the running notebook is in, nearest first."""
    here = Path.cwd()
    signs = WELCOME, "exercises/[0-9][0-9]_*/*.ipynb"
    return [f for f in (here, *here.parents) if any(any(f.glob(sign)) for sign in signs)]
