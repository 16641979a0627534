"""The labs' tasks. Each module named lab* lists its own in TASKS; the others are shared parts."""

from collections.abc import Iterator
from difflib import get_close_matches
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules

from alignlab.checker.task import Task


def all_tasks() -> Iterator[Task]:
    for name in sorted(module.name for module in iter_modules([str(Path(__file__).parent)])):
        if name.startswith("lab"):
            yield from import_module(f"alignlab.labs.{name}").TASKS


def find_task(name: str | Task) -> Task:
    if isinstance(name, Task):
        return name
    if not isinstance(name, str):
        raise ValueError('The name of the task comes first: al.check("edit_distance", function).')
    for task in all_tasks():
        if task.name == name:
            return task
    close = get_close_matches(name, [task.name for task in all_tasks()], n=1)
    advice = f"Did you mean {close[0]!r}?" if close else "Copy the name from the lab."
    raise ValueError(f"There is no task {name!r}. {advice}")
