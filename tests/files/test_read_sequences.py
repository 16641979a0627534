import bz2
import gzip
import io
import random
import warnings
import zipfile

import pytest
from Bio import SeqIO
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord
from hypothesis import given, settings
from hypothesis import strategies as st

import alignlab as al
from alignlab.files import Record, decoding, parse_sequences

pytestmark = pytest.mark.filterwarnings("error")

rng = random.Random(1)
DNA = ["".join(rng.choices("ACGT", k=k)) for k in (130, 70)]
PROTEIN = "".join(rng.choices("ACDEFGHIKLMNPQRSTVWY", k=75))
RECORDS = [Record("A1", "café one", DNA[0]), Record("B2", "second", DNA[1])]


def written(file_format):
    """RECORDS as Biopython writes them."""
    out = io.StringIO()
    for record in RECORDS:
        entry = SeqRecord(Seq(record.sequence), record.id, record.id, record.description)
        entry.annotations["molecule_type"] = "DNA"
        # These become @, + and >, which can be mistaken for the start of a record.
        entry.letter_annotations["phred_quality"] = ([31, 10, 29] * 50)[: len(record)]
        SeqIO.write(entry, out, file_format)
    return out.getvalue()


def numbered(sequence):
    """As GenBank's web pages show it."""
    blocks = [sequence[k : k + 10].lower() for k in range(0, len(sequence), 10)]
    return "".join(
        f"{10 * k + 1:>9} {' '.join(blocks[k : k + 6])}\n" for k in range(0, len(blocks), 6)
    )


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "sample.txt"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return al.read_sequences(path, **options)

    return read


MESS = {
    "clean": lambda text: text,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf16": lambda text: text.encode("utf-16"),
    "utf16 big-endian": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "utf16 unmarked": lambda text: text.encode("utf-16-le"),
    "utf32": lambda text: text.encode("utf-32"),
    "cp1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "blank lines": lambda text: "\n" + text.replace("\n", "\n \n"),
    "trailing spaces": lambda text: text.replace("\n", " \t\n"),
    "indented": lambda text: "  " + text.replace("\n", "\n  "),
    "comments": lambda text: "# note > 1\n; older style\n" + text,
    "title": lambda text: "My sequences, week 3\n============\nGlobins\n" + text,
    "non-breaking spaces": lambda text: text.replace(" ", "\xa0"),
    "terminal colours": lambda text: f"\x1b[1;32m{text}\x1b[0m",
    "no final newline": str.rstrip,
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzip in parts": lambda text: b"".join(
        gzip.compress(t.encode()) for t in (text[:50], text[50:])
    ),
    "gzip of utf16": lambda text: gzip.compress(text.encode("utf-16")),
}


@pytest.mark.parametrize("mess", MESS)
@pytest.mark.parametrize("file_format", ["fasta", "fastq", "genbank", "embl"])
def test_mess_changes_nothing(read, file_format, mess):
    assert read(MESS[mess](written(file_format))) == RECORDS


@pytest.mark.parametrize("mess", MESS)
@pytest.mark.parametrize("sequence", [DNA[0], PROTEIN])
def test_bare_sequence_from_a_web_page(read, sequence, mess):
    (record,) = read(MESS[mess](f"ORIGIN\n{numbered(sequence)}//\n"))
    assert (record.id, record.sequence) == ("", sequence)


def test_swiss_prot(read):
    blocks = " ".join(PROTEIN[k : k + 10] for k in range(0, 75, 10))
    (record,) = read(
        "ID   DEMO_TEST               Reviewed;          75 AA.\nAC   Q00000;\n"
        "DE   RecName: Full=Random letters;\n"
        f"SQ   SEQUENCE   75 AA;  8000 MW;  0000000000000000 CRC64;\n     {blocks}\n//\n"
    )
    assert record == Record("Q00000", "RecName: Full=Random letters;", PROTEIN)


