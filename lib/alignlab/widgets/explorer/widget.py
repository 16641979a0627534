"""The table explorer's controls, and the two ways to open it."""

import warnings
from collections.abc import Callable
from numbers import Integral
from random import Random
from typing import cast

import ipywidgets as widgets

from alignlab.model.exact import exact
from alignlab.model.modes import Mode
from alignlab.model.scoring import Scoring
from alignlab.pictures.grid import Cell
from alignlab.widgets.base import Explorer
from alignlab.widgets.cells import ARROW_KEYS, cell_of
from alignlab.widgets.controls import (
    Group,
    button,
    mode_picker,
    reading,
    show,
    slider,
    toggles,
    walk,
)
from alignlab.widgets.explorer.activity import Activity
from alignlab.widgets.explorer.browse import Browse
from alignlab.widgets.explorer.drawing import Draw
from alignlab.widgets.explorer.quiz import Quiz, new_pair
from alignlab.widgets.explorer.sheet import LIVE_WORK, Sheet
from alignlab.widgets.explorer.stepping import Fill, TraceBack
from alignlab.widgets.score_controls import ScoreControls
from alignlab.widgets.sequence_box import SequenceBox
from alignlab.widgets.view import View

ACTIVITIES = {"table": Browse, "fill": Fill, "traceback": TraceBack, "draw": Draw, "quiz": Quiz}
MAX_LETTERS = 20_000


class CostControls(Group):
    """Edit costs, as the scoring that is their negative."""

    def __init__(self, substitution: float, gap: float) -> None:
        costs = {"substitution cost": substitution, "gap cost": gap}
        for name, cost in costs.items():
            if exact(cost, f"The {name}") < 0:
                raise ValueError(
                    f"A cost is never negative: you probably meant a {name} of {-cost}."
                )
        super().__init__([slider(name, float(cost), 0, 5) for name, cost in costs.items()])

    @property
    def scoring(self) -> Scoring:
        substitution, gap = map(reading, self.children)
        return Scoring(0, -substitution, -gap)


class TableExplorer(Explorer):
    about = "The table of x against y, with arrows to the cells that each value comes from."
    wanted_keys = (*ARROW_KEYS, "Enter", "Backspace")

    def __init__(
        self,
        x: object,
        y: object,
        scores: ScoreControls | CostControls,
        mode: Mode,
        view: str | None,
        cell: Cell | None,
        compare: Callable | None,
    ) -> None:
        self.x, self.y = (
            SequenceBox("x", x, MAX_LETTERS, True),
            SequenceBox("y", y, MAX_LETTERS, True),
        )
        self.scores, self.mode = scores, mode_picker(mode)
        self.costs = isinstance(scores, CostControls)
        show(self.mode, not self.costs)
        self.activities = _activities(_checked_cell(cell), self.redraw, compare)
        view = view or ("compare" if compare else "table")
        if view not in self.activities:
            names = ", ".join(map(repr, self.activities))
            raise ValueError(f"There is no view {view!r}. Use one of {names}.")
        self.view = toggles([(item.label, name) for name, item in self.activities.items()], view)
        self._quiz = cast(Quiz, self.activities["quiz"])
        self._quiz.controls.append(button("New problem", self._new_problem))
        self._letters, self._problem = "", ("", "")
        self._rows = {name: Group(item.controls) for name, item in self.activities.items()}
        self._sheet: Sheet | None = None
        self._inputs: object = None
        self._warnings: list[warnings.WarningMessage] = []
        self._last_drawn: dict[str, Sheet] = {}
        settings, more = self._settings(view, matrices=compare is None)
        activities = [self.view, *self._rows.values()]
        super().__init__(*filter(None, [settings, activities]), more=more)

    def _settings(self, view: str, matrices: bool) -> tuple[list, list]:
        """The controls in view and those folded away: a plain setting needs no attention."""
        settings: list[widgets.Widget] = []
        more: list[widgets.Widget] = [self.x, self.y]
        (more if view == "quiz" else settings).append(self.scores)
        if matrices and not self.costs and self.scores.matrix not in self.scores.children:
            more.append(self.scores.matrix)
        (more if self.mode.value == "global" else settings).append(self.mode)
        return settings, more

    def _current_sheet(self) -> Sheet:
        """The table is filled again only when a sequence, a score or the mode has changed."""
        inputs = self.x.record, self.y.record, self.scores.scoring, self.mode.value
        if self._sheet is None or inputs != self._inputs:
            with warnings.catch_warnings(record=True) as caught:
                self._sheet = Sheet(*inputs, self.costs)
            self._inputs, self._warnings = inputs, caught
            for control in *walk(self.scores), self.x.text, self.y.text:
                if control.has_trait("continuous_update"):
                    control.continuous_update = self._sheet.work <= LIVE_WORK
        for warning in self._warnings:
            warnings.warn(warning.message, stacklevel=1)
        return self._sheet

    def _new_problem(self) -> None:
        """New sequences, from the letters of the last pair that the reader chose."""
        before = (self._sheet.x, self._sheet.y) if self._sheet else ("", "")
        if before != self._problem:
            self._letters = "".join(before)
        self._problem = before
        while self._problem == before:
            self._problem = new_pair(self._letters, Random())
        with self.changing():
            self._quiz.first_cell, self._quiz.answer.value = (1, 1), ""
            self.x.text.value, self.y.text.value = self._problem

    def draw(self) -> View:
        name = self.view.value
        for other, controls in self._rows.items():
            show(controls, other == name)
            for control in walk(controls):
                if other != name and isinstance(control, widgets.Play):
                    control.playing = False
        sheet, before = self._current_sheet(), self._last_drawn.get(name)
        if sheet is not before:
            same_letters = before is not None and (before.x, before.y) == (sheet.x, sheet.y)
            self.activities[name].restart(sheet, same_letters)
            self._last_drawn[name] = sheet
        return self.activities[name].draw(sheet)

    def clicked(self, key: str) -> None:
        if self._sheet:
            self.activities[self.view.value].clicked(self._sheet, self._sheet.nearest(cell_of(key)))

    def dragged(self, key: str) -> None:
        if self._sheet:
            self.activities[self.view.value].dragged(self._sheet, self._sheet.nearest(cell_of(key)))

    def pressed(self, key: str) -> None:
        if self._sheet:
            self.activities[self.view.value].pressed(self._sheet, key)


