"""One search's input, checked once, and the way back from alignments to `Hits`."""

import warnings
from collections.abc import Iterable

from alignlab.model.alignment import Alignment
from alignlab.model.letters import SequenceWarning, looks_like_dna, text_of
from alignlab.model.scoring import Scoring, checked
from alignlab.searching.alphabets import (
    DNA,
    PROTEIN,
    WILDCARD,
    alphabet_for,
    alphabet_of,
    other_strand,
    scoring_for,
    tidied,
    without_marks,
)
from alignlab.searching.checks import at_least_zero
from alignlab.searching.codes import coded_scores
from alignlab.searching.database import as_record, database_of
from alignlab.searching.hits import Counts, Hit, Hits
from alignlab.searching.statistics.extreme_values import Parameters
from alignlab.searching.statistics.parameters import background, parameters_for

Found = tuple[int, str, Alignment]  # the subject's number, the strand and the alignment


class Request:
    def __init__(
        self,
        query: object,
        records: object,
        scoring: Scoring | None,
        max_evalue: float,
        both_strands: bool,
        statistics: Parameters | None,
    ) -> None:
        record = as_record(query, "query")
        self.query_id, text = record.id, without_marks(text_of(record, "The query"))
        self.max_evalue = at_least_zero(max_evalue, "max_evalue")
        self.database = database_of(records)
        self.notes: list[str] = []
        self.alphabet = self._choose_alphabet(text, scoring and checked(scoring))
        self.scoring = scoring_for(self.alphabet) if scoring is None else checked(scoring)
        self.scores = coded_scores(self.scoring, self.alphabet)
        if statistics is not None and not isinstance(statistics, Parameters):
            raise ValueError("statistics must be an al.stats.Parameters(lam, k), or left out.")
        self.statistics = statistics or parameters_for(
            self.scoring, background(self.alphabet), True
        )
        self.subjects = self.database._read_as(self.alphabet)

        text, odd = tidied(text, self.alphabet)
        self.strands = {"+": self.scores.shown(text)}
        if self.alphabet == DNA and both_strands:
            self.strands["-"] = self.scores.shown(other_strand(text))
        self._note_odd_letters(text, odd)
        if not (self.subjects.letters | set(text.upper())) <= set(self.alphabet):
            self.scoring = self.scores.scoring  # so that every hit can be rescored
        self.length = len(text)
        sizes = (max(1, n) for n in (self.length, self.database.letters, self.database._filled))
        self.space = len(self.strands) * self.statistics.search_space(*sizes)
        self.counts = Counts()

    def _choose_alphabet(self, query: str, scoring: Scoring | None) -> str:
        theirs = self.database._alphabet if self.database.letters else alphabet_of(query)
        if scoring and scoring.matrix is not None:
            alphabet = alphabet_for(query, scoring)
            if alphabet == PROTEIN and looks_like_dna(query):
                self.notes.append(
                    f"The query looks like DNA, but {scoring.matrix} is for proteins."
                )
            if alphabet == PROTEIN or alphabet_of(query) == DNA or theirs == DNA:
                return alphabet
            raise ValueError(
                f"{scoring.matrix} scores DNA, but these sequences look like proteins."
            )
        if theirs == PROTEIN and len(query) >= 20 and looks_like_dna(query):
            kinds = "DNA and the database like proteins"
        elif theirs == DNA and sum(map(query.upper().count, "EFILPQ")) > len(query) / 10:
            kinds = "a protein and the database like DNA"
        else:
            return theirs
        raise ValueError(
            f"The query looks like {kinds}. Both must be the same kind: translate the DNA first. "
            "For two proteins, give al.Scoring(matrix='BLOSUM62', gap=al.Affine(-12, -1))."
        )

    def _note_odd_letters(self, query: str, odd: int) -> None:
        if count := odd + self.subjects.odd:
            wildcard = WILDCARD[self.alphabet]
            self.notes.append(f"Characters that are not letters ({count}) were read as {wildcard}.")
        if unknown := set(self.scores.unknown) & (self.subjects.letters | set(query.upper())):
            letters = ", ".join(sorted(unknown))
            self.notes.append(f"The scoring has no {letters}; read as {self.scores.wildcard}.")

    def evalue(self, score: float) -> float:
        return self.space * 2 ** -self.statistics.bit_score(score)

    def hits(self, found: Iterable[Found], masked: list[tuple[int, int]]) -> Hits:
        hits = [hit for one in found if (hit := self._hit(*one)).evalue <= self.max_evalue]
        hits.sort(key=lambda h: (-h.score, h.subject_index, h.strand, h.subject_span, h.query_span))
        self.counts.hits = len(hits)
        if self.notes:
            warnings.warn(" ".join(self.notes), SequenceWarning, stacklevel=3)
        return Hits(
            hits,
            query_id=self.query_id,
            query_length=self.length,
            scoring=self.scoring,
            statistics=self.statistics,
            counts=self.counts,
            masked=masked,
        )

    def _hit(self, number: int, strand: str, alignment: Alignment) -> Hit:
        record, (start, stop) = self.database.records[number], alignment.y_span
        return Hit(
            subject_id=record.id,
            alignment=alignment,
            bit_score=self.statistics.bit_score(alignment.score),
            evalue=self.evalue(alignment.score),
            strand=strand,
            query_span=(start, stop)
            if strand == "+"
            else (self.length - stop, self.length - start),
            subject_index=number,
            subject_length=len(self.subjects.texts[number]),
            subject_description=record.description,
        )

    def names(self, number: int) -> tuple[str, str]:
        return self.database.records[number].id, self.query_id
