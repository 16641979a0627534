"""What a local alignment's score means: lambda, K, bit scores and E-values.

>>> from alignlab import Affine, Scoring
>>> blosum62 = parameters(Scoring(matrix="BLOSUM62", gap=Affine(-12, -1)))
>>> f"{blosum62.bit_score(100):.1f} bits, E = {blosum62.evalue(100, m=150, n=150):.0e}"
'43.1 bits, E = 2e-09'
"""

from alignlab.searching.statistics.extreme_values import Parameters, fit_gumbel
from alignlab.searching.statistics.parameters import (
    expected_score,
    letter_frequencies,
    parameters,
    shuffled,
    shuffled_scores,
    simulate_parameters,
    ungapped_lambda,
)

__all__ = [
    "Parameters",
    "expected_score",
    "fit_gumbel",
    "letter_frequencies",
    "parameters",
    "shuffled",
    "shuffled_scores",
    "simulate_parameters",
    "ungapped_lambda",
]
