"""One search's input, checked once, and the way back from alignments to `Hits`."""

import math
import warnings
from collections.abc import Iterable

import numpy as np

from alignlab.model.alignment import Alignment
from alignlab.model.letters import SequenceWarning, looks_like_dna, text_of
from alignlab.model.scoring import Scoring, checked
from alignlab.searching.alphabets import (
    DNA,
    PROTEIN,
    WILDCARD,
    alphabet_for,
    alphabet_of,
    is_iupac,
    other_strand,
    scoring_for,
    tidied,
    without_marks,
)
from alignlab.searching.checks import at_least_zero
from alignlab.searching.codes import coded_scores, encode
from alignlab.searching.database import database_of, id_of
from alignlab.searching.extension.columns import best_stretch
from alignlab.searching.hits import Counts, Hit, Hits
from alignlab.searching.statistics.composition import Composition
from alignlab.searching.statistics.extreme_values import Parameters
from alignlab.searching.statistics.parameters import background, parameters_for

MAX_EVALUE = 1e-3
SHORT = 50  # a query of fewer letters has little room for seeds, or for a significant score
SHORTEST = 7  # of a primer or a peptide
NEAR_MATCH = 0.6  # of a perfect score: 20 bases may have 3 mismatches

Found = tuple[int, str, Alignment]  # the subject's number, the strand and the alignment


class Request:
    def __init__(
        self,
        query: object,
        records: object,
        scoring: Scoring | None,
        max_evalue: float | None,
        both_strands: bool,
        statistics: Parameters | None,
        composition: bool,
    ) -> None:
        self.notes: list[str] = []
        self.query_id = id_of(query, "query")
        text = without_marks(text_of(query, "The query", self.notes))
        self.database = database_of(records)
        self.alphabet = self._choose_alphabet(text, scoring and checked(scoring))
        self.scoring = scoring_for(self.alphabet) if scoring is None else checked(scoring)
        self.scores = coded_scores(self.scoring, self.alphabet)
        if statistics is not None and not isinstance(statistics, Parameters):
            raise ValueError("statistics must be an al.stats.Parameters(lam, k), or left out.")
        self.statistics = statistics or parameters_for(
            self.scoring, background(self.alphabet), True
        )
        self.subjects, self.is_dna = self.database._read_as(self.alphabet), self.alphabet == DNA
        is_adjusted = composition and statistics is None and not self.is_dna
        self.composition = Composition(self.scores) if is_adjusted else None

        text, odd = tidied(text, self.alphabet)
        self.strands = {"+": self.scores.shown(text)}
        if self.is_dna and both_strands:
            self.strands["-"] = self.scores.shown(other_strand(text))
        self._note_odd_letters(text, odd)
        if not (self.subjects.letters | set(text.upper())) <= set(self.alphabet):
            self.scoring = self.scores.scoring  # so that every hit can be rescored
        self.length = len(text)
        sizes = (max(1, n) for n in (self.length, self.database.letters, self.database._filled))
        self.space = len(self.strands) * self.statistics.search_space(*sizes)
        self.counts = Counts()
        self.perfect = math.inf  # a hit with this score is kept, whatever its E-value
        self.max_evalue = at_least_zero(
            MAX_EVALUE if max_evalue is None else max_evalue, "max_evalue"
        )
        if max_evalue is None and SHORTEST <= self.length < SHORT:
            self._allow_for_shortness()

    def _allow_for_shortness(self) -> None:
        """A primer or a peptide is too short to be significant, and yet its sites are wanted: all
        perfect ones, and a primer's near matches too, unless chance gives many of those."""
        scores, y = self.scores, encode(self.strands["+"])
        best, _, _ = best_stretch(scores.pair[np.ix_(encode(self.alphabet), y)].max(axis=0))
        if best < SHORTEST * max(1, scores.core.diagonal().min()):
            self.notes.append("The query has too few certain letters in a row to find its sites.")
            return
        self.perfect = scores.whole.unscaled(best)
        if self.is_dna:
            self.max_evalue = max(MAX_EVALUE, min(10, self.evalue(NEAR_MATCH * self.perfect)))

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
        no_bases = sum(map(query.upper().count, "EFILPQ"))
        if theirs == PROTEIN and len(query) >= 20 and (looks_like_dna(query) or is_iupac(query)):
            kinds = "DNA and the database like proteins"
        elif theirs == DNA and no_bases > len(query) / 10 and not is_iupac(query):
            kinds = "a protein and the database like DNA"
        else:
            return theirs
        raise ValueError(
            " ".join(self.notes)  # such as that the query is a file's name
            or f"The query looks like {kinds}. Both must be the same kind: translate the DNA "
            "first. For two proteins, give al.Scoring(matrix='BLOSUM62', gap=al.Affine(-12, -1))."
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

    def can_pass(self, score: float) -> bool:
        """Whether a score is significant before the adjustment, which can only lower it."""
        return score >= self.perfect or (score > 0 and self.evalue(score) <= self.max_evalue)

    def hits(self, found: Iterable[Found], masked: list[tuple[int, int]]) -> Hits:
        passed = [self._hit(*one) for one in found]
        hits = [h for h in passed if h.evalue <= self.max_evalue or h.score >= self.perfect]
        hits.sort(
            key=lambda h: (-h.bit_score, h.subject_index, h.strand, h.subject_span, h.query_span)
        )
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
            max_evalue=max([self.max_evalue, *(hit.evalue for hit in hits)]),
            biased=len(passed) - len(hits),
        )

    def _hit(self, number: int, strand: str, alignment: Alignment) -> Hit:
        record, (start, stop) = self.database.records[number], alignment.y_span
        score = self.composition.adjusted_score(alignment) if self.composition else alignment.score
        return Hit(
            subject_id=record.id,
            alignment=alignment,
            bit_score=self.statistics.bit_score(score),
            evalue=self.evalue(score),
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
