"""`pytest --nbval` catches a changed output, and overlooks only the clock, in any folder."""

import json
import os
import re
import subprocess
import sys

import nbformat
import pytest
from nbclient.exceptions import CellExecutionError

from alignlab.cli.nbval_rules import TIMINGS, WIDGET_VIEW
from course_files import cells, write_notebook
from refresh import refresh

TIMED = "import time\nprint(f'took {time.time() % 1000:.6f} ms')"
UNCHANGED = [
    f"import alignlab\n{TIMED}",
    "from tqdm.auto import tqdm\nsum(tqdm(range(5)))",
    "import tqdm.std\nsum(tqdm.std.tqdm(range(5)))",
    "import ipywidgets\nipywidgets.IntSlider(3)",
]
TO_CHANGE = [
    "print('score', 292.5, 'in 1.20 s')",
    "292.5",
    "from IPython.display import HTML\nHTML('<b>292.5</b>')",
]


def verdicts(path, *options, **env):
    """Each cell's verdict, from a folder with no pytest settings."""
    command = [sys.executable, "-m", "pytest", "-v", "--nbval", *options, path.name]
    done = subprocess.run(
        command, cwd=path.parent, env=os.environ | env, capture_output=True, errors="replace"
    )
    return re.findall(r"(?:Cell \d |%\] )(PASSED|FAILED)", done.stdout)


def test_a_changed_output_fails_and_nothing_else_does(tmp_path):
    path = write_notebook(tmp_path / "lesson.ipynb", *UNCHANGED, *TO_CHANGE)
    refresh(path)
    assert WIDGET_VIEW not in path.read_text("utf-8")
    assert [len(cell.outputs) for cell in cells(path, "code")] == [1] * 7

    notebook = nbformat.read(path, as_version=4)
    for cell in notebook.cells:
        cell.source = cell.source.replace("292.5", "293.5")
    # A learner's own save keeps its bars.
    bar = nbformat.v4.new_output("stream", name="stderr", text="100%|##| 5/5 [00:09<00:00]\n")
    notebook.cells[2].outputs.insert(0, bar)
    nbformat.write(notebook, path)
    # Another environment's kernel has taken the name python3.
    other = tmp_path / "kernels/python3/kernel.json"
    other.parent.mkdir(parents=True)
    other.write_text(json.dumps({"argv": ["gone"], "display_name": "x", "language": "python"}))
    assert verdicts(path, JUPYTER_PATH=str(tmp_path)) == 4 * ["PASSED"] + 3 * ["FAILED"]


def test_nothing_is_overlooked_in_another_projects_notebook(tmp_path):
    path = write_notebook(tmp_path / "other.ipynb", TIMED)
    refresh(path)
    assert verdicts(path) == ["FAILED"]


def test_with_xdist_a_notebook_stays_in_one_process(tmp_path):
    path = write_notebook(tmp_path / "lesson.ipynb", "n = 0", *["n += 1"] * 7)
    assert verdicts(path, "-n", "2") == 8 * ["PASSED"]


def test_a_failing_notebook_is_not_saved(tmp_path):
    path = write_notebook(tmp_path / "lesson.ipynb", "print(1)", "1 / 0")
    before = path.read_bytes()
    with pytest.raises(CellExecutionError):
        refresh(path)
    assert path.read_bytes() == before


def sanitise(text):
    for pattern, replacement in TIMINGS.items():
        text = re.sub(pattern, replacement, text)
    return text


@pytest.mark.parametrize(
    "one, other",
    [("|   9.1 ms|", "|1,209.1 ms|"), ("1.20 s", "980.0 ms"), ("1.1x faster", "1.0x slower")],
)
def test_timings_are_overlooked(one, other):
    assert sanitise(one) == sanitise(other)


@pytest.mark.parametrize(
    "text",
    ["score 292.5", "3.5 seeds", "12 s", "2.0x the cells", "3.1x", "20x20", "1.5 MB", "0.47"],
)
def test_other_numbers_are_compared(text):
    assert sanitise(text) == text
