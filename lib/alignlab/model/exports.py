"""An alignment for other programs: Clustal text, aligned FASTA and Biopython's object."""

import re
from itertools import groupby
from typing import TYPE_CHECKING

from alignlab.model.letters import GAP
from alignlab.model.printing import WIDTH

if TYPE_CHECKING:
    import Bio.Align

    from alignlab.model.alignment import Alignment

# A row that starts like this would be read as a comment, or as the start of another file.
_RESERVED = re.compile(r"[#;!/>]|(CLUSTAL|MUSCLE|MAFFT|PROBCONS|MSAPROBS|Kalign|Biopython)$")


def as_fasta(alignment: "Alignment") -> str:
    rows = zip(alignment.names, alignment.rows)
    return "".join(fasta_row(name, "", row) + "\n" for name, row in rows)


def fasta_row(name: str, description: str, row: str) -> str:
    lines = [row[start : start + WIDTH] for start in range(0, len(row), WIDTH)]
    return "\n".join([f">{_one_word(name)} {description}".rstrip(), *lines])


def as_clustal(alignment: "Alignment", marks: str) -> str:
    """Under the rows, `*` marks identical letters and `:` others that score above 0."""
    if not marks:
        raise ValueError(
            "The alignment is empty, and Clustal cannot hold an empty one. Write it as FASTA."
        )
    _refuse_letters(alignment, "[^!-~]", "Clustal")
    names = _clustal_names(alignment.names)
    margin = max(10, *map(len, names)) + 6
    rows = [*zip(names, alignment.rows), ("", marks.replace("|", "*").replace(".", " "))]
    blocks = (
        "".join(f"{name:<{margin}}{row[start : start + WIDTH]}\n" for name, row in rows)
        for start in range(0, len(marks), WIDTH)
    )
    return "CLUSTAL format alignment by alignlab\n\n\n" + "\n".join(blocks)


def as_biopython(alignment: "Alignment") -> "Bio.Align.Alignment":
    import numpy as np
    from Bio import Align
    from Bio.Seq import Seq
    from Bio.SeqRecord import SeqRecord

    _refuse_letters(alignment, "[^\x00-\x7f]", "Biopython")
    rows = list(alignment.rows)
    if not alignment.scoring.case_sensitive and any(a != b == a.swapcase() for a, b in zip(*rows)):
        rows = [row.upper() for row in rows]  # Biopython would count a against A as a mismatch
    records = []
    for name, row, (start, stop) in zip(
        alignment.names, rows, (alignment.x_span, alignment.y_span)
    ):
        letters = row.replace(GAP, "")
        sequence = Seq({start: letters}, stop) if start else Seq(letters)
        records.append(SeqRecord(sequence, id=name, name=name, description=""))
    converted = Align.Alignment(records, np.array(_corners(alignment)).T)
    converted.score = alignment.score  # type: ignore[attr-defined]
    return converted


def _corners(alignment: "Alignment") -> list[tuple[int, int]]:
    """The cells where the path starts, turns and ends."""
    i, j = alignment.x_span[0], alignment.y_span[0]
    corners = [(i, j)]
    for (down, across), run in groupby((a != GAP, b != GAP) for a, b in zip(*alignment.rows)):
        length = len(list(run))
        i, j = i + down * length, j + across * length
        corners.append((i, j))
    return corners


def _one_word(name: str) -> str:
    return "_".join(name.split())


def _clustal_names(names: tuple[str, str]) -> list[str]:
    """Readers tell the rows apart by their first word."""
    words = [_one_word(name) or default for name, default in zip(names, "xy")]
    words = [f"_{word}" if _RESERVED.match(word) else word for word in words]
    return words if words[0] != words[1] else [f"{words[0]}_1", f"{words[1]}_2"]


def _refuse_letters(alignment: "Alignment", pattern: str, target: str) -> None:
    if found := re.search(pattern, "".join(alignment.rows)):
        raise ValueError(
            f"{target} cannot hold the letter {found[0]!r}. Replace it before you align, "
            "or use str(alignment)."
        )
