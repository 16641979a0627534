"""The (mismatch, gap) plane, coloured by which global alignment wins when a match scores 1."""

from fractions import Fraction
from functools import lru_cache
from itertools import cycle
from typing import NamedTuple

from alignlab.aligning.align import align
from alignlab.model.alignment import Alignment, column_kinds
from alignlab.model.scoring import Scoring
from alignlab.pictures.plot import Plot
from alignlab.pictures.svg import GREY, INK, PAPER, SERIES, Canvas, Point, number
from alignlab.widgets.base import Explorer
from alignlab.widgets.controls import reading, slide_to, slider
from alignlab.widgets.explorer.working import hint
from alignlab.widgets.sequence_box import SequenceBox
from alignlab.widgets.view import View

LOWEST_MISMATCH, LOWEST_GAP = -3, -4
CORNERS: list[Point] = [
    (LOWEST_MISMATCH, LOWEST_GAP),
    (0, LOWEST_GAP),
    (0, 0),
    (LOWEST_MISMATCH, 0),
]


def score_plane(x: object, y: object) -> Explorer:
    """A map of the mismatch and gap scores, with a region for each alignment that can win."""
    return ScorePlane(x, y)


class Counts(NamedTuple):
    matches: int
    mismatches: int
    gaps: int

    def score(self, point: Point) -> float:
        return self.matches + self.mismatches * point[0] + self.gaps * point[1]


def counts_of(alignment: Alignment) -> Counts:
    kinds = column_kinds(alignment)
    return Counts(kinds.count("="), kinds.count("X"), kinds.count("I") + kinds.count("D"))


@lru_cache(maxsize=4)
def regions(x: str, y: str) -> dict[Counts, list[Point]]:
    """The polygon in which each winner wins, from the fewest gaps to the most.

    If a winner is unbeaten at every corner of its polygon, it is unbeaten inside. So align at the
    corners, add any newcomers, and repeat until there are none.
    """
    winners: set[Counts] = set()
    tried: set[Point] = set()
    untried, polygons = set(CORNERS), {}
    while untried:
        winners |= {counts_of(align(x, y, Scoring(1, *point))) for point in untried}
        tried |= untried
        polygons = {w: _where_it_wins(w, winners) for w in sorted(winners, key=lambda w: w[::-1])}
        untried = {point for polygon in polygons.values() for point in polygon} - tried
    return {winner: polygon for winner, polygon in polygons.items() if len(set(polygon)) > 2}


def _where_it_wins(winner: Counts, rivals: set[Counts]) -> list[Point]:
    """The map, with the part that each rival wins cut away. Fractions keep the corners exact."""
    polygon: list = [(Fraction(a), Fraction(b)) for a, b in CORNERS]
    for rival in rivals:
        kept = []
        for start, end in zip(polygon, polygon[1:] + polygon[:1]):
            lead, next_lead = (winner.score(point) - rival.score(point) for point in (start, end))
            if lead >= 0:
                kept.append(start)
            if lead * next_lead < 0:
                kept.append(
                    tuple(a + (b - a) * lead / (lead - next_lead) for a, b in zip(start, end))
                )
        polygon = kept
    return polygon


class ScorePlane(Explorer):
    about = "A map of mismatch against gap scores, with a region for each winning alignment."

    def __init__(self, x: object, y: object) -> None:
        self.x, self.y = SequenceBox("x", x, 60), SequenceBox("y", y, 60)
        self.mismatch = slider("mismatch", -1, LOWEST_MISMATCH, 0, 0.1)
        self.gap = slider("gap", -2, LOWEST_GAP, 0, 0.1)
        super().__init__([self.mismatch, self.gap], more=[self.x, self.y])

    def pointed(self, x: float, y: float) -> None:
        slide_to(self.mismatch, x)
        slide_to(self.gap, y)

    def draw(self) -> View:
        x, y = self.x.sequence, self.y.sequence
        here = reading(self.mismatch), reading(self.gap)
        best, found = align(x, y, Scoring(1, *here)), regions(x, y)
        ranges = (LOWEST_MISMATCH, 0), (LOWEST_GAP, 0)
        plot = Plot(*ranges, "mismatch score", "gap score", width=460, height=380)
        key = Canvas(310, 0)
        _draw_legend_row(key, 0, ["region", "matches", "mismatches", "gaps", "score"])
        leading = []
        for k, ((counts, polygon), colour) in enumerate(zip(found.items(), cycle(SERIES))):
            name, score = chr(ord("A") + k), round(counts.score(here), 9)
            wins = score == round(best.score, 9)
            leading += [name] * wins
            _draw_region(plot, polygon, name, colour, wins)
            _draw_legend_row(key, k + 1, [name, *map(str, counts), number(score)], colour, wins)
        plot.circle(*plot.at(*here), 8, fill=INK, stroke=PAPER, stroke_width=2)
        plot.make_draggable()
        verdict = " and ".join(leading) + (" tie" if len(leading) > 1 else " wins")
        summary = f"At 1/{number(here[0])}/{number(here[1])}, {verdict}. Regions: {len(found)}."
        return View(plot, summary, hint("Drag the dot across the map."), best, inset=key)


def _draw_region(plot: Plot, polygon: list[Point], name: str, colour: str, wins: bool) -> None:
    points = [plot.at(float(a), float(b)) for a, b in polygon]
    outline = [*points, points[0]]
    plot.polyline(outline, colour=GREY, width=1, fill=colour, fill_opacity=0.45 if wins else 0.22)
    across, down = (sum(axis) / len(points) for axis in zip(*points))
    plot.text(across, down, name, bold=True)


def _draw_legend_row(
    key: Canvas, row: int, texts: list[str], colour: str = "none", bold: bool = False
) -> None:
    left, down = 24, 12 + 22 * row
    key.rect(left - 14, down - 9, 28, 18, fill=colour, opacity=0.45, radius=3)
    for offset, text in zip((0, 60, 136, 202, 252), texts):
        key.text(left + offset, down, text, size=12, bold=bold)
    key.height = down + 12
