"""A filled table: its numbers if it is small, and a heat map if it is large."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.patheffects import withStroke

from alignlab.pictures.plots.parts import count_along, letter_edges, new_axes, plain, write_cells
from alignlab.pictures.plots.showing import FigurePicture
from alignlab.pictures.plots.style import styled
from alignlab.pictures.svg import BLUE, ORANGE, number

Cell = tuple[int, int]
GREYS = LinearSegmentedColormap.from_list("scores", ["#f6f6f6", "#70767f"], 16)
PALE_GREYS = LinearSegmentedColormap.from_list("scores", ["white", "#d4d7db"], 24)


def heat_map_size(rows: int, columns: int) -> tuple[float, float]:
    longest = max(rows, columns)
    return 380 * max(columns / longest, 0.4), 380 * max(rows / longest, 0.4)


def plot_numbers(ax: Axes, values: np.ndarray, x: str, y: str, path: Sequence[Cell]) -> None:
    ax.imshow(values.astype(float), PALE_GREYS, aspect="auto", interpolation="nearest")
    rows, columns = np.transpose(path)
    ax.plot(columns, rows, "o-", color=BLUE, alpha=0.35, linewidth=9, ms=9 * (len(path) == 1))
    texts = {cell: number(value) for cell, value in np.ndenumerate(values)}
    written = write_cells(ax, texts, color="black")
    for cell in path:
        written[cell].set_fontweight("bold")
    letter_edges(ax, " " + x, " " + y)
    ax.set(xlabel="y", ylabel="x")
    ax.xaxis.set_label_position("top")


def plot_heat_map(ax: Axes, values: Any, path: Sequence[Cell], label: str = "") -> None:
    """Darker grey for higher values. None and infinity are left blank."""
    image = ax.imshow(np.asarray(values, float), GREYS, aspect="auto", interpolation="nearest")
    scale = ax.figure.colorbar(image, ax.inset_axes((1.04, 0.5, 0.04, 0.5)), label=label)
    scale.outline.set_visible(False)
    if path:
        rows, columns = np.transpose(path)
        halo = [withStroke(linewidth=4, foreground="white")]
        ax.plot(
            columns, rows, color=BLUE, linewidth=2, path_effects=halo, scalex=False, scaley=False
        )
    ax.set(xlabel="position in y", ylabel="position in x")
    ax.xaxis.tick_top()
    ax.xaxis.set_label_position("top")
    ax.spines[:].set_visible(True)
    ax.grid(False)
    count_along(ax.xaxis)
    count_along(ax.yaxis)


@styled()
def heat_map_picture(
    values: Any, path: Sequence[Cell], marked: Iterable[Cell], title: str, summary: str, alt: str
) -> FigurePicture:
    ax = new_axes(*heat_map_size(len(values), len(values[0])))
    plot_heat_map(ax, values, path)
    for i, j in marked:
        ax.plot(j, i, "s", mfc="none", mec=ORANGE, mew=1.5, ms=6, clip_on=False)
    ax.set_title(plain(title))
    return FigurePicture(ax, summary, alt)
