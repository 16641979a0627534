"""Pictures in words: alternative text, and the text that nbval compares."""

import base64
import io
import re
from html import unescape

import nbformat
import numpy as np
import pytest
from matplotlib.figure import Figure
from nbclient import NotebookClient
from PIL import Image

import alignlab as al
from alignlab.checker.sheets import WrongTable
from alignlab.pictures.plots.describe import check_number, describe
from alignlab.pictures.plots.showing import show_described

DATA = np.random.default_rng(0).random(60) + 1
STEPS = np.arange(60)
PLOTS = {
    "line": lambda ax, v: ax.plot(v),
    "log": lambda ax, v: ax.semilogy(10 ** (-30 * v)),
    "tiny": lambda ax, v: ax.plot(v * 1e-20),
    "scatter": lambda ax, v: ax.scatter(v, STEPS),
    "colours": lambda ax, v: ax.scatter(STEPS, STEPS, c=v),
    "bar": lambda ax, v: ax.bar(STEPS, v),
    "barh": lambda ax, v: ax.barh(STEPS, v),
    "stacked": lambda ax, v: ax.bar(STEPS, 1, bottom=v),
    "hist": lambda ax, v: ax.hist(STEPS, weights=v),
    "outline": lambda ax, v: ax.hist(STEPS, weights=v, histtype="step"),
    "stairs": lambda ax, v: ax.stairs(v),
    "area": lambda ax, v: ax.fill_between(STEPS, v),
    "vlines": lambda ax, v: ax.vlines(STEPS, 0, v),
    "axvline": lambda ax, v: ax.axvline(v[20]),
    "axvspan": lambda ax, v: ax.axvspan(0, v[20]),
    "errors": lambda ax, v: ax.errorbar(STEPS, STEPS, v),
    "image": lambda ax, v: ax.figure.colorbar(ax.imshow(v.reshape(6, 10))),
    "mesh": lambda ax, v: ax.pcolormesh(v.reshape(6, 10)),
    "pie": lambda ax, v: ax.pie(v[18:22]),
    "inset": lambda ax, v: ax.inset_axes((0, 0, 0.5, 0.5)).plot(v),
}


def text(draw, values=None, **labels):
    ax = Figure().add_subplot(**labels)
    draw(ax, values)
    return describe(ax.figure), check_number(ax.figure)


@pytest.mark.parametrize("name", PLOTS)
def test_the_text_follows_the_data_but_not_rounding_errors(name):
    nudged, swapped = DATA.copy(), DATA.copy()
    nudged[20] += 0.02
    swapped[[20, 40]] = DATA[[40, 20]]
    first = text(PLOTS[name], DATA)
    assert text(PLOTS[name], np.nextafter(DATA, 9)) == first
    assert text(PLOTS[name], nudged) != first != text(PLOTS[name], swapped)


def test_rounding_errors_decide_no_tie_and_no_zero():
    exact = text(PLOTS["line"], [0, 1.125, 2, *[2] * 9])
    assert text(PLOTS["line"], [-1e-17, 1.125, 2, *[2 + 4e-16] * 9]) == exact
    assert text(PLOTS["line"], [1.125 + 3e-16]) == text(PLOTS["line"], [1.125 - 3e-16])


def test_the_words():
    def draw(ax, _):
        ax.plot([1, 2, 3], [4, 9, 16], label="table")
        ax.axhline(5)

    assert text(draw, title="Growth", xlabel="letters", ylabel="cells")[0] == (
        'Plot "Growth". x axis: letters. y axis: cells. '
        'Line of 3 points "table": x = 1, 2, 3; y = 4, 9, 16. Horizontal line: y = 5.'
    )
    words, _ = text(lambda ax, _: ax.bar(["ours", "theirs"], [3, 7], label="wins"))
    assert "marked ours, theirs" in words and '2 bars "wins"' in words and "y = 3, 7" in words
    words, _ = text(lambda ax, _: ax.hist([0] + [4.5] * 5 + [10], label="shuffles"))
    assert '10 bars "shuffles"' in words and "highest at x = 4.5" in words


@pytest.mark.parametrize("values", [[], [np.nan], [np.inf, 1], np.ma.masked_all(20)])
def test_missing_values_give_a_finite_check_number(values):
    words, number = text(PLOTS["line"], values)
    assert words.startswith("Plot.") and np.isfinite(float(number))


