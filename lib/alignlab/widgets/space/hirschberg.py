"""Hirschberg's recursion, one split at a time."""

from alignlab.aligning.align import align
from alignlab.aligning.splits import Split, splits
from alignlab.model.alignment import Alignment
from alignlab.model.scoring import Scoring
from alignlab.pictures.grid import Cell, Grid
from alignlab.pictures.layout import caption, legend, stacked
from alignlab.pictures.plot import bar_chart
from alignlab.pictures.svg import BLUE, GREEN, GREY, INK, ORANGE, Canvas, number
from alignlab.widgets.base import Explorer
from alignlab.widgets.cells import StepExplorer, cell_of
from alignlab.widgets.controls import Stepper
from alignlab.widgets.explorer.working import hint
from alignlab.widgets.score_controls import ScoreControls
from alignlab.widgets.sequence_box import SequenceBox
from alignlab.widgets.view import View

MAX_LETTERS = 20
ROWS_HELD = 3  # the forward pass's last row, and two for the reverse pass
ADVICE = "Click a row to go to the split that settles it, or step with the arrow keys."


def _cells(step: Split) -> list[Cell]:
    (top, bottom), (left, right) = step.x_span, step.y_span
    return [(i, j) for i in range(top, bottom + 1) for j in range(left, right + 1)]


def _exit(step: Split) -> Cell:
    return step.cell[0] + 1, step.cell[1] + (step.move == "M")


def _sums(step: Split) -> list[float]:
    return [forward + reverse for forward, reverse in zip(step.forward, step.reverse)]


def _board(x: str, y: str, steps: list[Split], done: int, best: Alignment) -> Canvas:
    """The table after `done` splits, with the next one worked out under it."""
    values = [v for step in steps for v in (*step.forward, *step.reverse, *_sums(step))]
    letters = max((len(number(value)) for value in values), default=1)
    grid = Grid(x, y, letters=letters, cell=30 if max(len(x), len(y)) <= 10 else 25, space=10)
    if done == len(steps):
        grid.trail(best.path, GREEN)
    else:
        _work(grid, steps[done])
        waiting = {
            cell
            for step in steps[done + 1 :]
            if _is_waiting(step, steps[done])
            for cell in _cells(step)
        }
        for cell in sorted(waiting - set(_cells(steps[done]))):
            grid.tint(cell, GREY)
    for step in steps[:done]:
        grid.trail([step.cell, _exit(step)], GREEN, 0.4)
        grid.circle(*grid.centre(step.cell), 3.5, fill=GREEN)
    grid.make_touchable(turn=steps[done].cell[0] if done < len(steps) else None)
    board = Canvas(grid.width + 22, grid.height)
    board.place(grid, 22, 0)
    return board


def _is_waiting(later: Split, now: Split) -> bool:
    """Has this later box been cut out already, or does it lie inside the present one?"""
    return later.x_span[0] >= now.x_span[1]


def _work(grid: Grid, step: Split) -> None:
    """Tint the two halves of the box, and add up its middle row under the table."""
    middle = step.cell[0]
    for cell in _cells(step):
        if cell[0] != middle:
            grid.tint(cell, BLUE if cell[0] < middle else ORANGE)
    lines = {"forward": (step.forward, BLUE), "reverse": (step.reverse, ORANGE)}
    for row, (label, (values, colour)) in enumerate((lines | {"sum": (_sums(step), INK)}).items()):
        height = grid.bottom + 14 + 19 * row
        grid.text(grid.left - 6, height, label, size=12, anchor="end", colour=colour)
        for j, value in enumerate(values, start=step.y_span[0]):
            across, bold = grid.centre((middle, j))[0], j == step.cell[1]
            grid.text(across, height, number(value), size=grid.size, colour=colour, bold=bold)
    for j, total in enumerate(_sums(step), start=step.y_span[0]):
        grid.write((middle, j), total, bold=j == step.cell[1])
    grid.mark(step.cell, GREEN)
    grid.height += 62


def _meters(m: int, n: int, steps: list[Split], done: int, tables: int) -> Canvas:
    held = [tables * ROWS_HELD * len(step.forward) for step in steps[: done + 1]]
    memory = [
        ("now", held[-1] if done < len(steps) else 0, GREEN),
        ("peak", max(held, default=0), GREEN),
        ("full table", tables * (m + 1) * (n + 1), GREY),
    ]
    computed = sum(step.cells for step in steps[: done + 1])
    work = [("so far", computed, GREEN), ("mn", m * n, GREY), ("limit, 2mn", 2 * m * n, GREY)]
    return stacked(
        caption("Memory: scores held", bold=True),
        bar_chart(memory, width=320),
        caption("Time: cells computed", bold=True),
        bar_chart(work, width=320),
    )


def _summary(steps: list[Split], done: int, best: Alignment) -> str:
    if done == len(steps):
        cells = sum(step.cells for step in steps)
        return f"Finished: {done} splits, {cells} cells computed, score {number(best.score)}."
    step = steps[done]
    (top, bottom), (left, right), (i, j) = step.x_span, step.y_span, step.cell
    forward, reverse = step.forward[j - left], step.reverse[j - left]
    return (
        f"Split {done + 1} of {len(steps)}, level {step.depth}: x[{top}:{bottom}] with "
        f"y[{left}:{right}]. The path leaves row {i} at column {j}, where "
        f"{number(forward)} and {number(reverse)} make {number(forward + reverse)}."
    )


class HirschbergExplorer(StepExplorer):
    about = "The table cut into boxes, the sums in the middle row, and bars for memory and time."

    def __init__(self, x: object, y: object, scoring: Scoring | None) -> None:
        self.x, self.y = SequenceBox("x", x, MAX_LETTERS), SequenceBox("y", y, MAX_LETTERS)
        self.scores, self.steps = (
            ScoreControls(scoring),
            Stepper("split", first=1, step=1, interval=1200),
        )
        self.stepping = self.steps.slider
        self._rows: list[int] = []  # the middle row of each split
        super().__init__([self.steps], more=[self.x, self.y, self.scores])

    def clicked(self, key: str) -> None:
        """Go to the split of this cell's row, or the nearest."""
        self.go_to_nearest([abs(row - cell_of(key)[0]) for row in self._rows])

    def draw(self) -> View:
        problem = self.x.sequence, self.y.sequence, self.scores.scoring
        steps, best = splits(*problem), align(*problem, method="linear_space")
        x, y = (row.replace("-", "") for row in best.rows)
        done = self.steps.resize(len(steps) + 1) - 1
        is_linear = best.scoring.gap_score(2) == 2 * best.scoring.gap_score(1)
        key = legend({"forward": BLUE, "reverse": ORANGE, "settled": GREEN, "waiting": GREY})
        picture = _board(x, y, steps, done, best)
        meters = stacked(key, _meters(len(x), len(y), steps, done, 1 if is_linear else 3))
        self._rows = [step.cell[0] for step in steps]
        finished = best if done == len(steps) else None
        return View(picture, _summary(steps, done, best), hint(ADVICE), finished, inset=meters)


def hirschberg_explorer(
    x: object = "GATTACAGATTC", y: object = "GTTACCAGTC", scoring: Scoring | None = None
) -> Explorer:
    """Step through alignment in linear space: Hirschberg's, or Myers and Miller's if affine."""
    return HirschbergExplorer(x, y, scoring)
