"""Lab 1: edit distance."""

from collections.abc import Iterator
from functools import cache
from itertools import product, zip_longest
from random import Random
from typing import Any

from alignlab import data
from alignlab.aligning.align import align
from alignlab.aligning.distance import edit_distance, lcs
from alignlab.aligning.table import table
from alignlab.checker.task import AnswerTask, FunctionTask, Mistake, Sign, parts
from alignlab.checker.values import as_text
from alignlab.labs.inputs import pairs
from alignlab.labs.recipes import Recipe
from alignlab.labs.table_mistakes import global_mistakes
from alignlab.model.scoring import Scoring

HAND = "CATGA", "ATCG"
UNIT = Recipe(lambda x, y: (x, y, lambda a, b: -(a != b), -1), costs=True)


@cache
def _pair_costs(transition: int, transversion: int) -> dict[tuple[str, str], int]:
    kinds = {1: 0, 2: transversion}
    return {
        (a, b): transition if {a, b} in ({"A", "G"}, {"C", "T"}) else kinds[len({a, b})]
        for a, b in product("ACGT", repeat=2)
    }


@cache
def _weighted(transition: int, transversion: int, indel: int) -> Scoring:
    costs = _pair_costs(transition, transversion)
    return Scoring(matrix={pair: -cost for pair, cost in costs.items()}, gap=-indel)


def cost_table(x: str, y: str, *costs: int) -> Any:
    return -table(x, y, _weighted(*costs)).scores


def _weighted_scores(x: str, y: str, transition: int, transversion: int, indel: int) -> Any:
    costs = _pair_costs(transition, transversion)
    return x, y, lambda a, b: -costs[a, b], -indel


WEIGHTED = Recipe(_weighted_scores, costs=True)


def _with_transitions(transitions: str) -> Sign:
    """The sign of code that takes these pairs of letters, and no others, for transitions."""

    def scores(x: str, y: str, transition: int, transversion: int, indel: int) -> Any:
        def pair(a: str, b: str) -> int:
            return -transition if a + b in transitions.split() else -transversion * (a != b)

        return x, y, pair, -indel

    return WEIGHTED.but(scores=scores)


def _adds_last(x: str, y: str) -> int:
    """The distance as it comes out if a cell adds one amount to its smallest neighbour."""
    row = list(range(len(y) + 1))
    for i, a in enumerate(x, 1):
        above, row = row, [i]
        for j, b in enumerate(y, 1):
            row.append(min(above[j - 1], above[j], row[-1]) + (a != b))
    return row[-1]


def cost_cases(rng: Random) -> Iterator[tuple]:
    yield "AG", "GC", 1, 3, 2
    for x, y in pairs(rng, 14):
        yield x, y, *rng.choice([(1, 2, 3), (1, 3, 2), (2, 5, 3), (1, 4, 4)])


@cache
def ape_genes() -> tuple[int, int, int]:
    x, y = data.load("ATP6_human").sequence, data.load("ATP6_orangutan").sequence
    kinds = [_pair_costs(1, 2)[pair] for pair in zip(x, y)]
    return kinds.count(1), kinds.count(2), edit_distance(x, y)


def swap_distance(x: str, y: str) -> int:
    """By brute force over where the first swap is."""

    @cache
    def rest(a: int, b: int) -> int:
        plain = cost_table(x[a:], y[b:], 1, 1, 1)
        through = [
            plain[i - a, j - b] + 1 + rest(i + 2, j + 2) for i, j in swaps if i >= a and j >= b
        ]
        return min([plain[-1, -1], *through])

    cells = product(range(len(x) - 1), range(len(y) - 1))
    swaps = [(i, j) for i, j in cells if x[i] != y[j] and x[i : i + 2] == y[j : j + 2][::-1]]
    return rest(0, 0)


def swap_cases(rng: Random) -> Iterator[tuple[str, str]]:
    yield from [("AC", "CA"), ("CA", "AGC"), ("ACA", "CAC"), ("AG", "CA"), ("GA", "AC")]
    for x, y in pairs(rng, 16):
        k = rng.randrange(max(len(y) - 1, 1))
        yield x, y[:k] + y[k : k + 2][::-1] + y[k + 2 :]
    yield "ACGTTGCAAGCT", "CATGGTACGATC"


