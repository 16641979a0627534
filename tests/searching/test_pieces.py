"""The index, seeds, masking and extensions, against brute force and the full table."""

import random
from itertools import product
from types import SimpleNamespace

import numpy as np
import pytest

import alignlab as al
from alignlab import seeds
from alignlab.model.alignment import spell
from alignlab.searching.alphabets import DNA, PROTEIN
from alignlab.searching.codes import coded_scores, encode
from alignlab.searching.database import Subjects
from alignlab.searching.defaults import Settings
from alignlab.searching.extension.extender import Extender
from alignlab.searching.hits import Counts
from alignlab.searching.seeding.query_words import Likeness, look_up

BLOSUM62 = al.Scoring(matrix="BLOSUM62", gap=al.Affine(-12, -1))
SCORINGS = [
    al.Scoring(2, -3, al.Affine(-5, -2)),
    al.Scoring(1, -1, -1),
    al.Scoring(1, -10, al.Affine(-2, -1)),  # a gap follows a gap in the other row
    al.Scoring(3, -1, al.Affine(-1, -3)),  # reopening would pay
    al.Scoring(1, -0.5, al.Affine(-0.7, -0.1)),
]


def text(rng, letters, low, high):
    return "".join(rng.choices(letters, k=rng.randint(low, high)))


def every_seed(x, y, patterns, alphabet, alike):
    def word(sequence, start, pattern):
        return [sequence[start + t] for t, mark in enumerate(pattern) if mark == "1"]

    return sorted(
        {
            (i, j, len(pattern))
            for pattern in patterns
            for i, j in product(range(len(x) - len(pattern) + 1), range(len(y) - len(pattern) + 1))
            if set((a := word(x, i, pattern)) + (b := word(y, j, pattern))) <= set(alphabet)
            and (a == b or alike(a, b))
        }
    )


def packed_seeds(x, y, patterns, alphabet, likeness):
    words = look_up(encode(y), Subjects([x], alphabet), tuple(patterns), likeness)
    return {
        (i - 1, j)
        for j in range(len(y))
        for w in range(*words.first_word[j : j + 2])
        for i in words.starts[words.firsts[w] : words.stops[w]].tolist()
    }


@pytest.mark.parametrize("patterns", [["111"], ["1101"], ["1111", "10101"]])
@pytest.mark.parametrize("mismatches", [0, 1, 2])
def test_dna_seeds(patterns, mismatches):
    rng = random.Random(1)
    likeness = Likeness(np.eye(4, dtype=int) - 1, -mismatches) if mismatches else None
    for _ in range(10):
        x, y = text(rng, "ACGT" * 4 + "N", 0, 40), text(rng, "ACGT" * 4 + "N", 0, 30)
        expected = every_seed(
            x, y, patterns, DNA, lambda a, b: sum(map(str.__ne__, a, b)) <= mismatches
        )
        index = seeds.WordIndex(x.lower(), patterns)
        assert sorted(index.seeds(y, mismatches=mismatches)) == expected
        assert index.count(y, mismatches=mismatches) == len(expected)
        assert packed_seeds(x, y, patterns, DNA, likeness) == {seed[:2] for seed in expected}


@pytest.mark.parametrize("threshold", [6, 11, 14, 99])
def test_neighbourhood_seeds(threshold):
    x = al.data.load("HBA_HUMAN").sequence[:70] + "XAAX"
    y = "AAXA" + al.data.load("HBB_HUMAN").sequence[:70]

    def alike(a, b):
        return sum(BLOSUM62.matrix[pair] for pair in zip(a, b)) >= threshold

    expected = every_seed(x, y, ["111"], PROTEIN, alike)
    assert sorted(seeds.WordIndex(x, 3).seeds(y, threshold=threshold)) == expected
    likeness = Likeness(coded_scores(BLOSUM62, PROTEIN).core, threshold)
    assert packed_seeds(x, y, ["111"], PROTEIN, likeness) == {seed[:2] for seed in expected}


def test_neighbourhood_lists_every_word():
    scores = {
        "".join(w): sum(BLOSUM62.matrix[p] for p in zip(w, "PQG"))
        for w in product(PROTEIN, repeat=3)
    }
    assert seeds.neighbourhood("pqg", 11) == {w: s for w, s in scores.items() if s >= 11}


def test_chains_of_hits():
    on_one = [seeds.Seed(j + 7, j, 4) for j in (0, 1, 4, 30, 90, 100)] + [seeds.Seed(0, 10, 4)]

    def kept(hits, window):
        return [seed.j for seed in seeds.multi_hit_seeds(reversed(on_one), hits, window)]

    assert kept(1, 40) == [0, 1, 4, 10, 30, 90, 100]
    assert kept(2, 40) == [4, 30, 100]
    assert kept(3, 40) == [30]
    assert kept(3, 60) == [30, 90, 100]


def test_too_many_seeds_are_refused_but_counted(monkeypatch):
    monkeypatch.setattr("alignlab.searching.seeding.word_index.MAX_SEEDS", 1000)
    index = seeds.WordIndex("A" * 110, 11)
    assert index.count("A" * 110) == 100 * 100
    assert index.seeds(seeds.masked("A" * 110)) == []
    with pytest.raises(ValueError, match="masked"):
        index.seeds("A" * 110)