@pytest.mark.parametrize("label", ["seconds", "time (ms)", "time (s)", "cells per second"])
def test_measured_times_are_left_out_and_the_rest_is_kept(label):
    def timed(lengths, seconds):
        return text(lambda ax, _: ax.loglog(lengths, seconds), ylabel=label)

    assert timed([1, 2], [0.1, 0.4]) == timed([1, 2], [3, 2]) != timed([1, 3], [3, 2])


def test_times_in_bars_histograms_and_shared_axes():
    def labelled(ax, values):
        ax.bar_label(ax.barh(["a", "b"], values[:2]))

    def shared(ax, values):
        ax.figure.add_subplot(sharex=ax).plot(values, STEPS)

    for draw in labelled, shared, lambda ax, values: ax.hist(values):
        assert text(draw, DATA, xlabel="ms") == text(draw, DATA**3, xlabel="ms")
        assert text(draw, DATA, xlabel="second sequence") != text(
            draw, DATA**3, xlabel="second sequence"
        )


def test_in_a_notebook_each_figure_shows_once_with_its_words():
    line = "plt.plot([1, 2], [3, 4]);"
    cells = [
        "import alignlab as al\nal.plot(al.align('GAT', 'GT')).set_title('Mine');",
        "import matplotlib.pyplot as plt\n" + "al.pictures.use_style()\n" * 2 + line,
        f"%matplotlib inline\n{line}\nplt.tight_layout()\nplt.show()",
        "al.pictures.draw_spans({'read': [(2, 5)]}, 10)",
    ]
    notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, cells)])
    NotebookClient(notebook, timeout=120).execute()
    expected = ['"Mine". An alignment of x[0:3] and y[0:2]', "y = 3, 4", "y = 3, 4", "read: 2 to 5"]
    for cell, words in zip(notebook.cells, expected):
        (output,) = cell.outputs
        assert set(output.data) == {"image/png", "text/plain"}
        assert words in output.metadata["image/png"]["alt"]
    assert re.search(r"y = 3, 4\.\nCheck number", notebook.cells[1].outputs[0].data["text/plain"])


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (
            lambda: al.table("GA", "A"),
            "Row 2: −2, 0. The path goes through (0, 0), (1, 0) to (2, 1)",
        ),
        (lambda: al.table("A" * 40, "A" * 40), "to (40, 40), which holds 40"),
        (lambda: al.pictures.draw_table({(0, 1): 7}, "", "A", marked=[(0, 0)]), "blank, 7. Marked"),
        (lambda: al.pictures.draw_alignment(al.align("GATCA", "GACA")), "GATCA over GA-CA"),
        (lambda: al.pictures.draw_translation("ATGTGG"), "RNA AUGUGG"),
        (lambda: al.pictures.draw_pairing(("GAT", "G-A")), "G with G, T with A"),
        (lambda: al.pictures.draw_last_column("GA", "GT"), "A over a gap"),
        (lambda: al.pictures.draw_matrix("BLOSUM62"), "I-V 3"),
    ],
)
def test_alternative_text_says_what_the_picture_shows(make, words):
    assert words in make()._repr_mimebundle_()[1]["image/png"]["alt"]


def test_the_checkers_picture_names_the_wrong_cell():
    html = WrongTable("A", "A", [[0, 1], [1, "<"]], [[0, 1], [1, 0]], (1, 1)).html()
    alt = re.search('alt="([^"<]*)"', html)[1]
    assert "Where it goes wrong: (1, 1) holds '<'" in unescape(alt)
    assert "The right value: (1, 1) holds 0" in alt


def test_a_heat_map_keeps_every_shade(monkeypatch):
    shown = []
    monkeypatch.setattr("IPython.display.display", lambda data, **_: shown.append(data))
    ax = Figure().add_subplot()
    ax.imshow([range(100)], cmap="gray", aspect="auto", interpolation="nearest")
    show_described(ax.figure)
    image = Image.open(io.BytesIO(base64.b64decode(shown[0]["image/png"]))).convert("L")
    assert len(set(np.array(image)[image.height // 2])) >= 100
