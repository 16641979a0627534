"""What an activity wants drawn on the table, and the drawing of it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np

from alignlab.pictures.grid import ARROW_SPACE, SPACE, Arrow, Cell, Grid, cell_text
from alignlab.pictures.heat_map import HeatMap, heat_map
from alignlab.pictures.svg import BLUE, GREEN, GREY, INK, ORANGE, Canvas
from alignlab.pictures.table import winning_arrows
from alignlab.widgets.explorer.sheet import Sheet
from alignlab.widgets.view import View

ZOOM_ROWS, ZOOM_COLUMNS = 5, 6


@dataclass
class Scene:
    sheet: Sheet
    values: Any = None  # an array, with NaN for a blank cell; by default the sheet's own
    state: str | None = None  # whose arrows are drawn: "M", "X", "Y", or the best of them
    arrows: bool = True
    path: Sequence[Cell] = ()
    own_path: Sequence[Cell] = ()  # the learner's
    focus: Cell | None = None
    sources: bool = True  # whether to mark the cells that the focus is computed from
    tints: dict[Cell, str] = field(default_factory=dict)
    marks: dict[Cell, str] = field(default_factory=dict)
    labels: dict[Cell, str] = field(default_factory=dict)  # in place of values
    title: str = ""
    cell_size: float | None = None
    drag: bool = False  # whether a drag across the table means something

    def __post_init__(self) -> None:
        if self.values is None:
            self.values = self.sheet.values

    def picture(self) -> Grid | HeatMap:
        sheet = self.sheet
        if not sheet.large:
            return self._grid(range(sheet.m + 1), range(sheet.n + 1), self.title, self.cell_size)
        paths = {BLUE: self.path, ORANGE: self.own_path}
        canvas = heat_map(self.values, sheet.x, sheet.y, paths=paths, title=self.title, side=340)
        if self.focus:
            rows, columns = window(sheet, self.focus)
            canvas.outline((rows[0], columns[0]), (rows[-1], columns[-1]), ORANGE)
        canvas.make_touchable(**self._rule())
        return canvas

    def zoom(self) -> Canvas | None:
        """Beside a heat map: the numbers around the focus."""
        if not (self.sheet.large and self.focus):
            return None
        return self._grid(*window(self.sheet, self.focus), "", 32)

    def view(self, summary: str, html: str, **more: Any) -> View:
        return View(self.picture(), summary, html, inset=self.zoom(), **more)

    def _rule(self) -> dict[str, Any]:
        return self.sheet.rule | {
            "moves": self.state or "MXY",
            "focus": self.focus,
            "drag": self.drag,
        }

    def _grid(self, rows: range, columns: range, title: str, size: float | None) -> Grid:
        sheet, block = self.sheet, self.values[rows.start : rows.stop, columns.start : columns.stop]
        known = {
            (i, j): cell_text(value)
            for i, row in zip(rows, block.tolist())
            for j, value in zip(columns, row)
            if value == value  # not NaN
        }
        texts = known | self.labels
        # Sized for the finished table, so that it stays still as it fills.
        whole = sheet.values[rows.start : rows.stop, columns.start : columns.stop]
        longest = max(map(len, [*texts.values(), *map(cell_text, np.unique(whole).tolist())]))
        grid = Grid(
            sheet.x,
            sheet.y,
            title=title,
            rows=rows,
            columns=columns,
            letters=longest,
            cell=size,
            space=ARROW_SPACE if self.arrows else SPACE,
        )
        for cell, colour in self.tints.items():
            grid.tint(cell, colour)
        grid.trail(self.path)
        grid.trail(self.own_path, ORANGE, 0.45)
        for cell, colour in self.marks.items():
            grid.mark(cell, colour, dashed=True)
        if self.focus:
            self._mark_focus(grid, self.focus)
        if self.arrows:
            self._draw_arrows(grid, winning_arrows(sheet.table, known, self.state))
        grid.write_all(texts, bold={*self.path, *self.labels, self.focus})
        grid.make_touchable(**self._rule())
        return grid

    def _draw_arrows(self, grid: Grid, arrows: list[Arrow]) -> None:
        on_path = [] if self.state else [(b, a) for a, b in pairwise(self.path)]
        bold = {*on_path, *(arrow for arrow in arrows if arrow[0] == self.focus)}
        grid.point(arrow for arrow in dict.fromkeys(arrows) if arrow not in bold)
        grid.point(sorted(bold), INK, 1.8)

    def _mark_focus(self, grid: Grid, cell: Cell) -> None:
        """Its winning sources are filled with green, and the losing ones get a dashed outline."""
        grid.mark(cell, ORANGE)
        if not self.sources:
            return
        winners = {source for _, source in winning_arrows(self.sheet.table, [cell], self.state)}
        compared = [c for c in self.sheet.candidates(cell) if self.state in (None, c.state)]
        for source in sorted({c.source for c in compared if c.source}):
            if source in winners:
                grid.box(source, 2, fill=GREEN, opacity=0.25, stroke=GREEN, radius=4)
            else:
                grid.mark(source, GREY, dashed=True)


def window(sheet: Sheet, focus: Cell) -> tuple[range, range]:
    def around(centre: int, last: int, size: int) -> range:
        start = max(min(centre - size // 2, last + 1 - size), 0)
        return range(start, min(start + size, last + 1))

    return around(focus[0], sheet.m, ZOOM_ROWS), around(focus[1], sheet.n, ZOOM_COLUMNS)


def filled_to(sheet: Sheet, count: int, borders: bool = False) -> np.ndarray:
    """The first `count` cells, row by row, and perhaps column 0. The rest are blank."""
    values = sheet.values.astype(float)
    values.flat[count:] = np.nan
    if borders:
        values[0], values[:, 0] = sheet.values[0], sheet.values[:, 0]
    return values
