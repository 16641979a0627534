"""Every place that holds a value, in lists, arrays, dictionaries and objects, and its writer."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from itertools import islice, product
from typing import Any, NamedTuple

import numpy as np

from alignlab.checker.guard.census import NOT_DATA
from alignlab.checker.tracing.lines import Line

MAX_SLOTS = 60_000
MAX_DEPTH = 5
Path = tuple[Any, ...]


@dataclass(eq=False)
class Event:
    """One run of one line. `inputs` has the value of each name that it uses, and what set it."""

    line: Line
    function: str
    time: int
    inputs: dict[str, tuple[Any, "Event | None"]]
    is_store: bool = False  # to one slot or to a slice, and not the making of a whole table
    made: list[str] = field(default_factory=list)  # what it put in new slots


class Entry(NamedTuple):
    """`label` is how the learner would write it, such as S[1][2]."""

    value: Any
    label: str
    slot: Hashable
    event: Event | None


class Slots:
    """Only the first `reach` items of a list or an array are followed, since inputs are small."""

    def __init__(self, reach: int) -> None:
        self.reach = reach
        self.written: dict[Hashable, tuple[Any, Event]] = {}
        self._kept: dict[int, Any] = {}  # so that no id or address is used twice

    def store(self, owner: Any, key: Any, event: Event) -> list[Hashable]:
        """Note that `owner[key]` has just been written, even if it held that value already."""
        chosen = list(self._items(owner, key))
        for _, slot, value in chosen:
            self.written[slot] = value, event
            self.notice(value, event)
        return [slot for _, slot, _ in chosen]

    def notice(self, owner: Any, event: Event, depth: int = 0, copied: Any = None) -> None:
        """Note what is new or changed in `owner`. A copy of a row keeps the row's writers."""
        if depth > MAX_DEPTH or len(self.written) > MAX_SLOTS:
            return
        originals = {key: slot for key, slot, _ in self._items(copied)}
        for key, slot, value in self._items(owner):
            if slot is not None and self._writer(slot, value):
                continue
            if slot is not None:
                self.written[slot] = value, self._writer(originals.get(key), value) or event
            if slot is not None and isinstance(value, int | float | str | tuple | np.number):
                event.made.append(repr(value))
            if not isinstance(value, int | float | str):
                self.notice(value, event, depth + 1, copied if not depth else None)

    def writer(self, owner: Any, key: Any) -> Event | None:
        return next((self._writer(slot, v) for _, slot, v in self._items(owner, key)), None)

    def _writer(self, slot: Hashable, value: Any) -> Event | None:
        old, event = self.written.get(slot, (None, None))
        # An array makes a new number each time that it is read.
        is_equal = type(old) is type(value) and type(old) in (int, float) and old == value
        return event if old is value or is_equal else None

    def entries(self, whole: Entry, path: Path = ()) -> Iterator[tuple[Path, Entry]]:
        """Each number, string and None inside a value, with the keys that lead to it."""
        value = whole.value.item() if isinstance(whole.value, np.generic) else whole.value
        if value is None or isinstance(value, int | float | str):
            yield path, whole._replace(value=value)
        elif len(path) <= MAX_DEPTH:
            for key, slot, item in self._items(value):
                keys = key if isinstance(key, tuple) else (key,)
                keys = tuple(k.item() if isinstance(k, np.generic) else k for k in keys)
                is_indexed = hasattr(value, "__getitem__")
                label = f"[{', '.join(map(repr, keys))}]" if is_indexed else f".{key}"
                event = whole.event if slot is None else self._writer(slot, item)
                inner = Entry(item, whole.label + label, slot or (whole.slot, key), event)
                yield from self.entries(inner, path + keys)

    def _items(self, owner: Any, only: Any = ...) -> Iterator[tuple[Any, Hashable, Any]]:
        """(key, slot, value) for all of them, or for `owner[only]`. A tuple has no slots."""
        if isinstance(owner, np.ndarray):
            self._kept[id(owner)] = owner
            yield from self._array_items(owner, only)
            return
        if isinstance(owner, list | tuple):
            keys: Any = range(len(owner))[: self.reach] if only is ... else _chosen(owner, only)
        elif isinstance(owner, dict) or (owner := _attributes(owner)):
            keys = list(islice(owner, MAX_SLOTS)) if only is ... else [only] * (only in owner)
        else:
            return
        self._kept[id(owner)] = owner
        for key in keys:
            yield key, None if isinstance(owner, tuple) else (id(owner), key), owner[key]

    def _array_items(self, array: np.ndarray, only: Any) -> Iterator[tuple[Any, Hashable, Any]]:
        """A slot is an address, so that S[i][j] and S[i, j] are the same one."""
        start = array.__array_interface__["data"][0]
        if only is ...:
            indexes: Any = product(*(range(min(size, self.reach)) for size in array.shape))
        else:
            grids: Any = np.indices(array.shape, sparse=True)
            indexes = zip(
                *(np.ravel(np.broadcast_to(g, array.shape)[only]).tolist() for g in grids)
            )
        for index in islice(indexes, MAX_SLOTS):
            address = start + sum(k * stride for k, stride in zip(index, array.strides))
            yield index, address, array.item(index)


def _chosen(owner: list | tuple, key: Any) -> range | list[int]:
    return range(len(owner))[key] if isinstance(key, slice) else [range(len(owner))[key]]


def _attributes(owner: Any) -> dict[str, Any] | None:
    """Those of an object of the learner's own class."""
    if callable(owner) or isinstance(owner, NOT_DATA):
        return None
    is_foreign = type(owner).__module__.startswith(("alignlab", "pandas", "Bio"))
    return None if is_foreign else getattr(owner, "__dict__", None)
