"""A whole term, from the first handout to the gradebook, with the commands that people type.

It needs uv and the network, so it runs only on request: pytest -m release
"""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from importlib.metadata import Distribution, distribution
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from classroom.samples import DISTANCE, LAB, Lab, read_csv, write_files, zipped
from course_files import ROOT

pytestmark = pytest.mark.release

UV = os.environ.get("UV", "uv")
ASCII_LOCALE = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
EXERCISE = f"exercises/{LAB}/{LAB}.ipynb"
TASK = "lib/alignlab/labs/lab01_edit_distance/edit_distance.py"
NO_SUBSTITUTIONS = """
def edit_distance(x, y):
    row = list(range(len(y) + 1))
    for i, a in enumerate(x, 1):
        above, row = row, [i]
        for j, b in enumerate(y, 1):
            row.append(above[j - 1] if a == b else 1 + min(above[j], row[-1]))
    return row[-1]
"""
ROSTER = """\
Student,ID,SIS User ID,SIS Login ID,Section,Lab 1 (301),Essay (302)
    Points Possible,,,,,10.00,5.00
"01, Student",4711,20260001,aaa,A,,4.00
"02, Student",4712,20260002,bbb,A,,3.50
"03, Student",4713,20260003,ccc,A,,
"""


def run(*command, cwd, **env):
    env = os.environ | ASCII_LOCALE | env
    done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, errors="replace")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


class Instructor:
    """Works in a copy of the repository, and runs the library of that copy."""

    def __init__(self, folder):
        self.clone, self.handout = folder / "clone", folder / "handout"
        litter = shutil.ignore_patterns(".ipynb_checkpoints")
        for name in "lib", "notebooks", "exercises", "solutions", "lab-extension":
            shutil.copytree(ROOT / name, self.clone / name, ignore=litter)
        for name in "pyproject.toml", "nbgrader_config.py":
            shutil.copy(ROOT / name, self.clone)

    def alignlab(self, *words):
        library = str(self.clone / "lib")
        return run(sys.executable, "-m", "alignlab", *words, cwd=self.clone, PYTHONPATH=library)

    def correct(self, name, old, new):
        text = (self.clone / name).read_text("utf-8")
        assert old in text
        (self.clone / name).write_text(text.replace(old, new), "utf-8")

    def send(self, to, *options):
        self.alignlab("handout", self.handout, *options)
        shutil.unpack_archive(shutil.make_archive(to, "zip", self.handout), to)
        return to


def clean_environment(folder, handout):
    """uv, at the locked versions, is quicker than pip for the first install."""
    pins, env = folder / "pins.txt", folder / "env"
    run(UV, "export", "--frozen", "--no-hashes", "--no-emit-project", "-o", pins, cwd=ROOT)
    run(UV, "venv", "--python", sys.executable, env, cwd=folder)
    install = [UV, "pip", "install", "--python", env, "-c", pins]
    run(*install, "-r", "requirements.txt", "pip", cwd=handout)
    return env / ("Scripts" if os.name == "nt" else "bin")


def check_like_the_full_package(env):
    """Against the package in the environment that runs this test."""

    def needs(package):
        return {Requirement(line) for line in package.requires if "extra ==" not in line}

    ours, full = Distribution.at(next(env.rglob("alignlab-*.dist-info"))), distribution("alignlab")
    assert needs(ours) == needs(full) and set(ours.entry_points) == set(full.entry_points)
    assert ours.metadata["Requires-Python"] == full.metadata["Requires-Python"]
    for file in (path for path in (ROOT / "lab-extension").rglob("*") if path.is_file()):
        name = file.relative_to(ROOT / "lab-extension")
        assert (
            env / "share/jupyter/labextensions/alignlab" / name
        ).read_bytes() == file.read_bytes()
    assert not list(env.rglob("nbgrader*"))


def fill_in(path, lab):
    """Type that lab's answers into the notebook that was handed out."""
    notebook = json.loads(path.read_bytes())
    for cell, solved in zip(notebook["cells"], lab.cells, strict=True):
        if cell["metadata"]["nbgrader"]["solution"]:
            cell["source"] = solved["source"]
    return json.dumps(notebook).encode()


