"""One score among its controls, as a histogram."""

from collections import Counter
from collections.abc import Sequence

from alignlab.pictures.plots.parts import count_along, new_axes, plain
from alignlab.pictures.plots.showing import FigurePicture
from alignlab.pictures.plots.style import styled
from alignlab.pictures.svg import BLUE, GREY, number

BINS = 45


@styled()
def draw_among_controls(
    score: float, controls: Sequence[float], label: str = "the pair", title: str = ""
) -> FigurePicture:
    """A histogram of the scores of unrelated sequences, with `score` marked on it.

    >>> draw_among_controls(5, [1, 2, 5, 7])
    the pair scores 5; 2 of 4 controls score as much or more
    """
    if not len(controls):
        raise ValueError("There are no controls to compare with. Give at least one score.")
    step = (max(score, *controls) - min(score, *controls)) // BINS + 1
    counts = Counter(round(value / step) * step for value in controls)
    ax, tallest = new_axes(600, 190), max(counts.values())
    ax.bar(list(counts), list(counts.values()), 0.85 * step, color=GREY, alpha=0.75)
    ax.vlines(score, 0, 1.08 * tallest, BLUE, linewidth=2.4)
    ax.text(score, 1.12 * tallest, plain(label), color=BLUE, weight="bold", ha="center")
    ax.set(title=plain(title), xlabel="score", ylabel="number of controls", xmargin=0.12)
    ax.set_ylim(0, 1.25 * tallest)
    ax.grid(axis="y")
    count_along(ax.yaxis)
    ahead = sum(value >= score for value in controls)
    summary = f"{label} scores {number(score)}; "
    summary += f"{ahead} of {len(controls)} controls score as much or more"
    spread = f"from {number(min(controls))} to {number(max(controls))}"
    alt = f"A histogram of control scores, {spread}, and a line where {summary}."
    return FigurePicture(ax, summary, f"{title}. " * bool(title) + alt)


def against_chance(by_chance: Sequence[float], real: float) -> FigurePicture:
    """`draw_among_controls`, for controls that are shuffles."""
    picture = draw_among_controls(real, by_chance, "real")
    reached = sum(score >= real for score in by_chance)
    picture.summary = f"{reached} of {len(by_chance)} shuffles score {real} or more"
    return picture
