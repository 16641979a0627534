"""al.search on proteins, beside exhaustive Smith-Waterman and one thread of blastp.

    python run.py --group bench tests/benchmarks/search.py [PROTEINS.fasta[.gz]]

It needs blastp and makeblastdb (Debian: ncbi-blast+). Given more proteins, it also runs on a
database of ten times the letters; docs/search.md says where to get them. The exit status is 1 if
recall is under 97%, the defaults take over 1.5 times blastp's time, or blastp has fewer false hits.

Both programs run twice: with their defaults, and with no adjustment for composition. Recall is the
share of the subjects that Smith-Waterman finds at E <= 0.001, the query's own record left out:
parasail's scores, and for the defaults those of its pairs that `exhaustive_search` keeps. Times are
the least CPU time of three runs. alignlab's counts reading the FASTA files and building the index,
but not loading numba; blastp's leaves out makeblastdb.
"""

import math
import random
import sys
import tracemalloc
from functools import partial
from pathlib import Path

import parasail
from work import cpu_time

import alignlab as al

sys.path.insert(0, str(Path(__file__).parents[1]))
import blast  # noqa: E402

QUERIES, RUNS, EVALUE = 100, 3, 1e-3
LEAST_RECALL, MOST_TIME = 0.97, 1.5
BLOSUM62 = al.Scoring(matrix="BLOSUM62", gap=al.Affine(-12, -1))


def letters(records):
    return sum(map(len, records))


def enlarged(records, path):
    """`records`, then proteins from the file until there are ten times the letters."""
    known, larger, room = {r.sequence for r in records}, list(records), 9 * letters(records)
    for record in al.read_sequences(path):
        if room > 0 and record.sequence not in known:
            larger.append(record)
            room -= len(record)
    if room > 0:
        sys.exit(f"{path} is {room:,} letters short of making a database ten times larger.")
    return larger


def smith_waterman(queries, records):
    """The (query, subject) pairs that there are to find."""
    statistics, size, pairs = al.stats.parameters(BLOSUM62), letters(records), set()
    for q, query in enumerate(queries):
        least = statistics.score_for(EVALUE, len(query), size, len(records))
        profile = parasail.profile_create_16(query.sequence, parasail.blosum62)
        for s, record in enumerate(records):
            result = parasail.sw_striped_profile_16(profile, record.sequence, 12, 1)
            if record is not query and (result.saturated or result.score >= least):
                pairs.add((q, s))
    return pairs


def still_significant(pairs, queries, records):
    """Those of `pairs` that are left after the adjustment, with the whole database's E-values."""
    statistics, size = al.stats.parameters(BLOSUM62), (letters(records), len(records))
    kept = set()
    for q, s in pairs:
        (hit,) = al.seeds.exhaustive_search(queries[q], [records[s]], BLOSUM62, max_evalue=math.inf)
        if statistics.search_space(len(queries[q]), *size) * 2**-hit.bit_score <= EVALUE:
            kept.add((q, s))
    return kept


def files(queries, records):
    return blast.files(*([r.sequence for r in some] for some in (queries, records)), "prot")


def alignlab(folder, evalue=EVALUE, composition=True):
    database = al.seeds.Database(al.read_sequences(folder / "db.fasta"))
    return blast.rows_of(
        al.search(query, database, max_evalue=evalue, composition=composition)
        for query in al.read_sequences(folder / "queries.fasta")
    )


def blastp(folder, evalue=EVALUE, composition=True):
    return blast.run_in(
        folder, f"blastp -evalue {evalue}{'' if composition else ' -comp_based_stats 0'}"
    )


def peak_memory(queries, records):
    tracemalloc.start()
    database = al.seeds.Database(records)
    for query in queries[:10]:
        al.search(query, database, BLOSUM62)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def compare(queries, records):
    """Print one database's figures. Returns alignlab's time and memory, and whether it passed."""
    plain = smith_waterman(queries, records)
    truths = {False: plain, True: still_significant(plain, queries, records)}
    print(f"\n{len(records):,} proteins, {letters(records):,} letters")
    passed = True
    for composition, truth in truths.items():
        with files(queries, records) as folder:
            tools = [partial(tool, folder, EVALUE, composition) for tool in (alignlab, blastp)]
            runs = [list(map(cpu_time, tools)) for _ in range(RUNS)]
        ours, theirs = ({row[:2] for row in rows} for rows, _ in runs[0])
        times = [min(seconds for _, seconds in tool) for tool in zip(*runs)]
        recalls = [len(found & truth) / len(truth) for found in (ours, theirs)]
        print(f"  {'defaults' if composition else 'unadjusted'}: {len(truth):,} pairs to find")
        for name, recall, seconds in zip(("alignlab", "blastp"), recalls, times):
            print(f"    {name:<9} recall {recall:6.1%} {seconds:6.2f} s {seconds / times[1]:5.2f}x")
        print(f"    alignlab has {len(ours & theirs) / len(theirs):.1%} of blastp's pairs")
        passed &= recalls[0] >= LEAST_RECALL
    passed &= times[0] <= MOST_TIME * times[1]  # with the defaults, which ran last
    memory = peak_memory(queries, records)
    print(f"  alignlab's peak memory: {memory / 1e6:.0f} MB", flush=True)
    return times[0], memory, passed


def false_hits(title, texts, records):
    """Print how many unrelated queries get a hit. Returns whether blastp has as many, or more."""
    with files([al.Record("", "", text) for text in texts], records) as folder:
        results = [alignlab(folder, 1), blastp(folder, 1), alignlab(folder, 1, False)]
    print(f"\n{len(texts):,} {title} with a hit: predicted, alignlab, blastp, alignlab unadjusted")
    passed = True
    for limit in 1, 0.1, 0.01, 0.001:
        counts = [len({row.query for row in rows if row.evalue <= limit}) for rows in results]
        predicted = len(texts) * (1 - math.exp(-limit))
        print(f"  E <= {limit:<5} {predicted:7.1f}", *(f"{count:6}" for count in counts))
        passed &= counts[0] <= counts[1]
    return passed


def main():
    if not blast.IS_INSTALLED:
        sys.exit("This benchmark needs blastp and makeblastdb (Debian: ncbi-blast+).")
    records = al.data.collection("swissprot")
    # The defaults were tuned on the last 250 of this order. Keep the two sets apart.
    queries = random.Random(0).sample(records, len(records))[:QUERIES]
    print(f"{QUERIES} queries, {letters(queries):,} letters")
    for query in queries[:5]:
        al.search(query, records)  # loads the kernels
    results = [compare(queries, records)]
    if len(sys.argv) > 1:
        results.append(compare(queries, enlarged(records, sys.argv[1])))
        time, memory = (results[1][k] / results[0][k] for k in (0, 1))
        print(f"\nTen times the letters took {time:.1f}x the time and {memory:.1f}x the memory")
    # The adjustment was tuned on other shuffles of these proteins, and on their reversals.
    shuffles = [al.stats.shuffled(record, 10_000 + k) for k, record in enumerate(records)]
    checks = [
        false_hits("shuffled queries", shuffles, records),
        false_hits("reversed queries", [record.sequence[::-1] for record in records], records),
    ]
    return 0 if all(checks) and all(passed for *_, passed in results) else 1


if __name__ == "__main__":
    sys.exit(main())
