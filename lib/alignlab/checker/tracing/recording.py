"""Follow one call line by line, and note which line wrote what."""

import ast
import inspect
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from types import FrameType
from typing import Any

import numpy as np

from alignlab.checker.task import Args
from alignlab.checker.tracing.lines import Line, Loop, evaluate, lines_of
from alignlab.checker.tracing.slots import Entry, Event, Path, Slots
from alignlab.checker.trials import WRONG_SHAPE
from alignlab.checker.values import as_text

KEPT_CALLS = 2  # of each function, whose variables are looked at afterwards
Store = dict[Path, Entry]


@dataclass
class Call:
    """A call of one of the learner's functions. `event` is the line that it is running."""

    frame: FrameType
    name: str
    lines: dict[int, Line]
    arguments: list[Any]
    event: Event | None = None
    places: list[tuple[str, Any]] = field(default_factory=list)
    setters: dict[str, Event] = field(default_factory=dict)
    rounds: Counter[Line] = field(default_factory=Counter)
    has_raised: bool = False


class Recording:
    """Give `watch` to a guarded call. Afterwards:

    running     the lines that were running when it raised or was stopped, outermost first
    history     every line that ran to its end, in order
    texts       each new value of a string or a list of letters, and the line that made it
    targets     for each slot, the ways in which it was named when it was written
    answer      the line that made what was returned
    """

    def __init__(self, args: Args) -> None:
        self.sequences, self.arity = [arg for arg in args if isinstance(arg, str)], len(args)
        self.slots = Slots(reach=max([60, *map(len, self.sequences)]) + 4)
        self.history: list[Event] = []
        self.texts: list[tuple[str, Event]] = []
        self.answer: Event | None = None
        self.returned: Any = None
        self.targets: dict[Hashable, dict[str, Event]] = defaultdict(dict)
        self._given: set[int] = set()  # the task's arguments, which are not the learner's work
        self._live: dict[FrameType, Call] = {}
        self._raised_in: list[Event] = []
        self._kept: dict[str, list[Call]] = defaultdict(list)
        self._first_to_loop: dict[Line, Call] = {}
        self._rows: dict[str, Store] = defaultdict(dict)
        self._results: dict[str, list[tuple[list[Any], Any, Event | None]]] = defaultdict(list)

    @property
    def running(self) -> list[Event]:
        return self._raised_in or [call.event for call in self._live.values() if call.event]

    @property
    def lines(self) -> set[Line]:
        """All the lines of the cells or files that the call used."""
        return {line for calls in self._kept.values() for line in calls[0].lines.values()}

    def watch(self, frame: FrameType, event: str, arg: Any) -> None:
        with suppress(*WRONG_SHAPE):  # watching must never change what the code does
            if event == "call":
                self._enter(frame)
            elif call := self._live.get(frame):
                if event == "line":
                    self._step(call)
                elif event == "return":
                    self._leave(call, arg)
                elif event == "exception" and arg[0] not in (StopIteration, GeneratorExit):
                    self._raised_in = self.running
                    call.has_raised = True

    def _enter(self, frame: FrameType) -> None:
        code = frame.f_code
        if code.co_name.startswith("<") and code.co_name != "<lambda>":
            return  # a comprehension is part of the line that it is in
        arguments = [frame.f_locals.get(name) for name in code.co_varnames[: code.co_argcount]]
        call = Call(frame, code.co_name, lines_of(code, frame.f_globals), arguments)
        if not self._kept:
            self._given = set(map(id, arguments[: self.arity]))
        self._live[frame] = call
        if len(kept := self._kept[code.co_qualname]) < KEPT_CALLS:
            kept.append(call)

    def _step(self, call: Call) -> None:
        line = call.lines.get(call.frame.f_lineno)
        if call.event and call.event.line is line and not isinstance(line.head, Loop):
            return  # the rest of a statement that takes several lines
        self._finish(call)
        self._raised_in, call.has_raised, call.event = [], False, None
        if line:
            variables = call.frame.f_locals
            inputs = {n: (variables[n], call.setters.get(n)) for n in line.names if n in variables}
            call.event = Event(
                line, call.name, len(self.history), inputs, bool(line.stores or line.changes)
            )
            call.places = [(text, evaluate(code, call.frame)) for text, code in line.stores]
            if line.stores and line.test and not evaluate(line.test, call.frame):
                call.places = []
            if line.head and line.head is line.loop:
                self._note_rows(call, line)

    def _finish(self, call: Call) -> None:
        if call.event and not call.has_raised:
            self.history.append(call.event)
            call.setters |= dict.fromkeys(call.event.line.binds, call.event)
            self._note_stores(call, call.event)
            self._note_values(call.frame, call.event)

    def _note_stores(self, call: Call, event: Event) -> None:
        line, frame = event.line, call.frame
        if isinstance(line.head, ast.For):  # a loop on one line: its counter has only now been set
            call.places = [(text, evaluate(code, frame)) for text, code in line.stores]
        # After an `if` on the same line that we cannot test, only a change shows that it ran.
        is_in_doubt = isinstance(line.head, ast.If) and not line.test
        for text, place in call.places:
            with suppress(*WRONG_SHAPE):
                owner, key = place
                if not (is_in_doubt and self.slots.writer(owner, key)):
                    for slot in self.slots.store(owner, key, event):
                        self.targets[slot][text] = event

    def _note_values(self, frame: FrameType, event: Event) -> None:
        """What the line gave a name to, or changed through a method such as `append`."""
        line = event.line
        rows = (v for v, _ in event.inputs.values() if isinstance(v, list | np.ndarray))
        is_copy = any(word in line.text for word in ("[:]", "copy", "list("))
        copied = [None, *rows][-1] if is_copy else None
        changed = [evaluate(code, frame) for code in line.changes]
        for value in changed + [frame.f_locals.get(name) for name in line.binds]:
            self.slots.notice(value, event, copied=copied)
            if not isinstance(line.head, Loop) and (letters := as_text(value)):
                self.texts.append((letters, event))

    def _note_rows(self, call: Call, head: Line) -> None:
        """Code that keeps only a row or two has a whole table over the rounds of its outer loop."""
        count = call.rounds[head]
        call.rounds[head] += 1
        is_first_call = self._first_to_loop.setdefault(head, call) is call
        if count > self.slots.reach or not is_first_call:
            return
        for name, value in call.frame.f_locals.items():
            if _is_row(value) and id(value) not in self._given:
                found = self.slots.entries(Entry(value, name, None, None), (count,))
                self._rows[f"{call.name} {head.number} {name}"].update(found)

    def _leave(self, call: Call, value: Any) -> None:
        del self._live[call.frame]
        self._finish(call)
        if call.has_raised:
            return
        maker = call.event
        if maker:
            self.slots.notice(value, maker)
            if isinstance(returns := maker.line.returns, str):
                maker = call.setters.get(returns, maker)
            elif returns and self._is_recursive(call) and (place := evaluate(returns, call.frame)):
                maker = self.slots.writer(*place) or maker
        if not call.frame.f_code.co_flags & inspect.CO_GENERATOR:
            self._results[call.name].append((call.arguments, value, maker))
        self.answer, self.returned = maker, value

    def _is_recursive(self, call: Call) -> bool:
        return len(self._kept[call.frame.f_code.co_qualname]) > 1

    def stores(self) -> Iterator[tuple[str, Store]]:
        """All that may be a table, under a name that is the same on every call."""
        for function, calls in self._kept.items():
            for number, call in enumerate(calls):
                names = call.frame.f_code.co_names
                used = {n: v for n, v in call.frame.f_globals.items() if n in names}
                for name, value in {**used, **call.frame.f_locals}.items():
                    if id(value) not in self._given:
                        yield f"{function} {number} {name}", self.store_of(value, name)
        yield "returned", self.store_of(self.returned, "table")
        yield from ((name, rows) for name, rows in self._rows.items() if not _stands_still(rows))
        for name, results in self._results.items():
            yield f"{name}()", self._memo(name, results)

    def store_of(self, value: Any, name: str) -> Store:
        return dict(self.slots.entries(Entry(value, name, None, None)))

    def _memo(self, name: str, results: list[tuple[list[Any], Any, Event | None]]) -> Store:
        """A recursion's table is what it returned for each value of the arguments that vary."""
        keys = [[self._key(argument) for argument in arguments] for arguments, _, _ in results]
        varying = [k for k, values in enumerate(zip(*keys)) if len(set(values)) > 1]
        store: Store = {}
        for key, (arguments, value, event) in reversed(list(zip(keys, results))):
            label = f"{name}({', '.join(repr(arguments[k]) for k in varying)})"
            path = tuple(key[k] for k in varying)
            if len(varying) > 1 and not isinstance(value, np.ndarray | dict):
                store.update(self.slots.entries(Entry(value, label, (name, path), event), path))
        return store

    def _key(self, argument: Any) -> Any:
        if isinstance(argument, str):
            return len(argument) if any(argument in s for s in self.sequences) else argument
        return int(argument) if isinstance(argument, int | np.integer) else None


def _stands_still(rows: Store) -> bool:
    """Whether the same row was seen in every round, so that the loop only reads it."""
    rounds = {path[0] for path in rows}
    return len(rounds) > 1 and len(rounds) * len({e[1:] for e in rows.values()}) == len(rows)


def _is_row(value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim == 1
    if isinstance(value, dict):
        return all(type(key) is int for key in value) and _is_row(list(value.values()))
    is_table = isinstance(value, list) and any(
        isinstance(item, list | dict | np.ndarray) and len(item) > 3 for item in value[:2]
    )
    return isinstance(value, list) and not is_table
