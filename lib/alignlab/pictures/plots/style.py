"""The look that all of the course's plots share."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib.style
from matplotlib.rcsetup import cycler

from alignlab.pictures.svg import GREY, SERIES

STYLE: dict[Any, Any] = {
    "figure.figsize": (6.4, 3.2),
    "figure.autolayout": True,
    "savefig.dpi": 200,
    "savefig.bbox": "tight",
    "font.family": "DejaVu Sans",  # comes with matplotlib
    "font.size": 9,
    "axes.prop_cycle": cycler(color=SERIES),
    "axes.edgecolor": GREY,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 10,
    "axes.titleweight": "bold",
    "axes.axisbelow": True,
    "grid.color": "#e4e4e4",
    "xtick.color": GREY,
    "ytick.color": GREY,
    "xtick.labelcolor": "black",
    "ytick.labelcolor": "black",
    "xtick.labelsize": 8.5,
    "ytick.labelsize": 8.5,
    "lines.markersize": 4.5,
    "legend.frameon": False,
}


@contextmanager
def styled() -> Iterator[None]:
    """The style, for a `with` block or as a decorator. The user's own settings return after it."""
    with matplotlib.style.context(["default", STYLE]):
        yield
