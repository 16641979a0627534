"""`alignlab start`: copy the course into a working folder and open it in JupyterLab."""

import argparse
import json
import os
import sys
import sysconfig
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from alignlab.classroom.handout.newer import find_originals
from alignlab.files.course import WELCOME

from .working_folder import DEFAULT_FOLDER, Changes, default_folder, update_folder

OWN_OPTIONS = ("--no-launch", "-h", "--help")
# Jupyter's prompts about news and updates, and the instructor's menus.
NOT_FOR_LEARNERS = ("@jupyterlab/apputils-extension:announcements", "@jupyter/nbgrader")
EXAMPLES = f"""\
Any other option is passed to JupyterLab.

examples:
  alignlab start                            work in ./{DEFAULT_FOLDER}
  alignlab start my-course --no-launch      only copy
  alignlab start --port 8899 --no-browser   print the address to open
"""


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "start",
        help="open the course in JupyterLab",
        description="Copy the lessons and labs into a working folder and open JupyterLab there.\n"
        "Run again, it adds what is missing, puts what is newer beside your copy, and never\n"
        "overwrites a file. With a handout, it copies only what the handout holds.",
        epilog=EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "folder", nargs="?", type=Path, metavar="DIR", help=f"default: ./{DEFAULT_FOLDER}"
    )
    parser.add_argument("--no-launch", action="store_true", help="copy, but do not open JupyterLab")
    parse_own = parser.parse_known_args

    # Left to itself, argparse would take the 8899 of `--port 8899` for DIR.
    def parse(words: Sequence[str], namespace: Any = None) -> tuple[argparse.Namespace, list[str]]:
        own, for_jupyter = split_options(words)
        args, unknown = parse_own(own, namespace)
        return args, for_jupyter + unknown

    parser.parse_known_args = parse


def split_options(words: Sequence[str]) -> tuple[list[str], list[str]]:
    """Part our own words from Jupyter's options and their values.

    >>> split_options(["--port", "8899", "--no-browser", "work", "--no-launch"])
    (['work', '--no-launch'], ['--port', '8899', '--no-browser'])
    """
    own: list[str] = []
    for_jupyter: list[str] = []
    for previous, word in zip(["", *words], words):
        foreign = word not in OWN_OPTIONS if word.startswith("-") else _takes_value(previous)
        (for_jupyter if foreign else own).append(word)
    return own, for_jupyter


def _takes_value(word: str) -> bool:
    if not word.startswith("-") or "=" in word or word in OWN_OPTIONS:
        return False
    from jupyterlab.labapp import LabApp

    return word.lstrip("-") not in LabApp.flags


def run(args: argparse.Namespace) -> int:
    folder = (args.folder or default_folder()).expanduser().absolute()
    originals = find_originals(folder)
    print(*describe(update_folder(originals, folder), folder), sep="\n", flush=True)
    if originals.wheel:
        python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
        print(
            "The handout has a newer checker than the one that is installed. To get it, run this "
            "and restart your kernels (on a shared server, ask your instructor):\n"
            f'  {python} -m pip install "{originals.wheel}"',
            flush=True,
        )
    if not args.no_launch:
        print("Opening JupyterLab. To stop it, press Ctrl-C twice in this window.", flush=True)
        launch(folder, args.jupyter_args)
    return 0


def describe(changes: Changes, folder: Path) -> list[str]:
    counts = f"{len(changes.added)} added, {changes.kept} kept as they were"
    lines = [f"Your course is in {folder} ({counts})."]
    if changes.kept:
        lines += [f"Added: {name}" for name in changes.added]
    for verb, found in ("is", changes.newer), ("may be", changes.maybe_newer):
        for name, copy in found.items():
            use = "" if copy.suffix in (".ipynb", ".md") else " To use it, give it the old name."
            lines.append(f"There {verb} a newer {name}. It is beside yours, as {copy.name}.{use}")
            lines += [f"  {where}"] if (where := changes.where.get(name)) else []
    if changes.newer or changes.maybe_newer:
        lines.append(
            "Your own files are unchanged, and can still be handed in. If a lab's code has "
            "changed, copy your answers into the newer one."
        )
    if changes.is_ahead:
        lines.append("This folder follows a handout. For what is new, install the latest one.")
    return lines


def lab_options(folder: Path, given: list[str]) -> list[str]:
    """The user's options, and ours where the user set none: Jupyter refuses one set twice."""
    names = {word.split("=")[0] for word in given}
    defaults = [
        (("--ServerApp.ip", "--ip"), "127.0.0.1"),
        (("--ServerApp.root_dir", "--notebook-dir"), str(folder)),
        (("--LabApp.default_url",), f"/lab/tree/{WELCOME}"),
    ]
    ours = [f"{options[0]}={value}" for options, value in defaults if names.isdisjoint(options)]
    return ours + given


def launch(folder: Path, options: list[str]) -> None:
    """Run JupyterLab until it is stopped, with this Python as the notebooks' kernel."""
    from ipykernel.kernelspec import write_kernel_spec
    from jupyterlab.labapp import LabApp

    # Another "python3" kernel may be installed for this user. Ours goes first, for this run only.
    with tempfile.TemporaryDirectory(prefix="alignlab-") as data:
        write_kernel_spec(Path(data, "kernels", "python3"), {"display_name": "Python 3 (alignlab)"})
        _put_first("JUPYTER_PATH", data)
        _disable_extensions(Path(data, "config"))
        _put_first("PATH", sysconfig.get_path("scripts"))  # For `!alignlab` in a cell.
        LabApp.launch_instance(lab_options(folder, options))


def _disable_extensions(config: Path) -> None:
    """Jupyter reads this folder as well as the user's own settings, and never writes to it."""
    page = config / "labconfig" / "page_config.json"
    page.parent.mkdir(parents=True)
    disabled = dict.fromkeys(NOT_FOR_LEARNERS, True)
    page.write_text(json.dumps({"disabledExtensions": disabled}), encoding="utf-8")
    _put_first("JUPYTER_CONFIG_PATH", str(config))


def _put_first(variable: str, folder: str) -> None:
    os.environ[variable] = os.pathsep.join(filter(None, [folder, os.environ.get(variable)]))
