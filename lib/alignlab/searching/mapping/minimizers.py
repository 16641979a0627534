"""Minimizers: a sample of a sequence's words that any copy of the sequence would choose too.

Of every `window` words in a row, keep the one that comes first in a fixed order. Neighbouring
windows mostly keep the same word, so about 2 / (window + 1) of the words remain. Two sequences
that share `window + k - 1` letters share a whole window, and therefore a minimizer.
"""

from alignlab.searching.alphabets import DNA, plain_letters
from alignlab.searching.checks import whole
from alignlab.searching.seeding.patterns import offsets, patterns_of

WINDOW = 5
SCRAMBLER = 0x9E3779B97F4A7C15  # 2**64 divided by the golden ratio


def order_of(word: str) -> int:
    """A word's place in a scrambled order. The alphabet's order would favour runs such as AAAA."""
    number = 0
    for letter in word:
        number = 4 * number + DNA.index(letter)
    return ((number + 1) * SCRAMBLER % 2**64) >> 32


def minimizers(sequence: object, word: int | str, window: int = WINDOW) -> list[tuple[int, str]]:
    """The start and the letters of each minimizer. `word` is a length or a spaced pattern.

    Of equal words the leftmost is kept. A window with a word that is not all bases keeps none.

    >>> minimizers("GATTACAGATTACA", 4, window=3)
    [(2, 'TTAC'), (5, 'CAGA'), (6, 'AGAT'), (9, 'TTAC')]
    """
    text, window = plain_letters(sequence, "The sequence"), whole(window, "window", 1)
    (pattern,) = patterns_of([word])
    text, ones = text.replace("U", "T"), offsets(pattern)
    words = ["".join(text[i + k] for k in ones) for i in range(len(text) - len(pattern) + 1)]
    orders = [order_of(w) if set(w) <= set(DNA) else -1 for w in words]
    kept = {}
    for first in range(len(words) - window + 1):
        start = min(range(first, first + window), key=orders.__getitem__)
        if orders[start] >= 0:
            kept[start] = words[start]
    return list(kept.items())
