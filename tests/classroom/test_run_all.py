"""What passes in a student's own Run All earns its points, and no code is dropped in silence."""

import html
import re

import nbformat
import pytest

from classroom.samples import DISTANCE, LAB, OTHER_LAB, Lab, grade, read_csv, write_files

TEST, NEXT = "edit_distance-test", "given-4"
BLANK = "not attempted; to look at"
RIGHT = "".join(Lab("edit_distance").cell(DISTANCE)["source"])
WRONG = RIGHT.replace("min(", "max(")
RENAMED = RIGHT.replace("def edit_distance", "def mine")
CHECK = '\nal.check("edit_distance", edit_distance)'
WITH_NUMPY = RIGHT.replace("return table[m][n]", "return np.array(table)[m, n]")
GENES = """
found = al.data.load("ATP6_human").sequence, al.data.load("ATP6_orangutan").sequence
numbers = [105, 20, al.edit_distance(*found)]
assert al.check("ape_genes", numbers).passed
numbers.clear()
"""


def moved():
    """The answer needs a cell that stands above it only in the student's own order."""
    lab = Lab().write(DISTANCE, RIGHT.replace("min(", "least(") + "\nleast(1, 2)")
    lab.insert("progress", "least = min").cells.sort(key=lambda c: "edit_distance-" in c["id"])
    return lab


def upside_down():
    lab = Lab("edit_distance")
    lab.cells.reverse()
    return lab


def in_markdown():
    lab = Lab().insert(TEST, RIGHT)
    lab.cells[lab.cells.index(lab.cell(TEST)) - 1]["cell_type"] = "markdown"
    return lab


def passed_once():
    lab = Lab().write(DISTANCE, WRONG)
    said = {"text/plain": ["edit_distance: passed. Right on all 178 inputs."]}
    lab.cell(TEST)["outputs"] = [{"output_type": "execute_result", "data": said}]
    return lab


def second_try():
    lab = Lab().write(DISTANCE, WRONG).duplicate(TEST)
    lab.cells.insert(lab.cells.index(lab.cell(TEST)) + 1, lab.cell(DISTANCE) | {"source": RIGHT})
    return lab


def older():
    lab = Lab("edit_distance").edit("given-3", "Either string may be empty.", "")
    return lab.delete("supersequence-answer").delete("supersequence-test")


def renumbered():
    """An older master gave the task's function and cells other names."""
    lab = Lab().write(DISTANCE, RENAMED).write(TEST, 'al.check("edit_distance", mine)')
    lab.cell(DISTANCE)["metadata"]["nbgrader"]["grade_id"] = "lab01-distance-answer"
    lab.cell(TEST)["metadata"]["nbgrader"]["grade_id"] = "lab01-distance-test"
    return lab


def borrowing():
    """The master's function is lent to the later tasks. It must not pass its own."""
    lab = Lab(lab=OTHER_LAB).write("score_table-answer", "def (")
    wrapper = "def mine(*args):\n    return score_table(*args)\n"
    checks = 'al.check("score_table", score_table)\nal.check("score_table", mine)'
    return lab.insert("progress", wrapper + checks).insert("progress", "score_table = score_table")


def over_template():
    lab = Lab("distance_by_hand", "edit_distance")
    for name in DISTANCE, "distance_by_hand-answer":
        lab.append(name, "".join(Lab().cell(name)["source"]))
    return lab


def new_notebook(source):
    return nbformat.writes(
        nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)])
    ).encode()


def only_answers():
    return new_notebook(f"from alignlab import check\n{RIGHT}{CHECK.replace('al.', '')}")


def step_above_its_stub():
    step = "".join(Lab("ends_in_swap").cell("ends_in_swap-answer")["source"])
    lab = Lab("swap_distance").insert("ends_in_swap-answer", step)
    return lab.edit("swap_distance-answer", "return ", "return ends_in_swap('AC', 'CA', 2, 2) * ")


