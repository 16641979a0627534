"""A dot plot that is quick enough to follow a slider, with x down and y across."""

from collections.abc import Iterable

from alignlab.pictures.plot import Plot
from alignlab.pictures.svg import Point


def rectangle(m: int, n: int) -> Plot:
    """Axes on which `at(j, i)` is the corner before the letters `x[i]` and `y[j]`."""
    labels = "position j in y", "position i in x"
    return Plot((0, n), (m, 0), *labels, width=560, height=440)


def strokes(
    plot: Plot, lines: Iterable[tuple[Point, Point]], colour: str, width: float, opacity: float = 1
) -> None:
    """Many lines between (i, j) points, as one shape."""
    ends = ((*plot.at(j1, i1), *plot.at(j2, i2)) for (i1, j1), (i2, j2) in lines)
    data = "".join(f"M{a:.1f} {b:.1f}L{c:.1f} {d:.1f}" for a, b, c, d in ends)
    plot.path(data, colour=colour, width=width, opacity=opacity)
