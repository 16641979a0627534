"""`minimizers` and `anchors` for a whole batch of reads at once, with numpy."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from alignlab.searching.alphabets import DNA, other_strand
from alignlab.searching.codes import encode
from alignlab.searching.database import KEPT_INDEXES, Subjects
from alignlab.searching.mapping.anchors import COPIES_IN_READ, FEW_COPIES, MAX_COPIES
from alignlab.searching.mapping.minimizers import SCRAMBLER
from alignlab.searching.seeding.packed_index import word_numbers

Numbers = NDArray[np.int64]
BLOCK = 2**16  # windows at a time, so that the work stays in the cache


class Words(NamedTuple):
    """Words read as numbers, in rising order, and where each starts."""

    numbers: NDArray[np.unsignedinteger]
    starts: NDArray[np.int32]


class Seeds(NamedTuple):
    """The words of a batch: each starts at `j` in its codes, and at `places[first:][:copies]`."""

    j: NDArray[np.int32]
    first: Numbers
    copies: Numbers
    places: NDArray[np.int32]
    length: int


class Anchors(NamedTuple):
    """Sorted rows of (i, j, length), and the strand of a read and the subject that each joins."""

    rows: Numbers
    strand: Numbers
    subject: Numbers


class Strands(NamedTuple):
    """Both strands of each read, also as codes laid end to end."""

    texts: list[str]
    codes: NDArray[np.uint8]
    offsets: Numbers  # where each starts in the codes
    owners: Numbers  # the strand that each code belongs to


def strands_of(reads: list[str]) -> Strands:
    texts: list[str] = []
    others = other_strand("".join(reads))
    stop = len(others)
    for read in reads:
        texts += read, others[stop - len(read) : stop]
        stop -= len(read)
    offsets = np.cumsum([1, *(len(y) + 1 for y in texts)], dtype=np.int64)
    owners = np.repeat(np.arange(-1, len(texts), dtype=np.int64), np.diff(offsets, prepend=0))
    return Strands(texts, encode(" ".join(["", *texts, ""])), offsets, owners)


def sampled(codes: NDArray[np.uint8], pattern: str, window: int) -> Words:
    starts, numbers = word_numbers(codes, pattern, DNA)
    if window > 1:
        kept = np.zeros(len(starts), dtype=bool)
        for first in range(0, len(starts) - window + 1, BLOCK):
            block = slice(first, first + BLOCK + window - 1)
            kept[block][_least_of_windows(starts[block], numbers[block], window)] = True
        starts, numbers = starts[kept], numbers[kept]
    if numbers.itemsize > 4:
        order = np.argsort(numbers, kind="stable")
        return Words(numbers[order], starts[order])
    both = numbers.astype(np.uint64) << 32 | starts.astype(np.uint64)
    both.sort()  # several times quicker than a stable argsort
    return Words((both >> 32).astype(numbers.dtype), both.astype(np.int32))


def _least_of_windows(
    starts: NDArray[np.int32], numbers: NDArray[np.unsignedinteger], window: int
) -> NDArray[np.uint32]:
    """Each key is a word's order and then its place, so the least key is the leftmost least."""
    orders = (numbers.astype(np.uint64) + 1) * np.uint64(SCRAMBLER) >> 32
    keys = orders << 32 | np.arange(len(starts), dtype=np.uint64)
    count = len(keys) - window + 1
    least = keys[:count].copy()
    for k in range(1, window):
        np.minimum(least, keys[k : k + count], out=least)
    unbroken = starts[window - 1 :] - starts[:count] == window - 1
    return np.asarray(least[unbroken], dtype=np.uint32)


_indexes: WeakKeyDictionary[Subjects, dict[tuple[str, int], Words]] = WeakKeyDictionary()


def index_of(genome: Subjects, pattern: str, window: int) -> Words:
    """Built on first use, and kept as long as the genome is."""
    kept = _indexes.setdefault(genome, {})
    words = kept.pop((pattern, window), None) or sampled(genome.codes, pattern, window)
    kept[pattern, window] = words
    if len(kept) > 2 * KEPT_INDEXES:
        del kept[next(iter(kept))]
    return words


def seeds_of(strands: Strands, genome: Subjects, pattern: str, window: int) -> Seeds:
    index = index_of(genome, pattern, window)
    numbers, starts = sampled(strands.codes, pattern, window)
    first = np.searchsorted(index.numbers, numbers, "left")
    count = np.searchsorted(index.numbers, numbers, "right") - first
    count[count > MAX_COPIES] = FEW_COPIES
    found = np.flatnonzero(count)
    numbers, starts, first, count = numbers[found], starts[found], first[found], count[found]
    strand, k = strands.owners[starts], COPIES_IN_READ
    count[k:][(numbers[k:] == numbers[:-k]) & (strand[k:] == strand[:-k])] = 0
    return Seeds(starts, first, count, index.starts, len(pattern))


def anchors_of(seeds: list[Seeds], strands: Strands, genome: Subjects) -> Anchors:
    parts = []
    for starts, first, count, places, length in seeds:
        copy = np.arange(count.sum()) - np.repeat(np.cumsum(count) - count, count)
        found = places[np.repeat(first, count) + copy]
        parts.append((found, np.repeat(starts, count), np.full(len(found), length)))
    i, j, lengths = (np.concatenate(column, dtype=np.int64) for column in zip(*parts))
    strand = strands.owners[j]
    # A word's copies in a read are in order already, so one pattern needs only one key.
    order = np.lexsort((lengths, j, strand << 31 | i)[0 if len(seeds) > 1 else 2 :])
    i, j, lengths, strand = i[order], j[order], lengths[order], strand[order]
    subject = np.searchsorted(genome.offset_array, i, "right") - 1
    i, j = i - genome.offset_array[subject], j - strands.offsets[strand]
    return Anchors(np.stack([i, j, lengths], axis=1), strand, subject)
