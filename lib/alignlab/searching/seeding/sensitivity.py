"""How often a seed finds a true similarity, and how often it fires by chance.

The model is a region without gaps, in which each column matches with probability `identity`.
"""

from functools import lru_cache
from itertools import combinations
from math import comb

import numpy as np
from numpy.typing import NDArray

from alignlab.searching.checks import at_least_zero, fraction, whole
from alignlab.searching.seeding.patterns import Word, offsets, pattern_from_offsets, patterns_of

MAX_STATES = 500_000
MAX_CANDIDATES = 500_000


def _at_least(needed: int, tries: int, p: float) -> float:
    """The binomial probability of `needed` or more successes."""
    fewer = range(min(needed, tries + 1))
    return max(0.0, 1 - sum(comb(tries, n) * p**n * (1 - p) ** (tries - n) for n in fewer))


def _word_probability(k: int, p: float, mismatches: int) -> float:
    allowed = range(min(whole(mismatches, "mismatches"), whole(k, "k", 1)) + 1)
    return min(1.0, sum(comb(k, n) * p ** (k - n) * (1 - p) ** n for n in allowed))


def word_sensitivity(
    k: int, identity: float, length: int = 100, *, mismatches: int = 0, hits: int = 1
) -> float:
    """The chance that `hits` of a region's non-overlapping k-letter words match (Kent, 2002).

    >>> round(word_sensitivity(11, 0.81), 3), round(word_sensitivity(11, 0.81, hits=2), 3)
    (0.607, 0.22)
    """
    p = _word_probability(k, fraction(identity, "identity"), mismatches)
    return _at_least(whole(hits, "hits", 1), whole(length, "length") // k, p)


def chance_hits(
    k: int,
    query_length: float = 500,
    genome_length: float = 3e9,
    *,
    letters: int = 4,
    mismatches: int = 0,
    hits: int = 1,
    length: int = 100,
) -> float:
    """Expected seeds between a random query and a genome's non-overlapping words (Kent, 2002).

    Each hit after the first must fall on the same diagonal within `length` letters. An index of
    every overlapping word, such as `WordIndex`, has k times as many single hits.

    >>> round(chance_hits(11)), round(chance_hits(9, hits=2))
    (32512, 27)
    """
    p = _word_probability(k, 1 / whole(letters, "letters", 1), mismatches)
    pairs = at_least_zero(query_length, "query_length") * at_least_zero(genome_length, "The genome")
    another = 1 - (1 - p) ** (whole(length, "length") // k)
    return pairs / k * p * another ** (whole(hits, "hits", 1) - 1)


def expected_hits(patterns: Word, identity: float, length: int) -> float:
    """The mean number of places in the region where a pattern matches, summed over patterns.

    >>> round(expected_hits(11, identity=0.7, length=64), 2)
    1.07
    """
    p, length = fraction(identity, "identity"), whole(length, "length")
    return sum(max(0, length - len(one) + 1) * p ** one.count("1") for one in patterns_of(patterns))


def hit_probability(patterns: Word, identity: float, length: int) -> float:
    """The exact chance that a pattern, or any of a list, matches somewhere in the region.

    >>> round(hit_probability("111010010100110111", identity=0.7, length=64), 4)
    0.4671
    """
    p, length = fraction(identity, "identity"), whole(length, "length")
    after_match, after_mismatch = _automaton(patterns_of(patterns))
    size = len(after_match)
    chance = np.zeros(size)  # of being in each state
    chance[1] = 1
    for _ in range(length):
        matched = np.bincount(after_match, chance, size)
        chance = p * matched + (1 - p) * np.bincount(after_mismatch, chance, size)
    return min(1.0, float(chance[0]))


@lru_cache(maxsize=32)
def _automaton(patterns: tuple[str, ...]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The next state after a match and after a mismatch. State 0 is "hit" and 1 is the start.

    A state has a bit for each position of each pattern, set if a placement of that pattern has
    got so far. Every column starts new placements, and a mismatch ends those that are at a 1.
    """
    starts = ends = forgiving = shift = 0
    for pattern in patterns:
        starts |= 1 << shift
        forgiving |= sum(1 << (shift + t) for t, mark in enumerate(pattern) if mark == "0")
        shift += len(pattern)
        ends |= 1 << (shift - 1)
    states, number, moves = [0], {0: 1}, [0, 0]
    for state in states:
        matched = state << 1 | starts
        for after in matched, matched & forgiving:
            if not after & ends and after not in number:
                states.append(after)
                number[after] = len(states)
            moves.append(0 if after & ends else number[after])
        if len(states) > MAX_STATES:
            raise ValueError(
                "These patterns have too many 0s for an exact answer. Use fewer, or estimate "
                "it with al.seeds.simulate_hit_probability."
            )
    return np.array(moves[::2]), np.array(moves[1::2])


def simulate_hit_probability(
    patterns: Word,
    identity: float,
    length: int,
    *,
    mismatches: int = 0,
    hits: int = 1,
    overlapping: bool = True,
    trials: int = 10_000,
    seed: int = 0,
) -> float:
    """The fraction of random regions with at least `hits` matching words.

    This estimates `hit_probability`, or `word_sensitivity` if `overlapping` is False.
    """
    p, length = fraction(identity, "identity"), whole(length, "length")
    mismatches, hits = whole(mismatches, "mismatches"), whole(hits, "hits", 1)
    rng, chosen, found = np.random.default_rng(seed), patterns_of(patterns), 0
    batch = 1 + 1_000_000 // (length + 1)
    for done in range(0, whole(trials, "trials", 1), batch):
        differs = rng.random((min(batch, trials - done), length)) >= p
        count = np.zeros(len(differs), dtype=int)
        for pattern in chosen:
            starts = np.arange(0, length - len(pattern) + 1, 1 if overlapping else len(pattern))
            wrong = sum(differs[:, starts + t].astype(np.int16) for t in offsets(pattern))
            count += np.sum(wrong <= mismatches, axis=1)
        found += int(np.sum(count >= hits))
    return found / trials


def best_pattern(
    weight: int,
    identity: float = 0.7,
    length: int = 64,
    *,
    max_span: int | None = None,
    shortlist: int | None = 300,
) -> str:
    """The most sensitive pattern found with `weight` 1s and at most `max_span` marks in all.

    Patterns that overlap their own shifts least tend to win, so only a `shortlist` of those has
    its `hit_probability` worked out. `shortlist=None` tries them all, which proves the answer.
    A pattern and its mirror image are equally good; the one that sorts first is returned.

    >>> best_pattern(4, identity=0.7, length=20)
    '10111'
    """
    weight = whole(weight, "weight", 1)
    span = weight + min(weight, 7) if max_span is None else whole(max_span, "max_span", weight)
    if span > 60 or comb(span - 1, weight - 1) > MAX_CANDIDATES:
        raise ValueError(
            f"There are too many patterns of weight {weight} within {span} marks. Lower max_span."
        )
    every = (pattern_from_offsets([0, *rest]) for rest in combinations(range(1, span), weight - 1))
    candidates = [pattern for pattern in every if pattern <= pattern[::-1]]
    if shortlist is not None:
        candidates = _least_overlapping(candidates, whole(shortlist, "shortlist", 1))
    return max(candidates, key=lambda one: round(hit_probability(one, identity, length), 12))


def _least_overlapping(patterns: list[str], count: int) -> list[str]:
    """About `count` patterns, by overlap complexity (Ilie and Ilie, 2007), from every span.

    Spans are ranked apart because a short region has little room for a long pattern.
    """
    if len(patterns) <= count:
        return patterns
    spans = sorted(set(map(len, patterns)))
    chosen = []
    for span in spans:
        group = [pattern for pattern in patterns if len(pattern) == span]
        bits = np.array([int(pattern, 2) for pattern in group])
        shared = np.bitwise_count(bits[:, None] & bits[:, None] >> np.arange(1, span))
        order = np.argsort(np.sum(2.0**shared, axis=1), kind="stable")
        chosen += [group[t] for t in order[: count // len(spans) + 1]]
    return chosen
