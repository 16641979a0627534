"""The explorers and figures of lessons 11 to 13, against brute force and published values."""

import math
import random
import re
from itertools import product

import pytest
from Bio.Align import PairwiseAligner, substitution_matrices
from Bio.Seq import reverse_complement

import alignlab as al
from widget_driver import click, control, drive, text

LOCUS = al.data.load("beta_globin_locus").sequence
GAMMA, BETA = LOCUS[34_477:34_977], al.data.load("HBB_gene").sequence[:500]
HBB = al.data.load("HBB_HUMAN").sequence
PATTERN_HUNTER = "111010010100110111"
BLOSUM62 = substitution_matrices.load("BLOSUM62")
LOCAL = PairwiseAligner(
    mode="local", substitution_matrix=BLOSUM62, open_gap_score=-12, extend_gap_score=-1
)


def numbers(explorer):
    found = re.findall(r"\d[\d,]*(?:\.\d+)?", explorer.shown.summary)
    return [float(number.replace(",", "")) for number in found]


@pytest.mark.parametrize(
    "name, arguments, labels",
    [
        ("seed_explorer", (GAMMA, BETA), {"x", "y", "k", "X", "both strands"}),
        ("x_drop_explorer", (GAMMA[94:], BETA[91:]), {"x", "y", "X"}),
        ("x_drop_explorer", ("GATTACAGGTCAG", "GATTACCGGTATG"), {"x", "y", "X"}),
        ("seed_race", (), {"patterns", "identity %", "region"}),
        ("neighbourhood_explorer", (), {"word", "T"}),
        ("chance_explorer", (HBB[:40], HBB[60:100]), {"x", "y", "S", "length of x"}),
        ("threshold_explorer", (HBB, al.data.collection("globins")[-9:]), {"query", "T", ""}),
    ],
)
def test_every_control_goes_to_both_ends(name, arguments, labels):
    assert set(drive(getattr(al.widgets, name)(*arguments))) == labels


@pytest.mark.parametrize("k", [4, 8, 24])
@pytest.mark.parametrize("both", [False, True])
def test_the_dot_plot_counts_every_shared_word(k, both):
    x, y = LOCUS[16_900:17_200], LOCUS[32_400:32_700]
    expected = sum(
        x[i : i + k] == strand[j : j + k]
        for strand in [y, reverse_complement(y)][: 1 + both]
        for i, j in product(range(301 - k), repeat=2)
    )
    assert numbers(al.widgets.seed_explorer(x, y, k, both_strands=both))[2] == expected


def test_a_copy_on_the_minus_strand_needs_the_tick_and_slopes_backwards():
    explorer = al.widgets.seed_explorer(reverse_complement(BETA[:60]), BETA[:60], 20, 5, False)
    assert numbers(explorer)[2:] == [0, 0, 0]
    control(explorer, "both strands").value = True
    assert numbers(explorer)[2:] == [41, 60, 1]
    stroke = re.search(r'd="M([\d.]+) ([\d.]+)L([\d.]+) ([\d.]+)"', explorer.screen.content)
    x1, y1, x2, y2 = map(float, stroke.groups())
    assert x2 < x1 and y2 > y1


def test_pasted_fasta_in_lower_case_gives_the_same_plot():
    explorer = al.widgets.seed_explorer(GAMMA, BETA)
    before = explorer.screen.content
    control(explorer, "y").value = f">beta\n{BETA[:250].lower()}\n{BETA[250:].lower()}\n"
    assert explorer.screen.content == before


@pytest.mark.parametrize("x_drop", [0, 1, 2, 30])
def test_x_drop_keeps_the_best_prefix_before_the_first_deep_dip(x_drop):
    x, y = GAMMA[94:294], BETA[91:291]
    running = [sum(1 if a == b else -1 for a, b in zip(x[:t], y)) for t in range(201)]
    stop = next(t for t in range(201) if running[t] < max(running[: t + 1]) - x_drop)
    best = max(running[:stop])
    expected = [x_drop, stop, running.index(best), best]
    assert numbers(al.widgets.x_drop_explorer(x, y, x_drop)) == expected


def test_x_drop_tells_running_out_from_giving_up():
    assert "reaches the end at pair 3" in text(al.widgets.x_drop_explorer("ACG", "ACGT"))
    assert "gives up at pair 3" in text(al.widgets.x_drop_explorer("ACG", "ACT", 0))


@pytest.mark.parametrize(
    "length, expected", [(64, [46.7, 0.93, 11, 30.0, 1.07]), (100, [66.4, 1.64, 11, 44.4, 1.78])]
)
def test_the_race_gives_pattern_hunters_figures(length, expected):
    assert numbers(al.widgets.seed_race(PATTERN_HUNTER, 0.7, length)) == pytest.approx(
        expected, rel=0.002
    )


