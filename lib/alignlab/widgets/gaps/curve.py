"""A gap curve beside the alignment that it causes."""

import math
import re
from collections import Counter
from collections.abc import Callable

from alignlab.aligning.align import align
from alignlab.model import gaps
from alignlab.model.scoring import Scoring
from alignlab.pictures.gaps.curves import gap_plot, gap_points
from alignlab.pictures.layout import caption, stacked
from alignlab.pictures.svg import BLUE, ORANGE, Canvas, Point, number
from alignlab.widgets.base import Explorer
from alignlab.widgets.controls import picker, reading, show, slider
from alignlab.widgets.sequence_box import SequenceBox
from alignlab.widgets.view import View

MAX_LETTERS = 120  # a general gap function takes cubic time


def _two_pieces(open_: float, extend: float, length: int, later: float) -> gaps.Gap:
    return gaps.PiecewiseLinear(open_, [extend, later], [length])


def _shrinking_quadratic(p: float, q: float, r: float) -> gaps.Gap:
    """p + qk + rk², held level from its lowest point. With r = 0 it is affine."""
    turn = -q / (2 * r) if r else math.inf

    def gap(k: int) -> float:
        length = min(k, turn)
        return p + q * length + r * length**2

    return gap


# Each shape's model, the sliders that feed it, and its formula in their values.
SHAPES: dict[str, tuple[Callable[..., gaps.Gap], list[str], str]] = {
    "linear": (lambda gap: gap, ["open"], "{} × k"),
    "constant": (gaps.Constant, ["open"], "{}"),
    "affine": (gaps.Affine, ["open", "extend"], "{} + (k − 1) × {}"),
    "logarithmic": (gaps.Logarithmic, ["open", "extend"], "{} + ln(k) × {}"),
    "piecewise-linear": (
        _two_pieces,
        ["open", "extend", "bend after", "later extend"],
        "{}, then {} a letter up to k = {}, then {} a letter",
    ),
    "quadratic": (gaps.Quadratic, ["open", "extend"], "{} + (k² − 1) × {}"),
    "shrinking quadratic": (
        _shrinking_quadratic,
        ["p", "q", "r"],
        "{} + k × {} + k² × {}, held level after it turns",
    ),
    "codon-aware": (
        gaps.CodonAware,
        ["open", "extend", "frameshift"],
        "{} + (k − 1) × {}, and {} more unless 3 divides k",
    ),
}


def _curve(points: list[Point], lengths: list[int]) -> Canvas:
    """The gap function, with a ring and a count at each length that the alignment uses."""
    lowest = min(-30, *(score for _, score in points))
    plot = gap_plot(points, BLUE, lowest * 1.04, "", (390, 270))
    for length, count in Counter(lengths).items():
        x, y = plot.at(*points[length - 1])
        plot.circle(x, y, 7, fill=ORANGE, opacity=0.3, stroke=ORANGE, stroke_width=2)
        if count > 1:
            plot.text(x - 3, y + 17, f"×{count}", size=11, bold=True)
    return plot


def _bracketed(formula: str) -> str:
    return re.sub(r"× (−[\d.]+)", r"× (\1)", formula)


def _splitting(points: list[Point]) -> str:
    score = dict(points)
    for whole in range(2, len(points) + 1):
        for part in range(1, whole // 2 + 1):
            if score[part] + score[whole - part] > score[whole] + 1e-9:
                return f"Splitting pays: γ({part}) + γ({whole - part}) > γ({whole})."
    return f"Splitting a gap of up to {len(points)} letters never pays."


class GapExplorer(Explorer):
    about = "The score of a gap against its length, and the alignment that this leads to."

    def __init__(self, x: object, y: object, shape: str) -> None:
        if shape not in SHAPES:
            raise ValueError(f"There is no shape {shape!r}. Choose from {', '.join(SHAPES)}.")
        self.x, self.y = SequenceBox("x", x, MAX_LETTERS), SequenceBox("y", y, MAX_LETTERS)
        self.shape = picker("shape", list(SHAPES), shape)
        self.pairs = [slider("match", 1, 0, 10), slider("mismatch", -1, -10, 0)]
        self.sliders = [
            slider("open", -2, -20, 0),
            slider("extend", -1, -5, 0, 0.25),
            slider("frameshift", -6, -20, 0),
            slider("bend after", 3, 1, 15),
            slider("later extend", -0.25, -5, 0, 0.25),
            slider("p", -2, -20, 0),
            slider("q", -2, -5, 0, 0.25),
            slider("r", 0.25, 0, 1, 0.05),
        ]
        super().__init__([self.shape], self.sliders, more=[self.x, self.y, *self.pairs])

    def draw(self) -> View:
        model, names, formula = SHAPES[self.shape.value]
        for control in self.sliders:
            show(control, control.description in names)
        readings = {control.description: reading(control) for control in self.sliders}
        values = [readings[name] for name in names]
        gap = model(*values)
        match, mismatch = map(reading, self.pairs)
        best = align(self.x.sequence, self.y.sequence, Scoring(match, mismatch, gap))

        runs = (run for row in best.rows for run in re.finditer("-+", row))
        lengths = [len(run[0]) for run in sorted(runs, key=lambda run: run.start())]
        points = gap_points(gap, max([18, *lengths]))
        left = stacked(
            caption("γ(k) = " + _bracketed(formula.format(*map(number, values))), 380),
            _curve(points, lengths),
            caption(f"Rings mark the gaps in the alignment. {_splitting(points)}", 380, size=12),
        )
        summary = (
            f"Score {number(best.score)}. Gap lengths: {', '.join(map(str, lengths)) or 'none'}."
        )
        summary += (
            f" Gaps: {len(lengths)}, of which {sum(k % 3 > 0 for k in lengths)} out of frame."
        )
        return View(left, summary, alignment=best)


def gap_explorer(
    x: object = "GATTACAGATTACA", y: object = "GATCGATACA", shape: str = "linear"
) -> Explorer:
    """Shape a gap function with sliders, and see the global alignment that it leads to."""
    return GapExplorer(x, y, shape)
