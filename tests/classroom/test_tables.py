"""A table is read however a spreadsheet saved it, and written again as it came."""

import pytest

from alignlab.classroom.tables import read_number, read_table
from classroom.samples import zipped

ROWS = [["id", "name", "mark"], ["007", "Stüdent, 01", "17,5"], ["8", "a\xa0b", ""]]
COMMAS = 'id,name,mark\r\n007,"Stüdent, 01","17,5"\r\n8,a\xa0b,\r\n'
SEMICOLONS = "id;name;mark\r\n007;Stüdent, 01;17,5\r\n8;a\xa0b;\r\n"
TABS = SEMICOLONS.replace(";", "\t")


@pytest.fixture
def read(tmp_path):
    def read(content):
        (tmp_path / "table.csv").write_bytes(content)
        return read_table(tmp_path / "table.csv")

    return read


@pytest.mark.parametrize(
    "content",
    [
        COMMAS.encode(),
        COMMAS.encode("utf-8-sig"),
        COMMAS.replace("\r\n", "\n").encode(),
        COMMAS.replace("\r\n", "\r").encode(),
        SEMICOLONS.encode("cp1252"),
        f"sep=;\r\n{SEMICOLONS}".encode("utf-8-sig"),
        TABS.encode("utf-16"),
        f"\ufeff{TABS}".encode("utf-16-be"),
        TABS.encode("utf-16-le"),
    ],
)
def test_each_form_is_read_and_written_again(read, content):
    table = read(content)
    assert table.rows == ROWS
    assert bytes(table) == content


def test_blank_rows_and_columns_go_and_short_rows_are_filled(read):
    table = read(b'\na;b;c;;\n;;;;\n1;"x\ny"\n2;3;4;;\n')
    assert table.rows == [["a", "b", "c"], ["1", "x\ny", ""], ["2", "3", "4"]]
    assert table.lines == [2, 4, 6]
    assert read(b"").rows == []


@pytest.mark.parametrize(
    ("content", "last"),
    [
        (
            b"student,points,comment\naaa,3,one; two; three; four",
            ["aaa", "3", "one; two; three; four"],
        ),
        (b"1;Student, 01\n2;Student, 02", ["2", "Student, 02"]),
        (b'student, comment\naaa, "good, but late"', ["aaa", "good, but late"]),
        (b"aaa\nbbb", ["bbb"]),
    ],
)
def test_a_separator_in_a_cell_does_not_split_it(read, content, last):
    assert read(content).rows[-1] == last


def test_another_code_page_goes_back_unchanged_and_new_text_is_not_lost(read):
    content = "id,name\n1,Ťř\n".encode("cp1250")
    assert bytes(read(content)) == content
    table = read("é\n".encode("cp1252"))
    table.rows.append(["学"])
    assert bytes(table).decode("utf-8-sig") == "é\n学\n"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (zipped({"xl/workbook.xml": b""}), "Excel workbook.*CSV UTF-8"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "Excel workbook"),
        (b"<!DOCTYPE html><p>Log in", "not a CSV file"),
        (TABS.encode("utf-16")[:-1], "damaged"),
        (b'a,b\n1,"open\n2,closed\n', "Line 2 .* quotation mark"),
    ],
)
def test_what_is_no_table_is_refused(read, content, cause):
    with pytest.raises(ValueError, match=cause):
        read(content)


def test_a_missing_file_or_a_folder_is_refused(tmp_path):
    for path in tmp_path, tmp_path / "none.csv":
        with pytest.raises(ValueError, match=path.name):
            read_table(path)


def test_numbers():
    numbers = {"17": 17, "17.50": 17.5, ",5": 0.5, "-2": -2, "1,000.25": 1000.25, "1 000,5": 1000.5}
    assert {text: read_number(text) for text in numbers} == numbers
    others = ["", "-", "nan", "inf", "2.03E+07", "1_0", "17/20", "85%", "1,2,3", "17. Mai"]
    assert [text for text in others if read_number(text) is not None] == []
