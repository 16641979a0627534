"""What every saved notebook must be, so that nbval is strict and a reader sees it whole."""

import ast
import json
import re
from importlib import import_module
from types import ModuleType

import nbformat
import pytest
from IPython.core.inputtransformer2 import TransformerManager
from nbclient.exceptions import CellExecutionError
from nbval.plugin import find_comment_markers, find_metadata_tags

import alignlab as al
from course_files import (
    EXERCISES,
    LESSONS,
    NOTEBOOKS,
    PRIMER,
    ROOT,
    SOLUTIONS,
    cells,
    each,
    write_notebook,
)
from refresh import WIDGET_VIEW, refresh, tidy

GUARD = """\
try:
    import alignlab as al
except ModuleNotFoundError:
    raise SystemExit(
        "This kernel has no alignlab. Close JupyterLab and open the course with "
        "`alignlab start` (see the README), or pick its kernel in Kernel > Change Kernel."
    ) from None"""
MACHINE_DETAIL = re.compile(
    r"(?<![\w<./])/(?:home|Users|root|tmp|work|usr|opt|var)/|\b[A-Z]:\\\\Users|site-packages| at 0x"
)


def test_the_course_is_complete():
    assert [path.name[:2] for path in LESSONS] == [f"{number:02}" for number in range(15)]
    with_lab = [path.name for path in LESSONS[1:14]]
    assert [path.name for path in EXERCISES] == [path.name for path in SOLUTIONS] == with_lab


@each(NOTEBOOKS)
def test_saved_after_one_run_from_top_to_bottom(path):
    nbformat.validate(nbformat.read(path, as_version=4))
    counts = [cell.execution_count for cell in cells(path, "code")]
    assert counts == list(range(1, len(counts) + 1)), "run tools/refresh.py"


@each(NOTEBOOKS)
def test_no_cell_is_excused_from_nbval(path):
    for cell in cells(path, "code"):
        assert not [*find_comment_markers(cell.source), *find_metadata_tags(cell.metadata)]
        assert "skip-execution" not in cell.metadata.get("tags", [])


@each(NOTEBOOKS)
def test_outputs_can_be_read_anywhere(path):
    assert "widgets" not in nbformat.read(path, as_version=4).metadata
    for output in (output for cell in cells(path, "code") for output in cell.outputs):
        data = output.get("data", {})
        assert output.output_type != "error"
        assert WIDGET_VIEW not in data
        if "image/svg+xml" in data:
            assert "image/png" in data, "an untrusted notebook shows no SVG"
        is_bare_widget = re.match(
            r"(\w*Box|\w*Slider|Output|interactive)\(", data.get("text/plain", "")
        )
        assert not is_bare_widget, "a widget must leave a picture and say its result"
        text = json.dumps([output.get("text"), data.get("text/plain"), data.get("text/html")])
        assert not MACHINE_DETAIL.findall(text)


@each(EXERCISES + SOLUTIONS)
def test_a_labs_first_cell_has_the_guard(path):
    assert cells(path, "code")[0].source.startswith(GUARD)


@each([PRIMER, *LESSONS])
def test_a_lessons_first_cell_is_the_guard_alone_and_folded(path):
    first = cells(path, "code")[0]
    comment, _, code = first.source.partition("\n")  # a folded cell still shows its first line
    assert comment.startswith("# ") and code == GUARD
    assert first.metadata.jupyter == {"source_hidden": True}


def test_refreshing_keeps_a_cell_folded():
    notebook = nbformat.read(LESSONS[0], as_version=4)
    tidy(notebook)
    assert notebook.cells[1].metadata.jupyter.source_hidden


def test_the_course_opens_with_something_to_move():
    title, _, explorer, invitation = nbformat.read(LESSONS[0], as_version=4).cells[:4]
    assert len(title.source.split()) < 50
    assert explorer.source.startswith("al.widgets.") and "image/png" in explorer.outputs[0].data
    assert "**Run from the top**" in invitation.source


