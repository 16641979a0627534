"""Imports point one way, and `import alignlab` stays light."""

import ast
import subprocess
import sys
from importlib.util import resolve_name

import pytest

from course_files import ROOT

PACKAGE = ROOT / "lib" / "alignlab"
# From the top down. Each public face stands with the layer that it shows.
LAYERS = [
    {"__init__", "__main__", "cli"},
    {"classroom", "widgets"},
    {"labs", "grading"},
    {"checker"},
    {"pictures"},
    {"aligning", "searching", "seeds", "stats"},
    {"textbook", "fast"},
    {"model", "files", "data", "gaps"},
]
DEPTH = {name: depth for depth, layer in enumerate(LAYERS) for name in layer}
HEAVY = {"numba", "matplotlib", "ipywidgets", "anywidget", "Bio", "IPython", "jupyterlab"}


def imports(node, package, in_repr=False):
    """The modules that some code imports. A `_repr_*_` method may ask for a picture."""
    names = []
    if isinstance(node, ast.Import):
        names = [alias.name for alias in node.names]
    elif isinstance(node, ast.ImportFrom):
        module = resolve_name("." * node.level + (node.module or ""), package)
        names = [f"{module}.{alias.name}" for alias in node.names]
    yield from (name for name in names if not (in_repr and name.startswith("alignlab.pictures")))
    in_repr |= isinstance(node, ast.FunctionDef) and node.name.startswith("_repr_")
    for child in ast.iter_child_nodes(node):
        yield from imports(child, package, in_repr)


def upward_imports(source, module):
    parts = module.split(".")
    return [
        name
        for name in imports(ast.parse(source), ".".join(parts[:-1]))
        # A name such as alignlab.align comes through __init__, which is at the top.
        if name.split(".")[0] == "alignlab"
        and DEPTH.get(f"{name}.".split(".")[1], 0) < DEPTH[parts[1]]
    ]


def test_imports_point_down():
    found = {}
    for path in PACKAGE.rglob("*.py"):
        module = ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)
        if upward := upward_imports(path.read_text("utf-8"), module):
            found[module] = upward
    assert found == {}


@pytest.mark.parametrize(
    "source",
    ["from ..aligning import align", "import alignlab", "def f():\n from alignlab import pictures"],
)
def test_an_upward_import_is_noticed(source):
    assert upward_imports(source, "alignlab.model.scoring")


@pytest.mark.parametrize(
    "code", ["import alignlab", "import alignlab; alignlab.align('GATCA', 'GACA')"]
)
def test_nothing_heavy_is_loaded(code):
    command = [sys.executable, "-c", f"{code}; import sys; print(*sys.modules)"]
    loaded = set(subprocess.check_output(command, text=True).split())
    assert "alignlab" in loaded
    assert loaded & HEAVY == set()


def test_showing_an_alignment_loads_no_other_figure():
    code = "import alignlab, sys; alignlab.align('GAT', 'GT')._repr_html_(); print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "alignlab.pictures.alignment" in loaded
    assert loaded & {"numpy", "alignlab.searching"} == set()


def test_only_a_new_figure_from_al_plot_loads_pyplot():
    code = """
import alignlab as al, sys
al.explore("GAT", "GT")._repr_mimebundle_()
al.table("GAT", "GT")._repr_mimebundle_()
print("matplotlib" in sys.modules)
al.pictures.use_style()
al.pictures.draw_spans({"read": [(2, 5)]}, 10)._repr_mimebundle_()
print("matplotlib.pyplot" in sys.modules)
"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["False"] * 2
