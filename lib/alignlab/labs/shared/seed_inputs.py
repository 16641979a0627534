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


def scaled_matrix(name: str, scale: int) -> LabMatrix:
    matrix = LabMatrix({pair: scale * score for pair, score in lab_matrix(name).items()})
    matrix.name = f"{{pair: {scale} * s for pair, s in {name}.items()}}"
    return matrix


def changed_matrix(name: str, a: str, b: str, score: int) -> LabMatrix:
    changes = {(a, b): score, (b, a): score}
    matrix = LabMatrix(lab_matrix(name) | changes)
    matrix.name = f"{name} | {changes}"
    return matrix


def substituted(rng: Random, sequence: str, changes: int, letters: str = "ACGT") -> str:
    result = list(sequence)
    for t in rng.sample(range(len(sequence)), min(changes, len(sequence))):
        result[t] = rng.choice(letters.replace(result[t], ""))
    return "".join(result)
