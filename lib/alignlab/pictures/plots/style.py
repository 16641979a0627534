"""The look that all of the course's plots share."""

from collections.abc import Mapping
from contextlib import AbstractContextManager
from typing import Any

import matplotlib.style
from matplotlib.artist import Artist
from matplotlib.axes import Axes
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


def styled() -> AbstractContextManager[None]:
    """The style, for a `with` block or as a decorator. The user's own settings return after it."""
    return matplotlib.style.context(["default", STYLE])


def plain(text: object) -> str:
    """`text` as matplotlib must get it, or what lies between two dollar signs is a formula."""
    return str(text).replace("$", r"\$")


def add_legend(ax: Axes, entries: Mapping[str, Artist], **place: Any) -> None:
    """A legend of {label: artist}. Unless a place is given, it is one line above the axes."""
    place = place or {"loc": "lower left", "bbox_to_anchor": (0, 1), "ncols": 4}
    # The labels are put in afterwards, as matplotlib may drop one that starts with "_".
    legend = ax.legend(list(entries.values()), ["-"] * len(entries), borderaxespad=0.1, **place)
    for text, label in zip(legend.get_texts(), entries):
        text.set_text(plain(label))
