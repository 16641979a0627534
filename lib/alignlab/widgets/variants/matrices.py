"""A substitution matrix beside what it makes of a real pair and of a shuffled one."""

import random
from collections import Counter
from functools import cache
from itertools import accumulate

from alignlab.aligning.align import align
from alignlab.files.catalogue import collection
from alignlab.model.alignment import Alignment
from alignlab.model.letters import GAP
from alignlab.model.matrices import Matrix, load_matrix
from alignlab.model.scoring import Scoring
from alignlab.pictures.layout import beside
from alignlab.pictures.svg import number
from alignlab.pictures.variants.matrix import AMINO_ACIDS, matrix_canvas
from alignlab.pictures.variants.scores import profiles_canvas
from alignlab.widgets.base import Explorer, View
from alignlab.widgets.controls import picker, reading, slider
from alignlab.widgets.sequence_box import SequenceBox

NAMES = ("BLOSUM45", "BLOSUM62", "BLOSUM90", "PAM30", "PAM70", "PAM250")


@cache
def background() -> dict[str, float]:
    """How common each amino acid is in the course's proteins."""
    counts = Counter("".join(record.sequence for record in collection("swissprot")))
    total = sum(counts[a] for a in AMINO_ACIDS)
    return {a: counts[a] / total for a in AMINO_ACIDS}


@cache
def shifted(name: str, shift: float) -> Matrix:
    return Matrix(name, {pair: score + shift for pair, score in load_matrix(name).items()})


def expected_score(matrix: Matrix) -> float:
    p = background()
    return sum(p[a] * p[b] * matrix[a, b] for a in p for b in p)


def running_total(alignment: Alignment) -> list[float]:
    scoring, columns = alignment.scoring, zip(*alignment.rows)
    scores = (scoring.gap_score(1) if GAP in c else scoring.pair_score(*c) for c in columns)
    return list(accumulate(scores, initial=0))


class MatrixExplorer(Explorer):
    def __init__(self, x: object, y: object) -> None:
        self.x, self.y = (
            SequenceBox("x", x, 400, upload=True),
            SequenceBox("y", y, 400, upload=True),
        )
        self.matrix = picker("matrix", NAMES, "BLOSUM62")
        self.shift = slider("add to every pair", 0, -4, 4)
        self.gap = slider("gap", -8, -16, 0)
        super().__init__([self.x, self.y], [self.matrix, self.shift, self.gap])

    def draw(self) -> View:
        shift = reading(self.shift)
        matrix = shifted(self.matrix.value, shift)
        scoring = Scoring(matrix=matrix, gap=reading(self.gap))
        real = align(self.x.record, self.y.record, scoring)
        x, y = (row.replace(GAP, "") for row in real.rows)
        control = align(x, "".join(random.Random(0).sample(y, len(y))), scoring)
        curves = {"x with y": running_total(real), "x with shuffled y": running_total(control)}
        plot = profiles_canvas(
            curves, "column", "total so far", title="Along the alignment", width=330, height=330
        )
        name = matrix.name + (f" {'+' if shift > 0 else '−'} {abs(shift)}" if shift else "")
        summary = (
            f"{name}: expected score {number(round(expected_score(matrix), 2))} a pair. "
            f"x scores {number(real.score)} with y and {number(control.score)} with shuffled y."
        )
        return View(beside(matrix_canvas(matrix, name), plot), summary, alignment=real)


def matrix_explorer(x: object, y: object) -> Explorer:
    """Pick a matrix, and see it, its expected score and its global alignment of two proteins."""
    return MatrixExplorer(x, y)
