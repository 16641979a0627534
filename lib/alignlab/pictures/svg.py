"""A small SVG canvas, and the course's palette. All text is escaped here, once."""

import json
import math
import re
from collections.abc import Iterable
from functools import lru_cache
from html import escape as _escape

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, width, height

# Mid-tones, after Okabe and Ito's colour-blind-safe set, that read on white and on black.
INK = "currentColor"  # the theme's text colour
PAPER = "#fffffe"  # the theme's background: the explorers' screen.css swaps it by this value
GREY = "#737373"
BLUE = "#2385c9"
ORANGE = "#d9730d"
GREEN = "#009e73"
PURPLE = "#bd63a0"
RED = "#dc4a38"
YELLOW = "#e6b400"  # for fills; too pale for text
SERIES = (BLUE, ORANGE, GREEN, PURPLE, GREY, RED)

SANS = "DejaVu Sans,Verdana,sans-serif"
MONO = "DejaVu Sans Mono,Menlo,Consolas,monospace"
MONO_WIDTH = 0.602  # of a letter, in font sizes

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escape(text: object) -> str:
    """`text`, safe in HTML and SVG."""
    return _escape(_NOT_XML.sub("\ufffd", str(text)))


def number(value: float) -> str:
    """A score as people write it: 3, −0.5, −∞."""
    if abs(value) == math.inf:
        return "∞" if value > 0 else "−∞"
    text = str(int(value)) if value % 1 == 0 else f"{float(value):.3f}".rstrip("0").rstrip(".")
    return "0" if text == "-0" else text.replace("-", "−")


def text_width(text: str, size: float = 13) -> float:
    """A slightly generous guess at the width of `text`, in pixels."""
    return size * sum(
        0.36 if c in " .,:;()iljtfr'|" else 0.7 if c.isupper() else 0.64 for c in text
    )


@lru_cache(maxsize=4096)  # a table repeats the same few coordinates
def _n(value: float) -> str:
    return f"{round(value, 1):g}"


def _stroke(colour: str, width: float, dashed: bool, opacity: float = 1) -> str:
    dashes = f' stroke-dasharray="{_n(2 * width + 2)} {_n(2 * width + 1)}"' if dashed else ""
    faint = f' stroke-opacity="{opacity:g}"' if opacity != 1 else ""
    return f'stroke="{colour}" stroke-width="{width:g}"{dashes}{faint}'


def _paint(fill: str, opacity: float, stroke: str | None, width: float, dashed: bool) -> str:
    faint = f' fill-opacity="{opacity:.2g}"' if opacity != 1 else ""
    return f'fill="{fill}"{faint}' + (f" {_stroke(stroke, width, dashed)}" if stroke else "")


def area_attribute(kind: str, **facts: object) -> str:
    """Tells an explorer what lies under the pointer: see widgets/browser/areas.js."""
    return f'data-area="{escape(json.dumps({"kind": kind, **facts}, separators=(",", ":")))}"'


def _key(key: str | None) -> str:
    return "" if key is None else f' data-key="{escape(key)}"'


