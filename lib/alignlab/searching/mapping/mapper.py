"""Read mapping: minimizers give anchors, anchors form chains, and the best chains are aligned."""

import warnings
from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from alignlab.aligning.progress import Progress
from alignlab.fast import loader
from alignlab.model.letters import SequenceWarning
from alignlab.model.scoring import Scoring, checked
from alignlab.searching.alphabets import DNA, scoring_for, tidied, without_marks
from alignlab.searching.checks import fraction
from alignlab.searching.database import Database, as_records, database_of
from alignlab.searching.mapping.batch import Batch, CompiledBatch
from alignlab.searching.mapping.batch_anchors import anchors_of, seeds_of, strands_of
from alignlab.searching.mapping.choosing import Verdict, span_in_read, verdict_on
from alignlab.searching.mapping.minimizers import WINDOW
from alignlab.searching.mapping.placing import SIGNIFICANT, Placer
from alignlab.searching.mapping.results import Mapping, Mappings
from alignlab.searching.mapping.scores import mapper_scores
from alignlab.searching.seeding.patterns import Word, patterns_of

SHORTEST_WORD = 11
SURE_CHAIN = 100  # a place that is as good as one with this chain would have anchors too
BATCH_LETTERS, BATCH_ANCHORS = 50_000, 500_000
CELLS_A_LETTER, CELLS_AN_ANCHOR = 70, 10  # roughly what they cost in plain Python


class Seeding(NamedTuple):
    patterns: tuple[str, ...]
    window: int


def map_reads(
    reads: object,
    genome: object,
    scoring: Scoring | None = None,
    *,
    word: Word | None = None,
    min_identity: float | None = None,
) -> Mappings:
    """A `Mapping` for each read, or None if it has no seed or no alignment of `min_identity`.

    `genome` is one DNA sequence, a list of them or a `Database`. The default scoring is `search`'s.
    `word` is a length, a pattern or a list of them; by default it suits the genome's size.
    `min_identity` is by default 0.75, but less will do for an alignment too long to be chance.
    The list has `to_pandas()` and `to_dicts()`.

    >>> map_reads(["TGTAATCGG", "GGGGGGGGG"], "AACCGATTTACAGT", word=4)
    [<Mapping read1: subject1[2:12] - 6=1D3=>, None]
    """
    mapper = Mapper(database_of(genome), scoring, word, min_identity)
    records = as_records(reads, "read")
    ids, texts = [read.id for read in records], mapper.tidied([read.sequence for read in records])
    found = list(mapper.mappings(ids, texts))
    unmapped = [(id_, len(text)) for id_, text, one in zip(ids, texts, found) if one is None]
    return Mappings(found, unmapped)


