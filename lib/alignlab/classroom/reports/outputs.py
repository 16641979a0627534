"""Make the CSV files, and write them with the pages."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from itertools import count, groupby
from pathlib import Path

from alignlab.classroom.gradebook import Roster
from alignlab.classroom.handins.collect import Handin
from alignlab.classroom.reports import pages
from alignlab.classroom.reports.keeping import replace_outputs
from alignlab.classroom.reports.notes import all_notes

RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)", re.I)  # on Windows


def write_outputs(
    out: Path, rows: list[Handin], notes: list[str], roster: Roster | None = None
) -> list[str]:
    """Return the notes, with those that the roster added."""
    links = page_names(dict.fromkeys(row.student.name for row in rows))
    by_student = groupby(rows, key=lambda row: row.student.name)
    feedback = {name: _bytes(pages.feedback(name, list(own))) for name, own in by_student}
    exported, remarks = roster.export(rows, feedback) if roster else ({}, [])
    texts = {
        "marks.csv": _csv("student,lab,points,max_points,status", map(_mark, rows)),
        "tasks.csv": _csv("student,lab,task,points,max_points,status,mistake", _by_task(rows)),
        "submissions.csv": _csv(
            "student,id,lab,file,feedback,notes", (_source(row, links) for row in rows)
        ),
        "summary.html": pages.summary(rows, notes + remarks, links),
    }
    files = {name: _bytes(text) for name, text in texts.items()} | exported
    files |= {links[name]: page for name, page in feedback.items()}
    replace_outputs(out, files, {(row.student.name, row.lab): row.points for row in rows})
    return notes + remarks


def _bytes(text: str) -> bytes:
    return text.encode("utf-8", "replace")


def _mark(row: Handin) -> list[object]:
    points = "" if row.points is None else row.points
    most = row.master.max_points if row.master else ""
    return [row.student.name, row.lab, points, most, row.status]


def _by_task(rows: list[Handin]) -> Iterable[list[object]]:
    for row in rows:
        for t in row.result.tasks if row.result else ():
            yield [row.student.name, row.lab, t.task, t.points, t.max_points, t.status, t.mistake]


def _source(row: Handin, links: dict[str, str]) -> list[object]:
    name, file = row.student.name, row.best.file.path if row.best else ""
    return [name, row.student.id, row.lab, file, links[name], " ".join(all_notes(row))]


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
