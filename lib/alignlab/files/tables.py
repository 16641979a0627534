"""A table of names and sequences, in any order of columns, with or without a header."""

from itertools import islice, pairwise

from alignlab.files import columns
from alignlab.files.cells import Likeness, Row, likeness, rows_of
from alignlab.files.columns import Column
from alignlab.files.lines import is_dna, not_sequence, quoted, sequence_of
from alignlab.files.record import Record
from alignlab.files.unavailable import Unavailable

SAMPLE = 200  # rows that decide the layout


def parse_table(lines: list[str], source: str) -> list[Record]:
    """The records of a table, or none if these lines are no table."""
    top = list(islice(filter(str.strip, lines), SAMPLE))
    for delimiter in "\t;, |:=":
        if not any(delimiter in line for line in top):
            continue
        sample = rows_of(top, delimiter)
        if columns.grades_of(sample, delimiter):
            return _records(rows_of(lines, delimiter), delimiter, source)
        if delimiter == "\t" and sample and all(len(cells) > 2 for _, cells in sample):
            break  # a table of something else, whose cells may hold commas
        headings = map(columns.SEQUENCE_HEADING.fullmatch, top[0].split(delimiter))
        if delimiter in "\t;," and len(top) == 1 and any(headings):
            raise ValueError(f"{source} holds only a table's header. Check that it was saved.")
    return []


def _records(rows: list[Row], delimiter: str, source: str) -> list[Record]:
    if not (grades := columns.grades_of(rows[:SAMPLE], delimiter)):
        return []
    header, body = columns.split_at_header(rows, grades)
    place = columns.sequence_column(header, grades, source)
    texts = [cells[place] for _, cells in rows[:SAMPLE] if place < len(cells)]
    column = Column(place, grades[place], 2 * sum(map(is_dna, texts)) >= len(texts))
    if not header:
        header, body = columns.split_at_first_sequence(rows, column)
    name = columns.name_column(header, body[:SAMPLE], place)
    records = [_record(row, name, column, source) for row in body]
    if delimiter == " ":
        _refuse_blocks([record.id for record in records], source)
    return records


def _refuse_blocks(names: list[str], source: str) -> None:
    pairs = [pair for pair in pairwise(names) if pair[0] != pair[1]]
    if len(pairs) - len(set(pairs)) > len(names) / 4:
        raise ValueError(
            f"{source} repeats its names in blocks, as an alignment does, but it is not "
            "Clustal, Stockholm or MSF. Save it in one of these formats, or as FASTA."
        )


def _record(row: Row, name: int | None, column: Column, source: str) -> Record:
    number, cells = row
    if len(cells) == 1 or column.place >= len(cells):
        raise ValueError(
            f"{source}, line {number}: {quoted(' '.join(cells))} is not a row of the table. "
            "Each row needs a name and its whole sequence; a comment starts with `#`."
        )
    id_ = cells[name].removesuffix(":") if name is not None and name < len(cells) else ""
    description = " ".join(c for k, c in enumerate(cells) if c and k not in (name, column.place))
    text = cells[column.place]
    is_peptide = likeness(text) >= (Likeness.SHORT if column.holds_dna else Likeness.WORD)
    if columns.is_missing(text) or (
        not text.isupper() and not is_peptide and column.is_writing(text)
    ):
        return Unavailable(id_, description, text)
    if " " in text and not likeness(text):
        raise not_sequence((number, text), source)
    return Record(id_, description, sequence_of([(number, text)], source))
