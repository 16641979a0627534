"""A search for two sequences on which the one-table affine method misses the optimum."""

import random
from collections.abc import Callable, Iterator
from functools import partial
from itertools import permutations

from alignlab.aligning.request import make_request
from alignlab.model.scoring import Scoring
from alignlab.textbook import linear_space, wrong_one_table

TRIES = 1000  # a count and not a time limit, so that every machine finds the same pair
LONGEST = 12

Pair = tuple[str, str]


def find_counterexample(scoring: Scoring, seed: int = 0) -> Pair | None:
    """A small pair that fails however ties are broken, or else one that fails by the usual rule."""
    for orders in list(map("".join, permutations("XMY"))), ["XMY"]:
        fails = partial(_fails, scoring, orders)
        if pair := next(filter(fails, _random_pairs(seed)), None):
            return _shrunk(pair, fails)
    return None


def _fails(scoring: Scoring, orders: list[str], pair: Pair) -> bool:
    p = make_request(*pair, scoring, "global").problem
    best, corner = linear_space.best_end(p).score, (len(p.x), len(p.y))
    return all(wrong_one_table.fill(p, ties)[corner].score < best for ties in orders)


def _random_pairs(seed: int) -> Iterator[Pair]:
    """Short ones first."""
    rng = random.Random(seed)
    for attempt in range(TRIES):
        longest, letters = min(4 + attempt // 40, LONGEST), "ACGT"[: rng.randint(2, 4)]
        x, y = ("".join(rng.choices(letters, k=rng.randint(1, longest))) for _ in "xy")
        yield x, y


def _shrunk(pair: Pair, fails: Callable[[Pair], bool]) -> Pair:
    """Drop a letter from one sequence or both, for as long as the method still fails."""
    smaller = ((x, y) for x in _shorter(pair[0]) for y in _shorter(pair[1]) if (x, y) != pair)
    found = next(filter(fails, smaller), None)
    return _shrunk(found, fails) if found else pair


def _shorter(sequence: str) -> list[str]:
    return [sequence[:k] + sequence[k + 1 :] for k in range(len(sequence) + 1)]
