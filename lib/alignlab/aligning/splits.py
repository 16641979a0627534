"""`splits`: the linear-space recursion, written down for looking at."""

from typing import NamedTuple

from alignlab.aligning.request import make_request, require_linear_space
from alignlab.aligning.table import require_small
from alignlab.model.scoring import Scoring
from alignlab.textbook import linear_space, split


class Split(NamedTuple):
    """One step of the recursion, which aligns x[x_span] with y[y_span].

    `forward` and `reverse` run along the box's middle row, and their sum is highest at `cell`.
    The path leaves that cell by `move`: "M" (diagonally) or "X" (down).
    """

    depth: int
    x_span: tuple[int, int]
    y_span: tuple[int, int]
    cell: tuple[int, int]
    move: str
    forward: list[float]
    reverse: list[float]
    cells: int  # computed in this step, borders aside


def splits(x: object, y: object, scoring: Scoring | None = None) -> list[Split]:
    """Each split that a global `align(..., method="linear_space")` makes, in order.

    >>> steps = splits("GATTACA", "GCATCA")
    >>> steps[0].cell, sum(step.cells for step in steps) <= 2 * 7 * 6
    ((3, 4), True)
    """
    p = make_request(x, y, scoring, "global").problem
    require_linear_space(p)
    require_small(p)
    found = []

    def note(cut: split.Split) -> None:
        box = cut.box
        spans = (box.top, box.bottom), (box.left, box.right)
        forward, reverse = list(map(p.unscale, cut.forward)), list(map(p.unscale, cut.reverse))
        found.append(
            Split(box.depth, *spans, (cut.i, cut.j), cut.move, forward, reverse, box.cells)
        )

    list(linear_space.walk(p, split.Box(0, len(p.x), 0, len(p.y)), note))
    return found
