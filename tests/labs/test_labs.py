"""Every lab: fresh, free of leaks, worth 0 untouched and full marks when solved.

nbval shows that the saved outputs are what the notebooks really print, so these read them.
"""

import json
import re
import shutil
import subprocess
import sys

import nbformat
import pytest
from nbgrader.api import Gradebook
from nbgrader.utils import determine_grade, is_grade, is_solution

from alignlab.labs.catalogue import find_task
from alignlab.labs.marking import RESULT_TYPE, full_report
from course_files import EXERCISES, ROOT, SOLUTIONS, cells, each
from lab_answers import master
from make_exercises import student_version

SECRET = re.compile(r"BEGIN (?:SOLUTION|HIDDEN TESTS)\n(.*?)### END", re.DOTALL)


def exercise_of(path):
    return ROOT / "exercises" / path.relative_to(ROOT / "solutions")


def essence(notebook):
    return [(c.cell_type, c.id, c.source, c.metadata.get("nbgrader")) for c in notebook.cells]


def leaks(master, exercise):
    """The lines that only the master should have, but that the exercise has too."""
    secret, public = [], ""
    for cell in master.cells:
        if "discussion" in cell.metadata.get("tags", []):
            secret += re.split(r"\n|(?<=\.) ", cell.source)
        else:
            secret += "".join(SECRET.findall(cell.source)).splitlines()
            public += SECRET.sub("", cell.source)
    lines = {line.strip() for line in secret if len(line.strip()) > 15}
    lines = {line for line in lines if line not in public}
    lines |= {"BEGIN SOLUTION", "BEGIN HIDDEN", "grading.mark", "**Discussion", RESULT_TYPE}
    text = json.dumps(exercise)
    return sorted(line for line in lines if json.dumps(line)[1:-1] in text)


def test_every_exercise_has_a_master():
    assert [exercise_of(path) for path in SOLUTIONS] == EXERCISES


@each(SOLUTIONS)
def test_exercise_is_not_stale(path):
    saved, fresh = nbformat.read(exercise_of(path), 4), student_version(path)
    assert essence(saved) == essence(fresh), "run tools/make_exercises.py"
    assert saved.metadata.alignlab == {"lab": path.stem, "format": 1}


@each(SOLUTIONS)
def test_exercise_leaks_nothing(path):
    assert leaks(nbformat.read(path, 4), nbformat.read(exercise_of(path), 4)) == []


def test_a_leak_is_noticed():
    original, exercise = nbformat.read(SOLUTIONS[0], 4), student_version(SOLUTIONS[0])
    exercise.cells[0].source += "\nreturn table[m][n]"
    assert leaks(original, exercise) == ["return table[m][n]"]


@each(SOLUTIONS)
def test_master_earns_full_marks(path):
    tests = [cell for cell in cells(path, "code") if is_grade(cell)]
    assert 4 <= len(tests) <= 6
    for cell in tests:
        points = cell.metadata.nbgrader.points
        (record,) = (o.data[RESULT_TYPE] for o in cell.outputs if RESULT_TYPE in o.get("data", {}))
        assert record["passed"] and record["max_points"] == points
        assert determine_grade(cell) == (points, points)
    text = "\n".join(cell.source for cell in cells(path, "markdown"))
    stated = re.findall(r"^## Task .*\((\d+) points?\)$", text, re.MULTILINE)
    assert list(map(int, stated)) == [cell.metadata.nbgrader.points for cell in tests]
    assert text.count("<summary>Hint 1</summary>") == len(tests) + text.count("## Step towards")


@each(EXERCISES)
def test_untouched_lab_says_not_attempted_and_earns_nothing(path):
    namespace = {}
    for cell in cells(path, "code"):
        if is_grade(cell):
            name, answer = re.search(r'al.check\(\s*"(\w+)",(.*)\)', cell.source, re.S).groups()
            assert cell.outputs[-1].data["text/plain"].startswith(f"{name}: not attempted.")
            answer = eval(f"[{answer}]", namespace)[0]
            assert full_report(find_task(name), answer, "tests").credit == 0
        elif is_solution(cell) or not re.search(r"al\.widgets|al\.explore|plt\.", cell.source):
            exec(cell.source, namespace)


def test_nbgraders_own_commands_work(tmp_path):
    lab = "01_edit_distance"

    def nbgrader(*arguments):
        command = [sys.executable, "-m", "nbgrader", *arguments]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr

    shutil.copy(ROOT / "nbgrader_config.py", tmp_path)
    shutil.copytree(ROOT / "solutions" / lab, tmp_path / "solutions" / lab)
    nbgrader("generate_assignment", lab)
    handed_out = nbformat.read(tmp_path / "exercises" / lab / f"{lab}.ipynb", 4)
    assert essence(handed_out) == essence(student_version(SOLUTIONS[0]))

    answers = {cell.id: cell.source for cell in cells(SOLUTIONS[0], "code")}
    by_id = {cell.id: cell for cell in handed_out.cells}
    by_id["lab01-swap_distance-answer"].source = answers["lab01-swap_distance-answer"]
    by_id["lab01-edit_distance-answer"].source = "def edit_distance(x, y):\n    exit()"
    by_id["lab01-cost_table-answer"].source = "def cost_table(*args):\n    while 1: display(1)"
    submitted = tmp_path / "submitted" / "student01" / lab
    submitted.mkdir(parents=True)
    nbformat.write(handed_out, submitted / f"{lab}.ipynb")
    nbgrader("autograde", lab)
    with Gradebook(f"sqlite:///{tmp_path / 'gradebook.db'}") as book:
        submission = book.find_submission(lab, "student01")
        assert (submission.score, submission.max_score) == (4, 20)


@pytest.mark.parametrize("seed", range(5))
def test_the_masters_hold_on_other_seeds(seed):
    for name in "edit_distance", "local_align", "trim_adapter", "assemble", "variant_score":
        assert full_report(find_task(name), master(name), str(seed)).passed