def test_the_races_random_regions_agree_with_its_exact_answer():
    found = re.findall(r"(\d+) of 1,000 found", text(al.widgets.seed_race(PATTERN_HUNTER)))
    assert list(map(int, found)) == pytest.approx([467, 300], abs=45)


def test_two_patterns_are_charged_for_both():
    explorer = al.widgets.seed_race(f"{PATTERN_HUNTER}, {PATTERN_HUNTER[::-1]}")
    assert "hit 2 times as often" in text(explorer)


def test_clicks_flip_grow_and_trim_a_pattern():
    explorer = al.widgets.seed_race("111 1")
    for key, after in ("0,1", "101 1"), ("0,3", "1011 1"), ("0,0", "11 1"), ("1,0", "11 1"):
        click(explorer, key)
        assert control(explorer, "patterns").value == after


def test_a_click_on_a_picture_that_is_out_of_date_changes_nothing():
    explorer = al.widgets.seed_race("11011")
    for typed in "11", "no pattern":
        control(explorer, "patterns").value = typed
        click(explorer, "0,4")
        assert control(explorer, "patterns").value == typed


@pytest.mark.parametrize("word, threshold", [("LWG", 11), ("AVS", 13), ("WC", 5), ("WWW", 25)])
def test_the_neighbourhood_is_that_of_biopythons_matrix(word, threshold):
    every = product("ACDEFGHIKLMNPQRSTVWY", repeat=len(word))
    expected = sum(sum(BLOSUM62[pair] for pair in zip(word, w)) >= threshold for w in every)
    assert numbers(al.widgets.neighbourhood_explorer(word, threshold))[1] == expected


def test_the_law_fits_the_tail_of_biopythons_scores_and_the_bell_curve_does_not():
    x, y, rng = HBB[:70], HBB[70:], random.Random(1)
    scores = [LOCAL.score("".join(rng.sample(x, len(x))), y) for _ in range(2000)]
    tail = sum(score >= 33 for score in scores)
    count, mean, _, seen, law, bell = numbers(al.widgets.chance_explorer(x, y, 33))
    assert count == 2000 and mean == pytest.approx(sum(scores) / count, abs=0.4)
    assert [seen, law] == pytest.approx([tail, tail], abs=3 * math.sqrt(tail))
    assert bell < tail / 2


def test_a_high_threshold_loses_the_myoglobins_that_biopython_finds():
    records = al.data.collection("globins")[-9:]
    related = [record for record in records if LOCAL.score(record.sequence, HBB) >= 80]
    explorer = al.widgets.threshold_explorer(HBB, records, 8)
    assert numbers(explorer)[1:4] == [len(related), len(related), 0]
    control(explorer, "T").value = 18
    assert numbers(explorer)[1:4] == [2, 9, 7]
    assert "Missed: MYG_" in text(explorer)
    assert " ms" in text(explorer) and " ms" not in repr(explorer)


@pytest.mark.parametrize(
    "name, arguments, message",
    [
        ("seed_explorer", ("A" * 3000, "A" * 3000), "too many to draw"),
        ("seed_explorer", (LOCUS[:2400], LOCUS[5000:6400], 4, 30), "Raise k or lower X"),
        ("seed_explorer", (HBB, HBB), "DNA"),
        ("seed_race", ("1" + "0" * 20 + "1",), "at most 10 zeros"),
        ("seed_race", ("0110",), "not a seed pattern"),
        ("neighbourhood_explorer", ("WWWWW",), "1 to 4 amino acids"),
        ("chance_explorer", ("W" * 30, "W" * 30), "scores the same"),
        ("threshold_explorer", (BETA, [HBB]), "DNA"),
    ],
)
def test_what_cannot_be_drawn_gets_a_message(name, arguments, message):
    assert message in text(getattr(al.widgets, name)(*arguments))


def test_figures_state_what_they_draw():
    dots = al.pictures.draw_dot_plots("ACGACGT", "GACGT", [1, 3])
    assert repr(dots) == "9 dots for k = 1, 4 dots for k = 3"
    assert repr(al.pictures.draw_pattern_shifts("111", "1101")) == (
        "111 needs [1, 2, 3, 3] more; 1101 needs [2, 2, 2, 3] more"
    )
    extension = al.seeds.extend_gapped("GATTCACAGG", "GATTACAGG", 0, 0, al.Scoring(), 2)
    assert repr(al.pictures.draw_extension(extension, (0, 0))).startswith("Score 8,")
