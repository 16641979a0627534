"""GenBank, EMBL and Swiss-Prot entries.

Only the name, the definition and the letters are read. Biopython parses the annotations too, and
refuses a whole entry for one odd line among them.
"""

import re
import textwrap
from collections import defaultdict
from collections.abc import Iterator

from alignlab.files.lines import Line, is_comment, quoted
from alignlab.files.record import Record
from alignlab.files.unavailable import Unavailable

Fields = dict[str, list[str]]  # the lines under each keyword

_FIRST_LINE = re.compile(r"(LOCUS|ID)\s(.*?)(?<!\d)(\d+) +(?i:bp|aa)\b")  # with name and length
_SEQUENCE_START = re.compile(r"^ *(ORIGIN|SQ)\b.*", re.MULTILINE)
# What editors and submission templates write for an id that does not exist yet.
_PLACEHOLDER = re.compile(
    r"[\W_]*(x{3,}|0+|n/?a|none|null|tb[ad]|pending|(not?|un)[ _]?(known|assigned|defined|"
    r"specified|available|accession)([ _]\w+)?)?[\W_]*(\.\d+)?",
    re.IGNORECASE,
)


def starts_entry(line: str, text: str) -> bool:
    """A first line may lack the length, if the text has an entry's sequence further down."""
    if not line.startswith(("LOCUS ", "ID ", "LOCUS\t", "ID\t")):
        return False
    return bool(_FIRST_LINE.match(line) or _SEQUENCE_START.search(text))


def parse_entries(lines: list[Line], source: str) -> Iterator[Record]:
    """Read flat-file entries from numbered lines that still have their indentation."""
    entry: list[str] = []
    for number, line in lines:
        text = line.strip()
        if _FIRST_LINE.match(text) or (not entry and text.split()[0] in ("LOCUS", "ID")):
            if entry:
                yield _entry(entry, source, closed=False)
            entry = [line]
        elif entry and text == "//":
            yield _entry(entry, source, closed=True)
            entry = []
        elif entry:
            entry.append(line)
        elif not is_comment(text):
            raise ValueError(
                f"{source}, line {number}: {quoted(text)} belongs to no entry. "
                "Remove it, or keep each format in a file of its own."
            )
    if entry:
        yield _entry(entry, source, closed=False)


def _entry(lines: list[str], source: str, closed: bool) -> Record:
    head, *rest = _SEQUENCE_START.split(textwrap.dedent("\n".join(lines)), maxsplit=1)
    body = rest[-1].split("\n") if rest else []
    sequence = re.sub(r"[\s\d]+", "", "".join(s for s in body if not is_comment(s.strip())))
    name, length = _name_and_length(lines[0].strip(), len(sequence))
    fields = _fields(head)
    id_ = _id(name, fields)
    description = " ".join(fields["DEFINITION"]).removesuffix(".") or " ".join(fields["DE"])
    if _PLACEHOLDER.fullmatch(description):
        description = ""
    if closed and not sequence and length != 0:
        return Unavailable(id_, description, "annotations only")
    if not rest:
        raise ValueError(
            f"{source}: entry {name} holds no sequence: it is truncated, or lists only "
            "annotations. Download it again in full, or as FASTA."
        )
    if length not in (None, len(sequence)):
        raise ValueError(
            f"{source}: entry {name} declares {length:,} letters but holds {len(sequence):,}: "
            "it is truncated or was edited. Download it again, or save it as FASTA."
        )
    if length is None and not (closed and sequence.isalpha()):
        raise ValueError(
            f"{source}: entry {name} gives no length, and its letters do not end with `//`. "
            "Download it again in full, or as FASTA."
        )
    return Record(id_, description, sequence)


def _name_and_length(line: str, found_length: int) -> tuple[str, int | None]:
    keyword, name, digits = line.split()[0], "".join(line.split()[1:2]), ""
    if declared := _FIRST_LINE.match(line):
        keyword, name, digits = declared.groups()
        if name[-1:].strip() and digits.endswith(str(found_length)):  # a long name runs into it
            name, digits = name + digits.removesuffix(str(found_length)), str(found_length)
    name = "_".join(name.split()) if keyword == "LOCUS" else re.split(r"[;\s]", name.strip())[0]
    return name, int(digits) if digits else None


def _fields(head: str) -> Fields:
    fields: Fields = defaultdict(list)
    keyword = ""
    for line in head.splitlines():
        if line[:1].strip():  # an indented line goes on with the keyword above it
            keyword = line.split()[0]
        fields[keyword].append(line.removeprefix(keyword).strip())
    return fields


def _id(name: str, fields: Fields) -> str:
    """The accession and its version, or else the entry's name."""
    accessions = [line for line in fields["ACCESSION"] + fields["AC"] if not line.startswith("*")]
    accession, version = _first_id(accessions), _first_id(fields["VERSION"] + fields["SV"])
    if re.search("[A-Za-z]", version) and version.startswith(accession):
        return version
    # A form for ENA has its own name for the entry in a line `AC * _name`.
    submitted = [line.lstrip("* _") for line in fields["AC"] if line.startswith("*")]
    own_name = name if name == "NA" else _first_id([name])  # NA is a gene of influenza
    id_ = accession or own_name or _first_id(submitted)
    number = re.search(r"; SV (\d+);", "".join(fields["ID"]))
    return f"{id_}.{number[1]}" if number and id_ == name else id_


def _first_id(lines: list[str]) -> str:
    first = lines[0].partition(";")[0].strip() if lines else ""
    return "" if _PLACEHOLDER.fullmatch(first) else first.split()[0]
