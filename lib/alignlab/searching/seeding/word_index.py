"""A word index, and the seeds that it finds: short matches from which an alignment may grow."""

from collections.abc import Iterable, Iterator
from itertools import combinations, product
from operator import itemgetter
from typing import NamedTuple

from alignlab.model.scoring import Scoring, checked
from alignlab.searching.alphabets import (
    DNA,
    PROTEIN,
    alphabet_for,
    alphabet_of,
    plain_letters,
    scoring_for,
)
from alignlab.searching.checks import whole
from alignlab.searching.codes import whole_scores
from alignlab.searching.seeding.patterns import Word, offsets, patterns_of

MAX_SEEDS = 3_000_000
MAX_WORDS = 1_000_000


class Seed(NamedTuple):
    """A word match that starts at `x[i]` and `y[j]` and spans `length` letters."""

    i: int
    j: int
    length: int

    @property
    def diagonal(self) -> int:
        return self.i - self.j


def words(text: str, pattern: str, alphabet: str) -> Iterator[tuple[int, str]]:
    """Each (start, word) that the pattern picks out. A word with an N or X is left out."""
    pick = itemgetter(*offsets(pattern))
    for start in range(len(text) - len(pattern) + 1):
        word = text[start : start + len(pattern)]
        if "0" in pattern:
            word = "".join(pick(word))
        if not word.strip(alphabet):
            yield start, word


class WordIndex:
    """Where each word of `x` starts. Build it once, then look up any number of queries.

    `word` is a length k, a spaced pattern such as "1101", or a list of patterns. Case is ignored.
    Only the 4 bases or the 20 amino acids make words, so N in DNA and X in protein seed nothing.

    >>> index = WordIndex("GATTACATTA", 3)
    >>> index["TTA"], index["GGG"]
    ([2, 7], [])
    >>> index.seeds("CATT")
    [Seed(i=5, j=0, length=3), Seed(i=1, j=1, length=3), Seed(i=6, j=1, length=3)]
    """

    def __init__(self, x: object, word: Word) -> None:
        text = plain_letters(x, "x")
        self.patterns = patterns_of(word)
        self.alphabet = alphabet_of(text)
        self._tables: dict[str, dict[str, list[int]]] = {pattern: {} for pattern in self.patterns}
        for pattern, table in self._tables.items():
            for i, found in self._words(text, pattern):
                table.setdefault(found, []).append(i)

    def __getitem__(self, word: str) -> list[int]:
        word = plain_letters(word, "The word")
        return sorted({i for table in self._tables.values() for i in table.get(word, [])})

    def __contains__(self, word: str) -> bool:
        return bool(self[word])

    def __iter__(self) -> Iterator[str]:
        return (word for table in self._tables.values() for word in table)

    def __len__(self) -> int:
        """The number of different words."""
        return sum(map(len, self._tables.values()))

    def __repr__(self) -> str:
        return f"<WordIndex {', '.join(self.patterns)}: {len(self):,} different words>"

    def seeds(
        self,
        y: object,
        *,
        mismatches: int = 0,
        threshold: float | None = None,
        scoring: Scoring | None = None,
    ) -> list[Seed]:
        """The seeds between x and `y`, in order of j and then i.

        Words must be equal, or differ in at most `mismatches` letters, or, given a `threshold`,
        score at least that under `scoring` (by default, that of `search`).
        """
        found: set[tuple[int, int, int]] = set()
        for j, length, starts in self._look_up(y, mismatches, threshold, scoring):
            found.update((j, i, length) for i in starts)
            if len(found) > MAX_SEEDS:
                raise ValueError(
                    f"There are more than {MAX_SEEDS:,} seeds. Use a longer word, hide repeats "
                    "with al.seeds.masked(y), or ask for the number alone with index.count(y)."
                )
        return [Seed(i, j, length) for j, i, length in sorted(found)]

    def count(
        self,
        y: object,
        *,
        mismatches: int = 0,
        threshold: float | None = None,
        scoring: Scoring | None = None,
    ) -> int:
        """The number of word matches, over all patterns, without listing them as `seeds` does."""
        return sum(len(starts) for *_, starts in self._look_up(y, mismatches, threshold, scoring))

    def _words(self, text: str, pattern: str) -> Iterator[tuple[int, str]]:
        text = text.replace("U", "T") if self.alphabet == DNA else text
        return words(text, pattern, self.alphabet)

    def _look_up(
        self, y: object, mismatches: int, threshold: float | None, scoring: Scoring | None
    ) -> Iterator[tuple[int, int, list[int]]]:
        check_one_rule(mismatches, threshold)
        text, scoring = plain_letters(y, "y"), scoring or scoring_for(self.alphabet)
        for pattern, table in self._tables.items():
            for j, word in self._words(text, pattern):
                if threshold is not None:
                    near = list({word, *_scoring_at_least(word, threshold, scoring, self.alphabet)})
                else:
                    near = mismatch_words(word, mismatches, self.alphabet) if mismatches else [word]
                yield from ((j, len(pattern), table[other]) for other in near if other in table)


