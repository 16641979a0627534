"""`alignlab handout`, and what `alignlab start` does with one. test_term.py installs its wheel."""

import json
import os
import re
import shutil
import subprocess
import zipfile
from pathlib import Path

import nbformat
import pytest
from packaging.utils import parse_wheel_filename

import alignlab as al
from alignlab.classroom.handout import choice, newer
from alignlab.cli import main
from alignlab.labs import answers
from classroom.samples import LAB, OTHER_LAB, Lab, nbgrader_cell, write_files
from course_files import ROOT

LESSON = f"notebooks/{LAB}.ipynb"
EXERCISE, MASTER, ANSWERS = (
    f"{f}/{LAB}/{LAB}.ipynb" for f in ("exercises", "solutions", "answers")
)
NEWER = EXERCISE.replace(".ipynb", "-newer.ipynb")
TASK = "lib/alignlab/labs/lab01_edit_distance/edit_distance.py"
PROSE, STUB, CORRECTED = "Use pencil and paper", 'that turn x into y.\\"', "CORRECTED "


@pytest.fixture
def clone(tmp_path, monkeypatch):
    """The repository up to lesson 02, with one file of the library, as the current folder."""
    patterns = ["pyproject.toml", "nbgrader_config.py", TASK, "lab-extension/*.json"]
    patterns += ["notebooks/0[012]*", "notebooks/*.md", "exercises/0[12]*/*", "solutions/0[12]*/*"]
    paths = [path for pattern in patterns for path in ROOT.glob(pattern) if path.is_file()]
    write_files(tmp_path / "clone", {path.relative_to(ROOT): path.read_bytes() for path in paths})
    monkeypatch.chdir(tmp_path / "clone")
    return tmp_path / "clone"


@pytest.fixture
def out(tmp_path, clone):
    return tmp_path / "hand out"


@pytest.fixture
def run(capsys):
    def command(*words, status=0):
        assert main(list(map(str, words))) == status
        printed = capsys.readouterr()
        return printed.err if status else printed.out

    return command


@pytest.fixture
def start(run, monkeypatch):
    """As a student who has the full alignlab installed, in a terminal in `inside`."""

    def command(folder, inside):
        with monkeypatch.context() as patch:
            patch.chdir(inside)
            return run("start", folder, "--no-launch")

    return command


def contents(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def wheel_of(folder):
    (wheel,) = folder.glob("*.whl")
    return wheel


def version_of(folder):
    return parse_wheel_filename(wheel_of(folder).name)[1]


def packed(folder):
    with zipfile.ZipFile(wheel_of(folder)) as archive:
        return {n.removeprefix("alignlab/course/"): archive.read(n) for n in archive.namelist()}


def notebooks(files):
    return {name for name in files if name.endswith(".ipynb")}


def correct(path, old, addition=CORRECTED):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, addition + old), "utf-8")


def work_in(folder):
    """Answer every task, add to a locked cell, and save it in another editor's style."""
    lab = Lab("all").append("setup", "import numpy as np").insert("setup", "x = 1")
    (folder / EXERCISE).write_bytes(bytes(lab))
    lesson = json.loads((folder / LESSON).read_bytes())
    for cell in lesson["cells"]:
        if cell["cell_type"] == "code":
            cell |= {"outputs": [], "source": "my_own = 1"}
    (folder / LESSON).write_text(json.dumps(lesson), "utf-8")
    return bytes(lab)


def test_only_what_is_released_goes_out_and_the_clone_is_unchanged(run, clone, out):
    before = contents(clone)
    run("handout", out, "--through", "01")
    expected = {"notebooks/00_welcome.ipynb", "notebooks/00b_python_primer.ipynb", LESSON, EXERCISE}
    for files in contents(out), packed(out):
        assert notebooks(files) == expected
        assert all(files[name] == before[name] for name in [*expected, "notebooks/glossary.md"])
    assert contents(clone) == before
    assert (out / "requirements.txt").read_text() == f"./{wheel_of(out).name}\n"
    assert re.fullmatch(r"python-3\.1[1-9]\n", (out / "runtime.txt").read_text())
    assert wheel_of(out).name in (out / "README.md").read_text("utf-8")


