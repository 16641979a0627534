"""The table that a task is about: for each cell, the candidates that its value comes from."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from itertools import product
from math import inf
from typing import Any, NamedTuple

Cell = tuple[int, int]
Node = tuple[str, int, int]  # a state and a cell
BEST = ""  # the state of a single table, or the best of several


class Step(NamedTuple):
    """One candidate: the value at `source` plus `gain`. With no source, a path starts here."""

    source: Node | None
    gain: float
    words: str


@dataclass
class Recurrence:
    """`steps(state, i, j)` lists a node's candidates. `pick` is max, min, or sum for a count.

    ends        the cells that the answer is read from
    states      what each of several tables holds; the first is the one that ends in a pair
    backwards   x and y are the task's sequences, reversed
    places      other ways to index a cell, such as by its place in a band
    spelt       a cell may hold a string, which stands for its length
    then        if the answer is neither this table nor its score: the stage that follows, or ""
    """

    x: Sequence[str]
    y: Sequence[str]
    steps: Callable[[str, int, int], list[Step]]
    ends: Sequence[Cell]
    _: KW_ONLY
    pick: Callable[..., Any] = max
    states: Mapping[str, str] = field(default_factory=lambda: {BEST: ""})
    backwards: bool = False
    places: Sequence[Callable[[int, int], Cell]] = ()
    spelt: bool = False
    then: str | None = None

    @cached_property
    def cells(self) -> list[Cell]:
        return list(product(range(len(self.x) + 1), range(len(self.y) + 1)))

    @cached_property
    def into(self) -> dict[Node, list[Step]]:
        return {(s, i, j): self.steps(s, i, j) for i, j in self.cells for s in self.states}

    @cached_property
    def values(self) -> dict[Node, float]:
        """Every node, and the BEST of each cell. What cannot be reached is minus infinity."""
        values: dict[Node, float] = {}
        for node, steps in self.into.items():
            totals = [gain + (values[source] if source else 0) for source, gain, _ in steps]
            values[node] = self.pick(totals) if totals else -inf
        for i, j in self.cells:
            values[BEST, i, j] = max(values[state, i, j] for state in self.states)
        return values

    @cached_property
    def score(self) -> float:
        return self.pick(self.values[BEST, i, j] for i, j in self.ends)

    def total(self, step: Step) -> float:
        return step.gain + (self.values[step.source] if step.source else 0)

    def winners(self, node: Node) -> list[Step]:
        return [step for step in self.into[node] if self.total(step) == self.values[node]]
