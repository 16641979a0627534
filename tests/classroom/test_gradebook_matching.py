"""A plain class list is read in any usual shape, and nobody is matched on a guess."""

import pytest

from classroom.gradebooks import (
    CANVAS,
    EXCEL,
    MOODLE,
    canvas_imports,
    cells,
    export,
    masters,
    moodle_imports,
    saved,
)
from classroom.samples import LAB

LIST = "id,name\n0020260001,Stüdent Aaa\n0020260002,Student Bbb\n0020260003,Student Ccc\n"
TWINS = "id,name\n4711,Student Aaa\n4712,Student Aaa\n4713,Student Ccc\n"


def shares(done):
    """The last column of a list with a header, as shares of full marks."""
    most = masters()[LAB].max_points
    return [row[-1] and float(row[-1]) / most for row in cells(done.csv.decode())[1:]]


@pytest.mark.parametrize("form", EXCEL, ids=str)
def test_a_list_goes_back_in_its_own_form(tmp_path, form):
    done = export(tmp_path, saved(LIST, **form), {"20260001.ipynb": 0.875, "Bbb, Student.ipynb": 0})
    mark = f"{0.875 * masters()[LAB].max_points:g}"
    if form.get("separator") == ";":
        mark = mark.replace(".", ",")
    lines = done.csv.decode(form.get("encoding", "utf-8")).splitlines()[-4:]
    rows = cells("\n".join(lines), form.get("separator", ","))
    assert rows == [[*row, new] for row, new in zip(cells(LIST), [LAB, mark, "0", ""])]
    assert sorted(done.pages) == [
        "0020260001_Stüdent_Aaa_feedback.html",
        "0020260002_Student_Bbb_feedback.html",
    ]


@pytest.mark.parametrize(
    ("header", "line"),
    [
        ("Student number,Surname,First name", "2026000{n},{x},Student"),
        ("No.,Full Name,Section,Student ID", "{n},Student {x},A,2026000{n}"),
        ("E-mail address,Name", "2026000{n}@example.org,Student {x}"),
        ("Matrikelnummer,Vorname,Nachname", "2026000{n},Student,{x}"),
        ("学籍番号,氏名", "2026000{n},Student {x}"),
        ("Campus ID,First name,Last name,Preferred name", "2026000{n},Student,{x},Zzz"),
        ("student,name", "2026000{n},Student {x}"),
        ("id,name", '"=""2026000{n}""", Student  {x} '),
        ("", "2026000{n},Student {x}"),
        ("", "Student {x},2026000{n}"),
        ("", "2026000{n},Student,{x},{x}@example.org"),
    ],
)
def test_any_usual_titles_or_none(tmp_path, header, line):
    lines = [line.format(n=n, x=x) for n, x in enumerate(["Aaa", "Bbb", "Ccc"], 1)]
    files = {"20260001.ipynb": 1, "student_bbb.ipynb": 0.5}
    done = export(tmp_path, "\n".join([header, *lines]), files)
    done.csv = done.csv if header else b"\n" + done.csv
    assert shares(done) == [1, 0.5, ""]
    assert sorted(done.rows) == ["20260001", "Student Ccc", "student_bbb"]


def test_the_column_for_the_marks(tmp_path):
    files = {"aaa.ipynb": 0.5}
    first = export(tmp_path, "login,Lab 0\naaa,3\nbbb,4\n", files)
    assert [row[:2] for row in cells(first.csv.decode())][1:] == [["aaa", "3"], ["bbb", "4"]]
    assert "--column" in first.notes
    again = export(tmp_path, first.csv, {"bbb.ipynb": 1})
    assert (shares(again), len(cells(again.csv.decode())[0])) == ([0.5, 1], 3)
    empty = "login,Mark (out of 7)\naaa,\n"
    assert export(tmp_path, empty, files).csv == b"login,Mark (out of 7)\naaa,3.5\n"
    two = "login,Lab 1 (max 4),Lab 2\naaa,1,1\n"
    assert export(tmp_path, two, files, "lab 1").csv.endswith(b"\naaa,2,1\n")
    with pytest.raises(ValueError, match="--column"):
        export(tmp_path, two, files, "lab")


