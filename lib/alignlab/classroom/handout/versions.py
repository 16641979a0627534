"""A master lab as students get it, without or with its answers. nbgrader does the cutting."""

import json
import re
from pathlib import Path
from typing import Any

import nbformat
from nbconvert.preprocessors import TagRemovePreprocessor
from nbformat import NotebookNode
from nbgrader import preprocessors as steps
from nbgrader import utils
from traitlets.config.loader import Config, PyFileConfigLoader

# Those of `nbgrader generate_assignment`, less the ones that need its database.
STEPS = [
    TagRemovePreprocessor,
    steps.LockCells,
    steps.ClearSolutions,
    steps.ClearOutput,
    steps.CheckCellMetadata,
    steps.ClearHiddenTests,
    steps.ClearMarkScheme,
    steps.ComputeChecksums,
    steps.CheckCellMetadata,
]
REGIONS = ("SOLUTION", "HIDDEN TESTS", "MARK SCHEME")


def read_config(clone: Path) -> Config:
    return PyFileConfigLoader(str(clone / "nbgrader_config.py")).load_config()


def student_version(master: Path, config: Config) -> NotebookNode:
    """The lab without answers, hidden tests, discussion or outputs."""
    return _cut(master, STEPS, config)


def answers_version(master: Path, config: Config) -> NotebookNode:
    """The lab with its answers and discussion, but no hidden test and no mark scheme."""
    notebook = _cut(master, [steps.ClearHiddenTests, steps.ClearMarkScheme], config)
    for cell, whole in zip(notebook.cells, read(master).cells):
        if cell.cell_type == "code" and (utils.is_grade(cell) or cell.source != whole.source):
            cell.outputs, cell.execution_count = [], None  # A hidden test's output shows it.
    return notebook


def has_secret(content: bytes, answers_too: bool = True) -> bool:
    """Whether a file has the mark of a region that belongs only in a master."""
    regions = "|".join(REGIONS if answers_too else REGIONS[1:])
    return bool(re.search(f"BEGIN ({regions})|(?i:# *begin +({regions}))".encode(), content))


def read(path: Path) -> NotebookNode:
    try:
        content = json.loads(path.read_bytes())
        if content["nbformat_minor"] >= 5:  # Or nbformat adds ids that differ on every run.
            for number, cell in enumerate(content["cells"]):
                cell.setdefault("id", f"cell-{number}")
        return nbformat.reads(json.dumps(content), as_version=4)
    except (ValueError, LookupError, TypeError, AttributeError, nbformat.ValidationError):
        raise ValueError(f"{path} is damaged or not a notebook. Repair or restore it.") from None


def as_bytes(notebook: NotebookNode) -> bytes:
    return f"{nbformat.writes(notebook)}\n".encode()


def _cut(master: Path, cuts: list[Any], config: Config) -> NotebookNode:
    notebook = read(master)
    notebook.metadata.pop("widgets", None)  # They hold results of the master's code.
    for number, cell in enumerate(notebook.cells, 1):
        for region in REGIONS:  # After a mistyped BEGIN, nbgrader would keep the region.
            if cell.source.count(f"BEGIN {region}") != cell.source.count(f"END {region}"):
                raise ValueError(
                    f"In cell {number} of {master}, BEGIN {region} and END {region} are not in "
                    "pairs. Correct them."
                )
    try:
        for cut in cuts:
            notebook, _ = cut(config=config).preprocess(notebook, {})
    except Exception as error:  # nbgrader raises many kinds
        reason = str(error).strip().partition("\n")[0][:200]
        raise ValueError(f"nbgrader cannot read the master {master}: {reason}") from error
    return notebook
