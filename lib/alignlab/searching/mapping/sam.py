"""Mappings as SAM, the text format that samtools and genome browsers read."""

import re
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from importlib.metadata import version

from alignlab.files.record import Record
from alignlab.model.letters import SequenceWarning
from alignlab.searching.alphabets import other_strand
from alignlab.searching.mapping.mapper import Mapper
from alignlab.searching.mapping.results import Mapping

UNMAPPED, REVERSED, SUPPLEMENTARY = 4, 16, 2048
SHORTEST_PART = 20  # a clipped end of this many letters is mapped by itself
LARGEST_INTEGER = 2**31 - 1

# What section 1.2.1 of the specification forbids in names. A lone * would mean "no name".
_NOT_IN_READ_NAME = re.compile(r"[^!-?A-~]|^\*$")
_NOT_IN_SUBJECT_NAME = re.compile(r"[^0-9A-Za-z!#$%&*+./:;=?@^_|~-]|^[*=]")
_NO_BASE = re.compile("[^ACGTRYKMBVDHSWN]")


def sam_lines(mapper: Mapper, reads: Sequence[Record], qualities: Sequence[str]) -> Iterator[str]:
    """The header, and then each read's lines. `qualities` are empty where they are not known."""
    subjects = _names([r.id for r in mapper.database], _NOT_IN_SUBJECT_NAME, "genome")
    names = _names([read.id for read in reads], _NOT_IN_READ_NAME, "read")
    texts = [_NO_BASE.sub("N", t.upper()) for t in mapper.tidied([r.sequence for r in reads])]
    yield "@HD\tVN:1.6\tSO:unsorted\tGO:query"
    for name, text in zip(subjects, mapper.genome.texts):
        if text:  # SAM has no length 0
            yield f"@SQ\tSN:{name}\tLN:{len(text)}"
    yield f"@PG\tID:alignlab\tPN:alignlab\tVN:{version('alignlab')}"
    for name, text, marks, parts in zip(names, texts, qualities, _parts(mapper, names, texts)):
        marks = marks if len(marks) == len(text) and re.fullmatch("[!-~]+", marks) else "*"
        if not parts:
            yield f"{name}\t{UNMAPPED}\t*\t0\t0\t*\t*\t0\t0\t{text or '*'}\t{marks}"
        for part in parts:
            yield _line(part, parts, subjects, text, marks)


def _line(part: Mapping, parts: list[Mapping], subjects: list[str], text: str, marks: str) -> str:
    flag = 0 if part is parts[0] else SUPPLEMENTARY
    if part.strand == "-":
        flag, text, marks = flag | REVERSED, other_strand(text), marks[::-1]
    score = max(-LARGEST_INTEGER, min(round(part.score), LARGEST_INTEGER))
    fields = [part.read_id, flag, subjects[part.subject_index], part.start + 1, part.mapq]
    fields += [part.cigar, "*", 0, 0, text, marks, f"NM:i:{part.edits}", f"AS:i:{score}"]
    others = "".join(
        f"{subjects[m.subject_index]},{m.start + 1},{m.strand},{m.cigar},{m.mapq},{m.edits};"
        for m in parts
        if m is not part
    )
    return "\t".join(map(str, [*fields, f"SA:Z:{others}"] if others else fields))


def _parts(mapper: Mapper, names: list[str], texts: list[str]) -> list[list[Mapping]]:
    """Each read's mapping, and then those of its clipped ends, as across a circle's origin."""
    parts: list[list[Mapping]] = [[] for _ in texts]
    spans, are_ends = [(r, 0, len(text)) for r, text in enumerate(texts)], False
    while spans:
        pieces, ends = [texts[r][start:stop] for r, start, stop in spans], []
        found = list(mapper.mappings([names[r] for r, _, _ in spans], pieces, are_ends))
        for (r, start, stop), part in zip(spans, found):
            if part:
                first, last = start + part.read_start, start + part.read_end
                if are_ends:
                    part = replace(part, read_start=first, read_end=last, read_length=len(texts[r]))
                parts[r].append(part)
                ends += [(r, start, first), (r, last, stop)]
        spans, are_ends = [(r, a, b) for r, a, b in ends if b - a >= SHORTEST_PART], True
    return parts


def _names(ids: list[str], forbidden: re.Pattern[str], kind: str) -> list[str]:
    """Names that SAM allows, all different. An id that needs no change keeps its name."""
    taken, counts, names = set(ids), dict[str, int](), []
    for id_ in ids:
        name = stem = forbidden.sub("_", id_)[: 254 if len(id_) <= 254 else 240]
        while name in counts or (name != id_ and name in taken):
            counts[stem] = counts.get(stem, 1) + 1
            name = f"{stem[:240]}_{counts[stem]}"
        counts[name] = 1
        names.append(name)
    if changed := [(id_, name) for id_, name in zip(ids, names) if id_ != name]:
        warnings.warn(
            f"Some {kind} names ({len(changed):,}) repeat or are not allowed in SAM, and were "
            f"changed: for example, {changed[0][0][:60]} to {changed[0][1][:60]}.",
            SequenceWarning,
            stacklevel=2,
        )
    return names
