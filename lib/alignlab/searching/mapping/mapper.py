"""Read mapping: seeds vote for a place in the genome, and the whole read is fitted there."""

import warnings
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from alignlab.model.alignment import Alignment
from alignlab.model.letters import SequenceWarning, text_of
from alignlab.model.scoring import Scoring, checked
from alignlab.searching.alphabets import DNA, other_strand, scoring_for, tidied, without_marks
from alignlab.searching.checks import fraction
from alignlab.searching.codes import coded_scores, encode
from alignlab.searching.database import Subjects, as_records, database_of
from alignlab.searching.exhaustive import optimal_alignment
from alignlab.searching.seeding.patterns import Word, patterns_of
from alignlab.searching.seeding.query_words import look_up

MAX_COPIES = 200  # a word with more copies says little about the place, and has no vote
PLACES = 4  # on each strand, the places with the most votes are tried


@dataclass(frozen=True, repr=False)
class Mapping:
    """Where a read fits best: `genome[start:end]` of the record `subject_id`.

    In `alignment`, x is the genome and y the read or, if `strand` is "-", its reverse
    complement; so, as in a SAM file, `cigar` runs along the genome. `unique` is False if another
    place that was tried fits equally well.
    """

    read_id: str
    subject_id: str
    subject_index: int
    strand: str
    alignment: Alignment
    unique: bool = True

    @property
    def start(self) -> int:
        return self.alignment.x_span[0]

    @property
    def end(self) -> int:
        return self.alignment.x_span[1]

    @property
    def cigar(self) -> str:
        return self.alignment.cigar

    @property
    def score(self) -> float:
        return self.alignment.score

    def __repr__(self) -> str:
        place = f"{self.subject_id}[{self.start}:{self.end}]"
        return f"<Mapping {self.read_id}: {place} {self.strand} {self.cigar}>"


class Place(NamedTuple):
    votes: int
    subject: int
    start: int
    stop: int


def map_reads(
    reads: object,
    genome: object,
    scoring: Scoring | None = None,
    *,
    word: Word = 11,
    min_identity: float = 0.75,
) -> list[Mapping | None]:
    """A `Mapping` for each read, or None if it has no seed or no fit of `min_identity`.

    `genome` is one DNA sequence, a list of them or a `Database`. The default scoring is `search`'s.

    >>> map_reads(["TGTAATCGG", "GGGGGGGGG"], "AACCGATTTACAGT", word=4)
    [<Mapping read1: subject1[2:12] - 6=1D3=>, None]
    """
    database, patterns = database_of(genome), patterns_of(word)
    scoring = scoring_for(DNA) if scoring is None else checked(scoring)
    min_identity, shown = fraction(min_identity, "min_identity"), coded_scores(scoring, DNA).shown
    if database._alphabet != DNA:
        raise ValueError("Reads are mapped to DNA, and this looks like protein. Use al.search.")
    subjects = database._read_as(DNA)
    mappings: list[Mapping | None] = []
    odd = subjects.odd
    for read in as_records(reads, "read"):
        text, count = tidied(without_marks(text_of(read, read.id)), DNA)
        odd += count
        fits = []
        for strand, y in ("+", shown(text)), ("-", shown(other_strand(text))):
            for _, number, start, stop in _best_places(y, subjects, patterns):
                x, id_ = shown(subjects.texts[number][start:stop]), database.records[number].id
                fit = optimal_alignment(x, y, scoring, "fit", (id_, read.id))
                fit = replace(fit, x_span=(start + fit.x_span[0], start + fit.x_span[1]))
                fits.append(Mapping(read.id, id_, number, strand, fit))
        mappings.append(_best([fit for fit in fits if fit.alignment.identity >= min_identity]))
    if odd:
        note = f"Characters that are not letters ({odd}) were read as N."
        warnings.warn(note, SequenceWarning, stacklevel=2)
    return mappings


def _best(fits: list[Mapping]) -> Mapping | None:
    if not fits:
        return None
    best = min(fits, key=lambda fit: (-fit.score, fit.subject_index, fit.start, fit.strand))
    ties = {(fit.subject_index, fit.start, fit.strand) for fit in fits if fit.score == best.score}
    return replace(best, unique=len(ties) == 1)


def _best_places(y: str, subjects: Subjects, patterns: tuple[str, ...]) -> list[Place]:
    places = sorted(_places(y, subjects, patterns), key=lambda place: -place.votes)
    return [place for place in places[:PLACES] if 4 * place.votes >= places[0].votes]


def _places(y: str, subjects: Subjects, patterns: tuple[str, ...]) -> Iterator[Place]:
    """Each seed votes for its diagonal. Diagonals that a few indels could join vote together."""
    words, slack = look_up(encode(y), subjects, patterns, None), 10 + len(y) // 20
    j = np.repeat(np.arange(len(y)), np.diff(words.first_word))
    copies = words.stops - words.firsts
    seeds = sorted(
        (subjects.owner(i), i - int(j[w]))
        for w in np.flatnonzero((copies > 0) & (copies <= MAX_COPIES))
        for i in words.starts[words.firsts[w] : words.stops[w]].tolist()
    )
    first = 0
    for t, (number, diagonal) in enumerate(seeds, 1):
        if t == len(seeds) or seeds[t] > (number, diagonal + slack):
            offset = subjects.offsets[number]
            start, stop = seeds[first][1] - slack - offset, diagonal + len(y) + slack - offset
            yield Place(t - first, number, max(0, start), stop)
            first = t
