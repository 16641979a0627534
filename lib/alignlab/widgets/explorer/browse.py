"""Explore: the whole table, its optima one by one, and the working of any cell."""

import ipywidgets as widgets

from alignlab.pictures.heat_map import heat_map
from alignlab.pictures.svg import BLUE
from alignlab.widgets.cells import CHOOSE
from alignlab.widgets.controls import Stepper, picker, show
from alignlab.widgets.explorer.activity import Activity
from alignlab.widgets.explorer.scene import Scene
from alignlab.widgets.explorer.sheet import LISTED, TABLE_WORK, Sheet, many
from alignlab.widgets.explorer.working import hint, meaning, working_html, working_text
from alignlab.widgets.view import View

STATES = [("best of M, X, Y", ""), ("M", "M"), ("X", "X"), ("Y", "Y")]


class Browse(Activity):
    label = "Explore"

    def make_controls(self) -> list[widgets.Widget]:
        self.optima = Stepper("optimum", first=1, step=1, interval=900)
        self.state = picker("table", STATES)
        return [self.optima, self.state]

    def restart(self, sheet: Sheet, same_letters: bool) -> None:
        super().restart(sheet, same_letters)
        self.optima.slider.value = 1
        self.optima.resize(min(sheet.count or 1, LISTED))
        show(self.state, not sheet.one_table and sheet.work <= TABLE_WORK)

    def pressed(self, sheet: Sheet, key: str) -> None:
        if key == "Backspace":
            self.cell = None
        super().pressed(sheet, key)

    def draw(self, sheet: Sheet) -> View:
        rank, alignment = sheet.optimum(self.optima.step)
        summary = f"{'Lowest cost' if sheet.costs else 'Best score'} {sheet.say(sheet.best)}"
        lead = "An optimum"
        if count := sheet.count:
            summary += f", {many(count)} optimal alignment{'s' * (count > 1)}"
            edge = " (the upmost)" if rank == 1 else " (the downmost)" if rank == count else ""
            lead = f"Optimum {many(rank)} of {many(count)}{edge}" if count > 1 else "The optimum"
        view = View(None, summary, alignment=alignment, heading=sheet.heading(alignment, lead))
        if sheet.work > TABLE_WORK:
            view.picture = heat_map(None, sheet.x, sheet.y, paths={BLUE: alignment.path}, side=340)
            view.picture.make_touchable(moves="")
            view.html = hint("This table is too large to keep, so only the path is drawn.")
            return view
        state = None if sheet.one_table else self.state.value or None
        values = sheet.table.states.get(state or "")
        scene = Scene(sheet, values, state, path=alignment.path, focus=self.cell)
        view.picture, view.inset = scene.picture(), scene.zoom()
        if self.cell:
            view.html = working_html(sheet, self.cell, state)
            view.html += "" if state else hint(meaning(sheet, self.cell))
            view.note = working_text(sheet, self.cell)
        else:
            view.html = _guide(sheet)
        return view


def _guide(sheet: Sheet) -> str:
    if sheet.large:
        lines = [
            f"Each point is a cell: the stronger the grey, the higher its {sheet.noun}.",
            "The blue line is the alignment. A diagonal stretch pairs letters, and a step "
            "down or across is a gap.",
            "Click anywhere on the map to see the numbers there.",
        ]
    else:
        lines = [
            f"Each arrow points to the neighbour that gave a cell its {sheet.noun}. The blue path "
            "is the alignment.",
            CHOOSE,
        ]
    if not sheet.one_table:
        lines.append(
            "This gap score needs three tables, M, X and Y. The path moves between them, so it "
            "does not always pass through the best value of each cell."
        )
    if sheet.count is None:
        lines.append("Counting the optima of this table could take long, so one is shown.")
    elif sheet.count > LISTED:
        lines.append(f"The slider steps through the first {LISTED - 1} optima, then the last.")
    return "".join(map(hint, lines))
