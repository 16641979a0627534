"""Tell a correction from a student's work, whatever running and saving did to the file."""

import json
from hashlib import sha256
from typing import Any, NamedTuple


class Cell(NamedTuple):
    """`grading` is nbgrader's metadata."""

    kind: str
    text: str
    grading: dict[str, Any]
    attachments: Any = None


def read_cells(content: bytes) -> list[Cell]:
    """No cells if it is not a notebook."""
    try:
        return [_cell(cell) for cell in json.loads(content, strict=False)["cells"]]
    except (ValueError, LookupError, TypeError, AttributeError):
        return []


def _cell(cell: dict[str, Any]) -> Cell:
    lines = "".join(cell["source"]).strip().splitlines()
    grading = dict(cell.get("metadata", {}).get("nbgrader", {}))
    text = "\n".join(line.rstrip() for line in lines)
    return Cell(cell["cell_type"], text, grading, cell.get("attachments") or None)


def fingerprint(content: bytes) -> str:
    """A word for each cell of a notebook, and one word for any other file."""
    cells = [cell for cell in read_cells(content) if cell.text]
    pieces = [json.dumps(_essence(cell), sort_keys=True).encode() for cell in cells]
    pieces = pieces or [content.replace(b"\r\n", b"\n")]  # git may change the ends of lines
    return " ".join(sha256(piece).hexdigest()[:8] for piece in pieces)


def _essence(cell: Cell) -> list[Any]:
    points = str(cell.grading.get("points", "")).removesuffix(".0")  # Jupyter saves 2.0 as 2
    return [cell.kind, cell.text, points, cell.attachments]


def lacks_correction(copy: bytes, before: str, after: str) -> bool:
    """Whether a file changed between two fingerprints, and the change is not in this copy.

    nbgitpuller may have merged it in already.
    """
    own = fingerprint(copy)
    if after in (before, own):
        return False
    old, new, held = set(before.split()), set(after.split()), set(own.split())
    return old == new or bool(new - old - held) or bool((old - new) & held)


def has_other_checksums(copy: bytes, original: bytes) -> bool:
    """A lab's cell keeps nbgrader's checksum of the text that it came with, whatever is typed."""
    then, now = _checksums(copy), _checksums(original)
    return any(then[name] != now[name] for name in then.keys() & now.keys())


def has_answers(copy: bytes, original: bytes) -> bool:
    blank = {cell.text for cell in read_cells(original)}
    return any(c.grading.get("solution") and c.text not in blank for c in read_cells(copy))


def _checksums(content: bytes) -> dict[str, str]:
    cells = (cell.grading for cell in read_cells(content))
    return {str(cell.get("grade_id")): cell["checksum"] for cell in cells if "checksum" in cell}


def lacks_prose(copy: bytes, original: bytes) -> bool:
    """Whether a line of the original's text is not in the copy. Code is for students to change."""
    held = "".join("".join(cell.text for cell in _cells_or_text(copy)).split())
    return any(
        "".join(line.split()) not in held
        for cell in _cells_or_text(original)
        if cell.kind != "code" and not cell.grading.get("solution")
        for line in cell.text.splitlines()
    )


def _cells_or_text(content: bytes) -> list[Cell]:
    return read_cells(content) or [Cell("text", content.decode("utf-8", "replace"), {})]
