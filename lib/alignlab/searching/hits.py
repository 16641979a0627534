"""What a search returns."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from alignlab.model.alignment import Alignment
from alignlab.model.scoring import Scoring
from alignlab.searching.rows import Rows
from alignlab.searching.statistics.extreme_values import Parameters

SHOWN = 20  # hits in a printed table


@dataclass(frozen=True, repr=False)
class Hit:
    """One local alignment, with the subject as x and the query as y.

    If `strand` is "-", y is the query's reverse complement and `alignment.y_span` counts along
    that. `query_span` always counts along the query as it was given. `score` is the alignment's
    own; in a protein search, `bit_score` and `evalue` are adjusted for composition.
    """

    subject_id: str
    alignment: Alignment
    bit_score: float
    evalue: float
    strand: str
    query_span: tuple[int, int]
    subject_index: int  # the subject's place among the records, as ids may repeat
    subject_length: int
    subject_description: str

    @property
    def score(self) -> float:
        return self.alignment.score

    @property
    def subject_span(self) -> tuple[int, int]:
        return self.alignment.x_span

    def __repr__(self) -> str:
        strand = ", minus strand" if self.strand == "-" else ""
        numbers = f"score {self.score}, {self.bit_score:.1f} bits, E {self.evalue:.2g}"
        return f"<Hit {self.subject_id}: {numbers}{strand}>"


@dataclass
class Counts:
    """The work at each stage, over both strands."""

    words: int = 0  # looked up in the index: the query's own, and their neighbours
    seeds: int = 0  # places in the database where one of them occurs
    ungapped: int = 0  # seeds that passed the filter and were extended without gaps
    gapped: int = 0  # segments good enough to be extended with gaps
    hits: int = 0
    cells: int = 0  # pairs of letters compared by all extensions


class Hits(Rows[Hit]):
    """A list of hits, best first, that also knows how they were found.

    `biased` counts the alignments that were left out because their composition explains them.
    """

    COLUMNS = (
        *("query_id", "subject_id", "score", "bit_score", "evalue", "identity", "columns"),
        *("strand", "query_start", "query_end", "subject_start", "subject_end", "cigar"),
        *("query_length", "subject_length", "subject_index", "subject_description"),
    )

    def __init__(
        self,
        hits: Iterable[Hit],
        *,
        query_id: str,
        query_length: int,
        scoring: Scoring,
        statistics: Parameters,
        counts: Counts,
        masked: list[tuple[int, int]],
        max_evalue: float = 1e-3,
        biased: int = 0,
    ) -> None:
        super().__init__(hits)
        self.query_id, self.query_length = query_id, query_length
        self.scoring, self.statistics = scoring, statistics
        self.counts, self.masked = counts, masked
        self.max_evalue, self.biased = max_evalue, biased

    def _values(self, hit: Hit) -> tuple[Any, ...]:
        a = hit.alignment
        return (
            *(self.query_id, hit.subject_id, a.score, hit.bit_score, hit.evalue, a.identity),
            *(len(a.rows[0]), hit.strand, *hit.query_span, *hit.subject_span, a.cigar),
            *(self.query_length, hit.subject_length, hit.subject_index, hit.subject_description),
        )

    def __getitem__(self, place: Any) -> Any:
        if not self and isinstance(place, int):
            raise IndexError(summary(self))
        return super().__getitem__(place)

    @property
    def subject_ids(self) -> list[str]:
        """Each id once, best first."""
        return list(dict.fromkeys(hit.subject_id for hit in self))

    def __repr__(self) -> str:
        if not self:
            return summary(self)
        rows = table_rows(self, SHOWN)
        widths = [max(map(len, column)) for column in zip(*rows)]
        lines = [
            "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])])
            for row in rows
        ]
        more = [f"... and {len(self) - SHOWN:,} more"] if len(self) > SHOWN else []
        return "\n".join([summary(self), *lines, *more])

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))

    def _repr_html_(self) -> str:
        from alignlab.pictures.hits import hits_html

        return hits_html(self)


def summary(hits: Hits) -> str:
    def counted(n: int, noun: str) -> str:
        return f"{n:,} {noun}{'s' * (n != 1)}"

    subjects = counted(len({hit.subject_index for hit in hits}), "subject")
    found = f"{counted(len(hits), 'hit')} in {subjects}" if hits else "No hits"
    found += f" for {hits.query_id} ({counted(hits.query_length, 'letter')})"
    if hits or not hits.biased:
        return found
    return (
        f"{found}. Biased composition explains {counted(hits.biased, 'alignment')}, which you "
        "can see by searching with composition=False."
    )


def table_rows(hits: Hits, limit: int) -> list[list[str]]:
    """A heading and the first hits. Positions count from 1, as in a printed alignment."""
    rows = [["subject", "score", "bits", "E-value", "identity", "in query", "in subject", "strand"]]
    for hit in hits[:limit]:
        numbers = f"{hit.score}", f"{hit.bit_score:.1f}", f"{hit.evalue:.2g}"
        places = (f"{start + 1}-{stop}" for start, stop in (hit.query_span, hit.subject_span))
        rows += [[hit.subject_id, *numbers, f"{hit.alignment.identity:.0%}", *places, hit.strand]]
    return rows if any(hit.strand == "-" for hit in hits) else [row[:-1] for row in rows]
