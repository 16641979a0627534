"""A substitution matrix as a heat map, with the amino acids grouped by their chemistry."""

import numpy as np
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.patches import Rectangle

from alignlab.model.matrices import load_matrix
from alignlab.pictures.plots.parts import letter_edges, new_axes, plain, write_cells
from alignlab.pictures.plots.showing import FigurePicture
from alignlab.pictures.plots.style import styled
from alignlab.pictures.svg import BLUE, ORANGE, number
from alignlab.pictures.variants.matrix import AMINO_ACIDS, GROUPS

CELL = 25  # pixels
SHADES = LinearSegmentedColormap.from_list("scores", [ORANGE, "white", BLUE], 41)


@styled()
def draw_matrix(matrix: object, title: str = "") -> FigurePicture:
    """Draw a substitution matrix: a name, a file, or a dictionary of letter pairs.

    >>> draw_matrix("BLOSUM62")
    BLOSUM62: scores from −4 to 11
    """
    scores = load_matrix(matrix)
    title = title or (scores.name if isinstance(matrix, str) else "A substitution matrix")
    groups = GROUPS if set(AMINO_ACIDS) <= set(scores.alphabet) else {"": scores.alphabet}
    letters = "".join(groups.values())
    values = np.array([[scores[a, b] for b in letters] for a in letters], float)
    ax = new_axes(CELL * len(letters), CELL * len(letters))
    depths = np.sign(values) * (abs(values) / (abs(values).max() or 1)) ** 0.7
    ax.imshow(depths, SHADES, vmin=-1.4, vmax=1.4, interpolation="nearest")
    texts = {cell: number(value) for cell, value in np.ndenumerate(values)}
    for cell, text in write_cells(ax, texts, largest=8).items():
        text.set_fontweight("bold" if values[cell] > 0 else "normal")
    letter_edges(ax, letters, letters)
    for name, members in groups.items():
        start, size = letters.index(members) - 0.5, len(members)
        ax.add_patch(Rectangle((start, start), size, size, fill=False, clip_on=False, zorder=3))
        ax.text(start + size / 2, -1.5, name, ha="center", size=8)
        ax.text(-1.5, start + size / 2, name, ha="right", va="center", size=8, rotation=90)
    ax.set_title(plain(title), y=1, pad=36 if len(groups) > 1 else 22)
    low, high = number(min(scores.values())), number(max(scores.values()))
    summary = f"{title}: scores from {low} to {high}"
    return FigurePicture(ax, summary, f"{summary}. {_in_words(values, letters)}")


def _in_words(values: np.ndarray, letters: str) -> str:
    same = ", ".join(f"{a} {number(score)}" for a, score in zip(letters, values.diagonal()))
    liked = ", ".join(
        f"{letters[i]}-{letters[j]} {number(values[i, j])}"
        for i, j in np.argwhere(np.triu(values, 1) > 0)
    )
    return (
        "A table of letter pairs, blue above zero and orange below. "
        f"Each letter with itself: {same}. Other pairs above zero: {liked or 'none'}."
    )
