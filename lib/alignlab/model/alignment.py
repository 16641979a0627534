"""The result of aligning two sequences."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby
from typing import TYPE_CHECKING, Any

from alignlab.model import exports
from alignlab.model.letters import GAP
from alignlab.model.printing import as_text
from alignlab.model.scoring import DEFAULT, Scoring

if TYPE_CHECKING:
    import Bio.Align

RUNS = re.compile("M+|X+|Y+")


@dataclass(frozen=True, repr=False)
class Alignment:
    """Two gapped `rows` that cover exactly `x[x_span]` and `y[y_span]`, and their `score`.

    Spans are (start, stop), counted from 0 like a slice. After a banded run, `band` is the band
    that was used and `optimal` says whether the result is proved to be the best of all.
    """

    score: float
    rows: tuple[str, str]
    x_span: tuple[int, int]
    y_span: tuple[int, int]
    scoring: Scoring = field(default=DEFAULT, compare=False, kw_only=True)
    names: tuple[str, str] = field(default=("x", "y"), compare=False, kw_only=True)
    band: int | None = field(default=None, compare=False, kw_only=True)
    optimal: bool = field(default=True, compare=False, kw_only=True)

    @property
    def cigar(self) -> str:
        """Runs of columns: = identical, X different, D a letter of x alone, I one of y alone."""
        return "".join(f"{len(list(run))}{kind}" for kind, run in groupby(column_kinds(self)))

    @property
    def identity(self) -> float:
        """The fraction of all columns, gaps included, that pair identical letters."""
        kinds = column_kinds(self)
        return kinds.count("=") / len(kinds) if kinds else 0.0

    @property
    def path(self) -> list[tuple[int, int]]:
        """The cells (i, j) of the table that the alignment walks through, first to last."""
        i, j = self.x_span[0], self.y_span[0]
        cells = [(i, j)]
        for a, b in zip(*self.rows):
            i, j = i + (a != GAP), j + (b != GAP)
            cells.append((i, j))
        return cells

    def to_biopython(self) -> "Bio.Align.Alignment":
        """Biopython's alignment, with x as its target and y as its query.

        Positions count from the start of each whole sequence. Letters before a span are
        undefined there, and each sequence ends where its span does.
        """
        return exports.as_biopython(self)

    def format(self, style: str = "") -> str:
        """The text of a "clustal" or "fasta" file. `format(alignment, style)` gives the same."""
        if not style:
            return str(self)
        if style.lower() == "clustal":
            return exports.as_clustal(self, match_line(self))
        if style.lower() == "fasta":
            return exports.as_fasta(self)
        raise ValueError(
            f"There is no alignment format {style!r}. Choose 'clustal' or 'fasta', or use "
            "alignment.to_biopython().format(...) for one of Biopython's."
        )

    __format__ = format

    def __str__(self) -> str:
        return as_text(self, match_line(self))

    def __repr__(self) -> str:
        return (
            f"Alignment(score={self.score}, rows={self.rows}, "
            f"x_span={self.x_span}, y_span={self.y_span})"
        )

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def _repr_html_(self) -> str:
        from alignlab.pictures.alignment import alignment_html

        return alignment_html(self)


def moves_of(columns: Iterable[tuple[str, ...]]) -> str:
    """One letter for each column: M for a pair, X for x over a gap, Y for a gap over y."""
    return "".join("Y" if a == GAP else "X" if b == GAP else "M" for a, b in columns)


def column_kinds(alignment: Alignment) -> str:
    """One CIGAR letter for each column."""
    row_x, row_y = map(alignment.scoring._alphabet.fold, alignment.rows)
    unknown = _unknown_letter(alignment.scoring)
    return "".join(
        "I" if a == GAP else "D" if b == GAP else "=" if a == b != unknown else "X"
        for a, b in zip(row_x, row_y)
    )


def _unknown_letter(scoring: Scoring) -> str:
    return "" if scoring.matrix is None else scoring.matrix.unknown


def match_line(alignment: Alignment) -> str:
    """`|` for identical letters, `:` for others that score above 0, `.` for the rest."""
    scoring = alignment.scoring
    row_x, row_y = map(scoring._alphabet.fold, alignment.rows)
    unknown = _unknown_letter(scoring)

    def mark(a: str, b: str) -> str:
        if GAP in (a, b):
            return " "
        return "|" if a == b != unknown else ":" if scoring._exact_pair(a, b) > 0 else "."

    return "".join(map(mark, row_x, row_y))


def spell(x: str, y: str, start: tuple[int, int], moves: str) -> tuple[str, str, int, int]:
    """The two rows that the moves spell from the cell `start`, and the cell where they end."""
    i, j = start
    row_x, row_y = [], []
    for run in RUNS.findall(moves):
        k = len(run)
        if run[0] == "Y":
            row_x.append(GAP * k)
        else:
            row_x.append(x[i : (i := i + k)])
        if run[0] == "X":
            row_y.append(GAP * k)
        else:
            row_y.append(y[j : (j := j + k)])
    return "".join(row_x), "".join(row_y), i, j
