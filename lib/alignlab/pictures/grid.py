"""Any table of numbers with two sequences along its edges."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any

from alignlab.pictures.heat_map import HeatMap, heat_map
from alignlab.pictures.svg import BLUE, GREY, INK, ORANGE, Canvas, Point, number, text_width

Cell = tuple[int, int]
Arrow = tuple[Cell, Cell]  # from a cell, back to the cell that its value came from

MAX_LETTERS = 26  # longer sequences turn into a heat map
LEFT, TOP = 44, 40
SPACE, ARROW_SPACE = 7, 21  # pixels between the longest numbers, without and with arrows there
TALLEST = 370  # pixels of cells, which leaves room for controls in a laptop's window


def is_large(x: str, y: str) -> bool:
    return max(len(x), len(y)) > MAX_LETTERS


def cell_text(value: Any) -> str:
    return "" if value is None else value if isinstance(value, str) else number(value)


class Grid(Canvas):
    """An empty ruled table, with x down the side and y across the top, to draw on by cell.

    `rows` and `columns` choose a window. `letters` is the length of the longest number, and
    `space` the least room between two numbers.
    """

    def __init__(
        self,
        x: str,
        y: str,
        *,
        title: str = "",
        rows: range | None = None,
        columns: range | None = None,
        letters: int = 3,
        cell: float | None = None,
        space: float = SPACE,
    ) -> None:
        self.rows, self.columns = rows or range(len(x) + 1), columns or range(len(y) + 1)
        longest = max(len(self.rows), len(self.columns))
        self.cell_height = cell or min(max(TALLEST // longest, 29), 44)
        self.size = 14 if self.cell_height >= 40 else 13 if self.cell_height >= 34 else 12
        self.cell_width = max(self.cell_height, round(0.66 * self.size * letters + space))
        self.left = LEFT + 8 * max(len(str(self.rows[-1])) - 2, 0)
        self.top = TOP + 22 * bool(title)
        self.right = self.left + self.cell_width * len(self.columns)
        self.bottom = self.top + self.cell_height * len(self.rows)
        super().__init__(max(self.right + 2, 1.12 * text_width(title) + 4), self.bottom + 2)
        self.text(2, 10, title, anchor="start", bold=True)
        self._rule(x, y)

    def _rule(self, x: str, y: str) -> None:
        data = [
            f"M{self.left} {self.top + k * self.cell_height:g}H{self.right:g}"
            for k in range(len(self.rows) + 1)
        ] + [
            f"M{self.left + k * self.cell_width:g} {self.top}V{self.bottom:g}"
            for k in range(len(self.columns) + 1)
        ]
        self.path("".join(data), colour=GREY, opacity=0.3)
        for i in self.rows:
            height = self.centre((i, 0))[1]
            self.text(self.left - 25, height, i, size=12, colour=GREY, anchor="end")
            self.text(self.left - 12, height, x[i - 1] if i else "", size=15, bold=True, mono=True)
        for j in self.columns:
            across = self.centre((0, j))[0]
            self.text(across, self.top - 31, j, size=12, colour=GREY)
            self.text(across, self.top - 13, y[j - 1] if j else "", size=15, bold=True, mono=True)
        self.text(self.left - 25, self.top - 9, "x", size=12, colour=GREY, anchor="end")
        self.text(self.left - 9, self.top - 31, "y", size=12, colour=GREY)

    def cells(self) -> list[Cell]:
        return [(i, j) for i in self.rows for j in self.columns]

    def holds(self, cell: Cell) -> bool:
        return cell[0] in self.rows and cell[1] in self.columns

    def centre(self, cell: Cell) -> Point:
        return (
            self.left + (cell[1] - self.columns[0] + 0.5) * self.cell_width,
            self.top + (cell[0] - self.rows[0] + 0.5) * self.cell_height,
        )

    def box(self, cell: Cell, inset: float = 0, **style: Any) -> None:
        """A rectangle over the cell, in the style of `Canvas.rect`."""
        if self.holds(cell):
            x, y = self.centre(cell)
            width, height = self.cell_width - 2 * inset, self.cell_height - 2 * inset
            self.rect(x - width / 2, y - height / 2, width, height, **style)

    def tint(self, cell: Cell, colour: str) -> None:
        self.box(cell, 0.5, fill=colour, opacity=0.25)

    def mark(self, cell: Cell, colour: str = ORANGE, dashed: bool = False) -> None:
        width = 1.5 if dashed else 2.5
        self.box(cell, 1.5, stroke=colour, stroke_width=width, radius=4, dashed=dashed)

    def write(self, cell: Cell, value: Any, colour: str = INK, bold: bool = False) -> None:
        if self.holds(cell) and (text := cell_text(value)):
            self.text(*self.centre(cell), text, size=self.size, colour=colour, bold=bold)

    def write_all(self, texts: Mapping[Cell, str], bold: Collection[Cell | None]) -> None:
        """A whole table's numbers. The ordinary ones are written a row at a time, for speed."""
        rows: dict[float, list[tuple[float, str]]] = {}
        for cell, text in texts.items():
            if cell in bold or "∞" in text:
                self.write(cell, text, GREY if "∞" in text else INK, cell in bold)
            elif text:
                x, y = self.centre(cell)
                rows.setdefault(y, []).append((x, text))
        for y, pieces in rows.items():
            self.texts(y, pieces, self.size)

    def trail(self, path: Sequence[Cell], colour: str = BLUE, width: float = 0.62) -> None:
        """A highlighter's stroke along `path`, `width` cells wide."""
        if points := [self.centre(cell) for cell in path if self.holds(cell)]:
            thickness = round(width * self.cell_height)
            self.polyline([points[0], *points], colour=colour, width=thickness, opacity=0.28)

    def point(self, arrows: Iterable[Arrow], colour: str = GREY, width: float = 1) -> None:
        """Short arrows across the borders of cells, each towards its source."""
        centres: dict[tuple[int, int], list[Point]] = {}  # by the way that the arrows point
        for (i, j), (from_i, from_j) in arrows:
            if self.holds((i, j)):
                way = (from_j > j) - (from_j < j), (from_i > i) - (from_i < i)
                centres.setdefault(way, []).append(self.centre((i, j)))
        reach = self.cell_height * 0.135
        for (dx, dy), points in sorted(centres.items()):
            across = dx * (self.cell_width / 2 - reach)
            down = dy * (self.cell_height / 2 - reach)
            tails = [(x + across, y + down) for x, y in points]
            step, head = (2 * reach * dx, 2 * reach * dy), reach * 0.6 + width + 0.6
            self.arrows(tails, step, colour=colour, width=width, head=head)

    def make_touchable(self, **rule: Any) -> None:
        """Let the cells and letters answer to the pointer. widgets/browser/areas.js has `rule`."""
        width, height = self.right - self.left, self.bottom - self.top
        place: dict[str, Any] = {"first": (self.rows[0], self.columns[0])}
        rows, columns = len(self.rows), len(self.columns)
        self.area((self.left - 23, self.top, 22, height), "x", size=(rows, 1), **place)
        self.area((self.left, self.top - 24, width, 23), "y", size=(1, columns), **place)
        box = self.left, self.top, width, height
        self.area(box, "table", size=(rows, columns), **place, **rule)


