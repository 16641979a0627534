"""Lambda, K and E-values, against closed forms, BLAST and shuffled queries."""

import math
import random
import re
import shutil
import subprocess

import numpy as np
import pytest

import alignlab as al
from alignlab import stats
from alignlab.fast.many_subjects import local_scores
from alignlab.searching.codes import coded_scores, encode
from alignlab.searching.statistics.published import DNA_TABLE, PROTEIN_TABLE

BLOSUM62 = al.Scoring(matrix="BLOSUM62", gap=al.Affine(-12, -1))
needs_blast = pytest.mark.skipif(not shutil.which("blastp"), reason="NCBI BLAST+ is not installed")


def blast(tmp_path, program, query, subject, *options):
    for name, sequence in ("q", query), ("s", subject):
        (tmp_path / name).write_text(f">{name}\n{sequence}\n", encoding="utf-8")
    command = [program, "-task", program, "-query", "q", "-subject", "s", *map(str, options)]
    return subprocess.check_output(command, cwd=tmp_path, text=True)


def test_lambda_solves_its_equation():
    assert stats.ungapped_lambda(al.Scoring(1, -1)) == pytest.approx(math.log(3))
    assert stats.ungapped_lambda(al.Scoring(0.5, -0.5)) == pytest.approx(2 * math.log(3))
    assert stats.ungapped_lambda(BLOSUM62) == pytest.approx(0.3176, abs=0.003)
    same = 2 * 0.4**2 + 2 * 0.1**2
    lam = stats.ungapped_lambda(al.Scoring(1, -1), {"A": 4, "T": 4, "C": 1, "G": 1})
    assert lam == pytest.approx(math.log((1 - same) / same))


def test_blosum62_is_known_however_it_is_given():
    from Bio.Align import substitution_matrices

    for matrix in "blosum62", substitution_matrices.load("BLOSUM62"):
        found = stats.parameters(al.Scoring(matrix=matrix, gap=al.Affine(-12.0, -1)))
        assert (found.lam, found.k) == (0.267, 0.041)


@needs_blast
@pytest.mark.parametrize("key", [*PROTEIN_TABLE, *DNA_TABLE], ids=str)
def test_published_values_are_what_blast_prints(key, tmp_path):
    *pairs, gap_open, extend = key
    gap, options = (
        al.Affine(gap_open, extend),
        ["-gapopen", extend - gap_open, "-gapextend", -extend],
    )
    if key in PROTEIN_TABLE:
        x, y = al.data.load("HBB_HUMAN").sequence, al.data.load("HBB_RABIT").sequence
        scoring = al.Scoring(matrix=pairs[0], gap=gap)
        report = blast(
            tmp_path, "blastp", x, y, "-matrix", *pairs, "-comp_based_stats", 0, *options
        )
    else:
        x, y = al.data.load("HBB_cds").sequence, al.data.load("HBD_cds").sequence
        scoring = al.Scoring(*pairs, gap)
        report = blast(
            tmp_path, "blastn", x, y, "-reward", pairs[0], "-penalty", pairs[1], *options
        )
    printed = re.search(r"Gapped\s+Lambda.*\n(.*)", report)[1].split()[:3]
    bits, score = re.search(r"Score = +([\d.]+) bits \((\d+)\)", report).groups()
    hits = al.search(x, [y], scoring, composition=False)
    assert [hits.statistics.lam, hits.statistics.k, hits.statistics.h] == list(map(float, printed))
    assert hits[0].score == pytest.approx(int(score), abs=key not in PROTEIN_TABLE)
    assert hits[0].bit_score == pytest.approx(float(bits), abs=2)


@pytest.mark.parametrize("scoring", [BLOSUM62, al.Scoring(2, -3, al.Affine(-7, -2))], ids=repr)
def test_simulation_agrees_with_published_values(scoring):
    known, simulated = stats.parameters(scoring), stats.simulate_parameters(scoring)
    assert simulated.lam == pytest.approx(known.lam, rel=0.05)
    for evalue in 1, 1e-3:
        score = known.score_for(evalue, 300, 500_000, 1000)
        assert known.evalue(score, 300, 500_000, 1000) == pytest.approx(evalue)
        assert 0.5 < simulated.evalue(score, 300, 500_000, 1000) / evalue < 2


