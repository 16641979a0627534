"""The explorers and figures of lessons 3 to 6, against Biopython and brute force."""

import ast
import random
import re
from collections import Counter
from itertools import pairwise, product

import pytest
from Bio.Align import PairwiseAligner, substitution_matrices

import alignlab as al
from alignlab.pictures.variants.ends import END, START
from course_files import ROOT, cells
from oracles import biopython_aligner, brute_force
from widget_driver import control, drive, page, text

HBA, SHARK = al.data.load("HBA_HUMAN"), al.data.load("MYG_MUSAN")
BLOSUM62 = al.Scoring(matrix="BLOSUM62", gap=-8)
ENDS = ["x_start", "x_end", "y_start", "y_end"]
NAMED = {
    "global": al.FreeEnds(),
    "fit": al.FreeEnds(x_start=True, x_end=True),
    "overlap": al.FreeEnds(x_start=True, y_end=True),
    "semiglobal": al.FreeEnds(True, True, True, True),
    "local": "local",
}


def number_after(words, explorer):
    return float(re.search(f"{words} (−?\\d+(\\.\\d+)?)", repr(explorer))[1].replace("−", "-"))


def random_pairs(count, shortest=1, longest=4):
    rng = random.Random(3)
    for _ in range(count):
        x, y = ("".join(rng.choices("ACG", k=rng.randint(shortest, longest))) for _ in "xy")
        yield x, y, al.Scoring(rng.randint(1, 4), rng.randint(-3, 0), rng.choice([-2, -1, -0.5]))


@pytest.fixture(scope="module")
def best_few():
    """The function that lesson 4 builds, without the rest of the lesson."""
    lesson = cells(ROOT / "notebooks" / "04_smith_waterman.ipynb", "code")
    nodes = [node for cell in lesson for node in ast.parse(cell.source).body]
    kept = [node for node in nodes if isinstance(node, ast.FunctionDef | ast.ImportFrom)]
    names = {"al": al, "Table": list, "Cell": tuple}
    exec(compile(ast.Module(kept, []), "lesson 4", "exec"), names)
    return names["best_few"]


def test_every_control_of_the_matrix_explorer():
    driven = drive(al.widgets.matrix_explorer(HBA.sequence[:30], SHARK.sequence[:30]))
    assert driven == ["matrix", "add to every pair", "gap", "x", "y"]


@pytest.mark.parametrize(
    "name, shift, gap", [("BLOSUM62", 0, -8), ("PAM30", -4, -16), ("PAM250", 4, 0)]
)
def test_matrix_explorer_agrees_with_biopython(name, shift, gap):
    explorer = al.widgets.matrix_explorer(HBA, SHARK)
    for label, value in ("matrix", name), ("add to every pair", shift), ("gap", gap):
        control(explorer, label).value = value
    matrix = substitution_matrices.load(name) + shift
    aligner = PairwiseAligner(substitution_matrix=matrix, gap_score=gap)
    shuffled = "".join(random.Random(0).sample(SHARK.sequence, len(SHARK)))
    assert number_after("x scores", explorer) == aligner.score(HBA.sequence, SHARK.sequence)
    assert number_after("with y and", explorer) == aligner.score(HBA.sequence, shuffled)

    counts = Counter("".join(record.sequence for record in al.data.collection("swissprot")))
    pairs = {(a, b): counts[a] * counts[b] for a, b in product("ACDEFGHIKLMNPQRSTVWY", repeat=2)}
    mean = sum(matrix[pair] * count for pair, count in pairs.items()) / sum(pairs.values())
    assert number_after("expected score", explorer) == pytest.approx(mean, abs=0.005)
    last_row = " ".join(f"{matrix['W', b]:g}" for b in "CSTAGPDENQHRKMILVFYW")
    assert last_row.replace("-", "−") in text(explorer)


@pytest.mark.parametrize("x", ["TCCGATTCAG", "TCCGATTCAG" * 4])
def test_every_control_of_global_and_local(x):
    driven = drive(al.widgets.global_and_local(x, "TAGATTCTG"))
    assert driven == ["match", "mismatch", "gap", "x", "y"]


def test_global_and_local_agree_with_brute_force():
    for x, y, scoring in random_pairs(12):
        explorer = al.widgets.global_and_local(x, y, scoring)
        for word, mode in ("Global", al.FreeEnds()), ("Local", "local"):
            assert number_after(word, explorer) == brute_force(x, y, scoring, mode)[0]


def test_a_rising_match_score_turns_local_into_global():
    explorer = al.widgets.global_and_local("TCCGATTCAG", "TAGATTCTG", al.Scoring(1, -2, -2))
    for match, span in (2, "x[3:8]"), (3, "x[3:10]"), (4, "x[3:10]"), (5, "x[0:10]"):
        control(explorer, "match").value = match
        assert span in repr(explorer)
    assert number_after("Global", explorer) == number_after("Local", explorer)


def test_every_control_of_the_next_best_explorer(best_few):
    explorer = al.widgets.next_best_explorer(best_few, "HEWCAKPHEWCKP", "HEWCKP", BLOSUM62)
    assert drive(explorer) == ["rank", "x", "y", "gap", "matrix"]


