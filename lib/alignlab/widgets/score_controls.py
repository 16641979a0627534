"""Sliders and pickers that together make a `Scoring`."""

from typing import Any

import ipywidgets as widgets

from alignlab.model.gaps import Affine, Gap
from alignlab.model.scoring import Scoring, checked
from alignlab.widgets.controls import Group, picker, reading, show, slider

MATRICES = ("BLOSUM45", "BLOSUM62", "BLOSUM80", "PAM30", "PAM70", "PAM250", "NUC.4.4")
NO_MATRIX = "none"


def matrix_picker(matrix: Any = None, optional: bool = True) -> widgets.Dropdown:
    """The usual matrices by name, and `matrix` too. If `optional`, "none" comes first."""
    names = [NO_MATRIX] * optional + list(MATRICES)
    chosen = names[0] if matrix is None else getattr(matrix, "name", matrix)
    return picker("matrix", names if chosen in names else [*names, chosen], chosen)


class ScoreControls(Group):
    """Controls set to `scoring`. Read `.scoring` for what they say now.

    An affine gap gets open and extend sliders. Any other gap function is kept as it is.
    """

    def __init__(self, scoring: Scoring | None = None) -> None:
        self._given = given = checked(scoring)
        match, mismatch = (1, -1) if given.matrix else (given.match or 0, given.mismatch or 0)
        self.match = slider("match", float(match), 0, 10)
        self.mismatch = slider("mismatch", float(mismatch), -10, 0)
        self.matrix = matrix_picker(given.matrix)
        self.gaps = _gap_sliders(given.gap)
        controls = [self.match, self.mismatch, *self.gaps]
        if callable(given.gap) and not self.gaps:
            scores = ", ".join(f"{given.gap_score(k):.3g}" for k in range(1, 5))
            controls.append(widgets.Label(f"gaps of 1, 2, 3, 4 letters score {scores}"))
        if given.matrix:
            controls.append(self.matrix)
        super().__init__(controls)
        self.matrix.observe(self._show_sliders, "value")
        self._show_sliders()

    def _show_sliders(self, _change: object = None) -> None:
        for control in self.match, self.mismatch:
            show(control, self.matrix.value == NO_MATRIX)

    @property
    def scoring(self) -> Scoring:
        given, name = self._given, self.matrix.value
        numbers = [reading(control) for control in self.gaps]
        gap = Affine(*numbers) if len(numbers) == 2 else numbers[0] if numbers else given.gap
        if name == NO_MATRIX:
            pairs = reading(self.match), reading(self.mismatch)
            return Scoring(*pairs, gap, case_sensitive=given.case_sensitive)
        matrix = given.matrix if given.matrix and given.matrix.name == name else name
        return Scoring(gap=gap, matrix=matrix, case_sensitive=given.case_sensitive)


def _gap_sliders(gap: Gap) -> list[Any]:
    if type(gap) is Affine:
        return [
            slider("gap open", float(gap.open), -20, 0),
            slider("gap extend", float(gap.extend), -10, 0, 0.5),
        ]
    return [] if callable(gap) else [slider("gap", float(gap), -12, 0)]
