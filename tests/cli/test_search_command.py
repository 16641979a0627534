import io
import json
import shutil
import subprocess
from functools import partial

import pytest
from Bio import SearchIO, SeqIO

import alignlab as al

GENE = al.data.load("HBB_cds").sequence
CHANGED = GENE[130:132].translate(str.maketrans("ACGT", "CATG"))
# Two substitutions, a deletion of three and an insertion of two, well inside the ends.
COPY = GENE[100:130] + CHANGED + GENE[132:180] + GENE[183:250] + "TT" + GENE[250:300]


@pytest.fixture
def run(command, tmp_path):
    """Run `alignlab search ...` in a folder of samples; give (status, output, errors)."""
    files = {
        "gene.fa": {"gene": GENE},
        "copies.fa": {"plus": COPY, "minus": al.data.reverse_complement(COPY) + "A" * 7},
        "alpha.fa": {"alpha": al.data.load("HBA_HUMAN").sequence},
        "myoglobin.fa": {"myoglobin": al.data.load("MYG_HORSE").sequence},
        "beta.fa": {"beta": al.data.load("HBB_HUMAN").sequence},
    }
    for name, records in files.items():
        text = "".join(f">{id_}\n{sequence}\n" for id_, sequence in records.items())
        (tmp_path / name).write_text(text, encoding="utf-8")
    return partial(command, "search")


def columns(text):
    return [line.split("\t") for line in text.splitlines()]


def test_blast_table_of_planted_edits(run):
    out = run("copies.fa gene.fa --format blast")[1]
    plus, minus = columns(out)
    assert plus[:10] == ["plus", "gene", "96.535", "202", "2", "2", "1", "199", "101", "300"]
    assert minus[:10] == ["minus", *plus[1:8], "300", "101"]
    parsed = [result[0][0] for result in SearchIO.parse(io.StringIO(out), "blast-tab")]
    assert [hsp.hit_range for hsp in parsed] == [(100, 300)] * 2


@pytest.mark.parametrize(
    "program, query, subject",
    [
        ("blastn -task blastn", "copies.fa", "gene.fa"),
        ("blastp -comp_based_stats 0", "alpha.fa", "myoglobin.fa"),
    ],
)
def test_blast_table_agrees_with_blast(run, program, query, subject):
    if not shutil.which(program.split()[0]):
        pytest.skip("NCBI BLAST+ is not installed")
    command = f"{program} -query {query} -subject {subject} -evalue 1e-3 -outfmt 6"
    theirs = columns(subprocess.check_output(command.split(), encoding="utf-8"))
    ours = columns(run(f"{query} {subject} --format blast --no-composition")[1])
    assert [row[:10] for row in ours] == [row[:10] for row in theirs]
    for our_row, their_row in zip(ours, theirs):
        assert float(our_row[11]) == pytest.approx(float(their_row[11]), rel=0.02)


@pytest.mark.parametrize(
    "line, options",
    [
        ("", {}),
        ("--max-evalue 1e-40", {"max_evalue": 1e-40}),
        ("--word 5 --threshold 35 --seed-hits 1", {"word": 5, "threshold": 35, "seed_hits": 1}),
        ("--pattern 11011 --pattern 1111 --no-mask", {"word": ["11011", "1111"], "mask": False}),
        ("--gap -11,-1", {"scoring": al.Scoring(matrix="BLOSUM62", gap=al.Affine(-11, -1))}),
    ],
)
def test_options_reach_the_library(run, line, options):
    hits = al.search(al.data.load("HBA_HUMAN"), al.data.collection("globins"), **options)
    listed = json.loads(run(f"alpha.fa data:globins {line} --format json")[1])
    assert listed
    assert [(h["subject_id"], h["score"], h["evalue"]) for h in listed] == [
        (hit.subject_id, hit.score, hit.evalue) for hit in hits
    ]


def test_exhaustive_search_and_one_strand(run):
    (hit,) = json.loads(run("alpha.fa beta.fa --exhaustive --format json")[1])
    scoring = al.Scoring(matrix="BLOSUM62", gap=al.Affine(-12, -1))
    pair = al.data.load("HBB_HUMAN"), al.data.load("HBA_HUMAN")
    assert hit["score"] == al.score(*pair, scoring, "local")
    one_strand = columns(run("copies.fa gene.fa --forward-only --format blast")[1])
    assert [row[0] for row in one_strand] == ["plus"]


def test_aligned_fasta(run):
    out = run("copies.fa:minus gene.fa --format fasta")[1]
    subject, query = SeqIO.parse(io.StringIO(out), "fasta")
    assert (subject.id, query.description) == ("gene/101-300", "minus/1-199 reverse complement")
    assert (subject.seq.replace("-", ""), query.seq.replace("-", "")) == (GENE[100:300], COPY)


def test_report(run):
    status, out, err = run("data:HBA_HUMAN data:globins --max-hits 2")
    assert (status, err) == (0, "")
    assert "showing 2" in out and out.count("\n> HBA_") == 2 and "100%" in out


def test_no_hits_is_not_an_error(run):
    assert "0 hits" in run("alpha.fa data:PAX6_HUMAN")[1]
    assert run("alpha.fa data:PAX6_HUMAN --format json") == (0, "[]\n", "")
    assert run("alpha.fa data:PAX6_HUMAN --format blast") == (0, "", "")


@pytest.mark.parametrize(
    "line, cause",
    [
        ("alpha.fa betta.fa", "Did you mean beta.fa"),
        ("alpha.fa MKVLSA", "no file MKVLSA"),
        ("alpha beta.fa", "no file alpha"),
        ("alpha.fa gene.fa", "DNA"),
        ("alpha.fa gene.fa --gap -9,-2", "DNA"),
        ("gene.fa alpha.fa", "DNA"),
        ("alpha.fa beta.fa --pattern 0110", "pattern"),
        ("alpha.fa beta.fa --max-hits 0", "1 or more"),
        ("alpha.fa beta.fa --exhaustive --word 3", "no seeds"),
        ("alpha.fa beta.fa --gap quadratic:-9,-1", "affine"),
    ],
)
def test_errors_are_one_line(run, line, cause):
    status, out, err = run(line)
    assert (status, out) == (1, "")
    assert err.startswith("alignlab: error: ") and err.count("\n") == 1 and cause in err


def test_examples_in_the_help_run(run):
    examples = [line for line in run("--help")[1].splitlines() if "  alignlab search data" in line]
    assert len(examples) == 3
    for line in examples:
        status, out, _ = run(line.split("search ")[1])
        assert status == 0 and out and ": 0 hits" not in out
