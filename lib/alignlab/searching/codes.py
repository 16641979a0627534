"""Letters as small numbers, and scores as whole ones, so that an extension adds exactly."""

from fractions import Fraction
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from alignlab.model.exact import Exact, exact
from alignlab.model.scoring import Scoring, checked
from alignlab.searching.alphabets import WILDCARD
from alignlab.searching.uncertain import LETTERS, with_uncertain_letters

FENCE = 0  # stands between sequences; the codes of LETTERS are 1 to 27
BLANK = 31  # a masked letter
LARGEST_SCORE = 10**9

_CODES = bytes(LETTERS.find(chr(byte).upper()) + 1 if byte < 128 else 0 for byte in range(256))


def encode(text: str) -> NDArray[np.uint8]:
    """Anything that is not in LETTERS, in either case, becomes a fence."""
    return np.frombuffer(bytearray(text, "ascii", "replace").translate(_CODES), dtype=np.uint8)


class _Pairs(dict[tuple[str, str], int]):
    """`pair[a, b]`, worked out when first asked for."""

    def __init__(self, scoring: Scoring) -> None:
        self.scoring = scoring

    def __missing__(self, letters: tuple[str, str]) -> int:
        if "-" in letters:
            raise ValueError("A sequence holds a gap sign. Remove it with .replace('-', '').")
        a, b = (self.scoring._alphabet.read(letter, "A seed") for letter in letters)
        self[letters] = int(self.scoring._exact_pair(a, b) * self.scoring._unit)
        return self[letters]


class WholeScores:
    """Every score multiplied by `unit`."""

    def __init__(self, scoring: Scoring) -> None:
        self.scoring, self.unit, self.pair = scoring, scoring._unit, _Pairs(scoring)

    def gaps(self) -> tuple[int, int]:
        """(open, extend)."""
        if len(self.scoring._lines) != 1:
            raise ValueError(
                "A search needs a linear or affine gap score: extension keeps one row at a time, "
                "and E-values depend on that shape. Use a number or al.Affine(open, extend)."
            )
        gap_open, gap_extend = self.scoring._lines[0]
        return int(gap_open * self.unit), int(gap_extend * self.unit)

    def scaled(self, score: float, name: str) -> Exact:
        return exact(score, name) * self.unit

    def unscaled(self, score: int) -> float:
        return score if self.unit == 1 else float(Fraction(score, self.unit))


def whole_scores(scoring: Scoring) -> WholeScores:
    return _whole_scores(checked(scoring))


_whole_scores = lru_cache(maxsize=16)(WholeScores)


class CodedScores:
    """`pair[a, b]`, `gap_open` and `gap_extend`, all whole numbers.

    They are those of `scoring`, which has scores for uncertain letters too. A letter that the
    matrix does not know is read as `wildcard`; `unknown` lists them.
    """

    def __init__(self, scoring: Scoring, alphabet: str) -> None:
        self.gap_open, self.gap_extend = whole_scores(scoring).gaps()
        if scoring.case_sensitive:
            raise ValueError("A search ignores case. Leave out case_sensitive=True.")
        if missing := [a for a in alphabet if not _knows(scoring, a)]:
            raise ValueError(
                f"A search needs scores for {', '.join(missing)}; the matrix has none."
            )
        self.scoring = with_uncertain_letters(scoring, alphabet)
        self.whole, self.wildcard = whole_scores(self.scoring), WILDCARD[alphabet]
        self.unknown = "".join(a for a in LETTERS if not _knows(self.scoring, a))
        read = [self.wildcard if a in self.unknown else a for a in LETTERS]
        scores = [[self.whole.pair[a, b] for b in read] for a in read]
        largest = max(-self.gap_open, -self.gap_extend, *(abs(s) for row in scores for s in row))
        if largest > LARGEST_SCORE:
            raise ValueError(
                "These scores have too many digits for a search. Round them to three decimals, "
                "and keep them below a million."
            )
        self.pair = np.zeros((32, 32), dtype=np.int64)
        self.pair[1:28, 1:28] = scores
        self.core = self.pair[np.ix_(encode(alphabet), encode(alphabet))]
        self.pair[:, BLANK] = min(-1, round(self.core.mean()))
        self._to_wildcard = str.maketrans(
            dict.fromkeys(self.unknown + self.unknown.lower(), self.wildcard)
        )

    def shown(self, text: str) -> str:
        """`text` as it appears in a hit, so that the rows can be rescored."""
        return text.translate(self._to_wildcard)


def _knows(scoring: Scoring, letter: str) -> bool:
    return scoring.matrix is None or scoring._alphabet.fold(letter) in scoring.matrix.alphabet


coded_scores = lru_cache(maxsize=16)(CodedScores)
