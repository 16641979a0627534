"""What `map_reads` returns."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from alignlab.model.alignment import Alignment, spell
from alignlab.model.scoring import Scoring
from alignlab.searching.alphabets import DNA
from alignlab.searching.codes import coded_scores
from alignlab.searching.mapping.clipping import RUNS
from alignlab.searching.rows import Rows

_MOVES = str.maketrans("=XDI", "MMXY")


@dataclass(frozen=True, repr=False)
class Mapping:
    """Where a read belongs: `read[read_start:read_end]` is at `[start:end]` of `subject_id`.

    In `alignment`, x is the genome and y the read or, if `strand` is "-", its reverse
    complement; so, as in a SAM file, `cigar` runs along the genome. Clipped ends are `S` in
    `cigar`, and are no part of `alignment` or `score`. `unique` is False if another place fits
    as well. The chance that the place is wrong is about 10 ** (-mapq / 10), or less.
    """

    read_id: str
    subject_id: str
    subject_index: int
    strand: str
    start: int
    end: int
    score: float
    unique: bool
    mapq: int
    read_start: int
    read_end: int
    read_length: int
    _columns: str
    _letters: tuple[str, str]  # of the genome and the read, as far as they are aligned
    _scoring: Scoring = field(compare=False)

    @property
    def _clips(self) -> tuple[int, int]:
        """In the genome's direction."""
        clips = self.read_start, self.read_length - self.read_end
        return clips if self.strand == "+" else clips[::-1]

    @property
    def cigar(self) -> str:
        left, right = (f"{k}S" if k else "" for k in self._clips)
        return left + "".join(f"{len(run)}{run[0]}" for run in RUNS.findall(self._columns)) + right

    @property
    def edits(self) -> int:
        """The mismatches and gap letters, which SAM calls NM."""
        return len(self._columns) - self._columns.count("=")

    @cached_property
    def alignment(self) -> Alignment:
        left, right = self._clips
        coded = coded_scores(self._scoring, DNA)
        x, y = map(coded.shown, self._letters)
        rows = spell(x, y, (0, 0), self._columns.translate(_MOVES))[:2]
        spans = (self.start, self.end), (left, self.read_length - right)
        names = self.subject_id, self.read_id
        scoring = coded.scoring if (x + y).upper().strip(DNA) else self._scoring
        return Alignment(self.score, rows, *spans, scoring=scoring, names=names)

    def __repr__(self) -> str:
        place, cigar = f"{self.subject_id}[{self.start}:{self.end}]", self.cigar
        shown = cigar if len(cigar) <= 200 else f"{cigar[:40]}...{cigar[-40:]}"
        return f"<Mapping {self.read_id}: {place} {self.strand} {shown}>"


class Mappings(Rows[Mapping | None]):
    """A list with a `Mapping`, or None, for each read. As a table, it names unmapped reads too."""

    COLUMNS = (
        "read_id", "read_length", "mapped", "subject_id", "start", "end", "strand",
        "read_start", "read_end", "mapq", "unique", "score", "edits", "identity", "cigar",
    )  # fmt: skip

    def __init__(
        self, mappings: Iterable[Mapping | None] = (), unmapped: Iterable[tuple[str, int]] = ()
    ) -> None:
        super().__init__(mappings)
        self._unmapped = list(unmapped)  # the id and the length of the read behind each None

    def __getitem__(self, place: Any) -> Any:
        part = super().__getitem__(place)
        if isinstance(place, slice):
            reads = dict(zip((k for k, one in enumerate(self) if one is None), self._unmapped))
            part._unmapped = [reads[k] for k in range(len(self))[place] if k in reads]
        return part

    def _values(self, item: Mapping | None) -> tuple[Any, ...]:
        if item is None:
            return (None, None, False) + (None,) * (len(self.COLUMNS) - 3)
        derived = {"mapped": True, "identity": item._columns.count("=") / len(item._columns)}
        return tuple(derived[c] if c in derived else getattr(item, c) for c in self.COLUMNS)

    def to_dicts(self) -> list[dict[str, Any]]:
        rows = super().to_dicts()
        for row, read in zip((row for row in rows if not row["mapped"]), self._unmapped):
            row["read_id"], row["read_length"] = read
        return rows

    def to_pandas(self) -> Any:
        # With pandas' own types, the blanks of unmapped reads do not turn positions into floats.
        whole = ["start", "end", "read_start", "read_end", "mapq"]
        return super().to_pandas().astype(dict.fromkeys(whole, "Int64") | {"unique": "boolean"})
