"""Whose each file is, from the names of a whole download. No people are joined or split."""

import io
import random
import re
from functools import partial

import pytest

from alignlab.classroom.files import File
from alignlab.classroom.handins.beside import files_beside
from alignlab.classroom.handins.students import find_students

LABS = ["01_edit_distance", "10_linear_space"]
PEOPLE = ["aaa", "bbb", "ccc", "ddd"]
FIRST, SECOND = "attempt_2026-10-01-10-11-12", "attempt_2026-10-02-09-00-00"


def find(paths, pattern=None):
    """A file holds its own path, unless `paths` is a dict that gives it some text."""
    texts = paths if isinstance(paths, dict) else {}
    files = [
        File(tuple(path.split("/")), partial(io.BytesIO, (texts.get(path) or path).encode()))
        for path in sorted(paths)
    ]
    return find_students(files, LABS, pattern)


def owned(students):
    return {student.name: sorted(file.path for file in student.files) for student in students}


def beside(student, ending):
    [notebook] = [file for file in student.files if file.path.endswith(ending)]
    return {name: data.decode() for name, data in files_beside(student, notebook).items()}


LOOK_ALIKES = [
    "lab_01_2026000{n}_{name}.ipynb",
    "hw_2_2026000{n}_{name}.ipynb",
    "2026000{n}_lab_1_2_x.ipynb",
    "cs101_2026_2026000{n}_lab.ipynb",
    "{name}_2026_10_01_lab.ipynb",
    "bioinformatics_4711_2026000{n}_{name}.ipynb",
    "bioinformatics_4711_2026000{n}_lab.ipynb",
    "bioinformatics_4711_2026000{n}_lab1_{name}.ipynb",
    "group_{n}_2026000{n}_lab.ipynb",
    "lab1_2026_2026000{n}_{name}.ipynb",
    "bio_301_2026000{n}_lab{n}.ipynb",
    "bioinformatics_4711_2026000{n}_Student 0{n}.ipynb",
    "2026_10_1_{name}.ipynb",
    "{name}_2026000{n}_10_linear_space.ipynb",
    "01_edit_distance_{name}_1_2_x.ipynb",
]


@pytest.mark.parametrize("shape", LOOK_ALIKES)
@pytest.mark.parametrize("folder", ["", "w/"])
@pytest.mark.parametrize("count", [2, 4])
def test_names_that_only_look_like_canvas(shape, folder, count):
    paths = [folder + shape.format(n=n, name=name) for n, name in enumerate(PEOPLE[:count], 1)]
    students, notes = find(paths)
    assert sorted(owned(students).values()) == [[path] for path in sorted(paths)]
    assert {(student.system, student.id) for student in students} == {("", "")}
    assert "--pattern" in notes[0]


def test_two_sections_are_not_two_canvas_users():
    starts = ["monday_301", "monday_301", "friday_302", "friday_302"]
    paths = [f"{start}_2026000{n}_{PEOPLE[n]}.ipynb" for n, start in enumerate(starts)]
    assert len(find(paths)[0]) == 4


def test_a_name_before_a_date_is_kept_while_it_is_clear():
    paths = ["aaa_2026_10_01_lab.ipynb", "bbb_2026_10_01_lab.ipynb", "bbb_2026_10_02_lab.ipynb"]
    assert list(owned(find(paths)[0])) == ["aaa", "bbb_2026_10_01_lab", "bbb_2026_10_02_lab"]


