"""Keep a learner's function away from the screen and the keyboard."""

import builtins
import io
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any, NoReturn

from alignlab.checker.guard.tracer import Tracer

KEPT_CHARACTERS = 600
MAX_CHARACTERS = 2_000_000


class Console(io.TextIOBase):
    """Stands in for stdout, stderr and stdin. It keeps the start of what is printed."""

    def __init__(self, tracer: Tracer) -> None:
        self.tracer, self.text, self.count = tracer, "", 0

    def write(self, text: str) -> int:
        if self.count < KEPT_CHARACTERS:
            self.text += text[: KEPT_CHARACTERS - self.count]
        self.count += len(text)
        if self.count > MAX_CHARACTERS:
            self.tracer.stop("printing")
        return len(text)

    def read(self, *_: Any, **__: Any) -> NoReturn:
        self.tracer.stop("input")

    readline = read

    def publish(self, data: dict[str, Any], *_: Any, **__: Any) -> None:
        self.write(f"{data.get('text/plain', '')}\n")


@contextmanager
def redirected(tracer: Tracer) -> Iterator[Console]:
    console, thread, real_sleep = Console(tracer), threading.get_ident(), time.sleep

    def sleep(seconds: float) -> None:
        (tracer.sleep if threading.get_ident() == thread else real_sleep)(seconds)

    swaps: list[tuple[object, str, object]] = [
        *((sys, stream, console) for stream in ("stdout", "stderr", "stdin")),
        (builtins, "input", console.read),
        (sys, "breakpointhook", console.read),
        (time, "sleep", sleep),
    ]
    if "IPython" in sys.modules and (shell := sys.modules["IPython"].get_ipython()):
        swaps.append((shell.display_pub, "publish", console.publish))
    with ExitStack() as undo:
        for owner, name, stand_in in swaps:
            undo.callback(setattr, owner, name, getattr(owner, name))
            setattr(owner, name, stand_in)
        yield console