def test_a_whole_term(tmp_path):
    instructor, work = Instructor(tmp_path), tmp_path / "my course"
    week1 = instructor.send(tmp_path / "week 1", "--through", "01")
    scripts = clean_environment(tmp_path, week1)
    check_like_the_full_package(scripts.parent)

    def start(inside):
        return run(scripts / "alignlab", "start", work, "--no-launch", cwd=inside)

    def in_the_lab(code):
        code = f"import alignlab as al\n{code}"
        return run(scripts / "python", "-Xutf8", "-c", code, cwd=(work / EXERCISE).parent)

    start(inside=tmp_path)
    assert {path.name[:2] for path in work.rglob("*.ipynb")} == {"00", "01"}
    mine = fill_in(work / EXERCISE, Lab("all"))
    write_files(work, {EXERCISE: mine})
    ask = f"{NO_SUBSTITUTIONS}\nprint(al.check('edit_distance', edit_distance))"
    ask += "\nprint(al.answer('cost_table'))"
    said = in_the_lab(ask)
    assert "counts as two edits" in said and "not available" in said

    # A correction to the master and to the checker, and then the answers.
    instructor.correct(f"solutions/{LAB}/{LAB}.ipynb", "Use pencil and paper", "Use a pen")
    instructor.correct(TASK, "counts as two edits", "is charged twice")
    week2 = instructor.send(tmp_path / "week 2", "--answers", "01")
    told = start(inside=week2)
    assert f"newer {EXERCISE}" in told and "newer checker" in told
    assert 'Only the text has changed, under "Task 1. A table by hand (2 points)".' in told
    pip = [scripts / "python", "-m", "pip", "install", "--no-index", "--no-compile"]
    run(*pip, "-r", "requirements.txt", cwd=week2)
    for inside in week2, week1:
        assert len(start(inside).splitlines()) == 1
    said = in_the_lab(ask)
    assert "is charged twice" in said and "def cost_table" in said
    original, newer = sorted((work / EXERCISE).parent.iterdir(), key=lambda path: len(path.name))
    assert original.read_bytes() == mine and b"Use a pen" in newer.read_bytes()
    assert not list(work.rglob("02_*"))

    # One student hands in the first lab, and one the corrected lab. The third is absent.
    theirs = fill_in(newer, Lab("distance_by_hand").write(DISTANCE, NO_SUBSTITUTIONS))
    download = {f"01student_4711_901_{original.name}": mine}
    download[f"02student_LATE_4712_902_{newer.name}"] = theirs
    write_files(tmp_path, {"submissions.zip": zipped(download), "roster.csv": ROSTER.encode()})
    out = tmp_path / "marks"
    grade = ["grade", tmp_path / "submissions.zip", "--out", out]
    grade += ["--roster", tmp_path / "roster.csv", "--column", "Lab 1"]

    def gradebook():
        instructor.alignlab(*grade)
        rows = read_csv(out / "gradebook.csv")[1:]
        assert [row["Essay (302)"] for row in rows] == ["4.00", "3.50", ""]
        return {row["ID"]: row["Lab 1 (301)"] and float(row["Lab 1 (301)"]) for row in rows}

    assert gradebook() == {"4711": 10, "4712": 1, "4713": ""}
    (late,) = (row for row in read_csv(out / "marks.csv") if "late" in row["status"])
    with (out / "overrides.csv").open("a", encoding="utf-8") as overrides:
        overrides.write(f"{late['student']},{LAB},7,Credit for the method\n")
    assert gradebook() == {"4711": 10, "4712": 3.5, "4713": ""}
    with zipfile.ZipFile(out / "feedback.zip") as archive:
        first, second = sorted(archive.namelist())
        assert Path(first).name.startswith("01student_4711_901_") and "_4712_902_" in second
        assert b"Credit for the method" not in archive.read(first)
        assert b"Credit for the method" in archive.read(second)
        assert b"is charged twice" in archive.read(second)
