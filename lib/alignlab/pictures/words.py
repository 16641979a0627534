"""Alignments and tables in words, for a reader who cannot see their pictures."""

from collections.abc import Collection, Sequence
from typing import Any

from alignlab.model.alignment import Alignment
from alignlab.model.printing import WIDTH, headline
from alignlab.pictures.grid import Cell, cell_text, is_large

READ_OUT = 100  # cells; nobody would listen to more


def alignment_words(alignment: Alignment) -> str:
    spans = alignment.x_span, alignment.y_span
    x, y = (f"{name}[{start}:{stop}]" for name, (start, stop) in zip(alignment.names, spans))
    rows = f" {' over '.join(alignment.rows)}." if 0 < len(alignment.rows[0]) <= WIDTH else ""
    return f"An alignment of {x} and {y}: {headline(alignment)}.{rows}"


def rows_words(values: Any, rows: range, columns: range) -> str:
    def row(i: int) -> str:
        return ", ".join(cell_text(values[i][j]) or "blank" for j in columns)

    return " ".join(f"Row {i}: {row(i)}." for i in rows)


def table_words(
    values: Any, x: str, y: str, path: Sequence[Cell] = (), marked: Collection[Cell] = ()
) -> str:
    def holding(cell: Cell) -> str:
        return f"{cell}, which holds {cell_text(values[cell[0]][cell[1]]) or 'nothing'}"

    rows, columns = range(len(x) + 1), range(len(y) + 1)
    if is_large(x, y):
        words = f"A heat map of {len(rows)} by {len(columns)} cells, darker for higher values."
    else:
        words = f"A table with {x or 'no letters'} down the side and {y or 'no letters'} across."
    if len(rows) * len(columns) <= READ_OUT:
        words += " " + rows_words(values, rows, columns)
    elif not path:
        words += f" The last cell is {holding((len(x), len(y)))}."
    if 1 < len(path) <= 16:
        words += f" The path goes through {', '.join(map(str, path[:-1]))} to {holding(path[-1])}."
    elif path:
        words += f" The path runs from {path[0]} to {holding(path[-1])}."
    return words + f" Marked: {', '.join(map(str, marked))}." * bool(marked)
