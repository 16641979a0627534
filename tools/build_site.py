"""Build the lessons and labs as a static site, from their saved outputs.

    python run.py --group site tools/build_site.py [FOLDER]

Sphinx and MyST-NB do the work; their settings are in tools/site/.
"""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

from sphinx.cmd.build import build_main

import alignlab as al
from alignlab.cli.working_folder import copy_course
from site_pages import PICTURES, figure, prepare

ROOT = Path(__file__).resolve().parent.parent
SETTINGS = ROOT / "tools" / "site"


def write_home(pages: Path) -> None:
    """The home page, with a picture that the library draws."""
    table = al.table("GATTACA", "GCATGCA", al.Scoring(match=1, mismatch=-1, gap=-1))
    home = pages / "index.md"
    picture = figure(*table._repr_mimebundle_(), home, pages)
    text = (SETTINGS / "index.md").read_text("utf-8")
    home.write_text(text.replace("<!-- picture -->", picture), encoding="utf-8")


def main() -> int:
    parser = argparse.ArgumentParser(description="Build the course as a static site.")
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "_site")
    folder = parser.parse_args().folder
    with tempfile.TemporaryDirectory() as scratch:
        # The site shows what a learner is handed, so no solution can reach it.
        pages, build = Path(scratch, "pages"), Path(scratch, "build")
        copy_course(ROOT, pages)
        write_home(pages)
        for notebook in pages.rglob("*.ipynb"):
            prepare(notebook, pages)
        options = ["--quiet", "--fail-on-warning", "--conf-dir", str(SETTINGS)]
        options += ["--doctree-dir", str(build / "doctrees")]
        status = build_main([*options, str(pages), str(build / "html")])
        if (build / "html" / "index.html").exists():
            shutil.copytree(pages / PICTURES, folder / PICTURES, dirs_exist_ok=True)
            shutil.copytree(build / "html", folder, dirs_exist_ok=True)
            print(f"Open {folder / 'index.html'}")
    return status


if __name__ == "__main__":
    sys.exit(main())