def supersequence(x: str, y: str) -> str:
    return "".join(max(column) for column in zip(*align(x, y, Scoring(1, -1, 0)).rows))


def judge_supersequence(got: Any, expected: str, x: str, y: str) -> str | None:
    text = as_text(got)
    if text is None:
        return "The answer should be a string."
    for name, sequence in ("x", x), ("y", y):
        remaining = iter(text)
        if not all(letter in remaining for letter in sequence):
            return f"{name} is not a subsequence of your string."
    if len(text) > len(expected):
        return f"It holds both, but has {len(text)} letters where {len(expected)} are enough."
    return None


TASKS = [
    AnswerTask(
        "distance_by_hand",
        lambda: cost_table(*HAND, 1, 1, 1),
        table=HAND,
        mistakes=[
            Mistake(
                "matches are charged",
                "Every diagonal step costs 1 in your table. A pair of equal letters needs no edit.",
                models=[lambda: [[max(i, j) for j in range(5)] for i in range(6)]],
            ),
            Mistake(
                "no substitutions",
                "Your table allows only insertions and deletions. Replacing a letter is one edit.",
                models=[lambda: cost_table(*HAND, 2, 2, 1)],
            ),
        ],
    ),
    FunctionTask(
        "edit_distance",
        "x, y",
        pairs,
        edit_distance,
        mistakes=[
            *global_mistakes(UNIT),
            Mistake(
                "no substitutions",
                "Replacing a letter counts as two edits, a deletion and an insertion. It is one.",
                models=[lambda x, y: len(x) + len(y) - 2 * len(lcs(x, y))],
            ),
            Mistake(
                "matches are charged",
                "A pair of equal letters costs 1 here, but it needs no edit. Only different "
                "letters add 1 on the diagonal.",
                signs=[
                    UNIT.but(scores=lambda x, y: (x, y, lambda a, b: -1, -1)),
                    UNIT.but(scores=lambda x, y: (x, y, lambda a, b: -(a == b), -1)),
                ],
            ),
            Mistake(
                "adding after comparing",
                "A cell takes its smallest neighbour and then adds, so a gap is free beside equal "
                "letters. Each neighbour has its own amount: add first, then compare.",
                models=[_adds_last],
            ),
            Mistake(
                "letter against letter",
                "It compares the strings position by position, so one missing letter puts all "
                "the rest out of step. An insertion or a deletion may happen anywhere.",
                models=[
                    lambda x, y: sum(a != b for a, b in zip(x, y)),
                    lambda x, y: sum(a != b for a, b in zip_longest(x, y)),
                ],
            ),
        ],
    ),
    FunctionTask(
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
    ),
    AnswerTask(
        "ape_genes",
        ape_genes,
        judge=parts("transitions", "transversions", "distance"),
        mistakes=[
            Mistake(
                "equal letters counted",
                "The positions at which the genes agree are counted as transitions. Count only "
                "those at which they differ.",
                signs=[lambda t: t.got[0] + t.expected[1] == len(data.load("ATP6_human"))],
            ),
            Mistake(
                "differences for distance",
                "That is the number of positions that differ. The edit distance may use gaps, "
                "even between equally long sequences.",
                signs=[lambda t: t.got[2] == t.expected[0] + t.expected[1]],
            ),
        ],
    ),
    FunctionTask(
        "swap_distance",
        "x, y",
        swap_cases,
        swap_distance,
        mistakes=[
            Mistake(
                "swaps never used",
                "This is the ordinary edit distance: the fourth candidate never wins.",
                models=[edit_distance],
            )
        ],
    ),
    FunctionTask(
        "supersequence",
        "x, y",
        pairs,
        supersequence,
        judge=judge_supersequence,
        mistakes=[
            Mistake(
                "reversed string",
                "The string is back to front. Walking back finds its last letter first.",
                signs=[lambda t: not judge_supersequence(t.got[::-1], t.expected, *t.args)],
            ),
            Mistake(
                "common subsequence",
                "This is a longest string inside both x and y. The task asks for a shortest string "
                "that has both inside it.",
                signs=[lambda t: len(t.got) == len(lcs(*t.args)) == len(lcs(t.got, t.args[0]))],
            ),
        ],
    ),
]
