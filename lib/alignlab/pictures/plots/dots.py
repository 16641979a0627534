"""Dot plots: the table's rectangle with x down and y across, and marks on a few of its cells."""

from collections.abc import Sequence

from matplotlib.collections import LineCollection

from alignlab.model.letters import text_of
from alignlab.pictures.plots.parts import (
    add_legend,
    count_along,
    letter_edges,
    new_axes,
    new_figure,
)
from alignlab.pictures.plots.showing import FigurePicture
from alignlab.pictures.plots.style import styled
from alignlab.pictures.svg import BLUE, ORANGE, YELLOW
from alignlab.searching.extension.x_drop import Extension
from alignlab.searching.seeding.word_index import WordIndex

MAX_LETTERS = 40
CELL, BETWEEN = 17, 44  # pixels


@styled()
def draw_dot_plots(x: object, y: object, lengths: Sequence[int] = (1, 2, 4)) -> FigurePicture:
    """For each word length k, a dot wherever the same k letters start in short `x` and `y`."""
    x, y = text_of(x, "x"), text_of(y, "y")
    if max(len(x), len(y)) > MAX_LETTERS or not lengths:
        raise ValueError(
            f"draw_dot_plots takes one or more word lengths, and at most {MAX_LETTERS} letters a "
            "sequence. For longer ones, use al.widgets.seed_explorer(x, y)."
        )
    width, counts = max(CELL * len(y), 110), []
    figure = new_figure((width + BETWEEN) * len(lengths) - BETWEEN, CELL * max(len(x), 1))
    figure.subplots_adjust(wspace=BETWEEN / width)
    for ax, k in zip(figure.subplots(1, len(lengths), squeeze=False)[0], lengths):
        seeds = [(j, i) for i, j, _ in WordIndex(x, k).seeds(y)]
        tails = [[(j, i), (j + k - 1, i + k - 1)] for j, i in seeds]
        ax.add_collection(LineCollection(tails, color=BLUE, alpha=0.5))
        ax.scatter([j for j, _ in seeds], [i for _, i in seeds], 28, BLUE)
        ax.set_title(f"k = {k}: {len(seeds)} dots")
        letter_edges(ax, x, y)
        counts.append(f"{len(seeds)} dots for k = {k}")
    summary = ", ".join(counts)
    alt = f"Dot plots of {x} (down) and {y} (across), with a dot where both have the same k letters"
    return FigurePicture(ax, summary, f"{alt}: {summary}.")


@styled()
def draw_extension(extension: Extension, seed: tuple[int, int]) -> FigurePicture:
    """The cells that `al.seeds.extend_gapped` filled from the pair `seed`, and its best path."""
    ax, path = new_axes(400, 380), extension.alignment.path
    rows, starts, stops = zip(*extension.explored)
    filled = ax.fill_betweenx([i + 0.5 for i in rows], starts, stops, fc=(YELLOW, 0.45), ec=YELLOW)
    (line,) = ax.plot([j for _, j in path], [i for i, _ in path], color=BLUE, linewidth=1.2)
    (dot,) = ax.plot(seed[1], seed[0], "o", color=ORANGE, mec="black", ms=7, clip_on=False)
    ax.set(xlabel="position j in y", ylabel="position i in x", xmargin=0, ymargin=0)
    ax.invert_yaxis()
    count_along(ax.xaxis)
    count_along(ax.yaxis)
    add_legend(ax, {"seed": dot, "cells filled": filled, "best path": line})
    summary = f"Score {extension.alignment.score}, from {extension.cells:,} cells"
    widest = max(stop - start for start, stop in zip(starts, stops))
    alt = (
        f"From the seed at {seed}, the best path runs back to {path[0]} and on to {path[-1]}. "
        f"The filled cells are a strip around it, at most {widest} wide. {summary}."
    )
    return FigurePicture(ax, summary, alt)
