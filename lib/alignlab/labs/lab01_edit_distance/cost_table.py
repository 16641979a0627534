"""Task 1.3. Costs that suit DNA."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from random import Random
from typing import Any

from alignlab.aligning.table import table
from alignlab.checker.recurrence import Recurrence
from alignlab.checker.task import FunctionTask, Mistake, Sign
from alignlab.labs.mistakes.recipes import Recipe
from alignlab.labs.mistakes.tables import global_mistakes
from alignlab.labs.shared import extremes, recurrences
from alignlab.labs.shared.inputs import pairs
from alignlab.model.scoring import Scoring


@cache
def pair_costs(transition: int, transversion: int) -> dict[tuple[str, str], int]:
    kinds = {1: 0, 2: transversion}
    return {
        (a, b): transition if {a, b} in ({"A", "G"}, {"C", "T"}) else kinds[len({a, b})]
        for a, b in product("ACGT", repeat=2)
    }


@cache
def _weighted(transition: int, transversion: int, indel: int) -> Scoring:
    costs = pair_costs(transition, transversion)
    return Scoring(matrix={pair: -cost for pair, cost in costs.items()}, gap=-indel)


def cost_table(x: str, y: str, *costs: int) -> Any:
    return -table(x, y, _weighted(*costs)).scores


def _weighted_scores(x: str, y: str, transition: int, transversion: int, indel: int) -> Any:
    costs = pair_costs(transition, transversion)
    return x, y, lambda a, b: -costs[a, b], -indel


WEIGHTED = Recipe(_weighted_scores, costs=True)


def _with_transitions(transitions: str) -> Sign:
    """The sign of code that takes these pairs of letters, and no others, for transitions."""

    def scores(x: str, y: str, transition: int, transversion: int, indel: int) -> Any:
        def pair(a: str, b: str) -> int:
            return -transition if a + b in transitions.split() else -transversion * (a != b)

        return x, y, pair, -indel

    return WEIGHTED.but(scores=scores)


def cost_cases(rng: Random) -> Iterator[tuple]:
    yield "AG", "GC", 1, 3, 2
    for x, y in pairs(rng, 14):
        yield x, y, *rng.choice([(1, 2, 3), (1, 3, 2), (2, 5, 3), (1, 4, 4)])


def _recurrence(x: str, y: str, transition: int, transversion: int, indel: int) -> Recurrence:
    costs, kinds = pair_costs(transition, transversion), pair_costs(1, 2)
    names = "equal letters", "transition", "transversion"
    return recurrences.one_table(
        "global", x, y, lambda a, b: (costs[a, b], names[kinds[a, b]]), indel, pick=min
    )


# No other letters: the task is about DNA.
EXTREMES = extremes.for_pairs(
    (3, 5, 1),
    [(0, 2, 1), (1, 2, 0), (0, 0, 3), (3, 1, 2)],
    [(9001, 14003, 20011), (30011, 40009, 7001)],
)[1:]


TASK = FunctionTask(
    "cost_table",
    "x, y, transition, transversion, indel",
    cost_cases,
    cost_table,
    table=True,
    mistakes=[
        *global_mistakes(WEIGHTED),
        Mistake(
            "transitions and transversions confused",
            "The indels are right, but the two kinds of substitution do not each get their "
            "own cost. A transition is A with G or C with T, in either order.",
            models=[
                lambda x, y, ts, tv, indel: cost_table(x, y, tv, ts, indel),
                lambda x, y, ts, tv, indel: cost_table(x, y, tv, tv, indel),
                lambda x, y, ts, tv, indel: cost_table(x, y, ts, ts, indel),
            ],
        ),
        Mistake(
            "some transitions missed",
            "Only some transitions get their cost. There are four: A to G, G to A, C to T "
            "and T to C.",
            signs=[_with_transitions(some) for some in ("AG CT", "AG GA", "CT TC")],
        ),
        Mistake(
            "matches are charged",
            "Two equal letters are in the same family, and are charged as a transition. They "
            "need no edit, so test for them first.",
            signs=[_with_transitions("AG GA CT TC AA CC GG TT")],
        ),
    ],
    extremes=EXTREMES,
    recurrences=[lambda *args: [_recurrence(*args)]],
)
