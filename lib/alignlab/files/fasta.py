"""FASTA. Biopython would refuse its mess, or read it as letters."""

import re
from collections.abc import Iterator

from alignlab.files.bare import parse_bare
from alignlab.files.lines import (
    Line,
    could_be_sequence,
    is_comment,
    is_surely_sequence,
    quoted,
    sequence_of,
    split_header,
    warn,
)
from alignlab.files.record import Record
from alignlab.files.unavailable import Unavailable, is_excuse

_PIR_HEADER = re.compile(r"([PFDN]1|[DR][LC]|N3|XX);")
_ENDS_IN_SEQUENCE = re.compile(r"[\s,;]([A-Z]{20,}|[acgtn]{20,}|[ACGT]{6,})$")


def parse_fasta(lines: list[Line], source: str) -> Iterator[Record]:
    header: str | None = None
    body: list[Line] = []
    for number, line in _separate_joined_files(lines):
        if not line.startswith(">"):
            body.append((number, line if line.isalpha() else _without_remark(line)))
            continue
        if header is None:
            yield from _above_first_header(body, source)
        else:
            yield _record(header, body, source)
        header, body = line[1:], []
    yield _record(header or "", body, source)


def _separate_joined_files(lines: list[Line]) -> Iterator[Line]:
    """Joining a file that lacks its final newline to another gives `ACGT>next`."""
    for number, line in lines:
        if ">" in line and (joined := re.fullmatch(r"([A-Za-z*-]+)(>.+)", line)):
            yield from ((number, part) for part in joined.groups())
        elif not is_comment(line):
            yield number, line


def _above_first_header(lines: list[Line], source: str) -> Iterator[Record]:
    """A title is skipped, but a sequence that has lost its header is kept."""
    if any(is_surely_sequence(line) for _, line in lines):
        yield from parse_bare(lines, source)
        return
    for number, line in lines:
        if could_be_sequence(line):
            warn(
                f"{source}, line {number}: {quoted(line)} was skipped as a title. "
                "If it is a sequence, put a line `>name` above it."
            )


def _record(header: str, body: list[Line], source: str) -> Record:
    name, description = split_header(header)
    if _PIR_HEADER.match(name) and any(line.endswith("*") or " " in line for _, line in body):
        raise ValueError(f"{source} is in PIR format, which is not read. Convert it to FASTA.")
    if not body and _ENDS_IN_SEQUENCE.search(header.lstrip()):
        warn(
            f"{source}: record {name!r} is empty, and its header seems to end in a sequence. "
            "Start the sequence on a new line."
        )
    if len(body) <= 2 and is_excuse(words := " ".join(line for _, line in body)):
        return Unavailable(name, description, words)
    return Record(name, description, sequence_of(body, source))


def _without_remark(line: str) -> str:
    """As in BLAST, a comment may follow the letters. `name;ACGT` is no such line."""
    found = re.fullmatch(r"([A-Za-z*\s-]+?)(?:(?<=..);|\s[#!])(.*)", line)
    if found and could_be_sequence(found[1]) and not is_surely_sequence(found[2]):
        return found[1].strip()
    return line