DOWNLOADS = {
    "Canvas, one student": {
        "aaa": ["aaa_4711_90210_lab.ipynb", "aaa_4711_90211_final.ipynb", "aaa_4711_90212_x.csv"]
    },
    "Canvas, with strays": {
        "aaa": ["aaa_4711_90210_alignment.ipynb", "aaa_4711_90211_plots.ipynb"],
        "bbb": ["bbb_4712_90212_lab.ipynb"],
        "emailed": ["emailed.ipynb"],
        "hw_2_20260003_ccc": ["hw_2_20260003_ccc.ipynb"],
        "bio_301_20260004_ddd": ["bio_301_20260004_ddd.ipynb"],
        "bio_301_20260005_eee": ["bio_301_20260005_eee.ipynb"],
    },
    "Canvas, twice in one folder": {
        "aaa": ["aaa_4711_90210_lab.ipynb", "aaa_4711_90310_lab.ipynb"],
        "bbb": ["bbb_4712_90211_lab.ipynb", "bbb_4712_90311_lab.ipynb"],
    },
    "Canvas, a second download of one student": {
        "aaa": ["a/aaa_4711_90210_lab.ipynb"],
        "bbb": ["a/bbb_4712_90211_lab.ipynb", "b/bbb_LATE_4712_90300_lab-1.ipynb"],
        "emailed": ["a/emailed.ipynb"],
    },
    "Canvas, one name twice": {
        "aaa (4711)": ["aaa_4711_90210_lab.ipynb"],
        "aaa (4712)": ["aaa_4712_90211_lab.ipynb"],
    },
    "Canvas, anonymous": {
        "anon_aB3xZ": ["anon_aB3xZ_90210_x_1_2_y.ipynb", "anon_aB3xZ_90211_other.ipynb"],
        "anon_ab3xz": ["LATE_anon_ab3xz_90212_lab.ipynb"],
        "anon_12345": ["anon_12345_text.html"],
    },
    "Canvas, groups": {
        "labgroup1": ["labgroup1_4711_90210_lab.ipynb"],
        "project4": ["project4_4714_90214_lab.ipynb"],
        "team_2": ["team_2_4712_90211_lab.ipynb", "team_2_4712_90212_lab-1.ipynb"],
        "team_3": ["team_3_LATE_4713_90213_lab.ipynb"],
    },
    "Canvas and Moodle": {
        "aaa": ["a/aaa_7_90210_lab.ipynb"],
        "bbb": ["a/bbb_8_90211_lab.ipynb"],
        "ccc": ["b/ccc_7_assignsubmission_file/lab.ipynb"],
        "Default group": ["b/Default group_assignsubmission_file/lab.ipynb"],
    },
    "Blackboard": {
        "20260001": [f"Lab_1_20260001_{FIRST}_x.ipynb", f"Lab_1_20260001_{SECOND}_x.ipynb"],
        "20260002": [f"Lab_1_20260002_{FIRST}.txt", f"Lab_1_20260002_{FIRST}_x.ipynb"],
    },
    "Blackboard, underscores": {
        name: [f"Edit_distance_{name}_{FIRST}_x.ipynb"] for name in ("a_bbb", "c_bbb", "bbb")
    },
    "Blackboard, two assignments": {
        "s_01": [f"Lab 1_s_01_{FIRST}_x.ipynb", f"Lab 2_s_01_{SECOND}_x.ipynb"],
        "s_02": [f"Lab 1_s_02_{FIRST}_x.ipynb"],
    },
    "Brightspace": {
        "Student 01 (12345)": [
            "12345-67890 - Student 01 - Oct 1, 2026 1011 AM/lab.ipynb",
            "12345-67890 - Student 01 - Oct 2, 2026 905 PM/lab.ipynb",
        ],
        "Student 01 (12346)": ["12346-67890 - Student 01 - Oct 1, 2026 1011 AM - a - b.ipynb"],
        "Student-Two": ["12347-67890 - Student-Two - 1 October 2026 1011 - lab.ipynb"],
    },
    "Gradescope, no metadata": {
        "submission_101": ["assignment_9_export/submission_101/lab.ipynb"],
        "submission_102": ["assignment_9_export/submission_102/lab.ipynb"],
    },
    "sections": {
        "aaa (Section A)": ["Section A/aaa.ipynb"],
        "aaa (Section B)": ["Section B/aaa.ipynb"],
        "bbb": ["Section B/bbb.ipynb"],
    },
    "numbered work in two folders": {
        f"lab_01_2026000{n}": [f"{folder}/lab_01_2026000{n}.ipynb"]
        for n, folder in enumerate("xxyy")
    },
    "dated work in two folders": {
        name: [f"{name}/lab_2026100{day}.ipynb" for day in (1, 2)] for name in PEOPLE[:2]
    },
    "nothing but scripts": {"aaa": ["submissions/aaa.py"], "bbb": ["submissions/bbb.html"]},
    "two in a folder": {"aaa": ["w/aaa.ipynb"], "bbb": ["w/bbb.ipynb"]},
    "one in a folder": {"aaa": ["aaa/lab1_aaa.ipynb", "aaa/lab2_aaa.ipynb", "aaa/lab3_aaa.ipynb"]},
    "folders with numbered attempts": {
        name: [f"{name}/submission_{n}/lab.ipynb" for n in (1, 2)] for name in PEOPLE
    },
    "flat, with other kinds": {
        "s1": ["s1.html", "s1.ipynb", "s1_report.pdf"],
        "s1_2": ["s1_2.py"],
        "07": ["07.py"],
    },
}


