"""Plots of lines: scores along a sequence, gap functions, memory and sensitivity."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from alignlab.model.alignment import Alignment
from alignlab.model.gaps import Gap
from alignlab.pictures.gaps.curves import gap_points
from alignlab.pictures.plots.parts import add_legend, count_along, new_axes, new_figure, plain
from alignlab.pictures.plots.showing import FigurePicture
from alignlab.pictures.plots.style import styled
from alignlab.pictures.svg import GREY, SERIES, Point, number

EXON_TINTS = {"cds": "#ecd0b4", "exon": "#e2e2e2"}


def _lines(
    curves: Mapping[str, Sequence[Point]],
    x_label: str,
    y_label: str,
    height: int = 220,
    **style: Any,
) -> Axes:
    """New axes with a line through each {label: points}, and a legend."""
    ax = new_axes(600, height)
    ax.set(xlabel=plain(x_label), ylabel=plain(y_label))
    ax.grid(axis="y")
    for label, points in curves.items():
        ax.plot(*np.array(points, float).reshape(-1, 2).T, label=plain(label), **style)
    if len(curves) > 1 or any(str(label) not in y_label for label in curves):
        add_legend(ax, dict(zip(curves, ax.lines)))
    return ax


def _note(ax: Axes, text: object, point: Point, offset: Point, **style: Any) -> None:
    place: Any = {"textcoords": "offset points", "ha": "center", "va": "center"}
    ax.annotate(plain(text), point, offset, size=8, **place, **style)


@styled()
def draw_profiles(
    curves: Mapping[str, Sequence[float]], x_label: str, y_label: str, start: int = 0
) -> FigurePicture:
    """One line for each {label: values}, with the first value at the position `start`.

    >>> draw_profiles({"total": [0, 2, -1]}, "column", "score")
    total: from −1 to 2
    """
    if not curves or not all(map(len, curves.values())):
        raise ValueError("Give at least one curve, as {label: values}, and no empty one.")
    ax = _lines({k: list(enumerate(curve, start)) for k, curve in curves.items()}, x_label, y_label)
    for line in ax.lines[::2]:
        line.set_linewidth(2.4)  # so that it shows under a line that follows it exactly
    ax.axhline(0, color=GREY, linewidth=0.8, zorder=1)
    ax.margins(x=0)
    count_along(ax.xaxis)
    summary = "; ".join(
        f"{label}: from {number(min(curve))} to {number(max(curve))}"
        for label, curve in curves.items()
    )
    return FigurePicture(ax, summary)


@styled()
def draw_conservation(
    is_match: Sequence[bool], features: Sequence[Any], window: int = 51
) -> FigurePicture:
    """The share of matches in a window that slides along a gene, over the gene's exons."""
    if window < 1 or not len(is_match):
        raise ValueError("Give at least one position, and a window of at least 1.")
    label, reach = f"% matching in {window} letters", window // 2
    parts = (is_match[max(k - reach, 0) : k + reach + 1] for k in range(len(is_match)))
    shares = [100 * sum(part) / len(part) for part in parts]
    ax = _lines({label: list(enumerate(shares))}, "position in the gene", label, clip_on=False)
    ax.set(xlim=(0, len(is_match)), ylim=(0, 100))
    count_along(ax.xaxis)
    summary = f"{sum(is_match)} of {len(is_match)} letters match"
    alt = f"A line of the {label} along a gene: {summary}."
    for feature in sorted(features, key=lambda feature: feature.kind == "cds"):
        if tint := EXON_TINTS.get(feature.kind):
            ax.axvspan(feature.start, feature.end, color=tint, linewidth=0, zorder=0)
        if feature.kind == "cds" and len(inside := is_match[feature.start : feature.end]):
            alt += f" {np.mean(inside):.0%} match in the coding part {feature.start}-{feature.end}."
    names = "exon, coding for protein", "exon, not translated"
    add_legend(ax, dict(zip(names, EXON_TINTS.values())))
    return FigurePicture(ax, summary, alt)


@styled()
def draw_offsets(alignments: Mapping[str, Alignment]) -> FigurePicture:
    """How far each {label: alignment} is from the main diagonal, all the way along x."""
    if not alignments:
        raise ValueError("There is nothing to draw. Give {label: alignment}.")
    curves = {name: [(i, j - i) for i, j in a.path] for name, a in alignments.items()}
    ax = _lines(curves, "position in x", "offset j − i")
    ax.margins(x=0.01)
    count_along(ax.xaxis)
    count_along(ax.yaxis)
    spans = {name: (min(o for _, o in c), max(o for _, o in c)) for name, c in curves.items()}
    notes = (f"{name}: offsets {number(a)} to {number(b)}" for name, (a, b) in spans.items())
    return FigurePicture(ax, "; ".join(notes))


