"""al.seeds.map_reads beside minimap2, through its Python binding, mappy.

    python run.py --group bench tests/benchmarks/mapping.py [READS GENOME]

Simulated reads are mapped to lambda, to the beta-globin locus and to a random 5 Mb genome. A read
is right if it lies on its own strand, over at least half of its source. Given READS and GENOME,
it maps those instead, and counts the reads on which the two agree. docs/performance.md says where
to get real reads.

Times are the least CPU time of several runs, taken in turn. Both count building the index;
neither counts reading files or loading numba. The exit status is 1 if the first row takes over ten
times mappy's time, or if a mapping quality promises more than it delivers.
"""

import random
import sys
import tempfile
from pathlib import Path
from time import process_time
from typing import NamedTuple

import mappy

import alignlab as al

MOST_TIME = 10
QUALITIES = 1, 10, 20, 30, 60


class Place(NamedTuple):
    subject: int
    strand: str
    start: int
    end: int
    mapq: int = 0


def ours(reads, genome):
    found = al.seeds.map_reads(reads, al.seeds.Database(genome))
    return [m and Place(m.subject_index, m.strand, m.start, m.end, m.mapq) for m in found]


def theirs(reads, path):
    is_short = sum(map(len, reads)) < 500 * len(reads)
    aligner = mappy.Aligner(str(path), preset="sr" if is_short else "map-ont", n_threads=1)
    hits = [next(aligner.map(read.sequence), None) for read in reads]
    return [h and Place(int(h.ctg), "+-"[h.strand < 0], h.r_st, h.r_en, h.mapq) for h in hits]


def race(reads, genome, runs):
    """Each mapper's places and seconds."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "genome.fasta")
        path.write_text("".join(f">{k}\n{r.sequence}\n" for k, r in enumerate(genome)), "ascii")
        places, seconds = {}, {ours: [], theirs: []}
        for _ in range(runs):
            for mapper, target in (ours, genome), (theirs, path):
                started = process_time()
                places[mapper] = mapper(reads, target)
                seconds[mapper].append(process_time() - started)
    return places[ours], places[theirs], min(seconds[ours]), min(seconds[theirs])


def agree(a, b):
    if not a or not b or a[:2] != b[:2]:
        return False
    return 2 * (min(a.end, b.end) - max(a.start, b.start)) >= min(a.end - a.start, b.end - b.start)


def simulated(genome, count, length, error_rate):
    indels = 0.2 if length < 500 else 0.6
    reads = al.data.simulate_reads(
        genome, count, length, error_rate, indel_fraction=indels, both_strands=True
    )
    return reads, [Place(0, read.strand, read.start, read.end) for read in reads]


def speed():
    phage, locus = al.data.load("lambda"), al.data.load("beta_globin_locus")
    large = al.Record("random, 5 Mb", "", "".join(random.Random(0).choices("ACGT", k=5_000_000)))
    print(f"{'genome':14}{'reads':>24}   right: ours, minimap2   seconds: ours, minimap2   ratio")
    ratios = []
    for genome, count, length, error_rate, runs in [
        (phage, 2000, 100, 0.02, 15),
        (phage, 2000, 100, 0.1, 3),
        (phage, 2000, 30, 0.05, 3),
        (locus, 200, 5000, 0.1, 3),
        (large, 20_000, 150, 0.01, 2),
        (large, 500, 1000, 0.15, 2),
        (large, 40, 50_000, 0.1, 2),
    ]:
        reads, truth = simulated(genome, count, length, error_rate)
        *found, time, their_time = race(reads, [genome], runs)
        right = [sum(map(agree, places, truth)) / count for places in found]
        ratios.append(time / their_time)
        print(
            f"{genome.id[:14]:14}{f'{count:,} x {length:,}, {error_rate:.0%}':>24}{right[0]:14.1%}"
            f"{right[1]:10.1%}{time:16.3f}{their_time:10.3f}{ratios[-1]:8.1f}"
        )
    return ratios[0] <= MOST_TIME


def with_families():
    """The locus, and 5 more copies of each of its first 10 kb, with 0.5% to 8% changed."""
    locus = al.data.load("beta_globin_locus").sequence
    copies = [
        al.data.simulate_reads(locus[:10_000], 1, 10_000, rate, seed)[0].sequence
        for seed, rate in enumerate([0.005, 0.01, 0.02, 0.04, 0.08])
    ]
    return al.Record("families", "", locus + "".join(copies))


def quality():
    genome, reads, truth, found = with_families(), [], [], ([], [])
    for count, length, error_rate in [
        (5000, 30, 0.03), (5000, 100, 0.02), (5000, 100, 0.1), (1000, 1000, 0.12)
    ]:  # fmt: skip
        reads, sources = simulated(genome, count, length, error_rate)
        truth += sources
        for places, more in zip(found, race(reads, [genome], 1)):
            places += more
    print(f"\nOf {len(truth):,} reads on the locus with more paralogues, misplaced / mapped")
    print(f"{'quality':>8}{'promised':>10}{'ours':>18}{'minimap2':>18}")
    is_honest = True
    for least in QUALITIES:
        counts = []
        for places in found:
            marks = [agree(p, t) for p, t in zip(places, truth) if p and p.mapq >= least]
            counts.append((marks.count(False), len(marks)))
        promised = 10 ** (-least / 10)
        is_honest &= counts[0][0] <= promised * counts[0][1] + 1
        print(f"{least:7}+{promised:10.4%}", *(f"{f'{a:,} / {b:,}':>17}" for a, b in counts))
    return is_honest


def real(reads_path, genome_path):
    reads, genome = al.read_sequences(reads_path), al.read_sequences(genome_path)
    mine, other, time, their_time = race(reads, genome, 2)
    both = [agree(a, b) for a, b in zip(mine, other) if a and b]
    print(f"{len(reads):,} reads, {sum(map(len, reads)):,} bases")
    for name, places, seconds in ("ours", mine, time), ("minimap2", other, their_time):
        print(f"{name:9} maps {sum(map(bool, places)) / len(reads):.1%} in {seconds:.2f} s")
    print(f"Of the {len(both):,} that both map, {sum(both):,} are at the same place.")


if __name__ == "__main__":
    if len(sys.argv) not in (1, 3):
        sys.exit(__doc__)
    lambda_ = al.data.load("lambda")
    al.seeds.map_reads([lambda_], lambda_)  # enough work to load numba
    if sys.argv[1:]:
        real(*sys.argv[1:])
    else:
        sys.exit(0 if all([speed(), quality()]) else 1)
