"""A table that is too large to read, as shades of grey under its paths."""

import base64
import io
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from alignlab.pictures.plot import tick_label, ticks
from alignlab.pictures.svg import GREY, PAPER, Canvas, Point, number, text_width

Cell = tuple[int, int]
PIXELS = 160  # a side; a larger table is sampled
SHADES = 16


class HeatMap(Canvas):
    """The frame of a table of m x n letters, to draw on by cell."""

    def __init__(self, m: int, n: int, title: str = "", side: float = 380) -> None:
        self.m, self.n = m, n
        longest = max(m, n) + 1
        self.across = max(side * (n + 1) / longest, side / 3)
        self.down = max(side * (m + 1) / longest, side / 3)
        self.left, self.top = 28 + text_width(tick_label(m), 11), 36 + 22 * bool(title)
        width = max(self.left + self.across + 24, 1.12 * text_width(title) + 4)
        super().__init__(width, self.top + self.down + 4)
        self.text(2, 10, title, anchor="start", bold=True)
        self.text(self.left + self.across / 2, self.top - 28, "position in y", size=11)
        self.text(8, self.top + self.down / 2, "position in x", size=11, rotate=-90)
        for j in _positions(n, self.across):
            self.text(self.centre((0, j))[0], self.top - 10, tick_label(j), size=11, colour=GREY)
        for i in _positions(m, self.down):
            height = self.centre((i, 0))[1]
            self.text(self.left - 5, height, tick_label(i), size=11, colour=GREY, anchor="end")
        self.rect(self.left, self.top, self.across, self.down, stroke=GREY)

    def centre(self, cell: Cell) -> Point:
        return (
            self.left + (cell[1] + 0.5) * self.across / (self.n + 1),
            self.top + (cell[0] + 0.5) * self.down / (self.m + 1),
        )

    def shade(self, values: Any) -> None:
        """Stronger grey for higher values, with a scale. None and infinity are left blank."""
        whole = np.asarray(values, float)
        if not (finite := whole[np.isfinite(whole)]).size:
            return
        low, high = finite.min(), finite.max()
        rows, columns = (np.linspace(0, k - 1, min(k, PIXELS)).round() for k in whole.shape)
        sample = whole[np.ix_(rows.astype(int), columns.astype(int))]
        levels = 1 + (sample - low) / (high - low or 1) * (SHADES - 1)
        self._image(np.where(np.isfinite(sample), levels, 0), self.left, self.across, self.down)
        x, height = self.left + self.across + 10, min(self.down, 120)
        self._image(np.arange(SHADES, 0, -1).reshape(-1, 1), x, 10, height)
        for value, y in (high, 5), (low, height - 5):
            self.text(x + 14, self.top + y, number(value), size=11, anchor="start")
            self.width = max(self.width, x + 18 + text_width(number(value), 11))

    def _image(self, levels: np.ndarray, x: float, width: float, height: float) -> None:
        from PIL import Image

        # One grey at several opacities suits a light theme and a dark one.
        image, stream = Image.fromarray(levels.round().astype(np.uint8)), io.BytesIO()
        image.putpalette([125, 130, 140] * (SHADES + 1))
        opacities = bytes([0, *(24 + 13 * level for level in range(SHADES))])
        image.save(stream, "PNG", transparency=opacities)
        self.parts.append(
            f'<image x="{x:g}" y="{self.top}" width="{width:g}" height="{height:g}" '
            'preserveAspectRatio="none" image-rendering="optimizeSpeed" '
            f'href="data:image/png;base64,{base64.b64encode(stream.getvalue()).decode()}"/>'
        )

    def trail(self, path: Sequence[Cell], colour: str, dashed: bool = False) -> None:
        cells = [*path[:: len(path) // 1500 + 1], *path[-1:]]
        if points := [self.centre(cell) for cell in cells]:
            if not dashed:
                self.polyline(points, colour=PAPER, width=5.5)
            self.polyline(points, colour=colour, width=2 if dashed else 3, dashed=dashed)

    def outline(self, first: Cell, last: Cell, colour: str) -> None:
        (x1, y1), (x2, y2) = self.centre(first), self.centre(last)
        self.rect(x1 - 3, y1 - 3, x2 - x1 + 6, y2 - y1 + 6, stroke=colour, stroke_width=2)

    def make_touchable(self, **rule: Any) -> None:
        box = self.left, self.top, self.across, self.down
        self.area(box, "table", first=(0, 0), size=(self.m + 1, self.n + 1), **rule)


def _positions(length: int, pixels: float) -> list[int]:
    return sorted({round(tick) for tick in ticks(0, max(length, 1), most=int(pixels // 55) or 1)})


def heat_map(
    values: Any,
    x: str,
    y: str,
    *,
    paths: Mapping[str, Sequence[Cell]] | None = None,
    marks: Mapping[Cell, str] | None = None,
    title: str = "",
    side: float = 380,
) -> HeatMap:
    """`values` may be None, for the paths alone. Paths after the first are dashed."""
    canvas = HeatMap(len(x), len(y), title, side)
    if values is not None:
        canvas.shade(values)
    for k, (colour, path) in enumerate((paths or {}).items()):
        canvas.trail(path, colour, dashed=k > 0)
    for cell, colour in (marks or {}).items():
        canvas.outline(cell, cell, colour)
    return canvas
