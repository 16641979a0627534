"""The public calls give one answer, with the kernels or without, at any length and any score."""

import random
from itertools import product

import pytest

import alignlab as al
from alignlab.aligning import engine
from alignlab.fast.widths import Width, width_for
from alignlab.model.problem import make_problem
from oracles import ALL_MODES, biopython_aligner, random_dna

DNA = al.Scoring(2, -3, al.Affine(-5, -2))
METHODS = "full", "linear_space"


def width_of(scoring):
    return width_for(make_problem("ACGT", "ACGT", scoring, "global"))


@pytest.mark.parametrize(
    "scoring",
    [
        DNA,
        al.Scoring(1, -1, -0.1),
        al.Scoring(1, -1, al.Affine(-1, -3)),
        al.Scoring(1, -1, al.gaps.Constant(-2)),
        al.Scoring(matrix="NUC.4.4", gap=al.Affine(-10, -0.5)),
        al.Scoring(1.001, -1, al.Affine(-2.5, -1 / 3)),
        al.Scoring(10**11, -(10**11), al.Affine(-3 * 10**11, -1)),
        al.Scoring(10**18, -1, -(10**30)),
    ],
    ids=repr,
)
def test_same_answers(both_ways, scoring):
    rng = random.Random(repr(scoring))
    pairs = [("", ""), ("", "ACG"), ("ACG", ""), ("a", "A")]
    pairs += [(random_dna(rng, 25), random_dna(rng, 25).lower()) for _ in range(3)]
    for x, y in pairs:
        for mode in ALL_MODES:
            both_ways(al.score, x, y, scoring, mode)
            for method in METHODS:
                both_ways(al.align, x, y, scoring, mode, method=method)
        for band in "auto", abs(len(x) - len(y)), 25, 10**30:
            both_ways(al.align, x, y, scoring, band=band)
            both_ways(al.score, x, y, scoring, band=band)


def test_any_letters(both_ways):
    texts = ["", "\0a b", "ßẞ𝄞\ud800", "\ufeffAb", "".join(map(chr, range(0x4E00, 0x4F10)))]
    for x, y in product(texts, repeat=2):
        both_ways(al.edit_distance, x, y + x[::3])
        both_ways(al.lcs, x, y + x[::3])


def test_the_edges_of_each_integer(compiled_at_once):
    """The largest scores that each width accepts, and one more, on the steepest tables there are.

    The answers are known without a table: all pairs alike, or all unlike.
    """
    shapes = {
        "steep rise": lambda s: al.Scoring(s, -1, al.Affine(-1, 0)),
        "steep fall": lambda s: al.Scoring(1, -2 * s, -s),
        "both": lambda s: al.Scoring(s, -s, al.Affine(-s, -s)),
        "dear opening": lambda s: al.Scoring(1, -s, al.Affine(-s, 0)),
    }
    for shape, width in product(shapes.values(), [(16, 2048), (16, 256), (32, 2048), (32, 256)]):

        def fits(size, shape=shape, width=width):
            found = width_of(shape(size))
            return (found.bits, -found.columns) <= (width[0], -width[1])

        size = 0
        for bit in reversed(range(32)):
            size += 2**bit * fits(size + 2**bit)
        n = 4200
        for scoring in shape(size), shape(size + 1):
            gap = scoring.gap_score
            assert al.score("A" * n, "A" * n, scoring) == n * scoring.match
            assert al.score("A" * n, "A" * n, scoring, "local") == n * scoring.match
            assert al.score("A" * n, "C" * n, scoring) == max(n * scoring.mismatch, 2 * gap(n))
            assert al.score("A" * 9, "A" * n, scoring) == 9 * scoring.match + gap(n - 9)
            assert al.align("A" * n, "A" * 9, scoring).score == 9 * scoring.match + gap(n - 9)


