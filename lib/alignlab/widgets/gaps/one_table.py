"""The wrong one-table method for affine gaps, beside the right one."""

from itertools import pairwise

from alignlab.aligning.request import make_request
from alignlab.aligning.table import Table, table
from alignlab.model.alignment import Alignment
from alignlab.model.problem import Problem
from alignlab.model.scoring import Scoring
from alignlab.pictures.alignment import alignment_canvas
from alignlab.pictures.grid import Cell, Grid, table_canvas
from alignlab.pictures.heat_map import HeatMap
from alignlab.pictures.layout import beside, stacked
from alignlab.pictures.svg import BLUE, INK, ORANGE, number
from alignlab.textbook import wrong_one_table as wrong
from alignlab.textbook.grid import Node
from alignlab.widgets.base import Explorer
from alignlab.widgets.cells import CHOOSE, CellExplorer
from alignlab.widgets.controls import button, reading
from alignlab.widgets.explorer.working import added, candidate_row, hint, paragraph
from alignlab.widgets.gaps.affine_controls import affine_controls
from alignlab.widgets.gaps.counterexample import LONGEST, TRIES, find_counterexample
from alignlab.widgets.gaps.three_tables import nodes_of
from alignlab.widgets.sequence_box import SequenceBox
from alignlab.widgets.view import View

ENDINGS = {"M": "a pair", "X": "a letter of x over a gap", "Y": "a gap over a letter of y"}
KEY = "In the second table, a cell shows the best of M, X and Y, or on the path the one in use."
Entries = dict[Cell, wrong.Entry]


def _first_loss(p: Problem, entries: Entries, t: Table, nodes: list[Node]) -> tuple[Cell, str]:
    """The first cell from which the one table cannot keep up with the optimum, and why."""
    for node, after in pairwise(nodes):
        kept = entries[node[1:]]
        gain = wrong.gain(p, after[1:], after.state, kept.move)
        needed, reached = (t.states[n.state][n.i, n.j] for n in (node, after))
        if p.unscale(kept.score + gain) < reached:
            break
    return node[1:], (
        f"At the marked cell {node[1:]} the optimum has scored {number(needed)} and ends with "
        f"{ENDINGS[node.state]}. One table keeps only {number(p.unscale(kept.score))}, which ends "
        f"with {ENDINGS[kept.move]}. So the next column earns "
        f"{number(reached - needed)} in the optimum, but {number(p.unscale(gain))} in one table."
    )


def _wrong_table(
    p: Problem, entries: Entries, t: Table, found: Alignment, marks: dict
) -> Grid | HeatMap:
    rows, columns = range(len(t.x) + 1), range(len(t.y) + 1)
    values = [[p.unscale(entries[i, j].score) for j in columns] for i in rows]
    arrows = [(cell, wrong.source(cell, e.move)) for cell, e in entries.items() if any(cell)]
    title = f"One table (wrong): {number(found.score)}"
    paths = {ORANGE: found.path}
    return table_canvas(values, t.x, t.y, paths=paths, arrows=arrows, marks=marks, title=title)


def _right_table(t: Table, nodes: list[Node], marks: dict) -> Grid | HeatMap:
    """The best of the three tables, but on the path the one that the path is in."""
    values: list[list[object]] = t.scores.tolist()
    for state, i, j in nodes:
        values[i][j] = f"{state} {number(t.states[state][i, j])}"
    title = f"Three tables (right): {number(t.score)}"
    paths = {BLUE: [node[1:] for node in nodes]}
    return table_canvas(values, t.x, t.y, paths=paths, marks=marks, title=title)


def _wrong_working(p: Problem, entries: Entries, cell: Cell) -> str:
    """What the one table compares at `cell`. Each gap's score follows the neighbour's kept move."""
    lines = []
    for move, arrow in zip("MXY", "↖↑←"):
        if before := entries.get(source := wrong.source(cell, move)):
            gain = wrong.gain(p, cell, move, before.move)
            total = added(p.unscale(before.score), p.unscale(gain))
            wins = before.score + gain == entries[cell].score
            lines.append(candidate_row([arrow, total], wins, ("S", *source)))
    kept = number(p.unscale(entries[cell].score))
    return f"<b>One table keeps {kept} at {cell}</b><table>{''.join(lines)}</table>"


def _right_values(t: Table, cell: Cell) -> str:
    values = ", ".join(f"{state}\xa0=\xa0{number(t.states[state][cell])}" for state in "MXY")
    return f"At {cell}, three tables keep {values}."


class OneTableExplorer(CellExplorer):
    about = "The wrong single table beside the right three, each with its path and alignment."

    def __init__(self, x: object, y: object, scoring: Scoring | None) -> None:
        self.x, self.y = SequenceBox("x", x, LONGEST), SequenceBox("y", y, LONGEST)
        self.scores = affine_controls(scoring)
        self.searches = 0
        self.news = ""  # about the last search, until the next redraw
        find = button("Find a counterexample", self.search, icon="search")
        super().__init__([find], [self.scores], more=[self.x, self.y])

    def search(self) -> None:
        gap_open, gap_extend = map(reading, self.scores.gaps)
        self.searches += 1
        with self.changing():
            if gap_open == gap_extend:
                self.news = "There is none: with open equal to extend, one table is exact. "
            elif pair := find_counterexample(self.scores.scoring, seed=self.searches):
                self.x.text.value, self.y.text.value = pair
                self.news = f"Found {pair[0]} and {pair[1]}. "
            else:
                self.news = f"None among {TRIES:,} pairs of up to {LONGEST} letters. Try again? "

    def draw(self) -> View:
        news, self.news = self.news, ""
        problem = self.x.sequence, self.y.sequence, self.scores.scoring
        t, request = table(*problem), make_request(*problem, "global")
        p, best = request.problem, t.traceback()
        entries, nodes = wrong.fill(p), nodes_of(best)
        found = request.alignment(wrong.traceback(p, entries))

        marks, verdict, why = {}, "They agree on these sequences.", ""
        if found.score < best.score:
            cell, why = _first_loss(p, entries, t, nodes)
            marks, verdict = {cell: INK}, f"One table loses {number(best.score - found.score)}."
        html, note = paragraph(why) + hint(KEY) + hint(CHOOSE), f"{why}\n{KEY}"
        if chosen := self.chosen(len(t.x), len(t.y)):
            marks[chosen], note = ORANGE, _right_values(t, chosen)
            html = _wrong_working(p, entries, chosen) + paragraph(note) + hint(why)
        left, right = _wrong_table(p, entries, t, found, marks), _right_table(t, nodes, marks)
        for grid in left, right:
            grid.make_touchable(focus=chosen)
        sides = stacked(left, alignment_canvas(found)), stacked(right, alignment_canvas(best))
        scores = f"One table {number(found.score)}, three tables {number(best.score)}."
        return View(beside(*sides), f"{news}{scores} {verdict}", html, note=note)


def one_table_explorer(
    x: object = "ARTS", y: object = "CAR", scoring: Scoring | None = None
) -> Explorer:
    """The wrong one-table affine method beside Gotoh's, with a search for counterexamples."""
    return OneTableExplorer(x, y, scoring)
