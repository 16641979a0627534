"""Labs 11 and 12: the matrices and the mutated copies that their cases are made of."""

from functools import cache
from random import Random

from alignlab.model.matrices import load_matrix


class LabMatrix(dict):
    """The dictionary that the labs define. A report shows its name in place of 576 scores."""

    name = ""

    def __repr__(self) -> str:
        return self.name

    def __deepcopy__(self, memo: object) -> "LabMatrix":
        copy = LabMatrix(self)  # its keys and scores cannot change
        copy.name = self.name
        return copy


@cache
def lab_matrix(name: str) -> LabMatrix:
    matrix = LabMatrix(load_matrix(name))
    matrix.name = name
    return matrix


def substituted(rng: Random, sequence: str, changes: int, letters: str = "ACGT") -> str:
    result = list(sequence)
    for t in rng.sample(range(len(sequence)), min(changes, len(sequence))):
        result[t] = rng.choice(letters.replace(result[t], ""))
    return "".join(result)
