"""The rows of a Clustal, Stockholm or MSF alignment: blocks of lines, each a name and letters."""

import re
from collections import Counter
from collections.abc import Iterator

from alignlab.files.lines import Line, is_comment, paragraphs, quoted, warn
from alignlab.files.record import Record

ALIGNMENT_START = re.compile(
    r"(?P<clustal>(CLUSTAL|MUSCLE|MAFFT|PROBCONS|MSAPROBS|T-COFFEE|Kalign|Biopython)"
    r"(?=$|[ _]?[WXO2]\b| \(| v?\d+\.\d|.*(?i:alignment|format)).*)"
    r"|(?P<stockholm># ?STOCKHOLM \d)|(?P<msf>(\S.*\s)?MSF: *\d+\s.*\.\.$)"
)
_CONSERVATION = re.compile(r"[*:.\s]+")
_ROW = re.compile(r"(\S+) +([A-Za-z*.~-]+)(\s+\d+)?")
_GAPS = str.maketrans(".~", "--")


def parse_alignments(lines: list[Line], source: str) -> Iterator[Record]:
    """Every row of every alignment, with `-` for each gap."""
    starts = [k for k, (_, line) in enumerate(lines) if k == 0 or ALIGNMENT_START.match(line)]
    for start, stop in zip(starts, [*starts[1:], len(lines)]):
        yield from _alignment(lines[start:stop], source)


def is_interleaved(lines: list[Line]) -> bool:
    """True for rows that were copied without the first line of their file."""
    rows = []
    for number, line in lines:
        if row := _ROW.fullmatch(line):
            rows.append((number, row[1]))
        elif not is_comment(line) and not _CONSERVATION.fullmatch(line):
            return False
    blocks = [[name for _, name in block] for block in paragraphs(rows)]
    if all(name.isdigit() for _, name in rows):  # positions
        return False
    marked = any(line.startswith("#=G") or _CONSERVATION.fullmatch(line) for _, line in lines)
    return len(rows) > 1 and (marked or (len(blocks[0]) > 1 and blocks[1:2] == blocks[:1]))


def _alignment(lines: list[Line], source: str) -> list[Record]:
    where = f"{source}: the alignment at line {lines[0][0]}"
    first = ALIGNMENT_START.match(lines[0][1])
    kind = first.lastgroup if first else None
    texts = [line for _, line in lines]
    if kind == "msf":  # the names are listed above `//`, and rulers stand among the rows
        below = lines[texts.index("//") :] if "//" in texts else []
        lines = [line for line in below if not re.fullmatch(r"[\d\s]+", line[1])]
    elif first:
        lines = lines[1:]
    rows = _rows(lines, source)
    if not rows:
        raise ValueError(f"{where} has no rows. Download or save it again.")
    if len(lengths := {len(row) for _, row in rows}) > 1:
        raise ValueError(
            f"{where} has rows of {min(lengths):,} and of {max(lengths):,} columns: it is "
            "truncated or was edited. Save it again, or as FASTA."
        )
    if kind == "stockholm" and "//" not in texts:
        warn(f"{where} does not end with `//`. Check that it is not truncated.")
    descriptions = _descriptions(texts)
    return [Record(name, descriptions.get(name, ""), row.translate(_GAPS)) for name, row in rows]


def _rows(lines: list[Line], source: str) -> list[tuple[str, str]]:
    # Programs cut long names short, so a name can stand twice in one block.
    pieces: dict[tuple[str, int], list[str]] = {}
    for block in paragraphs(lines):
        seen: Counter[str] = Counter()
        for number, line in block:
            if is_comment(line) or _CONSERVATION.fullmatch(line):
                continue
            name, *words = line.split()
            if len(words) > 1 and words[-1].isdigit():  # the count of letters so far
                words.pop()
            if not words:
                raise ValueError(
                    f"{source}, line {number}: {quoted(line)} is not a row of the alignment, "
                    "which is a name and then letters. Is the file truncated?"
                )
            seen[name] += 1
            pieces.setdefault((name, seen[name]), []).extend(words)
    return [(name, "".join(words)) for (name, _), words in pieces.items()]


def _descriptions(lines: list[str]) -> dict[str, str]:
    found: dict[str, str] = {}
    for line in lines:
        if note := re.match(r"#=GS\s+(\S+)\s+DE\s+(.*)", line):
            found[note[1]] = f"{found.get(note[1], '')} {note[2]}".strip()
    return found
