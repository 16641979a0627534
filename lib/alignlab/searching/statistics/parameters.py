"""Lambda and K for a scoring: solved without gaps, and published or simulated with them."""

import math
import random
from collections import Counter
from collections.abc import Mapping
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from alignlab.fast.many_subjects import local_scores
from alignlab.files.catalogue import collection
from alignlab.model.letters import text_of
from alignlab.model.scoring import Scoring, checked
from alignlab.searching.alphabets import (
    DNA,
    PROTEIN,
    alphabet_for,
    alphabet_of,
    plain_letters,
    tidied,
    without_marks,
)
from alignlab.searching.checks import at_least_zero, whole
from alignlab.searching.codes import coded_scores, encode, whole_scores
from alignlab.searching.statistics.extreme_values import Parameters, fit_gumbel
from alignlab.searching.statistics.published import published

Frequencies = Mapping[str, float]
Mix = tuple[tuple[str, float], ...]  # frequencies that sum to 1, in a form that can be cached

LENGTH = 300  # of a simulated sequence
MAX_COVERAGE = 0.25  # chance alignments that cover more of it than this are not local


def letter_frequencies(sequences: object) -> dict[str, float]:
    """The share of each of the 4 bases or 20 amino acids, in one sequence or a list of them.

    >>> letter_frequencies("GATTACAN")["C"] == 1 / 7
    True
    """
    several = sequences if isinstance(sequences, list | tuple) else [sequences]
    text = "".join(plain_letters(sequence, "Each sequence") for sequence in several)
    alphabet = alphabet_of(text)
    text = tidied(text, alphabet)[0]
    counts = Counter({letter: text.count(letter) for letter in alphabet})
    if not counts.total():
        raise ValueError("There are no bases or amino acids to count.")
    return {letter: count / counts.total() for letter, count in counts.items()}


@cache
def background(alphabet: str) -> Mix:
    """Equal bases, or the amino acids as they are in the bundled proteins."""
    if alphabet == DNA:
        return tuple((base, 0.25) for base in DNA)
    return tuple(letter_frequencies(collection("swissprot")).items())


def _mix(scoring: Scoring, frequencies: Frequencies | None) -> Mix:
    if frequencies is None:
        return background(alphabet_for("", checked(scoring)))
    if not isinstance(frequencies, Mapping) or not set(frequencies) <= set(PROTEIN):
        raise ValueError(
            "frequencies must map capital bases or amino acids to their shares, as "
            "al.stats.letter_frequencies(sequence) does."
        )
    total = sum(at_least_zero(share, "A frequency") for share in frequencies.values())
    if not 0 < total < math.inf:
        raise ValueError("The frequencies must have a sum above 0.")
    return tuple((a, share / total) for a, share in sorted(frequencies.items()) if share)


