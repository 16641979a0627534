"""Mark a class: find the work, mark what has no stored result, and write the outputs."""

import os
import secrets
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

import psutil

from alignlab.checker.report import PASSED
from alignlab.classroom.files import File, list_files
from alignlab.classroom.gradebook import read_roster
from alignlab.classroom.handins import names
from alignlab.classroom.handins.collect import Copy, Handin, collect
from alignlab.classroom.handins.students import Student, find_students
from alignlab.classroom.marks.batch import mark_all
from alignlab.classroom.marks.process import Settings
from alignlab.classroom.marks.results import MASTER_FAILED
from alignlab.classroom.masters import Master, read_masters
from alignlab.classroom.notebooks import Cell
from alignlab.classroom.overrides import apply_overrides
from alignlab.classroom.reports.keeping import set_aside
from alignlab.classroom.reports.outputs import write_outputs
from alignlab.files.course import write_file

OWN_FOLDERS = ("feedback", "results", "earlier")


@dataclass
class Outcome:
    """`reused` counts the notebooks whose stored results still held. `notes` head the summary."""

    rows: list[Handin]
    reused: int
    notes: list[str]


def grade_class(
    submissions: Path,
    out: Path,
    solutions: Path,
    *,
    labs: list[str],
    seed: str | None,
    seconds: float,
    megabytes: float,
    jobs: int | None,
    pattern: str | None = None,
    roster_file: Path | None = None,
    column: str | None = None,
) -> Outcome:
    _refuse_overlap(submissions, out, solutions)
    roster = read_roster(roster_file, column) if roster_file else None
    files, notes = list_files(submissions)
    masters = read_masters(solutions)
    students, strays = find_students(files, masters, pattern)
    if not students:
        raise ValueError(
            f"There are no submissions in {submissions}. It should hold a folder for each "
            "student, a notebook for each, or a download: see docs/downloads.md."
        )
    students, unmatched = roster.match(students) if roster else (students, [])
    rows = collect(students, masters, [_full_name(lab, masters) for lab in labs])
    if roster:
        roster.choose_lab(rows)  # a refusal should not wait for the marking
    notes = [*apply_overrides(out, rows), *unmatched, *notes]
    settings = Settings(_seed(out, seed), seconds, megabytes)
    controls = [_control(masters[lab]) for lab in sorted({r.lab for r in rows if r.copies})]
    jobs = jobs or _default_jobs(megabytes)
    mark_all(controls, out, settings, jobs, {})
    doubts = {row.lab: doubt for row in controls if (doubt := _doubt(row))}
    for row in rows:
        if row.copies and row.lab in doubts:
            row.flags.append(MASTER_FAILED)
    notes = [*doubts.values(), *_crowds(rows, masters), *notes, *strays]
    reused = mark_all(rows, out, settings, jobs, {row.lab: row.result for row in controls})
    notes = write_outputs(out, rows, notes, roster)
    return Outcome(rows, reused, notes)


def _refuse_overlap(submissions: Path, out: Path, solutions: Path) -> None:
    for source in submissions, solutions:
        real, target = source.resolve(), out.resolve()
        if target.is_relative_to(real) or any(real.is_relative_to(target / f) for f in OWN_FOLDERS):
            raise ValueError(f"--out {out} would write into {source}. Choose a folder beside it.")
    if out.exists() and not out.is_dir():
        raise ValueError(f"--out {out} is a file. Name a folder.")


def _full_name(start: str, masters: dict[str, Master]) -> str:
    found = [name for name in masters if name.startswith(start.zfill(2))]
    if start not in masters and len(found) != 1:
        raise ValueError(f"--lab {start} must name one of these: {', '.join(masters)}.")
    return start if start in masters else found[0]


def _seed(out: Path, chosen: str | None) -> str:
    path = out / "seed.txt"
    kept = path.read_text("utf-8-sig").strip() if path.exists() else ""
    seed = (chosen or "").strip() or kept or secrets.token_hex(16)
    if seed != kept:
        if kept:  # it is needed to repeat the marks that it gave
            set_aside(path, out, "before")
        write_file(path, f"{seed}\n".encode())
    return seed


def _default_jobs(megabytes: float) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(1, min(cores or 1, int(psutil.virtual_memory().total / 1e6 // megabytes)))


def _control(master: Master) -> Handin:
    """The master, handed in. It shows that full marks can be had here, and fills numba's cache."""
    cells = [Cell(cell.id, cell.is_code, cell.node.source) for cell in master.cells]
    return Handin(Student(""), master, [Copy(File((master.name,)), cells, False)])


def _doubt(control: Handin) -> str | None:
    assert control.result
    lost = control.result.lost
    if not lost:
        return None
    cause = lost[0].feedback[:300]
    if lost[0].status == PASSED:
        cause = "`points=` in the hidden test is less than the cell's own points."
    return (
        f"The master of {control.lab} does not earn full marks itself "
        f"({', '.join(f'{task.task}: {task.status}' for task in lost)}), so right answers may "
        "fail too. Correct the master, raise the limits or try another --seed, and run it again. "
        f"The first cause: {cause}"
    )


def _crowds(rows: list[Handin], labs: Collection[str]) -> list[str]:
    def people(row: Handin) -> int:
        paths = (copy.file.parts[row.student.files[copy.file] + 1 :] for copy in row.copies)
        return names.count_people(names.personal(" ".join(path), labs) for path in paths)

    return [
        f"{row.student.name} has {len(row.copies)} different copies of {row.lab}, and gets one "
        "mark. If that is a folder of several students, say how they are named with --pattern."
        for row in rows
        if len(row.copies) > 2 or people(row) > 1
    ]
