"""The lessons' plots: their data is on the axes, and their labels stay text."""

import base64
import io
from xml.etree import ElementTree

import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import pytest
from PIL import Image

import alignlab as al
from alignlab import pictures

ODD = "_<b>$\\x^$"  # hidden from a legend, and a formula that cannot be typeset
HBB = al.data.load("HBB_HUMAN").sequence
GAPPED = al.Alignment(0, ("ACGTTTACG", "ACG---ACG"), (0, 9), (0, 6))


def axes(picture):
    return picture.figure.axes[0]


def points(line):
    return line.get_xydata().tolist()


def spans(bars):
    return [(path.vertices[:, 0].min(), path.vertices[:, 0].max()) for path in bars.get_paths()]


def odd_hits():
    return al.search(al.Record(ODD, "", HBB), [al.Record(ODD, "", HBB[49:])] * 30)


def test_profiles():
    ax = axes(pictures.draw_profiles({"a": [0, 2], "b": np.array([5, -1])}, "", "", start=7))
    assert [*map(points, ax.lines[:2])] == [[[7, 0], [8, 2]], [[7, 5], [8, -1]]]


def test_a_histogram_counts_every_control():
    picture = pictures.against_chance([1, 5, 5, 9], 5)
    assert repr(picture) == "3 of 4 shuffles score 5 or more"
    bars = {round(bar.get_center()[0]): bar.get_height() for bar in axes(picture).patches}
    assert bars == {1: 1, 5: 2, 9: 1}
    assert spans(axes(picture).collections[0]) == [(5, 5)]


def test_conservation():
    picture = pictures.draw_conservation([True, True, False, False], [], window=3)
    assert repr(picture) == "2 of 4 letters match"
    assert axes(picture).lines[0].get_ydata() == pytest.approx([100, 200 / 3, 100 / 3, 0])


def test_gap_curves_share_a_scale():
    picture = pictures.draw_gap_curves({"free": 0, "square": lambda k: -k * k}, longest=3)
    free, square = picture.figure.axes
    assert points(square.lines[0]) == [[1, -1], [2, -4], [3, -9]]
    assert free.get_ylim() == square.get_ylim() and free.get_ylim()[0] <= -9


def test_offsets():
    picture = pictures.draw_offsets({"a": GAPPED})
    assert repr(picture) == "a: offsets −3 to 0"
    assert axes(picture).lines[0].get_ydata().tolist() == [0, 0, 0, 0, -1, -2, -3, -3, -3, -3]


def test_memory_and_trade_off_are_on_logarithmic_axes():
    ax = axes(pictures.draw_memory([10, 20], {"rows": [800, 1600]}))
    assert points(ax.lines[0]) == [[10, 0.8], [20, 1.6]]
    assert ax.get_xscale() == ax.get_yscale() == "log"
    ax = axes(pictures.draw_trade_off({"word": {11: (0.6, 32_512)}}))
    assert (points(ax.lines[0]), ax.get_xscale()) == ([[32_512, 0.6]], "log")
    assert ax.texts[0].get_text() == "11"


def test_dot_plots_agree_with_comparing_every_pair_of_words():
    x, y = "ACGACGT", "GACGT"
    picture = pictures.draw_dot_plots(x, y, [1, 3])
    assert repr(picture) == "9 dots for k = 1, 4 dots for k = 3"
    for ax, k in zip(picture.figure.axes, [1, 3], strict=True):
        starts = np.ndindex(len(x) - k + 1, len(y) - k + 1)
        same = {(j, i) for i, j in starts if x[i : i + k] == y[j : j + k]}
        assert {*map(tuple, ax.collections[1].get_offsets().tolist())} == same
        assert ax.yaxis_inverted()


def test_an_extension_has_x_down():
    extension = al.seeds.extend_gapped("TTACGTACGT", "ACGTACGT", 4, 2, al.Scoring(), 1)
    path, seed = axes(pictures.draw_extension(extension, (4, 2))).lines
    assert points(path) == [[j, j + 2] for j in range(9)] and points(seed) == [[2, 4]]


def test_a_matrix_shows_each_score_under_its_letters():
    from Bio.Align import substitution_matrices

    published, ax = substitution_matrices.load("BLOSUM62"), axes(pictures.draw_matrix("BLOSUM62"))
    letters = [label.get_text() for label in ax.get_xticklabels()]
    shown = {text.get_position(): text.get_text().replace("−", "-") for text in ax.texts}
    assert len(letters) == 20
    for i, j in np.ndindex(20, 20):
        assert int(shown[j, i]) == published[letters[i], letters[j]]


