"""Name each feedback page as Canvas or Moodle takes it back, and zip them."""

import io
import json
import re
import zipfile
from itertools import count
from pathlib import PurePosixPath

from nbformat.v4 import new_code_cell, new_notebook, new_output

from alignlab.classroom.gradebook.sheet import Line
from alignlab.classroom.handins.collect import Handin


def pack(pages: list[tuple[Handin, Line | None, bytes]], system: str) -> tuple[bytes, list[str]]:
    """The zip, and the students whose page `system` will not take from it."""
    files: dict[str, tuple[str, bytes]] = {}
    by_hand = []
    for row, line, page in pages:
        name = _returned_name(row, line, system)
        if not name and system:
            by_hand.append(row.student.name)
        path = PurePosixPath(name or _plain_name(row, line))
        names = (f"{path.stem}-{n}{path.suffix}" if n > 1 else path.name for n in count(1))
        name = next(name for name in names if name.casefold() not in files)
        files[name.casefold()] = name, _as_kind(path.suffix, page)
    return _zipped(dict(files.values())), by_hand


def _returned_name(row: Handin, line: Line | None, system: str) -> str | None:
    if system == "moodle" and line:
        return _moodle_name(line.name, line.id)
    if system == "moodle" or system not in ("", row.student.system):
        return None
    if row.student.system == "moodle" and row.student.id:
        return _moodle_name(row.student.name, row.student.id)
    return _canvas_name(row) if row.student.system == "canvas" else None


def _moodle_name(name: str, number: str) -> str:
    """importziplib.php splits it at underscores, and needs the participant number second."""
    return f"{_safe(name, ' ')}_{number}_assignsubmission_file_feedback.html"


def _canvas_name(row: Handin) -> str | None:
    """Canvas needs the numbers of the student and of one of the files that they handed in.

    It shows the page under that file's name, so the page must be the same kind of file.
    """
    student = row.student
    for file in [*([row.best.file] if row.best else []), *student.files]:
        entry = student.entry(file)
        if match := re.match(rf"(.*?_)?{re.escape(student.id)}_\d+_", entry):
            kind = PurePosixPath(entry).suffix.lower()
            return f"{match[0]}feedback{kind if kind in ('.ipynb', '.zip') else '.html'}"
    return None


def _plain_name(row: Handin, line: Line | None) -> str:
    parts = [line.id, line.name] if line else ["unmatched", row.student.name]
    stem = "_".join(_safe(part, "_") for part in dict.fromkeys(parts) if part)
    return f"{stem}_feedback.html"


def _safe(text: str, space: str) -> str:
    return re.sub(r"(?:[^\w@.-]|_)+", space, text)[:50].strip("._- ") or "student"


def _as_kind(suffix: str, page: bytes) -> bytes:
    if suffix == ".zip":
        return _zipped({"feedback.html": page})
    if suffix != ".ipynb":
        return page
    # As an output, the page is not read as Markdown, in which $ and * would change it.
    body = page.decode().rpartition("<body>")[2].partition("</body>")[0]
    output = new_output("display_data", {"text/html": body})
    cell = new_code_cell(
        "# Your feedback. Running this cell clears it.", outputs=[output], id="page"
    )
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    notebook = new_notebook(cells=[cell], metadata={"kernelspec": kernel})
    return json.dumps(notebook, ensure_ascii=False, indent=1).encode()


def _zipped(files: dict[str, bytes]) -> bytes:
    """With no date in it, the same pages give the same zip."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in sorted(files.items()):
            info = zipfile.ZipInfo(name)
            info.external_attr = 0o644 << 16
            archive.writestr(info, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
