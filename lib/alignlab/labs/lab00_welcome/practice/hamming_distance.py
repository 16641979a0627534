"""Lesson 0. Count the positions at which two strings of one length differ."""

from collections.abc import Iterator
from random import Random

from alignlab.checker.task import Args, FunctionTask, Mistake
from alignlab.labs.shared.inputs import dna


def cases(rng: Random) -> Iterator[Args]:
    for length in [*range(1, 9)] * 3:
        yield dna(rng, length), dna(rng, length)


def differences(x: str, y: str) -> int:
    return sum(a != b for a, b in zip(x, y))


TASK = FunctionTask(
    "hamming_distance",
    "x, y",
    cases,
    differences,
    valid=lambda x, y: len(x) == len(y) > 0,
    mistakes=[
        Mistake(
            "agreements counted",
            "It counts the positions where the letters are the same. Count those that differ.",
            models=[lambda x, y: len(x) - differences(x, y)],
        ),
        Mistake(
            "first position left out",
            "The first letters are never compared. Python counts positions from 0. "
            "(Lesson 0 has this bug on purpose, for you to fix. Your installation is fine.)",
            models=[lambda x, y: differences(x[1:], y[1:])],
        ),
    ],
)
