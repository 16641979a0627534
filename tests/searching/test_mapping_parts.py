"""The mapper's plain functions against their definitions, and the fast ones against the plain."""

import random
from itertools import combinations, pairwise

import pytest

import alignlab as al
from alignlab.fast import loader
from alignlab.searching.alphabets import DNA
from alignlab.searching.mapping import batch_anchors
from alignlab.searching.mapping.anchors import Anchor, anchors
from alignlab.searching.mapping.batch import Batch, CompiledBatch
from alignlab.searching.mapping.chaining import chains, gap_cost
from alignlab.searching.mapping.filling import fill
from alignlab.searching.mapping.minimizers import minimizers
from alignlab.searching.mapping.scores import mapper_scores

SCORINGS = [
    al.seeds.default_scoring(DNA),
    al.Scoring(),
    al.Scoring(gap=al.Affine(-1, -3)),
    al.Scoring(gap=al.Affine(-2, 0)),
    al.Scoring(matrix="NUC.4.4", gap=al.Affine(-10, -0.5)),
]


def noise(rng, length, letters=DNA):
    return "".join(rng.choices(letters, k=length))


def awkward_case(seed):
    """Several subjects with repeats and Ns, and reads that are cut and joined from them."""
    rng = random.Random(seed)
    unit = noise(rng, rng.randint(1, 25))
    genome = [noise(rng, 150) + unit * 12 + noise(rng, 100, "ACGTacgtACGTN"), "", noise(rng, 200)]
    joined, reads = "".join(genome), ["", "A"]
    for _ in range(4):
        at, jump = rng.randrange(len(joined) - 20), rng.choice([0, -15, 25, 150])
        text = (joined[at : at + 50] + (joined * 2)[at + 50 + jump :][:40]).upper()
        text = "".join(a if rng.random() > 0.05 else noise(rng, rng.randint(0, 2)) for a in text)
        reads.append(rng.choice([text, al.data.reverse_complement(text), noise(rng, 20) + text]))
    return reads, genome


@pytest.fixture
def twins(monkeypatch):
    monkeypatch.setattr(loader, "WORTH_LOADING", 0)
    return loader.kernels("mapping", 64, 0) or pytest.skip("numba is not in use")


@pytest.mark.parametrize("window", [1, 5, 10])
def test_the_density_and_the_guarantee_of_minimizers(window):
    text = noise(random.Random(0), 6000)
    found = minimizers(text, 11, window)
    assert len(found) / len(text) == pytest.approx(2 / (window + 1), rel=0.05)
    for start in range(0, 5900, 59):
        ((at, word),) = minimizers(text[start : start + window + 10], 11, window)
        assert (start + at, word) in found


def test_the_best_chain_is_the_best_of_all_subsets():
    def score(chain):
        steps = [(b.i - a.i, b.j - a.j) for a, b in pairwise(chain)]
        if any(min(step) <= 0 for step in steps):
            return 0
        return 6 + sum(min(6, *step) - gap_cost(abs(step[0] - step[1])) for step in steps)

    rng = random.Random(0)
    for _ in range(40):
        points = {(i, i + rng.randint(0, 9)) for i in rng.choices(range(50), k=8)}
        given = sorted(Anchor(i, j, 6) for i, j in points)
        found = chains(given)
        best = max(score(chain) for k in range(1, 9) for chain in combinations(given, k))
        assert found[0].score == score(found[0].anchors) == best
        assert sorted(anchor for chain in found for anchor in chain.anchors) == given


@pytest.mark.parametrize("scoring", SCORINGS[:3])
def test_a_wide_corridor_gives_the_fit(scoring):
    rng, scores = random.Random(0), mapper_scores(scoring)
    for _ in range(30):
        # Flanks that match nothing keep the fit away from the ends, where it may overhang.
        x, y = "N" * 30 + noise(rng, 25, "AC") + "N" * 30, noise(rng, 14, "AC")
        fit = al.align(x, y, scores.coded.scoring, "fit")
        found = fill(x, y, [Anchor(42, 7, 1)], scores, pad=18, reach=20)
        assert (found.score, found.i) == (fit.score, fit.x_span[0])
        assert found.columns == al.model.alignment.column_kinds(fit)


@pytest.mark.parametrize(
    ("patterns", "window"), [(["111111"], 5), (["1111"], 9), (["11011", "1" * 17], 1)]
)
def test_anchors_of_a_batch(patterns, window, monkeypatch):
    monkeypatch.setattr(batch_anchors, "BLOCK", 50)
    for seed in range(3):
        reads, texts = awkward_case(seed)
        texts, reads = [texts[0] + "A" * 250], [*reads, "A" * 30]
        genome, strands = al.seeds.Database(texts)._read_as(DNA), batch_anchors.strands_of(reads)
        seeds = [batch_anchors.seeds_of(strands, genome, pattern, window) for pattern in patterns]
        rows, strand, _ = batch_anchors.anchors_of(seeds, strands, genome)
        for number, y in enumerate(strands.texts):
            found = list(map(tuple, rows[strand == number].tolist()))
            assert found == anchors(texts[0], y, patterns, window)


@pytest.mark.parametrize("seed", range(10))
def test_compiled_chains_and_fits(seed, twins):
    reads, texts = awkward_case(seed)
    genome, strands = al.seeds.Database(texts)._read_as(DNA), batch_anchors.strands_of(reads)
    found = batch_anchors.anchors_of(
        [batch_anchors.seeds_of(strands, genome, "11111", 3)], strands, genome
    )
    setting = strands, genome, mapper_scores(SCORINGS[seed % 5])
    plain, compiled = Batch(*setting), CompiledBatch(*setting, twins)
    for ours, theirs in zip(plain.candidates(found), compiled.candidates(found), strict=True):
        for k, (a, b) in enumerate(zip(ours, theirs, strict=True)):
            assert (*a[:3], list(map(list, a.anchors))) == (*b[:3], b.anchors.tolist())
            pad, reach = [(9, 1000), (0, 1000), (3, 10)][k % 3]
            assert plain.fit(a, pad, reach) == compiled.fit(b, pad, reach)


@pytest.mark.parametrize("seed", range(3))
def test_the_same_mappings_without_numba(seed, twins, monkeypatch):
    reads, genome = awkward_case(seed)
    compiled = al.seeds.map_reads(reads, genome, SCORINGS[seed])
    monkeypatch.setenv("ALIGNLAB_NO_NUMBA", "1")
    assert al.seeds.map_reads(reads, genome, SCORINGS[seed]) == compiled
    assert any(compiled)


def test_a_large_first_call_is_compiled_from_its_start(twins, monkeypatch):
    monkeypatch.undo()
    monkeypatch.setattr(loader, "_loaded", {})
    monkeypatch.setattr(loader, "_cells", loader.Counter())
    monkeypatch.setattr(Batch, "fit", lambda *_: pytest.fail("The plain code was used."))
    genome = al.data.load("lambda")
    assert all(al.seeds.map_reads(al.data.simulate_reads(genome, 600), genome))
