"""Count the lines that a learner's code runs, and stop it when it must be stopped."""

import dis
import inspect
import sys
import sysconfig
import time
from collections.abc import Callable, Collection
from functools import cache, lru_cache
from pathlib import Path
from types import CodeType, FrameType
from typing import Any, NoReturn, Protocol

import psutil

MAX_BYTES = 400_000_000
LIBRARY_FOLDERS = (
    "<frozen",
    str(Path(__file__).parents[2] / "_")[:-1],
    *(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")),
)
# The parts of alignlab that align nothing.
FAIR = ("model", "files", "data", "gaps", "aligning.rescore", "checker.guard", "checker.values")
REFERENCES = ("alignlab.labs", "alignlab.checker")
OTHER_ALIGNERS = ("Bio.pairwise2", "parasail", "skbio.alignment")


class Stopped(BaseException):
    """Raised inside the learner's code to end it."""


@cache
def is_learners(filename: str) -> bool:
    return not filename.startswith(LIBRARY_FOLDERS) and "site-packages" not in filename


class Meter(Protocol):
    """What measures memory. It is shown running frames, and what they return or yield."""

    def count(self, frame: FrameType | None) -> None: ...

    def note(self, result: Any) -> None: ...


# It is shown each call, line, return and exception of the learner's code.
Watcher = Callable[[FrameType, str, Any], None]


class Tracer:
    """Lines are counted, so the verdict is the same on a busy machine as on an idle one.

    The clock only catches loops whose single lines are slow. `meter` is shown the running frame
    whenever the count of lines has grown by a fifth, so it sees all that lasts for long.
    `reference` is the code that knows the right answer.
    """

    def __init__(
        self,
        limit: int,
        allow: Collection[str],
        meter: Meter | None,
        reference: CodeType | None,
        watcher: Watcher | None,
    ) -> None:
        self.limit, self.allow, self.meter = limit, allow, meter
        self.reference, self.watcher = reference, watcher
        self._next_measure = 0.0
        self.steps = self.calls = 0
        self.slept = 0.0
        self.reason: str | None = None
        self.culprit = ""
        self._is_collecting = False
        self.frames: dict[int, FrameType] = {}  # the last of each function
        self._seconds = 4 + limit / 300_000
        self._started = time.monotonic(), time.thread_time()
        self._next_look = self._started[0] + 0.005
        self._memory: int | None = None
        self._on_line = self._on_watched_line if watcher else self.on_line

    def stop(self, reason: str) -> NoReturn:
        """End the call. If the learner's code catches this, its next line raises it again."""
        self.reason = self.reason or reason
        self.limit = -1
        raise Stopped

    def on_call(self, frame: FrameType, event: str, arg: object) -> Callable | None:
        code = frame.f_code
        if is_learners(code.co_filename) and code is not self.reference:
            self.calls += 1
            if self.watcher:
                self.watcher(frame, event, arg)
            if sys.version_info < (3, 12) and _jumps_to_itself(code.co_code):
                frame.f_trace_opcodes = True
            # Python 3.13.0 crashes on reading the locals of a generator that was closed early.
            if not self.meter and not code.co_flags & inspect.CO_GENERATOR:
                self.frames[id(code)] = frame
            return self._on_line
        module = frame.f_globals.get("__name__") or ""
        if code is self.reference and not _may_align(module):
            self._refuse(frame, module, code.co_qualname, "reference")
        if module == "IPython.core.autocall":  # a notebook's exit() would end the kernel
            self._stop_in(frame, "exit")
        if name := _may_align(module) and _aligner(frame, module):
            reason = "reference" if module.startswith(REFERENCES) else "library"
            self._refuse(frame, module, name, reason)
        return None

    def _refuse(self, frame: FrameType, module: str, name: str, reason: str) -> None:
        if self._is_collecting:  # Python is closing a generator that someone else left behind
            return
        is_reference = reason == "reference" and frame.f_code is self.reference
        if name not in self.allow and (is_reference or module not in self.allow):
            self.culprit = self.culprit or name
            self._stop_in(frame, reason)

    def on_collection(self, phase: str, _: object) -> None:
        self._is_collecting = phase == "start"

    def _on_watched_line(self, frame: FrameType, event: str, arg: object) -> None:
        self.on_line(frame, event, arg)
        assert self.watcher
        self.watcher(frame, event, arg)

    def on_line(self, frame: FrameType, event: str, arg: object) -> None:
        if event == "line" or event == "opcode":
            self.steps += 1
            if self.steps > self.limit:
                self._stop_in(frame, "steps")
            if self.meter and self.steps > self._next_measure:
                self._next_measure = 1.2 * self.steps
                self.meter.count(frame)
            if time.monotonic() > self._next_look:
                self._look_at_resources(frame)
        elif event == "return" and self.meter:
            self.meter.note(arg)

    def _look_at_resources(self, frame: FrameType) -> None:
        now, memory = time.monotonic(), psutil.Process().memory_info().rss
        self._next_look = now + 0.01
        self._memory = self._memory or memory
        if memory - self._memory > MAX_BYTES:
            self._stop_in(frame, "memory")
        worked = time.thread_time() - self._started[1]
        if worked > self._seconds or now - self._started[0] > 20 * self._seconds:
            self._stop_in(frame, "time")

    def sleep(self, seconds: float) -> None:
        """Stands in for time.sleep: the wait is charged but not served."""
        self.slept += seconds
        if self.slept > self._seconds:
            self.stop("time")

    def _stop_in(self, frame: FrameType, reason: str) -> NoReturn:
        frame.f_trace = _Rearm(self, frame)
        self.stop(reason)


class _Rearm:
    """Turns tracing back on after a trace function has raised.

    Python then switches tracing off and drops the frame's `f_trace`, which would let a loop
    with a bare `except:` run for ever. Being dropped is what sets this object off.
    """

    def __init__(self, tracer: Tracer, frame: FrameType) -> None:
        self.tracer, self.frame = tracer, frame

    def __call__(self, *_: Any) -> None:
        return None

    def __del__(self) -> None:
        if is_learners(self.frame.f_code.co_filename):
            self.frame.f_trace = self.tracer.on_line
        sys.settrace(self.tracer.on_call)


@lru_cache(maxsize=256)
def _jumps_to_itself(bytecode: bytes) -> bool:
    """Python 3.11 reports no new line in `while True: pass`."""
    return (dis.opmap["JUMP_BACKWARD"], 1) in zip(bytecode[::2], bytecode[1::2])


@cache
def _may_align(module: str) -> bool:
    if module.startswith("alignlab."):
        return not module.removeprefix("alignlab.").startswith(FAIR)
    return module == "Bio.Align" or module.startswith(OTHER_ALIGNERS)


def _aligner(frame: FrameType, module: str) -> str | None:
    """The name of the function, if this frame is a call from outside into someone's aligner."""
    code = frame.f_code
    if not code.co_flags & inspect.CO_OPTIMIZED or code.co_name == "__getattr__":
        return None
    if module == "Bio.Align" and code.co_name not in ("align", "score"):
        return None
    caller = frame.f_back
    while caller and not is_learners(caller.f_code.co_filename):
        name = caller.f_globals.get("__name__") or ""
        if name == "alignlab.checker.guard.call":
            break
        if name.startswith(("alignlab.", "importlib", "_frozen_importlib")):
            return None  # the library's own business, or a module being imported
        caller = caller.f_back
    return code.co_qualname if module.startswith("alignlab.") else f"{module}.{code.co_qualname}"
