"""Chaining: dynamic programming over anchors, where alignment has it over letters.

    best(b) = max( length(b),  best(a) + new letters of b - gap_cost(shift) for each earlier a )

A chain's score is thus the letters that its anchors cover, less a cost for changing diagonal.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from alignlab.searching.mapping.anchors import Anchor

MAX_GAP = 5000  # letters from one anchor of a chain to the next
LOOK_BACK = 128  # earlier anchors that are tried, so that the time is not quadratic


class Chain(NamedTuple):
    score: int
    anchors: Sequence[Anchor]


def gap_cost(shift: int) -> int:
    """Much less than an alignment charges, since anchors cover only some of the matches."""
    return shift // 4 + shift.bit_length()


def best_scores(anchors: Sequence[Anchor]) -> tuple[list[int], list[int]]:
    """The best score of a chain that ends at each anchor, and the anchor before it (or -1)."""
    scores: list[int] = []
    before: list[int] = []
    oldest = 0
    leader = 0  # The best anchor so far is always tried: it carries a chain across a repeat.
    for b, (i, j, length) in enumerate(anchors):
        best, source = length, -1
        while b - oldest > LOOK_BACK or i - anchors[oldest].i > MAX_GAP:
            oldest += 1
        for a in (*reversed(range(oldest, b)), leader):
            down, across = i - anchors[a].i, j - anchors[a].j
            if 0 < down <= MAX_GAP and 0 < across <= MAX_GAP:
                score = scores[a] + min(length, down, across) - gap_cost(abs(down - across))
                if score > best:
                    best, source = score, a
        scores.append(best)
        before.append(source)
        if best > scores[leader] or i - anchors[leader].i > MAX_GAP:
            leader = b
    return scores, before


def chains(anchors: Iterable[tuple[int, int, int]]) -> list[Chain]:
    """Share the anchors out among chains, and list the chains from the best down.

    >>> for score, chain in chains([(10, 0, 8), (20, 10, 8), (34, 20, 8), (900, 10, 8)]):
    ...     print(score, [anchor.i for anchor in chain])
    20 [10, 20, 34]
    8 [900]
    """
    ordered = sorted(map(Anchor._make, anchors))
    scores, before = best_scores(ordered)
    used: set[int] = set()
    found = []
    for last in sorted(range(len(ordered)), key=lambda b: -scores[b]):
        members, a = [], last
        while a >= 0 and a not in used:
            used.add(a)
            members.append(ordered[a])
            a = before[a]
        if members:  # A branch of a better chain earns only what it adds.
            found.append(Chain(scores[last] - (scores[a] if a >= 0 else 0), members[::-1]))
    return sorted(found, key=lambda chain: -chain.score)
