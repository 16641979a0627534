"""`search`: words, seeds, ungapped extension, gapped extension, statistics."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from alignlab.model.alignment import Alignment, spell
from alignlab.model.problem import Path
from alignlab.model.scoring import Scoring
from alignlab.searching.alphabets import DNA
from alignlab.searching.codes import BLANK, encode
from alignlab.searching.defaults import Settings, choose_settings
from alignlab.searching.extension.extender import Box, Extender
from alignlab.searching.extension.x_drop import remove_duplicates
from alignlab.searching.hits import Hits
from alignlab.searching.request import Found, Request
from alignlab.searching.seeding.masking import simple_letters, spans_of
from alignlab.searching.seeding.patterns import Word
from alignlab.searching.seeding.query_words import look_up
from alignlab.searching.statistics.extreme_values import Parameters

NEAR = 16  # diagonals


def search(
    query: object,
    records: object,
    scoring: Scoring | None = None,
    *,
    max_evalue: float = 1e-3,
    word: Word | None = None,
    threshold: float | None = None,
    mismatches: int = 0,
    seed_hits: int | None = None,
    x_drop: float | None = None,
    mask: bool = True,
    both_strands: bool = True,
    statistics: Parameters | None = None,
) -> Hits:
    """The local alignments of `query` with `records` that chance is unlikely to give, best first.

    `records` is a list of Records, SeqRecords or strings, or an `al.seeds.Database`. The default
    scoring is BLOSUM62 with `Affine(-12, -1)` for proteins and 2/-3 with `Affine(-7, -2)` for DNA.

    A seed is a `word` (a length, a spaced pattern or a list of patterns) that matches exactly,
    within `mismatches`, or with a score of `threshold`. An extension needs `seed_hits` (1 or 2)
    on a diagonal, and ends `x_drop` below its best score. By default DNA needs one exact word of
    11, and a protein two words of 3 that score 11 under BLOSUM62; a short query gets looser seeds.
    With `mask`, low-complexity stretches of the query seed nothing. `statistics` replaces the
    scoring's own lambda and K.

    >>> from alignlab import data
    >>> hits = search(data.load("HBB_HUMAN"), data.collection("globins"))
    >>> hits[0].subject_id, hits[0].score
    ('HBB_HUMAN', 780)
    """
    request = Request(query, records, scoring, max_evalue, both_strands, statistics)
    settings = choose_settings(request, word, threshold, mismatches, seed_hits, x_drop)
    simple = simple_letters(request.strands["+"], request.alphabet) & bool(mask)
    found = list(_search_strand(request, "+", simple, settings))
    if "-" in request.strands:
        found += _search_strand(request, "-", simple[::-1], settings)
    if not request.counts.words:
        why = "too short or too uncertain"
        why = "all of low complexity (use mask=False to allow seeds there)" if simple.any() else why
        request.notes.append(f"The query has no word to look up: it is {why}.")
    return request.hits(found, spans_of(simple))


def _search_strand(
    request: Request, strand: str, simple: NDArray[np.bool_], settings: Settings
) -> Iterator[Found]:
    y = encode(f" {request.strands[strand]} ")
    # Seeds and ungapped extensions do not see the masked letters, so a segment must earn its
    # gapped extension without them. That one sees every letter, and so gives the true score.
    seeding_y = y.copy()
    seeding_y[1:-1][simple | ~np.isin(y[1:-1], encode(request.alphabet))] = BLANK
    words = look_up(seeding_y, request.subjects, settings.patterns, settings.likeness)
    request.counts.words += len(words.firsts)
    request.counts.seeds += int(np.sum(words.stops - words.firsts))

    extender = Extender(request.subjects, y, request.scores, request.counts)
    span = min(map(len, settings.patterns))
    by_subject = defaultdict(list)
    for segment, anchor in extender.ungapped(
        seeding_y, words, span, settings.window, settings.ungapped_drop, settings.trigger
    ):
        by_subject[request.subjects.owner(segment.i)].append((segment, anchor))
    for number, segments in by_subject.items():
        paths = _extend_with_gaps(request, extender, segments, settings)
        for alignment in remove_duplicates(spelt(request, number, strand, path) for path in paths):
            yield number, strand, alignment


def _extend_with_gaps(
    request: Request, extender: Extender, segments: list[tuple[Box, int]], settings: Settings
) -> Iterator[Path]:
    """One subject's significant extensions. A segment inside an earlier one is passed over."""
    covered: list[Box] = []
    for segment, anchor in segments:
        if any(_covers(box, segment, request.alphabet) for box in covered):
            continue
        request.counts.gapped += 1
        i, j = segment.i + anchor, segment.j + anchor
        weak = segment.score < settings.promising
        if weak and extender.gapped(i, j, settings.first_drop) < settings.promising:
            continue
        path = extender.trimmed(extender.traced(i, j, settings.final_drop))
        (i, j), columns = path.start, len(path.moves)
        stops = i + columns - path.moves.count("Y"), j + columns - path.moves.count("X")
        covered.append(Box(path.score, i, j, *stops))
        if (
            path.score > 0
            and request.evalue(request.scores.whole.unscaled(path.score)) <= request.max_evalue
        ):
            yield path


def _covers(box: Box, segment: Box, alphabet: str) -> bool:
    """In DNA, a segment far off the box's diagonals is another copy, and so worth extending;
    one that is only a few letters off is the same short repeat, shifted."""
    overhang = max(
        box.i - segment.i,
        box.j - segment.j,
        segment.i_stop - box.i_stop,
        segment.j_stop - box.j_stop,
    )
    if alphabet != DNA:
        return overhang <= 0
    low, high = sorted([box.i - box.j, box.i_stop - box.j_stop])
    return overhang <= NEAR and low - NEAR <= segment.i - segment.j <= high + NEAR


def spelt(request: Request, number: int, strand: str, path: Path) -> Alignment:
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
