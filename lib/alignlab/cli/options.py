"""The scoring options that `align` and `search` share."""

import argparse
import dataclasses
import math
from typing import Any

from alignlab import gaps
from alignlab.model.gaps import Gap
from alignlab.model.scoring import Scoring

# The name of each model, and the numbers that it takes.
MODELS = {
    "affine": (gaps.Affine, "OPEN,EXTEND"),
    "constant": (gaps.Constant, "OPEN"),
    "logarithmic": (gaps.Logarithmic, "OPEN,GROWTH"),
    "quadratic": (gaps.Quadratic, "OPEN,GROWTH"),
    "codon": (gaps.CodonAware, "OPEN,EXTEND,FRAMESHIFT"),
}
PIECEWISE = "piecewise:OPEN,EXTEND,BREAK,EXTEND,..."
GAP_FORMS = ["SCORE", *(f"{name}:{numbers}" for name, (_, numbers) in MODELS.items()), PIECEWISE]


def add_word_options(group: "argparse._ArgumentGroup", about_length: str) -> None:
    add = group.add_mutually_exclusive_group().add_argument
    add("--word", type=int, metavar="K", help=about_length)
    add(
        "--pattern",
        dest="word",
        action="append",
        metavar="PATTERN",
        help="a spaced seed such as 11011; repeat it for several",
    )


def add_scoring_options(parser: argparse.ArgumentParser, defaults: str) -> None:
    group = parser.add_argument_group("scoring", f"Scores are added; gaps are negative. {defaults}")
    add = group.add_argument
    add("--match", type=number, metavar="SCORE", help="for two identical letters")
    add("--mismatch", type=number, metavar="SCORE", help="for two different letters")
    add("--matrix", help="a name such as BLOSUM62, PAM250 or NUC.4.4, or a matrix file")
    add("--gap", type=gap_model, help="the score of each gap letter, or OPEN,EXTEND")
    add("--gap-open", type=number, metavar="SCORE", help="for the first letter of a gap")
    add("--gap-extend", type=number, metavar="SCORE", help="for each further letter")


def scoring_from(args: argparse.Namespace, default: Scoring) -> Scoring:
    """`default`, changed by the options that were given."""
    if args.matrix is not None and (args.match, args.mismatch) != (None, None):
        raise ValueError("Give either --matrix or --match and --mismatch, not both.")
    changes: dict[str, Any] = {"gap": _gap(args, default.gap)}
    if args.matrix is not None:
        changes |= {"matrix": args.matrix, "match": None, "mismatch": None}
    for option in "match", "mismatch":
        if getattr(args, option) is not None:
            changes |= {"matrix": None, option: getattr(args, option)}
    return dataclasses.replace(default, **changes)


def _gap(args: argparse.Namespace, default: Gap) -> Gap:
    affine = args.gap_open, args.gap_extend
    if affine == (None, None):
        return default if args.gap is None else args.gap
    if args.gap is not None or None in affine:
        raise ValueError("Give --gap alone, or --gap-open together with --gap-extend.")
    return gaps.Affine(*affine)


def number(text: str) -> float:
    try:
        value = float(text.replace("\u2212", "-"))  # the minus sign of typeset text
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number such as -1 or 0.5")
    return int(value) if value.is_integer() else value


def gap_model(text: str) -> Gap:
    name, _, listed = text.rpartition(":")
    values = [number(part) for part in listed.split(",")]
    if not name and len(values) == 1:
        return values[0]
    model, wanted = MODELS.get(name or "affine", (None, ""))
    try:
        if model and len(values) == len(wanted.split(",")):
            return model(*values)
        if name == "piecewise" and len(values) % 2 == 0:
            return gaps.PiecewiseLinear(values[0], values[1::2], values[2::2])  # type: ignore[arg-type]
    except ValueError as error:  # argparse would hide the library's explanation
        raise argparse.ArgumentTypeError(str(error)) from None
    raise argparse.ArgumentTypeError(f"{text!r} is not one of {' or '.join(GAP_FORMS)}")
