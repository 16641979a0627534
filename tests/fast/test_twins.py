"""Each kernel against its textbook twin: the same score and the same path, ties included."""

import random

import pytest

import alignlab as al
from alignlab.aligning.engine import recurrence
from alignlab.model.problem import make_problem
from alignlab.textbook import banded, edit_distance, linear_space, traceback
from alignlab.textbook import bit_vectors as in_python
from oracles import ALL_MODES

pytest.importorskip("numba")

from alignlab.fast import bit_vectors, tiles
from alignlab.fast import linear_space as fast_linear_space
from alignlab.fast.job import make_job
from alignlab.fast.widths import width_for


def ignore(cells):
    pass


def mutated(rng, text, letters):
    pieces = []
    for letter in text:
        roll = rng.random()
        inserted = "".join(rng.choices(letters, k=rng.choice([1, 1, 2, 20])))
        pieces.append("" if roll < 0.05 else inserted if roll < 0.12 else letter)
    return "".join(pieces) or letters[0]


def random_pair(rng, longest):
    letters = rng.choice(["A", "AC", "ACGT", "ACGT", "αβ𝄞"])
    x, y = ("".join(rng.choices(letters, k=rng.randint(1, longest))) for _ in "xy")
    return x, mutated(rng, x, letters) if rng.random() < 0.5 else y


def random_problem(rng, longest, mode, scale=1):
    """Zero scores, rewarded mismatches, extend dearer than open and lopsided matrices all occur."""
    x, y = random_pair(rng, longest)
    gap_open, gap_extend = (-scale * rng.choice([0, 1, 1, 2, 3, 7]) for _ in "oe")
    gap = rng.choice([gap_open, al.Affine(gap_open, gap_extend), al.Affine(gap_open, gap_extend)])
    if rng.random() < 0.3:
        letters = sorted(set(x + y))
        matrix = {(a, b): scale * rng.randint(-4, 4) for a in letters for b in letters}
        scoring = al.Scoring(matrix=matrix, gap=gap)
    else:
        scoring = al.Scoring(scale * rng.randint(-1, 3), scale * rng.randint(-4, 1), gap)
    return make_problem(x, y, scoring, mode)


def compiled(p, columns=None, band=None):
    job = make_job(p, width_for(p))
    rules = tiles.Rules(p.free, p.local, p.local, band)
    return job._replace(columns=columns or job.columns), rules, ignore


@pytest.fixture(params=[None, 16, 32], ids=["one tile", "tiny tiles", "small tiles"])
def columns(request, monkeypatch):
    """Small tiles give short sequences all the seams that genomes have."""
    if request.param:
        for name in "SCORE_ROWS", "PATH_ROWS", "BAND_ROWS":
            monkeypatch.setattr(tiles, name, request.param // 3)
        monkeypatch.setattr(fast_linear_space, "SCORE_ROWS", request.param)
    return request.param


@pytest.mark.parametrize("mode", [*ALL_MODES], ids=str)
def test_every_mode(mode, columns):
    rng = random.Random(f"{mode}{columns}")
    for longest in ([3] * 15 + [8] * 15 + [40] * 8 + [90]) * (4 if mode == "local" else 1):
        p = random_problem(rng, longest, mode)
        assert tiles.sweep(*compiled(p, columns))[0] == linear_space.best_end(p), p
        assert tiles.path(*compiled(p, columns)) == next(traceback.paths(recurrence(p).fill(p))), p
        assert fast_linear_space.path(*compiled(p, columns)) == linear_space.align(p), p


def test_bands(columns):
    rng = random.Random(columns)
    for longest in [4] * 60 + [30] * 60 + [170] * 25:
        p = random_problem(rng, longest, "global")
        k = abs(len(p.x) - len(p.y)) + rng.choice([0, 0, 1, 2, 5, 40, 45, 60, 200])
        assert tiles.path(*compiled(p, columns, k)) == next(traceback.paths(banded.fill(p, k))), p


def test_edit_distance(monkeypatch):
    monkeypatch.setattr(bit_vectors, "CELLS_PER_CALL", 20_000)
    rng = random.Random(0)
    pairs = [random_pair(rng, longest) for longest in [5] * 50 + [140] * 50 + [700] * 10]
    text = "".join(rng.choices("ACGT", k=600))
    pairs += [(text, text[turn:] + text[:turn]) for turn in (63, 64, 65, 66, 130)]
    for x, y in pairs:
        expected = edit_distance.edit_distance(x, y)
        assert bit_vectors.edit_distance(x, y, ignore) == in_python.edit_distance(x, y) == expected