def test_next_best_alignments_are_the_annotated_repeats(best_few):
    paxillin, lims = al.data.load("PAXI_HUMAN").sequence, al.data.features("PAXI_HUMAN", "domain")
    x, y = paxillin[300:], paxillin[lims[0].start : lims[0].end]
    explorer, hits = al.widgets.next_best_explorer(best_few, x, y, BLOSUM62), []
    for rank in range(1, 7):
        control(explorer, "rank").value = rank
        hits.append(explorer.shown.alignment)
        assert number_after("scores", explorer) == al.rescore(hits[-1].rows, BLOSUM62)
    aligner = biopython_aligner(BLOSUM62, "local")
    for lim, hit in zip(lims, sorted(hits[:4], key=lambda hit: hit.x_span), strict=True):
        assert hit.score == aligner.score(paxillin[lim.start - 3 : lim.end + 3], y)
        assert abs(300 + hit.x_span[0] - lim.start) <= 2
        assert list(zip(*hit.rows)).count(("C", "C")) == y.count("C") == 5
    steps = [(a, b) for hit in hits for a, b in pairwise(hit.path) if a[0] < b[0] and a[1] < b[1]]
    assert len(steps) == len(set(steps))


def test_running_out_of_local_alignments(best_few):
    assert "no more" in repr(al.widgets.next_best_explorer(best_few, "AT", "AC"))
    assert "No local alignment" in repr(al.widgets.next_best_explorer(best_few, "AA", "CC"))


@pytest.mark.parametrize("x", ["CCTAGATTC", "CCTAGATTC" * 4])
def test_every_control_of_the_free_ends_explorer(x):
    driven = drive(al.widgets.free_ends_explorer(x, "GATTCGGA", mode="fit"))
    assert driven == [*ENDS, "x", "y", "match", "mismatch", "gap"]


@pytest.mark.parametrize("flags", list(product([False, True], repeat=4)))
def test_tick_boxes_agree_with_brute_force(flags):
    for x, y, scoring in random_pairs(4):
        explorer = al.widgets.free_ends_explorer(x, y, scoring)
        for end, flag in zip(ENDS, flags):
            control(explorer, end).value = flag
        score, optima = brute_force(x, y, scoring, al.FreeEnds(*flags))
        assert number_after("scores", explorer) == score
        assert explorer.shown.alignment.rows == optima[0][0]


def test_the_free_borders_are_lit():
    def lit(mode):
        shapes = page(al.widgets.free_ends_explorer("ACGTA", "CG", mode=mode)).iter()
        fills = Counter(shape.get("fill") for shape in shapes if shape.get("fill-opacity"))
        return fills[START], fills[END]

    assert lit("global") == (1, 1)
    assert lit("fit") == (6, 6)
    assert lit(al.FreeEnds(y_start=True)) == (3, 1)


def test_every_control_of_the_graph_explorer():
    driven = drive(al.widgets.graph_explorer("TTAC", "ACGG"))
    assert driven[2:] == ["x", "y", "match", "mismatch", "gap", "nodes done"]
    assert driven[:2] == ["", "edit costs, shortest path"]


@pytest.mark.parametrize("mode", NAMED)
def test_longest_and_shortest_paths_agree_with_brute_force(mode):
    for x, y, scoring in random_pairs(8):
        explorer = al.widgets.graph_explorer(x, y, scoring, mode)
        score, optima = brute_force(x, y, scoring, NAMED[mode])
        assert number_after("scores", explorer) == score
        assert explorer.shown.alignment.rows == optima[0][0]
        control(explorer, "edit costs, shortest path").value = True
        cost = -brute_force(x, y, al.Scoring(0, -1, -1), NAMED[mode])[0]
        assert number_after("costs", explorer) == cost


def test_the_graph_is_filled_node_by_node():
    explorer = al.widgets.graph_explorer("TTAC", "ACGG", al.Scoring(2, -1, -2))
    control(explorer, "nodes done").value = 8
    assert repr(explorer) == "27 nodes, 58 edges. Node (1, 1) gets max(−4, −1, −4) = −1."


@pytest.mark.parametrize(
    "make",
    [
        al.widgets.matrix_explorer,
        al.widgets.global_and_local,
        al.widgets.free_ends_explorer,
        al.widgets.graph_explorer,
    ],
)
def test_pasted_fasta_and_empty_sequences(make):
    explorer = make("W", "HEW")
    control(explorer, "x").value = ">pasted\r\n1 he w\r\n"
    assert repr(explorer) == repr(make("HEW", "HEW"))
    assert make("", "").shown.summary


@pytest.mark.parametrize(
    "call, remedy",
    [
        (lambda: al.widgets.free_ends_explorer("A", "A", mode="local"), "semiglobal"),
        (lambda: al.widgets.graph_explorer("A", "A", mode="glocal"), "overlap"),
        (lambda: al.widgets.graph_explorer("A", "A", al.Scoring(gap=al.Affine(-2, -1))), "number"),
        (lambda: al.widgets.next_best_explorer("A", "A", "A"), "your function"),
        (lambda: al.pictures.draw_graph([((0, 0), (5, 5), 1)], "A", "A"), "no place"),
        (lambda: al.pictures.draw_graph([], "A" * 50, "A" * 50), "too many"),
    ],
)
def test_refusals_name_the_remedy(call, remedy):
    with pytest.raises(ValueError, match=remedy):
        call()
