"""The index of `word_index.py` in three arrays, with each word read as a number."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from alignlab.searching.codes import encode
from alignlab.searching.seeding.patterns import offsets


def word_numbers(
    codes: NDArray[np.uint8], pattern: str, alphabet: str
) -> tuple[NDArray[np.int32], NDArray[np.unsignedinteger]]:
    """Where each word starts, and its letters read as digits. Other letters make no word."""
    base, ones = len(alphabet), offsets(pattern)
    if base ** len(ones) > 2**62:
        raise ValueError(f"A word of {len(ones)} letters is too long for the index. Use fewer.")
    digit_of = np.full(32, base, dtype=np.uint8)
    digit_of[encode(alphabet)] = np.arange(base)
    digits, count = digit_of[codes], max(0, len(codes) - len(pattern) + 1)
    numbers = np.zeros(count, dtype=np.min_scalar_type(base ** len(ones) - 1))
    good = np.ones(count, dtype=bool)
    for offset in range(len(pattern)):
        if offset in ones:
            numbers *= base
            numbers += digits[offset : offset + count]
            good &= digits[offset : offset + count] < base
        else:
            good &= codes[offset : offset + count] > 0  # a word never spans two subjects
    return np.flatnonzero(good).astype(np.int32), numbers[good]


class PackedIndex(NamedTuple):
    """The word `words[w]` starts at `starts[bounds[w] : bounds[w + 1]]`, in rising order."""

    words: NDArray[np.int64]
    bounds: NDArray[np.int64]
    starts: NDArray[np.int32]

    def look_up(self, numbers: NDArray[np.integer]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """The slice of `starts` for each word, which is empty if the word is absent."""
        numbers = numbers.astype(np.int64)
        if (highest := numbers.max(initial=0)) < 4 * len(numbers):
            # Searching once for every possible word, in order, is much quicker than at random.
            w = np.searchsorted(self.words[:-1], np.arange(highest + 1))[numbers]
        else:
            w = np.searchsorted(self.words[:-1], numbers)
        return self.bounds[w], self.bounds[w + (self.words[w] == numbers)]


def pack(codes: NDArray[np.uint8], pattern: str, alphabet: str) -> PackedIndex:
    starts, numbers = word_numbers(codes, pattern, alphabet)
    order = np.argsort(numbers, kind="stable")
    numbers, is_new = numbers[order], np.ones(len(numbers), dtype=bool)
    is_new[1:] = numbers[1:] != numbers[:-1]
    firsts = np.flatnonzero(is_new)
    words = np.append(numbers[firsts].astype(np.int64), -1)  # the -1 matches no word
    return PackedIndex(words, np.append(firsts, len(numbers)), starts[order])
