"""The explorers and figures of lessons 7 and 8, against brute force and Biopython."""

import random
import re
from itertools import permutations

import pytest

import alignlab as al
from alignlab.aligning.request import make_request
from alignlab.textbook import wrong_one_table
from alignlab.widgets.gaps.counterexample import find_counterexample
from oracles import biopython_aligner, block_scores, brute_force, random_dna
from widget_driver import click, control, drive, text

GLOBAL = al.FreeEnds()
WORDS = al.Scoring(5, -2, al.Affine(-10, -1))
# The explorer's shapes at open -2, extend -1, written out afresh.
SHAPES = {
    "linear": lambda k: -2 * k,
    "constant": lambda k: -2,
    "affine": lambda k: -1 - k,
    "logarithmic": lambda k: -2 - [0, 0.693147, 1.098612, 1.386294, 1.609438, 1.791759][k - 1],
    "piecewise-linear": lambda k: [-2, -3, -4, -4.25, -4.5, -4.75][k - 1],
    "quadratic": lambda k: -1 - k * k,
    "shrinking quadratic": lambda k: [-3.75, -5, -5.75, -6, -6, -6][k - 1],
    "codon-aware": lambda k: -1 - k - (6 if k % 3 else 0),
}


def numbers(summary):
    return [float(n) for n in re.findall(r"-?\d+(?:\.\d+)?", summary.replace("−", "-"))]


def one_table(x, y, scoring, ties="XMY"):
    request = make_request(x, y, scoring, "global")
    table = wrong_one_table.fill(request.problem, ties)
    return request.alignment(wrong_one_table.traceback(request.problem, table))


@pytest.mark.parametrize("shape", SHAPES)
def test_every_control_of_every_gap_shape(shape):
    explorer = al.widgets.gap_explorer("GATTACAGATTACA", "GACTCGACA", shape)
    own = {"p", "q", "r"} if shape == "shrinking quadratic" else {"open"}
    assert {"x", "y", "shape", "match", "mismatch", *own} <= set(drive(explorer))


@pytest.mark.parametrize("shape", SHAPES)
def test_gap_explorer_agrees_with_brute_force(shape):
    for x, y in ("ACCCGT", "AT"), ("GAT", "GCACTT"), ("ACGTA", ""):
        best, _ = brute_force(x, y, al.Scoring(gap=SHAPES[shape]), GLOBAL)
        explorer = al.widgets.gap_explorer(x, y, shape)
        assert numbers(explorer.shown.summary)[0] == pytest.approx(best, abs=1e-3)
    assert ("Splitting pays" in text(explorer)) == (shape == "quadratic")


def test_rhodopsin_gaps_merge_as_opening_gets_dearer():
    rat, frog = (al.data.load(f"rhodopsin_{name}_cds").sequence[960:] for name in ("rat", "frog"))
    explorer = al.widgets.gap_explorer(rat, frog, "affine")
    for gap_open, lengths in (-2, "1, 2, 10, 5"), (-3, "1, 2, 15"), (-4, "3, 15"):
        control(explorer, "open").value = gap_open
        assert f"Gap lengths: {lengths}." in text(explorer)
    assert "0 out of frame" in text(explorer)


@pytest.mark.parametrize("r, score", [(0, -20), (0.05, -15.95), (0.25, -6), (0.3, -16 / 3)])
def test_the_shrinking_quadratic_is_held_level_after_it_turns(r, score):
    explorer = al.widgets.gap_explorer("A" * 9, "", "shrinking quadratic")
    control(explorer, "r").value = r
    assert numbers(explorer.shown.summary)[0] == pytest.approx(score, abs=1e-3)
    assert "never pays" in text(explorer)


def test_every_control_of_the_three_tables():
    driven = drive(al.widgets.affine_explorer())
    assert {"match", "gap open", "gap extend", "mode", "optimum", "column"} <= set(driven)


