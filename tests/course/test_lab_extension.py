"""The JupyterLab extension, as a learner meets it: default settings, on a laptop's screen."""

import json
import re
import sys
from contextlib import contextmanager

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from playwright.sync_api import expect

from course_files import LESSONS
from lab_browser import (
    LAB_FLAGS,
    LAPTOP,
    PANEL,
    TIMEOUT_S,
    Lab,
    open_page,
    private_environment,
    serve,
)

KERNEL = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
SAVE_STATE = "@jupyter-widgets/jupyterlab-manager:saveWidgetState"
NEWS = "official Jupyter news"
LINE = "To bring it to life"

EXPLORER = 'import alignlab as al\nal.explore("GATTACA", "GCATGC")'
# Like an explorer, this is a widget with a picture beside it. It is not ours.
FOREIGN = """
import io, ipywidgets, PIL.Image
png = io.BytesIO()
PIL.Image.new("RGB", (80, 20)).save(png, "PNG")
data = ipywidgets.Label("Another library")._repr_mimebundle_() | {"image/png": png.getvalue()}
display(data, metadata={"image/png": {"width": 40}}, raw=True)
"""
# A long alignment's progress bar, without the wait.
PROGRESS = """
from alignlab.aligning import progress
progress.QUIET_SECONDS = 0
with progress.Progress(10) as bar:
    bar.tick(5)
"""
FAR = 43  # the cell of the second explorer, many screens below the first


@contextmanager
def running(command, home):
    """A server on the folder `home/course`, which may have been served before."""
    (home / "course").mkdir(exist_ok=True)
    command = [sys.executable, "-m", *command, *LAB_FLAGS]
    with serve(command, home, private_environment(home, defaults=True)) as server:
        yield server | {"home": home}


@pytest.fixture(scope="module")
def start(tmp_path_factory):
    with running(["alignlab", "start", "course"], tmp_path_factory.mktemp("start")) as server:
        yield server


@pytest.fixture(scope="module")
def lab(start):
    """One page on `alignlab start`, which the tests share because it is slow to load."""
    expect.set_options(timeout=60_000)
    with open_page(*LAPTOP) as page:
        lab = Lab(page)
        lab.visit(start, write(start, "empty.ipynb", "").name)
        lab.wait_until_idle()
        yield lab
    expect.set_options(timeout=None)


@pytest.fixture
def other_window(lab):
    size = lab.page.viewport_size
    with lab.page.context.browser.new_page(viewport=size, locale="en-GB") as page:
        page.set_default_timeout(TIMEOUT_S * 1000)
        yield Lab(page)


def plain_lab(home):
    return running(["jupyterlab", "--ServerApp.root_dir=course"], home)


def write(server, name, *sources):
    """A notebook of these cells. A plain string is a code cell."""
    made = [new_code_cell(cell) if isinstance(cell, str) else cell for cell in sources]
    path = server["home"] / "course" / name
    nbformat.write(new_notebook(cells=made, metadata=KERNEL), path)
    return path


def text(count):
    return [new_markdown_cell("Some text.\n\n" * 5) for _ in range(count)]


def write_explorers(server):
    return write(server, "mine.ipynb", EXPLORER, FOREIGN, PROGRESS, *text(FAR - 3), EXPLORER)


def show(lab, name):
    """Close the notebook in front, stop its kernel, and open this one."""
    lab.page.evaluate(f"{PANEL}.sessionContext.shutdown()")
    lab.page.evaluate(f"{PANEL}.dispose()")
    lab.command("docmanager:open", path=name)
    lab.page.evaluate(f"{PANEL}.revealed")
    lab.wait_until_idle()


def show_with_saved_widgets(lab, name):
    """ipywidgets gives up on saved state if the kernel connects first, so that may take retries."""
    for _ in range(4):
        show(lab, name)
        output = lab.show_cell(1).locator(".jp-OutputArea")
        expect(output).to_contain_text(re.compile("Another library|model not found"))
        if "Another library" in output.inner_text():
            return


