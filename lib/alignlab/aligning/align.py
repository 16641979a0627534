"""`align` and `score`."""

from numbers import Integral

from alignlab.aligning import engine, limits, wavefront
from alignlab.aligning.request import (
    make_request,
    require_affine,
    require_linear_space,
    require_wavefront,
)
from alignlab.model.alignment import Alignment
from alignlab.model.modes import Mode
from alignlab.model.problem import Path, Problem
from alignlab.model.scoring import Scoring
from alignlab.textbook.banded import is_proved_optimal

METHODS = ("auto", "full", "linear_space", "wavefront")


def align(
    x: object,
    y: object,
    scoring: Scoring | None = None,
    mode: Mode = "global",
    *,
    band: int | str | None = None,
    method: str = "auto",
) -> Alignment:
    """A best alignment of `x` and `y`: strings, Records, or Biopython Seqs or SeqRecords.

    `mode` is "global", "local", "fit" (all of y inside x), "overlap" (a suffix of x with a prefix
    of y), "semiglobal" or a `FreeEnds`. `band=k` fills only the cells with |i - j| <= k, and
    `band="auto"` doubles k until the result is proved optimal. `method` is "full",
    "linear_space", "auto" to choose between those two by size, or "wavefront", which is much
    faster for a global alignment of long, similar sequences. All give the best score.

    >>> print(align("GATCA", "GACA"))
    score 3, identical 4/5 (80%), gap columns 1
    <BLANKLINE>
    x 1 GATCA 5
        || ||
    y 1 GA-CA 4
    """
    if method not in METHODS:
        raise ValueError(
            f"There is no method {method!r}. Use 'auto', 'full', 'linear_space' or 'wavefront'."
        )
    request = make_request(x, y, scoring, mode)
    p = request.problem
    if band is None:
        return request.alignment(_unbanded_path(p, method))
    if method in ("linear_space", "wavefront"):
        raise ValueError(f"A band and method={method!r} are two ways to save memory. Pick one.")
    k = _band_and_score(p, for_path=True)[0] if band == "auto" else _checked_band(p, band)
    limits.require_room_for_path(p, k)
    path = engine.full_path(p, k)
    return request.alignment(path, band=k, optimal=is_proved_optimal(p, k, path.score))


def score(
    x: object,
    y: object,
    scoring: Scoring | None = None,
    mode: Mode = "global",
    *,
    band: int | str | None = None,
) -> float:
    """The score of `align`, without the alignment. Only a general gap function keeps a table.

    >>> score("TTACG", "ACG", Scoring(match=2, mismatch=-3, gap=-5), mode="local")
    6
    """
    p = make_request(x, y, scoring, mode).problem
    if band is None:
        limits.require_room_for_score(p)
        best = wavefront.score(p)
        return p.unscale(engine.best_score(p) if best is None else best)
    if band == "auto":
        return p.unscale(_band_and_score(p)[1])
    return p.unscale(engine.best_score(p, _checked_band(p, band)))


def _unbanded_path(p: Problem, method: str) -> Path:
    if method == "wavefront":
        require_wavefront(p)
        return wavefront.path(p) or _unbanded_path(p, "auto")
    large = p.is_affine and limits.cells(p) > limits.AUTO_FULL_CELLS
    if method == "linear_space" or (method == "auto" and large):
        require_linear_space(p)
        return engine.linear_space_path(p)
    limits.require_room_for_path(p)
    return engine.full_path(p)


def _checked_band(p: Problem, band: object) -> int:
    if isinstance(band, bool) or not isinstance(band, Integral) or int(band) < 0:
        raise ValueError(f"band must be a whole number from 0 up, or 'auto', not {band!r}.")
    if not p.is_global:
        raise ValueError("A band follows the main diagonal, so it needs mode='global'.")
    require_affine(p, "A band", "its proof of optimality depends on that shape")
    smallest = abs(len(p.x) - len(p.y))
    if int(band) < smallest:
        raise ValueError(
            f"band={band} cannot reach the corner of a {len(p.x)} x {len(p.y)} table. "
            f"The smallest that can is band={smallest}."
        )
    return int(band)


def _band_and_score(p: Problem, for_path: bool = False) -> tuple[int, int]:
    """The first of the doubling bands that is proved optimal. One is, once it covers the table."""
    k = _checked_band(p, max(1, abs(len(p.x) - len(p.y))))
    while True:
        if for_path:
            limits.require_room_for_path(p, k)
        best = engine.best_score(p, k)
        if is_proved_optimal(p, k, best):
            return k, best
        k *= 2
