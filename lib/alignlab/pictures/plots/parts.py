"""What several plots need: axes, labels, legends and text in cells. Sizes are in pixels."""

from collections.abc import Mapping
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.text import Text
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import ScaledTranslation

from alignlab.pictures.svg import text_width

DPI = 100
MONO = "DejaVu Sans Mono"


def plain(text: object) -> str:
    """`text` as matplotlib must get it, or what lies between two dollar signs is a formula."""
    shown = "".join(c if c.isprintable() or c == "\n" else " " for c in str(text))
    return shown.replace("$", r"\$")


def shortened(name: str, most: int = 24) -> str:
    return name if len(name) <= most else name[: most - 1] + "…"


def new_figure(width: float, height: float) -> Figure:
    """A figure for its axes to fill. It grows to hold their labels when it is saved."""
    figure = Figure((width / DPI, height / DPI))
    figure.set_layout_engine("none")
    figure.subplots_adjust(0, 0, 1, 1)
    return figure


def new_axes(width: float, height: float) -> Axes:
    return new_figure(width, height).add_subplot()


def size_of(ax: Axes) -> tuple[float, float]:
    return ax.bbox.width * DPI / ax.figure.dpi, ax.bbox.height * DPI / ax.figure.dpi


def count_along(axis: Axis) -> None:
    """Ticks at whole numbers, written like 20,000."""
    axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], integer=True, min_n_ticks=1))
    axis.set_major_formatter(lambda value, _: f"{round(value):,}".replace("-", "−"))


def add_legend(ax: Axes, entries: Mapping[str, Artist | str]) -> None:
    """A legend of {label: artist or colour} under the axes, where it hides no data."""
    handles = [Patch(color=e) if isinstance(e, str) else e for e in entries.values()]
    width = sum(text_width(str(label), 11) + 34 for label in entries)
    drop = 0.5 if ax.get_xlabel() and ax.xaxis.get_label_position() == "bottom" else 0.05  # inches
    if not entries:
        return
    legend = ax.legend(
        handles,
        ["-"] * len(handles),  # matplotlib may drop a label that starts with "_"
        loc="upper left",
        bbox_to_anchor=(0, 0),
        bbox_transform=ax.transAxes + ScaledTranslation(0, -drop, ax.figure.dpi_scale_trans),
        ncols=max(int(len(entries) * size_of(ax)[0] / width), 1),
        borderaxespad=0,
        borderpad=0,
        handlelength=1.2,
        handletextpad=0.5,
        columnspacing=1.2,
        frameon=False,
    )
    for text, label in zip(legend.get_texts(), entries):
        text.set_text(plain(label))


class CellText(Text):
    """Text in a cell of one unit by one, which shrinks to fit whatever size the axes are given."""

    letters = 1  # in the longest text among the cells, so that all have one size
    largest = 10.0  # points

    def draw(self, renderer: Any) -> None:
        (left, top), (right, bottom) = self.get_transform().transform([(0, 0), (1, 1)])
        room = min(abs(right - left) / (0.72 * self.letters + 0.15), abs(bottom - top) / 1.15)
        self.get_fontproperties().set_size(min(room / renderer.points_to_pixels(1), self.largest))
        super().draw(renderer)


def write_cells(
    ax: Axes, texts: Mapping[tuple[int, int], str], largest: float = 10, **style: Any
) -> dict[tuple[int, int], CellText]:
    """Write each {(row, column): text}, and return the artists."""
    letters, written = max(map(len, texts.values()), default=1), {}
    for (i, j), text in texts.items():
        written[i, j] = cell = CellText(
            j, i, plain(text), ha="center", va="center_baseline", **style
        )
        cell.letters, cell.largest = letters, largest
        ax.add_artist(cell).set_in_layout(False)  # measuring hundreds of them is slow
    return written


def letter_edges(ax: Axes, down: str, across: str) -> None:
    """Rule off a grid of cells, with a letter beside each row and above each column."""
    width, height = size_of(ax)
    size = min(10, 0.7 * width / max(len(across), 1), 0.6 * height / max(len(down), 1))
    for axis, letters in (ax.yaxis, down), (ax.xaxis, across):
        labels = [*map(plain, letters)]
        axis.set_ticks(range(len(letters)), labels, family=MONO, weight="bold", size=size)
    ax.set(xlim=(-0.5, max(len(across), 1) - 0.5), ylim=(max(len(down), 1) - 0.5, -0.5))
    ax.tick_params(length=0, labeltop=True, labelbottom=False)
    ax.spines[:].set_visible(True)
    ax.grid(False)
