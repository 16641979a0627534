"""The other strand of DNA, and simulated sequencing reads."""

import random
from dataclasses import dataclass

from alignlab.files.record import Record
from alignlab.model.letters import looks_like_file_name

_BASES = "ACGTURYKMBVDHSWN"
_PARTNERS = "TGCAAYRMKVBHDSWN"
_COMPLEMENT = str.maketrans(_BASES + _BASES.lower(), _PARTNERS + _PARTNERS.lower())


@dataclass(frozen=True, repr=False)
class Read(Record):
    """A simulated read: a Record that also knows where it came from.

    It is a copy of `genome[start:end]`, reverse complemented if `strand` is "-", into which
    `errors` edits were put. Edits can cancel, so the edit distance may be below `errors`.
    """

    start: int
    end: int
    strand: str
    errors: int


def reverse_complement(dna: str | Record) -> str:
    """Return the opposite strand, read in its own direction. Case and IUPAC codes are kept.

    >>> reverse_complement("GATTACA")
    'TGTAATC'
    """
    return _dna_letters(dna).translate(_COMPLEMENT)[::-1]


def simulate_reads(
    genome: str | Record,
    count: int,
    length: int = 100,
    error_rate: float = 0.02,
    seed: int = 0,
    *,
    indel_fraction: float = 0.2,
    both_strands: bool = False,
) -> list[Read]:
    """Copy `count` random stretches of `length` bases from a genome, with errors.

    Each base is miscopied with probability `error_rate`. Of the errors, `indel_fraction` are
    one-base insertions or deletions, half each, so a read's own length can differ from `length`.
    The others are substitutions. The same seed gives the same reads.

    >>> (read,) = simulate_reads("GATTACA", count=1, length=7, error_rate=0)
    >>> read.sequence, read.start, read.end, read.strand
    ('GATTACA', 0, 7, '+')
    """
    letters = _dna_letters(genome).upper()
    if count < 0:
        raise ValueError(f"count is {count}; it must be 0 or more.")
    if not 1 <= length <= len(letters):
        raise ValueError(f"length is {length}; it must be from 1 to the genome's {len(letters)}.")
    for name, value in ("error_rate", error_rate), ("indel_fraction", indel_fraction):
        if not 0 <= value <= 1:
            raise ValueError(f"{name} is {value}; it must be from 0 to 1 (write 2% as 0.02).")

    rng = random.Random(seed)
    reads = []
    for number in range(1, count + 1):
        start = rng.randrange(len(letters) - length + 1)
        end = start + length
        strand = rng.choice("+-") if both_strands else "+"
        source = letters[start:end] if strand == "+" else reverse_complement(letters[start:end])
        sequence, errors = _miscopy(source, error_rate, indel_fraction, rng)
        reads.append(Read(f"read{number}", "simulated", sequence, start, end, strand, errors))
    return reads


def _miscopy(
    source: str, error_rate: float, indel_fraction: float, rng: random.Random
) -> tuple[str, int]:
    copy, errors = [], 0
    for base in source:
        if rng.random() >= error_rate:
            copy.append(base)
            continue
        errors += 1
        if rng.random() >= indel_fraction:
            copy.append(rng.choice("ACGT".replace(base, "")))
        elif rng.random() < 0.5:
            copy.append(base + rng.choice("ACGT"))
        # Otherwise the base is deleted.
    return "".join(copy), errors


def _dna_letters(dna: object) -> str:
    letters = str(getattr(dna, "sequence", getattr(dna, "seq", dna)))
    if odd := set(letters) - set(_BASES + _BASES.lower() + "-"):
        if looks_like_file_name(letters):
            raise ValueError(f"{letters!r} is a file name. Give al.read_sequences(path)[0].")
        position = min(map(letters.index, odd))
        raise ValueError(
            f"{letters[position]!r} at position {position + 1} is not a DNA base. "
            "Give a DNA sequence; a protein has no second strand."
        )
    return letters
