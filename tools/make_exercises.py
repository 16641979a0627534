"""Generate the students' labs in exercises/ from the masters in solutions/.

    python run.py tools/make_exercises.py [LAB ...]

LAB is the start of a lab's name, such as 02. With none, every lab is generated.
"""

import argparse
import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from nbformat import NotebookNode

from alignlab.classroom.handout import versions
from refresh import ROOT, refresh


def student_version(master: Path) -> NotebookNode:
    return versions.student_version(master, versions.read_config(ROOT))


def write_exercise(master: Path) -> Path:
    """Run it first, so that it is saved with outputs and a failure leaves the old one."""
    target = ROOT / "exercises" / master.relative_to(ROOT / "solutions")
    target.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory() as folder:
        draft = Path(folder) / master.name
        nbformat.write(student_version(master), draft)
        refresh(draft)
        target.write_bytes(draft.read_bytes())
    return target


def main() -> int:
    parser = argparse.ArgumentParser(description="Generate exercises/ from solutions/.")
    parser.add_argument("labs", nargs="*", metavar="LAB", help="such as 02; default: all")
    labs = parser.parse_args().labs or [""]
    masters = sorted(ROOT.glob("solutions/[0-9]*/*.ipynb"))
    for lab in labs:
        if not any(path.parent.name.startswith(lab) for path in masters):
            parser.error(f"no folder in solutions/ has a name that starts with {lab!r}")
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    for master in masters:
        if master.parent.name.startswith(tuple(labs)):
            print(write_exercise(master).relative_to(ROOT).as_posix(), flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