def test_narrow_integers_agree_with_wide_ones(compiled_at_once, monkeypatch):
    """Long enough that the scores are far past 16 bits, with blocks that make steep slopes."""
    rng = random.Random(1)
    for _ in range(25):
        blocks = [rng.choice("ACGT") * rng.randint(1, 900) for _ in range(5)]
        blocks += ["".join(rng.choices("ACGT", k=900)) for _ in range(3)]
        x, y = ("".join(rng.choices(blocks, k=6)) for _ in "xy")
        gap = al.Affine(-rng.choice([0, 1, 30, 200]), -rng.choice([0, 1, 14]))
        scoring = al.Scoring(rng.choice([1, 13, 55]), -rng.choice([0, 20, 200]), gap)
        assert width_of(scoring).bits == 16
        calls = [(rng.choice(["local", "global", rng.choice(ALL_MODES)]), None)]
        calls += [("global", abs(len(x) - len(y)) + 400)]
        narrow = [al.align(x, y, scoring, mode, band=band) for mode, band in calls]
        with monkeypatch.context() as patch:
            patch.setattr(engine, "width_for", lambda p: Width(64, 256))
            assert narrow == [al.align(x, y, scoring, mode, band=band) for mode, band in calls]


def test_widths():
    assert [width_of(al.Scoring(s, -1, -1)).bits for s in (1, 10**4, 10**10)] == [16, 32, 64]
    assert width_of(al.Scoring(10**18, -1, -1)) is None


def test_three_thousand_tryptophans(compiled_at_once):
    scoring, x = al.Scoring(matrix="BLOSUM62", gap=al.Affine(-12, -1)), "W" * 3000
    for mode, method in product(["global", "local"], METHODS):
        assert al.score(x, x, scoring, mode) == 33_000
        found = al.align(x, x, scoring, mode, method=method)
        assert (found.score, found.rows) == (33_000, (x, x))


def test_mitochondria(compiled_at_once):
    human, orangutan = al.data.load("mito_human"), al.data.load("mito_orangutan")
    assert al.edit_distance(human, orangutan) == 3315
    assert al.score(human, orangutan, al.Scoring(0, -1, -1)) == -3315
    best = biopython_aligner(DNA, al.FreeEnds()).score(human.sequence, orangutan.sequence)
    for options in {}, {"method": "full"}, {"band": "auto"}:
        found = al.align(human, orangutan, DNA, **options)
        assert found.score == al.rescore(found.rows, DNA) == best
        assert [row.replace("-", "") for row in found.rows] == [human.sequence, orangutan.sequence]


def test_edit_distance_as_the_guess_grows(compiled_at_once):
    rng, unit_costs = random.Random(2), al.Scoring(0, -1, -1)
    for _ in range(150):
        x = y = "".join(rng.choices("ACGT", k=rng.randint(1, 2500)))
        for _ in range(rng.choice([0, 1, 3, 30])):
            at, new = rng.randint(0, len(y)), random_dna(rng, rng.choice([2, 400]))
            y = y[:at] + new + y[at + rng.randint(0, rng.choice([2, 400])) :]
        assert al.edit_distance(x, y) == -al.score(x, y, unit_costs)


@pytest.mark.parametrize("kept", [1, 150])
def test_the_textbook_checkpoints_give_the_full_tables_path(monkeypatch, kept):
    monkeypatch.setenv("ALIGNLAB_NO_NUMBA", "1")
    rng = random.Random(kept)
    for mode in ALL_MODES * 8:
        x, y = random_dna(rng, 30, "AC"), random_dna(rng, 30, "AC")
        scoring = al.Scoring(1, -rng.randint(0, 2), al.Affine(*rng.choices([0, -1, -2], k=2)))
        calls = [(mode, None), ("global", abs(len(x) - len(y)) + rng.randint(0, 4))]
        whole = [al.align(x, y, scoring, mode, band=band) for mode, band in calls]
        with monkeypatch.context() as patch:
            patch.setattr(engine, "CELLS_KEPT", kept)
            assert whole == [al.align(x, y, scoring, mode, band=band) for mode, band in calls]
