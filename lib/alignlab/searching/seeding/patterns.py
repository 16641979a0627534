"""Seed patterns. In "1101", each 1 is a letter that must match and each 0 one that may differ."""

import re
from collections.abc import Iterable

from alignlab.searching.checks import whole

Word = int | str | Iterable[int | str]  # a length k, a pattern, or several of either


def patterns_of(word: Word) -> tuple[str, ...]:
    """
    >>> patterns_of(3), patterns_of(["101", 2])
    (('111',), ('101', '11'))
    """
    several = isinstance(word, Iterable) and not isinstance(word, str)
    patterns = tuple(dict.fromkeys(map(_pattern, word if several else [word])))  # type: ignore[arg-type]
    if not patterns:
        raise ValueError("The list of patterns is empty. Give at least one, such as '11011'.")
    return patterns


def _pattern(word: object) -> str:
    if not isinstance(word, str):
        if (k := whole(word, "A word's length", 1)) > 1000:
            raise ValueError(f"A word of {k} letters is too long. Quote a pattern: '{k}'.")
        return "1" * k
    if not re.fullmatch("1([01]*1)?", word):
        raise ValueError(
            f"{word!r} is not a seed pattern. Write 1 for a letter that must match and 0 for one "
            "that may differ, with a 1 at each end, as in '11011'."
        )
    return word


def offsets(pattern: str) -> list[int]:
    """Where the 1s are."""
    return [offset for offset, mark in enumerate(pattern) if mark == "1"]


def pattern_from_offsets(ones: Iterable[int]) -> str:
    """The pattern with a 1 at each of these positions, as papers often list it.

    >>> pattern_from_offsets([0, 1, 3, 4])
    '11011'
    """
    places = {whole(offset, "An offset") for offset in ones}
    return _pattern("".join("01"[k in places] for k in range(max(places, default=-1) + 1)))
