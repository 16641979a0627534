"""Canvas would take gradebook.csv and feedback.zip, and change only what it should."""

import io
import zipfile

import nbformat
import pytest

from alignlab.classroom.marks.results import Override
from classroom.gradebooks import CANVAS, EXCEL, canvas_imports, canvas_takes, cells, export, saved
from classroom.samples import LAB, OTHER_LAB

FILES = {"stüdent01_4711_901_lab.ipynb": 0.875, "student02_LATE_4712_902_my_1_link.ipynb": 0}
MARKS = {4711: 8.75, 4712: 0, 4713: "EX", 4714: 6.5, 4715: "", 4799: ""}
OTHERS = {4711: 7.125, 4712: "EX", 4713: "", 4714: "N/A", 4715: 0, 4799: ""}


@pytest.mark.parametrize("form", EXCEL, ids=str)
def test_only_the_marks_change(tmp_path, form):
    done = export(tmp_path, saved(CANVAS, **form), FILES, "Lab 1")
    assert canvas_imports(done.csv) == {501: MARKS, 510: OTHERS}
    assert "Stüdent, 01" in done.csv.decode()
    absent = [name for name, row in done.rows.items() if row.status == "missing"]
    assert absent == ["Student, 03", "Student, 04", "Student, 05"]


def test_the_file_goes_back_as_it_came_and_serves_as_the_next_roster(tmp_path):
    form = {"separator": ";", "commas": True, "encoding": "utf-8-sig"}
    done = export(tmp_path, saved(CANVAS, **form), FILES, "501")
    filled = CANVAS.replace(",,7.125", ",8.75,7.125").replace(",,,EX,\n", ",,0.00,EX,\n")
    assert done.csv == saved(filled, **form)
    assert done.notes == ""
    again = export(tmp_path, done.csv, FILES, "501")
    assert (again.csv, again.notes) == (done.csv, "")


@pytest.mark.parametrize("column", ["Lab 10 (510)", "lab 10", "510", "b 10"])
def test_a_column_is_named_in_any_clear_way(tmp_path, column):
    grades = canvas_imports(export(tmp_path, CANVAS, FILES, column).csv)
    assert (grades[510][4711], grades[501][4711]) == (875, "")


@pytest.mark.parametrize("column", [None, "Lab", "Current Score", "Notes"])
def test_it_asks_which_column(tmp_path, column):
    with pytest.raises(ValueError, match=r'--column.*: "Lab 1 \(501\)", "Lab 10 \(510\)".$'):
        export(tmp_path, CANVAS, FILES, column)


def test_the_only_assignment_needs_no_name_and_names_may_be_apart(tmp_path):
    roster = (
        "\ufeffLastName,FirstName,ID,SIS Login ID,Section,Lab (7),Final Score\n"
        "    Points Possible,,,,,15,(read only)\nStudent,01,4711,aaa,A,,\nStudent,Test,9,f,A,,\n"
    )
    done = export(tmp_path, roster, {"Student 01/lab.ipynb": 0.875})
    assert canvas_imports(done.csv) == {7: {4711: 13.13, 9: ""}}
    assert list(done.rows) == ["Student 01"]
    assert "Canvas cannot place these pages of feedback.zip: Student 01" in done.notes


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (",10.00,", ",0.00,", "worth no points"),
        (",10.00,", ",,", "worth no points"),
        ("    Points Possible", "", "would not take back"),
        ("Section", "Group", "would not take back"),
        ("Student,ID", "ID,Student", "would not take back"),
        ("Lab 1 (501),Lab 10 (510)", "Final Score,Final Points", "no assignment"),
    ],
)
def test_a_gradebook_that_can_take_no_mark_is_refused(tmp_path, old, new, cause):
    with pytest.raises(ValueError, match=cause):
        export(tmp_path, CANVAS.replace(old, new), FILES, "501")


