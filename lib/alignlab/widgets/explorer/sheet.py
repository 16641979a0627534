"""One filled table, as the explorer words it: in scores, or in costs."""

from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from typing import Any

from alignlab.aligning.align import align
from alignlab.aligning.request import make_request
from alignlab.aligning.table import Candidate, Table
from alignlab.model.alignment import Alignment
from alignlab.model.modes import Mode
from alignlab.model.printing import headline
from alignlab.model.scoring import Scoring
from alignlab.pictures.grid import Cell, is_large
from alignlab.pictures.svg import number
from alignlab.textbook.grid import is_free_start

# Work is counted in cells of a linear-gap table, of which Python fills a few million a second.
LIVE_WORK = 70_000  # up to here, redraw while a slider is being dragged
TABLE_WORK = 900_000  # up to here, keep the table
PATH_WORK = 5_000_000  # up to here, find the path alone
COUNT_WORK = 70_000  # up to here, count the optima even if most cells are tied
LISTED = 100  # optima that can be stepped through


class Sheet:
    """With `costs`, the scoring is a cost table negated, and every number is shown negated back."""

    def __init__(
        self, x: object, y: object, scoring: Scoring, mode: Mode, costs: bool = False
    ) -> None:
        self.request = make_request(x, y, scoring, mode)
        self.x, self.y = self.request.x.typed, self.request.y.typed
        self.m, self.n = len(self.x), len(self.y)
        self.scoring, self.mode, self.costs = scoring, mode, costs
        self.problem = p = self.request.problem
        self.large = is_large(self.x, self.y)
        self.noun, self.symbol = ("cost", "D") if costs else ("score", "S")
        self.best_word = "lowest" if costs else "highest"
        per_cell = (
            1 if not callable(scoring.gap) else 3 if p.is_affine else 3 + (self.m + self.n) / 8
        )
        self.work = (self.m + 1) * (self.n + 1) * per_cell
        if self.work > PATH_WORK:
            raise ValueError(
                f"{self.m:,} x {self.n:,} letters are too many to realign at every move of a "
                "slider. Explore shorter pieces, or call al.align(x, y, scoring) in a cell."
            )
        self._given = x, y
        self._listed: list[Alignment] = []

    @cached_property
    def table(self) -> Table:
        if self.work > TABLE_WORK:
            raise ValueError(
                f"The table of {self.m:,} x {self.n:,} letters is too large to go through cell by "
                "cell. Choose Explore to see its path, or use shorter sequences."
            )
        return Table(self.request, self.mode)

    @property
    def one_table(self) -> bool:
        return not callable(self.scoring.gap)

    @property
    def rule(self) -> dict[str, Any]:
        """Where a cell's candidates lie, as widgets/browser/areas.js reads it."""
        starts = is_free_start(self.problem, 1, 0), is_free_start(self.problem, 0, 1)
        return {"far": not self.problem.is_affine, "starts": starts}

    def signed(self, score: Any) -> Any:
        return 0 - score if self.costs else score

    def say(self, score: float) -> str:
        return number(self.signed(score))

    @cached_property
    def values(self) -> Any:
        """The best of each cell, as shown."""
        return self.signed(self.table.scores)

    def name(self, cell: Cell, state: str | None = None) -> str:
        return f"{self.symbol if state in (None, 'S') else state}({cell[0]}, {cell[1]})"

    def nearest(self, cell: Cell) -> Cell:
        return min(max(cell[0], 0), self.m), min(max(cell[1], 0), self.n)

    def candidates(self, cell: Cell) -> list[Candidate]:
        """The possible candidates, in the order that the lessons write them."""
        moves = ("diagonal", "up", "left", "start")
        possible = [c for c in self.table.candidates(*cell) if c.value > float("-inf")]
        return sorted(possible, key=lambda c: (c.state, moves.index(c.move)))

    @cached_property
    def count(self) -> int | None:
        """The number of optima, or None if counting might take seconds."""
        gap = self.scoring.gap_score
        quick = self.problem.is_affine and gap(2) < gap(1) and self.work <= TABLE_WORK
        return self.table.count() if quick or self.work <= COUNT_WORK else None

    @cached_property
    def _optima(self) -> Iterator[Alignment]:
        if self.work > TABLE_WORK:
            return iter([align(*self._given, self.scoring, self.mode)])
        return self.table.alignments()

    def optimum(self, k: int = 1) -> tuple[int, Alignment]:
        """The k-th optimum and its rank. If some cannot be listed, the last is the downmost."""
        if k == LISTED and self.count and self.count > LISTED:
            return self.count, self.table.traceback("downmost")
        self._listed += islice(self._optima, max(k - len(self._listed), 0))
        return k, self._listed[k - 1]

    @property
    def best(self) -> float:
        return self.optimum()[1].score

    def heading(self, alignment: Alignment, lead: str = "") -> str:
        text = headline(alignment)
        text = text.replace(f"score {alignment.score}", f"{self.noun} {self.say(alignment.score)}")
        return f"{lead}: {text}" if lead else text


def many(count: int) -> str:
    """A count in full, or to three figures if it is huge."""
    digits = str(count)
    if len(digits) <= 24:
        return f"{count:,}"
    return f"about {digits[0]}.{digits[1:3]}e{len(digits) - 1}"
