"""The best scores of shuffled sequences, against the extreme-value law and the bell curve."""

import math
from collections import Counter
from collections.abc import Callable
from functools import lru_cache
from statistics import NormalDist, mean

from alignlab.pictures.layout import beside, legend, stacked
from alignlab.pictures.plot import Plot
from alignlab.pictures.svg import BLUE, GREY, ORANGE, Canvas
from alignlab.searching.alphabets import default_scoring
from alignlab.searching.statistics.extreme_values import fit_gumbel
from alignlab.searching.statistics.parameters import shuffled_scores
from alignlab.widgets.base import Explorer
from alignlab.widgets.controls import slide_to, slider, toggles
from alignlab.widgets.sequence_box import SequenceBox
from alignlab.widgets.view import View

MAX_LETTERS = 500
SHUFFLES = 2000
MAX_CELLS = 200_000_000  # long sequences get fewer shuffles
RAREST = 1e-5

Tail = Callable[[float], float]  # the chance of a score this high or higher


@lru_cache(maxsize=8)
def _scores(x: str, y: str) -> list[float]:
    count = min(SHUFFLES, MAX_CELLS // (len(x) * len(y)))
    return shuffled_scores(x, y, default_scoring(x + y), count)


def _plots(scores: list[float], laws: dict[str, Tail], span: range, level: int) -> Canvas:
    shares = {score: count / len(scores) for score, count in sorted(Counter(scores).items())}
    ends, top = (span[0], span[-1]), 1.15 * max(shares.values())
    bars = Plot(ends, (0, top), "best score", "share of shuffles", width=400)
    tail = Plot(ends, (RAREST, 1), "score S", "share with S or more", width=400, log_y=True)
    bars.bars(shares.items(), GREY)
    for colour, law in laws.items():
        dashed = colour == ORANGE
        bars.curve([(s, law(s) - law(s + 1)) for s in span], colour, dashed=dashed)
        tail.curve([(s, law(s)) for s in span if law(s) >= RAREST], colour, dashed=dashed)
    tail.dots([(s, sum(v for t, v in shares.items() if t >= s)) for s in shares], GREY, radius=2.5)
    for plot in bars, tail:
        plot.handle(level)
    key = legend({"shuffles": GREY, "extreme-value law": BLUE, "bell curve (dashed)": ORANGE})
    return stacked(key, beside(bars, tail, gap=6))


class ChanceExplorer(Explorer):
    about = "A histogram of the shuffles' scores and its tail, each with two fitted curves."

    def __init__(self, x: object, y: object, score: int) -> None:
        self.x, self.y = SequenceBox("x", x, MAX_LETTERS), SequenceBox("y", y, MAX_LETTERS)
        self.level = slider("S", score, 10, 60)
        self.copies = toggles(
            [("as it is", 1), ("doubled", 2), ("4 times", 4)], label="length of x"
        )
        super().__init__([self.level, self.copies], more=[self.x, self.y])

    def pointed(self, x: float, y: float) -> None:
        slide_to(self.level, x)

    def draw(self) -> View:
        x, y, level = self.x.sequence * self.copies.value, self.y.sequence, self.level.value
        if min(len(self.x.sequence), len(y)) < 20:
            raise ValueError("Type or paste at least 20 letters into each box.")
        scores = _scores(x, y)
        if len(set(scores)) < 2:
            raise ValueError("Every shuffle scores the same. Use sequences with more variety.")
        fit, bell = fit_gumbel(scores, len(x), len(y)), NormalDist.from_samples(scores)
        peak = math.log(fit.k * len(x) * len(y)) / fit.lam
        # Scores are whole numbers, so "S or more" is all of a smooth curve above S - 1/2.
        laws: dict[str, Tail] = {
            BLUE: lambda s: -math.expm1(-math.exp(min(50, -fit.lam * (s - 0.5 - peak)))),
            ORANGE: lambda s: 1 - bell.cdf(s - 0.5),
        }
        span = range(min(10, int(min(scores))), max(60, level, int(max(scores))) + 2)
        law, normal = (tail(level) * len(scores) for tail in laws.values())
        summary = (
            f"{len(scores):,} shuffles, mean {mean(scores):.1f}. Scoring {level} or more: "
            f"{sum(score >= level for score in scores):,}. "
            f"The law expects {law:,.1f}, and the bell curve {normal:,.1f}."
        )
        return View(_plots(scores, laws, span, level), summary)


def chance_explorer(x: object, y: object, score: int = 45) -> Explorer:
    """Align `y` with shuffles of `x`, under `al.search`'s scoring, and count the high scores."""
    return ChanceExplorer(x, y, score)
