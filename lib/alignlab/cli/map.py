"""`alignlab map READS GENOME`."""

import argparse
import io
import os
import re
import sys
import warnings

from alignlab.cli import inputs, options
from alignlab.files import Record, parse_sequences
from alignlab.files.decoding import MAX_BYTES, decode, missing_file, read_text

EPILOG = """\
examples:
  alignlab map data:HBB_cds data:beta_globin_locus
  alignlab map reads.fastq.gz genome.fasta > reads.sam
  alignlab map reads.fastq.gz genome.fasta | samtools sort -o reads.bam
"""


def add_parser(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = subparsers.add_parser(
        "map",
        help="place reads on a genome, and write SAM",
        description="Map each record of READS, short or long, to GENOME. Print the result as SAM.",
        epilog=EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("reads", metavar="READS", help=inputs.HELP)
    parser.add_argument("genome", metavar="GENOME", help="a file, data:NAME or -")
    options.add_scoring_options(parser, "Default: match 2,\nmismatch -3, gap -7,-2.")
    group = parser.add_argument_group("mapping")
    options.add_word_options(group, "the length of a seed word; default: suits GENOME")
    group.add_argument(
        "--min-identity",
        type=options.number,
        metavar="SHARE",
        help="leave a read unmapped below this share of matches; default: 0.75, or less if long",
    )


def run(args: argparse.Namespace) -> int:
    from alignlab.searching.alphabets import DNA, scoring_for
    from alignlab.searching.database import Database
    from alignlab.searching.mapping.mapper import Mapper
    from alignlab.searching.mapping.sam import sam_lines

    if args.reads == args.genome == "-":
        raise ValueError("Standard input can be read only once. Give the other as a file.")
    scoring = options.scoring_from(args, scoring_for(DNA))
    reads, qualities = _reads(args.reads)
    genome = inputs.named(inputs.stored_records(args.genome), "subject")
    if not genome:
        raise missing_file(args.genome)
    if not any(map(len, genome)):
        raise ValueError(f"{args.genome} has names but no letters. Give a genome as FASTA.")
    if len(genome) > len(reads) and max(map(len, reads)) > max(map(len, genome)):
        warnings.warn("READS looks like the genome. Give the reads first.", stacklevel=1)
    mapper = Mapper(Database(genome), scoring, args.word, args.min_identity)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(newline="\n")  # on Windows too
    for line in sam_lines(mapper, reads, qualities):
        print(line)
    return 0


def _reads(argument: str) -> tuple[list[Record], list[str]]:
    """The reads, and their qualities. The text is read only once, since it may be a pipe."""
    if argument == "-":
        source = "standard input"
        text = decode(sys.stdin.buffer.read(MAX_BYTES + 1), source)
    elif os.path.exists(argument):
        source, text = argument, read_text(argument)
    else:
        (reads,) = inputs.read_arguments({"read": argument})
        return reads, [""] * len(reads)
    if not (reads := inputs.named(parse_sequences(text, source), "read")):
        raise ValueError(f"There are no reads in {source}. Give FASTQ or FASTA.")
    qualities = _qualities(text)
    return reads, qualities if len(qualities) == len(reads) else [""] * len(reads)


def _qualities(text: str) -> list[str]:
    """One string for each record of FASTQ, and none for another format."""
    from Bio.SeqIO.QualityIO import FastqGeneralIterator

    lines = "\n".join(filter(None, map(str.strip, text.split("\n")))) + "\n\n"
    first = re.search("^[@>]", lines, re.MULTILINE)
    try:
        records = FastqGeneralIterator(io.StringIO(lines[first.start() :] if first else ""))
        return [marks for _, _, marks in records]
    except ValueError:
        return []
