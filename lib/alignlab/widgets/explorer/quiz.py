"""Quiz: predict the next cell."""

from random import Random

import ipywidgets as widgets

from alignlab.pictures.grid import Cell
from alignlab.pictures.svg import GREEN, ORANGE, escape, number
from alignlab.widgets.controls import button, text_box
from alignlab.widgets.explorer.activity import Activity
from alignlab.widgets.explorer.scene import Scene, filled_to
from alignlab.widgets.explorer.sheet import Sheet
from alignlab.widgets.explorer.working import (
    MOVES,
    abreast,
    best_of_three,
    column,
    hint,
    paragraph,
    source_attribute,
    source_of,
    working_html,
)
from alignlab.widgets.view import View


class Quiz(Activity):
    label = "Quiz"

    def make_controls(self) -> list[widgets.Widget]:
        self.answer = text_box("your answer", width=180)
        self.answer.continuous_update = False  # it is sent on Enter, or on leaving the box
        self.answer.add_class("alignlab-typing")  # a click on a cell leaves the focus here
        self.first_try: dict[Cell, bool] = {}
        self.feedback, self.finished, self._giving_up = "", False, False
        self.first_cell = self.cell or (1, 1)
        return [self.answer, button("Check", self.redraw), button("Show me", self._give_up)]

    def restart(self, sheet: Sheet, same_letters: bool) -> None:
        self.first_try, self._giving_up = {}, False
        self.clicked(sheet, self.first_cell)

    def clicked(self, sheet: Sheet, cell: Cell) -> None:
        self.cell = sheet.nearest((max(cell[0], 1), max(cell[1], 1)))
        self.feedback, self.finished = "", False

    def _give_up(self) -> None:
        self._giving_up = True
        self.redraw()

    def _judge(self, sheet: Sheet, cell: Cell, typed: str) -> None:
        try:
            guess = float(typed.replace("−", "-").replace(",", "."))
        except ValueError:
            self.feedback = paragraph(f"“{typed[:20]}” is not a number.", "alignlab-message")
            return
        right = number(guess) == number(sheet.values[cell])
        self.first_try.setdefault(cell, right)
        if right:
            self._advance(sheet, cell, "✓ Right.")
        else:
            why = _diagnosis(sheet, cell, number(guess))
            self.feedback = paragraph(f"Not {number(guess)}. {why}", "alignlab-message")

    def _advance(self, sheet: Sheet, cell: Cell, remark: str) -> None:
        if not sheet.one_table:
            remark += f" {best_of_three(sheet, cell)}"
        best = max(sheet.candidates(cell), key=lambda c: c.value)
        self.feedback = paragraph(remark) + working_html(sheet, cell, best.state)
        self.finished = cell == (sheet.m, sheet.n)
        self.cell = (cell[0], cell[1] + 1) if cell[1] < sheet.n else (cell[0] + 1, 1)
        self.cell = cell if self.finished else self.cell

    def draw(self, sheet: Sheet) -> View:
        if not (sheet.m and sheet.n and self.cell):
            raise ValueError("The quiz needs at least one letter in each sequence.")
        typed, self.answer.value = self.answer.value.strip(), ""
        if self._giving_up and not self.finished:
            self.first_try.setdefault(self.cell, False)
            self._advance(sheet, self.cell, "Here is the previous cell, worked out.")
        elif typed and not self.finished:
            self._judge(sheet, self.cell, typed)
        self._giving_up = False

        cell, tries = self.cell, self.first_try
        known = cell[0] * (sheet.n + 1) + cell[1] + self.finished
        scene = Scene(sheet, filled_to(sheet, known, borders=True), focus=cell, sources=False)
        scene.tints = {done: GREEN if ok else ORANGE for done, ok in tries.items() if done != cell}
        tally = f" {sum(tries.values())} of {len(tries)} right at the first try." if tries else ""
        if self.finished:
            summary, html = "The table is full.", hint("Press New problem for another one.")
        else:
            scene.labels = {cell: "?"}
            summary, html = f"What is {sheet.name(cell)}?", _question(sheet, cell)
        return scene.view(summary + tally, abreast(html, self.feedback))


def new_pair(letters: str, rng: Random) -> tuple[str, str]:
    """Two short sequences that are alike, so that their table has matches, mismatches and gaps."""
    letters = "ACGT" if set(letters.upper()) <= set("ACGT") else letters
    x = rng.choices(sorted(set(letters)), k=4)
    y = x.copy()
    y[rng.randrange(len(y))] = rng.choice(letters)
    if rng.random() < 0.5:
        del y[rng.randrange(len(y))]
    else:
        y.insert(rng.randrange(len(y) + 1), rng.choice(letters))
    return "".join(x), "".join(y)


def _question(sheet: Sheet, cell: Cell) -> str:
    """The moves into the cell. With three tables, also the values that the picture cannot show."""
    lines = []
    for c in sorted(sheet.candidates(cell), key=lambda c: -c.value)[:9]:
        source = ""
        if c.source and not sheet.one_table:
            source = f" from {sheet.name(c.source, c.source_state)} = {sheet.say(c.before)}"
        adds = f" adds {sheet.say(c.gain)}" if c.source else ""
        move, what = MOVES[c.move] + source, escape(column(sheet, cell, c) + adds)
        cells = f"<td>{move}</td><td>{what}</td>"
        lines.append((list(MOVES).index(c.move), cells, source_attribute(source_of(c))))
    rows = "".join(f"<tr{source}>{cells}</tr>" for _, cells, source in sorted(lines))
    advice = "Type the value and press Enter. Click another cell to be asked about that one."
    return f"<table>{rows}</table>" + hint(advice)


def _diagnosis(sheet: Sheet, cell: Cell, guess: str) -> str:
    """The likeliest mistake behind a wrong answer, without giving the right one away."""
    lines = sheet.candidates(cell)
    for c in lines:
        if guess == sheet.say(c.value):
            if sheet.problem.local and c.value < 0:
                return "A local alignment may start again at any cell, so no cell falls below 0."
            better = "lower" if sheet.costs else "higher"
            return f"That is the {c.move} candidate, but another one is {better}."
    for c in lines:
        if c.source and guess == sheet.say(c.before):
            return f"That is the {c.move} neighbour itself. Add the {sheet.noun} of the move."
    return (
        f"Add each move's {sheet.noun} to the cell it comes from, and keep the {sheet.best_word}."
    )
