"""`progress`: the tasks of one lab, or the map of the course. It reads, and writes nothing."""

import os
from pathlib import Path
from urllib.parse import quote

from alignlab.files.course import WELCOME, course_source, enclosing_courses, released_to
from alignlab.labs.catalogue import notebook_of
from alignlab.labs.marking import LATEST
from alignlab.labs.saved import Notebook, read_notebook
from alignlab.labs.scorecard import CourseMap, LabCard, Stop, TaskLine


def progress() -> LabCard | CourseMap:
    """In a lab, its tasks and your points so far. In a lesson, the map of the course.

    A task counts by its latest `al.check`, or else by the result that was saved in the lab.
    """
    here = Path.cwd()
    running = read_notebook(here / Path(os.environ.get("JPY_SESSION_NAME", "")).name)
    if running and (running.lab or running.tasks()):
        return _card(_original(running.lab), running, live=True)
    if not (here / Path(WELCOME).name).exists():
        # Not every editor says which notebook is running. Its folder or its checks then tell.
        for lab in here.name, *(notebook_of(name, labs_only=True) for name in reversed(LATEST)):
            if lab and (original := _original(lab)):
                return _card(original, read_notebook(here / f"{lab}.ipynb"), live=True)
    return _course_map()


def _original(lab: str | None) -> Notebook | None:
    return read_notebook(course_source() / f"exercises/{lab}/{lab}.ipynb")


def _card(original: Notebook | None, saved: Notebook | None, live: bool = False) -> LabCard:
    """The original lab names the tasks too, so one whose cells were deleted is still listed."""
    versions = [notebook for notebook in (original, saved) if notebook]
    tasks = {name: entry for notebook in versions for name, entry in notebook.tasks().items()}
    reports = saved.reports() if saved else {}
    if live:
        reports |= LATEST
    lines = [TaskLine(name, *entry, reports.get(name)) for name, entry in tasks.items()]
    return LabCard(versions[0].title if versions else "", lines)


def _course_map() -> CourseMap:
    courses = enclosing_courses()
    course = courses[0] if courses else course_source()
    stops, unreadable = [], []
    for original in _lessons(course):
        lesson = read_notebook(original)
        lab = read_notebook(original.parents[1] / "exercises" / original.stem / original.name)
        if lesson is None:
            continue
        title = lesson.title.partition(":")[0]
        stop = Stop(title, lesson.time, _link(course / "notebooks" / original.name, courses))
        if lab:
            folder = course / "exercises" / original.stem
            copies = _copies(folder) if courses else {}
            unreadable += [path.name for path, copy in copies.items() if copy is None]
            cards = {path: _card(lab, copy) for path, copy in copies.items() if copy}
            best = max(cards, key=lambda path: cards[path].earned, default=folder / original.name)
            stop.lab = cards.get(best) or _card(lab, None)
            stop.lab_time, stop.lab_link = lab.time, _link(best, courses)
        stops.append(stop)
    return CourseMap(stops, unreadable, is_found=bool(courses))


def _lessons(course: Path) -> list[Path]:
    """In a class, those released so far. The installed alignlab may hold more, or fewer."""
    released = released_to(course)
    found = {}
    for source in [course, course_source()] if released else [course_source()]:
        for path in source.glob("notebooks/[0-9]*.ipynb"):
            if not released or f"notebooks/{path.name}" in released:
                found[path.name] = path
    return [found[name] for name in sorted(found)]


def _copies(folder: Path) -> dict[Path, Notebook | None]:
    """A learner may have renamed or copied a lab. The one with its own name comes first."""
    paths = sorted(folder.glob("*.ipynb"), key=lambda path: (path.stem != folder.name, path))
    return {path: read_notebook(path) for path in paths}


def _link(path: Path, courses: list[Path]) -> str:
    return quote(Path(os.path.relpath(path)).as_posix()) if courses and path.exists() else ""