@pytest.mark.parametrize(
    "text, expected",
    [
        (
            ">a\nAC\n>a\nGT\n>\nTT\n>b\n>c",
            [("a", "AC"), ("a", "GT"), ("", "TT"), ("b", ""), ("c", "")],
        ),
        ("ACGTAC\n>a\nGT", [("", "ACGTAC"), ("a", "GT")]),
        (f"Title here\n{PROTEIN}\n>a\nGT", [("", PROTEIN), ("a", "GT")]),
        (">a\nACGT>b\nGG", [("a", "ACGT"), ("b", "GG")]),
        (">a\nAC\n\ufeff>b\nG\u200bG", [("a", "AC"), ("b", "GG")]),
        ("> a\tb\nAC\n# note\nGT", [("a", "ACGT")]),
        (">a\n    10    20\nMKV lsa 6\n1,021 WW", [("a", "MKVLSAWW")]),
        (">a\n1acgtacgtac\nacgtacgtac20", [("a", "ACGTACGTAC" * 2)]),
        (">a\nAC-G.T*", [("a", "AC-G.T*")]),
        (">a\nMK0Vß", [("a", "MK0Vß")]),
        (">a\nACGTacgt\nAcgt acgt", [("a", "ACGT" * 4)]),
        ("5'-gattaca-3'", [("", "GATTACA")]),
        ("best of times", [("", "BESTOFTIMES")]),
        (f"{DNA[0][:77]}.N?\n{DNA[1]}", [("", f"{DNA[0][:77]}.N?{DNA[1]}")]),
        (">a\n! first\nAC\n#>b\n!GG\nGT ; last\nT # too\n[success]", [("a", "ACGTT")]),
        (f"sp|Q00000|DEMO_TEST\n{PROTEIN}", [("", PROTEIN)]),
        ("1 mkv lsa wwe\n10 aaa", [("", "MKVLSAWWEAAA")]),
        ("ORIGIN\n1 acgt\n//\nORIGIN\n1 gg\n//", [("", "ACGT"), ("", "GG")]),
        ("0110", [("", "0110")]),
        ("A<script>&$", [("", "A<SCRIPT>&$")]),
        ("><b> & $x$\nAC<script>$", [("<b>", "AC<SCRIPT>$")]),
        ("@lab notes\n>a\nAC", [("a", "AC")]),
        ("@a\nAC\ngt\n+a\n@I\n+>\n@a\nT\n+\n#", [("a", "ACGT"), ("a", "T")]),
        ("@a\n\n+\n\n@\nA C\n+\nII\n@c\n\n+\n\n", [("a", ""), ("", "AC"), ("c", "")]),
    ],
)
def test_nothing_is_lost(read, text, expected):
    assert [(record.id, record.sequence) for record in read(text)] == expected
    assert parse_sequences(text) == parse_sequences(memoryview(text.encode())) == read(text)


def test_title_of_a_bare_sequence_is_its_description(read):
    assert read(f"Unknown protein 3\n{PROTEIN}") == [Record("", "Unknown protein 3", PROTEIN)]


def test_case_can_be_kept(read):
    assert read(">a\nACgt", keep_case=True)[0].sequence == "ACgt"


def test_mixed_encodings(read):
    assert [r.id for r in read(">é\nA\n".encode() + ">é\nA\n".encode("cp1252"))] == ["é", "é"]


@pytest.mark.parametrize(
    "text, message, sequences",
    [
        ("MKVLSA\n>a\nMK", "skipped as a title", ["MK"]),
        (f"MYG\n{PROTEIN}", "read as sequence", ["MYG", PROTEIN]),
        (f">a {PROTEIN}", "new line", [""]),
        (">a\tATGGTG", "new line", [""]),
        ("data/a.fasta", "file name", ["DATA/A.FASTA"]),
    ],
)
def test_a_guess_is_announced(read, text, message, sequences):
    with pytest.warns(UserWarning, match=message):
        assert [record.sequence for record in read(text)] == sequences


def zipped(name):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr(name, ">a\nACGT")
    return out.getvalue()


