"""Low-complexity stretches, such as AAAAAAAA or CACACACA, which match without being related."""

import re

import numpy as np
from numpy.typing import NDArray

from alignlab.model.letters import text_of
from alignlab.searching.alphabets import DNA, PROTEIN, WILDCARD, alphabet_of, as_bytes

# (k, window, most): a window of so many k-letter words is simple if at most `most` are different.
RULES = {DNA: (3, 18, 6), PROTEIN: (1, 12, 2)}


def low_complexity(sequence: object) -> list[tuple[int, int]]:
    """The (start, stop) of each stretch that is built from very few different words.

    That is 20 bases with at most 6 different triplets, or 12 amino acids of at most 2 kinds.

    >>> low_complexity("ACDEFGHIKL" + "Q" * 15 + "MNPRSTVWY")
    [(9, 26)]
    """
    text = text_of(sequence, "The sequence")
    return spans_of(simple_letters(text, alphabet_of(text)))


def masked(sequence: object) -> str:
    """The sequence with N (DNA) or X (protein) over each low-complexity stretch.

    >>> masked("ACDEFGHIKL" + "Q" * 15 + "MNPRSTVWY")
    'ACDEFGHIKXXXXXXXXXXXXXXXXXNPRSTVWY'
    """
    text = text_of(sequence, "The sequence")
    alphabet = alphabet_of(text)
    flags = simple_letters(text, alphabet).tolist()
    return "".join(WILDCARD[alphabet] if flag else letter for letter, flag in zip(text, flags))


def spans_of(flags: NDArray[np.bool_]) -> list[tuple[int, int]]:
    return [run.span() for run in re.finditer(b"\1+", flags.tobytes())]


def simple_letters(text: str, alphabet: str) -> NDArray[np.bool_]:
    """True for each letter that lies in a simple window."""
    k, window, most = RULES[alphabet]
    width = window + k - 1
    if len(text) < width:
        return np.zeros(len(text), dtype=bool)
    letters = as_bytes(text).astype(np.int32) & 31  # a letter's place in the alphabet, in any case
    words = np.convolve(letters, 32 ** np.arange(k), "valid").astype(np.uint16)
    simple = _different_words(words, window) <= most
    return np.convolve(simple, np.ones(width, dtype=bool))


def _different_words(words: NDArray[np.uint16], window: int) -> NDArray[np.int64]:
    """For each window. A word is new to the windows that start after its previous copy."""
    n, order = len(words), np.argsort(words, kind="stable")
    previous = np.full(n, -1)
    repeats = words[order[1:]] == words[order[:-1]]
    previous[order[1:][repeats]] = order[:-1][repeats]
    first_window = np.maximum(previous, np.arange(n) - window) + 1
    return (np.cumsum(np.bincount(first_window, minlength=n)) - np.arange(n))[: n - window + 1]
