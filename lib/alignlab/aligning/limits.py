"""The sizes at which `align` changes method or refuses. None depends on whether numba is there."""

from alignlab.model.problem import Problem

AUTO_FULL_CELLS = 100_000_000  # above this, method="auto" works in linear space
MAX_PATH_CELLS = 1_000_000_000  # of a full table or a band, whose checkpoints must be kept
# Piecewise gaps have no kernel, and their traceback needs all three tables.
MAX_PIECEWISE_PATH_CELLS = 4_000_000
MAX_PIECEWISE_SCORE_CELLS = 100_000_000
# The wavefronts keep checkpoints of about this many bytes in all, and need as much again to work.
CHECKPOINT_BYTES = 32_000_000


def points_in_a_checkpoint(letters: int) -> int:
    """Wavefronts that outgrow this give way to the table, which can work in linear space."""
    return max(CHECKPOINT_BYTES // 16, 4 * letters)


def checkpoints_kept(bytes_each: int) -> int:
    """With fewer than four the traceback is slow, and more than 32 do not make it faster."""
    return min(32, max(4, CHECKPOINT_BYTES // bytes_each))


def cells(p: Problem, band: int | None = None) -> int:
    """How many cells the table has, or its band, borders aside."""
    m, n = len(p.x), len(p.y)
    if band is None:
        return m * n

    def corner(length: int, other: int) -> int:
        """The cells beyond the band on one side: a triangle, less any tip outside the table."""
        side = max(0, length - band - 1)
        tip = max(0, side - other)
        return (side * (side + 1) - tip * (tip + 1)) // 2

    return m * n - corner(m, n) - corner(n, m)


def require_room_for_score(p: Problem) -> None:
    if len(p.lines) > 1:
        remedy = "Use gap=al.Affine(open, extend), or shorter pieces."
        _require(p, None, MAX_PIECEWISE_SCORE_CELLS, "A piecewise gap score", remedy)


def require_room_for_path(p: Problem, band: int | None = None) -> None:
    if len(p.lines) > 1:
        remedy = "Use gap=al.Affine(open, extend), or al.score(x, y, scoring) for the score alone."
        _require(p, None, MAX_PIECEWISE_PATH_CELLS, "Aligning with a piecewise gap score", remedy)
    else:
        what = "The full table" if band is None else f"A band of {band:,}"
        remedy = "Use al.align(x, y, scoring, method='linear_space')."
        if p.is_global:
            remedy += " For similar sequences, method='wavefront' is faster."
        _require(p, band, MAX_PATH_CELLS, what, remedy)


def _require(p: Problem, band: int | None, limit: int, what: str, remedy: str) -> None:
    if (size := cells(p, band)) > limit:
        raise ValueError(
            f"{what} on {len(p.x):,} x {len(p.y):,} letters would take {size:,} cells; "
            f"the limit is {limit:,}. {remedy}"
        )