@each([PRIMER, *LESSONS])
def test_a_double_click_shows_at_most_one_answer(path):
    """A double click on a Markdown cell shows all of its source."""
    assert [cell.id for cell in cells(path, "markdown") if cell.source.count("<details") > 1] == []


@each([PRIMER, *LESSONS])
def test_a_check_that_fails_says_that_it_does_so_on_purpose(path):
    for cell in cells(path, "code"):
        if any(re.match(r"\w+: failed", text_of(output)) for output in cell.outputs):
            assert "fails on purpose" in cell.source, cell.id


def text_of(output):
    return output.get("text") or output.data.get("text/plain", "")


def plot_cells(path):
    return [cell for cell in cells(path, "code") if re.search(r"\bplt\.", cell.source)]


def test_the_learner_meets_pyplot():
    assert plot_cells(PRIMER)
    assert len([path for path in LESSONS if plot_cells(path)]) >= 6
    assert len([path for path in EXERCISES if plot_cells(path)]) >= 3


@each(NOTEBOOKS)
def test_nbval_has_the_numbers_of_each_plot_to_compare(path):
    """It compares no image, so they must be in the text. A stray `Text(...)` is a second output."""
    for cell in plot_cells(path):
        (figure,) = cell.outputs
        assert figure.metadata["image/png"]["alt"]
        assert re.search(r"Check number of the data: -?\d*[1-9]", text_of(figure)), cell.id
        if "al.plot(" not in cell.source:
            assert re.search(r"x axis: \w.*y axis: \w.* (from|=) -?\d", text_of(figure)), cell.id


def test_guard_stops_a_kernel_without_alignlab_and_says_what_to_do(tmp_path):
    hide_alignlab = "import sys; sys.modules['alignlab'] = None"
    path = write_notebook(tmp_path / "lesson.ipynb", hide_alignlab, GUARD, "al.align")
    with pytest.raises(CellExecutionError) as stop:
        refresh(path)
    assert stop.value.ename == "SystemExit"
    assert "`alignlab start`" in stop.value.evalue


def private_names(source):
    """The names of alignlab that some code uses although no `__all__` promises them."""
    used = set()
    for node in ast.walk(ast.parse(TransformerManager().transform_cell(source))):
        if isinstance(node, ast.Attribute):
            used.add(ast.unparse(node))
        elif isinstance(node, ast.Import):
            used.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            used.update(f"{node.module}.{alias.name}" for alias in node.names)
    ours = (name for name in used if re.fullmatch(r"(al|alignlab)(\.\w+)+", name))
    return sorted(name for name in ours if not is_public(name))


def is_public(dotted_name):
    owner = al
    for name in dotted_name.split(".")[1:]:
        if not isinstance(owner, ModuleType):
            return not name.startswith("_")
        if name not in owner.__all__:
            return False
        owner = getattr(owner, name)
    return True


@each(NOTEBOOKS)
def test_only_public_names_are_used(path):
    assert [name for cell in cells(path, "code") for name in private_names(cell.source)] == []
    assert not any("sys.path" in cell.source for cell in cells(path, "code"))


@pytest.mark.parametrize(
    "source",
    ["al.textbook.linear", "from alignlab.model import gaps", "import alignlab.fast", "al.data.os"],
)
def test_a_private_name_is_noticed(source):
    assert private_names(source)


def test_every_public_name_exists():
    for name in al.__all__:
        if isinstance(getattr(al, name), ModuleType):
            module = import_module(f"alignlab.{name}")
            assert [n for n in module.__all__ if not hasattr(module, n)] == []


def test_pytest_collects_every_notebook(pytestconfig):
    folders = {path.relative_to(ROOT).parts[0] for path in NOTEBOOKS}
    assert folders <= set(pytestconfig.getini("testpaths"))
    assert pytestconfig.option.nbval and not pytestconfig.option.nbval_lax