class Mapper:
    def __init__(
        self,
        database: Database,
        scoring: Scoring | None,
        word: Word | None,
        min_identity: float | None,
    ) -> None:
        self.scoring = scoring_for(DNA) if scoring is None else checked(scoring)
        self.scores = mapper_scores(self.scoring)
        self.min_identity = None if min_identity is None else fraction(min_identity, "min_identity")
        if database._alphabet != DNA:
            raise ValueError("Reads are mapped to DNA, and this looks like protein. Use al.search.")
        self.database, self.genome = database, database._read_as(DNA)
        # A word of this length is in the genome by chance about once in a hundred tries.
        rare = max(SHORTEST_WORD, database.letters.bit_length() // 2 + 3)
        patterns = patterns_of(rare if word is None else word)
        self.sparse = Seeding(patterns, WINDOW)
        self.dense = Seeding(patterns_of(SHORTEST_WORD) if word is None else patterns, 1)
        self.shared_run = min(map(len, patterns)) + WINDOW - 1  # always holds a minimizer

    def tidied(self, reads: list[str]) -> list[str]:
        """The letters that are mapped, with one warning for all that had to be replaced."""
        tidy = [tidied(without_marks(read), DNA) for read in reads]
        if odd := self.genome.odd + sum(count for _, count in tidy):
            note = f"Characters that are not letters ({odd}) were read as N."
            warnings.warn(note, SequenceWarning, stacklevel=3)
        return [text for text, _ in tidy]

    def mappings(
        self, ids: list[str], reads: list[str], are_ends: bool = False
    ) -> Iterator[Mapping | None]:
        """Minimizers place most reads. Those that they leave in doubt are tried with every word.

        The clipped ends of reads may well belong nowhere, so they must do better than chance.
        """
        letters = sum(map(len, reads))
        loader.kernels("mapping", 64, CELLS_A_LETTER * letters)
        with Progress(letters, "Mapping", "base") as progress:
            for numbers in _batches(reads):
                found, doubtful = {}, []
                for r, verdict in zip(numbers, self._verdicts(reads, numbers, self.sparse)):
                    found[r] = verdict
                    if self._is_doubtful(verdict, len(reads[r])):
                        doubtful.append(r)
                    else:
                        progress.tick(len(reads[r]))
                for r, verdict in zip(doubtful, self._verdicts(reads, doubtful, self.dense)):
                    found[r] = max(verdict, found[r], key=lambda v: v.place.merit if v else -inf)
                    progress.tick(len(reads[r]))
                for r, verdict in found.items():
                    if not verdict or (are_ends and verdict.place.by_chance > SIGNIFICANT):
                        yield None
                    else:
                        yield self._mapping(ids[r], verdict)

    def _is_doubtful(self, verdict: Verdict | None, letters: int) -> bool:
        """Could a place that is as good have no minimizer in common with the read?"""
        if verdict is None:
            return True
        columns = verdict.place.fit.columns
        errors = max(letters, len(columns)) - columns.count("=")
        longest_run = (letters - errors) / (errors + 1)  # at the least
        return verdict.place.chain.score < SURE_CHAIN and longest_run < self.shared_run

    def _verdicts(
        self, reads: list[str], numbers: list[int], seeding: Seeding
    ) -> Iterator[Verdict | None]:
        if not numbers:
            return
        strands, genome = strands_of([reads[r] for r in numbers]), self.genome
        seeds = [seeds_of(strands, genome, p, seeding.window) for p in seeding.patterns]
        count = sum(int(part.copies.sum()) for part in seeds)
        if count > BATCH_ANCHORS and (half := len(numbers) // 2):
            yield from self._verdicts(reads, numbers[:half], seeding)
            yield from self._verdicts(reads, numbers[half:], seeding)
            return
        again = CELLS_A_LETTER * len(strands.codes) if seeding is self.dense else 0
        if twins := loader.kernels("mapping", 64, CELLS_AN_ANCHOR * count + again):
            batch: Batch = CompiledBatch(strands, genome, self.scores, twins)
        else:
            batch = Batch(strands, genome, self.scores)
        placer = Placer(batch, self.min_identity)
        for chains in batch.candidates(anchors_of(seeds, strands, genome)):
            yield verdict_on(chains, placer)

    def _mapping(self, read_id: str, verdict: Verdict) -> Mapping:
        place, y, unique, mapq = verdict
        (score, i, j, columns), subject = place.fit, place.chain.subject
        letters = self.genome.texts[subject][i : place.i_stop], y[j : place.j_stop]
        return Mapping(
            read_id, self.database.records[subject].id, subject, "+-"[place.chain.strand % 2],
            i, place.i_stop, self.scores.coded.whole.unscaled(score), unique, mapq,
            *span_in_read(place, len(y)), len(y), columns, letters, self.scoring,
        )  # fmt: skip


def _batches(reads: list[str]) -> Iterator[list[int]]:
    batch, letters = [], 0
    for number, read in enumerate(reads):
        batch.append(number)
        letters += len(read) + 1
        if letters >= BATCH_LETTERS or number == len(reads) - 1:
            yield batch
            batch, letters = [], 0
