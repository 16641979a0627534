"""A scoring in the forms that the mapper needs. All its scores are whole numbers."""

import re
from functools import lru_cache

from alignlab.model.alignment import Alignment, column_kinds
from alignlab.model.scoring import Scoring
from alignlab.searching.alphabets import DNA
from alignlab.searching.codes import coded_scores, encode
from alignlab.searching.uncertain import LETTERS

PIECES = re.compile("[=X]+|I+|D+")


class MapperScores:
    """`pair[a][b]` scores a letter of the genome against one of the read, in either case."""

    def __init__(self, scoring: Scoring) -> None:
        self.coded = coded = coded_scores(scoring, DNA)
        self.gap_open, self.gap_extend = coded.gap_open, coded.gap_extend
        letters, table = LETTERS + LETTERS.lower(), coded.pair.tolist()
        codes = dict(zip(letters, encode(letters).tolist()))
        self.pair = {a: {b: table[codes[a]][codes[b]] for b in letters} for a in letters}
        shown = coded.shown(LETTERS)
        kinds = column_kinds(Alignment(0, (shown, shown), (0, 0), (0, 0), scoring=coded.scoring))
        self.self_matching = "".join(a for a, kind in zip(shown, kinds) if kind == "=" and a != "N")
        self.match = int(coded.core.max())
        # What blastn's 2/-3 calls one point: a fifth of the step from a match to a mismatch.
        self.point = max(self.match - int(coded.core.min()), 1) / 5

    def kind(self, a: str, b: str) -> str:
        return "=" if a.upper() == b.upper() and a.upper() in self.self_matching else "X"

    def total(self, x: str, y: str, i: int, j: int, columns: str) -> int:
        """The score of these columns, which begin at `x[i]` and `y[j]`."""
        score = 0
        for piece in PIECES.findall(columns):
            k = len(piece)
            if piece[0] in "ID":
                score += self.gap_open + (k - 1) * self.gap_extend
            else:
                score += sum([self.pair[a][b] for a, b in zip(x[i : i + k], y[j : j + k])])
            i, j = i + k * (piece[0] != "I"), j + k * (piece[0] != "D")
        return score

    def longest_gap(self, loss: int) -> float:
        """The most gap letters in an alignment that scores `loss` less than a perfect one."""
        each = -max(self.gap_open, self.gap_extend)
        return (loss + self.gap_open) // each + 1 if each else float("inf")


mapper_scores = lru_cache(maxsize=16)(MapperScores)
