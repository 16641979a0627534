"""A progress bar that appears only once a run has turned out to be long."""

import sys
from collections.abc import Iterable, Iterator
from dataclasses import replace
from time import monotonic
from typing import Any, TypeVar

from alignlab.fast import loader
from alignlab.model.problem import Problem

T = TypeVar("T")

QUIET_SECONDS = 2.0
WORTH_WATCHING = 100_000  # cells


def _clock() -> float:
    return monotonic() - loader.seconds_loading


def _memory_is_traced() -> bool:
    """Tracing slows a short run into a long one, and would count the megabytes of loading a bar."""
    tracemalloc = sys.modules.get("tracemalloc")
    return tracemalloc is not None and tracemalloc.is_tracing()


class Progress:
    """Counts cells, or another `unit` of work, towards `total`, which may be an estimate."""

    def __init__(self, total: int, label: str = "Aligning", unit: str = "cell") -> None:
        self.total, self.done = total, 0
        self.label, self.unit = label, unit
        self.started = _clock()
        self.bar: Any = None

    def tick(self, cells: int) -> None:
        cells = min(cells, self.total - self.done)
        self.done += cells
        if self.bar is not None:
            self.bar.update(cells)
        elif _clock() - self.started >= QUIET_SECONDS and not _memory_is_traced():
            from tqdm.auto import tqdm

            style: dict[str, Any] = {"unit": self.unit, "unit_scale": True, "leave": False}
            self.bar = tqdm(desc=self.label, total=self.total, initial=self.done, **style)

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *_: object) -> None:
        if self.bar is not None:
            self.bar.close()

    def counting(self, rows: Iterable[T], cells_each: int) -> Iterator[T]:
        for row in rows:
            self.tick(cells_each)
            yield row

    def watching(self, p: Problem) -> Problem:
        """`p`, such that a textbook algorithm reports each row without knowing that it does."""
        is_quick = self.total < WORTH_WATCHING and p.lines  # a gap function is slow at any size
        return p if is_quick else replace(p, y=self._letters(p.y))

    def _letters(self, y: str) -> str:
        """A row of a table reads through y, or a slice of it, once. This y counts each reading."""
        tick = self.tick

        class Counted(str):
            def __iter__(self) -> Iterator[str]:
                tick(len(self))
                return super().__iter__()

            def __getitem__(self, place: Any) -> str:
                found = super().__getitem__(place)
                return Counted(found) if isinstance(place, slice) else found

        return Counted(y)
