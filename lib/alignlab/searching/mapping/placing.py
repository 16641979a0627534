"""From one chain to a place in the genome: fill its corridor, and clip what does not belong."""

from math import inf
from typing import NamedTuple

from alignlab.searching.mapping.batch import Batch, Candidate
from alignlab.searching.mapping.clipping import (
    ALLOWED_ERRORS,
    GAP_EXTEND,
    MATCH,
    best_stretch,
    clip,
    identity,
    unbroken,
)
from alignlab.searching.mapping.filling import Fit
from alignlab.searching.mapping.quality import expected_by_chance

PAD, LONG_READ_PAD = 6, 32  # diagonals on each side of a chain, at first
MAX_CELLS = 200_000  # a corridor is widened only as far as this
REACH, GLANCE = 1000, 60  # letters that are tried beyond the ends of a chain, or of a weak one
WEAK_CHAIN = 40  # chance gives chains that score up to about this
CLIP_COST = 30  # points, at most, that count against a place for an end that it does not explain
SIGNIFICANT = 1e-4  # the E-value that a part of a read needs if it is to stand for the whole
MIN_IDENTITY, CERTAIN = 0.75, 1e-30  # by default a read needs that identity, or this E-value


class Place(NamedTuple):
    """A clipped fit that ends before `x[i_stop]` and `y[j_stop]`. Places compete by `merit`."""

    merit: float
    chain: Candidate
    fit: Fit
    i_stop: int
    j_stop: int
    by_chance: float
    is_good: bool


class Placer:
    def __init__(self, batch: Batch, min_identity: float | None) -> None:
        self.batch, self.scores, self.is_lenient = batch, batch.scores, min_identity is None
        self.min_identity = MIN_IDENTITY if min_identity is None else min_identity
        self.genome_letters = batch.genome.offsets[-1]
        # A scoring that makes long gaps cheap asks for them to be kept.
        self.extend = max(GAP_EXTEND, self.scores.gap_extend / self.scores.point)

    def place(self, chain: Candidate, is_best_chain: bool) -> Place:
        """Try a narrow corridor. What that fit loses limits the gaps that a better one can have."""
        n = len(self.batch.strands[chain.strand])
        if n > 3 * GLANCE and chain.score < WEAK_CHAIN:
            place = self.along(chain, PAD, GLANCE)
            if place.by_chance > SIGNIFICANT:
                return place
        widest = MAX_CELLS // (2 * n)
        if widest <= LONG_READ_PAD:
            return self.along(chain, LONG_READ_PAD)
        score, _, _, columns = fit = self.batch.fit(chain, PAD, REACH)
        if not is_best_chain and 2 * chain.score < WEAK_CHAIN and self._worth(fit)[1] < 0:
            return Place(self._worth(fit)[1], chain, fit, *_stop(fit), inf, False)  # a lucky word
        deleted = columns.count("D")
        loss = self.scores.match * (len(columns) - deleted) - score
        needed = self.scores.longest_gap(loss) + deleted + columns.count("I")
        if needed > PAD and (is_best_chain or self._clipped(chain, fit).by_chance <= SIGNIFICANT):
            return self.along(chain, int(min(needed, widest)))
        return self._clipped(chain, fit) if n <= REACH else self.along(chain, PAD)

    def along(self, chain: Candidate, pad: int, reach: int = REACH) -> Place:
        """The place in one corridor, which is made longer while the alignment goes on."""
        place = self._clipped(chain, self.batch.fit(chain, pad, reach))
        n = len(self.batch.strands[chain.strand])
        if n > reach and place.by_chance <= SIGNIFICANT:
            first, last = chain.anchors[0][1], chain.anchors[-1][1]
            goes_back = first > reach and first - place.fit.j > reach // 2
            if goes_back or (n - last > reach and place.j_stop - last > reach // 2):
                return self.along(chain, pad, 4 * reach)
        return place

    def _clipped(self, chain: Candidate, fit: Fit) -> Place:
        n, columns = len(self.batch.strands[chain.strand]), fit.columns
        letters, merit = self._worth(fit)
        fits_whole = letters == n and identity(columns) >= self.min_identity
        if fits_whole and len(columns) - columns.count("=") <= ALLOWED_ERRORS:  # most short reads
            by_chance = expected_by_chance(merit, n, self.genome_letters)
            return Place(merit, chain, fit, *_stop(fit), by_chance, True)

        if (part := unbroken(columns)) != slice(0, len(columns)):
            fit = self._cut(chain, fit, part)
            (letters, merit), columns, fits_whole = self._worth(fit), fit.columns, False
        evidence, best = best_stretch(columns, self.extend)
        by_chance = expected_by_chance(evidence, n, self.genome_letters)
        if by_chance > SIGNIFICANT:  # no part can stand alone
            return Place(merit, chain, fit, *_stop(fit), by_chance, fits_whole)
        least = 0 if self.is_lenient and by_chance < CERTAIN else self.min_identity
        kept = clip(columns, best, (fit.j == 0, fit.j + letters == n), self.extend)
        if identity(columns[kept]) < least:
            kept = best
        if ends := (kept.start > 0) + (kept.stop < len(columns)):
            fit = self._cut(chain, fit, kept)
            merit = max(merit, self._worth(fit)[1] - CLIP_COST * ends)
        return Place(merit, chain, fit, *_stop(fit), by_chance, identity(fit.columns) >= least)

    def _worth(self, fit: Fit) -> tuple[int, float]:
        """The letters of the read in a fit, and its score on the scale of blastn's points."""
        letters = len(fit.columns) - fit.columns.count("D")
        loss = self.scores.match * letters - fit.score
        return letters, MATCH * letters - loss / self.scores.point

    def _cut(self, chain: Candidate, fit: Fit, kept: slice) -> Fit:
        """The columns that are kept, and any matches next to them that the fit used elsewhere."""
        x, y = self.batch.genome.texts[chain.subject], self.batch.strands[chain.strand]
        i, j = _stop(fit._replace(columns=fit.columns[: kept.start]))
        i_stop, j_stop = _stop(fit._replace(columns=fit.columns[: kept.stop]))
        columns, kind = fit.columns[kept], self.scores.kind
        while i and j and kind(x[i - 1], y[j - 1]) == "=":
            i, j, columns = i - 1, j - 1, "=" + columns
        while i_stop < len(x) and j_stop < len(y) and kind(x[i_stop], y[j_stop]) == "=":
            i_stop, j_stop, columns = i_stop + 1, j_stop + 1, columns + "="
        return Fit(self.scores.total(x, y, i, j, columns), i, j, columns)


def _stop(fit: Fit) -> tuple[int, int]:
    _, i, j, columns = fit
    return i + len(columns) - columns.count("I"), j + len(columns) - columns.count("D")
