"""`alignlab handout`: write the folder that a class gets."""

import argparse
from importlib.util import find_spec
from pathlib import Path
from typing import Any

OPTIONS = ("through", "answers", "labs", "lab_answers", "solutions")
EXAMPLES = """\
Run it in your copy of the repository. DIR remembers each option until you give it again.
To take back answers or your own labs, give `none`, as in --answers none.

examples:
  alignlab handout ../handout --through 02
  alignlab handout ../handout --through 03 --answers 02   the next week
  alignlab handout ../handout                             after a correction
  alignlab handout ../handout --lab my_lab --solutions ../private
"""


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "handout",
        help="write the folder that a class gets",
        description="Write lessons, labs, a wheel and instructions into a folder for a zip,\n"
        "nbgitpuller or Binder. Run again, it refreshes the folder.",
        epilog=EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        argument_default=argparse.SUPPRESS,
    )
    add = parser.add_argument
    add("folder", type=Path, metavar="DIR", help="a new folder, or an earlier handout")
    add("--through", type=number, metavar="NN", help="the last lesson and lab (at first: all)")
    add(
        "--answers",
        type=lambda text: 0 if text == "none" else number(text),
        metavar="NN",
        help="the last lab whose answers are released (at first: none)",
    )
    names = {"action": "append", "metavar": "NAME"}
    add("--lab", dest="labs", help="a lab of your own; repeat it to name them all", **names)
    add("--lab-answers", help="release the answers to such a lab; may be repeated", **names)
    add("--solutions", metavar="DIR", help="a private folder of masters, used before solutions/")


def number(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"{text!r} is not the number of a lesson, such as 02")
    return int(text)


def run(args: argparse.Namespace) -> int:
    if not (find_spec("nbgrader") and find_spec("hatchling")):
        raise ValueError(
            "A handout needs a copy of the repository, and the extra `instructor`. In that copy, "
            'run `python run.py alignlab handout ...`, or first `pip install ".[instructor]"`.'
        )
    from alignlab.classroom.handout.choice import find_clone
    from alignlab.classroom.handout.release import hand_out

    given = {name: value for name, value in vars(args).items() if name in OPTIONS}
    given = {name: [] if value == ["none"] else value for name, value in given.items()}
    folder = args.folder.expanduser().resolve()
    choice, wheel, changes, notes = hand_out(find_clone(), folder, given)
    answers = [f"up to {choice.answers:02}"] * bool(choice.answers) + choice.lab_answers
    print(f"Handout: {folder}")
    print(f"Lessons and labs: {', '.join([f'up to {choice.through:02}', *choice.labs])}")
    print(f"Answers: {', '.join(answers) or 'none'}")
    print(f"Wheel: {wheel}")
    if changes is not None:
        print("\n".join(changes) or "Nothing has changed.")
    for note in notes:
        print(f"Note: {note}")
    return 0
