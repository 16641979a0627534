"""Random inputs, from small to large."""

from collections.abc import Iterator
from random import Random

SCORES = [(1, -1, -1), (1, -1, -2), (2, -1, -2), (2, -3, -1), (3, -2, -4), (5, -4, -3), (3, -1, -1)]


def dna(rng: Random, length: int, letters: str = "ACGT") -> str:
    return "".join(rng.choices(letters, k=length))


def mutated(rng: Random, sequence: str, edits: int, letters: str = "ACGT") -> str:
    """The sequence after that many random substitutions, insertions and deletions."""
    for _ in range(edits):
        k = rng.randint(0, len(sequence))
        removed, added = rng.choice([(1, 1), (0, 1), (1, 0)])
        sequence = sequence[:k] + dna(rng, added, letters) + sequence[k + removed :]
    return sequence


def pairs(rng: Random, longest: int = 30, empty: bool = True) -> Iterator[tuple[str, str]]:
    """About 60 pairs: tiny, then short ones related and unrelated, then a few up to `longest`."""
    yield from [("A", "A"), ("A", "C"), ("AC", "A"), ("A", "CA"), ("AC", "CA"), ("CA", "A")]
    if empty:
        yield from [("A", ""), ("", "AC"), ("", "")]
    for length in sorted([2, 3, 4, 5, 6, 7, 8, 9] * 6 + [longest // 2] * 2 + [longest]):
        length = min(length, longest)
        letters = rng.choice(["AC", "ACGT", "ACGT"])
        x = dna(rng, length, letters)
        if rng.random() < 0.5:
            y = mutated(rng, x, 1 + length // 3, letters) or "A"
        else:
            y = dna(rng, rng.randint(max(1, length // 2), length), letters)
        yield (x, y) if rng.random() < 0.5 else (y, x)


def scored_pairs(
    rng: Random, longest: int = 30, empty: bool = True
) -> Iterator[tuple[str, str, int, int, int]]:
    """(x, y, match, mismatch, gap). The tiny pairs have the plainest scores."""
    for x, y in pairs(rng, longest, empty):
        yield (x, y, *(rng.choice(SCORES) if len(x + y) > 4 else (1, -1, -2)))