REFUSED = [
    (zipped("word/document.xml"), "Word document"),
    (zipped("a.fasta"), "zip archive"),
    (b"\xd0\xcf\x11\xe0\xa1\xb1", "Word"),
    (r"{\rtf1 >a ACGT}", "RTF"),
    ("%PDF-1.7", "PDF"),
    ("<!DOCTYPE html><p>Not found", "web page"),
    (bz2.compress(b">a\nACGT"), "bzip2"),
    (rng.randbytes(2000), "binary"),
    (gzip.compress(written("fasta").encode())[:-12], "truncated gzip"),
    (gzip.compress(b">a\nACGT")[:-8] + bytes(8), "damaged gzip"),
    (">a\nACGT".encode("utf-16")[:-1], "truncated UTF-16"),
    ("", "empty"),
    (written("fastq")[:-20], "record 2 is damaged or truncated"),
    ("@a\nACGT\n", "record 1 is damaged or truncated"),
    (written("fastq")[10:], "start of the file"),
    (written("genbank")[:-30], "truncated"),
    (written("embl")[:-90], "truncated"),
    (written("genbank")[:200], "no sequence"),
    (written("genbank") + written("fasta"), "belongs to no entry"),
    (written("fasta") + written("genbank"), "not sequence"),
    (written("fasta") + written("fastq"), "not sequence"),
    (">a\nMKV\nDownloaded from the web", "line 3"),
    (">a\n40 40 38", "only numbers"),
    (" 2 4\na ACGT\nb ACGT", "PHYLIP"),
    (">P1;a\ndemo\nMKV*", "PIR"),
    (">P1;a\ndemo\nMKV*\nC;Species: none", "PIR"),
    ("#nexus\nbegin data;\nmatrix\na ACGT\nb ACGT\n;", "NEXUS"),
    ("#mega\n#a ACGT\nACGT\n#b ACGT\nACGT", "MEGA"),
    ("##maf version=1\na score=4\ns a 0 4 + 4 ACGT", "MAF"),
    ("# Program: needle\n# Aligned_sequences: 2\na 1 ACGT 4\nb 1 ACGT 4", "EMBOSS"),
    ("Query  1  ACGT  4\n          ||||\nSbjct  5  ACGT  8", "BLAST"),
    ("r1\t16\tchr\t5\t60\t8M\t*\t0\t0\tACGTACGT\t*", "SAM"),
    (">a\nACGT\nb;ACGT", "line 3"),
    ("a.fasta\nb.fasta", "line 1"),
    ("  A  C\nA  1 -1\nC -1  1", "line 2"),
    ("(a) ACGTAC\n(b) ACGTAA\n(c) ACGTAT\n" * 2, "blocks"),
    (f"seq1\n{DNA[0]}\nseq2\n{DNA[1]}", "line 3"),
    (f"mouse\n{DNA[0]}\nHuman\n{DNA[1]}", "line 3"),
]


@pytest.mark.parametrize("content, cause", REFUSED, ids=[cause for _, cause in REFUSED])
def test_refusal_names_file_and_cause(read, content, cause):
    with pytest.raises(ValueError, match=rf"sample\.txt.*{cause}"):
        read(content)


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_size_limit(read, monkeypatch, pack):
    monkeypatch.setattr(decoding, "MAX_BYTES", 1000)
    assert len(read(pack(b"A" * 1000))[0]) == 1000
    with pytest.raises(ValueError, match="too large"):
        read(pack(b"A" * 1001))


def test_wrong_paths(read, tmp_path):
    read("ACGT")
    with pytest.raises(FileNotFoundError, match=r"Did you mean .*sample\.txt") as caught:
        al.read_sequences(tmp_path / "sampel.txt")
    assert isinstance(caught.value, ValueError)
    with pytest.raises(ValueError, match="folder"):
        al.read_sequences(tmp_path)
    with pytest.raises(ValueError, match="file name"):
        al.read_sequences(">a\nACGT")


def test_blank_text_has_no_records():
    assert parse_sequences(" \n") == []


PIECES = [">", "@", "+", "\n", "\n", " ", "ACGT", "MKV", "12", "//", "ORIGIN", "LOCUS a 4 bp", "é"]
PIECES += [",", ";", "\t", '"', "=", "seq", "CLUSTAL", "# STOCKHOLM 1", "ID   ", "SQ", "5'", "3'"]


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.binary(max_size=20) | st.lists(st.sampled_from(PIECES), max_size=20).map("".join))
def test_any_input_is_read_or_refused_by_name(content):
    try:
        with warnings.catch_warnings(action="ignore"):
            records = parse_sequences(content, "the upload")
    except ValueError as error:
        assert str(error).startswith("the upload")
    else:
        assert all(len(record.sequence.split()) <= 1 for record in records)