def test_a_simulation_is_seeded():
    first, again, other = (
        stats.simulate_parameters(BLOSUM62, pairs=100, seed=s) for s in (1, 1, 2)
    )
    assert first == again != other


@pytest.mark.parametrize(
    "scoring, cause",
    [
        (al.Scoring(1, 0, -5), "expected score of 0.25"),
        (al.Scoring(3, -1, -5), "expected score of 0,"),
        (al.Scoring(0, -1, -5), "No pair has a positive score"),
        (al.Scoring(1, -1, -1), "linear regime"),
        (al.Scoring(1, -3, 0), "linear regime"),
        (al.Scoring(matrix="BLOSUM62", gap=al.Affine(-10, -0.5)), "linear regime"),
        (al.Scoring(matrix="BLOSUM62", gap=-2), "linear regime"),
        (al.Scoring(1, -3, al.gaps.Constant(-20)), "linear regime"),
        (al.Scoring(1, -3, lambda k: -5 - k**0.5), "affine"),
    ],
    ids=repr,
)
def test_meaningless_scoring_is_refused(scoring, cause):
    with pytest.raises(ValueError, match=cause):
        stats.parameters(scoring)
    with pytest.raises(ValueError, match=cause):
        al.search("GATTACAGATTACA", ["GATTACAGATTACA"], scoring)


def test_the_fit_recovers_a_gumbel_law():
    scores = np.random.default_rng(0).gumbel(math.log(0.1 * 200 * 300) / 0.25, 4, 100_000)
    fit = stats.fit_gumbel(scores, 200, 300)
    assert (fit.lam, fit.k) == (pytest.approx(0.25, rel=0.01), pytest.approx(0.1, rel=0.1))
    assert np.mean(scores >= 45) == pytest.approx(fit.pvalue(45, 200, 300), rel=0.05)


@pytest.mark.parametrize("gap", [-2, al.Affine(-4, -1), al.Affine(-1, -3), al.Affine(-1, 0)])
@pytest.mark.parametrize("scale", [1, 10**7])
def test_scoring_many_subjects_at_once(gap, scale):
    rng, scoring = random.Random(0), al.Scoring(3, -5, gap)
    y, *xs = ("".join(rng.choices("ACGT", k=n)) for n in [25, 0, 1, 0, *range(40)])
    coded = coded_scores(scoring, "ACGT")
    scaled = (scale * part for part in (coded.pair, coded.gap_open, coded.gap_extend))
    found = list(local_scores(list(map(encode, xs)), encode(y), *scaled))
    assert found == [scale * al.score(x, y, scoring, "local") for x in xs]


def test_shuffles_keep_the_letters_and_lose_the_likeness():
    alpha, beta = al.data.load("HBA_HUMAN"), al.data.load("HBB_HUMAN")
    assert sorted(stats.shuffled(alpha, 1)) == sorted(alpha.sequence)
    scores = stats.shuffled_scores(alpha, beta, BLOSUM62, count=500)
    assert max(scores) < al.score(alpha, beta, BLOSUM62, "local") / 3
    median = stats.parameters(BLOSUM62).score_for(math.log(2), len(alpha), len(beta))
    assert np.median(scores) == pytest.approx(median, abs=4)


@pytest.mark.parametrize(
    "kind, scoring",
    [("protein", None), ("protein", al.Scoring(matrix="BLOSUM62", gap=-9)), ("dna", None)],
    ids=repr,
)
def test_shuffled_queries_get_hits_as_often_as_e_predicts(kind, scoring):
    if kind == "protein":
        records = random.Random(0).sample(al.data.collection("swissprot"), 250)
        queries, options = (
            [record.sequence[:200] for record in records[:150]],
            {"composition": False},
        )
    else:
        records, options = [al.data.load("lambda")], {"word": 7}
        queries = [records[0].sequence[300 * k :][:300] for k in range(150)]
    results = [
        al.search(stats.shuffled(query, seed), records, scoring, max_evalue=1, **options)
        for seed, query in enumerate(queries)
    ]
    for limit in 1, 0.3:
        lucky = sum(hits[0].evalue <= limit for hits in results if hits) / len(results)
        assert 0.6 < lucky / (1 - math.exp(-limit)) < 1.6
