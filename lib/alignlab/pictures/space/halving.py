"""Divide and conquer: the crossing of the middle row, and the boxes of each level."""

from alignlab.aligning.splits import splits
from alignlab.model.scoring import Scoring
from alignlab.pictures.layout import beside, legend, stacked
from alignlab.pictures.picture import Picture
from alignlab.pictures.svg import BLUE, GREY, ORANGE, Canvas

LEVELS, SIDE = 4, 180


def draw_crossing() -> Picture:
    """A path cut in two where it crosses the middle row."""
    left, top, width, half, cut = 50, 24, 400, 110, 230
    middle, right, bottom = top + half, left + width, top + 2 * half
    canvas = Canvas(right + 110, bottom + 24)
    canvas.rect(left, top, width, 2 * half, stroke=GREY)
    canvas.rect(left, top, cut - left, half, fill=BLUE, opacity=0.2)
    canvas.rect(cut, middle, right - cut, half, fill=ORANGE, opacity=0.2)
    canvas.line(left, middle, right, middle, dashed=True)
    before = [(left, top), (left + 30, top + 30), (cut - 80, top + 30), (cut, middle)]
    after = [(cut, middle), (cut + 25, middle + 25), (right - 85, middle + 25), (right, bottom)]
    canvas.polyline(before, colour=BLUE, width=3)
    canvas.polyline(after, colour=ORANGE, width=3)
    canvas.circle(cut, middle, 5)
    labels = {
        "(0, 0)": (left, top - 12),
        "(i, j)": (cut + 22, middle - 14),
        "(m, n)": (right, bottom + 12),
        "middle row": (right + 48, middle),
        "x[:i] with y[:j]": (left + 62, middle - 22),
        "x[i:] with y[j:]": (cut + 66, bottom - 22),
    }
    for label, place in labels.items():
        canvas.text(*place, label)
    summary = "Where a path crosses the middle row, it splits into two alignments"
    alt = (
        "A path from (0, 0) to (m, n) crosses the middle row at (i, j). The box above and to the "
        "left aligns x[:i] with y[:j]. The box below and to the right aligns x[i:] with y[j:]."
    )
    return Picture(canvas, summary, alt)


def draw_levels(x: object, y: object, scoring: Scoring | None = None) -> Picture:
    """The boxes that the first four levels of Hirschberg's recursion fill, and their crossings."""
    steps = splits(x, y, scoring)
    if not steps:
        raise ValueError("An empty sequence leaves nothing to split. Give two with letters.")
    down, across = SIDE / steps[0].x_span[1], SIDE / steps[0].y_span[1]
    panels, shares = [], []
    for depth in range(min(LEVELS, max(step.depth for step in steps) + 1)):
        level = [step for step in steps if step.depth == depth]
        panel = Canvas(SIDE + 8, SIDE + 30)
        panel.rect(4, 26, SIDE, SIDE, stroke=GREY)
        for step in level:
            (top, bottom), (left, right), middle = step.x_span, step.y_span, step.cell[0]
            for start, stop, colour in (top, middle, BLUE), (middle, bottom, ORANGE):
                size = (right - left) * across, (stop - start) * down
                panel.rect(4 + left * across, 26 + start * down, *size, fill=colour, opacity=0.35)
        for i, j in (step.cell for step in steps if step.depth <= depth):
            panel.circle(4 + j * across, 26 + i * down, 3)
        shares.append(f"{sum(step.cells for step in level) / steps[0].cells:.0%}")
        panel.text(4 + SIDE / 2, 10, f"level {depth}: {shares[-1]} of mn")
        panels.append(panel)
    key = legend({"filled forwards": BLUE, "filled in reverse": ORANGE})
    summary = f"The first levels fill {', '.join(shares)} of the table"
    alt = (
        "The table at each level of the recursion. Each box leaves two smaller boxes along the "
        f"path, which meet at its crossing. {summary}."
    )
    return Picture(stacked(beside(*panels, gap=16), key), summary, alt)
