"""Pictures of filled tables: the library's, and those that a learner computed."""

from collections.abc import Iterable, Sequence
from itertools import product
from numbers import Real
from typing import TYPE_CHECKING, Any

from alignlab.aligning.table import Table
from alignlab.model.alignment import Alignment
from alignlab.model.letters import text_of
from alignlab.pictures.grid import Arrow, Cell, is_large, table_canvas
from alignlab.pictures.layout import caption, stacked
from alignlab.pictures.picture import Picture
from alignlab.pictures.svg import ORANGE, number
from alignlab.pictures.words import table_words

if TYPE_CHECKING:  # matplotlib is slow to load, and only large tables need it
    from alignlab.pictures.plots.showing import FigurePicture


def winning_arrows(table: Table, cells: Iterable[Cell], state: str | None = None) -> list[Arrow]:
    """The moves that give each cell its value in `state`, or else its best value."""
    return [(cell, source) for cell in cells for source in table._sources(*cell, state)]


def checked_values(values: Any, m: int, n: int) -> list[list[Any]]:
    """`values` as m + 1 lists of n + 1 cells. A dictionary is read as {(i, j): value}."""
    if isinstance(values, dict):
        values = [[values.get((i, j)) for j in range(n + 1)] for i in range(m + 1)]
    try:
        rows = [list(row) for row in values]
    except TypeError:
        kind = "None" if values is None else f"this {type(values).__name__}"
        raise ValueError(f"A table is a list of rows, each a list, and {kind} is not.") from None
    widths = sorted({len(row) for row in rows})
    if len(rows) != m + 1 or widths != [n + 1]:
        found = " or ".join(map(str, widths or [0]))
        raise ValueError(
            f"Sequences of {m} and {n} letters need {m + 1} rows of {n + 1} cells, counting row 0 "
            f"and column 0. This table has {len(rows)} rows of {found}."
        )
    for i, row in enumerate(rows):
        for j, value in enumerate(row):
            if not (value is None or isinstance(value, Real | str)):
                raise ValueError(f"Cell ({i}, {j}) holds a {type(value).__name__}, not a number.")
    return rows


def draw_table(
    values: Any,
    x: object,
    y: object,
    path: Sequence[Cell] | Alignment | None = None,
    *,
    arrows: Iterable[Arrow] = (),
    marked: Iterable[Cell] = (),
    title: str = "",
) -> "Picture | FigurePicture":
    """Draw a table that you computed: a list of rows, an array, or a dictionary of (i, j).

    `path` is a list of cells (i, j) or an alignment. `arrows` are (cell, source cell) pairs, and
    `marked` cells are outlined. None leaves a cell blank. Long sequences give a heat map.

    >>> draw_table([[0, 1], [1, 0]], "A", "A", path=[(0, 0), (1, 1)])
    Table of 2 x 2 cells, last cell 0, path from (0, 0) to (1, 1)
    """
    x, y = text_of(x, "x"), text_of(y, "y")
    rows = checked_values(values, len(x), len(y))
    steps = path.path if isinstance(path, Alignment) else [] if path is None else path
    cells = sorted((int(i), int(j)) for i, j in steps)
    marks = dict.fromkeys(marked, ORANGE)
    for i, j in [*cells, *marks]:
        if not (0 <= i <= len(x) and 0 <= j <= len(y)):
            raise ValueError(f"There is no cell ({i}, {j}); the last is ({len(x)}, {len(y)}).")
    summary = f"{title + ': t' if title else 'T'}able of {len(x) + 1} x {len(y) + 1} cells"
    summary += "" if rows[-1][-1] is None else f", last cell {rows[-1][-1]}"
    summary += f", path from {cells[0]} to {cells[-1]}" if cells else ""
    alt = f"{title}. " * bool(title) + table_words(rows, x, y, cells, marks)
    if is_large(x, y):
        from alignlab.pictures.plots.table import heat_map_picture

        numbers = [[None if isinstance(value, str) else value for value in row] for row in rows]
        return heat_map_picture(numbers, cells, marks, title, summary, alt)
    canvas = table_canvas(rows, x, y, path=cells, arrows=arrows, marks=marks, title=title)
    return Picture(canvas, summary, alt)


def table_bundle(table: Table) -> Any:
    """How a `Table` shows in a notebook: its arrows, and the path of the upmost optimum."""
    x, y, path = table.x, table.y, table.traceback().path
    title = "" if "S" in table.states else "Best of M, X and Y"
    note = f"Best score {number(table.score)}. The path is the upmost optimum."
    alt = f"{note} {table_words(table.scores, x, y, path)}"
    if is_large(x, y):
        from alignlab.pictures.plots.table import heat_map_picture

        title = f"{title}\n{note}".strip()
        return heat_map_picture(table.scores, path, (), title, repr(table), alt)._repr_mimebundle_()
    arrows = winning_arrows(table, product(range(len(x) + 1), range(len(y) + 1)))
    canvas = table_canvas(table.scores, x, y, path=path, arrows=arrows, title=title)
    return Picture(stacked(canvas, caption(note)), repr(table), alt)._repr_mimebundle_()
