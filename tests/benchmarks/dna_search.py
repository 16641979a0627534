"""al.search on DNA, beside one thread of blastn: the same hits, and the time for long sequences.

    python run.py tests/benchmarks/dna_search.py

It needs blastn and makeblastdb (Debian: ncbi-blast+). The exit status is 1 if under 99% of the
searches of any kind agree. Times are CPU times of a new process, from the FASTA files to the hits,
once numba has its cache; blastn's leaves out makeblastdb.
"""

import random
import subprocess
import sys
from functools import partial
from pathlib import Path

from work import cpu_time

import alignlab as al

sys.path.insert(0, str(Path(__file__).parents[1]))
import blast  # noqa: E402
from searching import awkward  # noqa: E402

SEARCHES, LEAST_AGREEMENT = 500, 0.99


def same_hits(make):
    """The share of queries whose hits have blastn's subjects, strands and scores."""
    rng = random.Random(1)
    queries, subjects = zip(*(make(rng) for _ in range(SEARCHES)))
    theirs = blast.run("blastn -task blastn -dust no -evalue 1e-10", queries, subjects)
    ours = blast.rows_of(al.search(query, subjects, max_evalue=1e-10) for query in queries)
    ours, theirs = ({(*row[:3], row.strand) for row in rows} for rows in (ours, theirs))
    return 1 - len({query for query, *_ in ours ^ theirs}) / SEARCHES


def primer_sites(genome):
    """Of the sites that blastn-short finds, the share that al.search finds. Both use defaults."""
    rng = random.Random(1)
    queries, sites = zip(*(awkward.primer(rng, genome) for _ in range(SEARCHES)))
    wanted, found = (
        {row.query for row in rows if awkward.lies_at(row, sites[row.query])}
        for rows in (
            blast.run("blastn -task blastn-short", queries, [genome]),
            blast.rows_of(al.search(query, [genome]) for query in queries),
        )
    )
    return len(wanted & found) / len(wanted)


def times(query, genome):
    command = [sys.executable, "-m", "alignlab", "search", "queries.fasta", "db.fasta"]
    with blast.files([query], [genome], "nucl") as folder:
        ours = partial(subprocess.run, [*command, "--format", "blast"], cwd=folder, check=True)
        tools = (
            partial(ours, capture_output=True),
            partial(blast.run_in, folder, "blastn -task blastn"),
        )
        return [min(cpu_time(tool)[1] for _ in range(2)) for tool in tools]


def main():
    if not blast.IS_INSTALLED:
        sys.exit("This benchmark needs blastn and makeblastdb (Debian: ncbi-blast+).")
    rng = random.Random(0)
    genome = awkward.bases(rng, 5_000_000)
    kinds = awkward.long_gap, awkward.run_of_n, awkward.uncertain_bases
    shares = {make.__name__.replace("_", " "): same_hits(make) for make in kinds}
    shares["primers in lambda"] = primer_sites(al.data.load("lambda").sequence)
    shares["primers in 5 Mb"] = primer_sites(genome)
    for kind, share in shares.items():
        print(f"{kind:<20} {share:7.1%} agree", flush=True)

    for length in 50_000, 1_000_000:
        edited = (
            awkward.bases(rng, rng.randrange(3)) if rng.random() < 0.02 else a
            for a in genome[:length]
        )
        ours, theirs = times("".join(edited), genome)
        print(f"{length:>9,} bases against 5 Mb: {ours:5.1f} s, {ours / theirs:.1f}x blastn's time")
    return 0 if min(shares.values()) >= LEAST_AGREEMENT else 1


if __name__ == "__main__":
    sys.exit(main())
