"""The two kinds of sequence that a search knows, and the letters that can seed in each."""

import re
from functools import cache

import numpy as np
from numpy.typing import NDArray

from alignlab.files.reads import reverse_complement
from alignlab.model.gaps import Affine
from alignlab.model.letters import GAP, text_of, upper
from alignlab.model.scoring import Scoring

DNA = "ACGT"
PROTEIN = "ACDEFGHIKLMNPQRSTVWY"
WILDCARD = {DNA: "N", PROTEIN: "X"}

_NO_BASE = re.compile("[^ACGTRYKMBVDHSWN]", re.IGNORECASE)
_ODD = re.compile("[^A-Za-z*]")


def as_bytes(text: str) -> NDArray[np.uint8]:
    return np.frombuffer(text.encode("ascii", "replace"), dtype=np.uint8)


def alphabet_of(text: str) -> str:
    """DNA if nine letters in ten are A, C, G, T, U or N, or it is in the IUPAC code for bases."""
    sample = text[:: len(text) // 20_000 + 1].upper()
    counts = np.bincount(as_bytes(sample), minlength=128)
    bases, letters = counts[as_bytes("ACGTUN")].sum(), counts[ord("A") : ord("Z") + 1].sum()
    return DNA if bases >= 0.9 * (letters - counts[ord("X")]) or is_iupac(sample) else PROTEIN


def is_iupac(text: str) -> bool:
    """The codes for uncertain bases are amino acids too. So is I, a primer's inosine. But a protein
    soon has one of E, F, L, P or Q, and seldom is half of it A, C, G, T and N."""
    counts = [text.upper().replace("U", "T").count(base) for base in "ACGTN"]
    is_varied = sum(map(bool, counts[:4])) >= 3
    return is_varied and 2 * sum(counts) >= len(text) and not re.search("[EFJLOPQZ]", text, re.I)


def alphabet_for(text: str, scoring: Scoring | None) -> str:
    """A matrix settles the kind of sequence. Without one, the letters do."""
    if scoring is None or scoring.matrix is None:
        return alphabet_of(text)
    return PROTEIN if scoring.matrix.is_protein else DNA


def plain_letters(sequence: object, name: str) -> str:
    """Upper case, letter for letter, so that positions stay as the caller counts them."""
    return upper(text_of(sequence, name))


def without_marks(text: str) -> str:
    """As in `align`, `-` signs and a final `*` are not part of a sequence."""
    return text.replace(GAP, "").removesuffix("*")


def tidied(text: str, alphabet: str) -> tuple[str, int]:
    """`text` with the wildcard for all that is not a letter, and how often that was needed."""
    if alphabet == DNA:
        text = text.replace("U", "T").replace("u", "t")
    return _ODD.subn(WILDCARD[alphabet], text)


def other_strand(dna: str) -> str:
    """The reverse complement, with N opposite any letter that is no base."""
    return reverse_complement(_NO_BASE.sub("N", dna))


def default_scoring(sequence: object) -> Scoring:
    """The scores that `search` uses for sequences like this one: blastn's or blastp's.

    >>> default_scoring("GATTACA")
    Scoring(match=2, mismatch=-3, gap=Affine(open=-7, extend=-2))
    """
    return scoring_for(alphabet_of(text_of(sequence, "The sequence")))


@cache
def scoring_for(alphabet: str) -> Scoring:
    if alphabet == DNA:
        return Scoring(match=2, mismatch=-3, gap=Affine(-7, -2))
    return Scoring(matrix="BLOSUM62", gap=Affine(-12, -1))
