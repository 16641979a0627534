"""Rosters for the tests, and what Canvas and Moodle would make of the files that we give back.

The readers state those systems' rules, as docs/gradebook.md lists their sources, and share no code
with the library.
"""

import csv
import io
import re
import zipfile
from dataclasses import dataclass
from datetime import datetime
from functools import cache

from alignlab.classroom.files import list_files
from alignlab.classroom.gradebook import read_roster
from alignlab.classroom.handins.collect import collect
from alignlab.classroom.handins.students import find_students
from alignlab.classroom.marks.results import Result, TaskResult
from alignlab.classroom.masters import read_masters
from classroom.samples import LAB, SOLUTIONS, Lab, zipped

CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Notes,Lab 1 (501),Lab 10 (510),Current Score (2026)
,,,,,,Manual Posting,,
    Points Possible,,,,,,10.00,"1,000.00",(read only)
"Stüdent, 01",4711,0020260001,aaa,A,"a; b",,7.125,71.25
"Student, 02",4712,0020260002,bbb,A,,,EX,
"Student, 03",4713,0020260003,ccc,A,,EX,,
"Student, 04",4714,0020260004,ddd,A,,6.50,N/A,65.00
"Student, 05",4715,0020260005,eee,A,,,0.00,0.00
"Student, Test",4799,,0f3a,A,,,,
"""
MOODLE = """\
Identifier,"Full name","Email address",Status,Grade,"Maximum Grade","Grade can be changed",\
"Last modified (submission)","Last modified (grade)","Feedback comments"
"Participant 31","Stüdent 01",aaa@example.org,Submitted,,50.00,Yes,-,-,
"Participant 32","Student 02",bbb@example.org,Submitted,1.00,50.00,Yes,-,\
"Tuesday, 1 December 2026, 10:11 AM","<p>See\xa0me</p>"
"Participant 33","Student 03",ccc@example.org,"No submission",12.50,50.00,Yes,-,-,
"""


def cells(text, separator=","):
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=separator))


def saved(text, separator=",", encoding="utf-8", start="", commas=False, pad=None):
    """As a spreadsheet saves it again. `pad` empty cells end each row, if it is given."""
    stream = io.StringIO()
    for row in cells(text):
        if commas:
            row = [c.replace(",", "").replace(".", ",") if is_number(c) else c for c in row]
        while pad is not None and row and not row[-1]:
            row.pop()
        csv.writer(stream, delimiter=separator).writerow(row + [""] * (pad or 0))
    return (start + stream.getvalue()).encode(encoding)


def is_number(cell):
    return re.fullmatch(r"[\d,]+\.\d+", cell)


EXCEL = [
    {},
    {"encoding": "utf-8-sig", "pad": 2},
    {"encoding": "cp1252", "pad": 0},
    {"separator": ";", "commas": True, "encoding": "cp1252"},
    {"separator": ";", "start": "sep=;\r\n", "pad": 0},
    {"separator": "\t", "encoding": "utf-16", "commas": True},
    {"start": "Autumn term\r\n\r\n"},
]


@cache
def masters():
    return read_masters(SOLUTIONS)


@cache
def work(lab):
    return bytes(Lab("all", lab=lab))


@dataclass
class Export:
    csv: bytes
    pages: dict
    notes: str
    rows: dict


def export(folder, roster, shares, column=None, labs=(), change=None, pattern=None):
    """`shares` gives each file's share of full marks, or that and its lab. No code is run."""
    shares = {path: s if isinstance(s, tuple) else (s, LAB) for path, s in shares.items()}
    (folder / "roster.csv").write_bytes(roster.encode() if isinstance(roster, str) else roster)
    files = {path: work(lab) for path, (_, lab) in shares.items()}
    files |= {path: zipped({"lab.ipynb": files[path]}) for path in files if path.endswith(".zip")}
    (folder / "download.zip").write_bytes(zipped(files))
    roster = read_roster(folder / "roster.csv", column)
    students, _ = find_students(list_files(folder / "download.zip")[0], masters(), pattern)
    students, notes = roster.match(students)
    assert len({student.name.casefold() for student in students}) == len(students)
    rows = collect(students, masters(), list(labs))
    for row in rows:
        for copy in row.copies:
            path = re.sub(r"(?<=\.zip)/.*", "", copy.file.path)
            points = shares[path][0] * row.master.max_points
            copy.result = Result([TaskResult("all", points, row.master.max_points, "correct")])
    named = {row.student.name: row for row in rows}
    if change:
        change(named)
    pages = {name: f"<p>For {name}</p>".encode() for name in named}
    files, more = roster.export(rows, pages)
    assert roster.export(rows, pages) == (files, more)
    with zipfile.ZipFile(io.BytesIO(files["feedback.zip"])) as archive:
        sent = {name: archive.read(name) for name in archive.namelist()}
    return Export(files["gradebook.csv"], sent, "\n".join(notes + more), named)


