"""Start a worker, give it cells, and end it from outside when it passes a limit."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Event, Thread
from typing import Any

import psutil

from alignlab.classroom.marks.results import DIED, OUT_OF_MEMORY, TIMEOUT
from alignlab.labs.marking import SEED_VARIABLE

START_SECONDS = 300
IDLE_SHARE = 0.02  # of a processor; a cell that uses less is waiting, not queueing
MAX_REPLY_BYTES = 1_000_000


@dataclass(frozen=True)
class Settings:
    """All that decides a mark, other than the notebooks."""

    seed: str
    seconds: float
    megabytes: float


class Stopped(Exception):
    """The worker is gone. The argument is TIMEOUT, OUT_OF_MEMORY or DIED."""


class Cancelled(Exception):
    """The instructor interrupted the run."""


class Worker:
    """`seconds` is the time limit of the next request."""

    def __init__(self, folder: Path, settings: Settings, cancel: Event) -> None:
        self.settings, self.cancel, self.seconds = settings, cancel, settings.seconds
        self.replies: SimpleQueue[bytes] = SimpleQueue()
        self.log = folder / "start.log"
        with self.log.open("wb") as log:
            self.child = psutil.Popen(
                [sys.executable, "-P", "-m", f"{__package__}.worker", str(os.getpid())],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                cwd=folder / "work",
                env=_environment(folder, settings),
                # A group of its own: Ctrl-C must not reach it and look like the student's error.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        self.family: list[psutil.Process] = [self.child]
        Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        with self.child.stdout as stream:
            while line := stream.readline(MAX_REPLY_BYTES):
                self.replies.put(line)
        self.replies.put(b"")

    def wait_until_ready(self) -> None:
        try:
            self._reply(START_SECONDS)
        except Stopped as stop:
            said = self.log.read_text("utf-8", "replace").strip().rpartition("\n")[2]
            advice = "Raise --memory-limit." if str(stop) == OUT_OF_MEMORY else said
            raise OSError(f"Python could not be started for marking ({stop}). {advice}") from None

    def ask(self, action: str, *arguments: Any) -> dict[str, Any]:
        try:
            self.child.stdin.write(json.dumps([action, arguments]).encode() + b"\n")
            self.child.stdin.flush()
        except OSError:
            raise Stopped(DIED) from None
        return self._reply(self.seconds)

    def _reply(self, seconds: float) -> dict[str, Any]:
        """Charge processor time and time spent waiting, but not time lost to a busy machine."""
        used, looked, charged = self.usage()[0], time.monotonic(), 0.0
        while not self.cancel.is_set():
            with suppress(Empty):
                return _parsed(self.replies.get(timeout=0.05))
            if self.child.poll() is not None and self.replies.empty():
                raise Stopped(DIED)
            now_used, memory = self.usage()
            if memory > self.settings.megabytes * 1e6:
                raise Stopped(OUT_OF_MEMORY)
            if (elapsed := time.monotonic() - looked) >= 1:
                worked = now_used - used
                # A second at most for waiting, in case the computer has been asleep.
                charged += 1 if worked < IDLE_SHARE * elapsed else max(worked, 0.1)
                used, looked = now_used, looked + elapsed
                if charged > seconds:
                    raise Stopped(TIMEOUT)
                self._find_family()
        raise Cancelled

    def _find_family(self) -> None:
        with suppress(psutil.Error):
            self.family += [p for p in self.child.children(recursive=True) if p not in self.family]

    def usage(self) -> tuple[float, int]:
        """The processor seconds and the bytes of the worker and all that it has started."""
        seconds, memory = 0.0, 0
        for process in self.family:
            with suppress(psutil.Error):
                seconds += sum(process.cpu_times()[:4])
                memory += process.memory_info().rss
        return seconds, memory

    def close(self) -> None:
        self._find_family()
        if hasattr(os, "killpg"):
            with suppress(OSError):
                os.killpg(self.child.pid, signal.SIGKILL)
        for process in self.family:
            with suppress(psutil.Error):
                process.kill()
        with suppress(OSError):
            self.child.stdin.close()
        self.child.wait()


def _parsed(line: bytes) -> dict[str, Any]:
    with suppress(ValueError):
        if isinstance(reply := json.loads(line), dict):
            return reply
    raise Stopped(DIED)


def _environment(folder: Path, settings: Settings) -> dict[str, str]:
    return {
        **os.environ,
        **dict.fromkeys(("TMPDIR", "TEMP", "TMP", "IPYTHONDIR"), str(folder)),
        **dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"),
        SEED_VARIABLE: settings.seed,
        "NBGRADER_EXECUTION": "autograde",
        "MPLBACKEND": "Agg",
        "PYTHONHASHSEED": "0",
        "PYTHONUTF8": "1",
    }
