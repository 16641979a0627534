"""The words to look up for a whole query at once: `word_index.py`'s neighbourhoods, in numpy."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from alignlab.searching.codes import encode
from alignlab.searching.database import Subjects
from alignlab.searching.seeding.packed_index import word_numbers
from alignlab.searching.seeding.patterns import offsets

Numbers = NDArray[np.int64]
MAX_WORDS = 5_000_000
CHUNK = 100_000  # beginnings of words that are grown at a time


class Likeness(NamedTuple):
    """Two words make a seed if they are equal, or score `threshold` under `pair[a, b]`."""

    pair: Numbers
    threshold: int


class Lookups(NamedTuple):
    """Word w occurs at `starts[firsts[w] : stops[w]]`; those for y[j] start at `first_word[j]`."""

    starts: NDArray[np.int32]
    first_word: Numbers
    firsts: Numbers
    stops: Numbers


def look_up(
    y: NDArray[np.uint8], subjects: Subjects, patterns: tuple[str, ...], likeness: Likeness | None
) -> Lookups:
    parts = []
    tables: list[NDArray[np.int32]] = []
    for pattern in patterns:
        index, before = subjects.index(pattern), sum(table.size for table in tables)
        places, numbers = query_words(y, pattern, subjects.alphabet, likeness)
        firsts, stops = index.look_up(numbers)
        parts.append((places, firsts + before, stops + before))
        tables.append(index.starts)
    places, firsts, stops = map(np.concatenate, zip(*parts))
    order = np.argsort(places, kind="stable")
    first_word = np.searchsorted(places[order], np.arange(len(y) + 1))
    starts = tables[0] if len(tables) == 1 else np.concatenate(tables)
    return Lookups(starts, first_word, firsts[order], stops[order])


def query_words(
    y: NDArray[np.uint8], pattern: str, alphabet: str, likeness: Likeness | None
) -> tuple[Numbers, Numbers]:
    """Each word that can seed, and its place in y."""
    places, own = (part.astype(np.int64) for part in word_numbers(y, pattern, alphabet))
    if likeness is None:
        return places, own
    digit_of = np.zeros(32, dtype=np.int64)
    digit_of[encode(alphabet)] = np.arange(len(alphabet))
    digits = np.array([digit_of[y[places + offset]] for offset in offsets(pattern)])
    which, numbers = _neighbours(digits, likeness)
    too_weak = likeness.pair[digits, digits].sum(axis=0) < likeness.threshold
    return np.append(places[which], places[too_weak]), np.append(numbers, own[too_weak])


def _neighbours(digits: Numbers, likeness: Likeness) -> tuple[Numbers, Numbers]:
    """For the words in the columns of `digits`: (which word, a neighbour's number).

    A beginning's `slack` is how far its best ending would clear the threshold.
    """
    best = likeness.pair.max(axis=0)
    loss = np.ascontiguousarray((best - likeness.pair).T)  # loss[b, a]: of putting a against b
    which = np.arange(digits.shape[1])
    slack, numbers = best[digits].sum(axis=0) - likeness.threshold, np.zeros_like(which)
    for column in digits:
        affordable = [
            loss[column[which[t : t + CHUNK]]] <= slack[t : t + CHUNK, None]
            for t in range(0, len(which) + 1, CHUNK)
        ]
        if sum(map(np.count_nonzero, affordable)) > MAX_WORDS:
            raise ValueError(
                f"The query has more than {MAX_WORDS:,} words to look up. Raise the threshold, "
                "allow fewer mismatches, or search with a shorter piece."
            )
        parent, letter = np.divmod(np.flatnonzero(np.concatenate(affordable)), len(best))
        which, numbers = which[parent], numbers[parent] * len(best) + letter
        slack = slack[parent] - loss[column[which], letter]
    return which, numbers
