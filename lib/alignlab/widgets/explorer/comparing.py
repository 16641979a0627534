"""Your table: what a learner's function returns, beside the right table."""

from collections.abc import Callable
from typing import Any

import numpy as np

from alignlab.checker.guard import guarded_call, preserved
from alignlab.pictures.grid import Cell, cell_text
from alignlab.pictures.layout import beside
from alignlab.pictures.svg import RED, number
from alignlab.pictures.table import checked_values
from alignlab.widgets.explorer.activity import Activity
from alignlab.widgets.explorer.scene import Scene
from alignlab.widgets.explorer.sheet import LIVE_WORK, Sheet
from alignlab.widgets.explorer.working import hint, paragraph, working_html, working_text
from alignlab.widgets.view import View


class Compare(Activity):
    label = "Your table"

    def __init__(self, cell: Cell | None, redraw: Callable[[], None], function: Callable) -> None:
        super().__init__(cell, redraw)
        self.function = function
        self._picked = cell is not None
        self._result: np.ndarray | str | None = None  # the learner's table, or what went wrong

    def restart(self, sheet: Sheet, same_letters: bool) -> None:
        super().restart(sheet, same_letters)
        self._result = None

    def clicked(self, sheet: Sheet, cell: Cell) -> None:
        self.cell, self._picked = cell, True

    def draw(self, sheet: Sheet) -> View:
        if self._result is None:
            self._result = _run(self.function, sheet)
        size = 36 if sheet.n <= 4 else 30
        if isinstance(self._result, str):
            right = Scene(sheet, title="The right table", cell_size=size).picture()
            problem = paragraph(self._result, "alignlab-message")
            return View(right, "Your function gave no table to compare", problem, note=self._result)
        values = self._result
        wrong = [(i, j) for i, j in np.argwhere(~np.isclose(values, sheet.values)).tolist()]
        if not self._picked:
            self.cell = wrong[0] if wrong else None
        yours = Scene(sheet, values, arrows=False, focus=self.cell, sources=False, cell_size=size)
        yours.title = "Your table"
        yours.tints, yours.marks = dict.fromkeys(wrong, RED), dict.fromkeys(wrong, RED)
        scene = Scene(sheet, focus=self.cell, title="The right table", cell_size=size)
        summary = f"All {values.size:,} cells of your table are right"
        if wrong:
            summary = f"Your table differs in {len(wrong):,} of {values.size:,} cells, first at "
            summary += sheet.name(wrong[0])
        view = View(beside(yours.picture(), scene.picture()), summary)
        view.html = hint("Try other sequences and scores, and an empty sequence too.")
        if self.cell:
            held = "nothing" if np.isnan(values[self.cell]) else cell_text(values[self.cell])
            news = f"You have {held} in {sheet.name(self.cell)}."
            if self.cell in wrong:
                news += f" It should be {number(sheet.values[self.cell])}."
            view.inset = yours.zoom()
            view.html = paragraph(news) + working_html(sheet, self.cell)
            view.note = f"{news} {working_text(sheet, self.cell)}"
        return view


def _run(function: Callable, sheet: Sheet) -> np.ndarray | str:
    scoring = sheet.scoring
    if scoring.matrix or not sheet.one_table:
        raise ValueError(
            "compare= calls your function as f(x, y, match, mismatch, gap), so it needs a scoring "
            "of three numbers, with no matrix and no gap function."
        )
    if sheet.work > LIVE_WORK:
        raise ValueError("These sequences are too long for a comparison. Use up to 250 letters.")
    scores: list[Any] = [] if sheet.costs else [scoring.match, scoring.mismatch, scoring.gap]
    steps = 200_000 + 100 * sheet.values.size
    with preserved(function):
        outcome = guarded_call(function, [sheet.problem.x, sheet.problem.y, *scores], steps=steps)
    if outcome.problem:
        return outcome.problem + (f"\nAt {outcome.where}: {outcome.line}" if outcome.line else "")
    if outcome.value is None or outcome.value is ...:
        return "It returned nothing. End it with: return table"
    try:
        rows = checked_values(outcome.value, sheet.m, sheet.n)
    except ValueError as error:
        return str(error)
    if any(isinstance(value, str) for row in rows for value in row):
        return "The cells of the table should be numbers, and some are strings."
    try:
        return np.array(rows, float)
    except OverflowError:
        return "The table holds a number that is far too large."
