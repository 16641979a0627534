"""A substitution matrix as a heat map, with the amino acids grouped by their chemistry."""

from alignlab.model.matrices import Matrix
from alignlab.pictures.svg import BLUE, GREY, INK, ORANGE, Box, Canvas, number

GROUPS = {
    "": "C",
    "small": "STAGP",
    "acid, amide": "DENQ",
    "basic": "HRK",
    "oily": "MILV",
    "aromatic": "FYW",
}
AMINO_ACIDS = "".join(GROUPS.values())
LEFT, TOP = 40, 40
WIDE, TALL = 21, 19  # pixels of a cell


class MatrixCanvas(Canvas):
    """The amino acids' scores: blue above zero, and orange below. Cells count from (1, 1)."""

    def __init__(self, matrix: Matrix) -> None:
        letters = AMINO_ACIDS
        super().__init__(LEFT + WIDE * len(letters) + 4, TOP + TALL * len(letters) + 2)
        strongest = max(abs(matrix[a, b]) for a in letters for b in letters) or 1
        for i, a in enumerate(letters, 1):
            self.text(LEFT - 10, TOP + (i - 0.5) * TALL, a, bold=True, mono=True)
            self.text(LEFT + (i - 0.5) * WIDE, TOP - 10, a, bold=True, mono=True)
            for j, b in enumerate(letters, 1):
                score, (x, y, *_) = matrix[a, b], self.box((i, j))
                depth = 0.7 * (abs(score) / strongest) ** 0.7
                self.rect(x, y, WIDE, TALL, fill=BLUE if score > 0 else ORANGE, opacity=depth)
                self.text(x + WIDE / 2, y + TALL / 2, number(score), size=11, bold=score > 0)
        for name, members in GROUPS.items():
            first = letters.index(members) + 1
            x, y, width, height = self.box((first, first), len(members))
            self.rect(x, y, width, height, stroke=INK, stroke_width=1.5)
            self.text(x + width / 2, TOP - 28, name, size=11, colour=GREY)
            self.text(10, y + height / 2, name, size=11, colour=GREY, rotate=-90)

    def box(self, cell: tuple[int, int], side: int = 1) -> Box:
        """The square of cells that has `cell` at its top left."""
        return LEFT + (cell[1] - 1) * WIDE, TOP + (cell[0] - 1) * TALL, side * WIDE, side * TALL

    def make_touchable(self, focus: tuple[int, int] | None) -> None:
        side = len(AMINO_ACIDS)
        box = _, _, width, height = self.box((1, 1), side)
        self.area((LEFT - 19, TOP, 18, height), "x", first=(1, 1), size=(side, 1))
        self.area((LEFT, TOP - 19, width, 18), "y", first=(1, 1), size=(1, side))
        self.area(box, "table", first=(1, 1), size=(side, side), moves="", focus=focus)
