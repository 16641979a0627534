"""`search`: words, seeds, ungapped extension, gapped extension, statistics."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from alignlab.aligning.progress import Progress
from alignlab.model.alignment import Alignment, spell
from alignlab.model.problem import Path
from alignlab.model.scoring import Scoring
from alignlab.searching.codes import BLANK, encode
from alignlab.searching.defaults import Settings, choose_settings
from alignlab.searching.extension.extender import Extender, Tick
from alignlab.searching.extension.x_drop import remove_duplicates
from alignlab.searching.hits import Hits
from alignlab.searching.request import Found, Request
from alignlab.searching.seeding.masking import simple_letters, spans_of
from alignlab.searching.seeding.patterns import Word
from alignlab.searching.seeding.query_words import look_up
from alignlab.searching.statistics.extreme_values import Parameters

STAGES = 3  # of each strand, in the progress bar: look up words, extend seeds, extend segments


def search(
    query: object,
    records: object,
    scoring: Scoring | None = None,
    *,
    max_evalue: float | None = None,
    word: Word | None = None,
    threshold: float | None = None,
    mismatches: int = 0,
    seed_hits: int | None = None,
    x_drop: float | None = None,
    mask: bool = True,
    both_strands: bool = True,
    statistics: Parameters | None = None,
    composition: bool = True,
) -> Hits:
    """The local alignments of `query` with `records` that chance is unlikely to give, best first.

    `records` is a list of Records, SeqRecords or strings, or an `al.seeds.Database`. The default
    scoring is BLOSUM62 with `Affine(-12, -1)` for proteins and 2/-3 with `Affine(-7, -2)` for DNA.

    A seed is a `word` (a length, a spaced pattern or a list of patterns) that matches exactly,
    within `mismatches`, or with a score of `threshold`. An extension needs `seed_hits` (1 or 2)
    on a diagonal, and ends `x_drop` below its best score. By default DNA needs one exact word of
    11, and a protein two words of 3 that score 11 under BLOSUM62; a short query gets looser seeds.
    With `mask`, low-complexity stretches of the query seed nothing.

    `max_evalue` is 0.001, or more if a primer or peptide could not reach that. With `composition`,
    a protein hit's bit score and E-value allow for biased letters. Giving `statistics` replaces
    both that and the scoring's own lambda and K.

    >>> from alignlab import data
    >>> hits = search(data.load("HBB_HUMAN"), data.collection("globins"))
    >>> hits[0].subject_id, hits[0].score
    ('HBB_HUMAN', 780)
    """
    request = Request(query, records, scoring, max_evalue, both_strands, statistics, composition)
    settings = choose_settings(request, word, threshold, mismatches, seed_hits, x_drop)
    simple = simple_letters(request.strands["+"], request.alphabet) & bool(mask)
    found: list[Found] = []
    with Progress(STAGES * len(request.strands) * request.length, "Searching", "step") as progress:

        def tick(share: float) -> None:
            progress.tick(round(share * request.length))

        for strand, flags in zip(request.strands, (simple, simple[::-1])):
            found += _search_strand(request, strand, flags, settings, tick)
    if not request.counts.words:
        why = "too short or too uncertain"
        why = "all of low complexity (use mask=False to allow seeds there)" if simple.any() else why
        request.notes.append(f"The query has no word to look up: it is {why}.")
    return request.hits(found, spans_of(simple))


def _search_strand(
    request: Request, strand: str, simple: NDArray[np.bool_], settings: Settings, tick: Tick
) -> Iterator[Found]:
    y = encode(f" {request.strands[strand]} ")
    # Seeds and ungapped extensions do not see the masked letters, so a segment must earn its
    # gapped extension without them. That one sees every letter, and so gives the true score.
    seeding_y = y.copy()
    seeding_y[1:-1][simple] = BLANK
    words = look_up(seeding_y, request.subjects, settings.patterns, settings.likeness)
    request.counts.words += len(words.firsts)
    tick(1)

    extender = Extender(request, settings, y)
    paths = extender.gapped(extender.ungapped(seeding_y, words, tick), tick)
    good = (path for path in paths if request.can_pass(request.scores.whole.unscaled(path.score)))
    for number, some in groupby(good, lambda path: request.subjects.owner(path.start[0])):
        for alignment in remove_duplicates(_spelt(request, number, strand, path) for path in some):
            yield number, strand, alignment


def _spelt(request: Request, number: int, strand: str, path: Path) -> Alignment:
    start = path.start[0] - request.subjects.offsets[number], path.start[1] - 1
    row_x, row_y, i, j = spell(
        request.subjects.texts[number], request.strands[strand], start, path.moves
    )
    return Alignment(
        request.scores.whole.unscaled(path.score),
        (request.scores.shown(row_x), row_y),
        (start[0], i),
        (start[1], j),
        scoring=request.scoring,
        names=request.names(number),
        optimal=False,
    )
