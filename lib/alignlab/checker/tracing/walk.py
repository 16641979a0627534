"""Follow the learner's rows back through a right table, to their first wrong column."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from alignlab.checker.recurrence import BEST, Cell, Node, Recurrence, Step
from alignlab.checker.tracing.finding import place

Column = tuple[str, str]


@dataclass
class Walk:
    """`columns` are the rows in the order of a traceback. The first `good` lie on an optimum."""

    recurrence: Recurrence
    columns: list[Column]
    end: Cell
    good: int = 0
    is_whole: bool = False  # whether an optimum begins where the good columns stop
    wanted: list[tuple[int, Column]] = field(default_factory=list)  # by optima, at each place

    @property
    def path(self) -> list[Cell]:
        """The cells that all the columns lead through, for as long as they stay in the table."""
        path = [self.end]
        for a, b in self.columns:
            i, j = path[-1][0] - (a not in ("-", "")), path[-1][1] - (b not in ("-", ""))
            if min(i, j) < 0:
                break
            path.append((i, j))
        return path

    @property
    def nodes(self) -> list[Node]:
        """The path with its states: each cell is in the state of the column that ends there."""
        pair, down, across = ([*self.recurrence.states] * 3)[:3]
        states = [across if a == "-" else down if b == "-" else pair for a, b in self.columns]
        return [(state, *cell) for state, cell in zip([*states, pair], self.path)]

    @property
    def spelt(self) -> int:
        """How many columns hold the letters of the cells that they pass."""
        path = self.path
        steps = zip(self.columns, path, path[1:])
        wrong = (k for k, (c, a, b) in enumerate(steps) if [c] != _columns(self.recurrence, a, b))
        return next(wrong, len(path) - 1)

    @property
    def starts_well(self) -> bool:
        r = self.recurrence
        return self.end in r.ends and r.values[BEST, *self.end] == r.score

    @property
    def is_optimum(self) -> bool:
        return self.is_whole and self.good == len(self.columns)

    @property
    def is_ragged(self) -> bool:
        return any("" in column for column in self.columns)

    @property
    def stops_badly(self) -> bool:
        return self.is_whole != (self.good == len(self.columns))


def follow(recurrence: Recurrence, rows: Sequence[str], indexes: set[int]) -> Walk:
    """Rows do not say where they end, so take the cell that explains most of them.

    `indexes` are numbers that the learner's traceback began with.
    """
    rows = rows if recurrence.backwards else [row[::-1] for row in rows]
    columns = list(zip_longest(rows[0], rows[1], fillvalue=""))
    walks = [Walk(recurrence, columns, end) for end in reversed(recurrence.ends)]
    for walk in walks:
        if walk.starts_well:
            _advance(walk)

    def likelihood(walk: Walk) -> tuple[int, ...]:
        is_named, is_spelt = set(walk.end) == indexes, walk.spelt == len(columns)
        is_possible = walk.starts_well or (is_spelt and (is_named or bool(columns)))
        clues = is_named, set(walk.end) <= indexes, is_spelt
        return walk.is_optimum, is_possible, *clues, walk.starts_well, walk.good

    return max(walks, key=likelihood)


def _advance(walk: Walk) -> None:
    """Go back along winning candidates, in every way that the columns allow."""
    r, seen = walk.recurrence, set()
    waiting: list[tuple[Node, int]] = [
        ((state, *walk.end), 0) for state in r.states if r.values[state, *walk.end] == r.score
    ]
    starts = set()
    while waiting:
        node, done = waiting.pop()
        for step in r.winners(node):
            wanted = _step_columns(r, node, step)
            given = walk.columns[done : done + len(wanted)]
            agreed = next((k for k, (a, b) in enumerate(zip(given, wanted)) if a != b), len(given))
            walk.good = max(walk.good, done + agreed)
            walk.wanted += enumerate(wanted[: agreed + 1], done)
            if step.source is None:
                starts.add(done)
            elif agreed == len(wanted) and (place := (step.source, done + agreed)) not in seen:
                seen.add(place)
                waiting.append(place)
    walk.is_whole = walk.good in starts


def _step_columns(r: Recurrence, node: Node, step: Step) -> list[Column]:
    return _columns(r, node[1:], step.source[1:]) if step.source else []


def _columns(r: Recurrence, cell: Cell, source: Cell) -> list[Column]:
    letters = r.x[source[0] : cell[0]][::-1], r.y[source[1] : cell[1]][::-1]
    return list(zip_longest(*letters, fillvalue="-"))


def describe(walk: Walk) -> str:
    r, k = walk.recurrence, walk.good
    cell = walk.path[k]
    if not walk.starts_well:
        return (
            f"The traceback starts from {place(cell)}, where the best is {r.values[BEST, *cell]}. "
            f"It should start where the best score is, {r.score}."
        )
    if not walk.columns:
        return f"But your rows are empty. The traceback should start in {place(cell)}."
    if k == len(walk.columns):
        return f"The traceback stops too soon, in {place(cell)}. The alignment starts further back."
    written = _over(*walk.columns[k])
    if walk.is_whole:
        return f"The traceback should stop in {place(cell)}, but it goes on and writes {written}."
    right = " or ".join(dict.fromkeys(_over(*column) for at, column in walk.wanted if at == k))
    if walk.is_ragged:
        return (
            "Your rows differ in length, so some step adds to only one of them. They go wrong "
            f"first in {place(cell)}, where a best alignment has {right}."
        )
    if k >= walk.spelt:
        which = f"the {_ordinal(k + 1)} column from the {'left' if r.backwards else 'right'}"
        return (
            f"Your rows do not spell the sequences: {which} is {written}. The traceback is then "
            f"in {place(cell)}, where a best alignment has {right}."
        )
    a, b = walk.columns[k]
    move = "left" if a == "-" else "up" if b == "-" else "along the diagonal"
    return (
        f"The traceback goes wrong first in {place(cell)}, where it steps {move} and writes "
        f"{written}. A best alignment has {right} there."
    )


def _over(a: str, b: str) -> str:
    return " over ".join(repr(letter) if letter else "nothing" for letter in (a, b))


def _ordinal(n: int) -> str:
    return f"{n}{'th' if 10 < n % 100 < 14 else {1: 'st', 2: 'nd', 3: 'rd'}.get(n % 10, 'th')}"
