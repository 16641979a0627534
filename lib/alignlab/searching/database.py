"""Subjects laid end to end, with their word indexes."""

import os
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping
from itertools import accumulate

import numpy as np

from alignlab.files.record import Record
from alignlab.model.letters import text_of
from alignlab.searching.alphabets import alphabet_of, tidied, without_marks
from alignlab.searching.codes import LETTERS, encode
from alignlab.searching.seeding.packed_index import PackedIndex, pack

MAX_LETTERS = 2**30
KEPT_INDEXES = 4


class Subjects:
    """A database read as DNA or as protein: `codes` holds each text, with a fence on both sides."""

    def __init__(self, sequences: list[str], alphabet: str) -> None:
        tidy = [tidied(text, alphabet) for text in sequences]
        self.alphabet = alphabet
        self.texts = [text for text, _ in tidy]
        self.odd = sum(count for _, count in tidy)
        self.offsets = list(accumulate((len(text) + 1 for text in self.texts), initial=1))
        self.offset_array = np.array(self.offsets, dtype=np.int64)
        self.longest = max(map(len, self.texts), default=0)
        joined = " ".join(["", *self.texts, ""]).upper()
        self.letters = {letter for letter in LETTERS if letter in joined}
        self.codes = encode(joined)
        self._indexes: dict[str, PackedIndex] = {}

    def owner(self, position: int) -> int:
        """The number of the subject that a position in `codes` belongs to."""
        return bisect_right(self.offsets, position) - 1

    def index(self, pattern: str) -> PackedIndex:
        index = self._indexes.pop(pattern, None) or pack(self.codes, pattern, self.alphabet)
        self._indexes = dict([*self._indexes.items(), (pattern, index)][-KEPT_INDEXES:])
        return index


class Database:
    """Records made ready for many searches. Each word index is built on first use, and kept.

    `records` are Records, SeqRecords or strings; one with no id is named by its place, from
    "subject1". Ids may repeat, and a record may be empty.

    >>> Database(["GATTACA", "CATTAG"])
    <Database: 2 records, 13 letters>
    """

    def __init__(self, records: Iterable[object]) -> None:
        self.records = tuple(as_records(records))
        self._sequences = [
            without_marks(text_of(record, f"Record {record.id}")) for record in self.records
        ]
        self.letters = sum(map(len, self._sequences))
        if self.letters + len(self.records) > MAX_LETTERS:
            raise ValueError(f"A database can hold {MAX_LETTERS:,} letters. Search it in parts.")
        self._filled = sum(map(bool, self._sequences))
        self._alphabet = alphabet_of("".join(self._sequences))
        self._subjects: dict[str, Subjects] = {}

    def __len__(self) -> int:
        return len(self.records)

    def __iter__(self) -> Iterator[Record]:
        return iter(self.records)

    def __repr__(self) -> str:
        return f"<Database: {len(self):,} records, {self.letters:,} letters>"

    def _read_as(self, alphabet: str) -> Subjects:
        if alphabet not in self._subjects:
            self._subjects[alphabet] = Subjects(self._sequences, alphabet)
        return self._subjects[alphabet]


def id_of(sequence: object, name: str) -> str:
    return str(getattr(sequence, "id", "") or "").replace("<unknown id>", "") or name


def as_record(sequence: object, name: str) -> Record:
    """A Record with an id; `name` if the sequence brings none."""
    if isinstance(sequence, Record) and sequence.id:
        return sequence
    id_ = id_of(sequence, name)
    description = str(getattr(sequence, "description", "")).replace("<unknown description>", "")
    # Biopython's description begins with the id.
    description = (description + " ").removeprefix(id_ + " ").strip()
    return Record(id_, description, text_of(sequence, name))


def as_records(records: object, name: str = "subject") -> list[Record]:
    if isinstance(records, os.PathLike) or (isinstance(records, str) and "." in records):
        raise ValueError("That looks like a file name. Read it with al.read_sequences(path).")
    if isinstance(records, str | Record) or hasattr(records, "reverse_complement"):
        records = [records]
    elif isinstance(records, Mapping):
        records = [Record(str(id_), "", text_of(one, str(id_))) for id_, one in records.items()]
    if not isinstance(records, Iterable):
        raise ValueError(f"Give a list of sequences, not {type(records).__name__}.")
    return [
        one if type(one) is Record and one.id else as_record(one, f"{name}{number}")
        for number, one in enumerate(records, 1)
    ]


_latest: list[Database] = []


def database_of(records: object) -> Database:
    """The latest plain list is remembered, so a loop over queries indexes it only once."""
    if isinstance(records, Database):
        return records
    wanted = tuple(as_records(records))
    database = next((kept for kept in _latest if kept.records == wanted), None)
    _latest[:] = [database := Database(wanted) if database is None else database]
    return database
