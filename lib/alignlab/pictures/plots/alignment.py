"""An alignment: its letters if it is short, and its make-up along its length if it is long."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.patches import Patch

from alignlab.model.alignment import Alignment, match_line
from alignlab.model.printing import WIDTH
from alignlab.pictures.alignment import MEANINGS, TINTS, blocks
from alignlab.pictures.plots.parts import (
    MONO,
    add_legend,
    count_along,
    plain,
    size_of,
    write_cells,
)
from alignlab.pictures.plots.tracks import add_bars

MAX_COLUMNS = 480  # a longer alignment is drawn without its letters
ACROSS, DOWN = 11, 17  # the pixels of a letter
PIECES = 120


def alignment_size(columns: int) -> tuple[float, float]:
    if columns > MAX_COLUMNS:
        return 620, 200
    return ACROSS * min(max(columns, 26), WIDTH), DOWN * (4 * math.ceil(columns / WIDTH or 1) - 1)


def plot_letters(ax: Axes, alignment: Alignment) -> None:
    """Blocks of three lines, as in print. Column k of the first block is at x = k."""
    (across, down), columns = size_of(ax), max(len(alignment.rows[0]), 1)

    def scale(width: int) -> float:
        lines = 4 * math.ceil(columns / width) - 1
        return round(min(across / ACROSS / min(width, columns), down / DOWN / lines, 1), 2)

    width = max(range(WIDTH, 0, -10), key=scale)  # whichever gives the largest letters
    parts, margins = blocks(alignment, width), {}
    letters: dict[tuple[int, int], str] = {}
    size = 9 * max(scale(width), 0.5)
    for k, block in enumerate(parts):
        for row, (margin, line, end) in enumerate(zip(*block), 4 * k):
            letters |= {(row, j): letter for j, letter in enumerate(line) if letter != " "}
            margins[row] = plain(margin.rstrip())
            ax.text(len(line) - 0.5, row, end, family=MONO, size=size, va="center_baseline")
        for mark, tint in TINTS.items():
            spans = [(j - 0.5, j + 0.5) for j, m in enumerate(block.columns[1]) if m == mark]
            for row in 4 * k, 4 * k + 2:
                add_bars(ax, row, spans, 1, facecolor=(tint, 0.27))
    write_cells(ax, letters, family=MONO)
    ax.set_yticks(list(margins), margins.values(), family=MONO, size=size)
    ax.set_xlim(-0.5, max(min(width, columns), across / ACROSS / 1.5) - 0.5)
    ax.set_ylim(max(4 * len(parts) - 1, down / DOWN / 1.5) - 0.5, -0.5)
    ax.set(xticks=[], frame_on=False)
    ax.tick_params(length=0)
    ax.grid(False)
    marks = [mark for mark in MEANINGS if mark in match_line(alignment)]
    key = {f"{m} {MEANINGS[m]}".strip(): Patch(fc=(TINTS.get(m, "none"), 0.27)) for m in marks}
    add_legend(ax, key)
    if legend := ax.get_legend():  # the letters may end well above the bottom of the axes
        legend.set_bbox_to_anchor((-0.5, 4 * len(parts) - 1.2), ax.transData)


def plot_make_up(ax: Axes, alignment: Alignment) -> None:
    """The share of each kind of column in each piece of the alignment, stacked."""
    marks = np.array(list(match_line(alignment)))
    edges = np.linspace(0, len(marks), min(PIECES, len(marks) // 10) + 1).astype(int)
    below, key = np.zeros(len(edges) - 1), {}
    for mark, meaning in MEANINGS.items():
        if mark in marks:
            above = below + 100 * np.add.reduceat(marks == mark, edges[:-1]) / np.diff(edges)
            colour = to_rgba(TINTS.get(mark, "lightgrey"), 0.75)
            key[meaning] = ax.stairs(above, edges, baseline=below, fill=True, color=colour, lw=0)
            below = above
    ax.set(xlim=(0, len(marks)), ylim=(0, 100), xlabel="column", ylabel="% of the columns nearby")
    count_along(ax.xaxis)
    add_legend(ax, key)
