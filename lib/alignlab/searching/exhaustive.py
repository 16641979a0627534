"""The truth that a seeded search is measured against: Smith-Waterman on every subject."""

import warnings
from dataclasses import replace
from itertools import pairwise

from alignlab.aligning.align import align
from alignlab.aligning.engine import best_score
from alignlab.fast import loader
from alignlab.model.alignment import Alignment
from alignlab.model.letters import SequenceWarning
from alignlab.model.modes import Mode
from alignlab.model.problem import make_problem
from alignlab.model.scoring import Scoring
from alignlab.searching.all_scores import local_scores
from alignlab.searching.codes import encode
from alignlab.searching.extreme_values import Parameters
from alignlab.searching.hits import Hits
from alignlab.searching.job import Job

NUMPY_GAIN = 200  # how many cells `local_scores` fills while the textbook code fills one


def exhaustive_search(
    query: object,
    records: object,
    scoring: Scoring | None = None,
    *,
    max_evalue: float = 1e-3,
    both_strands: bool = True,
    statistics: Parameters | None = None,
) -> Hits:
    """The best local alignment with each subject, on each strand, if its E-value is low enough.

    The input, the statistics and the result are as for `search`. Nothing is masked or missed.
    """
    job = Job(query, records, scoring, max_evalue, both_strands, statistics)
    found = []
    for strand, y in job.strands.items():
        job.counts.cells += len(y) * job.database.letters
        for number, score in enumerate(best_scores(job, y)):
            if score > 0 and job.evalue(score) <= job.max_evalue:
                x = job.scores.shown(job.subjects.texts[number])
                alignment = optimal_alignment(x, y, job.scoring, "local", job.names(number))
                found.append((number, strand, alignment))
    return job.hits(found, masked=[])


def optimal_alignment(
    x: str, y: str, scoring: Scoring, mode: Mode, names: tuple[str, str]
) -> Alignment:
    """`align`, on letters that have been read, and warned about, already."""
    with warnings.catch_warnings(action="ignore", category=SequenceWarning):
        # `align` drops one final *, and any that these letters end in is to stay.
        return replace(align(x + "*", y + "*", scoring, mode), names=names)


def best_scores(job: Job, y: str) -> list[float]:
    if y and loader.kernels("table", 16, len(y) * job.database.letters // NUMPY_GAIN):
        read = job.scoring._alphabet.read
        xs, y = (read(job.scores.shown(x), "x") for x in job.subjects.texts), read(y, "y")
        problems = (make_problem(x, y, job.scoring, "local") for x in xs)
        return [p.unscale(best_score(p)) for p in problems]
    codes, coded = job.subjects.codes, job.scores
    subjects = [codes[start : stop - 1] for start, stop in pairwise(job.subjects.offsets)]
    scores = local_scores(subjects, encode(y), coded.pair, coded.gap_open, coded.gap_extend)
    return [coded.whole.unscaled(score) for score in scores]
