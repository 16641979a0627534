"""Submissions for the grader's tests, made from the real labs."""

import csv
import io
import json
import zipfile

import nbformat

from alignlab.cli import main
from course_files import ROOT

LAB, OTHER_LAB = "01_edit_distance", "02_needleman_wunsch"
SOLUTIONS = ROOT / "solutions"
DISTANCE = "edit_distance-answer"
HIDDEN = "### BEGIN HIDDEN TESTS\nassert double(1234) == 2468, 'secret'\n### END HIDDEN TESTS"


class Lab:
    """The lab as handed out, with the master's answers to the tasks in `solved`."""

    def __init__(self, *solved, lab=LAB):
        self.notebook = json.loads((ROOT / "exercises" / lab / f"{lab}.ipynb").read_bytes())
        self.cells = self.notebook["cells"]
        for cell in json.loads((SOLUTIONS / lab / f"{lab}.ipynb").read_bytes())["cells"]:
            name = cell["id"].partition("-")[2]
            if name.endswith("-answer") and (name[:-7] in solved or "all" in solved):
                lines = [line for line in cell["source"] if "### " not in line]
                self.cell(name)["source"] = "".join(lines)

    def cell(self, name):
        return next(cell for cell in self.cells if cell["id"].partition("-")[2] == name)

    def write(self, name, source):
        self.cell(name)["source"] = source
        return self

    def edit(self, name, old, new):
        source = "".join(self.cell(name)["source"])
        assert old in source
        return self.write(name, source.replace(old, new))

    def append(self, name, source):
        return self.write(name, "".join(self.cell(name)["source"]) + "\n" + source)

    def insert(self, before, source):
        cell = {"cell_type": "code", "id": f"own{len(self.cells)}", "metadata": {}}
        cell |= {"source": source, "outputs": [], "execution_count": None}
        self.cells.insert(self.cells.index(self.cell(before)), cell)
        return self

    def delete(self, name):
        self.cells.remove(self.cell(name))
        return self

    def duplicate(self, name):
        self.cells.insert(self.cells.index(self.cell(name)), dict(self.cell(name)))
        return self

    def strip(self):
        """As an editor that keeps no metadata and no ids would save it."""
        self.notebook["metadata"] = {}
        for cell in self.cells:
            cell["metadata"] = {}
            del cell["id"]
        return self

    def __bytes__(self):
        return json.dumps(self.notebook, ensure_ascii=False).encode()


def nbgrader_cell(source, name, new=nbformat.v4.new_code_cell, **flags):
    usual = {"grade": False, "solution": False, "locked": False, "schema_version": 3}
    return new(source, metadata={"nbgrader": {"grade_id": name, **usual, **flags}})


def plain_lab(answer="def double(n): return 2 * n", test=HIDDEN, essay=False):
    """An instructor's own lab, in plain nbgrader."""
    cells = [
        nbgrader_cell(answer, "double-answer", solution=True),
        nbgrader_cell(test, "double-test", grade=True, points=3),
    ]
    if essay:
        new = nbformat.v4.new_markdown_cell
        cells.append(nbgrader_cell("Because.", "why", new, grade=True, solution=True, points=2))
    return nbformat.writes(nbformat.v4.new_notebook(cells=cells)).encode()


def write_files(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(bytes(content))
    return folder


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, bytes(content))
    return buffer.getvalue()


def grade(submissions, out, *options):
    words = [submissions, "--out", out, "--solutions", SOLUTIONS, "--jobs", 2, *options]
    return main(["grade", *map(str, words)])


def read_csv(path):
    with path.open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))
