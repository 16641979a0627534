"""Tell a correction from a student's work, whatever running and saving did to the file."""

import json
import re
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
    pieces = [_piece(cell) for cell in read_cells(content) if cell.text]
    pieces = pieces or [content.replace(b"\r\n", b"\n")]  # git may change the ends of lines
    return " ".join(map(_word, pieces))


def _piece(cell: Cell) -> bytes:
    points = str(cell.grading.get("points", "")).removesuffix(".0")  # Jupyter saves 2.0 as 2
    return json.dumps([cell.kind, cell.text, points, cell.attachments], sort_keys=True).encode()


def _word(piece: bytes) -> str:
    return sha256(piece).hexdigest()[:8]


def lacks_correction(copy: bytes, before: str, after: str) -> bool:
    """Whether a file changed between two fingerprints, and the change is not in this copy.

    nbgitpuller may have merged it in already.
    """
    own = fingerprint(copy)
    if after in (before, own):
        return False
    old, new, held = set(before.split()), set(after.split()), set(own.split())
    return old == new or bool(new - old - held) or bool((old - new) & held)


def what_changed(before: str, original: bytes) -> str:
    """A sentence on where a notebook differs from its earlier fingerprint, or nothing."""
    old, heading, headings, is_code = set(before.split()), "", [], False
    for cell in read_cells(original):
        if cell.kind != "code" and (found := re.search(r"^#+ (.+)", cell.text, re.M)):
            heading = found[1]
        if cell.text and _word(_piece(cell)) not in old:
            headings.append(f'"{heading}"')
            is_code |= cell.kind == "code"
    places = list(dict.fromkeys(headings))
    more = " and elsewhere" * (len(places) > 3)
    what = "Code" if is_code else "Only the text"
    return f"{what} has changed, under {', '.join(places[:3])}{more}." if places else ""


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