def test_excused_unassigned_and_changed_marks_are_reported(tmp_path):
    files = {f"student0{n}_471{n}_90{n}_lab.ipynb": 1 for n in (1, 2, 4)}
    done = export(tmp_path, CANVAS, files, "510")
    assert canvas_imports(done.csv)[510] == OTHERS | {4711: 1000}
    for words in "had: student01", "replace that): student02", "anonymous): student04":
        assert words in done.notes


def test_letter_grades_get_points_and_a_note(tmp_path):
    done = export(tmp_path, CANVAS.replace("6.50", "B+"), FILES, "501")
    assert canvas_imports(done.csv)[501] == MARKS | {4714: "B+"}
    assert '"B+"' in done.notes


def test_a_rounded_id_gives_nobody_a_wrong_mark(tmp_path):
    roster = CANVAS.replace(",4711,", ",4.7E+03,").replace(",4714,", ",4.7E+03,")
    done = export(tmp_path, roster, FILES, "501")
    assert canvas_imports(done.csv)[501] == {"ddd" if k == 4714 else k: v for k, v in MARKS.items()}
    assert "rounded ids" in done.notes


@pytest.mark.parametrize("flag", ["master failed", "to mark by hand"])
def test_an_unfinished_mark_waits_for_an_override(tmp_path, flag):
    def change(rows):
        for name in "stüdent01", "student02":
            rows[name].flags.append(flag)
        most = rows["student02"].master.max_points
        rows["student02"].override = rows["Student, 03"].override = Override(most / 2, "")

    done = export(tmp_path, CANVAS, FILES, "501", change=change)
    assert canvas_imports(done.csv)[501] == MARKS | {4711: "", 4712: 5, 4713: 5}
    assert f"({flag}; an override gives the mark): stüdent01." in done.notes
    assert not any("4711" in name for name in done.pages)


def test_another_lab_by_mistake_gets_no_mark_and_two_labs_need_a_choice(tmp_path):
    files = FILES | {"student05_4715_905_lab.ipynb": (1, OTHER_LAB)}
    done = export(tmp_path, CANVAS, files, "501")
    assert canvas_imports(done.csv)[501] == MARKS
    assert f"no mark for {OTHER_LAB}: student05" in done.notes
    files["student02_LATE_4712_906_next.ipynb"] = 0.5, OTHER_LAB
    for labs in [], [LAB, OTHER_LAB]:
        with pytest.raises(ValueError, match=r"several labs.*--lab"):
            export(tmp_path, CANVAS, files, "501", labs)
    done = export(tmp_path, CANVAS, files, "501", [OTHER_LAB])
    assert canvas_imports(done.csv)[501] == MARKS | {4711: "", 4712: 5, 4715: 10}


def test_feedback_opens_under_the_name_of_the_students_own_file(tmp_path):
    pages = export(tmp_path, CANVAS, FILES, "501").pages
    taken = {canvas_takes(name): page for name, page in pages.items()}
    assert sorted(taken) == [("4711", "901"), ("4712", "902")]
    notebook = nbformat.reads(taken["4712", "902"].decode(), 4)
    nbformat.validate(notebook)
    assert notebook.cells[0].outputs[0].data["text/html"] == "<p>For student02</p>"


def test_feedback_on_a_zip_is_a_zip(tmp_path):
    pages = export(tmp_path, CANVAS, FILES | {"student05_4715_905_work.zip": 1}, "501").pages
    [page] = [page for name, page in pages.items() if canvas_takes(name) == ("4715", "905")]
    assert zipfile.ZipFile(io.BytesIO(page)).read("feedback.html") == b"<p>For student05</p>"


def test_an_anonymous_id_is_nobodys_user_id_but_feedback_finds_its_way(tmp_path):
    roster = CANVAS.replace("4711", "47110")
    files = {"anon_47110_901_lab.ipynb": 1, "LATE_anon_aB3xZ_902_lab.ipynb": 1}
    done = export(tmp_path, roster, files, "501")
    assert cells(done.csv.decode()) == cells(roster)
    assert all(path in done.notes for path in files)
    assert sorted(map(canvas_takes, done.pages)) == [("47110", "901"), ("aB3xZ", "902")]
