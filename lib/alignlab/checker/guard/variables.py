"""Put a learner's variables back as they were."""

import inspect
import random
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from types import FunctionType
from typing import Any

import numpy as np

from alignlab.checker.guard.tracer import is_learners

MAX_ITEMS = 200_000  # looked at, so that a large index in the notebook does not slow every check
NOTEBOOKS_OWN = ("In", "Out", "_ih", "_oh", "_dh", "__builtins__")


@contextmanager
def preserved(function: Callable) -> Iterator[Callable[[], None]]:
    """On leaving, undo what `function` did to its globals, its defaults and `random`.

    The value of the `with` does the same at any earlier moment.
    """
    function = inspect.unwrap(getattr(function, "func", function))
    saved, state = _snapshot(function), random.getstate()

    def restore() -> None:
        random.setstate(state)
        for container, contents in saved:
            if isinstance(container, dict):
                # Never emptied on the way: this may be the namespace of a running module.
                for key in container.keys() - contents.keys():
                    del container[key]
                for key, value in contents.items():
                    container[key] = value
            elif isinstance(container, set):
                container.intersection_update(contents)
                container.update(contents)
            else:
                container[:] = contents

    try:
        yield restore
    finally:
        restore()


def _snapshot(function: object) -> list[tuple[Any, Any]]:
    """Each container that the function can reach, nearest first, with a shallow copy of it."""
    saved: list[tuple[Any, Any]] = []
    queue, seen, room = deque([function]), set(), MAX_ITEMS
    while queue:
        item = queue.popleft()
        if id(item) in seen:
            continue
        seen.add(id(item))
        if isinstance(item, FunctionType) and is_learners(item.__code__.co_filename):
            queue.extend([item.__globals__, *(item.__defaults__ or ())])
            for cell in item.__closure__ or ():
                with suppress(ValueError):  # an empty cell
                    queue.append(cell.cell_contents)
        elif isinstance(item, np.ndarray):
            if item.ndim and item.flags.writeable and item.size <= room:
                saved.append((item, item.copy()))
        elif isinstance(item, dict | list | set) and len(item) <= room:
            room -= len(item)
            saved.append((item, item.copy()))
            if isinstance(item, dict):
                queue.extend(value for key, value in item.items() if key not in NOTEBOOKS_OWN)
            elif isinstance(item, list):
                queue.extend(item)
    return saved
