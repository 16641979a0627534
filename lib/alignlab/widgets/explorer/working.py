"""The recurrence at one cell, written out with that cell's numbers."""

import json
from itertools import groupby

from alignlab.aligning.table import Candidate
from alignlab.pictures.grid import Cell
from alignlab.pictures.svg import escape, number
from alignlab.widgets.explorer.sheet import Sheet

MOVES = {"diagonal": "↖ diagonal", "up": "↑ up", "left": "← left", "start": "• start"}
MOST_LINES = 4  # for each state; a general gap function has a candidate for every length

Source = tuple[str, int, int]  # a table's name, and a cell of it


def paragraph(text: str, style: str = "") -> str:
    return f'<p class="{style}">{escape(text)}</p>'


def hint(text: str) -> str:
    return paragraph(text, "alignlab-hint")


def abreast(*parts: str) -> str:
    """Pieces of HTML side by side, where there is room."""
    return f'<div class="alignlab-abreast">{"".join(f"<div>{p}</div>" for p in parts if p)}</div>'


def source_attribute(source: Source | None) -> str:
    """Pointing at an element that has this lights the cell that a candidate comes from."""
    return f' data-source="{escape(json.dumps(source))}"' if source else ""


def source_of(c: Candidate) -> Source | None:
    return (str(c.source_state), *c.source) if c.source else None


def candidate_row(cells: list[str], wins: bool, source: Source | None) -> str:
    """One line of any table's working. `cells` are HTML."""
    style, verdict = ("alignlab-wins", "✓ wins") if wins else ("alignlab-loses", "loses")
    line = "".join(f"<td>{cell}</td>" for cell in [*cells, verdict])
    return f'<tr class="{style}"{source_attribute(source)}>{line}</tr>'


def column(sheet: Sheet, cell: Cell, c: Candidate) -> str:
    """What the move adds to the alignment, in words."""
    if c.source is None:
        return "begin here, at no cost"
    a, b = sheet.x[c.source[0] : cell[0]], sheet.y[c.source[1] : cell[1]]
    if len(a or b) > 1:
        return f"a gap of {len(a or b)}"
    return f"{a or 'a gap'} over {b or 'a gap'}"


def added(before: float, gain: float) -> str:
    term = f"({number(gain)})" if gain < 0 else number(gain)
    return f"{number(before)} + {term} = {number(before + gain)}"


def addition(sheet: Sheet, c: Candidate) -> str:
    return added(sheet.signed(c.before), sheet.signed(c.gain)) if c.source else "0"


def _formula(sheet: Sheet, cell: Cell, c: Candidate) -> str:
    """The candidate in the lessons' notation."""
    if c.source is None:
        return "start"
    (i, j), p = cell, sheet.problem
    if c.move == "diagonal" and sheet.costs:
        term = "match" if p.x[i - 1] == p.y[j - 1] else "substitution"
    elif c.move == "diagonal":
        term = f"s({sheet.x[i - 1]}, {sheet.y[j - 1]})"
    elif sheet.one_table:
        term = "gap" if sheet.costs else "g"
    elif p.is_affine:
        term = "extend" if c.source_state == c.state else "open"
    else:
        term = f"γ({i + j - sum(c.source)})"
    return f"{sheet.name(c.source, c.source_state)} + {term}"


def _line(sheet: Sheet, cell: Cell, c: Candidate, brief: bool) -> str:
    formula, move, total = escape(_formula(sheet, cell, c)), MOVES[c.move], addition(sheet, c)
    if not sheet.one_table:
        cells = [f"{move[0]} {formula}", total]
    elif brief:
        cells = [move[0] if c.source else "start", total]
    else:
        cells = [f"{move}<br/>{escape(column(sheet, cell, c))}", f"{formula}<br/>{total}"]
    return candidate_row(cells, c.wins, source_of(c))


def working_html(sheet: Sheet, cell: Cell, state: str | None = None, brief: bool = False) -> str:
    """Each candidate on a line, winners marked. With three tables, `state` picks one of them."""
    parts = []
    for name, group in groupby(sheet.candidates(cell), lambda c: c.state):
        if state not in (None, name):
            continue
        lines = list(group)
        best, total = max(c.value for c in lines), len(lines)
        if total > MOST_LINES:
            lines = sorted(lines, key=lambda c: -c.value)[:MOST_LINES]
        how = f", the {sheet.best_word} of {total} candidates" if total > 1 and not brief else ""
        rows = "".join(_line(sheet, cell, c, brief) for c in lines)
        parts.append(
            f"<b>{sheet.name(cell, name)} = {sheet.say(best)}</b>{how}<table>{rows}</table>"
        )
    if not parts:
        return paragraph(f"{sheet.name(cell, state)} = −∞: no alignment can end that way here.")
    return (paragraph(best_of_three(sheet, cell)) if len(parts) > 1 else "") + abreast(*parts)


def best_of_three(sheet: Sheet, cell: Cell) -> str:
    values = {state: table[cell] for state, table in sheet.table.states.items()}
    listed = ", ".join(f"{state} = {number(value)}" for state, value in values.items())
    return f"{sheet.name(cell)} = {number(max(values.values()))}, the best of {listed}."


def meaning(sheet: Sheet, cell: Cell) -> str:
    """What the number in a cell stands for."""

    def prefix(letters: str, name: str) -> str:
        if len(letters) > 12:
            return f"the first {len(letters)} letters of {name}"
        return letters or "nothing"

    a, b = prefix(sheet.x[: cell[0]], "x"), prefix(sheet.y[: cell[1]], "y")
    free = sheet.problem.free
    if sheet.problem.local:
        a, b = f"a suffix of {a}", f"a suffix of {b}"
    overhang = ", with a free start" if free.x_start or free.y_start else ""
    return f"This cell holds the {sheet.best_word} {sheet.noun} of {a} against {b}{overhang}."


def working_text(sheet: Sheet, cell: Cell) -> str:
    """The same as `working_html` on one line, for a still picture."""
    lines = sheet.candidates(cell)
    best = max(c.value for c in lines)
    lines = lines if sheet.one_table else [c for c in lines if c.value == best][:MOST_LINES]
    parts = [f"{c.move} {addition(sheet, c)}{' (wins)' * (c.value == best)}" for c in lines]
    return f"{sheet.name(cell)} = {sheet.say(best)}: {'; '.join(parts)}."