# The notebook, its points and status, and what "To look at" says of it, if it is there.
CLASS = {
    "below": (Lab().insert(NEXT, RIGHT + CHECK), 2, "ok", None),
    "renamed": (
        Lab().insert("progress", RENAMED + '\nal.check("edit_distance", mine)'),
        2,
        "ok",
        None,
    ),
    "in_check": (Lab().write(TEST, RIGHT + CHECK), 2, "ok", None),
    "set_up": (
        Lab().write(DISTANCE, WITH_NUMPY).append("setup", "import numpy as np"),
        2,
        "ok",
        None,
    ),
    "above": (Lab().insert(DISTANCE, "%%time\n" + RIGHT + CHECK), 2, "ok", None),
    "idle_import": (
        Lab().write(TEST, "import no_such_module\n" + RIGHT + CHECK),
        2,
        "to look at",
        "no_such",
    ),
    "value": (Lab().insert("progress", GENES), 3, "ok", None),
    "then_spoilt": (Lab().write(DISTANCE, RIGHT + CHECK + "\n" + WRONG), 2, "ok", None),
    "no_ids": (Lab().insert(NEXT, RIGHT + CHECK).strip(), 2, "ok", None),
    "moved": (moved(), 2, "ok", None),
    "second_try": (second_try(), 2, "ok", None),
    "renumbered": (renumbered(), 2, "ok", None),
    "wrong_below": (Lab().insert(NEXT, WRONG + CHECK), 0, "ok", None),
    "scratch": (Lab("edit_distance").insert(NEXT, "d = edit_distance('A', 'C')"), 2, "ok", None),
    "over_stub": (Lab().insert(DISTANCE, RIGHT), 2, "ok", "It was counted"),
    "unchecked": (Lab().insert(NEXT, RIGHT), 2, "ok", "It was counted"),
    "helper_below": (
        Lab().write(DISTANCE, RIGHT.replace("min(", "least(")).insert(NEXT, "least = min"),
        2,
        "ok",
        "It was counted",
    ),
    "step": (step_above_its_stub(), 4, "ok", "templates left out"),
    "upside_down": (upside_down(), 2, "ok", "edit_distance"),
    "over_template": (over_template(), 4, "ok", "templates left out"),
    "second_name": (
        Lab().write(DISTANCE, WRONG + "\n" + RIGHT.replace("distance(", "distance_v2(")),
        0,
        "to look at",
        "edit_distance_v2 may be an answer",
    ),
    "only_answers": (only_answers(), 2, "error", "is not defined"),
    "runs_another": (Lab().write(DISTANCE, "%run mine.ipynb"), 2, "ok", None),
    "in_a_script": (Lab("ape_genes"), 3, "ok", "task2.py may hold work on edit_distance"),
    "two_copies": (Lab("ape_genes"), 3, "several copies", "earns 2 for edit_distance"),
    "replaced": (
        Lab().write(DISTANCE, WRONG).insert(DISTANCE, RIGHT),
        0,
        "to look at",
        "It was not counted",
    ),
    "other_name": (Lab().insert(TEST, RENAMED), 0, BLANK, "(def mine) may hold work"),
    "markdown": (in_markdown(), 0, BLANK, "not a code cell"),
    "lacking": (
        Lab().write(DISTANCE, WITH_NUMPY).append("setup", "import no_such_module, numpy as np"),
        0,
        "to look at",
        "No module named 'no_such_module'",
    ),
    "passed_once": (passed_once(), 0, "ok", "The saved check of edit_distance says passed"),
    "older": (older(), 2, "older lab", "it has no task supersequence"),
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    files = {f"{name}/work.ipynb": lab for name, (lab, *_) in CLASS.items()}
    files["runs_another/mine.ipynb"] = new_notebook(RIGHT)
    files["in_a_script/task2.py"] = RIGHT.encode()
    files["two_copies/copy.ipynb"] = Lab("edit_distance")
    write_files(folder / "in", files | {"borrowing/work.ipynb": borrowing()})
    assert grade(folder / "in", folder / "out") == 0
    return folder / "out"


def row(out, table, student, lab=LAB):
    [found] = [r for r in read_csv(out / table) if (r["student"], r["lab"]) == (student, lab)]
    return found


@pytest.mark.parametrize("student", CLASS)
def test_points_status_and_doubt(out, student):
    _, points, status, doubt = CLASS[student]
    mark = row(out, "marks.csv", student)
    assert (mark["points"], mark["status"]) == (str(points), status)
    table = (out / "summary.html").read_text("utf-8").split("To look at</h2>")[1].split("<h2>")[0]
    line = re.search(f">{student}</a>.*", html.unescape(table))
    assert (doubt in line[0]) if doubt else not line


def test_a_wrong_answer_in_a_new_cell_gets_its_feedback(out):
    assert "Likely cause" in (out / "feedback/wrong_below.html").read_text("utf-8")


def test_only_an_older_lab_is_called_older(out):
    told = {
        r["student"] for r in read_csv(out / "submissions.csv") if "older" in r["notes"].split()
    }
    assert told == {"older", "renumbered"}


def test_a_lent_answer_earns_nothing(out):
    assert row(out, "marks.csv", "borrowing", OTHER_LAB)["points"] == "0"
