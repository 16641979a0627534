"""The neighbourhood of one protein word, as the threshold T moves."""

import math

from alignlab.pictures.layout import beside, caption, stacked
from alignlab.pictures.plot import Plot
from alignlab.pictures.svg import BLUE, GREY, INK, ORANGE, Canvas, number
from alignlab.searching.alphabets import PROTEIN
from alignlab.searching.seeding.word_index import neighbourhood
from alignlab.searching.statistics.parameters import background
from alignlab.widgets.base import Explorer
from alignlab.widgets.controls import slide_to, slider, text_box
from alignlab.widgets.view import View

MAX_LETTERS = 4
LOWEST, HIGHEST = 5, 25
COLUMNS, ROWS = 6, 11


def _listing(word: str, near: dict[str, float]) -> Canvas:
    """The best words with their scores. A letter that differs from `word`'s stands out."""
    canvas, shown = Canvas(72 * COLUMNS, 21 * ROWS), list(near.items())[: COLUMNS * ROWS]
    for place, (other, score) in enumerate(shown):
        x, y = 8 + 72 * (place // ROWS), 12 + 21 * (place % ROWS)
        for t, (a, b) in enumerate(zip(word, other)):
            colour = INK if a == b else ORANGE
            canvas.text(x + 9 * t, y, b, size=14, mono=True, colour=colour, bold=a != b)
        canvas.text(x + 9 * len(word), y, number(score), size=11, colour=GREY, anchor="start")
    more = len(near) - len(shown)
    return stacked(canvas, caption(f"and {more:,} more", size=12)) if more else canvas


class NeighbourhoodExplorer(Explorer):
    about = "The number of neighbouring words against the threshold T, and the best of them."

    def __init__(self, word: str, threshold: int) -> None:
        self.word, self.threshold = (
            text_box("word", word, 160),
            slider("T", threshold, LOWEST, HIGHEST),
        )
        super().__init__([self.word, self.threshold])

    def pointed(self, x: float, y: float) -> None:
        slide_to(self.threshold, x)

    def draw(self) -> View:
        word, threshold = self.word.value.strip().upper(), self.threshold.value
        if not 1 <= len(word) <= MAX_LETTERS or word.strip(PROTEIN):
            raise ValueError(f"Type a word of 1 to {MAX_LETTERS} amino acids, from {PROTEIN}.")
        low, high = self.threshold.min, self.threshold.max
        every = neighbourhood(word, low)
        near = {other: score for other, score in every.items() if score >= threshold}
        sizes = {t: sum(score >= t for score in every.values()) for t in range(low, high + 1)}
        top = max(10, 2 * len(every))
        plot = Plot((low, high), (0.7, top), "T", "words", width=320, height=250, log_y=True)
        plot.curve([(t, size) for t, size in sizes.items() if size], BLUE)
        plot.dots([(threshold, len(near))] if near else [], BLUE, radius=5)
        plot.handle(threshold)

        shares = dict(background(PROTEIN))
        chance = sum(math.prod(shares[a] for a in other) for other in near)
        summary = f"{word} at T = {threshold}: {len(near):,} of {20 ** len(word):,} words."
        if near:
            summary += f" About 1 random word in {1 / chance:,.0f} is among them."
        return View(beside(plot, _listing(word, near)), summary)


def neighbourhood_explorer(word: str = "LWG", threshold: int = 11) -> Explorer:
    """Every word that scores at least T against `word` under BLOSUM62."""
    return NeighbourhoodExplorer(word, threshold)
