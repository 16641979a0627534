"""GenBank and EMBL as editors write them, and the rows of alignment files."""

import io
import random

import pytest
from Bio import AlignIO, SeqIO
from Bio.Align import MultipleSeqAlignment
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord

import alignlab as al
from alignlab.files import Record, parse_sequences

pytestmark = pytest.mark.filterwarnings("error")


def genbank(fields, locus="pDemo      12 bp ds-DNA  circular SYN 01-JAN-2020"):
    return f"LOCUS       {locus}\n{fields}\nORIGIN\n        1 acgtacgtac gt\n//\n"


def embl(first, fields="XX"):
    return f"ID   {first}\n{fields}\nSQ   Sequence 12 BP;\n     acgtacgtac gt        12\n//\n"


def pairs(text):
    return [(record.id, record.sequence) for record in parse_sequences(text)]


@pytest.mark.parametrize(
    "nothing", [".", "", "XXX", "unknown", "Unknown.1", "<unknown id>", "N/A", "none", "-", "?"]
)
def test_a_placeholder_is_no_id(nothing):
    expected = [Record("pDemo", "", "ACGTACGTACGT")]
    fields = f"DEFINITION  .\nACCESSION   {nothing}\nVERSION     {nothing}"
    assert parse_sequences(genbank(fields)) == expected
    assert parse_sequences(embl("pDemo; ; ; DNA; ; UNC; 12 BP.", f"AC   {nothing};")) == expected


@pytest.mark.parametrize(
    "text, id_",
    [
        (genbank("KEYWORDS    ."), "pDemo"),
        (genbank("ACCESSION   AB1 AB2\nVERSION     ."), "AB1"),
        (genbank("ACCESSION   .\nVERSION     1.0"), "pDemo"),
        (genbank("ACCESSION   AB1\nVERSION     AB1.2  GI:7"), "AB1.2"),
        (genbank("ACCESSION   .", "my clone 2  12 bp DNA"), "my_clone_2"),
        (genbank("ACCESSION", "NODE_1_cov_7.512 bp DNA"), "NODE_1_cov_7.5"),
        (genbank("ACCESSION   .", "pDemo"), "pDemo"),
        (genbank("ACCESSION   .", "NA 12 bp"), "NA"),
        (genbank("ACCESSION   .", ".  12 bp"), ""),
        (genbank('FEATURES\n  misc  what?\n      /note="open\n\nwide'), "pDemo"),
        (embl("AB1; SV 3; linear; DNA; STD; HUM; 12 BP.", "AC   AB1; AB0;"), "AB1.3"),
        (embl("XXX; XXX; linear; XXX; XXX; XXX; 12 BP.", "AC   XXX;\nAC * _contig1"), "contig1"),
        (embl("XXX; SV XXX; linear; XXX; XXX; XXX; 12 BP.", "AC   XXX;"), ""),
        (embl("a; 12 BP.", 'FT   CDS   1..12\nFT         /note="one\nFT\nFT         two"'), "a"),
    ],
)
def test_entries_from_editors(text, id_):
    assert pairs(text) == [(id_, "ACGTACGTACGT")]


@pytest.mark.parametrize("file_format", ["embl", "genbank", "imgt"])
def test_proteins(file_format):
    protein = al.data.load("HBB_HUMAN").sequence
    entry = SeqRecord(Seq(protein), "P68871.2", "HBB", "beta globin")
    entry.annotations["molecule_type"] = "protein"
    out = io.StringIO()
    SeqIO.write(entry, out, file_format)
    assert parse_sequences(out.getvalue()) == [Record("P68871.2", "beta globin", protein)]


def test_an_entry_with_only_annotations_blocks_no_other():
    contig = "LOCUS       big 900 bp\nCONTIG      join(AB1:1..900)\n//\n"
    with pytest.warns(al.SequenceWarning, match="no sequence for big"):
        assert pairs(contig + genbank("")) == [("big", ""), ("pDemo", "ACGTACGTACGT")]


rng = random.Random(2)
ROWS = [(name, "".join(rng.choices("ACDEFGHIK--", k=130))) for name in ("a/1-9", "MKV", "3")]


def written(file_format, rows=ROWS):
    records = [SeqRecord(Seq(row), name, description="") for name, row in rows]
    out = io.StringIO()
    AlignIO.write(MultipleSeqAlignment(records), out, file_format)
    return out.getvalue()


def blocks(line, between=""):
    return "".join(
        "".join(line(name, row[k : k + 50], k + 50) + "\n" for name, row in ROWS) + between + "\n"
        for k in range(0, 130, 50)
    )


@pytest.mark.parametrize("file_format", ["clustal", "stockholm"])
def test_alignments_that_biopython_writes(file_format):
    text = written(file_format)
    assert pairs(text) == pairs("My globins\n" + text.replace("\n", "\n\n")) == ROWS
    assert pairs(text + written(file_format, ROWS[:2])) == ROWS + ROWS[:2]


@pytest.mark.parametrize(
    "first",
    [
        "CLUSTAL W (1.83) multiple sequence alignment",
        "CLUSTAL O(1.2.4) multiple sequence alignment",
        "CLUSTAL format alignment by MAFFT FFT-NS-i (v7.505)",
        "MUSCLE (3.8) multiple sequence alignment",
        "PROBCONS version 1.12 multiple sequence alignment",
        "CLUSTAL",
        "",
    ],
)
@pytest.mark.parametrize("line", ["{:<9} {}", "{:<9} {}\t{}"])
def test_clustal(first, line):
    assert pairs(f"{first}\n\n" + blocks(line.format, "          **:. *\n")) == ROWS


def test_names_that_were_cut_short_stay_apart():
    rows = [("n" * 30 + name, row) for name, row in ROWS]
    assert pairs(written("clustal", rows)) == [("n" * 30, row) for _, row in ROWS]


def test_wrapped_stockholm_with_annotations():
    def line(name, letters, _):
        return f"{name} {letters.replace('-', '.').lower()}\n#=GR {name} SS {'>' * len(letters)}"

    text = "# STOCKHOLM 1.0\n#=GF ID demo\n#=GS MKV DE a globin\n" + blocks(line, "#=GC RF xx\n")
    assert pairs(text + "//\n") == ROWS
    with pytest.warns(al.SequenceWarning, match="truncated"):
        assert parse_sequences(text)[1].description == "a globin"


def test_msf():
    def line(name, letters, _):
        return f"  _{name}  {letters[:10]} {letters[10:].replace('-', '~')}"

    head = "PileUp\n\n demo.msf  MSF: 130  Type: P  Check: 1 ..\n\n Name: a Len: 130\n\n//\n\n"
    assert pairs(head + blocks(line, "\n   51    100")) == [(f"_{n}", row) for n, row in ROWS]


def test_a_cut_alignment_is_refused():
    with pytest.raises(ValueError, match="truncated"):
        parse_sequences(written("clustal").rstrip()[:-5])


def test_a_title_that_names_a_program():
    assert pairs("CLUSTAL alignment of globins\n>a\nAC-T") == [("a", "AC-T")]
