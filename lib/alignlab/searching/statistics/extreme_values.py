"""The extreme-value law: chance gives about K m n exp(-lambda S) alignments that reach S."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from alignlab.searching.checks import at_least_zero, whole


@dataclass(frozen=True)
class Parameters:
    """`lam` (lambda) and `k` (K), which turn a score into bits and into an E-value.

    An alignment cannot start too near the end of a sequence. One of score S is about
    `lam * S / h + beta` letters long, and that much is taken off each length. The default `h`
    turns this edge correction off.

    >>> blosum62 = Parameters(lam=0.267, k=0.041)
    >>> round(blosum62.bit_score(100), 1), round(blosum62.evalue(50, 100, 100_000), 2)
    (43.1, 0.65)
    """

    lam: float
    k: float
    h: float = math.inf
    beta: float = 0.0
    source: str = "given"

    def __post_init__(self) -> None:
        for name in "lam", "k", "h":
            if at_least_zero(getattr(self, name), name) == 0:
                raise ValueError(f"{name} must be above 0.")

    def __repr__(self) -> str:
        return f"<Parameters: lambda {self.lam:.3g}, K {self.k:.2g} ({self.source})>"

    def bit_score(self, score: float) -> float:
        """The score on a scale that is the same for every scoring."""
        return (self.lam * score - math.log(self.k)) / math.log(2)

    def evalue(self, score: float, m: int, n: int, subjects: int = 1) -> float:
        """How many alignments this good chance gives to a query of m letters, against a
        database of n letters in so many subjects."""
        return self.search_space(m, n, subjects) * 2 ** -self.bit_score(score)

    def pvalue(self, score: float, m: int, n: int, subjects: int = 1) -> float:
        """The probability that chance gives at least one."""
        return -math.expm1(-self.evalue(score, m, n, subjects))

    def score_for(self, evalue: float, m: int, n: int, subjects: int = 1) -> float:
        """The score that has this E-value."""
        if at_least_zero(evalue, "evalue") == 0:
            return math.inf
        return (math.log(self.k * self.search_space(m, n, subjects)) - math.log(evalue)) / self.lam

    def search_space(self, m: int, n: int, subjects: int = 1) -> float:
        """m times n, after the edge correction."""
        m, n, subjects = whole(m, "m", 1), whole(n, "n", 1), whole(subjects, "subjects", 1)
        # The length of the best chance alignment depends on the space that it leaves: bisect.
        # As in BLAST, short sequences keep a space of at least max(m, n) / K.
        low, high = 0.0, min(m, n / subjects)
        for _ in range(30):
            edge = (low + high) / 2
            space = self.k * (m - edge) * (n - subjects * edge)
            if space > max(m, n) and edge < math.log(space) / self.h + self.beta:
                low = edge
            else:
                high = edge
        return (m - low) * (n - subjects * low)


def fit_gumbel(scores: Iterable[float], m: int, n: int) -> Parameters:
    """Lambda and K from the mean and spread of best local scores of unrelated m x n pairs."""
    values = np.array(list(scores), dtype=float)
    if len(values) < 2 or not values.std() > 0:
        raise ValueError("A fit needs scores that differ. Give a few hundred shuffled scores.")
    lam = math.pi / (math.sqrt(6) * float(values.std(ddof=1)))
    exponent = lam * float(values.mean()) - np.euler_gamma
    if exponent > 700:
        raise ValueError("These scores are too high and too alike to be of unrelated sequences.")
    k = math.exp(exponent) / (whole(m, "m", 1) * whole(n, "n", 1))
    return Parameters(lam, k, source="fitted")