def test_options_are_remembered_and_what_is_taken_back_is_removed(run, out):
    run("handout", out, "--answers", "02")
    assert f"answers/{OTHER_LAB}/{OTHER_LAB}.ipynb" in contents(out)
    run("handout", out, "--through", "01")
    first = contents(out)
    assert not list(out.rglob("02_*")) and ANSWERS in first
    assert "Nothing has changed" in run("handout", out)
    assert contents(out) == first
    assert "goes past" in run("handout", out, "--answers", "02", status=1)
    assert "no lesson 20" in run("handout", out, "--through", "20", status=1)
    run("handout", out, "--through", "02")
    assert not list(out.glob("answers/02*"))
    run("handout", out, "--answers", "none")
    assert not (out / "answers").exists() and ANSWERS not in packed(out)


@pytest.mark.parametrize(
    "changed, old, arrives_in",
    [
        ([MASTER], PROSE, EXERCISE),
        ([MASTER, EXERCISE], STUB, EXERCISE),
        ([LESSON], "recurrence", LESSON),
        ([TASK], "TASK =", TASK.removeprefix("lib/")),
    ],
)
def test_a_correction_arrives_with_a_higher_version(changed, old, arrives_in, run, clone, out):
    run("handout", out, "--through", "01")
    first = version_of(out)
    for name in changed:
        correct(clone / name, old)
    run("handout", out)
    assert version_of(out) > first
    assert CORRECTED.encode() in packed(out)[arrives_in]
    assert changed == [TASK] or (out / arrives_in).read_bytes() == packed(out)[arrives_in]


def test_a_change_that_is_held_back_keeps_the_version(run, clone, out):
    run("handout", out, "--through", "01")
    first = contents(out)
    correct(clone / "notebooks" / f"{OTHER_LAB}.ipynb", "recurrence")
    correct(clone / MASTER, "**Discussion.**")
    run("handout", out)
    assert contents(out) == first


def change_exercise(clone, lab, later):
    (clone / EXERCISE).write_bytes(bytes(lab))
    os.utime(clone / later, (0, (clone / EXERCISE).stat().st_mtime + 60))


def test_text_that_is_corrected_in_the_exercise_alone_arrives(run, clone, out):
    change_exercise(clone, Lab().edit("given-2", PROSE, "Use a pen"), later=EXERCISE)
    assert f"Correct {clone / MASTER} too" in run("handout", out)
    assert b"Use a pen" in contents(out)[EXERCISE]


def test_answers_in_the_clones_exercise_stay_there(run, clone, out):
    change_exercise(clone, Lab("all"), later=EXERCISE)
    assert "Somebody has written in" in run("handout", out)
    sources = ["".join(cell["source"]) for cell in json.loads(packed(out)[EXERCISE])["cells"]]
    assert sources == ["".join(cell["source"]) for cell in Lab().cells]


@pytest.mark.parametrize(
    ("lab", "later"),
    [
        (Lab().edit("given-2", PROSE, "Use a pen"), MASTER),
        (Lab().insert("setup", "import math"), MASTER),
        (Lab().delete("edit_distance-test"), EXERCISE),
    ],
)
def test_another_change_to_the_exercise_alone_is_refused(lab, later, run, clone, out):
    change_exercise(clone, lab, later)
    assert f"Make the correction in {clone / MASTER}" in run("handout", out, status=1)
    assert not out.exists()


def test_folders_that_hold_other_work_are_refused(run, clone, tmp_path):
    run("start", tmp_path / "mine", "--no-launch")
    write_files(tmp_path, {"site/README.md": b"mine", "a file": b""})
    before = contents(tmp_path)
    for name in ".", "clone", "clone/notebooks/new", "clone/solutions", "mine", "site", "a file":
        assert re.search("Name a|use a new", run("handout", tmp_path / name, status=1))
    assert contents(tmp_path) == before