def canvas_imports(content):
    """The grade that each user would have in each assignment. An empty cell removes a grade."""
    text = content.decode("utf-8")  # a byte-order mark stays in the first title
    widths = {s: {len(row) for row in cells(text, s)[:3]} for s in ";,"}
    width = {s: max(found) if len(found) == 1 else 0 for s, found in widths.items()}
    header, *rows = cells(text, ";" if width[";"] > width[","] else ",")
    at = 2 if header[:2] == ["LastName", "FirstName"] else 1
    assert at == 2 or "Student" in header[0]
    assert "ID" in header[at]
    assert "Section" in header
    grades = {}
    for row in rows:
        if "Points Possible" in row[0] or set(row) <= {"", "Manual Posting"}:
            continue
        user = int(re.match(r"\d*", row[at])[0] or 0) or row[header.index("SIS Login ID")]
        for title, cell in zip(header, row, strict=True):
            if (found := re.search(r"\((\d+)\)$", title)) and "Current Score" not in title:
                *whole, last = re.split("[.,]", cell)
                is_numeric = re.fullmatch(r"[\d.,]+", cell)
                grade = float(f"{''.join(whole)}.{last}" if whole else last) if is_numeric else cell
                grades.setdefault(int(found[1]), {})[user] = grade
    return grades


def canvas_takes(name):
    """The user, or the anonymous id, and the attachment that a file's name points to."""
    parts = [part for part in name.split("/")[-1].split("_") if part != "LATE"]
    assert not parts[-1].startswith("link")
    return tuple(parts[1:3] if parts[0] == "anon" else [p for p in parts if p.isdigit()][:2])


def moodle_imports(content, graded=None, words=None):
    """The grades that the upload form's defaults would set. `graded` has the times of old ones."""
    identifier, grade, modified, prefix = words or (
        "Identifier",
        "Grade",
        "Last modified (grade)",
        "Participant ",
    )
    header, *rows = cells(content.decode("utf-8-sig"))
    grades = {}
    for row in rows:
        record = dict(zip(header, row, strict=True))
        number, when = int(record[identifier][len(prefix) :]), php_time(record[modified])
        is_stale = (graded or {}).get(number, datetime.min) > when
        if record[grade] and not is_stale:
            grades[number] = float(re.match(r"[\d.]*", record[grade])[0])  # PHP stops at a comma
    return grades


def php_time(text):
    for shape in "%A, %d %B %Y, %I:%M %p", "%Y-%m-%d %H:%M", "%m/%d/%Y %H:%M":
        try:
            return datetime.strptime(text, shape)
        except ValueError:
            continue
    return datetime.min


def moodle_takes(name):
    """The participant that a file is for, and the name that it gets."""
    assert not name.startswith((".", "~"))
    _, number, kind, plugin, rest = name.split("_", 4)
    assert (kind, plugin) == ("assignsubmission", "file")
    return int(number), rest
