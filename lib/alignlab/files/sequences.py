"""Read sequences in any supported format, recognised by content."""

import os
import re
from collections.abc import Iterable

from alignlab.files.alignments import ALIGNMENT_START, is_interleaved, parse_alignments
from alignlab.files.bare import is_numbered, parse_bare
from alignlab.files.databanks import parse_entries, starts_entry
from alignlab.files.decoding import decode, read_text
from alignlab.files.fasta import parse_fasta
from alignlab.files.fastq import parse_fastq
from alignlab.files.lines import Line, is_comment, is_surely_sequence, quoted, upper
from alignlab.files.record import Record
from alignlab.files.tables import parse_table
from alignlab.files.unavailable import emptied

# Formats whose names and numbers would otherwise pass for letters, by a line near their top.
_NOT_READ = {
    "a PHYLIP": r"\A(?!10\s+20$)\d+[ \t]+\d+( +[A-Z]){0,3}$",  # 10 20 is UniProt's ruler
    "a NEXUS": r"(?i:#NEXUS)$",
    "a MEGA": r"(?i:#MEGA)$",
    "a MAF": r"##maf\b|a score=",
    "an XMFA": r"#FormatVersion Mauve",
    "a SELEX": r"#=(SQ|RF)\s",
    "an EMBOSS alignment": r"# Aligned_sequences: \d",
    "a BLAST report": r"\AT?BLAST[NPX] \d|Query +\d+ +[A-Za-z-]+ +\d+$",
    "an IntelliGenetics": r"\A(;.*\n)+\w+\n([A-Za-z]+\n)*[A-Za-z]{10,}[12]$",
    "a SAM": r"@(HD|SQ)\t[A-Z]{2}:|\S+\t\d+\t\S+\t\d+\t\d+\t(\*|(\d+[MIDNSHP=X])+)\t",
    "a VCF": r"##fileformat=VCF",
    "a Git LFS pointer": r"version https://git-lfs",
}


def read_sequences(path: str | os.PathLike[str], *, keep_case: bool = False) -> list[Record]:
    """Read every record of a file.

    It may be FASTA, FASTQ, GenBank, EMBL, Swiss-Prot, Clustal, Stockholm, MSF, a table of names
    and sequences, or bare letters. A SequenceWarning says so if the reader had to guess.

    The format, the encoding and gzip are recognised by content, not by the file's name. Spaces,
    position numbers, comments and a title are left out, and letters are put in upper case unless
    `keep_case` is set. Records with repeated ids, no id or no letters are kept, in file order.
    A damaged file, one of another kind or one over 100 MB raises ValueError with the cause.
    """
    records = _parse(read_text(path), str(path), keep_case)
    if not records:
        raise ValueError(f"{path} is empty, or holds only comments. Check that it was saved.")
    return records


def parse_sequences(
    content: str | bytes, source: str = "the input", *, keep_case: bool = False
) -> list[Record]:
    r"""Like `read_sequences`, for pasted text or uploaded bytes. Blank input gives no records.

    `source` names the content in messages.

    >>> parse_sequences(">demo\n1 gatt aca")
    [<Record demo, 7 letters: GATTACA>]
    """
    return _parse(decode(content, source), source, keep_case)


def _parse(text: str, source: str, keep_case: bool) -> list[Record]:
    records = emptied(list(_records(text, source)), source)
    if keep_case:
        return records
    return [Record(r.id, r.description, upper(r.sequence)) for r in records]


def _records(text: str, source: str) -> Iterable[Record]:
    """The first line that opens a record decides the format."""
    raw = text.split("\n")
    lines = [(number, line) for number, line in enumerate(map(str.strip, raw), 1) if line]
    _refuse_other_formats(lines, source)

    # A title can start with `@` too, so FASTQ also needs its `+` line before any FASTA header.
    fastq = next((line[0] for _, line in lines if line[0] in "+>"), "+") == "+" and len(lines) > 1
    for start, (_, line) in enumerate(lines):
        if line.startswith(">"):
            return parse_fasta(lines, source)
        if line.startswith("@") and fastq:
            _check_title(lines[:start], source)
            return parse_fastq([line for _, line in lines[start:]], source)
        if starts_entry(line, text):
            _check_title(lines[:start], source)
            return parse_entries([(n, raw[n - 1].rstrip()) for n, _ in lines[start:]], source)
        if ALIGNMENT_START.match(line) and not _is_title(lines, start):
            _check_title(lines[:start], source)
            return parse_alignments(lines[start:], source)
    if is_interleaved(lines):
        return parse_alignments(lines, source)
    # A column of positions beside one sequence makes no table.
    return ([] if is_numbered(lines) else parse_table(raw, source)) or parse_bare(lines, source)


def _refuse_other_formats(lines: list[Line], source: str) -> None:
    top = "\n".join(line[:200] for _, line in lines[:50])
    for name, sign in _NOT_READ.items():
        if re.search(f"^(?:{sign})", top, re.MULTILINE):
            raise ValueError(f"{source} is {name} file, which is not read. Give FASTA instead.")


def _is_title(lines: list[Line], start: int) -> bool:
    """Whether a line that names an alignment program only stands above FASTA."""
    below = (lines[k][1] for k in range(start + 1, len(lines)))
    return next((line for line in below if not is_comment(line)), "").startswith(">")


def _check_title(lines: list[Line], source: str) -> None:
    for number, line in lines:
        if is_surely_sequence(line):
            raise ValueError(
                f"{source}, line {number}: {quoted(line)} is sequence above the first record, "
                "so the start of the file seems to be missing. Restore it, or remove these lines."
            )
