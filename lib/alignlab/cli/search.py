"""`alignlab search QUERY DATABASE`."""

import argparse
import json
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from alignlab.cli import hit_formats, inputs, options
from alignlab.files import Record
from alignlab.files.decoding import missing_file

if TYPE_CHECKING:
    from alignlab.searching.hits import Hits

EPILOG = """\
examples:
  alignlab search data:HBB_HUMAN data:swissprot --max-hits 5
  alignlab search data:HBB_cds data:beta_globin_locus --format blast
  alignlab search data:HBD_cds data:beta_globin_locus --pattern 111010010100110111
  alignlab search queries.fasta proteins.fasta.gz --max-evalue 1e-10 --format json

--format blast gives the columns of BLAST's -outfmt 6:
  qseqid sseqid pident length mismatch gapopen qstart qend sstart send evalue bitscore
"""

# The options that only a seeded search has, by their names in the library.
SEEDING = ["word", "threshold", "mismatches", "seed_hits", "x_drop", "mask", "both_strands"]


def add_parser(subparsers: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = subparsers.add_parser(
        "search",
        help="find the relatives of a sequence in a database",
        description="Search DATABASE for local alignments with each record of QUERY.",
        epilog=EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("query", metavar="QUERY", help=inputs.HELP)
    parser.add_argument("database", metavar="DATABASE", help="a file, data:NAME or -")
    options.add_scoring_options(
        parser,
        "Default for protein: BLOSUM62,\ngap -12,-1. For DNA: match 2, mismatch -3, gap -7,-2.",
    )

    seeding = parser.add_argument_group("seeding", "The defaults suit the kind of sequence.")
    options.add_word_options(seeding, "the length of a seed word")
    add = seeding.add_argument
    add("--threshold", type=options.number, metavar="T", help="seed on words that score T or more")
    add("--mismatches", type=int, metavar="N", help="mismatches allowed in a word")
    add("--seed-hits", type=int, metavar="N", help="seeds needed on one diagonal")
    add("--x-drop", type=options.number, metavar="X", help="stop extending X below the best")
    off: dict[str, Any] = {"action": "store_false", "default": None}
    add("--no-mask", dest="mask", help="seed in low-complexity runs too", **off)
    add("--forward-only", dest="both_strands", help="search one strand of DNA", **off)
    add("--exhaustive", action="store_true", help="Smith-Waterman on every record; no seeds")

    add = parser.add_argument_group("output").add_argument
    add(
        "--max-evalue",
        "--evalue",
        type=options.number,
        metavar="E",
        help="default: 0.001, or more for a primer or peptide",
    )
    add(
        "--no-composition",
        dest="composition",
        action="store_false",
        help="do not adjust a protein's E-values for biased letters",
    )
    add("--max-hits", type=int, metavar="N", help="show the best N hits of each query")
    add(
        "--format", choices=["text", "fasta", "json", "blast"], default="text", help="default: text"
    )


def run(args: argparse.Namespace) -> int:
    if args.max_hits is not None and args.max_hits < 1:
        raise ValueError(f"--max-hits must be 1 or more, not {args.max_hits}.")
    if args.query == args.database == "-":
        raise ValueError("Standard input can be read only once. Give the other as a file.")
    (queries,) = inputs.read_arguments({"query": args.query})
    records = inputs.named(inputs.stored_records(args.database), "subject")
    if not records:
        raise missing_file(args.database)

    listed = []
    for query, found in _searches(queries, records, args):
        hits = list(found)[: args.max_hits]
        if args.format == "json":
            listed += [hit_formats.json_fields(query, hit) for hit in hits]
        elif args.format == "text":
            print(hit_formats.report(query, hits, found), end="\n\n")
        elif args.format == "blast":
            for hit in hit_formats.by_subject(hits):
                print(hit_formats.blast_line(query, hit))
        else:
            for hit in hits:
                print(hit_formats.fasta_pair(query, hit))
    if args.format == "json":
        print("[" + ",\n ".join(map(json.dumps, listed)) + "]")
    return 0


def _searches(
    queries: list[Record], records: list[Record], args: argparse.Namespace
) -> Iterator[tuple[Record, "Hits"]]:
    from alignlab import seeds
    from alignlab.searching import search
    from alignlab.searching.alphabets import default_scoring

    settings = {name: getattr(args, name) for name in SEEDING if getattr(args, name) is not None}
    if args.exhaustive and settings:
        raise ValueError("--exhaustive uses no seeds, so it takes no other seeding option.")
    settings |= {"max_evalue": args.max_evalue, "composition": args.composition}
    method: Any = seeds.exhaustive_search if args.exhaustive else search
    database = seeds.Database(records)
    default = default_scoring("".join(record.sequence for record in records))
    chosen = options.scoring_from(args, default)
    # Left to choose, the library also checks that query and database are of one kind.
    scoring = None if chosen == default and args.matrix is None else chosen
    for query in queries:
        try:
            yield query, method(query, database, scoring, **settings)
        except ValueError as error:
            raise ValueError(f"{query.id}: {error}" if len(queries) > 1 else error) from None