def test_without_a_clone_it_says_what_it_needs(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(choice, "WELCOME", "in no folder")
    assert "copy of the repository" in run("handout", "out", status=1)


def test_the_instructors_files_and_edits_are_kept(run, clone, out):
    own = {".git/HEAD": b"main", "syllabus.md": b"Week 1", "notebooks/extra.md": b"Read this"}
    write_files(out, own)
    run("handout", out, "--through", "01")
    correct(out / LESSON, "recurrence", "EDITED ")
    correct(out / "requirements.txt", "./", "pandas\n")
    assert f"Kept your edits in {LESSON}" in run("handout", out, "--through", "02")
    assert own.items() <= contents(out).items()
    assert b"EDITED" in packed(out)[LESSON] and "notebooks/extra.md" in packed(out)
    assert (out / "requirements.txt").read_text().split() == [f"./{wheel_of(out).name}", "pandas"]

    correct(clone / LESSON, "recurrence")
    before = contents(out)
    assert "has changed too" in run("handout", out, status=1)
    assert contents(out) == before
    assert "is held back" in run("handout", out, "--through", "00")
    assert (out / LESSON).read_bytes() == before[LESSON] and LESSON not in packed(out)


def test_answers_that_were_left_in_the_folder_are_not_handed_out(run, clone, out):
    run("handout", out, "--through", "01")
    write_files(out, {ANSWERS: (clone / MASTER).read_bytes()})
    assert "hidden test" in run("handout", out, status=1)
    (out / ANSWERS).unlink()
    work_in(out)
    assert "Somebody has worked in" in run("handout", out, status=1)


def own_lab(folder, name="my_lab", begin="BEGIN HIDDEN TESTS"):
    hidden = f"### {begin}\nfrom keys import KEY\nassert f() == KEY  # SECRET\n### END HIDDEN TESTS"
    test = nbgrader_cell(f"al.check(TASK, f)\n{hidden}", "f-test", grade=True, points=1)
    test.outputs = [nbformat.v4.new_output("stream", text="SECRET")]
    scheme = "Explain.\n=== BEGIN MARK SCHEME ===\nSECRET\n=== END MARK SCHEME ==="
    markdown = nbformat.v4.new_markdown_cell
    solution = "def f():\n    ### BEGIN SOLUTION\n    return 'WORKED'\n    ### END SOLUTION"
    cells = [
        nbformat.v4.new_code_cell("from my_tasks import TASK  # There are hidden keys too."),
        nbgrader_cell(solution, "f-answer", solution=True),
        test,
        nbgrader_cell(scheme, "essay", markdown, task=True, locked=True, points=1),
    ]
    files = {
        f"{name}.ipynb": nbformat.writes(nbformat.v4.new_notebook(cells=cells)).encode(),
        "my_tasks.py": b"TASK = open('data/given.txt')",
        "data/given.txt": b"ACGT",
        "keys.py": b"KEY = open('data/key.txt')  # SECRET",
        "data/key.txt": b"SECRET",
    }
    write_files(folder / name, files)


@pytest.mark.parametrize("place, name", [("solutions", "01_mine"), ("../private", "my_lab")])
def test_an_own_lab_goes_out_only_when_asked(place, name, run, clone, out, monkeypatch):
    def everything():
        return b"".join([*contents(out).values(), *packed(out).values()])

    own_lab(clone / place, name)
    write_files(clone, {"exercises/01_other/01_other.ipynb": Lab()})
    run("handout", out, "--through", "01", "--answers", "01", "--solutions", place)
    assert name.encode() not in everything() and b"01_other" not in everything()
    assert f"found: {min(name, '01_other')}" in run("handout", out, "--lab", "typo", status=1)

    assert "Left out keys.py" in run("handout", out, "--lab", name)
    assert set(contents(out / "exercises" / name)) == {
        f"{name}.ipynb",
        "my_tasks.py",
        "data/given.txt",
    }
    assert b"WORKED" not in everything()
    run("handout", out, "--lab-answers", name)
    assert b"SECRET" not in everything()
    monkeypatch.chdir(out / "notebooks")
    assert "return 'WORKED'" in str(al.answer("f"))


def test_a_mistyped_marker_does_not_release_a_hidden_test(run, clone, out):
    own_lab(clone / "solutions", begin="BEGIN HIDEN TESTS")
    assert "not in pairs" in run("handout", out, "--through", "00", "--lab", "my_lab", status=1)


def test_released_answers_reach_a_folder_elsewhere(run, start, clone, out, tmp_path, monkeypatch):
    work = tmp_path / "work"
    expected = str(al.answer("cost_table"))
    run("handout", out, "--answers", "01")
    assert not re.search(rb"grading\.mark|alignlab\.result", (out / ANSWERS).read_bytes())
    start(work, inside=out)
    for addition in "ONCE ", "TWICE ":
        correct(clone / MASTER, "**Discussion.** The distance", addition)
        run("handout", out)
        start(work, inside=out)
    monkeypatch.setattr(answers, "course_source", lambda: work)
    monkeypatch.chdir(work / "notebooks")
    assert str(al.answer("cost_table")) == expected
    assert "ONCE TWICE" in str(al.answer("distance_by_hand"))
    assert "not available" in str(al.answer("global_align"))


@pytest.mark.parametrize("through, lessons", [("00", 2), ("01", 3)])
def test_the_full_alignlab_restores_nothing_that_is_held_back(
    through, lessons, run, start, out, tmp_path, monkeypatch
):
    run("handout", out, "--through", through)
    released = notebooks(contents(out))
    assert f'pip install "{wheel_of(out)}"' in start(".", inside=out)
    start(tmp_path / "work", inside=out / "notebooks")
    start(tmp_path / "work", inside=tmp_path)
    wheel_of(out).unlink()
    start(".", inside=out)
    for folder in out, tmp_path / "work":
        assert notebooks(contents(folder)) == released
        monkeypatch.chdir(folder / "notebooks")
        progress = al.progress()
        assert progress.is_found and len(progress.stops) == lessons


@pytest.mark.parametrize("old", [PROSE, STUB])
@pytest.mark.parametrize("home", ["elsewhere", "in the old handout", "with no record"])
def test_a_student_is_told_once_and_loses_nothing(home, old, run, start, clone, out, tmp_path):
    work = tmp_path / "work"
    run("handout", out, "--through", "01")
    if home == "in the old handout":
        shutil.copytree(out, work)
    else:
        start(work, inside=out)
    mine = work_in(work)
    if home == "with no record":
        shutil.rmtree(work / ".alignlab")
    shutil.copytree(work, tmp_path / "same")
    assert "beside yours" not in start(tmp_path / "same", inside=out)

    correct(clone / MASTER, old)
    correct(clone / "notebooks/00_welcome.ipynb", "| | lesson |")
    run("handout", out)
    told = re.findall(r"newer (\S+)\. It is beside yours", start(work, inside=out))
    assert told == [EXERCISE, "notebooks/00_welcome.ipynb"]
    assert (work / EXERCISE).read_bytes() == mine
    assert (work / NEWER).read_bytes() == (out / EXERCISE).read_bytes()

    (work / NEWER).unlink()
    before = contents(work)
    for inside in out, tmp_path / "same", tmp_path:
        assert "beside yours" not in start(work, inside)
    assert contents(work) == before


def test_an_installed_handout_is_not_called_old(run, start, out, monkeypatch):
    run("handout", out, "--through", "00")
    monkeypatch.setattr(newer, "version", lambda _: str(version_of(out)))
    monkeypatch.setattr(newer.course, "course_source", lambda: out)
    assert start(out.with_name("work"), inside=out).count("\n") == 1


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_after_a_merge_only_what_it_left_out_is_newer(run, start, clone, out, tmp_path):
    """The merge is nbgitpuller's: it commits the student's edits, and they win a conflict."""

    def git(folder, *words):
        who = ["-c", "user.name=a", "-c", "user.email=a@example.org", "-c", "commit.gpgsign=false"]
        return subprocess.check_output(["git", *who, *map(str, words)], cwd=folder, text=True)

    def publish():
        run("handout", out, "--through", "01")
        start(".", inside=out)  # The instructor tries it.
        git(out, "add", "-A")
        git(out, "commit", "-m", "Hand out")

    work = tmp_path / "work"
    git(tmp_path, "init", out)
    publish()
    git(tmp_path, "clone", out, work)
    start(".", inside=work)
    assert git(work, "status", "--porcelain") == ""
    correct(work / EXERCISE, STUB, "MINE ")
    correct(clone / MASTER, STUB)
    correct(clone / LESSON, "recurrence")
    publish()
    git(work, "commit", "-am", "WIP")
    git(work, "pull", "--no-rebase", "--no-edit", "-Xours")
    assert re.findall(r"as (\S+-newer\S+)\.", start(".", inside=work)) == [Path(NEWER).name]
    assert b"MINE" in contents(work)[EXERCISE] and CORRECTED.encode() in contents(work)[LESSON]
