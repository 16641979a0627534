"""Write the CSV files and the pages, without losing anything that was there."""

import csv
import io
import json
import re
import warnings
from collections.abc import Iterable, Sequence
from hashlib import sha256
from itertools import count, groupby
from pathlib import Path

from alignlab.classroom.handins.collect import Handin
from alignlab.classroom.marks.results import write_whole
from alignlab.classroom.reports import pages

RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)", re.I)  # on Windows


def write_outputs(out: Path, rows: list[Handin], notes: list[str]) -> None:
    links = page_names(dict.fromkeys(row.student.name for row in rows))
    files = {
        "marks.csv": _csv("student,lab,points,max_points,status", map(_mark, rows)),
        "tasks.csv": _csv("student,lab,task,points,max_points,status,mistake", _by_task(rows)),
        "submissions.csv": _csv(
            "student,id,lab,file,feedback,notes", (_source(row, links) for row in rows)
        ),
        "summary.html": pages.summary(rows, notes, links),
    }
    for name, own in groupby(rows, key=lambda row: row.student.name):
        files[links[name]] = pages.feedback(name, list(own))
    _replace(out, {name: text.encode("utf-8", "replace") for name, text in files.items()})


def _mark(row: Handin) -> list[object]:
    points = row.result.points if row.result else ""
    most = row.master.max_points if row.master else ""
    return [row.student.name, row.lab, points, most, row.status]


def _by_task(rows: list[Handin]) -> Iterable[list[object]]:
    for row in rows:
        for t in row.result.tasks if row.result else ():
            yield [row.student.name, row.lab, t.task, t.points, t.max_points, t.status, t.mistake]


def _source(row: Handin, links: dict[str, str]) -> list[object]:
    name, file = row.student.name, row.best.file.path if row.best else ""
    return [name, row.student.id, row.lab, file, links[name], " ".join(pages.all_notes(row))]


def _csv(header: str, rows: Iterable[Sequence[object]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows([header.split(","), *(map(_field, row) for row in rows)])
    return text.getvalue()


def _field(value: object) -> str:
    """A spreadsheet would run text that starts like a formula. An apostrophe keeps it text."""
    if isinstance(value, int | float):
        return f"{value:g}"
    text = " ".join(str(value or "").splitlines())
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def page_names(students: Iterable[str]) -> dict[str, str]:
    """A path for each student's page that every system accepts, and that is nobody else's.

    >>> list(page_names(["Student 01", "student/01", "NUL"]).values())
    ['feedback/Student_01.html', 'feedback/student_01-2.html', 'feedback/NUL_.html']
    """
    names, taken = {}, set()
    for student in students:
        base = re.sub(r"[^\w-]+", "_", student).strip("_-")[:50] or "student"
        base += "_" if RESERVED.fullmatch(base) else ""
        stems = (f"{base}-{n}" if n > 1 else base for n in count(1))
        stem = next(stem for stem in stems if stem.casefold() not in taken)
        taken.add(stem.casefold())
        names[student] = f"feedback/{stem}.html"
    return names


def _replace(out: Path, files: dict[str, bytes]) -> None:
    """Older marks, pages of students who are gone, and anything edited move to earlier/."""
    ledger = out / "results" / "written.json"
    try:
        written = dict(json.loads(ledger.read_bytes())["files"])
    except (OSError, ValueError, LookupError, TypeError):
        written = {}
    stale = [f"feedback/{path.name}" for path in out.glob("feedback/*.html")]
    for name in [*(name for name in stale if name in written and name not in files), *files]:
        path = out / name
        if path.exists() and (old := path.read_bytes()) != files.get(name):
            if sha256(old).hexdigest() != written.get(name):
                kept = set_aside(path, out, "edited")
                warnings.warn(f"{path} had been edited. Your version is now {kept}.", stacklevel=1)
            elif name == "marks.csv" or name not in files:
                set_aside(path, out, "before")
        if name in files:
            write_whole(path, files[name])
    digests = {name: sha256(content).hexdigest() for name, content in files.items()}
    write_whole(ledger, json.dumps({"format": 1, "files": digests}, indent=1).encode())


def set_aside(path: Path, out: Path, why: str) -> Path:
    names = (out / "earlier" / f"{path.stem}-{why}-{n}{path.suffix}" for n in count(1))
    kept = next(name for name in names if not name.exists())
    kept.parent.mkdir(exist_ok=True)
    return path.rename(kept)
