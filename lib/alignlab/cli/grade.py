"""`alignlab grade`: mark a class's labs."""

import argparse
import math
import signal
import sys
import warnings
from collections import Counter
from importlib.util import find_spec
from pathlib import Path
from typing import Any

MAX_WARNINGS = 10
EXAMPLES = """\
Marking runs the students' code with your rights. It is no sandbox: see docs/grading.md.

examples:
  alignlab grade submissions.zip --out marks/lab02
  alignlab grade submissions.zip --out marks/lab02 --roster grades.csv --column "Lab 2"
  alignlab grade handed-in --out marks/lab02 --lab 02 --solutions ../private/solutions
"""


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "grade",
        help="mark a class's labs",
        description="Mark a class, and write marks.csv, a feedback page for each student and a "
        "summary.\nRun again, it marks only what is new or changed.\nTo change a mark, add a "
        "line to DIR/overrides.csv and run it again.",
        epilog=EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add(
        "submissions",
        type=Path,
        metavar="SUBMISSIONS",
        help="a folder or zip: one folder a student, or a download as from Canvas or Moodle",
    )
    add("--out", type=Path, required=True, metavar="DIR", help="where to write")
    add(
        "--roster",
        type=Path,
        metavar="FILE",
        help="Canvas's gradebook export, Moodle's grading worksheet or a CSV of ids and names: "
        "also write gradebook.csv and feedback.zip",
    )
    add("--column", metavar="NAME", help="the roster's column to fill, if it has several")
    add(
        "--pattern",
        metavar="TEXT",
        help='how the files are named, such as "lab_01_{id}_{name}.ipynb" (default: found out)',
    )
    add(
        "--solutions",
        type=Path,
        default=Path("solutions"),
        metavar="DIR",
        help="the master labs (default: ./solutions)",
    )
    add(
        "--lab", action="append", default=[], help="mark only this lab, such as 02; may be repeated"
    )
    add("--seed", help="any text, to draw hidden inputs from (default: made once, in DIR/seed.txt)")
    add(
        "--time-limit",
        type=positive,
        default=30,
        metavar="SECONDS",
        help="processor time for one cell; a heavy task gets more (default: 30)",
    )
    add(
        "--memory-limit",
        type=positive,
        default=2000,
        metavar="MB",
        help="memory for one submission (default: 2000)",
    )
    add("--jobs", type=positive, metavar="N", help="submissions at once (default: one a core)")


def positive(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number above 0")


def run(args: argparse.Namespace) -> int:
    if find_spec("nbgrader") is None:
        raise ValueError(how_to_install())
    if args.column and not args.roster:
        raise ValueError("--column names a column of the roster. Add --roster FILE.")
    from alignlab.classroom.reports.notes import to_look_at
    from alignlab.classroom.run import grade_class

    earlier = signal.signal(signal.SIGTERM, signal.default_int_handler)  # to end the workers too
    try:
        warnings.filterwarnings("ignore", module="<unknown>")  # about students' code, as it is read
        outcome = grade_class(
            args.submissions,
            args.out,
            args.solutions,
            labs=args.lab,
            seed=args.seed,
            seconds=args.time_limit,
            megabytes=args.memory_limit,
            jobs=args.jobs and math.ceil(args.jobs),
            pattern=args.pattern,
            roster_file=args.roster,
            column=args.column,
        )
    except KeyboardInterrupt:
        print("Interrupted. Run the same command to go on from here.", file=sys.stderr)
        raise
    finally:
        signal.signal(signal.SIGTERM, earlier)
    rows, notes = outcome.rows, outcome.notes
    for note in notes[:MAX_WARNINGS]:
        warnings.warn(note, stacklevel=1)
    if len(notes) > MAX_WARNINGS:
        warnings.warn(f"The summary has {len(notes) - MAX_WARNINGS} more notes.", stacklevel=1)
    reused = f" ({outcome.reused} unchanged since an earlier run)" if outcome.reused else ""
    print(f"Students: {len({row.student.name for row in rows})}")
    print(f"Labs marked: {sum(row.result is not None for row in rows)}{reused}")
    for status, count in Counter(row.status for row in rows).most_common():
        print(f"{count:6}  {status}")
    print(f"Marks:     {args.out / 'marks.csv'}")
    print(f"Feedback:  {args.out / 'feedback'}")
    print(f"Summary:   {args.out / 'summary.html'} ({len(to_look_at(rows))} to look at)")
    print(f"Overrides: {args.out / 'overrides.csv'} (yours to edit)")
    if args.roster:
        print(f"To upload: {args.out / 'gradebook.csv'} and {args.out / 'feedback.zip'}")
    return 0


def how_to_install() -> str:
    """alignlab is not on PyPI, so the extra has to be asked for by path."""
    clone = Path(__file__).resolve().parents[3]
    is_clone = (clone / "pyproject.toml").exists() and (clone / "solutions").is_dir()
    command = f'-e "{clone}[instructor]"' if is_clone else '".[instructor]"'
    return (
        "Marking needs nbgrader, which comes with the extra `instructor`. In your copy of the "
        f"repository, run `python run.py alignlab grade ...`, or `pip install {command}`."
    )