@pytest.mark.parametrize("roster", ["", "id,name\n", "\n".join(CANVAS.splitlines()[:3])])
def test_a_list_of_nobody_is_refused(tmp_path, roster):
    with pytest.raises(ValueError, match="lists no students"):
        export(tmp_path, roster, {"aaa.ipynb": 1}, "501")


def test_namesakes_are_told_apart_only_by_id(tmp_path):
    files = {"aaastudent_4712_901_lab.ipynb": 1, "aaastudent_4711_902_lab.ipynb": 0.5}
    assert shares(export(tmp_path, TWINS, files)) == [0.5, 1, ""]
    done = export(tmp_path, TWINS, {"Student Aaa/lab.ipynb": 1, "Student Ccc/lab.ipynb": 1})
    assert shares(done) == ["", "", 1]
    assert "(2 lines have that name): Student Aaa/lab.ipynb" in done.notes
    assert done.rows["Student Aaa"].points
    assert {"Student Aaa (4711)", "Student Aaa (4712)"} < set(done.rows)


def test_a_namesake_who_is_not_on_the_list_takes_nobodys_line(tmp_path):
    files = {"student05_9999_901_lab.ipynb": 1, "stüdent01_4711_902_lab.ipynb": 1}
    done = export(tmp_path, CANVAS, files, "501")
    assert canvas_imports(done.csv)[501][4715] == ""
    assert "student05_9999_901_lab.ipynb" in done.notes


def test_two_hand_ins_for_one_line_are_both_reported(tmp_path):
    files = {"20260002.ipynb": 1, "Student Bbb.ipynb": 0.5, "ccc_20260003/lab.ipynb": 1}
    done = export(tmp_path, LIST, files)
    assert shares(done) == ["", "", 1]
    assert "20260002.ipynb, Student Bbb.ipynb" in done.notes
    assert len(done.pages) == 3


def test_one_student_listed_twice_gets_the_mark_twice(tmp_path):
    done = export(tmp_path, LIST + "0020260002,Student Bbb\n", {"20260002.ipynb": 1})
    assert shares(done) == ["", 1, "", 1]


def test_another_systems_numbers_are_not_trusted(tmp_path):
    files = {"Student 02_4711_assignsubmission_file/lab.ipynb": 1}
    grades = canvas_imports(export(tmp_path, CANVAS, files, "501").csv)[501]
    assert (grades[4711], grades[4712]) == ("", 10)
    files = {"student02_31_901_lab.ipynb": 1, "zzz_33_902_lab.ipynb": 1}
    assert moodle_imports(export(tmp_path, MOODLE, files).csv) == {32: 50, 33: 12.5}
    files = {f"Participant_{n}_assignsubmission_file/lab.ipynb": 1 for n in (4711, 4712)}
    assert shares(export(tmp_path, TWINS, files)) == ["", "", ""]


def test_a_student_number_or_login_finds_its_line_in_canvas(tmp_path):
    files = {"lab_20260001_x.ipynb": 1, "lab_bbb_y.ipynb": 0.5, "lab_20260004_eee.ipynb": 1}
    done = export(tmp_path, CANVAS, files, "501", pattern="lab_{id}_{name}.ipynb")
    grades = canvas_imports(done.csv)[501]
    assert [grades[n] for n in (4711, 4712, 4714, 4715)] == [10, 5, 6.5, ""]
    assert "gives the id 20260004 to Student, 04): lab_20260004_eee.ipynb" in done.notes


def test_rounded_ids_match_nobody(tmp_path):
    roster = "id,name\n2.03E+07,Student Aaa\n2.03E+07,Student Bbb\n"
    done = export(tmp_path, roster, {"20300000.ipynb": 1, "Student Bbb.ipynb": 1})
    assert shares(done) == ["", 1]
    assert "rounded ids" in done.notes


def test_a_name_is_neither_a_formula_nor_a_path(tmp_path):
    done = export(tmp_path, "id,name\n7,=A1/../x\n", {"7.ipynb": 1})
    assert cells(done.csv.decode())[1][:2] == ["7", "'=A1/../x"]
    assert list(done.pages) == ["7_A1_.._x_feedback.html"]
