"""Sequences with no FASTA header: bare lines, and tables of names and sequences."""

import csv
import io
import random
import textwrap
import warnings

import pytest

import alignlab as al
from alignlab.files import Record, parse_sequences

pytestmark = pytest.mark.filterwarnings("error")

BASES, AMINO_ACIDS = "ACGT", "ACDEFGHIKLMNPQRSTVWY"


def made_up(lengths, alphabet=BASES):
    rng = random.Random(sum(lengths))
    return ["".join(rng.choices(alphabet, k=k)) for k in lengths]


def sequences(text):
    return [record.sequence for record in parse_sequences(text)]


def pairs(text):
    return [(record.id, record.sequence) for record in parse_sequences(text)]


def in_tens(line):
    return " ".join(textwrap.wrap(line, 10))


@pytest.mark.parametrize("between", ["\n", "\n\n", "\r\n", "\n# next\n"])
@pytest.mark.parametrize("alphabet", [BASES, AMINO_ACIDS])
@pytest.mark.parametrize(
    "lengths", [[20, 20], [20, 20, 20], [22, 20, 18], [18, 25], [9] * 50, [142, 147, 350]]
)
def test_one_sequence_to_a_line(lengths, alphabet, between):
    listed = made_up(lengths, alphabet)
    assert sequences(between.join(listed)) == listed


@pytest.mark.parametrize(
    "form",
    [
        "{}".format,
        "5'-{}-3'".format,
        "5' {} 3'".format,
        '"{}"'.format,
        "{},,".format,
        str.lower,
        in_tens,
        lambda line: " ".join(textwrap.wrap(line, 3)),
    ],
)
@pytest.mark.parametrize("title", ["", "Primers for week 3\n", "sequence\n"])
def test_primers_as_people_write_them(form, title):
    primers = ["GGACTACHVGGGTWTCTAAT", "GTGYCAGCMGCCGCGGTAA", "AGAGTTTGATCMTGGCTCAG"]
    assert sequences(title + "\n".join(map(form, primers))) == primers