def _pairs(scoring: Scoring, mix: Mix) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The score and the probability of each pair of random letters."""
    scores = whole_scores(scoring)
    pairs = [(scores.unscaled(scores.pair[a, b]), p * q) for a, p in mix for b, q in mix]
    return np.array([score for score, _ in pairs], float), np.array([p for _, p in pairs])


def expected_score(scoring: Scoring, frequencies: Frequencies | None = None) -> float:
    """The mean score of a pair of random letters.

    By default the letters are equally likely bases or, for a protein matrix, amino acids as
    common as they are in the bundled proteins. So it is for every function here.

    >>> expected_score(Scoring(match=1, mismatch=-1))
    -0.5
    """
    scores, chances = _pairs(scoring, _mix(scoring, frequencies))
    return float(scores @ chances)


def ungapped_lambda(scoring: Scoring, frequencies: Frequencies | None = None) -> float:
    """The positive root of: the sum over a, b of p(a) p(b) exp(lambda s(a, b)) = 1.

    >>> round(ungapped_lambda(Scoring(match=1, mismatch=-1)), 4)  # ln 3
    1.0986
    """
    return ungapped(scoring, _mix(scoring, frequencies))[0]


@lru_cache(maxsize=64)
def ungapped(scoring: Scoring, mix: Mix) -> tuple[float, float]:
    """Lambda, and the letters that a chance alignment needs for each unit of score."""
    scores, chances = _pairs(scoring, mix)
    if (mean := float(scores @ chances)) >= -1e-12:
        raise ValueError(
            f"A pair of random letters has an expected score of {round(mean, 3) + 0:g}, which is "
            "not negative. Unrelated sequences would align from end to end, so E-values mean "
            "nothing. Lower the mismatch score."
        )
    if scores.max() <= 0:
        raise ValueError("No pair has a positive score, so nothing can be found. Reward a match.")
    low, high = 0.0, -math.log(chances[scores.argmax()]) / float(scores.max())
    for _ in range(60):
        lam = (low + high) / 2
        low, high = (lam, high) if chances @ np.exp(lam * scores) < 1 else (low, lam)
    return lam, 1 / float(chances * np.exp(lam * scores) @ scores)


def parameters(scoring: Scoring, frequencies: Frequencies | None = None) -> Parameters:
    """Lambda and K with gaps: BLAST's published values if there are any, or else simulated.

    Published values assume the usual letter frequencies, so giving your own always simulates.

    >>> from alignlab import Affine
    >>> parameters(Scoring(matrix="BLOSUM62", gap=Affine(-12, -1)))
    <Parameters: lambda 0.267, K 0.041 (published)>
    """
    return parameters_for(checked(scoring), _mix(scoring, frequencies), frequencies is None)


@lru_cache(maxsize=64)
def parameters_for(scoring: Scoring, mix: Mix, usual: bool) -> Parameters:
    _, letters_per_score = ungapped(scoring, mix)
    whole_scores(scoring).gaps()
    if usual and (row := published(scoring, protein=len(mix) > len(DNA))):
        lam, k, h = row
        # Short chance alignments have no gap yet, so are shorter (Altschul et al., 2001).
        beta = -2 * scoring.gap_score(1) * min(0, letters_per_score - lam / h)
        return Parameters(lam, k, h, beta, "published")
    return _simulate(scoring, mix, 2000, 0)


def simulate_parameters(
    scoring: Scoring, frequencies: Frequencies | None = None, *, pairs: int = 2000, seed: int = 0
) -> Parameters:
    """Lambda and K from the best local scores of so many `pairs` of random sequences."""
    return _simulate(scoring, _mix(scoring, frequencies), whole(pairs, "pairs", 100), seed)


def _simulate(scoring: Scoring, mix: Mix, pairs: int, seed: int) -> Parameters:
    most_lam, least_slope = ungapped(scoring, mix)
    if not whole_scores(scoring).gaps()[1]:
        raise ValueError(
            "Extending a gap is free, so chance matches can be joined over any distance and the "
            "score grows with the length (the linear regime). Make the extend score negative."
        )
    rng = random.Random(seed)
    scores, lengths = _chance_alignments(scoring, mix, 100, rng)  # enough to refuse on
    if lengths.mean() > MAX_COVERAGE * LENGTH:
        raise ValueError(
            f"With {scoring!r}, gaps are so cheap that the best local alignment of two random "
            f"sequences covers {lengths.mean() / LENGTH:.0%} of them. Its score grows with their "
            "length, not its logarithm (the linear regime), so E-values mean nothing. Make gaps "
            "or mismatches cost more, or leave the scoring out to get the default."
        )
    scores, lengths = _chance_alignments(scoring, mix, pairs, rng)
    slope = max(least_slope, float(np.polyfit(scores, lengths, 1)[0]))
    beta = float(lengths.mean() - slope * scores.mean())
    # Higher scores need longer alignments, which have less room; that narrows the spread.
    room = LENGTH - float(lengths.mean())
    lam = min(most_lam, fit_gumbel(scores, LENGTH, LENGTH).lam - 2 * slope / room)
    # Scores come in steps, and a law for "at least S" sits half a step above the mean's.
    step = float(np.diff(np.unique(scores)).min())
    k = math.exp(lam * (float(scores.mean()) + step / 2) - np.euler_gamma) / room**2
    return Parameters(lam, k, lam / slope, beta, "simulated")


def _chance_alignments(
    scoring: Scoring, mix: Mix, pairs: int, rng: random.Random
) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
    """The score and the number of paired letters of each of `pairs` best local alignments."""
    letters, shares = zip(*mix)
    coded = coded_scores(scoring, DNA if set(letters) <= set(DNA) else PROTEIN)
    # With every score multiplied by 512 and 1 taken off each pair, the total holds both numbers.
    scaled = coded.pair * 512 - 1, coded.gap_open * 512, coded.gap_extend * 512
    totals: list[int] = []
    while len(totals) < pairs:
        y, *xs = (encode("".join(rng.choices(letters, shares, k=LENGTH))) for _ in range(26))
        totals += local_scores(xs, y, *scaled)
    negated, lengths = np.divmod(-np.array(totals[:pairs]), 512)
    return -negated / coded.whole.unit, lengths


def shuffled(sequence: object, seed: int = 0) -> str:
    """The same letters in a random order: the same composition, but related to nothing."""
    letters = list(text_of(sequence, "The sequence"))
    random.Random(seed).shuffle(letters)
    return "".join(letters)


def shuffled_scores(
    x: object, y: object, scoring: Scoring, count: int = 1000, seed: int = 0
) -> list[float]:
    """The best local score of `y` against each of `count` shuffles of `x`."""
    x, y = without_marks(plain_letters(x, "x")), without_marks(plain_letters(y, "y"))
    alphabet = alphabet_for(x + y, checked(scoring))
    coded, rng = coded_scores(checked(scoring), alphabet), random.Random(seed)
    x, y = tidied(x, alphabet)[0], tidied(y, alphabet)[0]
    shuffles = [encode(shuffled(x, rng.getrandbits(64))) for _ in range(whole(count, "count"))]
    scores = local_scores(shuffles, encode(y), coded.pair, coded.gap_open, coded.gap_extend)
    return [coded.whole.unscaled(score) for score in scores]
