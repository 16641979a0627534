"""The explorers and figures of lessons 9 and 10, against brute force and Biopython."""

import random
import re

import pytest

import alignlab as al
from oracles import all_moves, biopython_aligner, block_scores, random_dna, rows_of
from widget_driver import control, drive, text

SCORINGS = [al.Scoring(1, -1, -2), al.Scoring(2, -3, al.Affine(-4, -0.5))]
NUMBER = r"(-?\d+(?:\.\d+)?)"


def find(pattern, explorer):
    """The numbers that stand where `pattern` has #."""
    found = re.search(pattern.replace("#", NUMBER), text(explorer).replace("−", "-"))
    return [float(number) for number in found.groups()]


def every_path(x, y, scoring):
    """(score, furthest distance from the diagonal) of every alignment."""
    for moves in all_moves(len(x), len(y)):
        drifts = (moves[:k].count("X") - moves[:k].count("Y") for k in range(len(moves) + 1))
        yield sum(block_scores(rows_of(x, y, moves), scoring)), max(map(abs, drifts))


@pytest.mark.parametrize("scoring", SCORINGS)
def test_every_control(scoring):
    assert {"x", "y", "match", "band"} <= set(drive(al.widgets.band_explorer(scoring=scoring)))
    assert {"x", "y", "match", "split"} <= set(
        drive(al.widgets.hirschberg_explorer(scoring=scoring))
    )


@pytest.mark.parametrize("scoring", SCORINGS)
def test_band_score_ceiling_and_verdict_agree_with_brute_force(scoring):
    rng = random.Random(3)
    for _ in range(10):
        x, y = "A" + random_dna(rng, 4), random_dna(rng, 4) + "A"
        paths, explorer = list(every_path(x, y, scoring)), al.widgets.band_explorer(x, y, scoring)
        for k in range(abs(len(x) - len(y)), max(len(x), len(y)) + 1):
            control(explorer, "band").value = k
            inside = max(score for score, drift in paths if drift <= k)
            outside = [score for score, drift in paths if drift > k]
            cells = sum(abs(i - j) <= k for i in range(len(x) + 1) for j in range(len(y) + 1))
            assert find(r"Band #: # of \d+ cells, score #", explorer) == [k, cells, inside]
            assert ("not optimal" in text(explorer)) == (inside < max(paths)[0])
            if outside:
                [ceiling] = find(", ceiling #", explorer)
                assert ceiling >= max(outside)
                assert ("Proved optimal" in text(explorer)) == (inside >= ceiling)
            else:
                assert "nothing outside. Proved optimal" in text(explorer)


def test_a_band_that_misses_the_corner_says_what_would_do():
    explorer = al.widgets.band_explorer("ACGTACGT", "ACG", band=1)
    assert "band=5" in text(explorer)
    control(explorer, "band").value = 5
    assert "Band 5" in text(explorer)


def test_long_and_empty_sequences():
    x, y = (al.data.load(f"ND5_{name}").sequence[40:100] for name in ("human", "orangutan"))
    best = biopython_aligner(al.Scoring(), al.FreeEnds()).score(x, y)
    assert find("score #", al.widgets.band_explorer(x, y, band=30)) == [best]
    assert "Proved optimal" in text(al.widgets.band_explorer("", ""))
    assert "0 splits, 0 cells computed, score −3" in text(al.widgets.hirschberg_explorer("GAT", ""))


def test_each_split_adds_the_best_prefix_score_to_the_best_suffix_score():
    x, y, scoring = "GATTACAGATTC", "GTTACCAGTC", SCORINGS[0]
    aligner, explorer = (
        biopython_aligner(scoring, al.FreeEnds()),
        al.widgets.hirschberg_explorer(x, y, scoring),
    )

    def best(a, b):
        return aligner.score(a, b) if a and b else -2 * len(a + b)

    slider, cells = control(explorer, "split"), 0
    for split in range(1, slider.max):
        slider.value = split
        top, bottom, left, right = map(int, find(r"x\[#:#\] with y\[#:#\]", explorer))
        i, j, forward, reverse, total = map(
            int, find(r"row # at column #, where # and # make #", explorer)
        )
        assert forward == best(x[top:i], y[left:j])
        assert reverse == best(x[i:bottom], y[j:right])
        assert total == best(x[top:bottom], y[left:right])
        cells += (bottom - top) * (right - left)
        assert find("so far # mn # limit, 2mn #", explorer) == [cells, 120, 240]
        assert find("now # peak # full table #", explorer) == [3 * (right - left + 1), 33, 143]
    slider.value = slider.max
    assert find("# cells computed, score #", explorer) == [cells, best(x, y)]


def test_a_gap_across_the_first_split_is_opened_once():
    explorer = al.widgets.hirschberg_explorer("AACCCCGG", "AAGG", al.Scoring(gap=al.Affine(-5, -1)))
    assert find(r"row # at column #, where .*? make #", explorer) == [4, 2, -4]


def test_figures():
    figures = {
        "Band 2: 44 of 100 cells, score 6": al.pictures.draw_band("GATTACAGT", "GATACAGGT", band=2),
        "<a>: offsets −3 to 0": al.pictures.draw_offsets(
            {"<a>": al.align("TTTACGCAG", "ACGCAGCCC")}
        ),
        "fill 100%": al.pictures.draw_levels("GATTACA", "GCATCA"),
        "memory of rows": al.pictures.draw_memory([10, 20], {"rows": [800, 1600]}),
        "middle row": al.pictures.draw_crossing(),
        "k + 1": al.pictures.draw_band_escape(),
    }
    for summary, figure in figures.items():
        assert summary in repr(figure)
        assert figure._repr_mimebundle_()[0]["image/png"]


@pytest.mark.parametrize(
    "call, cause",
    [
        (lambda: al.pictures.draw_band("A" * 400, "A" * 400, band=1), "shorter pieces"),
        (lambda: al.pictures.draw_levels("", "ACGT"), "nothing to split"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
