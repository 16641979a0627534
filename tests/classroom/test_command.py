"""Resuming, keeping the instructor's files, and refusals."""

import re
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from alignlab.classroom.files import File
from alignlab.classroom.handins.collect import Copy, Handin
from alignlab.classroom.handins.students import Student
from alignlab.classroom.marks import results
from alignlab.classroom.masters import read_masters
from alignlab.classroom.reports.outputs import write_outputs
from classroom.samples import SOLUTIONS, grade, plain_lab, read_csv, write_files
from course_files import ROOT

FIXTURE = Path(__file__).parent / "fixtures" / "result-format-1.json"


@pytest.fixture
def run(tmp_path, capsys):
    write_files(tmp_path, {"masters/own/own.ipynb": plain_lab(), "in/s1/a.ipynb": plain_lab()})

    def run(*options):
        words = tmp_path / "in", tmp_path / "out", "--solutions", tmp_path / "masters", *options
        assert grade(*words) == 0
        printed = capsys.readouterr()
        reused = re.search(r"(\d+) unchanged", printed.out)
        return int(reused[1]) if reused else 0, printed.err

    return run


def test_only_what_changed_is_marked_again(run, tmp_path):
    assert run()[0] == 0
    seed = (tmp_path / "out/seed.txt").read_text("utf-8")
    assert run()[0] == 1
    write_files(tmp_path, {"in/s2/a.ipynb": plain_lab("def double(n): return n", "")})
    assert run()[0] == 1
    assert [row["points"] for row in read_csv(tmp_path / "out/marks.csv")] == ["3", "0"]
    assert not re.search("secret|1234", (tmp_path / "out/feedback/s2.html").read_text("utf-8"))
    write_files(tmp_path, {"in/s2/a.ipynb": plain_lab("def double(n): return n + n", "")})
    assert run()[0] == 1
    assert [row["points"] for row in read_csv(tmp_path / "out/marks.csv")] == ["3", "3"]
    assert (tmp_path / "out/seed.txt").read_text("utf-8") == seed
    (tmp_path / "in/s2/a.ipynb").unlink()
    assert run("--seed", "another")[0] == 0
    assert (tmp_path / "out/earlier/seed-before-1.txt").read_text("utf-8") == seed
    assert run("--time-limit", "20")[0] == 0


def test_marks_from_a_broken_master_say_so_and_are_not_reused(run, tmp_path):
    test = f"assert open({str(tmp_path / 'needed')!r})"
    write_files(tmp_path, {"masters/own/own.ipynb": plain_lab(test=test, essay=True)})

    def mark():
        [row] = read_csv(tmp_path / "out/marks.csv")
        return row["points"], row["status"]

    warned = run()[1]
    assert "does not earn full marks" in warned and "FileNotFoundError" in warned
    assert "FileNotFoundError" not in (tmp_path / "out/feedback/s1.html").read_text("utf-8")
    assert mark() == ("0", "to mark by hand; master failed")
    (tmp_path / "needed").touch()
    run()
    assert mark() == ("3", "to mark by hand")


def test_a_task_that_is_heavy_for_the_master_gets_longer(run, tmp_path):
    def busy(seconds):
        wait = f"end = time.process_time() + {seconds}\nwhile time.process_time() < end: pass"
        return plain_lab(f"import time\n{wait}\ndef double(n): return 2 * n")

    write_files(tmp_path, {"masters/own/own.ipynb": busy(0.5), "in/s1/a.ipynb": busy(2)})
    run("--time-limit", 0.5)
    assert read_csv(tmp_path / "out/marks.csv")[0]["status"] == "ok"


def test_edited_files_are_kept(run, tmp_path):
    run()
    edits = {"marks.csv": b"my marks", "feedback/s1.html": b"my comments"}
    write_files(tmp_path / "out", edits)
    assert "had been edited" in run()[1]
    assert {path.read_bytes() for path in tmp_path.glob("out/earlier/*")} == set(edits.values())
    assert read_csv(tmp_path / "out/marks.csv")[0]["points"] == "3"


def test_an_interrupted_run_resumes_and_leaves_no_process(run, tmp_path):
    begun, go = tmp_path / "begun", tmp_path / "go"
    waits = (
        f"import os\nopen({str(begun)!r}, 'w').close()\nwhile not os.path.exists({str(go)!r}): 0"
    )
    write_files(tmp_path, {"in/s2/a.ipynb": plain_lab(waits + "\ndef double(n): return 2 * n")})
    words = ["grade", "in", "--out", "out", "--solutions", "masters", "--jobs", "1"]
    command = [sys.executable, "-m", "alignlab", *words]
    with psutil.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL) as grader:
        while not begun.exists():
            assert grader.poll() is None
            time.sleep(0.1)
        workers = grader.children(recursive=True)
        grader.terminate()
    assert workers and not psutil.wait_procs(workers, timeout=30)[1]
    go.touch()
    assert run()[0] == 1
    assert [row["status"] for row in read_csv(tmp_path / "out/marks.csv")] == ["ok", "ok"]


def test_a_result_stored_in_format_1_still_opens(tmp_path):
    """Never regenerate the fixture. A new format gets a new one beside it."""
    [master] = read_masters(SOLUTIONS / "01_edit_distance").values()
    copy = Copy(File(("a.ipynb",)), [], False, results.load(FIXTURE))
    write_outputs(tmp_path, [Handin(Student("s1"), master, [copy])], [])
    assert (tmp_path / "marks.csv").read_bytes() == (
        b"student,lab,points,max_points,status\r\ns1,01_edit_distance,4.33,20,syntax error\r\n"
    )


def test_a_damaged_result_is_dropped_and_a_newer_one_refused(tmp_path):
    write_files(tmp_path, {"cut": FIXTURE.read_bytes()[:99], "newer": b'{"format": 99}'})
    assert results.load(tmp_path / "cut") is None
    with pytest.raises(ValueError, match="newer alignlab"):
        results.load(tmp_path / "newer")


@pytest.mark.parametrize(
    ("submissions", "out", "options", "message"),
    [
        ("in", "in", [], "would write into"),
        ("in", "in/s1/../marks", [], "would write into"),
        ("old/results", "old", [], "would write into"),
        ("nowhere", "out", [], "no folder or zip"),
        ("old/results/note.txt", "out", [], "neither a folder nor a whole zip"),
        ("old/results", "out", ["--solutions", "masters"], "no submissions"),
        ("in", "out", ["--solutions", "old"], "no master labs"),
        ("in", "out", ["--solutions", ROOT / "exercises"], "as handed out"),
        ("in", "out", ["--solutions", "masters", "--lab", "77"], "must name one of these: own"),
    ],
)
def test_refusals(run, tmp_path, monkeypatch, capsys, submissions, out, options, message):
    monkeypatch.chdir(write_files(tmp_path, {"old/results/note.txt": b"hello"}))
    before = set(tmp_path.rglob("*"))
    assert grade(submissions, out, *options) == 1
    assert message in capsys.readouterr().err
    assert set(tmp_path.rglob("*")) == before


def test_without_nbgrader(tmp_path, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "nbgrader", None)
    assert grade(tmp_path / "in", tmp_path / "out") == 1
    assert f'pip install -e "{ROOT}[instructor]"' in capsys.readouterr().err
