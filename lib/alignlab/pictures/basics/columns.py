"""Figures about the columns of an alignment."""

from collections.abc import Sequence

from alignlab.aligning.rescore import rescore
from alignlab.model.letters import GAP
from alignlab.pictures.layout import beside, caption, stacked
from alignlab.pictures.picture import Picture
from alignlab.pictures.svg import BLUE, GREY, MONO_WIDTH, ORANGE, Canvas

STEP = 44


def draw_pairing(rows: Sequence[str]) -> Picture:
    """One alignment drawn twice: as lines between letters, and as gapped rows."""
    rescore(rows)  # refuses rows that are not an alignment
    x, y = (row.replace(GAP, "") for row in rows)
    lines, columns = Canvas(STEP * max(len(x), len(y)), 112), Canvas(STEP * len(rows[0]), 112)
    for height, letters in (14, x), (78, y):
        for k, letter in enumerate(letters):
            lines.text(STEP * (k + 0.5), height, letter, size=20, mono=True)
    i = j = 0
    for k, (a, b) in enumerate(zip(*rows)):
        colour = ORANGE if GAP in (a, b) else BLUE if a == b else GREY  # as in printed alignments
        if GAP not in (a, b):
            ends = STEP * (i + 0.5), 28, STEP * (j + 0.5), 64
            lines.line(*ends, colour=colour, width=2.5, dashed=a != b)
        i, j = i + (a != GAP), j + (b != GAP)
        columns.rect(STEP * k + 3, 8, STEP - 6, 76, fill=colour, opacity=0.22, radius=5)
        columns.text(STEP * (k + 0.5), 29, a, size=20, mono=True)
        columns.text(STEP * (k + 0.5), 63, b, size=20, mono=True)
        edit = "ins" if a == GAP else "del" if b == GAP else "sub" * (a != b)
        columns.text(STEP * (k + 0.5), 98, edit, size=12)
    left = stacked(caption("pairs that never cross", bold=True), lines)
    right = stacked(caption("gapped rows", bold=True), columns)
    summary = f"{rows[0]} over {rows[1]}, drawn in two ways"
    pairs = ", ".join(f"{a} with {b}" for a, b in zip(*rows) if GAP not in (a, b))
    alt = f"{summary}: as gapped rows, and as lines that never cross, pairing {pairs or 'none'}."
    return Picture(beside(left, right, gap=70), summary, alt)


def draw_last_column(x: str, y: str) -> Picture:
    """The three ways in which an alignment of `x` and `y` can end."""
    if not x or not y:
        raise ValueError("Both sequences need a last letter.")
    cases = [
        _case("both last letters", x[:-1], y[:-1], x[-1], y[-1]),
        _case("the last of x alone", x[:-1], y, x[-1], GAP),
        _case("the last of y alone", x, y[:-1], GAP, y[-1]),
    ]
    summary = f"The three possible last columns of {x} and {y}"
    alt = (
        f"{summary}: {x[-1]} over {y[-1]}, {x[-1]} over a gap, or a gap over {y[-1]}. "
        "Before each comes any alignment of the letters that are left."
    )
    return Picture(beside(*cases, gap=40), summary, alt)


def _case(title: str, x: str, y: str, a: str, b: str) -> Canvas:
    width = max(140, 20 * MONO_WIDTH * max(len(x), len(y)) + 20)
    canvas = Canvas(width + 50, 100)
    canvas.rect(1, 1, width, 96, stroke=GREY, dashed=True, radius=6)
    canvas.text(width / 2, 14, "any alignment of", size=12, colour=GREY)
    canvas.rect(width + 7, 24, 38, 73, fill=ORANGE, opacity=0.28, radius=6)
    for height, rest, last in (44, x, a), (76, y, b):
        canvas.text(width / 2, height, rest, size=20, mono=True)
        canvas.text(width + 26, height, last, size=20, mono=True, bold=True)
    return stacked(caption(title, bold=True), canvas)
