"""Mark one notebook: run it as its student did, and settle each task's points."""

from contextlib import closing, suppress
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event

from alignlab.checker.report import NOT_ATTEMPTED
from alignlab.classroom.marks import remarks
from alignlab.classroom.marks.plan import make_plans
from alignlab.classroom.marks.process import Settings, Worker
from alignlab.classroom.marks.results import (
    BY_HAND,
    ERROR,
    FATAL,
    OLDER,
    TO_LOOK_AT,
    Result,
    TaskResult,
)
from alignlab.classroom.marks.run_all import NOT_DEFINED, RunAll
from alignlab.classroom.masters import TEST, Master
from alignlab.classroom.notebooks import Cell, defined_in, originals_of

MAX_NOTES = 12


def mark_notebook(
    cells: list[Cell],
    files: dict[str, bytes],
    master: Master,
    settings: Settings,
    cancel: Event,
    control: Result | None,
) -> Result:
    """`control` is the master's result, or None if these cells are the master's own."""
    own, *repaired = [RunAll(plan, master, settings, control) for plan in make_plans(cells, master)]
    for run in own, *repaired:
        run.settled = {task for task, score in own.scores.items() if score.is_full}
        while not run.is_done:
            with TemporaryDirectory(prefix="alignlab-", ignore_cleanup_errors=True) as name:
                _furnish(Path(name, "work"), files | master.files)
                with closing(Worker(Path(name), settings, cancel)) as worker:
                    worker.wait_until_ready()
                    run.advance(worker)
    result = Result()
    for cell in master.cells:
        if cell.role == TEST:
            result.tasks.append(_settle(cell.task, own, repaired, cells, result))
        elif cell.points is not None:
            result.tasks.append(TaskResult(cell.task, 0, cell.points, BY_HAND))
    _explain(result, own, cells, master)
    return _censored(result, settings.seed)


def _furnish(folder: Path, files: dict[str, bytes]) -> None:
    folder.mkdir()
    for name, content in files.items():
        with suppress(OSError):  # a name that this system cannot have
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)


def _settle(
    task: str, own: RunAll, repaired: list[RunAll], cells: list[Cell], result: Result
) -> TaskResult:
    """What the student's own run earned, or more. More is never given or withheld in silence."""
    score = own.scores[task]
    number, unseen = own.unchecked.get(task, (0, score))
    worth = (
        f"{remarks.quote(cells, number) if number else ''} gives an answer to {task} that is worth "
        f"{unseen.points:g} of {unseen.max_points:g}. Run All never checks it, because a later "
        "cell replaces it or the check comes first."
    )
    has_no_other = score.is_blank or NOT_DEFINED.search(score.feedback)
    if unseen.is_full and not score.is_full and has_no_other:
        score = unseen
        result.doubts.append(f"{worth} It was counted, since there is no other.")
    for run in repaired:
        if run.scores.get(task, score).points > score.points:
            score = run.scores[task]
            result.doubts.append(
                f"{task} earns its points only with the lab's own cells put back as they were "
                "handed out, and unfilled templates left out. Run All does not give them."
            )
        elif score.is_blank and task in run.scores and score.status == ERROR:
            score = run.scores[task]  # a check that was moved above its answer could tell nothing
    if unseen.points > score.points:
        result.doubts.append(f"{worth} It was not counted.")
        result.incidents.append(TO_LOOK_AT)
    return replace(score, seconds=own.slowest.get(task, 0))


def _explain(result: Result, own: RunAll, cells: list[Cell], master: Master) -> None:
    """Add the words of the status, and the notes."""
    originals = originals_of(cells, master)
    absent = remarks.absent_tasks(cells, originals, master)
    lacked = [task for task in result.tasks if task.task in absent and task.is_blank]
    for task in lacked:
        task.status, task.feedback = NOT_ATTEMPTED, ""
        result.incidents.append(OLDER)
    older = remarks.older_version(cells, originals, master, [task.task for task in lacked])
    told = "".join(task.feedback for task in result.tasks)
    troubles = [text for _, text in own.troubles.values()]
    result.notes = [text for text in troubles if text not in told][:MAX_NOTES]
    result.notes += older + remarks.changes(cells, originals, master, absent)
    doubts = remarks.unused_code(cells, originals, master, result.tasks)
    known = {name for cell in master.cells for name in defined_in(cell.node.source)}
    doubts += remarks.other_names(cells, result.lost, known)
    if result.lost:
        doubts += remarks.lacking(" ".join([told, *troubles]))
    result.doubts += doubts
    incidents = [kind for kind, _ in own.troubles.values() if kind in FATAL]
    incidents += [task.status for task in result.tasks if task.status in (*FATAL, ERROR, BY_HAND)]
    incidents += result.incidents + [TO_LOOK_AT] * len(doubts)
    result.incidents = list(dict.fromkeys(incidents))


def _censored(result: Result, seed: str) -> Result:
    """A short seed is left, since it would match ordinary numbers and words."""
    if len(seed) >= 8:
        for task in result.tasks:
            task.feedback = task.feedback.replace(seed, "...")
        for texts in result.notes, result.doubts:
            texts[:] = [text.replace(seed, "...") for text in texts]
    return result
