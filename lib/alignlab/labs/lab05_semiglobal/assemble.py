"""Task 5.6. Stretch: assemble the reads."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise, permutations
from random import Random

from alignlab.aligning.table import table
from alignlab.checker.task import Args, FunctionTask, Mistake, Trial
from alignlab.labs.lab05_semiglobal.trim_adapter import READS
from alignlab.labs.shared import extremes
from alignlab.labs.shared.inputs import dna, mutated

MIN_OVERLAP = 8


@lru_cache(maxsize=1024)
def overlap(x: str, y: str) -> tuple[float, set[int]]:
    """The best score, and each place in y where an optimum ends."""
    last_row = table(x, y, READS, "overlap").scores[-1].tolist()
    return max(last_row), {j for j, value in enumerate(last_row) if value == max(last_row)}


def assembly_cases(rng: Random) -> Iterator[tuple[list[str]]]:
    for size, errors in [(2, 0), (1, 0), (2, 0), (3, 0), (2, 1), (3, 1), (4, 1), (4, 1), (6, 1)]:
        reads = _reads(rng, size, errors)
        while not _is_unambiguous(reads):
            reads = _reads(rng, size, errors)
        yield (reads[::-1] if size == 2 else rng.sample(reads, size),)
    yield (["GGCTTAACTCCG", "ATATAGGCTTAAC"],)  # an overlap of exactly MIN_OVERLAP
    yield (["GCTTAACGTC", "ATATAGGCTTAACGTC"],)  # a cycle, if the start of y is wrongly free


def _reads(rng: Random, size: int, errors: int) -> list[str]:
    reads = [dna(rng, 26)]
    while len(reads) < size:
        shared = reads[-1][-rng.randint(12, 14) :]
        shared = shared[:4] + mutated(rng, shared[4:-4], errors) + shared[-4:]
        reads.append(shared + dna(rng, 26 - len(shared)))
    return reads


def _is_unambiguous(reads: list[str]) -> bool:
    links = {pair for pair in permutations(reads, 2) if overlap(*pair)[0] >= MIN_OVERLAP}
    return links == set(pairwise(reads)) and all(len(overlap(*pair)[1]) == 1 for pair in links)


def contig(reads: list[str]) -> str:
    after = {x: y for x, y in permutations(reads, 2) if overlap(x, y)[0] >= MIN_OVERLAP}
    spelt = read = next(x for x in reads if x not in after.values())
    while read in after:
        spelt, read = spelt + after[read][min(overlap(read, after[read])[1]) :], after[read]
    return spelt


def _cut(rng: Random, spans: list[tuple[int, int]], lost: int = 0) -> Iterator[Args]:
    """Reads of a random genome, if a fair set turns up. The last has `lost` letters missing."""
    for _ in range(20):
        genome = dna(rng, spans[-1][1])
        reads = [genome[start:stop] for start, stop in spans]
        reads[-1] = reads[-1][:30] + reads[-1][30 + lost :]
        if _is_unambiguous(reads):
            yield (rng.sample(reads, len(reads)),)
            return


def long_cases(rng: Random) -> Iterator[Args]:
    """Many reads; a long read; a long overlap; an overlap with a long gap."""
    yield from _cut(rng, [(8 * k, 8 * k + 18) for k in range(12)])
    yield from _cut(rng, [(0, 280), (270, 286)])
    yield from _cut(rng, [(0, 160), (30, 210)])
    yield from _cut(rng, [(0, 90), (20, 110)], lost=12)


def close_calls(rng: Random) -> Iterator[Args]:
    """Two reads that score just enough one way round, and just too little the other."""
    for in_x, in_y in ("", ""), ("A", "C"), ("A", ""), ("", "A"):
        cost = 2 if in_x + in_y else 0
        for _ in range(200):
            good, bad = dna(rng, MIN_OVERLAP + cost), dna(rng, MIN_OVERLAP - 1 + cost)
            x = bad[:4] + in_y + bad[4:] + dna(rng, 4) + good[:5] + in_x + good[5:]
            y = good[:5] + in_y + good[5:] + dna(rng, 4) + bad[:4] + in_x + bad[4:]
            scores = overlap(x, y)[0], overlap(y, x)[0]
            if scores == (MIN_OVERLAP, MIN_OVERLAP - 1) and _is_unambiguous([x, y]):
                yield ([y, x],)
                break
    # All of one read is in the overlap, which begins with a gap.
    yield from [(["TACGGACCAGCTTTGT", "ACGGACCAGC"],), (["ACGGACCAG", "TACGGACCAGTTTACGGACCAG"],)]


def text_cases(rng: Random) -> Iterator[Args]:
    yield (["QUICKBROWNFOXJUMPS", "SEETHEQUICKBROWN", "WNFOXJUMPSOVERIT"],)


def _has_weakest_link(reads: list[str]) -> bool:
    return any(overlap(*pair)[0] == MIN_OVERLAP for pair in permutations(reads, 2))


def _starts_at_first(trial: Trial) -> bool:
    first = trial.args[0][0]
    return trial.got.startswith(first) and trial.expected.endswith(trial.got[len(first) :])


TASK = FunctionTask(
    "assemble",
    "reads",
    assembly_cases,
    contig,
    mistakes=[
        Mistake(
            "exact overlaps only",
            "It works until an overlap holds an error. Find each overlap by aligning, and join "
            "at the letter of the later read where it ends, which is then not its score.",
            signs=[lambda t: bool(t.complaint) != all(read in t.expected for read in t.args[0])],
        ),
        Mistake(
            "threshold excluded",
            f"An overlap that scores exactly {MIN_OVERLAP} counts too.",
            signs=[lambda t: bool(t.complaint) == _has_weakest_link(*t.args)],
        ),
        Mistake(
            "starts from the first in the list",
            "The contig begins with reads[0]. The reads come in any order, so that one may "
            "lie anywhere in the chain.",
            signs=[_starts_at_first],
        ),
    ],
    extremes=[
        extremes.other_letters(text_cases),
        extremes.unusual(close_calls),
        extremes.long_inputs(long_cases),
    ],
)
