"""`table`: the filled table, for looking at."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from alignlab.aligning.engine import recurrence
from alignlab.aligning.progress import Progress
from alignlab.aligning.request import Request, make_request
from alignlab.model.alignment import Alignment
from alignlab.model.modes import Mode
from alignlab.model.problem import Problem
from alignlab.model.scoring import Scoring
from alignlab.textbook import affine, traceback
from alignlab.textbook.grid import IMPOSSIBLE, Grid, Node, is_free_start

if TYPE_CHECKING:
    import numpy as np

MAX_TABLE_CELLS = 4_000_000


class Candidate(NamedTuple):
    """One line of the recurrence at one cell: `before + gain = value`.

    `move` is "up", "diagonal" or "left", or "start" for the zero that begins an alignment.
    `state` and `source_state` are "S" with a linear gap score, and otherwise "M", "X" or "Y".
    """

    state: str
    move: str
    source_state: str | None
    source: tuple[int, int] | None
    before: float
    gain: float
    value: float
    wins: bool


class Table:
    """The dynamic-programming table of `x` (down the rows) and `y` (across). Made by `table`."""

    def __init__(self, request: Request, mode: Mode) -> None:
        self.x, self.y = request.x.typed, request.y.typed
        self.scoring, self.mode = request.scoring, mode
        self._request = request
        p = request.problem
        # Affine(-1, -1) is linear too, but whoever asks for it expects to see three tables.
        module = affine if p.is_affine and callable(self.scoring.gap) else recurrence(p)
        with Progress(len(p.x) * len(p.y)) as progress:
            self._grid: Grid = replace(module.fill(progress.watching(p)), problem=p)

    @cached_property
    def score(self) -> float:
        """The score of the optimal alignments."""
        return self._grid.problem.unscale(self._grid.value(traceback.end_nodes(self._grid)[0]))

    @cached_property
    def scores(self) -> np.ndarray:
        """The best of all states in each cell, of shape (len(x) + 1, len(y) + 1)."""
        import numpy as np

        unscale, rows = self._grid.problem.unscale, range(len(self.x) + 1)
        return np.array([list(map(unscale, self._grid.best_row(i))) for i in rows])

    @cached_property
    def states(self) -> dict[str, np.ndarray]:
        """{"S": scores} for a linear gap score; otherwise M, X and Y, with -inf if impossible."""
        import numpy as np

        if "S" in self._grid.tables:
            return {"S": self.scores}
        return {
            state: np.array(
                [list(map(self._shown, row)) for row in self._grid.tables[state]], float
            )
            for state in "MXY"
        }

    def count(self) -> int:
        """The exact number of optimal alignments."""
        return traceback.count(self._grid)

    def alignments(self) -> Iterator[Alignment]:
        """Every optimal alignment, made only when asked for, from the upmost to the downmost."""
        return map(self._request.alignment, traceback.paths(self._grid))

    def traceback(self, prefer: str = "upmost") -> Alignment:
        """The "upmost" alignment (ties go up, then diagonal, then left) or the "downmost"."""
        if prefer not in ("upmost", "downmost"):
            raise ValueError(f"prefer must be 'upmost' or 'downmost', not {prefer!r}.")
        return self._request.alignment(next(traceback.paths(self._grid, prefer == "downmost")))

    def candidates(self, i: int, j: int) -> list[Candidate]:
        """Everything that the recurrence compares at the cell (i, j), in each of its tables."""
        if not (0 <= i <= len(self.x) and 0 <= j <= len(self.y)):
            corner = (len(self.x), len(self.y))
            raise ValueError(f"There is no cell ({i}, {j}); they run from (0, 0) to {corner}.")
        nodes = [Node(state, i, j) for state in "SMXY" if state in self._grid.tables]
        return [candidate for node in nodes for candidate in self._candidates(node)]

    def _candidates(self, node: Node) -> Iterator[Candidate]:
        grid, p = self._grid, self._grid.problem
        free, best = is_free_start(p, node.i, node.j), grid.value(node)
        for source, gain in [] if free else grid.steps_into(p, node):
            before = grid.value(source)
            move = "left" if source.i == node.i else "up" if source.j == node.j else "diagonal"
            wins = before + gain == best != IMPOSSIBLE
            earlier, added, value = map(self._shown, (before, gain, before + gain))
            yield Candidate(node.state, move, source.state, source[1:], earlier, added, value, wins)
        if node.state in "SM" and (free or p.local):
            yield Candidate(node.state, "start", None, None, 0, 0, 0, best == 0)

    def _sources(self, i: int, j: int, state: str | None = None) -> list[tuple[int, int]]:
        """Where a traceback can go from (i, j): in the table `state`, or else in the best ones."""
        grid, p = self._grid, self._grid.problem
        values = {s: rows[i][j] for s, rows in grid.tables.items() if state in (None, s)}
        best = max(values.values())
        states = [s for s, value in values.items() if value == best != IMPOSSIBLE]
        may_start = p.local and best == 0 and ("S" in states or "M" in states)
        if may_start or is_free_start(p, i, j):  # it stops at a start, even if a move ties with it
            return []
        steps = (step for s in states for step in grid.steps_into(p, Node(s, i, j)))
        return [source[1:] for source, gain in steps if grid.value(source) + gain == best]

    def _shown(self, score: int) -> float:
        return float("-inf") if score == IMPOSSIBLE else self._grid.problem.unscale(score)

    def __repr__(self) -> str:
        return f"<Table of {len(self.x) + 1} x {len(self.y) + 1} cells, best score {self.score}>"

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        from alignlab.pictures.table import table_bundle

        return table_bundle(self)


def table(x: object, y: object, scoring: Scoring | None = None, mode: Mode = "global") -> Table:
    """Fill the whole table, to look at its cells or to count and list the optimal alignments.

    >>> t = table("AC", "AG", Scoring(match=1, mismatch=0, gap=0))
    >>> t.count(), t.traceback("downmost").rows
    (3, ('AC-', 'A-G'))
    """
    request = make_request(x, y, scoring, mode)
    require_small(request.problem)
    return Table(request, mode)


def require_small(p: Problem) -> None:
    if (cells := len(p.x) * len(p.y)) > MAX_TABLE_CELLS:
        raise ValueError(
            f"{len(p.x):,} x {len(p.y):,} letters make {cells:,} cells, and at most "
            f"{MAX_TABLE_CELLS:,} are kept for looking at. Use al.align(x, y, scoring) for an "
            "alignment, or al.score(x, y, scoring) for the score."
        )
