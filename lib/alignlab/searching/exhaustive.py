"""The truth that a seeded search is measured against: Smith-Waterman on every subject."""

import warnings
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from alignlab.aligning.align import align
from alignlab.aligning.engine import best_score
from alignlab.aligning.progress import Progress
from alignlab.fast import loader
from alignlab.fast.many_subjects import local_scores
from alignlab.model.alignment import Alignment
from alignlab.model.letters import SequenceWarning
from alignlab.model.problem import make_problem
from alignlab.model.scoring import Scoring
from alignlab.searching.codes import encode
from alignlab.searching.hits import Hits
from alignlab.searching.request import Request
from alignlab.searching.statistics.extreme_values import Parameters

NUMPY_GAIN = 200  # how many cells `local_scores` fills while the textbook code fills one


def exhaustive_search(
    query: object,
    records: object,
    scoring: Scoring | None = None,
    *,
    max_evalue: float | None = None,
    both_strands: bool = True,
    statistics: Parameters | None = None,
    composition: bool = True,
) -> Hits:
    """The best local alignment with each subject, on each strand, if its E-value is low enough.

    The input, the statistics and the result are as for `search`. Nothing is masked or missed.
    """
    request = Request(query, records, scoring, max_evalue, both_strands, statistics, composition)
    found = []
    cells = request.length * request.database.letters
    request.counts.cells = len(request.strands) * cells
    with Progress(request.counts.cells, "Searching") as progress:
        for strand, y in request.strands.items():
            for number, score in enumerate(_best_scores(request, y)):
                x = request.subjects.texts[number]
                if request.can_pass(score):
                    alignment = _local(request.scores.shown(x), y, request.scoring)
                    found.append((number, strand, replace(alignment, names=request.names(number))))
                progress.tick(len(x) * len(y))
    return request.hits(found, masked=[])


def _local(x: str, y: str, scoring: Scoring) -> Alignment:
    """`align`, on letters that have been read, and warned about, already."""
    with warnings.catch_warnings(action="ignore", category=SequenceWarning):
        # `align` drops one final *, and any that these letters end in is to stay.
        return align(x + "*", y + "*", scoring, "local")


def _best_scores(request: Request, y: str) -> Iterator[float]:
    if y and loader.kernels("table", 16, len(y) * request.database.letters // NUMPY_GAIN):
        read = request.scoring._alphabet.read
        xs, y = (read(request.scores.shown(x), "x") for x in request.subjects.texts), read(y, "y")
        problems = (make_problem(x, y, request.scoring, "local") for x in xs)
        return (p.unscale(best_score(p)) for p in problems)
    codes, coded = request.subjects.codes, request.scores
    subjects = [codes[start : stop - 1] for start, stop in pairwise(request.subjects.offsets)]
    scores = local_scores(subjects, encode(y), coded.pair, coded.gap_open, coded.gap_extend)
    return map(coded.whole.unscaled, scores)
