"""Moodle would take gradebook.csv and feedback.zip with its upload form's defaults."""

from datetime import datetime

import pytest

from alignlab.classroom.marks.results import Override
from classroom.gradebooks import EXCEL, MOODLE, cells, export, moodle_imports, moodle_takes, saved

FILES = {
    "Stüdent 01_31_assignsubmission_file/lab.ipynb": 0.875,
    "Student 02_32_assignsubmission_file/lab.ipynb": 0.5,
}
MARKS = {31: 43.75, 32: 25, 33: 12.5}
GRADED = {32: datetime(2026, 12, 1, 10, 11)}
DATE = '"Tuesday, 1 December 2026, 10:11 AM"'
GERMAN = """\
ID,"Vollständiger Name",Matrikelnummer,Status,Bewertung,Bestwertung,"Bewertung kann geändert \
werden","Zuletzt geändert (Abgabe)","Zuletzt geändert (Bewertung)","Feedback als Kommentar"
Teilnehmer/in31,"Stüdent 01",20260001,Abgegeben,,"50,00",Ja,"Montag, 5. Oktober 2026, 09:00",-,
Teilnehmer/in32,"Student 02",20260002,Abgegeben,,"50,00",Ja,-,"Montag, 5. Oktober 2026, 10:11",
Teilnehmer/in33,"Student 03",20260003,Keine,"12,50","50,00",Ja,-,-,
"""


def without(text, *columns):
    rows = [[cell for n, cell in enumerate(row) if n not in columns] for row in cells(text)]
    return "\n".join(",".join(f'"{cell}"' for cell in row) for row in rows)


@pytest.mark.parametrize("form", EXCEL, ids=str)
def test_the_grades_are_taken(tmp_path, form):
    done = export(tmp_path, saved(MOODLE, **form), FILES)
    assert moodle_imports(done.csv, GRADED) == MARKS
    rows = cells(done.csv.decode("utf-8-sig"))
    assert [row[:4] + row[6:] for row in rows] == [row[:4] + row[6:] for row in cells(MOODLE)]
    assert done.rows["Student 03"].status == "missing"


def test_feedback_goes_to_each_participant_even_from_plain_folders(tmp_path):
    roster = MOODLE.replace("Student 02", ".Student_02/x")
    done = export(tmp_path, roster, {"01 student/lab.ipynb": 1, "bbb/lab.ipynb": 1})
    assert {moodle_takes(name): page for name, page in done.pages.items()} == {
        (31, "feedback.html"): b"<p>For 01 student</p>",
        (32, "feedback.html"): b"<p>For bbb</p>",
    }


@pytest.mark.parametrize("dropped", [(), (1, 2)], ids=["named", "anonymous"])
def test_another_language(tmp_path, dropped):
    def change(rows):
        rows["Student 02"].override = Override(None, "Gut")

    done = export(tmp_path, without(GERMAN, *dropped), FILES, change=change)
    words = "ID", "Bewertung", "Zuletzt geändert (Bewertung)", "Teilnehmer/in"
    assert moodle_imports(done.csv, words=words) == MARKS
    assert cells(done.csv.decode())[2][-1] == "Gut"
    assert ("Teilnehmer/in33" if dropped else "Student 03") in done.rows
    assert "Allow updating records" in done.notes


def test_an_anonymous_worksheet_and_one_without_its_dates(tmp_path):
    files = {f"Participant_{n}_assignsubmission_file_lab.ipynb": n / 50 for n in (31, 32)}
    done = export(tmp_path, without(MOODLE, 1, 2, 8), files)
    assert moodle_imports(done.csv) == {31: 31, 32: 32, 33: 12.5}
    assert done.rows["Participant 33"].status == "missing"


def test_a_date_that_excel_turned_round_is_put_right_or_reported(tmp_path):
    roster = MOODLE.replace(DATE, "01/12/2026 10:11")
    assert "Allow updating records" in export(tmp_path, roster, FILES).notes
    done = export(tmp_path, roster.replace("Yes,-,-", "Yes,30/11/2026 09:00,-"), FILES)
    assert moodle_imports(done.csv, GRADED) == MARKS
    assert "Allow updating records" not in done.notes


@pytest.mark.parametrize(
    "roster",
    [
        MOODLE.replace("Maximum Grade", "Scale").replace("50.00", '"Fail\nPass"'),
        GERMAN.replace("Bestwertung", "Skala").replace("50,00", "Nein\nJa"),
        without(MOODLE, 5),
        MOODLE.replace("50.00", "0.00"),
    ],
)
def test_a_scale_or_no_maximum_is_refused(tmp_path, roster):
    with pytest.raises(ValueError, match="grade type to Point"):
        export(tmp_path, roster, FILES)


def test_a_locked_grade_stays(tmp_path):
    done = export(tmp_path, MOODLE.replace("1.00,50.00,Yes", "1.00,50.00,No"), FILES)
    assert moodle_imports(done.csv) == MARKS | {32: 1}
    assert "locked" in done.notes


def test_overrides_stay_in_range_and_comments_stay_text(tmp_path):
    def change(rows):
        rows["Student 02"].override = Override(None, "i < n\nis <b>wrong")
        rows["Student 03"].override = Override(1000, "=1+1")

    done = export(tmp_path, MOODLE, FILES, change=change)
    assert moodle_imports(done.csv) == MARKS | {33: 50}
    comments = [row[-1] for row in cells(done.csv.decode())[1:]]
    assert comments == ["", "<p>See\xa0me</p><br>i &lt; n<br>is &lt;b&gt;wrong", "&#61;1+1"]
    assert sorted(moodle_takes(name)[0] for name in done.pages) == [31, 32, 33]
    assert export(tmp_path, done.csv, FILES, change=change).csv == done.csv


@pytest.mark.parametrize("numbers", [(71, 72), (32, 33)])
def test_another_assignments_worksheet_gets_no_mark(tmp_path, numbers):
    names = "Stüdent 01", "Student 02"
    files = {f"{a}_{n}_assignsubmission_file/lab.ipynb": 1 for a, n in zip(names, numbers)}
    done = export(tmp_path, MOODLE, files)
    assert cells(done.csv.decode()) == cells(MOODLE)
    assert all(path in done.notes for path in files)
    assert all(name.startswith("unmatched") for name in done.pages)
