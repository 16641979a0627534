"""Why one seed beats another: how it overlaps itself."""

from alignlab.pictures.layout import beside, legend, stacked
from alignlab.pictures.picture import Picture
from alignlab.pictures.svg import BLUE, GREY, ORANGE, Canvas
from alignlab.searching.seeding.patterns import offsets, patterns_of

BOX = 14  # pixels
SHIFTS = 4


def _shifted(pattern: str) -> tuple[Canvas, list[int]]:
    ones, right = offsets(pattern), 52 + BOX * (len(pattern) + SHIFTS)
    canvas, needed = Canvas(right + 62, 26 + 20 * (SHIFTS + 1)), []
    canvas.text(52, 9, pattern, anchor="start", mono=True, bold=True)
    for shift in range(SHIFTS + 1):
        y = 26 + 20 * shift
        canvas.text(0, y + 6, f"shift {shift}" if shift else "a hit", size=12, anchor="start")
        for place, mark in enumerate(pattern, shift):
            fill = "none" if mark == "0" else BLUE if place in ones else ORANGE
            canvas.rect(52 + BOX * place, y, BOX - 2, BOX - 2, fill=fill, stroke=GREY)
        if shift:
            needed.append(sum(one + shift not in ones for one in ones))
            canvas.text(right + 6, y + 6, f"{needed[-1]} more", size=12, anchor="start")
    return canvas, needed


def draw_pattern_shifts(*patterns: str) -> Picture:
    """Given a hit, how many more matches each pattern needs to hit again a little further on."""
    chosen = patterns_of(patterns)
    panels, needs = zip(*map(_shifted, chosen))
    key = legend({"known to match": BLUE, "must match as well": ORANGE})
    summary = "; ".join(f"{pattern} needs {more} more" for pattern, more in zip(chosen, needs))
    alt = (
        f"Each pattern as a row of boxes, above copies of itself shifted by 1 to {SHIFTS} places. "
        f"Matches needed for a second hit at each shift: {summary}."
    )
    return Picture(stacked(beside(*panels), key), summary, alt)
