"""What a user gets away from the checkout: the wheel and a git install, with no test tools.

These need uv and the network, so they run only on request: pytest -m release
"""

import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from course_files import EXERCISES, LESSONS, PRIMER, ROOT

pytestmark = pytest.mark.release
# See conftest.py. The first lesson and the first lab are left to run in the checkout too.
runs_notebooks = pytest.mark.runs_notebooks

UV = os.environ.get("UV", "uv")
ASCII_LOCALE = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
FOR_LEARNERS = [PRIMER, *LESSONS, *EXERCISES]
HANDED_OUT = sorted(path.relative_to(ROOT).as_posix() for path in FOR_LEARNERS)


def run(*command, cwd, env=None):
    done = subprocess.run(
        command, cwd=cwd, env=os.environ | (env or {}), capture_output=True, errors="replace"
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """A git repository of the working tree, with the litter that JupyterLab leaves."""
    copy = tmp_path_factory.mktemp("repository")
    for name in run("git", "ls-files", "-co", "--exclude-standard", cwd=ROOT).splitlines():
        if (ROOT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, copy / name)
    for folder in ("notebooks", EXERCISES[0].parent.relative_to(ROOT)):
        (copy / folder / ".ipynb_checkpoints").mkdir()
        shutil.copy(LESSONS[0], copy / folder / ".ipynb_checkpoints")
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    for step in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "test"]):
        run("git", *step, cwd=copy)
    return copy


@pytest.fixture(scope="module")
def wheel(repository):
    run(UV, "build", cwd=repository)  # Builds the sdist, and then the wheel from that.
    return next(repository.glob("dist/*.whl"))


def test_wheel_holds_the_course_and_no_solutions(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
        notebooks = sorted(name for name in names if name.endswith(".ipynb"))
        assert notebooks == [f"alignlab/course/{name}" for name in HANDED_OUT]
        assert not [name for name in notebooks if b"BEGIN SOLUTION" in archive.read(name)]
    assert not [name for name in names if "solutions/" in name or ".ipynb_checkpoints" in name]


def install_and_start(requirement, folder, *options):
    """Install at the locked versions in a new environment, and copy the course out of it."""
    pins = folder / "pins.txt"
    run(UV, "export", "--frozen", "--no-hashes", "--no-emit-project", "-o", pins, cwd=ROOT)
    run(UV, "venv", "--python", sys.executable, "env", cwd=folder)
    run(UV, "pip", "install", "--python", "env", "-c", pins, *options, requirement, cwd=folder)
    scripts = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    run(scripts / "alignlab", "start", "course", "--no-launch", cwd=folder, env=ASCII_LOCALE)
    course = folder / "course"
    assert sorted(p.relative_to(course).as_posix() for p in course.rglob("*.ipynb")) == HANDED_OUT
    return scripts, course


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def check_extension(scripts):
    installed = contents(scripts.parent / "share/jupyter/labextensions/alignlab")
    assert Path("package.json") in installed
    assert installed == contents(ROOT / "lab-extension")


def check_notebooks(scripts, course, paths):
    names = [path.relative_to(ROOT) for path in paths]
    run(scripts / "pytest", "--nbval", *names, cwd=course, env=ASCII_LOCALE)


@pytest.fixture(scope="module")
def installed(wheel, tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    scripts, course = install_and_start(wheel, folder)
    packages = run(UV, "pip", "list", "--python", "env", cwd=folder).split()
    assert {"pytest-xdist", "hypothesis", "playwright", "nbgrader"}.isdisjoint(packages)
    return scripts, course


def test_wheel_installs_the_lab_extension(installed):
    check_extension(installed[0])


@pytest.mark.parametrize(
    "folder, command",
    [
        pytest.param(".", "pytest --nbval notebooks", marks=runs_notebooks(LESSONS[1:])),
        (".", f"python -m pytest --nbval-lax --current-env notebooks/{PRIMER.name}"),
        ("notebooks", f"pytest --nbval {PRIMER.name}"),
        (".", "pytest -k primer"),
    ],
)
def test_pytest_in_the_clone_needs_no_test_tools(folder, command, installed, repository):
    program, *words = command.split()
    run(installed[0] / program, *words, cwd=repository / folder, env=ASCII_LOCALE)


@runs_notebooks(EXERCISES[1:])
def test_pytest_passes_in_a_working_folder(installed):
    scripts, course = installed
    welcome, with_timings = LESSONS[0], LESSONS[7]
    check_notebooks(scripts, course, [welcome, with_timings, *EXERCISES])
    assert (course / "notebooks" / "glossary.md").is_file()
    ask = "import alignlab as al; print(al.answer('global_align'))"
    assert "not available" in run(scripts / "python", "-c", ask, cwd=course / "notebooks")


def test_git_install_runs_without_numba(repository, tmp_path):
    (tmp_path / "without.txt").write_text("numba", encoding="utf-8")
    url = f"git+{repository.as_uri()}"
    scripts, course = install_and_start(url, tmp_path, "--excludes", "without.txt")
    assert "numba" not in run(UV, "pip", "list", "--python", "env", cwd=tmp_path).split()
    check_extension(scripts)
    check_notebooks(scripts, course, [LESSONS[0], LESSONS[2], EXERCISES[1]])
