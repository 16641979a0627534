"""Prepare the site's copy of a notebook: describe its pictures, and fold what JupyterLab folds."""

import base64
import hashlib
import os
import re
from html import escape
from pathlib import Path
from typing import Any

import nbformat

PICTURES = "_pictures"  # A folder beside the pages.
PHONE_COLUMN = 340  # pixels
STILL = "A still picture of an explorer. Run the notebook in JupyterLab to move it."


def figure(data: dict[str, Any], metadata: dict[str, Any], page: Path, root: Path) -> str:
    """Save an output's picture, and give the HTML that shows it on `page`."""
    png = base64.b64decode(data["image/png"])
    file = root / PICTURES / f"{hashlib.sha256(png).hexdigest()[:16]}.png"
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(png)
    url = Path(os.path.relpath(file, page.parent)).as_posix()

    given = metadata.get("image/png", {})
    alt = given.get("alt") or data.get("text/plain", "")
    own_width, own_height = int.from_bytes(png[16:20]), int.from_bytes(png[20:24])  # the header
    width = given.get("width", own_width)
    size = f'width="{width}" height="{round(own_height * width / own_width)}"'
    notes = [STILL] if metadata.get("alignlab", {}).get("explorer") else []
    if width > PHONE_COLUMN:
        notes.append(f'<a class="full-size" href="{url}">Open the picture at full size</a>')
    caption = f"<figcaption>{' '.join(notes)}</figcaption>" if notes else ""
    return (
        f'<figure><img src="{url}" alt="{escape(" ".join(alt.split()))}" {size}>{caption}</figure>'
    )


def prepare(path: Path, root: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    for cell in notebook.cells:
        if cell.metadata.get("jupyter", {}).get("source_hidden"):
            cell.metadata.setdefault("tags", []).append("hide-input")
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if "text/html" in data:
                # Sphinx redirects the links in Markdown, but not those in an output.
                data["text/html"] = re.sub(
                    r'(href="[^":]+)\.ipynb"', r'\1.html"', data["text/html"]
                )
            elif "image/png" in data:
                # MyST-NB would give the picture its file's name as its alternative text.
                output.data = {"text/html": figure(data, output.metadata, path, root)}
    nbformat.write(notebook, path)