def _activities(
    cell: Cell | None, redraw: Callable[[], None], compare: Callable | None
) -> dict[str, Activity]:
    found: dict[str, Activity] = {name: kind(cell, redraw) for name, kind in ACTIVITIES.items()}
    if compare is not None:
        from alignlab.widgets.explorer.comparing import Compare

        if not callable(compare):
            raise ValueError("compare= takes your function itself: its name, with no brackets.")
        found["compare"] = Compare(cell, redraw, compare)
    return found


def _checked_cell(cell: Cell | None) -> Cell | None:
    if cell is None:
        return None
    is_pair = isinstance(cell, tuple | list) and len(cell) == 2
    if not is_pair or not all(isinstance(k, Integral) for k in cell):
        raise ValueError(f"cell must be a row and a column, such as (2, 3), not {cell!r}.")
    return int(cell[0]), int(cell[1])


def explore(
    x: object = "GATTACA",
    y: object = "GCATGCA",
    scoring: Scoring | None = None,
    mode: Mode = "global",
    *,
    view: str | None = None,
    cell: Cell | None = None,
    compare: Callable | None = None,
) -> Explorer:
    """The table of `x` and `y`, with sliders for the scores. Make it a cell's last line.

    `view` opens it on "table" (the default), "fill", "traceback", "draw" or "quiz", and `cell`
    on a cell (i, j). `compare` is a function of yours, called as `f(x, y, match, mismatch, gap)`,
    whose table is shown beside the right one.

    >>> explore("GATCA", "GACA")
    Best score 3, 1 optimal alignment
    """
    return TableExplorer(x, y, ScoreControls(scoring), mode, view, cell, compare)


def edit_explorer(
    x: object = "KITTEN",
    y: object = "SITTING",
    substitution: float = 1,
    gap: float = 1,
    *,
    view: str | None = None,
    cell: Cell | None = None,
    compare: Callable | None = None,
) -> Explorer:
    """`explore` for edit distance: costs, minimised. `compare` is called as `f(x, y)`.

    >>> edit_explorer("KITTEN", "SITTING")
    Lowest cost 3, 1 optimal alignment
    """
    costs = CostControls(substitution, gap)
    show(costs, compare is None)  # the learner's function is not told the costs
    return TableExplorer(x, y, costs, "global", view, cell, compare)
