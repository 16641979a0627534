"""Axes with lines, dots and bars: plots that are quick enough to follow a slider."""

import math
from collections.abc import Iterable, Sequence

from alignlab.pictures.svg import BLUE, GREY, INK, PAPER, Canvas, Point, number, text_width

Range = tuple[float, float]
SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def ticks(low: float, high: float, log: bool = False, most: int = 7) -> list[float]:
    """Round numbers from `low` to `high`."""
    if log:
        powers = range(math.ceil(math.log10(low) - 1e-9), math.floor(math.log10(high) + 1e-9) + 1)
        return [10.0**power for power in powers[:: len(powers) // (most + 1) + 1]] or [low, high]
    unit = 10 ** math.floor(math.log10((high - low) / most))
    step = next(k * unit for k in (1, 2, 5, 10, 20) if (high - low) / (k * unit) <= most)
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    return [k * step for k in range(first, last + 1)]


def tick_label(value: float, log: bool = False) -> str:
    if log and not 1e-3 <= value <= 1e4:
        return "10" + str(round(math.log10(value))).translate(SUPERSCRIPTS)
    return (f"{value:,.0f}" if abs(value) >= 1e4 else f"{value:g}").replace("-", "−")


class Plot(Canvas):
    """A canvas with axes. `at(x, y)` turns data into pixels, for anything drawn by hand.

    Data outside the ranges is drawn on the border. A range may run backwards.
    """

    def __init__(
        self,
        x_range: Range,
        y_range: Range,
        x_label: str = "",
        y_label: str = "",
        *,
        title: str = "",
        width: float = 520,
        height: float = 280,
        log_x: bool = False,
        log_y: bool = False,
        x_ticks: dict[float, str] | None = None,
        y_ticks: dict[float, str] | None = None,
    ) -> None:
        super().__init__(width, height)
        self._x, self._y = _Axis(x_range, log_x, x_ticks), _Axis(y_range, log_y, y_ticks)
        widest = max((text_width(label, 11) for label in self._y.ticks.values()), default=0)
        self.left, self.right = max(widest + 30, 52), width - 22
        self.top, self.bottom = 30 if title else 10, height - 42
        self._legend_y = self.top + 12.0
        for value, label in self._y.ticks.items():
            y = self.at(x_range[0], value)[1]
            self.line(self.left, y, self.right, y, colour=GREY, opacity=0.2)
            self.text(self.left - 6, y, label, size=11, anchor="end")
        for value, label in self._x.ticks.items():
            x = self.at(value, y_range[0])[0]
            self.line(x, self.bottom, x, self.bottom + 4, colour=GREY)
            self.text(x, self.bottom + 13, label, size=11)
        frame = [(self.left, self.top), (self.left, self.bottom), (self.right, self.bottom)]
        self.polyline(frame, colour=GREY, width=1)
        self.text((self.left + self.right) / 2, height - 10, x_label, size=12)
        self.text(9, (self.top + self.bottom) / 2, y_label, size=12, rotate=-90)
        self.text(self.left, 12, title, anchor="start", bold=True)

    def at(self, x: float, y: float) -> Point:
        return (
            self.left + self._x.fraction(x) * (self.right - self.left),
            self.bottom - self._y.fraction(y) * (self.bottom - self.top),
        )

    def curve(
        self,
        points: Iterable[Point],
        colour: str = BLUE,
        label: str = "",
        *,
        dashed: bool = False,
        width: float = 2,
    ) -> None:
        """A line. A `label` adds it to a legend on the right, which widens the canvas."""
        pixels = [self.at(*point) for point in points]
        self.polyline(pixels, colour=colour, width=width, dashed=dashed)
        if label:
            x, y = self._legend_entry(label)
            self.line(x - 10, y, x + 10, y, colour=colour, width=width, dashed=dashed)

    def dots(
        self, points: Iterable[Point], colour: str = BLUE, label: str = "", *, radius: float = 3
    ) -> None:
        for point in points:
            self.circle(*self.at(*point), radius, fill=colour)
        if label:
            self.circle(*self._legend_entry(label), max(radius, 3), fill=colour)

    def bars(
        self, points: Iterable[Point], colour: str = BLUE, label: str = "", *, width: float = 0.8
    ) -> None:
        """Bars from zero, centred on each x and `width` wide in the units of x."""
        for x, y in points:
            (x1, y1), (x2, y2) = self.at(x - width / 2, y), self.at(x + width / 2, 0)
            box = min(x1, x2), min(y1, y2), abs(x2 - x1), abs(y2 - y1)
            self.rect(*box, fill=colour, opacity=0.75)
        if label:
            x, y = self._legend_entry(label)
            self.rect(x - 6, y - 6, 12, 12, fill=colour, opacity=0.75)

    def make_draggable(self) -> None:
        """Let an explorer hear where, in the units of the axes, the pointer is pressed."""
        box = self.left, self.top, self.right - self.left, self.bottom - self.top
        x, y = self._x, self._y
        self.area(box, "plot", drag=True, x=(x.start, x.end), y=(y.end, y.start))

    def handle(self, x: float, colour: str = INK) -> None:
        """An upright line with a grip, which follows a drag across the plot."""
        across = self.at(x, self._y.start)[0]
        self.line(across, self.top, across, self.bottom, colour=colour, opacity=0.7, width=1.5)
        self.rect(across - 11, self.top - 8, 22, 16, fill=PAPER, stroke=colour, radius=8)
        self.text(across, self.top, "↔", colour=colour)
        self.make_draggable()

    def _legend_entry(self, label: str) -> Point:
        x, y = self.right + 22, self._legend_y
        self.text(x + 16, y, label, size=12, anchor="start")
        self.width = max(self.width, x + 20 + text_width(label, 12))
        self._legend_y += 20
        return x, y


class _Axis:
    def __init__(self, span: Range, log: bool, labels: dict[float, str] | None) -> None:
        self.start, self.end = span if span[0] != span[1] else (span[0], span[0] + 1)
        self.log = log
        values = ticks(min(self.start, self.end), max(self.start, self.end), log)
        self.ticks = {v: tick_label(v, log) for v in values} if labels is None else labels

    def fraction(self, value: float) -> float:
        value = sorted((self.start, value, self.end))[1]
        if self.log:
            return math.log(value / self.start) / math.log(self.end / self.start)
        return (value - self.start) / (self.end - self.start)


def bar_chart(
    bars: Sequence[tuple[str, float, str]], *, width: float = 520, most: float | None = None
) -> Canvas:
    """Horizontal (label, value, colour) bars, each with its value. Values are at least 0."""
    canvas = Canvas(width, 26 * len(bars))
    left = max((text_width(label) for label, _, _ in bars), default=0) + 12
    most = most or max((value for _, value, _ in bars), default=0) or 1
    for row, (label, value, colour) in enumerate(bars):
        y, length = 26 * row + 13, (width - left - 90) * min(max(value, 0) / most, 1)
        canvas.text(left - 8, y, label, anchor="end")
        canvas.rect(left, y - 9, length, 18, fill=colour, opacity=0.8, radius=2)
        shown = f"{value:,}" if isinstance(value, int) else number(value)
        canvas.text(left + length + 6, y, shown, size=12, anchor="start")
    return canvas
