"""Task 3.4. Real backgrounds."""

from functools import cache
from string import ascii_uppercase
from typing import Any

import numpy as np

from alignlab import data
from alignlab.checker.task import AnswerTask, Mistake, parts
from alignlab.labs.lab03_substitution_matrices.expected_score import near
from alignlab.model.scoring import Scoring
from alignlab.searching.alphabets import PROTEIN


@cache
def composition() -> tuple[str, float, str]:
    blosum = Scoring(matrix="BLOSUM62").matrix
    matrix = np.array([[blosum[a, b] for b in PROTEIN] for a in PROTEIN])
    records = data.collection("swissprot")
    counts = np.array([[record.sequence.count(a) for a in PROTEIN] for record in records])

    def chance(row: np.ndarray) -> float:
        return float(row @ matrix @ row / row.sum() ** 2)

    long_enough = [k for k, record in enumerate(records) if len(record) >= 100]
    oddest = records[max(long_enough, key=lambda k: chance(counts[k]))]
    return PROTEIN[counts.sum(0).argmin()], chance(counts.sum(0)), oddest.id


def _is_short(name: Any) -> bool:
    return any(record.id == name and len(record) < 100 for record in data.collection("swissprot"))


def judge_composition(got: Any, expected: Any) -> str | None:
    rarest, chance, oddest = got
    rounded = chance if near(0.006)(chance, expected[1]) else expected[1]
    return parts("rarest", "chance", "oddest")((rarest, rounded, oddest), expected)


TASK = AnswerTask(
    "real_background",
    composition,
    judge=judge_composition,
    mistakes=[
        Mistake(
            "record for id",
            "oddest is a whole record. The task asks for its .id, which is a string.",
            signs=[lambda t: hasattr(t.got[2], "sequence")],
        ),
        Mistake(
            "other letters counted",
            "rarest is not one of the 20 letters of AMINO_ACIDS. Leave the others out.",
            signs=[lambda t: t.got[0] in set(ascii_uppercase) - set(PROTEIN)],
        ),
        Mistake(
            "short proteins included",
            "oddest has fewer than 100 letters. Leave such proteins out.",
            signs=[lambda t: _is_short(t.got[2])],
        ),
    ],
)
