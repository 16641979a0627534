"""Mapping quality: -10 log10 of the chance that a read comes from somewhere else."""

from collections.abc import Iterable
from math import exp, log10

from alignlab.searching.mapping.clipping import MATCH, MISMATCH

MAX_QUALITY = 60
LAMBDA, K = 0.625, 0.41  # for blastn's points, with gaps
CAUTION = 0.7  # the model is too sure of itself: rivals are missed, and gaps are not mismatches


def expected_by_chance(evidence: float, read_letters: int, genome_letters: int) -> float:
    """The E-value: how many stretches of this many points an unrelated read would have."""
    return K * read_letters * 2 * genome_letters * exp(-LAMBDA * evidence)


def mapping_quality(leads: Iterable[float], errors: int, columns: int, by_chance: float) -> int:
    """`leads` are the points by which the best place beats each of its rivals.

    A rival that needs one more mismatch is less likely, by the odds that a base is miscopied in
    just that way. So the same lead counts for less in a noisy read.

    >>> [mapping_quality(leads, 1, 100, 0) for leads in ([], [10], [5], [5, 5], [0])]
    [60, 30, 15, 12, 0]
    """
    rate = min((errors + 1) / (columns + 2), 0.5)
    miscopied = rate / 3 / (1 - rate)
    odds = by_chance
    for lead in leads:
        if lead <= 0:
            return 0
        odds += miscopied ** (CAUTION * lead / (MATCH - MISMATCH))
    return min(MAX_QUALITY, int(10 * log10(1 + 1 / max(odds, 1e-9))))
