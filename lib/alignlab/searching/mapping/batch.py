"""Chains and fits for a batch of reads: from the plain functions, or from their compiled twins."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from alignlab.searching.codes import encode
from alignlab.searching.database import Subjects
from alignlab.searching.mapping.batch_anchors import Anchors, Strands
from alignlab.searching.mapping.chaining import LOOK_BACK, MAX_GAP, chains
from alignlab.searching.mapping.filling import MAX_DRIFT, Fit, fill
from alignlab.searching.mapping.scores import MapperScores

MAX_CHAINS = 10  # of one read are aligned,
WEAKEST = 5  # and none that scores less than the best one divided by this


class Candidate(NamedTuple):
    """A chain between a subject and a strand. Strands 2r and 2r + 1 are those of read r."""

    score: int
    strand: int
    subject: int
    anchors: Any


class Batch:
    def __init__(self, strands: Strands, genome: Subjects, scores: MapperScores) -> None:
        self.strands, self.genome, self.scores = strands.texts, genome, scores

    def candidates(self, anchors: Anchors) -> Iterator[list[Candidate]]:
        """The chains that are worth aligning, for each read in turn, from the best down."""
        bounds = np.searchsorted(anchors.strand, range(0, len(self.strands) + 1, 2)).tolist()
        for first, stop in zip(bounds, bounds[1:]):
            rows, strands, subjects = (column[first:stop].tolist() for column in anchors)
            found = [
                Candidate(chain.score, y, x, chain.anchors)
                for (y, x), members in groupby(zip(zip(strands, subjects), rows), lambda m: m[0])
                for chain in chains(row for _, row in members)
            ]
            found.sort(key=lambda chain: (-chain.score, *chain[1:3], chain.anchors[-1]))
            yield [c for c in found[:MAX_CHAINS] if WEAKEST * c.score >= found[0].score]

    def fit(self, chain: Candidate, pad: int, reach: int) -> Fit:
        x, y = self.genome.texts[chain.subject], self.strands[chain.strand]
        return fill(x, y, chain.anchors, self.scores, pad, reach)


class CompiledBatch(Batch):
    """The same results. It holds the arrays that the kernels work in."""

    def __init__(self, strands: Strands, genome: Subjects, scores: MapperScores, twins: Any):
        super().__init__(strands, genome, scores)
        self.twins, self.codes, self.starts = twins, strands.codes, strands.offsets.tolist()
        self.pair = scores.coded.pair.T.copy()
        self.pair[0, encode(scores.self_matching)] = 1
        self.corridor = np.empty((3, max(map(len, self.strands)) + 1), dtype=np.int64)
        self._make_room(2**16, 2**10)

    def _make_room(self, cells: int, width: int) -> None:
        self.trace = np.empty(cells, dtype=np.uint8)
        self.rows = np.empty((2, width), dtype=np.int64)
        self.written = self.trace.data

    def candidates(self, anchors: Anchors) -> Iterator[list[Candidate]]:
        rows, strand, subject = anchors
        scores, before, members, sizes = np.zeros((4, len(rows)), dtype=np.int64)
        group = strand << 31 | subject
        self.twins.best_scores(rows, group, scores, before, LOOK_BACK, MAX_GAP)
        order, gains = np.argsort(-scores, kind="stable"), scores.copy()
        self.twins.share_out(order, scores, before, gains, members, sizes)
        lasts = order[sizes[order] > 0]
        stops = np.cumsum(sizes[lasts])
        ranked = np.lexsort((lasts, -gains[lasts], strand[lasts] // 2))
        lasts, stops = lasts[ranked], stops[ranked]
        read = strand[lasts] // 2
        best = np.searchsorted(read, read)
        kept = np.arange(len(read)) - best < MAX_CHAINS
        kept &= WEAKEST * gains[lasts] >= gains[lasts[best]]
        lasts, rows = lasts[kept], rows[members]
        found: list[list[Candidate]] = [[] for _ in self.strands[::2]]
        fields = gains[lasts], strand[lasts], subject[lasts], sizes[lasts], stops[kept]
        for score, y, x, size, stop in zip(*(field.tolist() for field in fields)):
            found[y // 2].append(Candidate(score, y, x, rows[stop - size : stop]))
        return iter(found)

    def fit(self, chain: Candidate, pad: int, reach: int) -> Fit:
        _, strand, subject, anchors = chain
        x_starts, y_starts = self.genome.offsets, self.starts
        x = self.genome.codes[x_starts[subject] - 1 : x_starts[subject + 1] - 1]
        y = self.codes[y_starts[strand] - 1 : y_starts[strand + 1] - 1]
        while True:
            score, i, j, first, cells, width = self.twins.fill(
                x, y, anchors, self.pair, self.corridor, self.rows, self.trace,
                self.scores.gap_open, self.scores.gap_extend, pad, reach, MAX_DRIFT,
            )  # fmt: skip
            if first >= 0:
                return Fit(score, i, j, str(self.written[first:cells], "ascii"))
            self._make_room(max(cells, len(self.trace)), max(width, self.rows.shape[1]))
