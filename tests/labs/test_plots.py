"""The plots that labs leave for the learner to complete, and what their folded answers claim."""

import re

import matplotlib.pyplot as plt
import nbformat
import numpy as np
import pytest
from matplotlib.figure import Figure
from nbgrader.utils import is_grade

import alignlab as al
from course_files import SOLUTIONS, each

WITH_PLOT = [path for path in SOLUTIONS if "plt.show" in path.read_text("utf-8")]


def plot_and_answer(path):
    cells = nbformat.read(path, 4).cells
    place = [cell.id for cell in cells].index(f"lab{path.name[:2]}-plot")
    return cells[place], cells[place + 1], cells[place + 2 :]


@pytest.fixture
def completed(monkeypatch):
    """Run a lab's plot with its answer filled in, and no task done. Gives its Axes."""
    figure = Figure()
    monkeypatch.setattr(plt, "gcf", lambda: figure)  # so that no window opens
    monkeypatch.setattr(plt, "show", lambda: None)
    monkeypatch.setattr(al.pictures, "use_style", lambda: None)

    def run(number):
        (path,) = (path for path in WITH_PLOT if path.name.startswith(number))
        plot, answer, _ = plot_and_answer(path)
        lines = re.search(r"```python\n(.*?)```", answer.source, re.S)[1]
        exec(re.sub("# YOUR LINES HERE.*", lines, plot.source), {"al": al})
        return figure.axes[0]

    return run


@each(WITH_PLOT)
def test_a_plot_can_be_edited_and_comes_after_all_marking(path):
    plot, _, later = plot_and_answer(path)
    assert "nbgrader" not in plot.metadata and plot.metadata.get("editable", True)
    assert not any(map(is_grade, later))


def test_the_path_misses_the_highest_cell_of_some_rows(completed):
    path, highest = (set(map(tuple, line.get_xydata())) for line in completed("02").lines)
    assert highest - path and highest & path


def test_the_band_reaches_the_full_score_at_12(completed):
    banded, full = (line.get_ydata() for line in completed("09").lines)
    assert list(banded).index(full[0]) == 12


def test_each_word_length_finds_half_where_the_answer_says(completed):
    halves = [np.interp(0.5, *line.get_xydata().T[::-1]) for line in completed("11").lines]
    assert halves == pytest.approx([0.79, 0.70, 0.84], abs=0.005)


def test_four_copies_add_about_five_points_to_luck(completed):
    one, four = (float(text.split()[-1]) for text in completed("13").get_legend_handles_labels()[1])
    assert round(four - one) == 5
