"""One call's input, checked once, and the way back from a path to an `Alignment`."""

from dataclasses import replace
from typing import NamedTuple

from alignlab.model.alignment import Alignment, spell
from alignlab.model.letters import Letters, read_pair
from alignlab.model.modes import Mode
from alignlab.model.problem import Path, Problem, make_problem
from alignlab.model.scoring import Scoring, checked

# A general gap function tries up to m + n lengths in each cell.
MAX_GENERAL_STEPS = 500_000_000
ASCII = bytes(range(128)).decode()


class Request(NamedTuple):
    x: Letters
    y: Letters
    scoring: Scoring
    problem: Problem

    def alignment(self, path: Path, band: int | None = None, optimal: bool = True) -> Alignment:
        row_x, row_y, i, j = spell(self.x.typed, self.y.typed, path.start, path.moves)
        return Alignment(
            self.problem.unscale(path.score),
            (row_x, row_y),
            (path.start[0], i),
            (path.start[1], j),
            scoring=self.scoring,
            names=(self.x.name, self.y.name),
            band=band,
            optimal=optimal,
        )


def make_request(x: object, y: object, scoring: Scoring | None, mode: Mode) -> Request:
    scoring = checked(scoring)
    first, second = read_pair(x, y, scoring._alphabet)
    m, n = len(first.scored), len(second.scored)
    if not scoring._lines and (steps := (m + 1) * (n + 1) * (m + n)) > MAX_GENERAL_STEPS:
        raise ValueError(
            f"A general gap function on {m:,} x {n:,} letters would take {steps:,} steps; the "
            f"limit is {MAX_GENERAL_STEPS:,}. Use gap=al.Affine(open, extend), or shorter pieces."
        )
    return Request(first, second, scoring, _problem(first.scored, second.scored, scoring, mode))


def _problem(x: str, y: str, scoring: Scoring, mode: Mode) -> Problem:
    """To list the letters of a long text, a search for each is far quicker than `set`."""
    if len(x) + len(y) < 4000 or not (scoring._lines and x.isascii() and y.isascii()):
        return make_problem(x, y, scoring, mode)
    in_x, in_y = ("".join([a for a in ASCII if a in text]) for text in (x, y))
    return replace(make_problem(in_x, in_y, scoring, mode), x=x, y=y)


def require_affine(p: Problem, feature: str, reason: str) -> None:
    if not p.is_affine:
        raise ValueError(
            f"{feature} needs a linear or affine gap score: {reason}. Use a number or "
            "al.Affine(open, extend) as the gap, or align with the full table."
        )


def require_linear_space(p: Problem) -> None:
    reason = "a gap function looks back over whole columns, so no row can be forgotten"
    if p.lines:
        reason = "Myers and Miller's split carries one open gap, not one for each piece"
    require_affine(p, "Alignment in linear space", reason)


def require_wavefront(p: Problem) -> None:
    if not p.is_global:
        raise ValueError(
            "Wavefronts spread from one corner of the table to the other, so method='wavefront' "
            "needs mode='global'. For another mode, leave the method out."
        )
    require_affine(p, "method='wavefront'", "a wavefront does not know how long a gap has been")
