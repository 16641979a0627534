"""The `alignlab` command: parse, call, print.

Each command is a module with `add_parser(subparsers)` and `run(args) -> int`, which imports
anything slow inside `run`. A ValueError or OSError from `run` becomes a one-line error.
"""

import argparse
import importlib
import io
import os
import re
import sys
import warnings
from collections.abc import Sequence
from importlib.metadata import version
from types import ModuleType
from typing import NoReturn

COMMANDS: list[str] = ["start", "align", "search", "map", "handout", "grade"]


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        _report("error", f"{message} (see `{self.prog} --help`)")
        raise SystemExit(2)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line and return its exit status."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            # Saved output is the same in every locale. A terminal shows what it can.
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    try:
        args = _parse(sys.argv[1:] if argv is None else argv)
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: _report("warning", message)
            status = int(_module(args.command).run(args))
        sys.stdout.flush()
        return status
    except BrokenPipeError:
        # Python flushes again as it exits, and would complain about the same closed pipe.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except KeyboardInterrupt:
        return 130
    except (ValueError, OSError) as error:
        _report("error", error)
    except MemoryError:
        _report("error", "Out of memory. Try shorter sequences or fewer of them.")
    return 1


def _parse(argv: Sequence[str]) -> argparse.Namespace:
    parser = _Parser(
        prog="alignlab",
        description="A course on pairwise sequence alignment, and its tools.",
        epilog="examples:\n"
        "  alignlab start                  open the course\n"
        "  alignlab align GATTACA GCATGCA  align two sequences\n"
        "  alignlab search --help          the options of one command",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"alignlab {version('alignlab')}")
    subparsers = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name in COMMANDS:
        _module(name).add_parser(subparsers)
    if not argv:
        parser.print_help()
        raise SystemExit(0)
    if argv[0] in ("align", "search", "map"):
        argv = _attach_negative_values(argv)
    args, unknown = parser.parse_known_args(argv)
    if args.command == "start":
        args.jupyter_args = unknown
    elif unknown:
        subparsers.choices[args.command].error(f"unrecognised arguments: {' '.join(unknown)}")
    return args


def _attach_negative_values(argv: Sequence[str]) -> list[str]:
    """Rewrite `--gap -12,-1` as `--gap=-12,-1`, which argparse would take for two options."""
    words: list[str] = []
    for word in argv:
        if words and re.fullmatch(r"--[a-z-]+", words[-1]) and re.match(r"-(\.?\d|inf)", word):
            words[-1] += f"={word}"
        else:
            words.append(word)
    return words


def _module(command: str) -> ModuleType:
    return importlib.import_module(f"alignlab.cli.{command}")


def _report(level: str, message: object) -> None:
    print(f"alignlab: {level}: {' '.join(str(message).split())}", file=sys.stderr)
