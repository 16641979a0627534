"""Find a table's header, its column of sequences and its column of names."""

import re
from itertools import takewhile
from statistics import median_high
from typing import NamedTuple

from alignlab.files.cells import Likeness, Row, likeness
from alignlab.files.lines import is_dna, is_surely_sequence, letters
from alignlab.files.unavailable import is_excuse

SEQUENCE_HEADING = re.compile(r"(?i)(?<![a-z])(aa|nt|dna)?s[e\xe9]q(s|uen[a-z]+)?(?![a-z])")
_KIND = re.compile(r"(?i)(c?dna|m?rna|cds|protein|peptide|primer|oligo|base|read)s?")
_NAME = re.compile(r"(?i:name|(?<![a-z])id|identifier|accession|label)\b|[a-z]I[Dd]\b")
_BLANK = re.compile(r"|-|\?|NA|NaN|nan|#N/A")  # as R, pandas and Excel write a missing value


class Column(NamedTuple):
    """The column of sequences."""

    place: int
    grade: Likeness
    holds_dna: bool

    def is_writing(self, cell: str) -> bool:
        """True for a heading or a note, but not for a mistyped sequence."""
        if re.search("[ACGTU]{4}|[acgtu]{6}|[A-Z]{12}|[A-Za-z]{20}", cell):
            return False
        if self.holds_dna and not is_dna(letters(cell)):
            return True
        return likeness(cell) < min(self.grade, Likeness.SHORT) or _is_heading(cell)


def grades_of(sample: list[Row], delimiter: str) -> list[Likeness]:
    """How much each column looks like sequences. Nothing, if the rows are no table."""
    rows = [cells for _, cells in sample if len(cells) > 1]
    alone = sum(is_surely_sequence(cells[0]) for _, cells in sample if len(cells) == 1)
    if len(rows) <= alone or (delimiter.isspace() and _is_one_sequence(rows, delimiter)):
        return []
    columns = [[row[k] for row in rows if k < len(row)] for k in range(max(map(len, rows)))]
    grades = [_grade(column) for column in columns]
    if any(map(SEQUENCE_HEADING.fullmatch, rows[0])) and len(rows) > 1:
        least = Likeness.WORD
    elif len(columns) > 2:
        least = Likeness.CLEAR
    elif delimiter == "\t" or (len(rows) > 1 and delimiter != " "):
        least = Likeness.WORD
    else:  # `seq1 MKV` is a row, but `the CAT` and `Yes, I` are phrases
        is_row = len(rows) > 1 or re.search(r"[a-z][A-Z]|[\d_]|[ACGT]{4}", " ".join(rows[0]))
        least = Likeness.SHORT if is_row else Likeness.CLEAR
    return grades if max(grades) >= least else []


def _grade(column: list[str]) -> Likeness:
    cells = [cell for cell in column if not (is_missing(cell) or _is_heading(cell))]
    if not cells or median_high(map(len, cells)) < 2:  # such as a strand, `F` or `R`
        return Likeness.NONE
    return median_high(map(likeness, cells))


def _is_one_sequence(rows: list[list[str]], delimiter: str) -> bool:
    """True for letters that are only spaced out, perhaps after a position."""
    rows = [cells for cells in rows if max(map(likeness, cells)) > Likeness.WORD] or rows
    words = [cell for cells in rows for cell in cells if letters(cell)]
    if len(words) <= len(rows):
        return len(rows) == 1
    if not all(map(likeness, words)) or len({word.isupper() for word in words}) > 1:
        return False
    in_tens = set(map(len, words[:-1])) == {10} and len(words) > 2 >= len(words[-1]) / 5
    is_phrase = len(rows) == 1 and all(map(is_dna, words))  # `GATT ACA`
    return in_tens or (delimiter == " " and (is_phrase or len(words) > 2 * len(rows)))


def _is_heading(cell: str) -> bool:
    has_word = len(cell) < 40 and (SEQUENCE_HEADING.search(cell) or _KIND.fullmatch(cell))
    return bool(has_word) and not is_excuse(cell)


def is_missing(cell: str) -> bool:
    return bool(_BLANK.fullmatch(cell)) or is_excuse(cell)


def split_at_header(rows: list[Row], grades: list[Likeness]) -> tuple[list[str], list[Row]]:
    """A header has a word such as `sequence` above a column of letters."""
    header, start = [], 0
    for k, (_, cells) in enumerate(rows[:10]):
        if any(likeness(cell) == Likeness.CLEAR and not _is_heading(cell) for cell in cells):
            break
        if len(cells) > 1 and any(grade and _is_heading(c) for c, grade in zip(cells, grades)):
            header, start = cells, k + 1
    return header, rows[start:]


def split_at_first_sequence(rows: list[Row], column: Column) -> tuple[list[str], list[Row]]:
    """Skip a title, and a header in words that are not known here."""

    def is_above(row: Row) -> bool:
        cells = row[1]
        if len(cells) == 1 or column.place >= len(cells):
            return not is_surely_sequence(cells[0])
        if is_missing(text := cells[column.place]):
            return not text and " " in cells[0]
        return column.is_writing(text)

    above = list(takewhile(is_above, rows))
    return (above[-1][1] if above else []), rows[len(above) :]


def sequence_column(header: list[str], grades: list[Likeness], source: str) -> int:
    columns = [k for k, grade in enumerate(grades) if grade]
    for pattern, wanted in (_NAME, False), (SEQUENCE_HEADING, True):
        fitting = (k for k in columns if bool(pattern.search("".join(header[k : k + 1]))) == wanted)
        columns = list(fitting) or columns
    best = max(grades[k] for k in columns)
    first, *others = (k for k in columns if grades[k] == best)
    if others:
        raise ValueError(
            f"{source}: columns {first + 1} and {others[0] + 1} could both be the sequence. Give "
            "just one of them the heading `sequence`, or put each sequence in a row of its own."
        )
    return first


def name_column(header: list[str], body: list[Row], sequence: int) -> int | None:
    """The column headed as one, or else the first. A column of row numbers comes last."""

    def rank(k: int) -> tuple[bool, bool]:
        is_headed = k < len(header) and _NAME.search(header[k])
        return not is_headed, not any(letters(cells[k]) for _, cells in body if k < len(cells))

    width = max((len(cells) for _, cells in body), default=0)
    return min((k for k in range(width) if k != sequence), key=rank, default=None)