def expect_still(lab):
    for index in (0, FAR):
        cell = lab.show_cell(index)
        expect(cell.get_by_text(LINE)).to_be_visible()
        expect(cell.get_by_role("img", name="score")).to_be_visible()
        expect(cell.locator(".alignlab-explorer")).to_be_hidden()
        expect(cell.get_by_text(re.compile("model not found|Loading widget"))).to_be_hidden()


def expect_live(lab):
    for index in (0, FAR):
        cell = lab.show_cell(index)
        status = cell.locator(".alignlab-explorer").get_by_role("status").first
        before = status.text_content()
        cell.locator(".noUi-handle").first.press("ArrowRight")
        expect(status).not_to_have_text(before)
        expect(cell.get_by_text(LINE)).to_have_count(0)


def outputs(lab):
    notebook = lab.page.evaluate(f"{PANEL}.model.toJSON()")
    return [cell.get("outputs") for cell in notebook["cells"]]


def test_explorers_follow_their_kernel(lab, start):
    path = write_explorers(start)
    show(lab, path.name)
    lab.run_all()
    lab.command("docmanager:save")
    lab.visit(start, path.name)
    lab.wait_until_idle()
    expect_live(lab)

    lab.page.evaluate(f"{PANEL}.sessionContext.restartKernel()")
    expect_still(lab)
    lab.visit(start, path.name)
    lab.wait_until_idle()
    expect_still(lab)

    cell = lab.show_cell(FAR)
    cell.get_by_role("button", name="Run from the top").press("Enter")
    lab.wait_for_run()
    expect(cell.locator(".alignlab-explorer")).to_be_in_viewport()
    expect_live(lab)

    lab.command("notebook:shutdown-kernel")
    expect_still(lab)


def test_second_day_in_plain_jupyterlab(other_window, tmp_path):
    lab = other_window
    with plain_lab(tmp_path) as server:
        path = write_explorers(server)
        lab.visit(server, path.name)
        lab.run_all()
        lab.command("docmanager:save")
        # An instructor's JupyterLab is as it was.
        expect(lab.page.get_by_role("menuitem", name="Nbgrader")).to_be_visible()
        expect(lab.page.get_by_text(NEWS)).to_be_visible()

    # The first release saved its explorers with no mark. Changed on disk, this copy is untrusted.
    notebook = nbformat.read(path, 4)
    del notebook.cells[FAR].outputs[0].metadata["alignlab"]
    nbformat.write(notebook, path.with_name("untrusted.ipynb"))
    saved = path.read_bytes()

    with plain_lab(tmp_path) as server:
        lab.visit(server, path.name)
        lab.wait_until_idle()
        expect(lab.show_cell(1)).to_contain_text("model not found")
        expect_still(lab)
        expect(lab.show_cell(2).get_by_text(re.compile("not found|Loading"))).to_be_hidden()
        assert not lab.page.evaluate(f"{PANEL}.model.dirty")
        lab.command("docmanager:save")
        assert nbformat.read(path, 4).cells == nbformat.reads(saved.decode(), 4).cells

        show(lab, "untrusted.ipynb")
        assert not lab.page.evaluate(f"{PANEL}.model.cells.get(0).trusted")
        expect_still(lab)
        expect(lab.show_cell(1).locator("img")).to_be_visible()
        expect(lab.show_cell(1).get_by_text(LINE)).to_have_count(0)

        # Saved state gives sliders that look alive, and do nothing.
        lab.command(SAVE_STATE)
        lab.run_from_top()
        lab.command("docmanager:save")
        show_with_saved_widgets(lab, "untrusted.ipynb")
        expect(lab.show_cell(1).get_by_text("Another library", exact=True)).to_be_visible()
        expect_still(lab)

        # Notebook 7 loads the same extension.
        lab.page.goto(f"{server['url']}notebooks/{path.name}")
        expect(lab.page.get_by_text(LINE).first).to_be_visible()
        lab.run_from_top(wait=False)
        expect(lab.page.locator(".alignlab-explorer").first).to_be_visible()


