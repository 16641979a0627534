import io
import json
import os
import subprocess
import sys
from functools import partial

import pytest
from Bio import AlignIO

import alignlab as al
from alignlab.cli import align

X, Y = "TTTACGCAGGATTACA", "ACGCAGCCCTACAGG"


@pytest.fixture
def run(command, tmp_path):
    """Run `alignlab align ...` in a folder of samples; give (status, output, errors)."""
    (tmp_path / "first.fa").write_text(f">é one\n{X}\n", encoding="utf-8")
    (tmp_path / "both.fa").write_text(f">a:1\n{X}\n>b\n{Y.lower()}\n", encoding="utf-8")
    return partial(command, "align")


@pytest.mark.parametrize(
    "line, scoring, options",
    [
        ("", {}, {}),
        ("--match 2 --mismatch -3 --gap -.5", {"match": 2, "mismatch": -3, "gap": -0.5}, {}),
        ("--gap -1e-1", {"gap": -0.1}, {}),
        ("--gap -4,-1", {"gap": al.Affine(-4, -1)}, {}),
        ("--gap-open -4 --gap-extend=\u22121", {"gap": al.Affine(-4, -1)}, {}),
        ("--gap constant:-2", {"gap": al.gaps.Constant(-2)}, {}),
        ("--gap logarithmic:-2,-1", {"gap": al.gaps.Logarithmic(-2, -1)}, {}),
        ("--gap quadratic:-2,-1", {"gap": al.gaps.Quadratic(-2, -1)}, {}),
        ("--gap codon:-2,-1,-5", {"gap": al.gaps.CodonAware(-2, -1, -5)}, {}),
        ("--gap piecewise:-2,-1,2,0", {"gap": al.gaps.PiecewiseLinear(-2, [-1, 0], [2])}, {}),
        ("--matrix NUC.4.4 --mode local", {"matrix": "NUC.4.4"}, {"mode": "local"}),
        ("--free-ends x-start,y_end", {}, {"mode": "overlap"}),
        ("--band 1", {}, {"band": 1}),
        ("--band auto", {}, {"band": "auto"}),
        ("--method linear_space", {}, {"method": "linear_space"}),
    ],
)
def test_options_reach_the_library(run, line, scoring, options):
    expected = al.align(X, Y, al.Scoring(**scoring), **options)
    result = json.loads(run(f"{X} {Y} {line} --format json")[1])
    assert (result["score"], tuple(result["rows"])) == (expected.score, expected.rows)
    assert (tuple(result["x_span"]), result.get("band")) == (expected.x_span, expected.band)
    assert run(f"{X} {Y} {line} --score-only") == (0, f"{expected.score}\n", "")


def test_haemoglobins(run):
    status, out, err = run("data:HBA_HUMAN data:HBB_HUMAN --matrix BLOSUM62 --gap -10,-0.5")
    assert (status, err) == (0, "")
    assert "score 292.5" in out and "HBB_HUMAN" in out


def test_aligned_fasta(run):
    rows = AlignIO.read(io.StringIO(run("first.fa both.fa:b --format fasta")[1]), "fasta")
    assert [row.id for row in rows] == ["é", "b"]
    assert tuple(str(row.seq) for row in rows) == al.align(X, Y).rows
    assert run("TTCAGTT CAG --mode fit --format fasta")[1] == ">x/3-5\nCAG\n>y\nCAG\n"


def test_every_record_is_aligned(run):
    assert run("both.fa both.fa:a:1 --score-only")[1] == f"a:1\ta:1\t16\nb\ta:1\t{al.score(Y, X)}\n"


def test_literals_case_and_standard_input(run, monkeypatch):
    assert run("kitten sitting --match 0 --score-only")[1] == "-3\n"
    assert run("first.fa first.fa --literal --score-only")[1] == "8\n"
    assert run(f"both.fa:b {Y.lower()} --case-sensitive --score-only")[1] == "15\n"
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b">a\nACGT")))
    assert run("- acgt --score-only")[1] == "4\n"


@pytest.mark.parametrize(
    "line, cause",
    [
        ("frist.fa ACGT", "Did you mean first.fa"),
        ("first ACGT", "no file first"),
        ("first.fa query", "no file query"),
        ("seq1 seq2", "no file seq1"),
        ("my-gene ACGT", "no file my-gene"),
        ("folder/gene ACGT", "no file"),
        (". ACGT", "folder"),
        ("both.fa:c ACGT", "a:1, b"),
        ("data:hba ACGT", "HBA_HUMAN"),
        ("- -", "only once"),
        ("ACGT", "required: Y"),
        ("A C --gap 2", "-2"),
        ("A C --gap 11,1", "-11"),
        ("A C --gap codon:-1", "FRAMESHIFT"),
        ("A C --gap-open -2", "--gap-extend"),
        ("A C --match nan", "not a number"),
        ("A C --matrix BLOSUM62 --match 1", "not both"),
        ("A C --matrix BLOSSOM", "BLOSUM62"),
        ("A C --band -1", "whole number"),
        ("AAAA C --band 1", "band=3"),
        ("A C --free-ends left", "x_start"),
        ("A C --colour", "--colour"),
    ],
)
def test_errors_are_one_line(run, line, cause):
    status, out, err = run(line)
    assert status in (1, 2) and out == ""
    assert err.startswith("alignlab: error: ") and err.count("\n") == 1 and cause in err


@pytest.mark.filterwarnings("default")
def test_warnings_are_one_line(run):
    status, out, err = run("MKV* MK-V --score-only")
    assert (status, out) == (0, "3\n")
    assert err.startswith("alignlab: warning: ") and err.count("\n") == 1


def test_examples_in_the_help_run(run):
    examples = [line for line in run("--help")[1].splitlines() if "  alignlab align" in line]
    runnable = [line.split("align ")[-1] for line in examples if ".fasta" not in line]
    assert len(runnable) >= 3
    assert [run(line)[0] for line in runnable] == [0] * len(runnable)


def test_interrupt_is_quiet(run, monkeypatch):
    def interrupted(*args, **options):
        raise KeyboardInterrupt

    monkeypatch.setattr(align, "align", interrupted)
    assert run("A C") == (130, "", "")


COMMAND = [sys.executable, "-m", "alignlab", "align", "first.fa", "ACGT"]


def test_ascii_locale(run):
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    result = subprocess.run(COMMAND, capture_output=True, env=os.environ | ascii_only)
    assert (result.returncode, result.stderr) == (0, b"")
    assert "é" in result.stdout.decode("utf-8")


@pytest.mark.skipif(os.name == "nt", reason="Windows reports a closed pipe as another error")
def test_closed_pipe_is_quiet(run):
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run(COMMAND, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (result.returncode, result.stderr) == (141, b"")


@pytest.mark.filterwarnings("default")
def test_clustal(run):
    status, out, _ = run("both.fa both.fa:b --format clustal")
    pairs = list(AlignIO.parse(io.StringIO(out), "clustal"))
    assert [[row.id for row in pair] for pair in pairs] == [["a:1", "b"], ["b_1", "b_2"]]
    assert (status, tuple(row.seq for row in pairs[0])) == (0, al.align(X, Y).rows)
    status, out, err = run("both.fa WWW --mode local --format clustal")
    assert (status, out, err.count("empty alignment is left out")) == (0, "", 2)
    assert run("AAA CCC --mode local --format clustal")[0] == 1
