"""Run notebooks from top to bottom and save their outputs.

    python run.py tools/refresh.py [NOTEBOOK ...]

With no argument, every lesson and every solution is refreshed. A notebook that
fails is reported and left as it was.
"""

import argparse
import os
import sys
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbconvert.filters import strip_ansi
from nbformat import NotebookNode

from alignlab.cli.nbval_rules import WIDGET_VIEW, without_bars

ROOT = Path(__file__).resolve().parent.parent
KERNELSPEC = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}
SESSION_METADATA = ("execution", "collapsed", "scrolled", "trusted")


def tidy(notebook: NotebookNode) -> None:
    """Remove what belongs to one run on one machine."""
    notebook.metadata.pop("widgets", None)
    notebook.metadata.kernelspec = KERNELSPEC
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    for cell in notebook.cells:
        for key in SESSION_METADATA:
            cell.metadata.pop(key, None)
        if cell.cell_type == "code":
            cell.outputs = without_bars(cell.outputs)
            # Without its kernel a widget view shows an error. The picture beside it stays.
            for output in cell.outputs:
                output.get("data", {}).pop(WIDGET_VIEW, None)


def refresh(path: Path) -> None:
    """Run one notebook in its own folder, and save it if every cell succeeds."""
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook,
        kernel_name="python3",
        timeout=600,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        extra_arguments=["--log-level=ERROR", "--HistoryManager.enabled=False"],
        resources={"metadata": {"path": str(path.parent)}},
    ).execute()
    tidy(notebook)
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")


def main() -> int:
    parser = argparse.ArgumentParser(description="Run notebooks and save their outputs.")
    parser.add_argument("notebooks", nargs="*", type=Path, help="default: lessons and solutions")
    paths = parser.parse_args().notebooks or [
        *sorted(ROOT.glob("notebooks/*.ipynb")),
        *sorted(ROOT.glob("solutions/[0-9]*/*.ipynb")),
    ]
    # Prefer this environment's "python3" kernel to one installed for the user.
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    failed = False
    for path in paths:
        start = time.perf_counter()
        try:
            refresh(path)
        except (CellExecutionError, CellTimeoutError, DeadKernelError, OSError) as error:
            failed = True
            print(f"  FAILED  {path}\n{strip_ansi(str(error))}", file=sys.stderr)
        else:
            print(f"{time.perf_counter() - start:6.1f} s  {path}", flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
