"""A file name or a header given as a sequence, and matrices under other programs' names."""

from pathlib import Path

import pytest

import alignlab as al
from alignlab.model.letters import looks_like_file_name

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (tmp_path / "data").mkdir()
    (tmp_path / "genes").touch()
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    "call", [al.align, al.score, al.table, al.edit_distance, al.lcs, al.splits]
)
def test_every_call_warns_once(call):
    with pytest.warns(al.SequenceWarning, match=r"file name.*read_sequences\('a.gb'\)") as caught:
        call("a.gb", "b.gb")
    assert len(caught) == 1


def test_a_call_with_one_sequence_warns():
    with pytest.warns(al.SequenceWarning, match="file name"):
        al.stats.shuffled("a.fasta")


@pytest.mark.parametrize(
    "text",
    [
        *("a.fa", "A.FASTA", "reads.fq.gz", "trace.ab1", "my gene.xyz", "my best genes.txt"),
        *(r"C:\Users\me\hba", r"data\a.prot", "~/hba", "../hba", "https://example.org/hba"),
        *("genes", "data/missing", "other/seq1"),
    ],
)
def test_file_names(text):
    assert looks_like_file_name(text)


@pytest.mark.parametrize(
    "text",
    [
        "kitten",
        "data",
        "and/or",
        "The cat sat.",
        "e.g.",
        "3.14",
        "ac.gt",
        "MKV..LS",
        "A/G",
        "",
        "\0",
    ],
)
def test_other_text_is_aligned_quietly(text):
    assert al.edit_distance(text, "") == len(text)


def test_a_header_on_the_same_line():
    with pytest.warns(al.SequenceWarning, match="FASTA header"):
        al.score(">seq1 ACGT", "ACGT")


@pytest.mark.parametrize(
    "call, cause",
    [
        (lambda: al.align(Path("genes"), "A"), "a file's path.*read_sequences"),
        (lambda: al.align(">a\nACGT", "A"), "FASTA header"),
        (lambda: al.align("a.fasta", "A", al.Scoring(matrix="BLOSUM62")), "file name"),
        (lambda: al.data.simulate_reads("genome.fa", 1), "file name"),
    ],
)
def test_refusals_name_the_mistake(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


@pytest.mark.parametrize(
    "spelling, name",
    [("EBLOSUM62", "BLOSUM62"), ("epam250", "PAM250"), ("NUC44", "NUC.4.4"), ("pam-30", "PAM30")],
)
def test_other_spellings_of_a_matrix(spelling, name):
    assert al.Scoring(matrix=spelling) == al.Scoring(matrix=name)


@pytest.mark.parametrize("spelling", ["EDNAFULL", "DNAfull"])
def test_ednafull_knows_u(spelling):
    assert al.score("ACGUN", "ACGTW", al.Scoring(matrix=spelling, gap=-10)) == 4 * 5 - 1


def test_a_file_comes_before_another_spelling():
    Path("EDNAFULL").write_text("  A C\nA 7 0\nC 0 7\n")
    assert al.score("A", "A", al.Scoring(matrix="EDNAFULL")) == 7
