"""From a read's places to the best one, and how sure we can be of it."""

from typing import NamedTuple

from alignlab.searching.mapping.batch import Candidate
from alignlab.searching.mapping.placing import Place, Placer
from alignlab.searching.mapping.quality import mapping_quality


class Verdict(NamedTuple):
    place: Place
    y: str  # the strand of the read that lies there
    unique: bool
    mapq: int


def verdict_on(chains: list[Candidate], placer: Placer) -> Verdict | None:
    """The best place for the read that has these chains, if any is good enough."""
    places = [placer.place(chain, chain is chains[0]) for chain in chains]
    if len(places) > 1:
        places.sort(key=lambda p: (-p.merit, p.chain.subject, p.fit.i, p.chain.strand))
    for best in places:
        if best.is_good:
            y, columns = placer.batch.strands[best.chain.strand], best.fit.columns
            leads = _leads(best, places, len(y), placer) if len(places) > 1 else []
            errors = len(columns) - columns.count("=")
            mapq = mapping_quality(leads, errors, len(columns), best.by_chance)
            return Verdict(best, y, not leads or min(leads) > 0, mapq)
    return None


def span_in_read(place: Place, n: int) -> tuple[int, int]:
    """On the read as it was given, which has `n` letters."""
    start, stop = place.fit.j, place.j_stop
    return (n - stop, n - start) if place.chain.strand % 2 else (start, stop)


def _leads(best: Place, places: list[Place], n: int, placer: Placer) -> list[float]:
    """How far `best` is ahead of each other place for the same part of the read."""
    seen, (start, stop) = [best], span_in_read(best, n)
    for place in places:
        if place is not best and _is_same(place, best):
            # In a tandem repeat, the corridor of one copy holds the next. Keep to the anchors.
            place = placer.along(place.chain, 0)
        first, last = span_in_read(place, n)
        shared = min(stop, last) - max(start, first)
        if 2 * shared >= stop - start and not any(_is_same(place, other) for other in seen):
            seen.append(place)
    leads = [best.merit - place.merit for place in seen[1:]]
    return [*leads, 0] if _is_tandem(best, placer.batch.genome.texts[best.chain.subject]) else leads


def _is_tandem(place: Place, x: str) -> bool:
    """Do the same letters begin again nearby? Few of a long repeat's copies have anchors."""
    start, stop = place.fit.i, place.i_stop
    around = x[max(0, 2 * start - stop) : 2 * stop - start].upper()
    letters = x[start:stop].upper()
    return around.find(letters, around.find(letters) + 1) >= 0


def _is_same(a: Place, b: Place) -> bool:
    """Two alignments that begin or end in the same cell differ only in detail."""
    if (a.chain.subject, a.chain.strand) != (b.chain.subject, b.chain.strand):
        return False
    return (a.fit.i, a.fit.j) == (b.fit.i, b.fit.j) or (a.i_stop, a.j_stop) == (b.i_stop, b.j_stop)
