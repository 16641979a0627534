"""When the kernels are worth loading.

Importing numba and reading its cache takes a second or two, and compiling a few more. So each
kind of work stays with the textbook code until that code has had about a second's worth, in one
call or in many. From then on even the smallest call is compiled. The answers are the same.
"""

import os
import warnings
from collections import Counter
from importlib import import_module
from importlib.util import find_spec
from time import monotonic
from typing import Any

WORTH_LOADING = 1_000_000  # cells
MODULES = {"search": "search_twins", "mapping": "mapping_twins", "wavefront": "wavefront_twins"}

_cells: Counter[tuple[str, int]] = Counter()
_loaded: dict[tuple[str, int], Any] = {}
_broken = False
seconds_loading = 0.0  # so that a progress bar does not take a quick run for a long one


def kernels(work: str, bits: int, cells: int) -> Any:
    """The module of twins, ready for this kind of work, or None to use the textbook code."""
    global seconds_loading
    if _broken or os.environ.get("ALIGNLAB_NO_NUMBA", "") not in ("", "0"):
        return None
    kind = work, bits
    if kind not in _loaded:
        _cells[kind] += cells
        if _cells[kind] < WORTH_LOADING:
            return None
        started = monotonic()
        _loaded[kind] = _load(work, bits)
        seconds_loading += monotonic() - started
    return _loaded[kind]


def _load(work: str, bits: int) -> Any:
    global _broken
    try:
        if find_spec("numba") and not import_module("numba").config.DISABLE_JIT:
            twins = import_module(f"alignlab.fast.{MODULES.get(work, 'twins')}")
            twins.rehearse(work, bits)
            return twins
    except Exception as error:  # a broken install can fail in any way at all
        warnings.warn(
            f"numba failed ({error!r}), so alignlab is using plain Python: the same results, "
            "more slowly. Reinstall numba, or set ALIGNLAB_NO_NUMBA=1 to do without it.",
            RuntimeWarning,
            stacklevel=2,
        )
    _broken = True
    return None