def table_canvas(
    values: Any,
    x: str,
    y: str,
    *,
    path: Sequence[Cell] | None = None,
    paths: Mapping[str, Sequence[Cell]] | None = None,
    arrows: Iterable[Arrow] = (),
    tints: Mapping[Cell, str] | None = None,
    marks: Mapping[Cell, str] | None = None,
    hidden: Collection[Cell] = (),
    title: str = "",
    cell: float | None = None,
) -> Grid | HeatMap:
    """`values[i][j]` (a number, a string or None) in a `Grid`, or as a heat map if it is large.

    `path` is blue, and `paths` gives others by colour. `tints` fill cells and `marks` outline them.
    """
    trails = {BLUE: path or [], **(paths or {})}
    if is_large(x, y):
        return heat_map(values, x, y, paths=trails, marks=marks, title=title)
    hidden = set(hidden)
    texts = {(i, j): cell_text(v) for i, row in enumerate(values) for j, v in enumerate(row)}
    shown = {arrow for arrow in arrows if arrow[0] not in hidden}
    letters, space = max(map(len, texts.values()), default=1), ARROW_SPACE if shown else SPACE
    grid = Grid(x, y, title=title, letters=letters, cell=cell, space=space)
    for place, colour in (tints or {}).items():
        grid.tint(place, colour)
    for k, (colour, trail) in enumerate(trails.items()):
        grid.trail(trail, colour, 0.62 if k == 0 else 0.4)
    on_path = shown & {(b, a) for a, b in pairwise(path or [])}
    grid.point(sorted(shown - on_path))
    grid.point(sorted(on_path), INK, 1.8)
    grid.write_all({k: text for k, text in texts.items() if k not in hidden}, set(path or []))
    for place, colour in (marks or {}).items():
        grid.mark(place, colour)
    return grid
