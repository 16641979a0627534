"""The wavefronts give a best alignment, the same one every way, or hand over to the table."""

import random
import tracemalloc
from itertools import product

import pytest

import alignlab as al
from alignlab.aligning import engine, limits, progress, wavefront, wavefront_budget
from alignlab.aligning.request import make_request
from alignlab.textbook import wavefront as textbook
from oracles import biopython_aligner, brute_force, random_dna, rows_of

DNA = al.Scoring(2, -3, al.Affine(-7, -2))
EDITS = al.Scoring(0, -1, -1)
WITH_PENALTIES = [
    al.Scoring(),
    DNA,
    EDITS,
    al.Scoring(0, -4, al.Affine(-8, -2)),
    al.Scoring(1, -10, al.Affine(-2, -1)),  # a gap directly after a gap in the other row
    al.Scoring(1, -(10**30), -1),
    al.Scoring(1, 0, 0),
    al.Scoring(2, -1, al.gaps.Constant(-3)),
    al.Scoring(-1, -2, -3),
    al.Scoring(1, -1, -0.1),
    al.Scoring(10**20, -(10**20), -(10**20)),
    al.Scoring(matrix="NUC.4.4", gap=al.Affine(-10, -0.5)),
]
FOR_THE_TABLE = [
    al.Scoring(1, -1, al.Affine(-1, -3)),
    al.Scoring(0, -1, 0),
    al.Scoring(0, -1, al.gaps.Constant(-2)),
    al.Scoring(1, 1, -1),
    al.Scoring(1, 2, -1),
    al.Scoring(-3, -4, -1),
    al.Scoring(1.000001, -1, al.Affine(-2.5, -1 / 3)),
    al.Scoring(1, -1, -(10**30)),
    al.Scoring(matrix={(a, b): 3 - abs(ord(a) - ord(b)) for a, b in product("ACGT", repeat=2)}),
]


def align(x, y, scoring=None, **options):
    return al.align(x, y, scoring, method="wavefront", **options)


def problem(x, y, scoring):
    return make_request(x, y, scoring, "global").problem


def dna(rng, length, letters="ACGT"):
    return "".join(rng.choices(letters, k=length))


def changed(rng, x, changes, longest=3, letters="ACGT"):
    for _ in range(changes):
        at = rng.randint(0, len(x))
        x = x[:at] + random_dna(rng, longest, letters) + x[at + rng.randint(0, longest) :]
    return x


def check(found, x, y, scoring, best):
    assert found.score == al.rescore(found.rows, scoring) == best
    assert [row.replace("-", "") for row in found.rows] == [x, y]


@pytest.fixture
def no_table(monkeypatch):
    for name in "full_path", "linear_space_path", "best_score":
        monkeypatch.setattr(engine, name, lambda *_: pytest.fail("The table was used."))


@pytest.fixture
def stages_run(monkeypatch):
    """The penalty at the end of each stage of the way forwards."""
    stage, ends = wavefront.Run._stage, []

    def noted(*args):
        ends.append((last := stage(*args)).s)
        return last

    monkeypatch.setattr(wavefront.Run, "_stage", noted)
    return ends


@pytest.mark.parametrize("scoring", WITH_PENALTIES + FOR_THE_TABLE, ids=repr)
def test_against_brute_force(both_ways, scoring):
    rng = random.Random(repr(scoring))
    pairs = [("", ""), ("", "AC"), ("GAT", ""), ("ACT", "AGT"), ("ACCC", "A"), ("AAAA", "AA")]
    for x, y in pairs + [(random_dna(rng, 4), random_dna(rng, 4)) for _ in range(15)]:
        found = both_ways(align, x, y, scoring)
        best, optima = brute_force(x, y, scoring, al.FreeEnds())
        assert float(found.score) == pytest.approx(best)
        assert (found.rows, found.x_span, found.y_span) in optima


