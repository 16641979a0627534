"""An alignment handed to Biopython, and written as Clustal and FASTA."""

import io
import random

import pytest
from Bio import Align, AlignIO

import alignlab as al
from alignlab.files import parse_sequences

pytestmark = pytest.mark.filterwarnings("error")

SCORING = al.Scoring(match=2, mismatch=-3, gap=al.Affine(-4, -1))


def related_pair(seed):
    rng = random.Random(seed)
    left, shared, right = ("".join(rng.choices("ACGT", k=k)) for k in (9, 100, 12))
    changed = "".join(rng.choices([a, "", a + "T", "G"], [30, 1, 1, 1])[0] for a in shared)
    return left + shared + right, right[:4] + changed + left[:3]


@pytest.mark.parametrize("mode", ["global", "local", "semiglobal", "fit", "overlap"])
@pytest.mark.parametrize("seed", range(4))
def test_biopython_sees_the_same_alignment(mode, seed):
    x, y = related_pair(seed)
    a = al.align(al.Record("gene", "", x), y, SCORING, mode)
    b = a.to_biopython()
    assert (b[0], b[1], b.score, b.target.id, b.query.id) == (*a.rows, a.score, "gene", "y")
    whole = Align.Alignment([x, y], b.coordinates)
    assert (whole[0], whole[1]) == a.rows
    assert b.coordinates[:, [0, -1]].tolist() == [list(a.x_span), list(a.y_span)]
    assert b.counts().identities == round(a.identity * len(a.rows[0]))
    assert a.rows[0][:60] in str(b) and a.rows[0][:50] in b.format("clustal")
    assert b.format("psl").split("\t")[0] == str(b.counts().identities)


def test_coordinates_are_those_of_biopython():
    x, y = "TTTTGATTACAGATTACACC", "CCGATTACAATTACAGG"
    aligner = Align.PairwiseAligner(
        mode="local", match_score=2, mismatch_score=-3, open_gap_score=-4, extend_gap_score=-1
    )
    (theirs,) = aligner.align(x, y)
    ours = al.align(x, y, SCORING, "local").to_biopython()
    assert (ours.coordinates.tolist(), ours.score) == (theirs.coordinates.tolist(), theirs.score)


def test_case_is_counted_as_it_was_scored():
    assert al.align("acGT", "ACGT").to_biopython().counts().identities == 4
    assert al.align("kitten", "sitting").to_biopython()[1] == "sitting"
    exact = al.align("acGT", "ACGT", al.Scoring(case_sensitive=True))
    assert exact.to_biopython().counts().identities == 2


@pytest.mark.parametrize(
    "x, y, mode", [("AAA", "CCC", "local"), ("AAA", "CCC", "semiglobal"), ("", "", "global")]
)
def test_the_empty_alignment(x, y, mode):
    a = al.align(x, y, mode=mode)
    b = a.to_biopython()
    assert (b.shape, b.score, b.counts().identities, b[0]) == ((2, 0), 0, 0, "")
    assert isinstance(str(b), str)
    assert a.format("fasta") == ">x\n>y\n"
    with pytest.raises(ValueError, match="empty"):
        a.format("clustal")


@pytest.mark.parametrize(
    "names, written",
    [
        (("a", "b"), ["a", "b"]),
        (("my gene", "my\tgene 2"), ["my_gene", "my_gene_2"]),
        (("same", "same"), ["same_1", "same_2"]),
        (("n" * 70 + "1", "n" * 70 + "2"), ["n" * 70 + "1", "n" * 70 + "2"]),
        (("MUSCLE", "#2"), ["_MUSCLE", "_#2"]),
        ((">é", "12"), ["_>é", "12"]),
    ],
)
def test_clustal_is_read_back(names, written):
    x, y = (al.Record(name, "", letters) for name, letters in zip(names, related_pair(0)))
    a = al.align(x, y, SCORING)
    text, expected = format(a, "clustal"), list(zip(written, a.rows))
    assert [(r.id, r.seq) for r in AlignIO.read(io.StringIO(text), "clustal")] == expected
    back = Align.read(io.StringIO(text), "clustal")
    assert [(r.id, row) for r, row in zip(back.sequences, back)] == expected
    assert [(r.id, r.sequence) for r in parse_sequences(text)] == expected


def test_the_line_under_the_rows():
    a = al.align("WKDAAG", "WRWAA", al.Scoring(matrix="BLOSUM62", gap=-8))
    back = AlignIO.read(io.StringIO(a.format("clustal")), "clustal")
    assert back.column_annotations["clustal_consensus"] == "*: ** "


def test_other_styles():
    a = al.align(*related_pair(1))
    assert f"{a}" == a.format() == str(a)
    assert tuple(Align.read(io.StringIO(f"{a:fasta}"), "fasta")) == a.rows
    with pytest.raises(ValueError, match="to_biopython"):
        a.format("psl")
    with pytest.raises(ValueError, match="letter ' '"):
        al.align("a b", "ab").format("clustal")
    with pytest.raises(ValueError, match="letter 'é'"):
        al.align("é", "e").to_biopython()
