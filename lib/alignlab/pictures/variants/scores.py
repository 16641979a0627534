"""Scores along a sequence, quick enough to follow a slider."""

from collections.abc import Mapping, Sequence
from typing import Any

from alignlab.pictures.layout import legend, stacked
from alignlab.pictures.plot import Plot
from alignlab.pictures.svg import GREY, SERIES, Canvas


def profiles_canvas(
    curves: Mapping[str, Sequence[float]], x_label: str, y_label: str, start: int = 0, **size: Any
) -> Canvas:
    values = [0, *(value for curve in curves.values() for value in curve)]
    low, high = min(values), max(*values, 1)
    last = start + max([2, *map(len, curves.values())]) - 1
    plot = Plot((start, last), (low, high + (high - low) / 20), x_label, y_label, **size)
    plot.curve([(start, 0), (last, 0)], GREY, width=1)
    colours = {label: SERIES[k % len(SERIES)] for k, label in enumerate(curves)}
    for k, (label, curve) in enumerate(curves.items()):
        plot.curve(enumerate(curve, start), colours[label], width=1.5 if k % 2 else 2.5)
    return stacked(plot, legend(colours), gap=2) if len(curves) > 1 else plot