def test_any_small_scores_against_the_table(both_ways):
    rng = random.Random(0)
    for _ in range(400):
        gap = al.Affine(-rng.randint(0, 6), -rng.randint(0, 3))
        scoring = al.Scoring(rng.randint(-1, 3), rng.randint(-6, 1), gap)
        x, y = (random_dna(rng, 20, rng.choice(["A", "AC", "ACGT"])) for _ in "xy")
        check(both_ways(align, x, y, scoring), x, y, scoring, al.score(x, y, scoring))


@pytest.mark.parametrize("scoring", WITH_PENALTIES, ids=repr)
def test_stages_and_checkpoints_change_nothing(both_ways, no_table, monkeypatch, scoring):
    """Tiny stages take a short pair through guesses, forgotten checkpoints and halving."""
    for module in wavefront, wavefront_budget:
        monkeypatch.setattr(module, "SHORT_STAGE", 3)
    monkeypatch.setattr(limits, "CHECKPOINT_BYTES", 0)
    monkeypatch.setattr(limits, "points_in_a_checkpoint", lambda letters: 10**6)
    monkeypatch.setattr(wavefront, "GRACE", 10**9)
    rng = random.Random(repr(scoring))
    for letters in "AC", "ACGT", "ACGT":
        same, x = dna(rng, rng.choice([0, 200])), dna(rng, 90, letters)
        x, y = same + x, same + changed(rng, x, 8, rng.choice([2, 15]), letters)
        whole = textbook.align(x, y, textbook.penalties(problem(x, y, scoring)))
        found = both_ways(align, x, y, scoring)
        assert found.rows == rows_of(x, y, whole.moves)
        check(found, x, y, scoring, problem(x, y, scoring).unscale(whole.score))


@pytest.mark.parametrize("scoring", WITH_PENALTIES[:5], ids=repr)
def test_long_pairs_against_biopython(compiled_at_once, no_table, scoring):
    rng = random.Random(repr(scoring))
    x = dna(rng, 5100)
    for y in x, changed(rng, x, 30), x[100:], x[:4000] + changed(rng, x[4000:], 25):
        best = biopython_aligner(scoring, al.FreeEnds()).score(x, y)
        check(align(x, y, scoring), x, y, scoring, best)
        assert al.score(y, x, scoring) == best


def test_penalties_are_in_their_lowest_terms():
    found = [textbook.penalties(problem("AC", "AC", s))[:3] for s in WITH_PENALTIES[:4]]
    assert found == [(4, 3, 3), (5, 8, 3), (1, 1, 1), (2, 4, 1)]


def test_the_tie_rule(both_ways, no_table):
    assert both_ways(align, "CAAAT", "CAAT").rows == ("CAAAT", "CAA-T")
    assert both_ways(align, "CAAT", "CAAAT").rows == ("CAA-T", "CAAAT")
    assert both_ways(align, "AC", "AG", al.Scoring(1, 0, 0)).rows == ("A-C", "AG-")
    assert both_ways(align, "AC", "AGG", EDITS).rows == ("A-C", "AGG")


def test_any_letters_and_case(both_ways, no_table):
    rng = random.Random(1)
    for letters in "\0\x7fa", "aAcC", "ßẞ𝄞\ud800\ufeffA\xff\u0100":
        x = dna(rng, 120, letters)
        y = changed(rng, x, 4, 3, letters)
        for scoring in DNA, al.Scoring(case_sensitive=True):
            check(both_ways(align, x, y, scoring), x, y, scoring, al.table(x, y, scoring).score)
    assert both_ways(align, "gattaca", "GATTACAé").cigar == "7=1I"


@pytest.mark.parametrize(
    ("scoring", "options", "message"),
    [
        (DNA, {"mode": "local"}, "needs mode='global'"),
        (DNA, {"mode": "fit"}, "needs mode='global'"),
        (DNA, {"band": 3}, "Pick one"),
        (al.Scoring(gap=lambda k: -k * k), {}, "linear or affine"),
        (al.Scoring(gap=al.gaps.PiecewiseLinear(-5, [-2, -1], [3])), {}, "linear or affine"),
    ],
)
def test_refusals(scoring, options, message):
    with pytest.raises(ValueError, match=message):
        align("GATTACA", "GCATCA", scoring, **options)


