"""Fill and Trace back: the algorithm's two halves, a step at a time."""

from dataclasses import replace

import ipywidgets as widgets

from alignlab.aligning.rescore import rescore
from alignlab.model.alignment import Alignment
from alignlab.pictures.grid import Cell
from alignlab.pictures.svg import number
from alignlab.widgets.controls import Stepper, picker
from alignlab.widgets.explorer.activity import Activity
from alignlab.widgets.explorer.scene import Scene, filled_to
from alignlab.widgets.explorer.sheet import Sheet
from alignlab.widgets.explorer.working import (
    column,
    hint,
    meaning,
    paragraph,
    working_html,
    working_text,
)
from alignlab.widgets.view import View


class Fill(Activity):
    label = "Fill"

    def make_controls(self) -> list[widgets.Widget]:
        self.steps = Stepper("cell", first=1, step=1, interval=600)
        self._first = self.cell or (1, 1)
        return [self.steps]

    def restart(self, sheet: Sheet, same_letters: bool) -> None:
        self.steps.resize(sheet.values.size)
        if not same_letters:
            self.clicked(sheet, sheet.nearest(self._first))

    def clicked(self, sheet: Sheet, cell: Cell) -> None:
        self.steps.slider.value = cell[0] * (sheet.n + 1) + cell[1] + 1

    def draw(self, sheet: Sheet) -> View:
        step, total = self.steps.step, sheet.values.size
        self.cell = cell = divmod(step - 1, sheet.n + 1)
        scene = Scene(sheet, filled_to(sheet, step), focus=cell)
        advice = "Press play, step with the buttons, or click a cell to fill up to it."
        if step == total:
            advice = (
                f"The table is full, and the {sheet.best_word} {sheet.noun} of an alignment is "
            )
            advice += f"{sheet.say(sheet.best)}. Choose Trace back to find that alignment."
        return scene.view(
            f"Cell {step:,} of {total:,}: {sheet.name(cell)} = {number(sheet.values[cell])}",
            working_html(sheet, cell) + hint(meaning(sheet, cell)) + hint(advice),
            note=working_text(sheet, cell),
        )


class TraceBack(Activity):
    label = "Trace back"

    def make_controls(self) -> list[widgets.Widget]:
        self.steps = Stepper("step", interval=800)
        self.prefer = picker("ties", ["upmost", "downmost"])
        self._path: list[Cell] = []
        return [self.steps, self.prefer]

    def clicked(self, sheet: Sheet, cell: Cell) -> None:
        """Go to the nearest cell of the path."""
        distances = [abs(i - cell[0]) + abs(j - cell[1]) for i, j in reversed(self._path)]
        self.steps.slider.value = distances.index(min(distances))

    def pressed(self, sheet: Sheet, key: str) -> None:
        self.steps.move(1 if key in ("ArrowUp", "ArrowLeft", "Enter") else -1)

    def draw(self, sheet: Sheet) -> View:
        whole = sheet.table.traceback(self.prefer.value)
        self._path = path = whole.path
        total = len(path) - 1
        step = self.steps.resize(total)
        at = total - step
        state, found = _state(sheet, path, at), _last_columns(whole, at)
        if at == 0:
            news = f"{sheet.name(path[0], state)} is a start, so the alignment is complete."
        else:
            news = _next_move(sheet, path, at, self.prefer.value)
        if step == 0:
            corner = "the corner" if sheet.problem.is_global else "the best cell where one may end"
            news = f"An alignment is read backwards, from {corner}. {news}"
        scene = Scene(sheet, path=path[at:], focus=path[at], sources=sheet.one_table)
        return scene.view(
            f"Traceback step {step} of {total}, at {sheet.name(path[at], state)}; "
            f"the optimal {sheet.noun} is {sheet.say(whole.score)}",
            paragraph(news) + working_html(sheet, path[at], state),
            alignment=found if step else None,
            note=news,
            heading=sheet.heading(whole, "Complete") if at == 0 else "The columns found so far",
        )


def _state(sheet: Sheet, path: list[Cell], k: int) -> str:
    """The table that the path is in at its k-th cell, which is the kind of its last column."""
    if sheet.one_table:
        return "S"
    if k == 0:
        return "M"
    return "Y" if path[k][0] == path[k - 1][0] else "X" if path[k][1] == path[k - 1][1] else "M"


def _next_move(sheet: Sheet, path: list[Cell], at: int, prefer: str) -> str:
    state = _state(sheet, path, at)
    winners = [c for c in sheet.candidates(path[at]) if c.wins and c.state == state]
    earlier = {(path[k], _state(sheet, path, k)) for k in range(at)}
    taken = [c for c in winners if (c.source, c.source_state) in earlier]
    if not taken:  # inside a gap that a general gap function scores as a whole
        return "The path is inside a gap that was scored in one piece. Follow it to its start."
    c = taken[0]
    assert c.source
    text = f"Next, go {c.move} to {sheet.name(c.source, c.source_state)}"
    text = f"{text}, which gives {column(sheet, path[at], c)}.".replace("diagonal", "diagonally")
    if len(winners) > 1:
        text += f" {len(winners)} candidates tie here, and this one leads to the {prefer} optimum."
    return text


def _last_columns(whole: Alignment, start: int) -> Alignment:
    rows, (i, j) = (whole.rows[0][start:], whole.rows[1][start:]), whole.path[start]
    score, x_span, y_span = rescore(rows, whole.scoring), (i, whole.x_span[1]), (j, whole.y_span[1])
    return replace(whole, score=score, rows=rows, x_span=x_span, y_span=y_span)