@styled()
def draw_memory(lengths: Sequence[int], peaks: Mapping[str, Sequence[float]]) -> FigurePicture:
    """Each {label: bytes at each length} on logarithmic axes, where a power is a straight line.

    The summary holds no measurement, since those differ a little between versions of Python.
    """
    values = [value for series in peaks.values() for value in series]
    if not values or min(*values, *lengths) <= 0 or {*map(len, peaks.values())} != {len(lengths)}:
        raise ValueError("Give each label one positive number of bytes for each positive length.")
    curves = {k: [(n, size / 1000) for n, size in zip(lengths, row)] for k, row in peaks.items()}
    ax = _lines(curves, "letters in each sequence", "peak memory (kB)", marker="o")
    ax.set(xscale="log", yscale="log", ylim=(min(values) / 2000, max(values) / 400))
    ax.set_xticks(lengths, [f"{length:,}" for length in lengths])
    ax.yaxis.set_major_formatter("{x:,.10g}")
    ax.minorticks_off()
    for points in curves.values():
        for point in points:
            _note(ax, f"{point[1]:,.0f}", point, (0, 9))
    return FigurePicture(ax, f"Peak memory of {' and '.join(peaks)}")


@styled()
def draw_trade_off(curves: Mapping[str, Mapping[int, tuple[float, float]]]) -> FigurePicture:
    """Labelled curves, each of which maps a word length to (sensitivity, chance hits)."""
    costs = [cost for curve in curves.values() for _, cost in curve.values()]
    if not costs or min(costs) <= 0:
        raise ValueError("Give at least one point, and a number of chance hits above 0 for each.")
    points = {k: [(cost, found) for found, cost in curve.values()] for k, curve in curves.items()}
    ax = _lines(points, "chance hits (fewer is better)", "sensitivity", 290, marker="o")
    ax.set(xscale="log", xlim=(min(costs) / 3, max(costs) * 3), ylim=(0, 1.08))
    ax.minorticks_off()
    for rank, (label, line) in enumerate(zip(curves, ax.lines)):
        side = 1 if rank < len(curves) / 2 else -1  # curves tend to be listed from the worst
        for k, point in zip(curves[label], points[label]):
            _note(ax, k, point, (5 * side, -7 * side), color=line.get_color())
    return FigurePicture(ax, f"Sensitivity against chance hits: {', '.join(curves)}")


@styled()
def draw_gap_curves(gaps: Mapping[str, Gap], longest: int = 10) -> FigurePicture:
    """A small plot of each {name: gap function}, all on one scale, for lengths up to `longest`.

    >>> draw_gap_curves({"linear": -2}, longest=4)
    Scores of gaps of 1 and 4 letters: linear −2, −8
    """
    if not gaps or longest < 1:
        raise ValueError("Give at least one {name: gap function}, and a length of at least 1.")
    curves = {name: gap_points(gap, longest) for name, gap in gaps.items()}
    # One steep curve must not flatten all the others, so the scale may cut it short.
    depths = sorted(min(score for _, score in points) for points in curves.values())
    lowest = max(depths[0], 2 * depths[len(depths) // 2]) or depths[0]
    rows, columns = (len(curves) + 3) // 4, min(len(curves), 4)
    figure = new_figure(min(220 * columns, 720), 215 * rows - 75)
    figure.subplots_adjust(wspace=0.14, hspace=0.55)
    for k, ((name, points), colour) in enumerate(zip(curves.items(), cycle(SERIES))):
        ax = figure.add_subplot(rows, columns, k + 1)
        ax.plot(*zip(*points), "o-", color=colour, markersize=3.5 if longest <= 30 else 1.5)
        ax.set(title=plain(name), xlabel="gap length k", ylabel="" if k % 4 else "score γ(k)")
        ax.set(xlim=(0, 1.04 * longest), ylim=(1.04 * min(lowest, -1), 0))
        ax.tick_params(labelleft=k % 4 == 0)
        ax.grid(axis="y")
        count_along(ax.xaxis)
    ends = (f"{name} {number(c[0][1])}, {number(c[-1][1])}" for name, c in curves.items())
    scores = (f"{name}: {', '.join(number(s) for _, s in c[:10])}" for name, c in curves.items())
    alt = f"Plots of a gap's score against its length. From length 1 on, {'; '.join(scores)}."
    return FigurePicture(ax, f"Scores of gaps of 1 and {longest} letters: {'; '.join(ends)}", alt)
