"""`plot`: an alignment, a table or search hits on matplotlib Axes."""

from collections.abc import Callable, Sequence
from typing import Any

from matplotlib.axes import Axes

from alignlab.aligning.table import Table
from alignlab.model.alignment import Alignment
from alignlab.pictures.grid import is_large
from alignlab.pictures.plots.alignment import (
    MAX_COLUMNS,
    alignment_size,
    plot_letters,
    plot_make_up,
)
from alignlab.pictures.plots.describe import described_as
from alignlab.pictures.plots.hits import hits_size, plot_hits
from alignlab.pictures.plots.parts import DPI
from alignlab.pictures.plots.showing import DescribedFigure
from alignlab.pictures.plots.style import styled
from alignlab.pictures.plots.table import heat_map_size, plot_heat_map, plot_numbers
from alignlab.pictures.svg import number
from alignlab.pictures.words import alignment_words, table_words
from alignlab.searching.hits import Hit

Painter = Callable[[Axes, Any], str]  # draws a thing, and returns what it drew in words


def plot(thing: Alignment | Table | Hit | Sequence[Hit], ax: Axes | None = None) -> Axes:
    """Draw an alignment, a table or search hits on `ax`, and return the Axes.

    With no `ax`, it starts a pyplot figure, so `plt.title` and `plt.savefig` work afterwards.
    """
    thing = [thing] if isinstance(thing, Hit) else thing
    paint, (width, height) = _painter(thing)
    if ax is not None:
        if not isinstance(ax, Axes):
            raise ValueError(
                f"ax must be one matplotlib Axes, and this is a {type(ax).__name__}. "
                "After `figure, axes = plt.subplots(1, 2)`, pass ax=axes[0]."
            )
        described_as(ax, paint, thing)
        return ax

    import matplotlib.pyplot as plt

    # pyplot's first figure changes some settings for good, so it is made outside `styled`.
    size = (width + 150) / DPI, (height + 100) / DPI
    figure = plt.figure(figsize=size, FigureClass=DescribedFigure, facecolor="white")
    with styled():
        figure.subplots_adjust(0, 0, width / (width + 150), height / (height + 100))
        ax = figure.add_subplot()
        described_as(ax, paint, thing)
        figure.set_layout_engine("tight")
    return ax


def _painter(thing: object) -> tuple[Painter, tuple[float, float]]:
    """How to draw `thing`, and the pixels that its axes need."""
    if isinstance(thing, Alignment):
        return _alignment, alignment_size(len(thing.rows[0]))
    if isinstance(thing, Table):
        rows, columns = thing.scores.shape
        if is_large(thing.x, thing.y):
            return _table, heat_map_size(rows, columns)
        side = 36 if max(rows, columns) < 14 else 26
        across = max(side, 7 * max(len(number(score)) for score in thing.scores.flat) + 6)
        return _table, (max(across * columns - 70, 80), side * rows + 10)
    if isinstance(thing, list | tuple) and all(isinstance(hit, Hit) for hit in thing):
        return plot_hits, hits_size(len(thing))
    raise ValueError(
        "al.plot takes an Alignment (from al.align), a Table (from al.table) or hits (from "
        f"al.search), and this {type(thing).__name__} is none of them. For a table of your own, "
        "use al.pictures.draw_table(values, x, y)."
    )


def _alignment(ax: Axes, alignment: Alignment) -> str:
    columns = len(alignment.rows[0])
    (plot_letters if columns <= MAX_COLUMNS else plot_make_up)(ax, alignment)
    title = f"{alignment.identity:.0%} identical" if columns else "the empty alignment"
    ax.set_title(f"Score {number(alignment.score)}, {title}")
    return alignment_words(alignment)


def _table(ax: Axes, table: Table) -> str:
    path = table.traceback().path
    if is_large(table.x, table.y):
        plot_heat_map(ax, table.scores, path, "score")
    else:
        plot_numbers(ax, table.scores, table.x, table.y, path)
    ax.set_title(f"Best score {number(table.score)}")
    return table_words(table.scores, table.x, table.y, path)
