"""Take off a score what two proteins earn just by being rich in the same amino acids.

A score s(a, b) stands for the odds exp(lambda s) that a pair is related. Over pairs of ordinary
letters those odds average 1. Over the letters of two biased proteins they average more, so chance
scores well. We give each letter a weight that brings its own average back to 1, and add the
logarithms of the two weights to each pair's score: A over A earns little if both are full of A.

The idea is that of Yu, Wootton and Altschul (2003), whose fuller form blastp uses.
"""

import numpy as np
from numpy.typing import NDArray

from alignlab.model.alignment import Alignment
from alignlab.searching.alphabets import PROTEIN
from alignlab.searching.codes import CodedScores, encode
from alignlab.searching.extension.columns import best_stretch, column_scores
from alignlab.searching.statistics.parameters import background, ungapped

ENOUGH = 100  # fewer letters say little about a composition, so are made up with ordinary ones
MOST_GAIN = 0.4  # the logarithm of a pair's weight, at most: about one point of BLOSUM62
_AMINO_ACIDS = encode(PROTEIN)


class Composition:
    def __init__(self, scores: CodedScores) -> None:
        lam, _ = ungapped(scores.scoring, background(PROTEIN))
        self.usual = np.array([share for _, share in background(PROTEIN)])
        self.scores, self.lam = scores, lam / scores.whole.unit
        self.odds = np.exp(self.lam * scores.core)

    def adjusted_score(self, alignment: Alignment) -> float:
        """The best stretch of an alignment, rescored. It is never above its score."""
        row_x, row_y = map(encode, alignment.rows)
        p, q = self._shares(row_x), self._shares(row_y)
        weights = np.ones((2, 32))  # by code; X and the like keep a weight of 1
        weights[1, _AMINO_ACIDS] = for_y = 1 / (p @ self.odds)
        weights[0, _AMINO_ACIDS] = 1 / (self.odds @ (q * for_y))

        change = np.minimum(np.log(weights[0, row_x] * weights[1, row_y]), MOST_GAIN)
        change[(row_x == 0) | (row_y == 0)] = 0
        total, _, _ = best_stretch(column_scores(row_x, row_y, self.scores) + change / self.lam)
        # Rounded, so that the last digits, which differ between computers, settle no tie.
        return min(alignment.score, round(total, 6) / self.scores.whole.unit)

    def _shares(self, row: NDArray[np.uint8]) -> NDArray[np.float64]:
        counts = np.bincount(row, minlength=32)[_AMINO_ACIDS]
        counts = counts + self.usual * max(1, ENOUGH - counts.sum())
        return counts / counts.sum()
