"""Which code does the work: a kernel if one is ready or worth loading, or else the textbook."""

import math
from collections import deque
from types import ModuleType
from typing import Any

from alignlab.aligning import wavefront
from alignlab.aligning.limits import cells
from alignlab.aligning.progress import Progress
from alignlab.fast import loader
from alignlab.fast.widths import width_for
from alignlab.model.problem import Path, Problem
from alignlab.textbook import (
    affine,
    banded,
    bit_vectors,
    checkpoints,
    general,
    linear,
    linear_space,
    piecewise,
    traceback,
)
from alignlab.textbook.ends import first_best_end
from alignlab.textbook.grid import best_of

CELLS_KEPT = 500_000  # the textbook keeps a table up to this size, and checkpoints beyond it


def recurrence(p: Problem) -> ModuleType:
    """The simplest textbook module that can score these gaps."""
    if p.is_affine:
        return linear if p.is_linear else affine
    return piecewise if p.lines else general


def best_score(p: Problem, band: int | None = None) -> int:
    size = cells(p, band)
    twins, width = _kernels("table" if band is None else "band", p, size)
    with Progress(size) as progress:
        if twins:
            return twins.best_score(p, width, band, progress.tick)
        if band is not None:
            rows = progress.counting(banded.rows(p, band), size // (len(p.x) + 1))
            return max(row[len(p.y)] for row in deque(rows, maxlen=1)[0])
        p = progress.watching(p)
        if p.is_affine:
            return linear_space.best_end(p).score
        return first_best_end(p, (best_of(*row) for row in recurrence(p).rows(p))).score


def full_path(p: Problem, band: int | None = None) -> Path:
    size = cells(p, band)
    twins, width = _kernels("table" if band is None else "band", p, size)
    if not twins and p.is_affine and size > CELLS_KEPT:
        return _path_from_checkpoints(p, band)
    with Progress(size) as progress:
        if twins:
            return twins.full_path(p, width, band, progress.tick)
        grid = recurrence(p).fill(progress.watching(p)) if band is None else banded.fill(p, band)
        return next(traceback.paths(grid))


def linear_space_path(p: Problem) -> Path:
    size = cells(p) * (2 if p.is_global else 4)  # at most
    twins, width = _kernels("linear_space", p, size)
    with Progress(size) as progress:
        if twins:
            return twins.linear_space_path(p, width, progress.tick)
        return linear_space.align(progress.watching(p))


def edit_distance(x: str, y: str) -> int:
    size = len(x) * len(y)
    twins = size and loader.kernels("edit_distance", 64, size)
    # In plain Python the bit vectors are too quick to be worth a try at anything else.
    if twins and (distance := wavefront.edit_distance(x, y)) is not None:
        return distance
    with Progress(size) as progress:
        if twins:
            return twins.edit_distance(x, y, progress.tick)
        return bit_vectors.edit_distance(x, progress.counting(y, len(x)))


def _kernels(work: str, p: Problem, size: int) -> tuple[Any, Any]:
    width = width_for(p) if size and p.is_affine else None
    return width and loader.kernels(work, width.bits, size), width


def _path_from_checkpoints(p: Problem, band: int | None) -> Path:
    m, size = len(p.x), cells(p, band)
    kept = max(4, CELLS_KEPT * m // size)
    passes = math.ceil(math.log(m + 1, kept)) + (not p.is_global)
    first, advance = checkpoints.recurrence(p, band)
    with Progress(size * passes) as progress:

        def counted(row: Any, i: int) -> Any:
            progress.tick(size // m)
            return advance(row, i)

        _, i, j = (0, m, len(p.y)) if p.is_global else linear_space.best_end(progress.watching(p))
        return checkpoints.path(p, (i, j), checkpoints.backwards(first, 0, i, counted, kept))
