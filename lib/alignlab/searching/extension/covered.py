"""The alignments found so far, so that no segment of one is extended all over again."""

from array import array

import numpy as np
from numpy.typing import NDArray

from alignlab.fast.search_filter import BUCKET, is_covered
from alignlab.model.problem import Path

SLACK = 16  # how far a segment may reach out of a box


class Covered:
    """Each bucket of x has a linked list of the boxes that touch it, starting at `latest_box`.

    A box is six numbers: i, j, i_stop, j_stop, where its path starts in `diagonals`, and where
    the next box of the list is. A path is kept as its diagonal, i - j, in each row.
    """

    def __init__(self, letters: int) -> None:
        self.latest_box = array("q", [-1]) * (letters // BUCKET + 2)
        self.boxes, self.diagonals = array("q"), array("q")
        self.longest = 0

    def add(self, path: Path) -> None:
        (i, j), (i_stop, j_stop) = path.start, end_of(path)
        if i == i_stop:
            return
        for bucket in range(max(0, i - SLACK) // BUCKET, (i_stop + SLACK) // BUCKET + 1):
            box = [i, j, i_stop, j_stop, len(self.diagonals), self.latest_box[bucket]]
            self.latest_box[bucket] = len(self.boxes)
            self.boxes.extend(box)
        moves = np.frombuffer(path.moves.encode("ascii"), dtype=np.uint8)
        has_x, has_y = moves != ord("Y"), moves != ord("X")
        drift = has_x.cumsum(dtype=np.int64) - has_y.cumsum()
        self.diagonals.frombytes((i - j + drift[has_x]).tobytes())
        self.longest = max(self.longest, i_stop - i)

    def arrays(self) -> list[NDArray[np.int64]]:
        """Views for a kernel. Let them go before the next `add`."""
        return [np.frombuffer(a, np.int64) for a in (self.latest_box, self.boxes, self.diagonals)]

    def holds(self, i: int, j: int, near: int) -> bool:
        """Whether the pair (i, j) is in a box, and within `near` diagonals of its path."""
        return is_covered(self.latest_box, self.boxes, self.diagonals, i, j, 1, 0, near)


def end_of(path: Path) -> tuple[int, int]:
    (i, j), moves = path.start, path.moves
    return i + len(moves) - moves.count("Y"), j + len(moves) - moves.count("X")
