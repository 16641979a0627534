"""Scores for letters that stand for several others, such as N (any base) and W (A or T)."""

from fractions import Fraction
from math import floor
from string import ascii_uppercase

from Bio.Data.IUPACData import ambiguous_dna_values

from alignlab.model.exact import Exact
from alignlab.model.matrices import Matrix
from alignlab.model.scoring import Scoring
from alignlab.searching.alphabets import DNA, WILDCARD

LETTERS = ascii_uppercase + "*"


def meanings(letter: str, alphabet: str) -> set[str]:
    """The bases or amino acids that a letter may be."""
    if letter in alphabet:
        return {letter}
    return set(ambiguous_dna_values[letter] if alphabet == DNA else alphabet)


def with_uncertain_letters(scoring: Scoring, alphabet: str) -> Scoring:
    """`scoring` as a matrix in which two unknown letters are no evidence of a relationship.

    >>> blastn = with_uncertain_letters(Scoring(match=2, mismatch=-3), "ACGT")
    >>> [blastn.pair_score(a, b) for a, b in ("AA", "AC", "NN", "NA", "WA", "WC")]
    [2, -3, -2, -2, -1, -3]
    """
    if scoring.matrix is None:
        name = f"{scoring.match}/{scoring.mismatch} with uncertain letters"
        letters = sorted(ambiguous_dna_values) if alphabet == DNA else LETTERS
        scores = {(a, b): _mean_score(scoring, a, b, alphabet) for a in letters for b in letters}
    else:
        fold, wildcard = scoring._alphabet.fold, WILDCARD[alphabet]
        if fold(wildcard) in scoring.matrix.alphabet:
            return scoring
        name, scores = scoring.matrix.name, dict(scoring.matrix.exact)
        pairs = [scores[fold(a), fold(b)] for a in alphabet for b in alphabet]
        mean = _below_zero(Fraction(sum(pairs), len(pairs)), scoring)
        scores |= {(wildcard, b): mean for b in scoring.matrix.alphabet + wildcard}
    return Scoring(matrix=Matrix(name, scores, WILDCARD[alphabet]), gap=scoring.gap)


def _mean_score(scoring: Scoring, a: str, b: str, alphabet: str) -> Exact:
    """blastn's rule: if the two can agree, one meaning of the vaguer letter is a match."""
    match, mismatch = scoring._match_mismatch
    first, second = meanings(a, alphabet), meanings(b, alphabet)
    if not first & second:
        return mismatch
    n = max(len(first), len(second))
    mean = Fraction(match + (n - 1) * mismatch, n)
    return _below_zero(mean, scoring) if n == len(alphabet) else _rounded(mean, scoring)


def _rounded(score: Exact, scoring: Scoring) -> Exact:
    """To the steps in which the scores come, with halves away from zero."""
    steps = floor(abs(Fraction(score)) * scoring._unit + Fraction(1, 2))
    return Fraction(steps if score > 0 else -steps, scoring._unit)


def _below_zero(score: Exact, scoring: Scoring) -> Exact:
    return min(_rounded(score, scoring), Fraction(-1, scoring._unit))
