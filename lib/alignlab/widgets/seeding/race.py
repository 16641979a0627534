"""A seed of the learner's design against the contiguous one of the same weight."""

import random
import re

from alignlab.pictures.layout import beside, caption, legend, stacked
from alignlab.pictures.plot import Plot
from alignlab.pictures.svg import BLUE, GREY, ORANGE, Canvas
from alignlab.searching.seeding.patterns import patterns_of
from alignlab.searching.seeding.sensitivity import expected_hits, hit_probability
from alignlab.widgets.base import Explorer
from alignlab.widgets.controls import slide_to, slider, text_box
from alignlab.widgets.view import View

# The work of an exact answer can double with each 0.
MAX_SPAN, MAX_PATTERNS, MAX_ZEROS, MAX_ZEROS_IN_ALL = 24, 3, 10, 16
REGIONS, SHOWN = 1000, 24
BOX = 24  # pixels

Patterns = tuple[str, ...]


def _read(text: str) -> Patterns:
    parts = text.replace(",", " ").split()
    zeros = [part.count("0") for part in parts]
    if not 1 <= len(parts) <= MAX_PATTERNS or max(map(len, parts)) > MAX_SPAN:
        raise ValueError(
            f"Type 1 to {MAX_PATTERNS} patterns such as 11011, each of at most {MAX_SPAN} marks."
        )
    if max(zeros) > MAX_ZEROS or sum(zeros) > MAX_ZEROS_IN_ALL:
        raise ValueError(
            f"Use at most {MAX_ZEROS} zeros in a pattern and {MAX_ZEROS_IN_ALL} in all, or call "
            "al.seeds.hit_probability in a cell."
        )
    return patterns_of(parts)


def _boxes(patterns: Patterns) -> Canvas:
    """Each pattern as boxes to click, with one spare where it may grow."""
    canvas = Canvas(BOX * (MAX_SPAN + 1), (BOX + 2) * len(patterns))
    for row, pattern in enumerate(patterns):
        for place, mark in enumerate((pattern + "+")[:MAX_SPAN]):
            x, y = 2 + BOX * place, 2 + (BOX + 2) * row
            canvas.text(x + 10, y + 10, mark, mono=True)
            fill, key = BLUE if mark == "1" else "none", f"{row},{place}"
            canvas.rect(x, y, 20, 20, fill=fill, opacity=0.4, stroke=GREY, radius=3, key=key)
    return canvas


def _sample(runners: dict[str, Patterns], identity: float, length: int) -> Canvas:
    """The same random regions under each runner, with a tick where a hit starts."""
    rng, panels = random.Random(0), []
    weights = identity, 1 - identity
    regions = ["".join(rng.choices("10", weights, k=length)) for _ in range(REGIONS)]
    for colour, patterns in runners.items():
        hit = re.compile(f"(?={'|'.join(patterns).replace('0', '.')})")
        panel = Canvas(170, 24 + 9 * SHOWN)
        for row, region in enumerate(regions[:SHOWN]):
            starts = [match.start() for match in hit.finditer(region)]
            panel.rect(0, 22 + 9 * row, 170, 7, fill=colour if starts else GREY, opacity=0.2)
            for start in starts:
                panel.rect(170 * start / length, 22 + 9 * row, 2, 7, fill=colour)
        found = sum(bool(hit.search(region)) for region in regions)
        panel.text(85, 10, f"{found:,} of {REGIONS:,} found", size=12, colour=colour, bold=True)
        panels.append(panel)
    note = caption(f"Random regions: the first {SHOWN}. A tick is a hit.", 350, size=12)
    return stacked(beside(*panels, gap=14), note, gap=2)


class SeedRace(Explorer):
    about = "The chance of a hit against identity, for your seed and for the contiguous one."

    def __init__(self, pattern: str, identity: float, length: int) -> None:
        self.pattern = text_box("patterns", pattern, 440)
        self.identity = slider("identity %", round(100 * identity), 50, 100)
        self.length = slider("region", length, 20, 150)
        super().__init__([self.pattern], [self.identity, self.length])

    def pointed(self, x: float, y: float) -> None:
        slide_to(self.identity, x)

    def clicked(self, key: str) -> None:
        row, place = map(int, key.split(","))
        patterns = self.pattern.value.replace(",", " ").split()
        if row >= len(patterns) or place > len(patterns[row]):
            return  # the text changed while the click was on its way
        marks = [*patterns[row], "0"]
        marks[place] = "0" if marks[place] == "1" else "1"
        patterns[row] = "".join(marks).strip("0") or "1"
        self.pattern.value = " ".join(patterns)

    def draw(self) -> View:
        yours, percent, length = _read(self.pattern.value), self.identity.value, self.length.value
        weight = min(pattern.count("1") for pattern in yours)
        runners: dict[str, Patterns] = {BLUE: yours, ORANGE: ("1" * weight,)}
        plot = Plot((50, 100), (0, 1), "identity %", "chance of a hit", width=380, height=270)
        plot.handle(percent, GREY)
        results = []
        for colour, patterns in runners.items():
            steps = sorted({*range(50, 101, 5), percent})
            curve = {step: hit_probability(patterns, step / 100, length) for step in steps}
            plot.curve(curve.items(), colour, dashed=colour == ORANGE)
            plot.dots([(percent, curve[percent])], colour, radius=5)
            mean = expected_hits(patterns, percent / 100, length)
            results.append(f"{curve[percent]:.1%} of regions, {mean:.2f} hits on average")
        cost = sum(4.0 ** (weight - pattern.count("1")) for pattern in yours)
        key = legend({"yours": BLUE, f"{weight} in a row (dashed)": ORANGE})
        picture = stacked(
            _boxes(yours), key, beside(plot, _sample(runners, percent / 100, length), gap=10)
        )
        summary = f"Yours: {results[0]}. {weight} in a row: {results[1]}."
        if len(yours) > 1:
            summary += f" In random DNA, yours hit {cost:.3g} times as often."
        return View(picture, summary)


def seed_race(pattern: str = "111110111111", identity: float = 0.7, length: int = 64) -> Explorer:
    """Type a spaced pattern, or click its boxes. Put spaces between several patterns."""
    return SeedRace(pattern, identity, length)
