"""Anchors: the minimizers that a read shares with the genome."""

from collections import Counter, defaultdict
from typing import NamedTuple

from alignlab.searching.mapping.minimizers import WINDOW, minimizers
from alignlab.searching.seeding.patterns import Word, patterns_of

MAX_COPIES = 200  # a word with more copies in the genome says little about the place,
FEW_COPIES = 4  # so only its first few are used: enough to show that there is a tie
COPIES_IN_READ = 8  # more than this, in a tandem repeat, would bury the chain in anchors


class Anchor(NamedTuple):
    """The word that spans `length` letters is at `x[i]`, in the genome, and `y[j]`, in the read."""

    i: int
    j: int
    length: int


def anchors(x: object, y: object, word: Word, window: int = WINDOW) -> list[Anchor]:
    """Each pair of equal minimizers, in order along x. Only this strand of y is tried.

    >>> anchors("CCGATTACAGG", "GATTACA", 4, window=2)
    [Anchor(i=3, j=1, length=4), Anchor(i=4, j=2, length=4)]
    """
    found = []
    for pattern in patterns_of(word):
        index = defaultdict(list)
        for i, letters in minimizers(x, pattern, window):
            index[letters].append(i)
        seen: Counter[str] = Counter()
        for j, letters in minimizers(y, pattern, window):
            seen[letters] += 1
            copies = index[letters]
            if seen[letters] <= COPIES_IN_READ:
                used = copies if len(copies) <= MAX_COPIES else copies[:FEW_COPIES]
                found += [Anchor(i, j, len(pattern)) for i in used]
    return sorted(found)
