"""Whose work is whose, and which of it is marked. No student's code runs here."""

import json
import unicodedata

import pytest

from alignlab.classroom.files import list_files
from alignlab.classroom.handins.beside import files_beside
from alignlab.classroom.handins.collect import collect
from alignlab.classroom.handins.students import find_students
from alignlab.classroom.masters import read_masters
from alignlab.classroom.notebooks import is_untouched, read_cells, recognise
from classroom.samples import DISTANCE, LAB, OTHER_LAB, SOLUTIONS, Lab, write_files, zipped
from course_files import EXERCISES, LESSONS

DONE, BLANK = bytes(Lab("all")), bytes(Lab())
BEGUN, OTHER = bytes(Lab("edit_distance")), bytes(Lab("all", lab=OTHER_LAB))


@pytest.fixture(scope="module")
def masters():
    return read_masters(SOLUTIONS)


@pytest.fixture(params=["folder", "zip"])
def rows(request, tmp_path, masters):
    def rows(files, only=()):
        source = write_files(tmp_path, {"in.zip": zipped(files)}) / "in.zip"
        if request.param == "folder":
            source = write_files(tmp_path / "in", files)
        students, _ = find_students(list_files(source)[0], masters)
        return collect(students, masters, list(only))

    return rows


def brief(rows):
    return [(row.student.name, row.lab, row.status) for row in rows]


