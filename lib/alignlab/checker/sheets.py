"""The tables in a report, as text and as a picture."""

from collections.abc import Sequence
from decimal import Decimal
from html import escape
from itertools import pairwise
from math import inf
from typing import Any, NamedTuple

from alignlab.checker.recurrence import Cell
from alignlab.checker.values import is_number, show
from alignlab.pictures.grid import Grid, cell_text
from alignlab.pictures.layout import beside, legend, stacked
from alignlab.pictures.picture import Picture
from alignlab.pictures.svg import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, Canvas

WINDOW = 9  # rows or columns, around the marked cell of a larger table
WIDTH = 740  # pixels


class Sheet(NamedTuple):
    """One table. `cell` is wrong unless `is_right`, and `sources` are its candidates' cells."""

    title: str
    values: list[list[Any]]
    cell: Cell | None
    sources: Sequence[Cell] = ()
    path: Sequence[Cell] = ()
    is_right: bool = False


class WrongTable(NamedTuple):
    """With no `sheets`, `got` is drawn beside `expected`."""

    x: str
    y: str
    got: list[list[Any]]
    expected: list[list[Any]] | None
    cell: Cell
    sheets: Sequence[Sheet] = ()

    def versions(self) -> list[tuple[str, list[list[Any]]]]:
        return [(sheet.title, sheet.values) for sheet in self._sheets()]

    def _sheets(self) -> Sequence[Sheet]:
        if self.sheets:
            return self.sheets
        right = Sheet("Expected", self.expected or [], self.cell, is_right=True)
        return [Sheet("Your table", self.got, self.cell), *[right] * bool(self.expected)]

    def _window(self) -> list[range]:
        """All of a small table. Of a large one, or one with long numbers, the cells nearby."""
        sizes = len(self.x) + 1, len(self.y) + 1
        most = WINDOW if len(show(self.got[self.cell[0]][self.cell[1]])) < 10 else 4
        shown = [size if size <= most + most // 3 else most for size in sizes]
        stops = (min(at + 1 + most // 4, size) for at, size in zip(self.cell, sizes))
        return [range(max(stop, n) - n, max(stop, n)) for stop, n in zip(stops, shown)]

    def texts(self) -> list[tuple[str, str]]:
        """[3] is the marked cell, (3) a candidate's cell, and 3* is on the learner's path."""
        found = [(sheet.title, self._text(sheet)) for sheet in self._sheets()]
        marks = {mark: words for words, (mark, _) in reversed(self._key().items())}
        key = [f"{mark} {words}" for mark, words in reversed(marks.items())]
        rows, columns = self._window()
        if any(sheet.values[i][j] is None for sheet in self.sheets for i in rows for j in columns):
            key.append(". no value")
        if len(rows) <= len(self.x) or len(columns) <= len(self.y):
            key.append(f"rows {rows[0]} to {rows[-1]}, columns {columns[0]} to {columns[-1]}")
        return found + [("", ";  ".join(key))] * bool(self.sheets and key)

    def _key(self) -> dict[str, tuple[str, str]]:
        key = {}
        for sheet in self.sheets:
            if sheet.cell and sheet.is_right:
                key["the right value"] = "[ ]", GREEN
            elif sheet.cell:
                key["where it goes wrong"] = "[ ]", ORANGE
        if any(sheet.sources for sheet in self.sheets):
            key["its candidates come from here"] = "( )", PURPLE
        if any(sheet.path for sheet in self.sheets):
            key["your path"] = "*", BLUE
        return key

    def _text(self, sheet: Sheet) -> str:
        def entry(cell: Cell) -> str:
            value = sheet.values[cell[0]][cell[1]]
            text = "." if value is None and self.sheets else show(value, 24)
            if cell == sheet.cell:
                return f"[{text}]"
            return f"({text})" if cell in sheet.sources else text + " *"[cell in sheet.path]

        down, across = self._window()
        rows = [["", *(f"{(' ' + self.y)[j]} " for j in across)]]
        rows += [[(" " + self.x)[i], *(entry((i, j)) for j in across)] for i in down]
        width = max(len(text) for row in rows for text in row) + 1
        lines = (f"{head:1}" + "".join(text.rjust(width) for text in rest) for head, *rest in rows)
        return "\n".join(line.rstrip() or "." for line in lines)

    def html(self) -> str:
        """A PNG, since an untrusted notebook shows no SVG."""
        grids = [self._grid(sheet) for sheet in self._sheets()]
        count = max(1, int(WIDTH // (max(grid.width for grid in grids) + 24)))
        lines = [beside(*grids[k : k + count]) for k in range(0, len(grids), count)]
        key = {words: colour for words, (_, colour) in self._key().items()}
        canvas = stacked(*lines, *[legend(key)] * bool(key))
        data, sizes = Picture(canvas, "")._repr_mimebundle_()
        alt = " ".join(map(self._words, self._sheets()))
        return (
            f'<img src="data:image/png;base64,{data["image/png"]}" alt="{escape(alt)}" '
            f'width="{sizes["image/png"]["width"]}" style="margin:10px 0 0;max-width:100%">'
        )

    def _words(self, sheet: Sheet) -> str:
        """What the picture points out, for a reader who cannot see it."""

        def holding(cell: Cell) -> str:
            return f"{cell} holds {self._cell_text(sheet.values[cell[0]][cell[1]]) or 'no value'}"

        rows, columns = self._window()
        words = f"{sheet.title}, from cell {rows[0], columns[0]} to {rows[-1], columns[-1]}."
        if sheet.cell:
            meaning = "The right value" if sheet.is_right else "Where it goes wrong"
            words += f" {meaning}: {holding(sheet.cell)}."
        if sheet.sources:
            words += f" Its candidates come from here: {', '.join(map(holding, sheet.sources))}."
        if path := [cell for cell in sheet.path if cell[0] in rows and cell[1] in columns]:
            words += f" Your path: {', '.join(map(str, path))}."
        return words

    def _grid(self, sheet: Sheet) -> Canvas:
        rows, columns = self._window()
        texts = {(i, j): self._cell_text(sheet.values[i][j]) for i in rows for j in columns}
        letters = max(map(len, texts.values()))
        grid = Grid(
            self.x,
            self.y,
            title=sheet.title,
            rows=rows,
            columns=columns,
            letters=letters,
            cell=34,
            space=16,
        )
        for cell in sheet.sources:
            grid.tint(cell, PURPLE)
        # One of several tables holds only some cells of the path, so those are not joined.
        is_whole_path = len(self.sheets) == 1
        steps = list(pairwise(sheet.path)) if is_whole_path else []
        for stretch in [sheet.path] if is_whole_path else zip(sheet.path):
            grid.trail(stretch)
        if sheet.cell:
            grid.tint(sheet.cell, GREEN if sheet.is_right else ORANGE)
            grid.mark(sheet.cell, GREEN if sheet.is_right else ORANGE)
            sources = [cell for cell in sheet.sources if cell != sheet.cell]
            grid.point([(sheet.cell, cell) for cell in sources], INK, 1.4)
            grid.point([step for step in steps if step[0] == sheet.cell], ORANGE, 2.4)
        for cell, text in texts.items():
            grid.write(cell, text, GREY if "∞" in text else INK)
        return grid

    def _cell_text(self, value: Any) -> str:
        if value is None and self.sheets:
            return ""
        if not is_number(value) or value != value:
            return show(value, 8)
        return (
            cell_text(value) if abs(value) < 1e7 or abs(value) == inf else f"{Decimal(value):.0e}"
        )
