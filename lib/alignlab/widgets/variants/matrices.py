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
from alignlab.pictures.alignment import Place
from alignlab.pictures.layout import caption, legend, stacked
from alignlab.pictures.plot import Plot
from alignlab.pictures.svg import BLUE, GREY, INK, ORANGE, Canvas, number
from alignlab.pictures.variants.matrix import AMINO_ACIDS, MatrixCanvas
from alignlab.widgets.base import Explorer
from alignlab.widgets.cells import CellExplorer
from alignlab.widgets.controls import picker, reading, slider
from alignlab.widgets.sequence_box import SequenceBox
from alignlab.widgets.view import View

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


def _totals(curves: dict[str, list[float]]) -> Canvas:
    values = [value for curve in curves.values() for value in curve]
    ranges = (0, max(2, *map(len, curves.values())) - 1), (min(values), max(*values, 1))
    plot = Plot(*ranges, "column", "total so far", width=390, height=135)
    plot.curve([(end, 0) for end in ranges[0]], GREY, width=1)
    colours = dict(zip(curves, (BLUE, ORANGE)))
    for (label, curve), width in zip(curves.items(), (2.5, 1.5)):
        plot.curve(enumerate(curve), colours[label], width=width)
    return stacked(legend(colours), plot, gap=0)


class MatrixExplorer(CellExplorer):
    about = "The substitution matrix as a heat map, and the running total along the alignment."

    def __init__(self, x: object, y: object) -> None:
        self.x, self.y = (
            SequenceBox("x", x, 400, upload=True),
            SequenceBox("y", y, 400, upload=True),
        )
        self.matrix = picker("matrix", NAMES, "BLOSUM62")
        self.shift = slider("add to every pair", 0, -4, 4)
        self.gap = slider("gap", -8, -16, 0)
        super().__init__([self.matrix, self.shift, self.gap], more=[self.x, self.y])

    def draw(self) -> View:
        shift = reading(self.shift)
        matrix = shifted(self.matrix.value, shift)
        scoring = Scoring(matrix=matrix, gap=reading(self.gap))
        real = align(self.x.record, self.y.record, scoring)
        x, y = (row.replace(GAP, "") for row in real.rows)
        control = align(x, "".join(random.Random(0).sample(y, len(y))), scoring)
        curves = {"x with y": running_total(real), "x with shuffled y": running_total(control)}
        plot = _totals(curves)
        name = matrix.name + (f" {'+' if shift > 0 else '−'} {abs(shift)}" if shift else "")
        summary = (
            f"{name}: expected score {number(round(expected_score(matrix), 2))} a pair. "
            f"x scores {number(real.score)} with y and {number(control.score)} with shuffled y."
        )
        picture, places = MatrixCanvas(matrix), _places(real)
        view = View(picture, summary, alignment=real, inset=plot, places=places)
        said = "Point at a score to find its pair in the alignment."
        if cell := self.chosen(len(AMINO_ACIDS), len(AMINO_ACIDS), first=1):
            picture.rect(*picture.box(cell), stroke=INK, stroke_width=2.5, radius=3)
            a, b = (AMINO_ACIDS[k - 1] for k in cell)
            count = places.count(("M", *cell))
            said = view.note = f"{a} over {b} scores {number(matrix[a, b])}. Such columns: {count}."
        picture.make_touchable(cell)
        view.picture = stacked(picture, caption(said, picture.width), gap=4)
        return view


def _places(alignment: Alignment) -> list[Place]:
    """Each column's cell in the matrix. A gap, or a letter that is not drawn, has the index 0."""
    columns = zip(*(row.upper() for row in alignment.rows))
    return [("M", AMINO_ACIDS.find(a) + 1, AMINO_ACIDS.find(b) + 1) for a, b in columns]


def matrix_explorer(x: object, y: object) -> Explorer:
    """Pick a matrix, and see it, its expected score and its global alignment of two proteins."""
    return MatrixExplorer(x, y)
