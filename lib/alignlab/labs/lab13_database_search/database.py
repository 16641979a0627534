"""A database that counts the cells of a search, and simulated unknowns to look for.

The learner never sees a subject's letters, so the only way to score a pair is a counted one.
"""

import sys
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from itertools import accumulate
from math import ceil, exp, inf, log
from random import Random
from typing import Any, Self

from alignlab.searching.alphabets import PROTEIN, scoring_for
from alignlab.searching.extension.x_drop import extend_gapped
from alignlab.searching.seeding.word_index import neighbourhood
from alignlab.searching.statistics.parameters import background, ungapped_lambda

BLOSUM62 = scoring_for(PROTEIN)
PAIRS = {(a, b): int(BLOSUM62.pair_score(a, b)) for a in PROTEIN for b in PROTEIN}
FREE_SEEDS = 15_000  # for one unknown: plenty for a search, too few to spell out the subjects
LENGTH = 70  # of an unknown


def least_score(m: int, n: int, lam: float = 0.267, k: float = 0.041, evalue: float = 1e-3) -> int:
    return ceil(log(k * m * n / evalue) / lam)


def _untraced(function: Callable, *args: Any) -> Any:
    """Counting the learner's lines slows all Python, so it pauses for the library's long loops."""
    tracer = sys.gettrace()
    sys.settrace(None)
    try:
        return function(*args)
    finally:
        sys.settrace(tracer)


class Subjects:
    """Sequences, with an index for each shape of word that has been asked for."""

    def __init__(self, sequences: list[str]) -> None:
        self.sequences = sequences
        self.indexes: dict[tuple[int, ...], dict[str, list[tuple[int, int]]]] = {}

    def places(self, word: str, threshold: int | None) -> list[tuple[int, int]]:
        offsets = tuple(t for t, letter in enumerate(word) if letter != ".")
        if offsets not in self.indexes:
            index = self.indexes[offsets] = defaultdict(list)
            for number, x in enumerate(self.sequences):
                for i, letters in enumerate(zip(*[x[t:] for t in offsets])):
                    index["".join(letters)].append((number, i))
        word = word.replace(".", "")
        words = {word} if threshold is None else {word, *neighbourhood(word, threshold)}
        return [place for other in words for place in self.indexes[offsets].get(other, [])]


@dataclass
class Tally:
    """What one call of the learner's function did."""

    seeds: int = 0
    pair_cells: int = 0
    gapped_cells: int = 0
    diagonals: set[tuple[int, int]] = field(default_factory=set)  # (subject, i - j) of each pair
    best: dict[int, int] = field(default_factory=dict)  # subject -> its best score with gaps

    @property
    def seed_cells(self) -> int:
        return max(0, self.seeds - FREE_SEEDS)

    @property
    def cells(self) -> int:
        return self.pair_cells + self.gapped_cells + self.seed_cells


class CountedDatabase:
    """The checker's twin of the class in the lab. `order` lists the subjects as they are numbered.

    Past `limit` cells the search has failed, so `lookup` and `gapped` no longer spend any time.
    """

    def __init__(self, subjects: Subjects, order: list[int] | None = None) -> None:
        order = order or list(range(len(subjects.sequences)))
        self._subjects, self._numbers = subjects, {old: new for new, old in enumerate(order)}
        self._texts = [subjects.sequences[old] for old in order]
        self.lengths = [len(x) for x in self._texts]
        self._tally, self._limit = Tally(), inf

    def __deepcopy__(self, memo: Any) -> Self:
        """The guard copies the arguments of each call. This one starts a new count instead."""
        self._tally = Tally()
        return self

    def __repr__(self) -> str:
        if len(self._texts) <= 3:
            return f"CountedDatabase({self._texts})"
        return f"<{len(self._texts)} simulated subjects>"

    @property
    def cells(self) -> int:
        return self._tally.pair_cells + self._tally.gapped_cells

    @property
    def seeds(self) -> int:
        return self._tally.seeds

    def lookup(self, word: str, threshold: int | None = None) -> list[tuple[int, int]]:
        if not isinstance(word, str) or not word or "." in (word[0], word[-1]):
            raise ValueError(f"a word is a string that starts and ends with a letter, not {word!r}")
        return [] if self._tally.cells > self._limit else _untraced(self._places, word, threshold)

    def _places(self, word: str, threshold: int | None) -> list[tuple[int, int]]:
        places, numbers = self._subjects.places(word, threshold), self._numbers
        self._tally.seeds += len(places)
        return sorted([(numbers[old], i) for old, i in places])

    def pair(self, y: str, subject: int, i: int, j: int) -> int:
        x = self._subject(y, subject, i, j)
        self._tally.pair_cells += 1
        self._tally.diagonals.add((subject, i - j))
        return PAIRS[x[i], y[j]]

    def gapped(self, y: str, subject: int, i: int, j: int, x_drop: int) -> int:
        x, tally = self._subject(y, subject, i, j), self._tally
        if tally.cells > self._limit:
            return 0
        extension = _untraced(extend_gapped, x, y, i, j, BLOSUM62, x_drop)
        score = int(extension.alignment.score)
        tally.gapped_cells += extension.cells
        tally.best[subject] = max(score, tally.best.get(subject, score))
        return score

    def _subject(self, y: str, subject: int, i: int, j: int) -> str:
        x = self._texts[subject]
        if subject < 0 or not (0 <= i < len(x) and 0 <= j < len(y)):
            raise IndexError(f"({i}, {j}) is outside the table of subject {subject}")
        return x


@cache
def _weights(letter: str) -> list[float]:
    """Running totals: of what BLOSUM62 expects opposite a letter, or for "-" of any letter."""
    lam, mix = ungapped_lambda(BLOSUM62), dict(background(PROTEIN))
    return list(accumulate(mix[b] * exp(lam * PAIRS.get((letter, b), 0)) for b in PROTEIN))


def protein(rng: Random, length: int) -> str:
    return "".join(rng.choices(PROTEIN, cum_weights=_weights("-"), k=length))


def evolved(rng: Random, x: str) -> str:
    """Each letter becomes one that a distant relative might have there; a "-" becomes any."""
    return "".join([rng.choices(PROTEIN, cum_weights=_weights(a))[0] for a in x])


def relative(rng: Random, x: str, least: int) -> tuple[str, set[int]]:
    """A piece of x, evolved and with one gap, and the two diagonals of its alignment with x.

    That alignment scores from `least` to 9 more.
    """
    while True:
        start, cut = rng.randint(0, len(x) - LENGTH - 3), rng.randint(20, LENGTH - 20)
        shift = rng.choice([-3, -2, -1, 1, 2, 3])
        piece = x[start:]
        row = (piece[:cut] + "-" * -shift + piece[cut + max(0, shift) :])[:LENGTH]
        y = evolved(rng, row)
        score = sum([PAIRS.get(pair, 0) for pair in zip(row, y)]) - 11 - abs(shift)
        if least <= score < least + 10:
            return y, {start, start + shift}
