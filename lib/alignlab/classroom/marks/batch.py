"""Mark many notebooks side by side, and store each result so that no work is done twice."""

import json
import warnings
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import astuple
from functools import cache
from hashlib import sha256
from pathlib import Path
from threading import Event

from tqdm import tqdm

from alignlab.classroom.handins.beside import files_beside
from alignlab.classroom.handins.collect import Copy, Handin
from alignlab.classroom.marks import results
from alignlab.classroom.marks.marker import mark_notebook
from alignlab.classroom.marks.process import Settings
from alignlab.classroom.marks.results import MASTER_FAILED, Result

DECIDING = ("checker", "labs", "classroom")


def mark_all(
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
                if control or not copy.result.lost:  # what made a master fail may pass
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
    cells = [cell._replace(saved="") for cell in copy.cells]
    master = [(cell.id, cell.role, cell.points, cell.node.source) for cell in row.master.cells]
    data = {name: sha256(data).hexdigest() for name, data in (files | row.master.files).items()}
    limits = [settings.seed, *map(float, astuple(settings)[1:])]
    is_doubted = MASTER_FAILED in row.flags
    facts = [row.student.name, cells, master, data, limits, is_doubted, _checker()]
    return sha256(json.dumps(facts, sort_keys=True).encode()).hexdigest()[:32]


@cache
def _checker() -> str:
    """The tasks' inputs and judges are code, so that code is part of the master."""
    library = Path(__file__).parents[2]
    paths = sorted(path for folder in DECIDING for path in (library / folder).rglob("*.py"))
    return sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()
