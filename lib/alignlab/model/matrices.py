"""Substitution matrices, from a name, a file, a Biopython matrix or a dictionary."""

import os
import re
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import product
from typing import Any

from alignlab.model.exact import Exact, exact, plain

NUCLEOTIDES = frozenset("ACGTUNRYSWKMBDHVX*")  # with the codes for uncertain bases


class Matrix(Mapping[tuple[str, str], float]):
    """`matrix[a, b]` is the score of the letter `a` of x against the letter `b` of y."""

    def __init__(self, name: str, scores: Mapping[Any, Any], unknown: str = "") -> None:
        """`unknown` is a letter that is identical to nothing, not even to itself."""
        for key in scores:
            if not (isinstance(key, tuple | str) and len(key) == 2 and all(map(_is_letter, key))):
                raise ValueError(f"A matrix scores pairs of single letters; {name} has {key!r}.")
        given = {(a, b): exact(s, f"{name}'s score for {a}, {b}") for (a, b), s in scores.items()}
        self.name, self.unknown = name, unknown
        self.alphabet = "".join(dict.fromkeys(letter for pair in given for letter in pair))
        self.is_protein = not set(self.alphabet.upper()) <= NUCLEOTIDES
        # Half a symmetric matrix is enough.
        self.exact: dict[tuple[str, str], Exact] = {(b, a): s for (a, b), s in given.items()}
        self.exact |= given
        if not given:
            raise ValueError(f"{name} holds no scores.")
        for a, b in product(self.alphabet, repeat=2):
            if (a, b) not in self.exact:
                raise ValueError(f"{name} has no score for {a!r} against {b!r}. Add one.")

    def __getitem__(self, pair: tuple[str, str]) -> float:
        return plain(self.exact[pair])

    def __iter__(self) -> Iterator[tuple[str, str]]:
        return ((a, b) for a in self.alphabet for b in self.alphabet)

    def __len__(self) -> int:
        return len(self.exact)

    def __hash__(self) -> int:
        return hash(len(self.exact))

    def __repr__(self) -> str:
        return repr(self.name)


def _is_letter(letter: object) -> bool:
    return isinstance(letter, str) and len(letter) == 1


def load_matrix(source: object) -> Matrix:
    if isinstance(source, Matrix):
        return source
    if isinstance(source, str) and source.upper() in matrix_names():
        return _named(source.upper())
    if isinstance(source, str | os.PathLike):
        path = os.fspath(source)
        return _from_file(path) if os.path.isfile(path) else _by_other_name(path)
    if hasattr(source, "items"):  # a dictionary or a Biopython matrix
        return Matrix("the matrix", dict(source.items()))
    raise ValueError(
        "matrix must be a name such as 'BLOSUM62', a file path, a Biopython matrix or a "
        f"dictionary of letter pairs, not {type(source).__name__}."
    )


@cache
def matrix_names() -> tuple[str, ...]:
    from Bio.Align import substitution_matrices

    # SCHNEIDER scores codons, not letters.
    return tuple(name for name in substitution_matrices.load() if name != "SCHNEIDER")


@cache
def _named(name: str) -> Matrix:
    from Bio.Align import substitution_matrices

    return Matrix(name, dict(substitution_matrices.load(name).items()))


@cache
def _dnafull() -> Matrix:
    """EMBOSS's matrix for DNA is NUC.4.4, with a U that scores as T does."""
    scores = _named("NUC.4.4")
    same = {a: a for a in scores.alphabet} | {"U": "T"}
    return Matrix("EDNAFULL", {(a, b): scores[same[a], same[b]] for a in same for b in same})


def _by_other_name(name: str) -> Matrix:
    """Programs differ in punctuation, as in NUC44, and EMBOSS puts an E in front."""
    wanted = re.sub("[ ._-]", "", name.upper()).removeprefix("E")
    if wanted == "DNAFULL":
        return _dnafull()
    for known in matrix_names():
        if known.replace(".", "") == wanted:
            return _named(known)
    raise ValueError(
        f"{name!r} is neither a file nor the name of a matrix. The names are "
        f"{', '.join(matrix_names())} and EDNAFULL. For any other, give the path of its file."
    )


def _from_file(path: str) -> Matrix:
    from alignlab.files.matrices import read_matrix

    return Matrix(os.path.basename(path), read_matrix(path))
