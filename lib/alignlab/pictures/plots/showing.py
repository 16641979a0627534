"""How a figure appears in a notebook: a small, sharp PNG, with words that describe it."""

import io
import sys
from typing import Any, cast

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from alignlab.pictures.picture import Bundle, bundle, small_png
from alignlab.pictures.plots.describe import check_number, describe
from alignlab.pictures.plots.style import STYLE, styled


def figure_png(figure: Figure, box: Any = "tight", shaded: bool = False) -> bytes:
    """In few colours to save space, unless the figure is `shaded` and so needs them all."""
    stream = io.BytesIO()
    figure.savefig(
        stream,
        format="png",
        dpi=2 * figure.dpi,
        bbox_inches=box,
        transparent=False,
        pil_kwargs={"compress_level": 6 if shaded else 0},  # small_png compresses the others
    )
    return stream.getvalue() if shaded else small_png(stream.getvalue())


class FigurePicture:
    """Like a `Picture`, for the figure that holds `ax`. pyplot does not know it, so it shows once.

    With no `alt`, the figure's own description is used.
    """

    def __init__(self, ax: Axes, summary: str, alt: str = "") -> None:
        self.figure = cast(Figure, ax.figure)
        self.summary, self.alt = summary, alt or f"{summary}. {describe(self.figure)}"

    def __repr__(self) -> str:
        return self.summary

    def _repr_mimebundle_(self, **_: Any) -> Bundle:
        with styled():
            box = self.figure.get_tightbbox().padded(0.1)  # "tight" would draw everything twice
            return bundle(figure_png(self.figure, box), self.summary, self.alt)


def show_described(figure: Figure) -> None:
    from IPython.display import display

    shaded = any(ax.images or ax.collections for ax in figure.axes)
    png, words = figure_png(figure, shaded=shaded), describe(figure)
    data, metadata = bundle(
        png, f"{words}\nCheck number of the data: {check_number(figure)}", words
    )
    display(data, metadata=metadata, raw=True)


class DescribedFigure(Figure):
    """A figure that describes itself, even if `use_style` was not called."""

    def _ipython_display_(self) -> None:
        show_described(self)


def use_style() -> None:
    """Give your own pyplot figures the course's style, and alternative text in a notebook.

    The text gives the title, the axis labels and figures from the data. Values along an axis
    whose label names a unit of time ("seconds", "ms") are left out, as they differ on every run.
    """
    matplotlib.rcParams.update(STYLE)
    ipython = sys.modules.get("IPython")
    if shell := ipython and ipython.get_ipython():
        # pyplot resets the formatters of single formats when it starts, but not this one.
        shell.display_formatter.ipython_display_formatter.for_type(Figure, show_described)