def test_a_lesson_as_shipped_and_run_from_the_top(lab, start):
    lesson = LESSONS[2]
    show(lab, f"notebooks/{lesson.name}")
    saved = nbformat.read(lesson, 4).cells
    marked = [i for i, cell in enumerate(saved) if '"explorer": true' in json.dumps(cell)]
    assert marked
    for index in marked:
        expect(lab.show_cell(index).get_by_text(LINE)).to_be_visible()

    lab.run_from_top()
    expect(lab.page.locator(".jp-Notebook h1")).to_be_in_viewport()
    assert lab.errors() == []
    for index in marked:
        expect(lab.show_cell(index).locator(".alignlab-explorer")).to_be_visible()


def test_start_keeps_prompts_and_menus_away_and_writes_no_settings(lab, start):
    expect(lab.page.get_by_role("menuitem", name="Kernel")).to_be_visible()
    expect(lab.page.get_by_role("menuitem", name="Nbgrader")).to_have_count(0)
    expect(lab.page.get_by_text("Validate", exact=True)).to_have_count(0)
    expect(lab.page.get_by_text(NEWS)).to_have_count(0)
    assert not list(start["home"].rglob("page_config.json"))
    assert not list(start["home"].rglob("notification.jupyterlab-settings"))


def test_a_run_passes_errors_and_leaves_the_reader_alone(lab, start):
    wait = "import os, time\nwhile not os.path.exists('go'):\n    time.sleep(0.02)"
    sources = [wait, "1 / 0", "def f(:", *text(20), "# ", *text(20), "print(6 * 7)"]
    path = write(start, "lab.ipynb", *sources)
    show(lab, path.name)
    lab.run_from_top(wait=False)
    editor = lab.show_cell(23).get_by_role("textbox")
    editor.click()
    lab.page.keyboard.type("during")
    path.with_name("go").touch()
    lab.wait_for_run()
    lab.page.keyboard.type(" and after")
    expect(editor).to_have_text("# during and after")
    expect(editor).to_be_in_viewport()
    assert outputs(lab)[-1][0]["text"] == "42\n"

    expect(lab.page.get_by_text("2 cells in lab.ipynb ended with an error")).to_be_visible()
    lab.page.get_by_role("button", name="Show the first").click()
    expect(lab.page.get_by_text("division by zero")).to_be_in_viewport()


@pytest.mark.parametrize("stop", ["session.kernel.interrupt()", "restartKernel()"])
def test_a_run_can_be_stopped(lab, start, stop):
    path = write(start, "slow.ipynb", "import time; print(6 * 7); time.sleep(600)", "print(1)")
    show(lab, path.name)
    lab.run_from_top(wait=False)
    expect(lab.show_cell(0)).to_contain_text("42")
    lab.page.evaluate(f"{PANEL}.sessionContext.{stop}")
    lab.wait_for_run()
    assert outputs(lab)[1] == []


def test_a_double_click_opens_an_answer_and_not_its_markdown(lab, start):
    question = "Why?\n\n<details><summary>Answer</summary>\n\n*Because* of gaps.\n\n</details>"
    show(lab, write(start, "question.ipynb", "", new_markdown_cell(question)).name)
    cell = lab.show_cell(1)
    cell.locator("summary").dblclick()
    cell.locator("em").dblclick()
    assert lab.page.evaluate("getSelection().toString()").strip() == "Because"
    expect(cell.get_by_role("textbox")).to_be_hidden()
    cell.locator("p", has_text="Why?").dblclick()
    expect(cell.get_by_role("textbox")).to_contain_text("<details>")


def test_pictures_have_alternative_text(lab, start):
    table = 'import alignlab as al\nal.pictures.draw_table([[0, -2], [-2, 1]], "A", "A")'
    plot = """
import matplotlib.pyplot as plt
al.pictures.use_style()
plt.plot([1, 4, 9])
plt.title('Squares <b>"rise"</b>');
"""
    own = FOREIGN + "from IPython.display import Image\nImage(png.getvalue(), alt='My own words')"
    show(lab, write(start, "pictures.ipynb", table, plot, own).name)
    lab.run_from_top()
    for index, words in enumerate(["table", 'Squares <b>"rise"</b>', "My own words"]):
        expect(lab.show_cell(index).get_by_role("img", name=words)).to_be_visible()
