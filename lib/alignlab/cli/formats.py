"""An alignment as aligned FASTA and as JSON fields."""

from typing import Any

from alignlab.model.alignment import Alignment
from alignlab.model.exports import fasta_row


def fasta_entry(name: str, description: str, row: str, span: tuple[int, int] | None) -> str:
    """One gapped row. With a span, `name/4-9` says which letters it holds, counting from 1."""
    if span and span[0] < span[1]:
        name += f"/{span[0] + 1}-{span[1]}"
    return fasta_row(name, description, row)


def json_fields(alignment: Alignment) -> dict[str, Any]:
    """The alignment's attributes under their names in the library."""
    keys = ["score", "rows", "x_span", "y_span", "cigar", "identity"]
    if alignment.band is not None:
        keys += ["band", "optimal"]
    return {key: getattr(alignment, key) for key in keys}
