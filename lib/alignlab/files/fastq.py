"""FASTQ, parsed by Biopython."""

import io
from collections.abc import Iterator

from alignlab.files.lines import split_header
from alignlab.files.record import Record


def parse_fastq(lines: list[str], source: str) -> Iterator[Record]:
    from Bio.SeqIO.QualityIO import FastqGeneralIterator

    tidy = (line if line.startswith(("@", "+")) else "".join(line.split()) for line in lines)
    count = 0
    try:
        # The last, blank line is the quality of an empty final record.
        for header, sequence, _ in FastqGeneralIterator(io.StringIO("\n".join(tidy) + "\n\n")):
            count += 1
            yield Record(*split_header(header), sequence)
    except ValueError as error:
        raise ValueError(
            f"{source}: FASTQ record {count + 1} is damaged or truncated "
            f"({str(error).rstrip('.')[:150]}). Each record needs an `@name` line, the letters, "
            "a `+` line and one quality mark for each letter."
        ) from None
