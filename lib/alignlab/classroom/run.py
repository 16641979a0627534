"""Mark a class: find the work, mark what has no stored result, and write the outputs."""

import json
import os
import secrets
import warnings
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import astuple, dataclass
from functools import cache
from hashlib import sha256
from pathlib import Path
from threading import Event

import psutil
from tqdm import tqdm

from alignlab.classroom.files import File, list_files
from alignlab.classroom.handins.collect import Copy, Handin, collect, files_beside
from alignlab.classroom.handins.students import Student, find_students
from alignlab.classroom.marks import results
from alignlab.classroom.marks.marker import BY_HAND, mark_notebook
from alignlab.classroom.marks.process import Settings
from alignlab.classroom.marks.results import Result
from alignlab.classroom.masters import Master, read_masters
from alignlab.classroom.notebooks import Cell
from alignlab.classroom.reports.outputs import set_aside, write_outputs

OWN_FOLDERS = ("feedback", "results", "earlier")
MASTER_FAILED = "master failed"


@dataclass
class Outcome:
    """`reused` counts the notebooks whose stored results still held."""

    rows: list[Handin]
    reused: int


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
) -> Outcome:
    _refuse_overlap(submissions, out, solutions)
    files, notes = list_files(submissions)
    masters = read_masters(solutions)
    students, strays = find_students(files, masters)
    if not students:
        raise ValueError(
            f"There are no submissions in {submissions}. It should hold a folder for each "
            "student, or notebooks named as Canvas or Moodle names them."
        )
    rows = collect(students, masters, [_full_name(lab, masters) for lab in labs])
    settings = Settings(_seed(out, seed), seconds, megabytes)
    controls = [_control(masters[lab]) for lab in sorted({r.lab for r in rows if r.copies})]
    jobs = jobs or _default_jobs(megabytes)
    _mark_all(controls, out, settings, jobs, {})
    doubts = {row.lab: doubt for row in controls if (doubt := _doubt(row))}
    for row in rows:
        if row.copies and row.lab in doubts:
            row.flags.append(MASTER_FAILED)
    notes = [*doubts.values(), *_crowds(rows), *notes, *strays]
    for note in notes[:10]:
        warnings.warn(note, stacklevel=1)
    reused = _mark_all(rows, out, settings, jobs, {row.lab: row.result for row in controls})
    write_outputs(out, rows, notes)
    return Outcome(rows, reused)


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
        results.write_whole(path, f"{seed}\n".encode())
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
    lost = [t for t in control.result.tasks if t.points < t.max_points and t.status != BY_HAND]
    if not lost:
        return None
    return (
        f"The master of {control.lab} does not earn full marks itself "
        f"({', '.join(f'{task.task}: {task.status}' for task in lost)}), so right answers may "
        "fail too. Correct the master, raise the limits or try another --seed, and run it again. "
        f"The first cause: {lost[0].feedback[:300]}"
    )


def _crowds(rows: list[Handin]) -> list[str]:
    return [
        f"{row.student.name} has {len(row.copies)} different copies of {row.lab}, and gets one "
        "mark. If that is a folder of several students, mark it by itself."
        for row in rows
        if len(row.copies) > 2
    ]


def _mark_all(
    rows: list[Handin], out: Path, settings: Settings, jobs: int, controls: dict[str, Result | None]
) -> int:
    """Give every copy its result. Return how many were stored already.

    `controls` has the masters' results, unless these rows are the masters.
    """
    cancel = Event()

    def mark(row: Handin, copy: Copy) -> bool:
        assert row.master
        files, control = files_beside(row.student, copy.file), controls.get(row.lab)
        path = out / "results" / f"{_key(row, copy, files, settings)}.json"
        copy.result = stored = results.load(path)
        if not stored:
            try:
                copy.result = mark_notebook(
                    copy.cells, files, row.master, settings, cancel, control
                )
            except Exception as error:
                if cancel.is_set() or not control:
                    raise
                # Not stored, so the next run tries again.
                row.flags.append("grader error")
                row.notes.append(f"The grader failed with {type(error).__name__}.")
                warnings.warn(f"{copy.file.path} was not marked: {error}", stacklevel=1)
            else:
                if control or not _doubt(row):  # what made a master fail may pass
                    results.save(copy.result, path)
        return bool(stored)

    pool = ThreadPoolExecutor(jobs)  # each thread only watches a process
    try:
        futures = [pool.submit(mark, row, copy) for row in rows for copy in row.copies]
        label = "Marking" if controls else "Checking masters"
        done = tqdm(as_completed(futures), label, len(futures), unit="lab", disable=not futures)
        with done:
            return sum(future.result() for future in done)
    finally:
        cancel.set()
        pool.shutdown(cancel_futures=True)


def _key(row: Handin, copy: Copy, files: dict[str, bytes], settings: Settings) -> str:
    """Changes when anything that could change the mark does. Saved outputs cannot."""
    assert row.master
    master = [(cell.id, cell.role, cell.points, cell.node.source) for cell in row.master.cells]
    data = {name: sha256(data).hexdigest() for name, data in (files | row.master.files).items()}
    limits = [settings.seed, *map(float, astuple(settings)[1:])]
    is_doubted = MASTER_FAILED in row.flags
    facts = [row.student.name, copy.cells, master, data, limits, is_doubted, _checker()]
    return sha256(json.dumps(facts, sort_keys=True).encode()).hexdigest()[:32]


@cache
def _checker() -> str:
    """The tasks' inputs and judges are code, so that code is part of the master."""
    folders = (Path(__file__).parents[1] / name for name in ("checker", "labs", "classroom"))
    paths = sorted(path for folder in folders for path in folder.rglob("*.py"))
    return sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()