def test_tracks():
    exons = pictures.draw_exons([(0, 4)], {"ours": GAPPED}, 9)
    assert repr(exons) == "recorded exons: 1 pieces; ours: 2 pieces"
    assert [*map(spans, axes(exons).collections)] == [[(0, 4)], [(0, 3), (6, 9)]]
    assert spans(axes(pictures.draw_spans({"read": [(2, 5)]}, 10)).collections[0]) == [(2, 5)]
    gene = al.data.features("HBB_gene")[0]
    locus = pictures.draw_locus_map(2000, [gene], {"one": iter([(0, 10)]), "none": []})
    assert repr(locus) == "one: 1; none: 0"
    assert [*map(spans, axes(locus).collections)] == [[(0, 10)], []]
    assert axes(locus).patches[0].get_bbox().intervalx.tolist() == [gene.start, gene.end]


def test_a_band_joins_the_aligned_stretches_of_two_proteins():
    joined = al.Alignment(5, ("", ""), (100, 220), (8, 129))
    picture = pictures.draw_domains(
        al.data.load("PAX1_HUMAN"), al.data.load("PAX4_HUMAN"), [joined]
    )
    assert "PAX4_HUMAN Homeobox [169:229]" in repr(picture)
    assert (169, 229) in [span for bars in axes(picture).collections for span in spans(bars)]
    assert axes(picture).patches[0].get_xy()[:4, 0].tolist() == [100, 220, 129, 8]


def test_hits_are_cut_short():
    ax = axes(pictures.draw_hits(odd_hits(), most=4))
    assert [bar.get_bbox().intervalx.tolist() for bar in ax.patches] == [[49, 147]] * 4
    assert "30 hits" in ax.get_title() and "best 4" in ax.get_title()


def test_a_large_table_is_a_heat_map_with_blanks():
    values = {(i, i): i for i in range(31)} | {(0, 1): float("-inf"), (0, 2): "?"}
    ax = axes(pictures.draw_table(values, "A" * 30, "A" * 40, [(0, 0), (1, 2)], marked=[(3, 4)]))
    cells = ax.images[0].get_array()
    assert cells.shape == (31, 41) and cells.compressed().tolist() == list(range(31))
    assert [*map(points, ax.lines)] == [[[0, 0], [2, 1]], [[4, 3]]]


WITH_LABELS = {
    "profiles": lambda: pictures.draw_profiles({ODD: [1], "b": [2]}, "x", "y"),
    "controls": lambda: pictures.draw_among_controls(1, [1], ODD, ODD),
    "gaps": lambda: pictures.draw_gap_curves({ODD: 0}, 1),
    "offsets": lambda: pictures.draw_offsets({ODD: al.align("", "")}),
    "memory": lambda: pictures.draw_memory([10], {ODD: [800]}),
    "trade-off": lambda: pictures.draw_trade_off({ODD: {11: (0.6, 3)}}),
    "matrix": lambda: pictures.draw_matrix({("A", "A"): 0}, ODD),
    "spans": lambda: pictures.draw_spans({ODD: []}, 0),
    "exons": lambda: pictures.draw_exons([], {ODD: GAPPED}, 9),
    "locus": lambda: pictures.draw_locus_map(9, [], {ODD: [(1, 2)]}),
    "hits": lambda: pictures.draw_hits(odd_hits(), 1),
    "table": lambda: pictures.draw_table({}, "A" * 30, "", title=ODD),
}


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("name", WITH_LABELS)
def test_a_plot_keeps_labels_as_text_and_leaves_matplotlib_alone(name):
    with matplotlib.style.context(["dark_background", {"svg.fonttype": "none"}]):
        settings, figures = matplotlib.rcParams.copy(), plt.get_fignums()
        picture = WITH_LABELS[name]()
        data, metadata = picture._repr_mimebundle_()
        changed = [
            key for key in settings if key != "backend" and settings[key] != plt.rcParams[key]
        ]
        assert (changed, plt.get_fignums()) == ([], figures)
        picture.figure.savefig(svg := io.StringIO(), format="svg")
    assert ODD in "".join(ElementTree.fromstring(svg.getvalue()).itertext())
    assert data["text/plain"] == repr(picture) and ODD in metadata["image/png"]["alt"]
    image = Image.open(io.BytesIO(base64.b64decode(data["image/png"]))).convert("RGB")
    assert image.getpixel((0, 0)) == (255, 255, 255)
    assert image.width // 2 == metadata["image/png"]["width"] and len(data["image/png"]) < 40_000


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: pictures.draw_gap_curves({}), "at least one"),
        (lambda: pictures.draw_dot_plots(HBB, HBB), "at most 40"),
        (lambda: pictures.draw_trade_off({"none": {11: (0.6, 0)}}), "above 0"),
        (lambda: pictures.draw_offsets({}), "nothing to draw"),
        (lambda: pictures.draw_memory([10, 20], {"rows": [800]}), "for each positive length"),
        (lambda: pictures.draw_domains("HEW", "HEW"), "al.data.load"),
        (lambda: pictures.draw_among_controls(1, []), "at least one"),
        (lambda: pictures.draw_profiles({"total": []}, "", ""), "no empty"),
        (lambda: pictures.draw_spans({}, 10), "nothing to draw"),
        (lambda: pictures.draw_conservation([], []), "at least one"),
        (lambda: pictures.draw_hits([]), "whole result"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