@pytest.mark.parametrize("name", DOWNLOADS)
def test_download(name):
    paths = [path for paths in DOWNLOADS[name].values() for path in paths]
    assert owned(find(paths)[0]) == DOWNLOADS[name]


@pytest.mark.parametrize("seed", range(20))
def test_a_class_named_by_the_rule_in_canvas_source(seed):
    draw = random.Random(seed)
    own = ["lab.ipynb", "01_edit_distance.ipynb", "Lab 1_2_3 (1).ipynb", "dp.py", "essay.pdf"]
    own += ["levenshtein.ipynb", "10_linear_space-2.ipynb", "reads_1_2.fa"]
    expected = {}
    for user in draw.sample(range(1, 5000), 30):
        name = draw.choice(["One, Student", "Étudiant-Deux", "学生", f"Student {user}", "Group 3"])
        start = re.sub(r"\W", "", name.lower()) + draw.choice(["", "", "_LATE"])
        files = draw.sample(own, draw.choice([1, 1, 2, 4]))
        expected[str(user)] = {f"{start}_{user}_{draw.randint(9000, 10**5)}_{f}" for f in files}
    students, notes = find([path for paths in expected.values() for path in paths])
    assert {s.id: {file.path for file in s.files} for s in students} == expected
    assert ({s.system for s in students}, notes) == ({"canvas"}, [])


def test_blackboards_receipt_gives_the_user_and_the_files_own_name():
    start = f"Edit_distance_a_bbb_{FIRST}"
    receipt = "Name: Student 01 (a_bbb)\r\nAssignment: Edit_distance\r\n\r\nFiles:\r\n"
    receipt += f"\tOriginal filename: my data.fa\r\n\tFilename: {start}_my20data.fa\r\n"
    files = {f"{start}.txt": receipt, f"{start}_x.ipynb": "", f"{start}_my20data.fa": ">x"}
    [student], notes = find(files)
    assert (student.id, student.system, notes) == ("a_bbb", "blackboard", [])
    assert "Student 01" in student.aliases
    assert beside(student, ".ipynb")["my data.fa"] == ">x"


METADATA = """---
submission_101:
  :submitters:
  - :name: Student 01
    :sid: 00123
    :email: s1@example.org
  - :name: Student 02
    :sid:
    :email: s2@example.org
  :created_at: !ruby/object:ActiveSupport::TimeWithZone
    utc: &1 2026-10-01 10:11:12.000000000 Z
    time: *1
submission_102:
  :submitters:
  - :name: Student 01
    :sid: '123'
"""


def test_each_member_of_a_gradescope_group_has_the_work():
    files = {f"export/submission_{n}/a.ipynb": "" for n in (101, 102)}
    students, notes = find(files | {"export/submission_metadata.yml": METADATA})
    assert owned(students) == {
        "Student 01 (00123)": ["export/submission_101/a.ipynb"],
        "Student 01 (123)": ["export/submission_102/a.ipynb"],
        "Student 02": ["export/submission_101/a.ipynb"],
    }
    assert (students[0].aliases, notes) == (["Student 01", "00123", "s1@example.org"], [])


@pytest.mark.parametrize("text", ["a: [", "words", "submission_101:\n  :submitters: [[1]]"])
def test_damaged_gradescope_metadata_loses_nobody(text):
    students, notes = find({"submission_101/a.ipynb": "", "submission_metadata.yml": text})
    assert list(owned(students)) == ["submission_101"]
    assert "submission_metadata.yml" in notes[0]