LAYOUTS = {
    "folders": {"s1/a.ipynb": DONE, "s2/deep/er/b.ipynb": DONE, "README.txt": b"hello"},
    "wrapped twice": {"x/y/s1/a.ipynb": DONE, "x/y/s2/a.ipynb": DONE, "x/list.csv": b""},
    "nbgrader": {f"submitted/{s}/{LAB}/{LAB}.ipynb": DONE for s in ("s1", "s2")},
    "flat, wrapped": {"Lab 1/s1.ipynb": DONE, "Lab 1/s2.ipynb": DONE},
    "dated pictures": {
        "s1/a.ipynb": DONE,
        "s1/img_2024_01_a.png": b"",
        "s1/shot_2025_02_b.png": b"",
        "s2/lab_01_2_final.ipynb": DONE,
    },
    "flat": {"s1.ipynb": DONE, "s2.ipynb": DONE},
    "zips": {"s1.zip": zipped({"w/a.ipynb": DONE}), "s2/w.zip": zipped({"a.ipynb": DONE})},
    "a zip in a folder": {"all.zip": zipped({"s1/a.ipynb": DONE, "s2/a.ipynb": DONE})},
    "any name": {"s1/answers.txt": DONE, "s2/homework": DONE},
    "clutter": {
        "w/s1/a.ipynb": DONE,
        "w/s1/.ipynb_checkpoints/a-checkpoint.ipynb": BEGUN,
        "w/s2/a.ipynb": DONE,
        "w/s2/._a.ipynb": b"\0",
        "__MACOSX/w/s1/._a.ipynb": b"\0",
        ".DS_Store": b"\0",
    },
    "Canvas": {
        f"s1_101_9001_{LAB}.ipynb": DONE,
        "s1_101_9002_notes.pdf": b"%PDF",
        "s2_102_9003_work.zip": zipped({"a.ipynb": DONE}),
    },
    "two downloads": {
        "a/s1_101_9001_a.ipynb": DONE,
        "a/s2_102_9002_a.pdf": b"%PDF",
        "b/s1_101_9003_a.pdf": b"%PDF",
        "b/s2_102_9004_a.ipynb": DONE,
    },
    "Moodle folders": {
        "s1_7_assignsubmission_file_/a.ipynb": DONE,
        "s1_7_assignsubmission_onlinetext_/onlinetext.html": b"hello",
        "s2_8_assignsubmission_file/a.ipynb": DONE,
    },
    "Moodle flat": {
        f"s1_7_assignsubmission_file_{LAB}.ipynb": DONE,
        "s2_8_assignsubmission_file_lab_1_2_final.ipynb": DONE,
    },
    "encodings": {
        "s1/a.ipynb": b"\xef\xbb\xbf" + DONE,
        "s2/a.ipynb": DONE.decode().encode("utf-16"),
    },
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layout(rows, layout):
    found = rows(LAYOUTS[layout])
    assert brief(found) == [("s1", LAB, "ok"), ("s2", LAB, "ok")]
    assert [len(row.copies) for row in found] == [1, 1]


@pytest.mark.parametrize(
    "folder", ["s1", f"s1/exercises/{LAB}", "s1/lab1", "submissions/s1", "s1/w", "Lab 1/s1"]
)
def test_a_class_of_one(rows, folder):
    assert brief(rows({f"{folder}/a.ipynb": DONE})) == [("s1", LAB, "ok")]


@pytest.mark.parametrize("start", ["aaa_LATE_4711", "LATE_anon_aB3xZ", "LATE_anon_12345"])
def test_two_uploads_to_canvas_are_both_marked_and_lateness_is_told(rows, start):
    [row] = rows({f"{start}_90210_lab.ipynb": DONE, f"{start}_90211_lab-Copy1.ipynb": BEGUN})
    assert len(row.copies) == 2
    assert row.status == "several copies; late"


def test_a_copy_that_came_on_time_and_again_later_is_not_late(rows):
    [row] = rows({"aaa_4711_90210_lab.ipynb": DONE, "aaa_LATE_4711_90300_lab-1.ipynb": DONE})
    assert row.status == "ok"


def test_the_same_notebook_with_a_corrected_module_is_marked_again(rows):
    files = {f"s1/{n}/a.ipynb": DONE for n in (1, 2)} | {"s2/a.ipynb": DONE}
    row, _ = rows(files | {"s1/1/own.py": b"wrong", "s1/2/own.py": b"right"})
    modules = [files_beside(row.student, copy.file)["own.py"] for copy in row.copies]
    assert sorted(modules) == [b"right", b"wrong"]


@pytest.mark.parametrize(
    "other, path, kind",
    [
        ("bbb.ipynb", "aaa.py", "a Python script"),
        ("bbb.ipynb", "aaa.ipynb.pdf", "a PDF document"),
        ("bbb/a.ipynb", "aaa.docx", "a text document"),
        ("bbb/a.ipynb", "aaa/lab.html", "a web page"),
        ("bbb_4712_90211_a.ipynb", "aaa_4711_90210_lab.py", "a Python script"),
        ("bbb_4712_90211_a.ipynb", "aaa_4711_link.html", "a link"),
        ("bbb_4712_90211_a.ipynb", "aaa_LATE_4711_text.html", "text typed"),
        ("bbb/a.ipynb", "aaa_7_assignsubmission_onlinetext/onlinetext.html", "text typed"),
        ("bbb/a.ipynb", "Lab 1_aaa_attempt_2026-10-01-10-11-12.txt", "Blackboard's receipt"),
        ("bbb/a.ipynb", "1-2 - aaa - Oct 1, 2026 1011 AM - lab.html", "a web page"),
    ],
)
def test_what_came_in_place_of_a_notebook_is_named(rows, other, path, kind):
    strays = ["README.html", "index.html", "Class list 2026.pdf", "lab_01.pdf", "students.csv"]
    found = rows({other: DONE} | dict.fromkeys([path, *strays], b"words"))
    assert brief(found) == [("aaa", LAB, "no lab found"), ("bbb", LAB, "ok")]
    assert found[0].points is None
    assert f"{path} ({kind}" in found[0].notes[0]
    assert ".ipynb" in found[0].notes[1]


def test_one_name_for_two_students_and_accents(rows):
    name = unicodedata.normalize("NFD", "Étudiant 学生")
    found = rows({f"{name}_{n}_assignsubmission_file_/a.ipynb": DONE for n in (7, 8)})
    assert [row.student.name for row in found] == ["Étudiant 学生 (7)", "Étudiant 学生 (8)"]


def test_untouched_labs_and_lessons_beside_the_real_one(rows):
    files = {f"s1/{path.parent.name}/{path.name}": path.read_bytes() for path in LESSONS[:3]}
    files |= {"s1/blank.ipynb": BLANK, "s1/next.ipynb": Lab(lab=OTHER_LAB)}
    [row] = rows(files | {"s1/mine.ipynb": DONE, "s1/same.ipynb": DONE})
    assert (row.lab, row.status, len(row.copies)) == (LAB, "ok", 1)
    assert not row.copies[0].is_untouched


def test_nobody_vanishes(rows):
    files = {
        "s1/a.ipynb": DONE,
        "s2/a.ipynb": DONE[:3000],
        "s3/a.ipynb": b"",
        "s4/a.pdf": b"%PDF",
        "s5/a.zip": b"PK",
        "s6/a.ipynb": LESSONS[1].read_bytes(),
        "s7/a.ipynb": json.dumps({"cells": [3]}).encode(),
        "s8/.DS_Store": b"\0",
    }
    statuses = "ok,unreadable,unreadable,no lab found,unreadable,no lab found,unreadable,missing"
    assert brief(rows(files)) == [(n[:2], LAB, s) for n, s in zip(files, statuses.split(","))]


def test_a_wreck_beside_a_lab_is_reported(rows):
    [row] = rows({"s1/a.ipynb": BEGUN, "s1/b.ipynb": b"{"})
    assert row.status == "another file unreadable"


def test_a_lab_is_due_if_most_did_it_or_it_is_named(rows):
    files = {"s1/a.ipynb": DONE, "s2/a.ipynb": DONE, "s3/a.ipynb": OTHER}
    assert brief(rows(files))[2:] == [("s3", LAB, "missing"), ("s3", OTHER_LAB, "ok")]
    assert [row.status for row in rows(files, [OTHER_LAB])] == ["missing", "missing", "ok"]


def test_every_lab_is_recognised_without_metadata_and_no_lesson_is(masters):
    for path in EXERCISES:
        cells = read_cells(bytes(Lab(lab=path.stem).strip()))
        assert recognise(cells, masters.values()).name == path.stem
        assert is_untouched(cells, masters[path.stem])
    for path in LESSONS:
        assert recognise(read_cells(path.read_bytes()), masters.values()) is None


def test_one_changed_letter_is_work(masters):
    cells = read_cells(bytes(Lab().append(DISTANCE, "x")))
    assert not is_untouched(cells, masters[LAB])


def test_zip_entries_that_lead_outside_are_refused(tmp_path, masters):
    outside = [
        "../up.py",
        "s1/../../up.py",
        str(tmp_path / "root.py"),
        "C:\\up.py",
        "s1\\..\\up.py",
    ]
    files = dict.fromkeys([*outside, "s1/C:up.py", "s1/data/own.py"], b"1") | {"s1/a.ipynb": DONE}
    listed, notes = list_files(write_files(tmp_path, {"in.zip": zipped(files)}) / "in.zip")
    [row] = collect(find_students(listed, masters)[0], masters, [])
    assert len(notes) == len(outside)
    assert files_beside(row.student, row.copies[0].file) == {"data/own.py": b"1"}


def test_a_link_to_another_students_work_is_not_followed(tmp_path, masters):
    write_files(tmp_path, {"s1/a.ipynb": DONE, "s2/note.txt": b""})
    try:
        (tmp_path / "s2/a.ipynb").symlink_to(tmp_path / "s1/a.ipynb")
    except OSError:
        pytest.skip("this account may not make links")
    found = collect(find_students(list_files(tmp_path)[0], masters)[0], masters, [])
    assert [row.status for row in found] == ["ok", "unreadable"]


@pytest.mark.parametrize("folders", [("lab1", "lab2"), ("Monday", "Tuesday")])
def test_a_folder_for_each_lab_or_day_is_no_student(rows, folders):
    people = ("aaa", "bbb"), ("ccc", "ddd")
    files = {f"{f}/{name}.ipynb": DONE for f, names in zip(folders, people) for name in names}
    assert [row.student.name for row in rows(files)] == ["aaa", "bbb", "ccc", "ddd"]


def test_a_second_lab_in_one_notebook_is_reported(rows):
    lab = Lab("edit_distance")
    lab.cells += Lab("all", lab=OTHER_LAB).cells[:12]
    [row] = rows({"s1/a.ipynb": lab})
    assert (row.lab, row.status) == (LAB, "to look at") and OTHER_LAB in row.notes[0]