def check_one_rule(mismatches: int, threshold: float | None) -> None:
    if whole(mismatches, "mismatches") and threshold is not None:
        raise ValueError(
            "mismatches and threshold are two ways to allow inexact words. Give only one."
        )


def mismatch_words(word: str, mismatches: int = 1, alphabet: str = DNA) -> list[str]:
    """`word`, and every word that differs from it in at most `mismatches` letters.

    >>> mismatch_words("AC")
    ['AC', 'CC', 'GC', 'TC', 'AA', 'AG', 'AT']
    """
    word = plain_letters(word, "The word")
    found: list[str] = []
    for count in range(min(whole(mismatches, "mismatches"), len(word)) + 1):
        for places in combinations(range(len(word)), count):
            choices = [alphabet.replace(a, "") if t in places else a for t, a in enumerate(word)]
            found += map("".join, product(*choices))
            _check_size(found)
    return found


def neighbourhood(word: str, threshold: float, scoring: Scoring | None = None) -> dict[str, float]:
    """Every word that scores at least `threshold` against `word`, with its score, best first.

    The default scoring is BLOSUM62. As a seed, a word also matches itself, whatever it scores.

    >>> neighbourhood("PQG", 15)
    {'PQG': 18, 'PEG': 15}
    """
    word, scoring = plain_letters(word, "The word"), checked(scoring or scoring_for(PROTEIN))
    found = _scoring_at_least(word, threshold, scoring, alphabet_for(word, scoring))
    return dict(sorted(found.items(), key=lambda item: -item[1]))


def _scoring_at_least(
    word: str, threshold: float, scoring: Scoring, alphabet: str
) -> dict[str, float]:
    """Grow words a letter at a time, and drop those that the best ending could not save."""
    scores = whole_scores(scoring)
    pair, needed = scores.pair, scores.scaled(threshold, "threshold")
    best = [max(pair[a, b] for a in alphabet) for b in word]
    grown = {"": 0}
    for t, b in enumerate(word):
        least = needed - sum(best[t + 1 :])
        grown = {
            start + a: score + pair[a, b]
            for start, score in grown.items()
            for a in alphabet
            if score + pair[a, b] >= least
        }
        _check_size(list(grown))
    return {other: scores.unscaled(score) for other, score in grown.items()}


def _check_size(found: list[str]) -> None:
    if len(found) > MAX_WORDS:
        raise ValueError(
            f"One word has more than {MAX_WORDS:,} neighbours. Raise the threshold, allow fewer "
            "mismatches, or use a shorter word."
        )


def multi_hit_seeds(seeds: Iterable[Seed], hits: int = 2, window: int = 40) -> list[Seed]:
    """The seeds that complete a chain of `hits` on one diagonal.

    Seeds in a chain do not overlap, and each starts at most `window` letters after the last.

    >>> multi_hit_seeds([Seed(0, 0, 3), Seed(1, 1, 3), Seed(9, 2, 3), Seed(8, 8, 3)])
    [Seed(i=8, j=8, length=3)]
    """
    hits, window = whole(hits, "hits", 1), whole(window, "window", 1)
    chains: dict[int, tuple[Seed, int]] = {}  # diagonal -> its latest seed, and the chain's size
    kept = []
    for seed in sorted(seeds, key=lambda seed: (seed.j, seed.i)):
        last, size = chains.get(seed.diagonal, (seed, 0))
        if hits > 1 and size and seed.j < last.j + last.length:
            continue
        size = size + 1 if seed.j - last.j <= window else 1
        chains[seed.diagonal] = seed, size
        if size >= hits:
            kept.append(seed)
    return kept
