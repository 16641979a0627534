"""How every kernel is compiled."""

import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numba import njit

BUILT_ON = (
    "borders",
    "jit",
    "lanes",
    "search_kernels",
    "search_twins",
    "striped",
    "trace",
    "wavefront_letters",
    "widths",
)

# Without the check for division by zero and the C entry point, there is less to compile.
OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
INLINED: dict[str, Any] = {"no_cpython_wrapper": True, "forceinline": True}

# An index of this type spares numba its check for a negative one, which slows a tight loop.
unsigned: Any = np.uint64


def kernel(function: Callable[..., Any]) -> Any:
    """Compile on first use, and keep the result on disk if there is anywhere to write it.

    A kernel writes into its caller's arrays and returns only numbers. To return an array numba
    runs some Python, and an interrupt that lands there comes out as a SystemError.
    """
    try:
        function.__qualname__ += _fingerprint()  # the cache files are named after it
        return njit(cache=True, **OPTIONS)(function)
    except (OSError, RuntimeError):  # no source to read, or no folder to write
        return njit(**OPTIONS)(function)


@cache
def _fingerprint() -> str:
    """numba notices a change to a kernel's own file, but not to the files that it builds on."""
    sources = (Path(__file__).with_name(f"{name}.py").read_bytes() for name in BUILT_ON)
    return f"_{zlib.crc32(b''.join(sources)):08x}"


def part(function: Callable[..., Any]) -> Any:
    """A function that only kernels call. It is compiled, and cached, as a part of them."""
    return njit(**OPTIONS, **INLINED)(function)