LAYOUTS = {
    "plain": lambda start, line: line,
    "tens": lambda start, line: in_tens(line),
    "tens and tabs": lambda start, line: in_tens(line).replace(" ", "\t"),
    "first position": lambda start, line: f"{start + 1:>9} {in_tens(line).lower()}",
    "position and tab": lambda start, line: f"{start + 1:,}\t{line}",
    "last position": lambda start, line: f"{in_tens(line)} {start + len(line):>9}",
    "ruler": lambda start, line: f"{start + 10:>10} {start + 20:>10}\n{in_tens(line)}",
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("alphabet", [BASES, AMINO_ACIDS])
@pytest.mark.parametrize("width, length", [(60, 61), (50, 137), (70, 1234), (80, 170), (100, 333)])
def test_a_wrapped_sequence_is_one(layout, alphabet, width, length):
    (whole,) = made_up([length], alphabet)
    lines = [LAYOUTS[layout](k, whole[k : k + width]) for k in range(0, length, width)]
    assert sequences("\n".join(lines)) == [whole]


@pytest.mark.parametrize("layout", ["plain", "tens", "first position"])
def test_wrapped_sequences_with_a_blank_line_between(layout):
    listed = made_up([130, 75, 200])
    blocks = [
        "\n".join(LAYOUTS[layout](k, one[k : k + 60]) for k in range(0, len(one), 60))
        for one in listed
    ]
    assert sequences("\n\n".join(blocks)) == listed


@pytest.mark.parametrize(
    "lengths, between, reading, expected",
    [
        ([60, 60, 60], "\n", "one wrapped", [180]),
        ([60, 60, 60], "\n\n", "3 sequences", [60, 60, 60]),
        ([60, 60, 12], "\n\n", "one wrapped", [132]),
        ([73, 73, 73, 5], "\n", "one wrapped", [224]),
        ([100, 100, 100], "\n", "3 sequences", [100, 100, 100]),
        ([71, 73, 70], "\n", "3 sequences", [71, 73, 70]),
        ([20, 20, 20, 18], "\n", "4 sequences", [20, 20, 20, 18]),
        ([60, 60, 9, 60, 31], "\n", "2 sequences", [129, 91]),
    ],
)
def test_a_shape_that_could_be_either_is_announced(lengths, between, reading, expected):
    with pytest.warns(al.SequenceWarning, match=f"read as {reading}.*>name"):
        assert list(map(len, sequences(between.join(made_up(lengths))))) == expected


NAMES = [["geneA", "geneB"], ["alpha", "delta"], ["KRAS", "GATA"], ["1", "2"], ["sp|P1|A", "s-2"]]
HEADERS = [None, ["name", "sequence"], ["ID", "SEQ"], ["Gen", "Basenfolge"], ["gene", "protein"]]


@pytest.mark.parametrize("delimiter", ["\t", ",", ";", " "])
@pytest.mark.parametrize("names", NAMES, ids=str)
def test_tables(delimiter, names):
    for header in HEADERS:
        for listed in made_up([6, 9]), made_up([20, 20]), made_up([9, 70], AMINO_ACIDS):
            for order in 1, -1:
                for quoting in csv.QUOTE_MINIMAL, csv.QUOTE_ALL:
                    rows = [*([header] if header else []), *zip(names, listed)]
                    out = io.StringIO()
                    writer = csv.writer(out, delimiter=delimiter, quoting=quoting)
                    writer.writerows(row[::order] for row in rows)
                    assert pairs(out.getvalue()) == list(zip(names, listed)), out.getvalue()


A, B = "ATGGTGCACCTGACTCCTGA", "ATGGTGCTGTCTCCTGCC"


@pytest.mark.parametrize(
    "text, names",
    [
        (f"sep=;\nMy primers;;\n;;\nNo.;Name;Sequence\n1;a;{A}\n2;b;{B}\n;;\n", "ab"),
        (f",gene,seq\n0,a,{A}\n1,b,{B}", "ab"),
        (f";gene;seq\n0;a;{A}\n1;b;{B}", "ab"),
        (f"Well,Sequence Name,Sequence,Tm\nA1,a,{A},60.1\nA2,b,{B},59", "ab"),
        (f"a;{A};60,1\nb;{B};59,5", "ab"),
        (f"a,{A},HUMAN,+\nb,{B},RAT,-", "ab"),
        (f'a,"{A[:9]}\n{A[9:]}","first, of two"\nb,{B},', "ab"),
        (f"name\tsequence\ttranslation\na\t{A}\tMVHLTPEEK\nb\t{B}\tMVLSPADKT", "ab"),
        (f"#name\tsequence\na\t{A.lower()}\n! a remark\nb\t{B}", "ab"),
        (f"Week 3\n\na   {in_tens(A)}\nb   {in_tens(B)}", "ab"),
        (f"a: 5'-{A}-3'\nb: 5'-{B}-3'", "ab"),
        (f"a:{A}\nb:{B}", "ab"),
        (f"```\n| a | {A} |\n| b | {B} |\n```", "ab"),
        (f"CAT {A}\nTAT {B}", ["CAT", "TAT"]),
        (f"MUSCLE 1,{A}\nLIVER 1,{B}", ["MUSCLE 1", "LIVER 1"]),
        (f"a = {A}\nb = {B}", "ab"),
        (f"a, {A}\nb, {B}", "ab"),
        (f"a {A}\na {B}", "aa"),
        (f"1. {A}\n2. {B}", ["1.", "2."]),
        (f"#1,{A}\n#2,{B}", ["#1", "#2"]),
        (f"a;{A}\n;{B}", ["a", ""]),
        (f"Homo sapiens\t{A}\nMus musculus\t{B}", ["Homo sapiens", "Mus musculus"]),
        (f"fruit fly {A}\nmouse {B}", ["fruit fly", "mouse"]),
        (
            f"Drosophila {A[:10]} {A[10:]}\nChimpanzee {B[:10]} {B[10:]}",
            ["Drosophila", "Chimpanzee"],
        ),
        (f"seq1,{A}\nseq2,{B}", ["seq1", "seq2"]),
        (f"primer,{A}\nprotein,{B}", ["primer", "protein"]),
    ],
)
def test_tables_as_people_keep_them(text, names):
    assert pairs(text) == list(zip(names, [A, B]))
    assert parse_sequences(text.encode("utf-16")) == parse_sequences(text)


@pytest.mark.parametrize("delimiter", ["\t", ",", ";", " "])
@pytest.mark.parametrize("letters", ["ATGGTG", "ATG", "MKVLS", "ACGT" * 50_000], ids=len)
def test_a_table_of_one_row(delimiter, letters):
    assert pairs(f"geneA{delimiter}{letters}") == [("geneA", letters)]


def test_other_cells_are_the_description():
    assert parse_sequences(f"a,human,{A},20") == [Record("a", "human 20", A)]


def test_a_mistyped_first_row_is_no_header():
    assert pairs(f"a,ATGG?TGCA\nb,{A}\nc,{B}")[0] == ("a", "ATGG?TGCA")


@pytest.mark.parametrize(
    "text", ["the CAT", "Hello, friend", "GATT ACA", "GATTACA GATTACA", "MKV LSA WWE", "a cat"]
)
def test_a_phrase_is_no_table(text):
    assert pairs(text) == [("", text.upper().replace(" ", ""))]


@pytest.mark.parametrize(
    "text, cause",
    [
        (f"a\t{A}\t{B}\nb\t{B}\t{A}", "columns 2 and 3"),
        (f"a {A} {B}\nb {B} {A}", "columns 2 and 3"),
        (f"{A} {B}\n{B} {A}", "columns 1 and 2"),
        ("name,sequence", "only a table's header"),
        (f">a\n{A}\ngeneB\tATGGTG", "line 3"),
        (f"{A},{B}", "columns 1 and 2"),
        ("MYC,MKV\nKRAS,MTE", "columns 1 and 2"),
        (f"a\t{A}\n{B}\nb\t{B}", "line 2.*not a row"),
        (f"a,{A}\nb,{A} from Kim\nc,{B}", "line 2"),
    ],
)
def test_an_unclear_table_is_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_sequences(text)


EXCUSES = [
    "Sequence unavailable",
    "Sequenceunavailable",
    "SEQUENCE UNAVAILABLE",
    "No UTR is annotated for this transcript",
    "no sequence available",
    "Please choose a flank first",
    "N/A",
]


@pytest.mark.parametrize("excuse", EXCUSES)
@pytest.mark.parametrize("form", [">{}\n{}\n", "{}\t{}\n", "{1},{0}\n"])
@pytest.mark.parametrize("place", [0, 2])
def test_an_unavailable_sequence_is_empty(excuse, form, place):
    listed = [("a1", A), ("b2", B)]
    listed.insert(place, ("gone", excuse))
    with pytest.warns(al.SequenceWarning, match="no sequence for gone") as caught:
        found = pairs("".join(form.format(*row) for row in listed))
    assert found == [(name, "" if name == "gone" else text) for name, text in listed]
    assert len(caught) == 1


@pytest.mark.parametrize("cell", ["", "NA", "pending", "see the other sheet", "TBD"])
def test_a_note_in_a_table_is_no_sequence(cell):
    with pytest.warns(al.SequenceWarning, match="no sequence for b"):
        assert sequences(f"a,{A}\nb,{cell}\nc,{B}") == [A, "", B]


def test_a_file_with_nothing_available_is_refused():
    with pytest.raises(ValueError, match="no sequence for a .'Sequence unavailable"):
        parse_sequences(">a\nSequence unavailable")


def test_no_peptide_is_taken_for_an_excuse():
    listed = [*made_up([k % 40 + 1 for k in range(2000)], AMINO_ACIDS), "NA", "NAN"]
    with warnings.catch_warnings(action="error"):
        assert sequences("".join(f">p\n{peptide}\n" for peptide in listed)) == listed
