"""The sequences and scores that the benchmarks share, and their clock."""

import os
import random
from time import process_time

import alignlab as al

DNA = al.Scoring(match=2, mismatch=-3, gap=al.Affine(-5, -2))
PROTEIN = al.Scoring(matrix="BLOSUM62", gap=al.Affine(-12, -1))


def cpu_time(work):
    """The result, and the CPU time of this process and its children."""
    start = process_time() + sum(os.times()[2:4])
    result = work()
    return result, process_time() + sum(os.times()[2:4]) - start


def related_dna(length: int) -> tuple[str, str]:
    """Random DNA and a copy at about 90% identity: 8% substituted, 1% lost and 1% gained."""
    rng = random.Random(length)
    x = rng.choices("ACGT", k=length)
    y = []
    for base in x:
        roll = rng.random()
        if roll < 0.08:
            y.append(rng.choice("ACGT".replace(base, "")))
        elif roll < 0.09:
            y += [base, rng.choice("ACGT")]
        elif roll >= 0.10:
            y.append(base)
    return "".join(x), "".join(y)


def proteins() -> tuple[str, str]:
    """The first 300 residues of two paired-box proteins."""
    return al.data.load("PAX3_HUMAN").sequence[:300], al.data.load("PAX6_HUMAN").sequence[:300]


def mitochondria() -> tuple[str, str]:
    return al.data.load("mito_human").sequence, al.data.load("mito_orangutan").sequence
