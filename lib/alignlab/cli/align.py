"""`alignlab align X Y`."""

import argparse
import json
import warnings
from dataclasses import fields
from itertools import product

from alignlab.aligning.align import METHODS, align, score
from alignlab.cli import formats, inputs, options
from alignlab.files import Record
from alignlab.model.alignment import Alignment
from alignlab.model.modes import MODES, FreeEnds
from alignlab.model.scoring import Scoring

ENDS = [field.name for field in fields(FreeEnds)]

EPILOG = """\
gap models for --gap:
  {forms}

examples:
  alignlab align GATTACA GCATGCA
  alignlab align data:HBA_HUMAN data:HBB_HUMAN --matrix BLOSUM62 --gap -10,-0.5
  alignlab align data:PAX6_HUMAN data:PAX2_HUMAN --matrix BLOSUM62 --gap -8 --mode local
  alignlab align data:ND5_human data:ND5_orangutan --band auto --score-only
  alignlab align TTCAGTT CAG --mode fit --format json
  alignlab align data:HBA_HUMAN data:HBB_HUMAN --matrix BLOSUM62 --gap -8 --format clustal
  alignlab align gene.gb mrna.fasta --gap-open -8 --gap-extend -1 --format fasta
"""


def add_parser(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = subparsers.add_parser(
        "align",
        help="align two sequences",
        description="Align X with Y. With several records, each of X is aligned with each of Y.",
        epilog=EPILOG.format(forms="\n  ".join(options.GAP_FORMS)),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("x", metavar="X", help=f"the reference: {inputs.HELP}")
    add("y", metavar="Y", help="the query, given in the same ways")
    add("--literal", action="store_true", help="X and Y are sequences, whatever they look like")
    add("--case-sensitive", action="store_true", help="tell a from A")
    options.add_scoring_options(parser, "Default: match 1, mismatch -1, gap -1.")

    algorithm = parser.add_argument_group("algorithm")
    add = algorithm.add_mutually_exclusive_group().add_argument
    add(
        "--mode",
        choices=list(MODES),
        default="global",
        help="default: global. fit puts all of Y inside X; overlap joins X's end to Y's start",
    )
    add(
        "--free-ends",
        type=_free_ends,
        metavar="ENDS",
        help=f"the ends that may overhang at no cost: any of {','.join(ENDS)}",
    )
    add = algorithm.add_argument
    add("--band", type=_band, metavar="K", help="only cells with |i - j| <= K, or auto")
    add("--method", choices=METHODS, default="auto", help="default: auto, which chooses by size")

    add = parser.add_argument_group("output").add_mutually_exclusive_group().add_argument
    add(
        "--format",
        choices=["text", "fasta", "clustal", "json"],
        default="text",
        help="default: text",
    )
    add("--score-only", action="store_true", help="print the score alone, which is quicker")


def run(args: argparse.Namespace) -> int:
    scoring = options.scoring_from(args, Scoring(case_sensitive=args.case_sensitive))
    mode = args.free_ends or args.mode
    xs, ys = inputs.read_arguments(
        {"x": args.x, "y": args.y}, literal=args.literal, keep_case=args.case_sensitive
    )
    several = len(xs) * len(ys) > 1
    for number, (x, y) in enumerate(product(xs, ys)):
        try:
            if args.score_only:
                best = score(x, y, scoring, mode, band=args.band)
                print(f"{x.id}\t{y.id}\t{best}" if several else best)
                continue
            alignment = align(x, y, scoring, mode, band=args.band, method=args.method)
            if several and args.format == "clustal" and not alignment.rows[0]:
                warnings.warn(f"{x.id} with {y.id}: the empty alignment is left out.", stacklevel=1)
                continue
            text = _formatted(alignment, x, y, args.format)
        except ValueError as error:
            raise ValueError(f"{x.id} with {y.id}: {error}" if several else error) from None
        if args.format == "text":
            print("\n" if number else f"{mode} alignment, {scoring}\n")
        print(text)
    return 0


def _formatted(alignment: Alignment, x: Record, y: Record, style: str) -> str:
    if style == "json":
        return json.dumps({"x_id": x.id, "y_id": y.id, **formats.json_fields(alignment)})
    if style == "fasta":
        spans = alignment.x_span, alignment.y_span
        return "\n".join(map(_fasta_entry, (x, y), alignment.rows, spans))
    return alignment.format("clustal") if style == "clustal" else str(alignment)


def _fasta_entry(record: Record, row: str, span: tuple[int, int]) -> str:
    is_whole = span == (0, len(record.sequence.replace("-", "").removesuffix("*")))
    return formats.fasta_entry(record.id, record.description, row, None if is_whole else span)


def _free_ends(text: str) -> FreeEnds:
    names = [name.strip().replace("-", "_") for name in text.split(",")]
    if unknown := [name for name in names if name not in ENDS]:
        raise argparse.ArgumentTypeError(f"{unknown[0]!r} is not one of {', '.join(ENDS)}")
    return FreeEnds(**dict.fromkeys(names, True))


def _band(text: str) -> int | str:
    if text != "auto" and not text.isdecimal():
        raise argparse.ArgumentTypeError(f"{text!r} is neither auto nor a whole number from 0 up")
    return text if text == "auto" else int(text)
