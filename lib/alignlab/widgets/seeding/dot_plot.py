"""Seeds on both strands, and the segments that they grow into."""

from typing import NamedTuple

from alignlab.model.scoring import Scoring
from alignlab.pictures.layout import legend, stacked
from alignlab.pictures.seeding.dots import rectangle, strokes
from alignlab.pictures.svg import BLUE, GREEN, ORANGE, Point
from alignlab.searching.alphabets import DNA, other_strand
from alignlab.searching.codes import whole_scores
from alignlab.searching.extension.x_drop import ungapped_half
from alignlab.searching.seeding.word_index import Seed, WordIndex
from alignlab.widgets.base import Explorer
from alignlab.widgets.controls import checkbox, slider
from alignlab.widgets.sequence_box import SequenceBox
from alignlab.widgets.view import View

MAX_LETTERS = 3000
MAX_SEEDS = 20_000  # on one strand
MAX_PAIRS = 700_000
KEEP = 20  # the score that a segment must reach
SCORES = whole_scores(Scoring(match=1, mismatch=-1))


class Segment(NamedTuple):
    i: int
    j: int
    length: int


def grow(x: str, y: str, seeds: list[Seed], x_drop: int) -> tuple[set[Segment], int]:
    """The segments worth keeping, and the number of pairs of letters compared."""
    kept, pairs = set(), 0
    reached: dict[int, int] = {}  # diagonal -> where in x its latest segment stops
    for i, j, _ in seeds:
        if i < reached.get(i - j, 0):
            continue
        left = ungapped_half(x, y, range(i - 1, -1, -1), range(j - 1, -1, -1), SCORES, x_drop)
        right = ungapped_half(x, y, range(i + 1, len(x)), range(j + 1, len(y)), SCORES, x_drop)
        back, on = len(left.moves), 1 + len(right.moves)
        reached[i - j] = i + on
        pairs += len(left.rows) + 1 + len(right.rows)
        if pairs > MAX_PAIRS:
            raise ValueError("That is too much extension to follow a slider. Raise k or lower X.")
        if left.score + 1 + right.score >= KEEP:
            kept.add(Segment(i - back, j - back, back + on))
    return kept, pairs


def _line(segment: Seed | Segment, mirror: int | None) -> tuple[Point, Point]:
    """A match on the minus strand runs backwards along y, which has `mirror` letters."""
    i, j, length = segment
    if mirror is None:
        return (i, j), (i + length, j + length)
    return (i, mirror - j), (i + length, mirror - j - length)


class SeedExplorer(Explorer):
    about = "A dot plot of the words that x and y share, and the segments that they grow into."

    def __init__(self, x: object, y: object, k: int, x_drop: int, both_strands: bool) -> None:
        self.x = SequenceBox("x", x, MAX_LETTERS, upload=True)
        self.y = SequenceBox("y", y, MAX_LETTERS, upload=True)
        self.k, self.x_drop = slider("k", k, 4, 24), slider("X", x_drop, 0, 30)
        self.both = checkbox("both strands", both_strands)
        super().__init__([self.k, self.x_drop, self.both], more=[self.x, self.y])

    def draw(self) -> View:
        x, y = (box.sequence.upper().replace("U", "T") for box in (self.x, self.y))
        index = WordIndex(x, self.k.value)
        if not x or not y or index.alphabet != DNA:
            raise ValueError("Type or paste DNA into both boxes.")
        plot = rectangle(len(x), len(y))
        strands = [(y, None, BLUE), (other_strand(y), len(y), ORANGE)][: 1 + self.both.value]
        seed_count = segment_count = pair_count = 0
        for text, mirror, colour in strands:
            if (count := index.count(text)) > MAX_SEEDS:
                raise ValueError(f"{count:,} seeds on one strand are too many to draw. Raise k.")
            seeds = index.seeds(text)
            segments, pairs = grow(x, text, seeds, self.x_drop.value)
            strokes(plot, (_line(one, mirror) for one in sorted(segments)), GREEN, 11, 0.35)
            for one in sorted(segments):  # or segments that lie end to end would look like one
                i, j = _line(one, mirror)[0]
                plot.circle(*plot.at(j, i), 5.5, fill="none", stroke=GREEN, stroke_width=1.5)
            strokes(plot, (_line(seed, mirror) for seed in seeds), colour, 1.6)
            seed_count, pair_count = seed_count + count, pair_count + pairs
            segment_count += len(segments)
        key = {"seed": BLUE} | ({"seed, minus strand": ORANGE} if self.both.value else {})
        key[f"segment scoring {KEEP} or more, ringed at its start"] = GREEN
        summary = (
            f"k = {self.k.value}, X = {self.x_drop.value}. Seeds: {seed_count:,}. "
            f"Pairs compared: {pair_count:,}. Segments kept: {segment_count:,}."
        )
        return View(stacked(legend(key), plot), summary)


def seed_explorer(
    x: object, y: object, k: int = 8, x_drop: int = 5, both_strands: bool = True
) -> Explorer:
    """A dot plot of two pieces of DNA, with sliders for the word length k and the drop X.

    Seeds are extended without gaps, at +1 for a match and -1 for a mismatch.
    """
    return SeedExplorer(x, y, k, x_drop, both_strands)