class Canvas:
    """A drawing in pixels, from the top left. Later shapes cover earlier ones.

    A shape with a `key` can be clicked in an explorer.
    """

    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self.parts: list[str] = []

    def text(
        self,
        x: float,
        y: float,
        text: object,
        *,
        size: float = 13,
        colour: str = INK,
        anchor: str = "middle",
        bold: bool = False,
        mono: bool = False,
        rotate: float = 0,
    ) -> None:
        """One line, centred on the height `y`. `anchor` is "start", "middle" or "end"."""
        style = "" if size == 13 else f' font-size="{size:g}"'
        style += "" if colour == INK else f' fill="{colour}"'
        style += "" if anchor == "middle" else f' text-anchor="{anchor}"'
        style += ' font-weight="bold"' * bold + f' font-family="{MONO}" xml:space="preserve"' * mono
        style += f' transform="rotate({rotate:g} {_n(x)} {_n(y)})"' if rotate else ""
        if text != "":
            self.parts.append(
                f'<text x="{_n(x)}" y="{_n(y + 0.36 * size)}"{style}>{escape(text)}</text>'
            )

    def texts(self, y: float, pieces: Iterable[tuple[float, str]], size: float) -> None:
        """Many (x, text) on one line as one shape, which a browser lays out far sooner."""
        spans = "".join(f'<tspan x="{_n(x)}">{escape(text)}</tspan>' for x, text in pieces)
        self.parts.append(f'<text y="{_n(y + 0.36 * size)}" font-size="{size:g}">{spans}</text>')

    def rect(
        self,
        x: float,
        y: float,
        width: float,
        height: float,
        *,
        fill: str = "none",
        opacity: float = 1,
        stroke: str | None = None,
        stroke_width: float = 1,
        dashed: bool = False,
        radius: float = 0,
        key: str | None = None,
    ) -> None:
        """`opacity` is the fill's. About 0.25 gives a tint that text is easy to read on."""
        corners = f' rx="{radius:g}"' if radius else ""
        self.parts.append(
            f'<rect x="{_n(x)}" y="{_n(y)}" width="{_n(width)}" height="{_n(height)}"{corners} '
            f"{_paint(fill, opacity, stroke, stroke_width, dashed)}{_key(key)}/>"
        )

    def circle(
        self,
        x: float,
        y: float,
        radius: float,
        *,
        fill: str = INK,
        opacity: float = 1,
        stroke: str | None = None,
        stroke_width: float = 1,
        key: str | None = None,
    ) -> None:
        self.parts.append(
            f'<circle cx="{_n(x)}" cy="{_n(y)}" r="{_n(radius)}" '
            f"{_paint(fill, opacity, stroke, stroke_width, False)}{_key(key)}/>"
        )

    def line(
        self,
        x1: float,
        y1: float,
        x2: float,
        y2: float,
        *,
        colour: str = INK,
        width: float = 1,
        dashed: bool = False,
        opacity: float = 1,
    ) -> None:
        points = [(x1, y1), (x2, y2)]
        self.polyline(points, colour=colour, width=width, dashed=dashed, opacity=opacity)

    def polyline(
        self,
        points: Iterable[Point],
        *,
        colour: str = INK,
        width: float = 1.5,
        dashed: bool = False,
        opacity: float = 1,
        fill: str = "none",
        fill_opacity: float = 1,
    ) -> None:
        paint = _paint(fill, fill_opacity, None, 0, False)
        self.parts.append(
            f'<polyline points="{" ".join(f"{_n(x)},{_n(y)}" for x, y in points)}" '
            f"{paint} {_stroke(colour, width, dashed, opacity)}/>"
        )

    def arrow(
        self,
        x1: float,
        y1: float,
        x2: float,
        y2: float,
        *,
        colour: str = INK,
        width: float = 1.5,
        dashed: bool = False,
        opacity: float = 1,
        head: float = 7,
        bend: float = 0,
    ) -> None:
        """An arrow with its tip at (x2, y2), bowed sideways by `bend` pixels."""
        length = math.hypot(x2 - x1, y2 - y1) or 1
        via_x = (x1 + x2) / 2 + 2 * bend * (y2 - y1) / length
        via_y = (y1 + y2) / 2 - 2 * bend * (x2 - x1) / length
        shaft = f"M{_n(x1)} {_n(y1)}Q{_n(via_x)} {_n(via_y)} {_n(x2)} {_n(y2)}"
        self.path(shaft, colour=colour, width=width, dashed=dashed, opacity=opacity)
        tip = arrow_head(via_x, via_y, x2, y2, head)
        self.path(tip, colour=colour, width=width, opacity=opacity)

    def arrows(
        self, tails: Iterable[Point], step: Point, *, colour: str, width: float, head: float
    ) -> None:
        """The same arrow from many points as one shape, which a browser draws far sooner."""
        shape = _arrow_shape(*step, head)
        self.path("".join(f"M{_n(x)} {_n(y)}{shape}" for x, y in tails), colour=colour, width=width)

    def path(
        self,
        data: str,
        *,
        colour: str = INK,
        width: float = 1,
        dashed: bool = False,
        opacity: float = 1,
    ) -> None:
        """A stroke along SVG path data."""
        if data:
            stroke = _stroke(colour, width, dashed, opacity)
            self.parts.append(f'<path d="{data}" fill="none" {stroke}/>')

    def area(self, box: Box, kind: str, drag: bool = False, **facts: object) -> None:
        """An invisible shape that answers to the pointer, and with `drag` can be dragged over."""
        x, y, width, height = map(_n, box)
        draggable = ' data-drag=""' * drag
        self.parts.append(
            f'<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="none" '
            f"{area_attribute(kind, **facts)}{draggable}/>"
        )

    def place(self, other: "Canvas", x: float, y: float) -> None:
        """Copy `other` here, with its top left at (x, y)."""
        self.parts += [f'<g transform="translate({_n(x)} {_n(y)})">', *other.parts, "</g>"]

    def svg(self, label: str = "") -> str:
        width, height = max(math.ceil(self.width), 1), max(math.ceil(self.height), 1)
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" role="img" aria-label="{escape(label)}" '
            f'font-family="{SANS}" font-size="13" text-anchor="middle" fill="{INK}" '
            f'stroke-linecap="round" stroke-linejoin="round">{"".join(self.parts)}</svg>'
        )


def _arrow_shape(dx: float, dy: float, head: float) -> str:
    """Path data for an arrow that starts wherever the pen is."""
    angle = math.atan2(dy, dx)
    (ax, ay), (bx, by) = (
        (head * math.cos(angle + turn), head * math.sin(angle + turn)) for turn in (0.5, -0.5)
    )
    return f"l{_n(dx)} {_n(dy)}m{_n(-ax)} {_n(-ay)}l{_n(ax)} {_n(ay)} {_n(-bx)} {_n(-by)}"


def arrow_head(x1: float, y1: float, x2: float, y2: float, size: float) -> str:
    angle = math.atan2(y2 - y1, x2 - x1)
    a, b = (
        f"{_n(x2 - size * math.cos(angle + turn))} {_n(y2 - size * math.sin(angle + turn))}"
        for turn in (0.5, -0.5)
    )
    return f"M{a}L{_n(x2)} {_n(y2)}L{b}"
