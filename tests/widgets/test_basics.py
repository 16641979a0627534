"""The explorers and figures of lessons 0 to 2."""

import random
from xml.etree import ElementTree

import pytest

import alignlab as al
from alignlab.widgets.basics.score_plane import regions
from oracles import biopython_aligner, random_dna
from widget_driver import control, drive, text


@pytest.mark.parametrize(
    "name, controls",
    [
        ("score_sliders", ["match", "mismatch", "gap"]),
        ("shift_explorer", ["shift x right by", "chart every shift"]),
        ("fill_order", ["order"]),
        ("score_plane", ["mismatch", "gap"]),
    ],
)
def test_every_control(name, controls):
    assert drive(getattr(al.widgets, name)("GATTACAT", "GCATGCT")) == [*controls, "x", "y"]


def test_score_sliders_follow_the_gap_score():
    explorer = al.widgets.score_sliders("ACGT", "CGTA")
    assert "Best score 1. Matches: 3. Mismatches: 0. Gap columns: 2." in text(explorer)
    control(explorer, "gap").value = -12
    assert "Best score −4. Matches: 0. Mismatches: 4." in text(explorer)


def test_shifting_right_meets_later_letters_of_y():
    explorer = al.widgets.shift_explorer("acg", "TTACG")
    control(explorer, "shift x right by").value = 2
    assert "shift of 2: 3." in text(explorer)


def test_the_best_shift_is_not_shown_until_it_is_asked_for():
    explorer = al.widgets.shift_explorer("ACG", "TTACG")
    assert "agreements" not in text(explorer)  # the chart's axis
    control(explorer, "chart every shift").value = True
    assert "agreements" in text(explorer)


def test_which_orders_work():
    explorer = al.widgets.fill_order("GAT", "GT")
    verdicts = []
    for order in control(explorer, "order").options:
        control(explorer, "order").value = order
        verdicts.append("works" in explorer.shown.summary)
    assert verdicts == [True, True, False, True, False]
    assert "4 of 6 cells" in explorer.shown.summary


def test_the_regions_tile_the_plane_and_each_wins_inside():
    rng = random.Random(0)
    for _ in range(10):
        x, y = "A" + random_dna(rng, 25), "C" + random_dna(rng, 25)
        area = 0
        for counts, polygon in regions(x, y).items():
            edges = zip(polygon, polygon[1:] + polygon[:1])
            area += sum(a * d - b * c for (a, b), (c, d) in edges) / 2
            centre = [float(sum(axis) / len(polygon)) for axis in zip(*polygon)]
            best = biopython_aligner(al.Scoring(1, *centre), al.FreeEnds()).score(x, y)
            assert counts.score(centre) == pytest.approx(best)
        assert area == 3 * 4


def test_figures_state_their_result():
    assert repr(al.pictures.draw_translation("atgtgg")) == "ATGTGG translates to MW"
    assert repr(al.pictures.against_chance([1, 5, 9], 5)) == "2 of 3 shuffles score 5 or more"


def test_figures_keep_text_as_text():
    for picture in (
        al.pictures.draw_pairing(("<&-", "<-$")),
        al.pictures.draw_last_column("<b>", "&"),
    ):
        assert "<" in "".join(ElementTree.fromstring(picture.canvas.svg()).itertext())


def test_figures_keep_the_short_names_that_saved_notebooks_use():
    names = "conservation dot_plots last_column locus_map pairing pattern_shifts trade_off"
    for name in *names.split(), "translation":
        assert name in al.pictures.__all__
        assert getattr(al.pictures, name) is getattr(al.pictures, f"draw_{name}")