def test_each_column_shows_the_score_of_the_alignment_so_far():
    rng = random.Random(1)
    for _ in range(12):
        x, y = random_dna(rng, 5), random_dna(rng, 5)
        scoring = al.Scoring(2, -3, al.Affine(rng.randint(-6, 0), rng.randint(-3, 0)))
        best, optima = brute_force(x, y, scoring, GLOBAL)
        explorer, rows = al.widgets.affine_explorer(x, y, scoring), optima[0][0]
        for done in range(len(rows[0]) + 1):
            control(explorer, "column").value = done
            a, b = rows[0][:done], rows[1][:done]
            cell = [len(a.replace("-", "")), len(b.replace("-", ""))]
            so_far = sum(block_scores((a, b), scoring))
            assert numbers(explorer.shown.summary) == [best, 1, len(optima), done, *cell, so_far]
            state = "Y" if a.endswith("-") else "X" if b.endswith("-") else "M"
            assert f": {state}(" in explorer.shown.summary


def test_a_click_shows_the_candidates_of_that_table():
    explorer = al.widgets.affine_explorer()
    click(explorer, "X,5,3")
    assert "X(4, 3) + extend −2 + (−1) = −3 ✓ wins" in text(explorer)
    assert "M(4, 3) + open 5 + (−10) = −5 loses" in text(explorer)
    click(explorer, "M,0,2")
    assert "no alignment can end that way" in text(explorer)


def test_every_control_of_the_wrong_method():
    assert {"x", "y", "gap open", "gap extend"} <= set(drive(al.widgets.one_table_explorer()))


@pytest.mark.parametrize("ties", list(permutations("XMY")))
def test_known_results_of_the_wrong_method(ties):
    assert one_table("ARTS", "CAR", WORDS, ties).score == -16
    assert one_table("CARTS", "CAT", WORDS, ties).rows == ("CARTS", "CA--T")


def test_the_wrong_method_scores_a_real_alignment_and_the_explorer_explains_each_loss():
    rng, losses = random.Random(2), 0
    for _ in range(160):
        x, y = "A" + random_dna(rng, 7), "C" + random_dna(rng, 4)
        scoring = al.Scoring(3, -2, al.Affine(rng.randint(-8, 0), rng.choice([-3, -0.5, 0])))
        found, best = one_table(x, y, scoring), biopython_aligner(scoring, GLOBAL).score(x, y)
        assert sum(block_scores(found.rows, scoring)) == found.score <= best
        explorer = al.widgets.one_table_explorer(x, y, scoring)
        assert numbers(explorer.shown.summary)[:2] == [found.score, best]
        if found.score < best:
            losses += 1
            why = re.search("At the marked cell .*? In the second table", text(explorer))[0]
            *_, needed, kept, right_gain, wrong_gain = numbers(why)
            assert kept >= needed and kept + wrong_gain < needed + right_gain
    assert losses > 5


@pytest.mark.parametrize(
    "scores", [(1, -1, -20, -1), (1, -1, -2, -1), (10, -10, -20, 0), (1, -1, -1, -3)]
)
def test_the_search_finds_a_true_counterexample(scores):
    scoring = al.Scoring(*scores[:2], al.Affine(*scores[2:]))
    x, y = find_counterexample(scoring)
    assert one_table(x, y, scoring).score < biopython_aligner(scoring, GLOBAL).score(x, y)


def test_the_search_button():
    explorer = al.widgets.one_table_explorer("A", "A")
    assert "They agree" in text(explorer)
    control(explorer, "Find a counterexample").click()
    assert "Found" in text(explorer) and "One table loses" in text(explorer)
    control(explorer, "gap open").value = -1
    control(explorer, "Find a counterexample").click()
    assert "There is none" in text(explorer)


def test_figures():
    alignment = al.align("GATTCCCCCCACAG", "GATTACAG", al.Scoring(gap=al.Affine(-2, 0)))
    exons = al.pictures.draw_exons([(0, 4), (10, 14)], {"<ours>": alignment}, 14)
    assert repr(exons) == "recorded exons: 2 pieces; <ours>: 2 pieces"
    curves = al.pictures.draw_gap_curves({"free": 0, "square": lambda k: -k * k}, longest=5)
    assert repr(curves).endswith("free 0, 0; square −1, −25")
    for figure in exons, curves, al.pictures.draw_lookback(), al.pictures.draw_state_machine():
        assert figure._repr_mimebundle_()[0]["image/png"]


@pytest.mark.parametrize(
    "call, remedy",
    [
        (lambda: al.widgets.gap_explorer(shape="cubic"), "Choose from"),
        (lambda: al.widgets.affine_explorer(scoring=al.Scoring(gap=lambda k: -1)), "al.Affine"),
    ],
)
def test_refusals(call, remedy):
    with pytest.raises(ValueError, match=remedy):
        call()
