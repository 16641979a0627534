"""The three-state machine behind affine gaps."""

import math

from alignlab.pictures.picture import Picture
from alignlab.pictures.svg import BLUE, GREEN, GREY, INK, ORANGE, Canvas, Point, arrow_head

COLOURS = {"M": BLUE, "X": ORANGE, "Y": GREEN}
MEANINGS = {"M": "a pair", "X": "x over a gap", "Y": "a gap over y"}
CENTRES = {"M": (152, 72), "X": (72, 206), "Y": (232, 206)}
OUTWARDS = {"M": -math.pi / 2, "X": math.pi, "Y": 0.0}  # where each state's loop sticks out
RADIUS = 20


def _around(state: str, angle: float, distance: float) -> Point:
    x, y = CENTRES[state]
    return x + distance * math.cos(angle), y + distance * math.sin(angle)


def _loop(canvas: Canvas, state: str, colour: str, width: float) -> Point:
    """Draw the arrow from a state to itself, and return the place for its label."""
    angle = OUTWARDS[state]
    start, end = (_around(state, angle + turn, RADIUS + 2) for turn in (-0.5, 0.5))
    first, second = (_around(state, angle + turn, RADIUS + 38) for turn in (-0.5, 0.5))
    numbers = " ".join(f"{value:.1f}" for value in (*first, *second, *end))
    head = arrow_head(*second, *end, 8)
    canvas.path(f"M{start[0]:.1f} {start[1]:.1f}C{numbers}{head}", colour=colour, width=width)
    return _around(state, angle, RADIUS + (36 if state == "M" else 42))


def _arc(canvas: Canvas, before: str, after: str, colour: str, width: float) -> Point:
    """Draw the arrow between two states, and return the place for its label."""
    (x1, y1), (x2, y2) = CENTRES[before], CENTRES[after]
    angle = math.atan2(y2 - y1, x2 - x1)
    start = _around(before, angle - 0.3, RADIUS + 2)
    end = _around(after, angle + math.pi + 0.3, RADIUS + 3)
    canvas.arrow(*start, *end, colour=colour, width=width, head=8, bend=6)
    return (x1 + x2) / 2 + 31 * math.sin(angle), (y1 + y2) / 2 - 21 * math.cos(angle)


def machine(
    gap_open: str = "o", gap_extend: str = "e", state: str = "", before: str = ""
) -> Canvas:
    """The machine with these labels. `state` is lit, and so is the arrow to it from `before`."""
    canvas = Canvas(304, 252)
    for source in CENTRES:
        for target in CENTRES:
            lit = (source, target) == (before, state)
            style = COLOURS[target] if lit or not state else GREY, 4 if lit else 1.5
            if source == target:
                place = _loop(canvas, source, *style)
            else:
                place = _arc(canvas, source, target, *style)
            label = "s" if target == "M" else gap_extend if source == target else gap_open
            canvas.text(*place, label, size=13, bold=lit)
    for name, (x, y) in CENTRES.items():
        lit, colour = name == state, COLOURS[name]
        opacity, width = (0.5, 4) if lit else (0.12, 1.5)
        canvas.circle(x, y, RADIUS, fill=colour, opacity=opacity, stroke=colour, stroke_width=width)
        canvas.text(x, y, name, size=19, bold=True, colour=INK)
        place = (x + 50, y - 8) if name == "M" else (x, y + 36)
        canvas.text(*place, MEANINGS[name], size=12, colour=GREY)
    return canvas


def draw_state_machine() -> Picture:
    """The states M, X and Y, with the score that each step between them earns."""
    summary = "Into M earns the pair score s; into X or Y, o; staying there, e"
    states = ", ".join(f"{name} ({meaning})" for name, meaning in MEANINGS.items())
    alt = f"Three states, {states}, each with an arrow to itself and to the others. {summary}."
    return Picture(machine(), summary, alt)
