"""`al.plot`, as a student uses it for a report."""

import io
from xml.etree import ElementTree

import matplotlib.pyplot as plt
import numpy as np
import pytest

import alignlab as al

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

ODD = "_<b>$\\x^$"
HBA, HBB = al.data.load("HBA_HUMAN"), al.data.load("HBB_HUMAN")
PROTEIN = al.Scoring(matrix="BLOSUM62", gap=al.Affine(-12, -1))


@pytest.fixture(autouse=True)
def fresh_pyplot():
    plt.switch_backend("agg")
    with plt.rc_context({"svg.fonttype": "none"}):
        yield
    plt.close("all")


@pytest.fixture(scope="module")
def hits():
    return al.search(HBB, [al.Record(ODD, "", HBB.sequence[49:]), HBA])


def written(ax):
    """{(row, column): text} for what is written in cells."""
    places = ((text.get_position(), text.get_text()) for text in ax.texts)
    return {(i, j): text for (j, i), text in places if j % 1 == 0}


def saved_text(ax):
    ax.figure.savefig(svg := io.StringIO(), format="svg")
    return "".join(ElementTree.fromstring(svg.getvalue()).itertext())


def test_an_alignment_shows_every_letter_in_order():
    alignment = al.align(HBA, HBB, PROTEIN, mode="local")
    ax = al.plot(alignment)
    cells = sorted(written(ax).items())
    rows = ("".join(text for (i, _), text in cells if i % 4 == row) for row in (0, 2))
    assert tuple(rows) == alignment.rows
    assert ax.get_yticklabels()[0].get_text().split() == ["HBA_HUMAN", "3"]


def test_a_genome_shows_where_its_gaps_and_differences_are():
    rows = "A" * 16_000, "A" * 8_000 + "C" * 4_000 + "-" * 4_000
    ax = al.plot(al.Alignment(0, rows, (0, 16_000), (0, 12_000)))
    legend = [text.get_text() for text in ax.get_legend().get_texts()]
    assert legend == ["identical", "different", "gap"]
    for layer, span in zip(ax.patches, [(0, 8_000), (8_000, 12_000), (12_000, 16_000)]):
        top, edges, bottom = layer.get_data()
        full = np.flatnonzero(top - bottom == 100)
        assert (edges[full[0]], edges[full[-1] + 1]) == span


def test_a_small_table_shows_numbers_letters_and_path():
    ax = al.plot(al.table("GA", "A"))
    assert [*written(ax).values()] == ["0", "−1", "−1", "−1", "−2", "0"]
    assert [label.get_text() for label in ax.get_yticklabels()] == [" ", "G", "A"]
    assert ax.lines[0].get_xydata().tolist() == [[0, 0], [0, 1], [1, 2]] and ax.yaxis_inverted()


def test_a_large_table_is_a_heat_map_under_its_path():
    table = al.table(HBA, HBB, PROTEIN, mode="local")
    ax = al.plot(table)
    assert np.array_equal(ax.images[0].get_array(), table.scores) and not ax.texts
    j, i = ax.lines[0].get_xydata()[-1].astype(int)
    assert table.scores[i, j] == table.scores.max()


def test_hits_whole_sliced_or_alone(hits):
    assert len(hits) == 2
    for thing, shown in (hits, hits), (hits[1:], hits[1:]), (hits[0], hits[:1]), ([], []):
        bars = [tuple(bar.get_bbox().intervalx) for bar in al.plot(thing).patches]
        assert bars == [hit.query_span for hit in shown]
    assert al.plot(al.search(HBB, ["WWWWWWWWWW"])).get_title().startswith("No hits")
    assert al.plot([*hits] * 100).get_ylabel() == "rank of the hit"


def test_the_minus_strand_is_marked():
    gene = al.data.load("HBB_gene").sequence[:200]
    ax = al.plot(al.search(gene, [gene[::-1].translate(str.maketrans("ACGT", "TGCA"))]))
    assert ax.lines[0].get_xydata().tolist() == [[0, 1]] and "minus strand" in saved_text(ax)


def test_names_stay_text(hits):
    assert ODD in saved_text(al.plot(hits))
    assert ODD in saved_text(al.plot(al.align(al.Record(ODD, "", "A$$C"), "A$C")))


@pytest.mark.parametrize("x", ["", "A"])
@pytest.mark.parametrize("make", [al.align, al.table])
def test_the_smallest_inputs(make, x):
    assert f"core {len(x)}" in saved_text(al.plot(make(x, x, mode="local")))


def test_a_new_figure_is_pyplots_current_one(tmp_path):
    settings = dict(plt.rcParams)
    ax = al.plot(al.table("GATTACA" * 5, "GCATGC"))
    plt.title("Mine")
    assert ax.get_title() == "Mine" and len(plt.get_fignums()) == 1
    assert dict(plt.rcParams) == settings
    for kind, start in {"png": b"\x89PNG", "pdf": b"%PDF", "svg": b"<?xml"}.items():
        plt.savefig(tmp_path / f"figure.{kind}")
        assert (tmp_path / f"figure.{kind}").read_bytes().startswith(start)


def test_subplots_hold_each_kind_and_numbers_shrink_to_their_cells(hits):
    table = al.table("GATTACAGATTACA", "GCATGCGCATGC")
    figure, axes = plt.subplots(1, 3, figsize=(9, 2.5), layout="constrained")
    for thing, ax in zip([table, table.traceback(), hits], axes):
        assert al.plot(thing, ax) is ax
    figure.canvas.draw()
    assert len(plt.get_fignums()) == 1 and figure.axes == list(axes)
    boxes = [text.get_window_extent() for text in axes[0].texts]
    assert max(box.count_overlaps(boxes) for box in boxes) == 1


@pytest.mark.parametrize("thing", ["GATC", None, [[0, 1]], np.eye(2), ("GA", "G-")])
def test_anything_else_is_refused(thing):
    with pytest.raises(ValueError, match=r"takes an Alignment .* a Table .* or hits"):
        al.plot(thing)
    assert not plt.get_fignums()


def test_several_axes_are_refused():
    with pytest.raises(ValueError, match=r"axes\[0\]"):
        al.plot(al.align("A", "A"), plt.subplots(1, 2)[1])