def test_unrelated_letters_soon_go_to_the_table(compiled_at_once, stages_run):
    rng = random.Random(2)
    same, x, y = dna(rng, 4000), dna(rng, 4000), dna(rng, 4000)
    for a, b in (x + x, y + y), (same + x, same + y), (same + x, x + same):
        found = align(a, b, DNA)
        assert found == al.align(a, b, DNA)
        assert al.score(a, b, DNA) == found.score
    assert 0 < max(stages_run) < 1500  # a whole run would go past 10,000
    stages_run.clear()
    assert align(same, same[:100], DNA) == al.align(same, same[:100], DNA)
    assert stages_run == []


def test_large_penalties_go_straight_to_the_table(stages_run):
    scoring = al.Scoring(0, -6, al.Affine(-3, -0.001))
    assert align("GATTACA", "GCATCAT", scoring) == al.align("GATTACA", "GCATCAT", scoring)
    assert stages_run == []


def test_giving_up_does_not_depend_on_numba(compiled_at_once, monkeypatch, stages_run):
    rng, runs = random.Random(3), []
    x = dna(rng, 1500)
    problems = [problem(x, changed(rng, x, changes), DNA) for changes in (30, 50, 70, 400)]
    for switch in "01":
        monkeypatch.setenv("ALIGNLAB_NO_NUMBA", switch)
        runs.append(([wavefront.path(p) for p in problems], list(stages_run)))
        stages_run.clear()
    assert runs[0] == runs[1]
    assert runs[0][0][0] is not None and runs[0][0][-1] is None


def test_score_and_distance_choose_for_themselves(compiled_at_once, stages_run):
    rng = random.Random(4)
    x = dna(rng, 40_000)
    y = changed(rng, x, 100)
    al.score(x[:2000], y[:2000], DNA), al.score(x[:6000], y[:6000], DNA, "local")
    al.align(x[:6000], y[:6000], DNA), al.edit_distance(x[:6000], y[:6000])
    assert stages_run == []
    for scoring, call in (
        (DNA, lambda: al.score(x, y, DNA)),
        (EDITS, lambda: -al.edit_distance(x, y)),
    ):
        assert call() == al.score(x, y, scoring, band="auto")
        assert stages_run
        stages_run.clear()


def test_memory_is_bounded(compiled_at_once, monkeypatch):
    """All the wavefronts of this pair would take over 100 MB."""
    monkeypatch.setattr(limits, "CHECKPOINT_BYTES", 2_000_000)
    rng = random.Random(5)
    x = dna(rng, 30_000)
    p = problem(x, changed(rng, x, 550), DNA)
    align("AC", "AG")
    tracemalloc.start()
    try:
        assert wavefront.path(p)
        assert tracemalloc.get_traced_memory()[1] < 128 * 60_000
    finally:
        tracemalloc.stop()
    monkeypatch.setattr(limits, "points_in_a_checkpoint", lambda letters: 10_000)
    assert wavefront.path(p) is None


@pytest.mark.parametrize("switch", "01")
def test_a_long_run_shows_a_bar_and_can_be_stopped(compiled_at_once, monkeypatch, capsys, switch):
    monkeypatch.setenv("ALIGNLAB_NO_NUMBA", switch)
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    tick = progress.Progress.tick

    def interrupt_early(self, cells):
        tick(self, cells)
        if 0.1 < self.done / self.total < 0.5:
            raise KeyboardInterrupt

    monkeypatch.setattr(progress.Progress, "tick", interrupt_early)
    rng = random.Random(6)
    x = dna(rng, 20_000)
    with pytest.raises(KeyboardInterrupt):
        align(x, changed(rng, x, 200), DNA)
    assert "Aligning" in capsys.readouterr().err