@pytest.mark.parametrize(
    "start",
    [
        "s{n}_471{n}_90210_",
        "s{n}_{n}_assignsubmission_file_",
        "Lab 1_s{n}_" + FIRST + "_",
        "1234{n}-67890 - s{n} - Oct 1, 2026 1011 AM - ",
    ],
)
def test_modules_and_data_get_their_own_names_back(start):
    own = ["lab.ipynb", "my_dp.py", "reads_1.fa"]
    paths = [start.format(n=n) + name for n in (1, 2) for name in own]
    for n, student in enumerate(find(paths)[0], 1):
        assert beside(student, ".ipynb") == {name: start.format(n=n) + name for name in own[1:]}


def test_canvas_renames_a_second_upload():
    own = ["lab.ipynb", "dp-2.py", "data.csv", "data-1.csv", "genes-1.fa"]
    paths = [f"aaa_4711_9021{n}_{name}" for n, name in enumerate(own)]
    found = beside(find(paths)[0][0], ".ipynb")
    assert [found[name] for name in ("dp.py", "data.csv", "data-1.csv", "genes.fa")] == paths[1:]


def test_each_attempt_runs_with_its_own_module():
    own = {FIRST: ["a.ipynb", "dp.py", "x.fa"], SECOND: ["b.ipynb", "dp.py"]}
    [student], _ = find([f"Lab 1_aaa_{time}_{name}" for time in own for name in own[time]])
    assert FIRST in beside(student, "a.ipynb")["dp.py"]
    assert SECOND in beside(student, "b.ipynb")["dp.py"]
    assert "x.fa" in beside(student, "b.ipynb")


def test_a_loose_module_goes_with_the_notebook_that_imports_it():
    (aaa, bbb), _ = find({"aaa.ipynb": '"import dp\\n"', "bbb.ipynb": "", "dp.py": "x = 1"})
    assert (beside(aaa, ".ipynb"), beside(bbb, ".ipynb")) == ({"dp.py": "x = 1"}, {})


@pytest.mark.parametrize("folder", ["", "lab_01_all_x/"])
@pytest.mark.parametrize(
    "pattern", ["lab_01_{id}_{name}.ipynb", "*_01_{id}_{name}", r"lab_01_(?P<id>\d+)_(?P<name>.+)"]
)
def test_a_pattern(folder, pattern):
    expected = {
        "aaa": ["lab_01_20260001_aaa-Copy1.ipynb", "lab_01_20260001_aaa.ipynb"],
        "b_bb": ["lab_01_20260002_b_bb.py"],
        "ccc": ["ccc.ipynb"],
        "ddd": ["ddd.ipynb"],
    }
    expected = {name: [folder + path for path in paths] for name, paths in expected.items()}
    students, notes = find([path for paths in expected.values() for path in paths], pattern)
    assert owned(students) == expected
    assert [student.id for student in students] == ["20260001", "20260002", "", ""]
    assert f"{folder}ccc.ipynb, {folder}ddd.ipynb" in notes[0]


def test_a_pattern_with_folders():
    paths = ["mon/aaa/x.ipynb", "mon/aaa/y.ipynb", "mon/bbb/x.ipynb", "fri/ccc/x.ipynb"]
    assert owned(find(paths, "*/{name}/*")[0]) == {
        "aaa": paths[:2],
        "bbb": paths[2:3],
        "ccc": paths[3:],
    }


def test_a_final_star_is_the_files_own_name():
    paths = ["101_lab.ipynb", "101_dp.py", "late/102_lab.ipynb", "class_list.csv"]
    (first, second), notes = find(paths, "{id}_*.ipynb")
    assert (beside(first, ".ipynb"), second.name) == ({"dp.py": "101_dp.py"}, "102")
    assert "class_list.csv was left out" in notes[0]


def test_a_mistyped_id_joins_nobody():
    students, notes = find(["101_aaa.ipynb", "101_bbb.ipynb"], "{id}_{name}.ipynb")
    assert list(owned(students)) == ["aaa", "bbb"]
    assert "same id, 101" in notes[0]


@pytest.mark.parametrize(
    "pattern, message",
    [
        ("lab_*.ipynb", "Put {id} or {name}"),
        ("", "Put {id} or {name}"),
        ("{student}.ipynb", "only {id} and {name}"),
        ("{id}_{id}", "twice"),
        ("{name}*", "begins or ends"),
        ("(?P<id>", "not a valid regular expression"),
        ("hw_{id}.ipynb", "such as: lab_101.ipynb"),
    ],
)
def test_a_bad_pattern(pattern, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        find(["lab_101.ipynb"], pattern)
