"""Gapped (lambda, K, H) as NCBI BLAST+ 2.12 prints them, by the scores and (open, extend).

Gaps are in this library's terms: BLAST's "existence 11, extension 1" is (-12, -1).
"""

from alignlab.model.matrices import load_matrix
from alignlab.model.scoring import Scoring

Row = tuple[float, float, float]

PROTEIN_TABLE: dict[tuple[str, int, int], Row] = {
    ("BLOSUM62", -10, -1): (0.206, 0.01, 0.052),
    ("BLOSUM62", -11, -1): (0.243, 0.024, 0.1),
    ("BLOSUM62", -12, -1): (0.267, 0.041, 0.14),
    ("BLOSUM62", -13, -1): (0.283, 0.059, 0.19),
    ("BLOSUM62", -14, -1): (0.292, 0.071, 0.23),
    ("BLOSUM62", -9, -2): (0.239, 0.027, 0.1),
    ("BLOSUM62", -10, -2): (0.264, 0.045, 0.15),
    ("BLOSUM62", -11, -2): (0.279, 0.058, 0.19),
    ("BLOSUM62", -12, -2): (0.291, 0.075, 0.23),
    ("BLOSUM62", -13, -2): (0.297, 0.082, 0.27),
    ("BLOSUM45", -16, -2): (0.195, 0.032, 0.1),
    ("BLOSUM45", -17, -2): (0.203, 0.041, 0.12),
    ("BLOSUM50", -15, -2): (0.193, 0.035, 0.12),
    ("BLOSUM90", -11, -1): (0.29, 0.075, 0.28),
    ("PAM30", -10, -1): (0.294, 0.11, 0.61),
    ("PAM70", -11, -1): (0.291, 0.091, 0.41),
    ("PAM250", -16, -2): (0.182, 0.024, 0.073),
}
DNA_TABLE: dict[tuple[int, int, int, int], Row] = {
    (2, -3, -7, -2): (0.625, 0.41, 0.78),
    (1, -2, -4, -2): (1.33, 0.62, 1.1),
    (1, -2, -2, -2): (1.19, 0.34, 0.66),
    (1, -3, -7, -2): (1.37, 0.711, 1.31),
    (1, -3, -4, -2): (1.37, 0.7, 1.2),
    (1, -1, -5, -2): (1.09, 0.31, 0.55),
    (1, -1, -3, -1): (0.99, 0.17, 0.3),
    (5, -4, -16, -6): (0.163, 0.068, 0.16),
}


def published(scoring: Scoring, protein: bool) -> Row | None:
    """A matrix is known by its scores, not its name: it may have come from a file."""
    gaps = scoring._lines[0]
    if scoring.matrix is None:
        key = (*scoring._match_mismatch, *gaps)
        return None if protein else DNA_TABLE.get(key)  # type: ignore[arg-type]
    for (name, gap_open, gap_extend), row in PROTEIN_TABLE.items():
        if (gap_open, gap_extend) == gaps and load_matrix(name).exact == scoring.matrix.exact:
            return row
    return None