@pytest.mark.parametrize("letters, k, width, most", [("ACGT", 3, 20, 6), ("EFILQ", 1, 12, 2)])
def test_masking_follows_its_rule(letters, k, width, most):
    rng = random.Random(2)
    for _ in range(50):
        x = "".join(text(rng, letters, 1, 6) * rng.randint(1, 9) for _ in range(6)) + letters
        expected = {
            position
            for s in range(len(x) - width + 1)
            if len({x[t : t + k] for t in range(s, s + width - k + 1)}) <= most
            for position in range(s, s + width)
        }
        assert {t for span in seeds.low_complexity(x) for t in range(*span)} == expected


def test_ungapped_extension_by_hand():
    x, y, scoring = "AAACCAAAAC", "AAAGGAAAAG", al.Scoring(1, -1, -9)
    stopped, crossed = (seeds.extend_ungapped(x, y, 1, 1, scoring, drop) for drop in (1, 2))
    assert (stopped.alignment.x_span, stopped.alignment.score, stopped.cells) == ((0, 3), 3, 5)
    assert (crossed.alignment.x_span, crossed.alignment.score, crossed.cells) == ((0, 9), 5, 10)


def cases(count):
    rng = random.Random(3)
    for _ in range(count):
        x = text(rng, "ACGT", 1, 30)
        y = "".join(a if rng.random() < 0.75 else text(rng, "ACGT", 0, 3) for a in x) + "A"
        i = rng.randrange(len(x))
        yield x, y, i, min(i, len(y) - 1), rng.randint(0, 12)


@pytest.mark.parametrize("scoring", SCORINGS, ids=repr)
def test_an_unlimited_extension_is_the_best_through_its_pair(scoring):
    for x, y, i, j, _ in cases(40):
        left = al.table(x[:i][::-1], y[:j][::-1], scoring).scores.max()
        right = al.table(x[i + 1 :], y[j + 1 :], scoring).scores.max()
        a, cells, _ = seeds.extend_gapped(x, y, i, j, scoring, float("inf"))
        assert a.score == pytest.approx(left + scoring.pair_score(x[i], y[j]) + right)
        assert cells == i * j + 1 + (len(x) - i - 1) * (len(y) - j - 1)


@pytest.mark.parametrize("numba", ["0", "1"], ids=["compiled", "plain"])
@pytest.mark.parametrize("scoring", SCORINGS, ids=repr)
def test_the_kernels_do_what_the_plain_extensions_do(scoring, numba, monkeypatch):
    monkeypatch.setenv("ALIGNLAB_NO_NUMBA", numba)
    monkeypatch.setattr("alignlab.fast.loader.WORTH_LOADING", 0)
    scores = coded_scores(scoring, DNA)
    for x, y, i, j, drop in cases(150):
        a, cells, _ = seeds.extend_gapped(x, y, i, j, scoring, drop)
        assert al.rescore(a.rows, scoring) == a.score
        subjects, codes = Subjects([x], DNA), encode(f" {y} ")
        request = SimpleNamespace(subjects=subjects, scores=scores, counts=Counts(), is_dna=True)
        settings = Settings(("111",), None, None, *[drop * scores.whole.unit] * 3, 1, 1)
        extender = Extender(request, settings, codes)
        extender.trace = extender.trace[:20]  # so that it has to grow
        segments = extender.ungapped(codes, look_up(codes, subjects, ("111",), None), float)

        before = extender.counts.cells
        path = extender._traced(i + 1, j + 1, 1, len(x) + 1)
        start = path.start[0] - 1, path.start[1] - 1
        assert (start, spell(x, y, start, path.moves)[:2]) == (a.path[0], a.rows)
        assert scores.whole.unscaled(path.score) == a.score
        assert extender.counts.cells - before == cells

        plain = [
            seeds.extend_ungapped(x, y, *seed[:2], scoring, drop).alignment
            for seed in seeds.WordIndex(x, 3).seeds(y)
        ]
        found = {
            (scores.whole.unscaled(score), i - 1, j - 1, i + length - 1)
            for score, i, j, length, *_ in segments.tolist()
        }
        assert found <= {(p.score, *p.path[0], p.x_span[1]) for p in plain}
        assert {i - j for _, i, j, _ in found} == {p.x_span[0] - p.y_span[0] for p in plain}


def test_duplicates_share_a_pair_but_repeats_do_not():
    def piece(score, i, j):
        return al.Alignment(score, ("ACGT", "ACGT"), (i, i + 4), (j, j + 4))

    best, shifted, after, repeat = piece(9, 0, 0), piece(8, 3, 3), piece(7, 4, 4), piece(6, 1, 0)
    assert seeds.remove_duplicates([repeat, after, shifted, best, best]) == [best, after, repeat]


@pytest.mark.parametrize(
    "i, scoring, x_drop, cause",
    [
        (4, SCORINGS[0], 5, "not a pair"),
        (-1, SCORINGS[0], 5, "whole number"),
        (0, SCORINGS[0], -5, "x_drop"),
        (0, al.Scoring(gap=lambda k: -k * k), 5, "affine"),
    ],
)
def test_bad_extensions(i, scoring, x_drop, cause):
    with pytest.raises(ValueError, match=cause):
        seeds.extend_gapped("ACGT", "ACGT", i, 0, scoring, x_drop)
