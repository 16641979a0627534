"""Search hits as a report, as aligned FASTA, as JSON fields and as BLAST's table."""

import re
from typing import TYPE_CHECKING, Any

from alignlab.cli import formats
from alignlab.files import Record
from alignlab.model.alignment import column_kinds

if TYPE_CHECKING:
    from alignlab.searching.hits import Hit, Hits


def report(query: Record, shown: list["Hit"], found: "Hits") -> str:
    """A table of the hits that are shown, then their alignments."""
    count = f"{len(found)} hit{'' if len(found) == 1 else 's'} with E <= {found.max_evalue:.3g}"
    if len(shown) < len(found):
        count += f"; showing {len(shown)}"
    if found.biased:
        count += f"; {found.biased} more with --no-composition"
    parts = [f"{query.id} ({len(query):,} letters): {count}\n{found.scoring}"]
    if shown:
        parts.append(_table(shown))
    for hit in shown:
        title = f"{hit.subject_id} {hit.subject_description}".strip()
        strand = "; the query's reverse complement" if hit.strand == "-" else ""
        statistics = f"{hit.bit_score:.1f} bits, E = {_evalue(hit)}{strand}"
        parts.append(f"> {title}\n{statistics}\n{hit.alignment}")
    return "\n\n".join(parts)


def _table(hits: list["Hit"]) -> str:
    rows = [["subject", "bits", "E-value", "identity", "in query", "in subject", "strand"]]
    for hit in hits:
        spans = [f"{start + 1}-{end}" for start, end in (hit.query_span, hit.subject_span)]
        numbers = [f"{hit.bit_score:.1f}", _evalue(hit), f"{hit.alignment.identity:.0%}"]
        rows.append([hit.subject_id, *numbers, *spans, hit.strand])
    first, *widths = (max(map(len, column)) for column in zip(*rows))
    return "\n".join(
        "  ".join([name.ljust(first), *map(str.rjust, cells, widths)]) for name, *cells in rows
    )


def by_subject(hits: list["Hit"]) -> list["Hit"]:
    """BLAST's order, which readers of its table rely on: each subject's hits stand together."""
    rank: dict[str, int] = {}
    for hit in hits:
        rank.setdefault(hit.subject_id, len(rank))
    return sorted(hits, key=lambda hit: rank[hit.subject_id])


def blast_line(query: Record, hit: "Hit") -> str:
    """BLAST's `-outfmt 6`: positions count from 1, and the subject's run down on strand "-"."""
    kinds = column_kinds(hit.alignment)
    subject_ends = [hit.subject_span[0] + 1, hit.subject_span[1]]
    columns = [
        query.id,
        hit.subject_id,
        f"{100 * hit.alignment.identity:.3f}",
        len(kinds),
        kinds.count("X"),
        len(re.findall("I+|D+", kinds)),
        hit.query_span[0] + 1,
        hit.query_span[1],
        *(reversed(subject_ends) if hit.strand == "-" else subject_ends),
        _evalue(hit),
        f"{hit.bit_score:.1f}",
    ]
    return "\t".join(map(str, columns))


def fasta_pair(query: Record, hit: "Hit") -> str:
    """The subject's row, then the query's."""
    row_x, row_y = hit.alignment.rows
    note = "reverse complement" if hit.strand == "-" else query.description
    top = formats.fasta_entry(hit.subject_id, hit.subject_description, row_x, hit.subject_span)
    return f"{top}\n{formats.fasta_entry(query.id, note, row_y, hit.query_span)}"


def json_fields(query: Record, hit: "Hit") -> dict[str, Any]:
    keys = ["subject_id", "subject_description", "bit_score", "evalue"]
    keys += ["strand", "query_span", "subject_span"]
    fields = {key: getattr(hit, key) for key in keys}
    return {"query_id": query.id, **fields, **formats.json_fields(hit.alignment)}


def _evalue(hit: "Hit") -> str:
    return f"{hit.evalue:.2e}" if 0 < hit.evalue < 0.001 else f"{hit.evalue:.3g}"
