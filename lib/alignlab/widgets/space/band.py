"""A band drawn over the true path, beside the proof that it is wide enough."""

from alignlab.aligning.align import align, score
from alignlab.aligning.request import make_request
from alignlab.model.alignment import Alignment
from alignlab.model.scoring import Scoring
from alignlab.pictures.layout import beside, caption, legend, stacked
from alignlab.pictures.plot import Plot
from alignlab.pictures.space.band import band_canvas, band_cells
from alignlab.pictures.svg import BLUE, GREY, ORANGE, PURPLE, Canvas, number
from alignlab.textbook.banded import ceiling
from alignlab.textbook.grid import IMPOSSIBLE
from alignlab.widgets.base import Explorer, View
from alignlab.widgets.controls import slider
from alignlab.widgets.score_controls import ScoreControls
from alignlab.widgets.sequence_box import SequenceBox

MAX_LETTERS = 60  # every band is tried at each redraw


def _scores_by_band(x: str, y: str, scoring: Scoring, best: float) -> dict[int, float]:
    scores: dict[int, float] = {}
    for k in range(abs(len(x) - len(y)), max(len(x), len(y)) + 1):
        scores[k] = best if scores.get(k - 1) == best else score(x, y, scoring, band=k)
    return scores


def _proof(scores: dict[int, float], ceilings: dict[int, float], k: int) -> Canvas:
    values = [*scores.values(), *ceilings.values()]
    ranges = (0, max(*scores, 1)), (min(values) - 1, max(values) + 1)
    bands = range(0, max(scores) + 1, max(scores) // 11 + 1)
    plot = Plot(*ranges, "band k", "score", width=350, x_ticks={b: str(b) for b in bands})
    plot.curve([(k, ranges[1][0]), (k, ranges[1][1])], GREY, width=1)
    plot.curve(ceilings.items(), PURPLE, dashed=True)
    plot.curve(scores.items(), BLUE)
    plot.dots([(k, scores[k])], BLUE, radius=5)
    plot.dots([(k, ceilings[k])] if k in ceilings else [], PURPLE, radius=5)
    return stacked(legend({"best inside": BLUE, "ceiling outside (dashed)": PURPLE}), plot)


def _verdict(inside: Alignment, best: Alignment) -> str:
    if inside.optimal:
        return "Proved optimal."
    if inside.score == best.score:
        return "Optimal, but not proved."
    return f"Not proved, and not optimal: the full table gives {number(best.score)}."


class BandExplorer(Explorer):
    def __init__(self, x: object, y: object, scoring: Scoring | None, band: int) -> None:
        self.x, self.y = SequenceBox("x", x, MAX_LETTERS), SequenceBox("y", y, MAX_LETTERS)
        self.scores, self.band = ScoreControls(scoring), slider("band", band, 0, MAX_LETTERS)
        super().__init__([self.x, self.y], self.scores, [self.band])

    def draw(self) -> View:
        x, y, scoring = self.x.sequence, self.y.sequence, self.scores.scoring
        p = make_request(x, y, scoring, "global").problem
        m, n = len(p.x), len(p.y)
        self.band.max = max(m, n, 1)
        k = min(self.band.value, max(m, n))
        inside, best = align(x, y, scoring, band=k), align(x, y, scoring)
        scores = _scores_by_band(x, y, scoring, best.score)
        ceilings = {b: p.unscale(top) for b in scores if (top := ceiling(p, b)) != IMPOSSIBLE}

        # Where the band holds an optimum, showing another one would only look like a miss.
        true_path, key = [], legend({"best in the band, and a true optimum": BLUE})
        if inside.score < best.score:
            true_path = best.path
            key = legend({"best in the band": BLUE, "true optimum (dashed)": ORANGE})
        rule = caption("A band is proved once its score reaches the ceiling.", 330, size=12)
        picture = beside(
            stacked(key, band_canvas(inside, true_path)),
            stacked(_proof(scores, ceilings, k), rule),
        )
        cells = f"{len(band_cells(m, n, k)):,} of {(m + 1) * (n + 1):,} cells"
        outside = f"ceiling {number(ceilings[k])}" if k in ceilings else "nothing outside"
        summary = f"Band {k}: {cells}, score {number(inside.score)}, {outside}."
        return View(picture, f"{summary} {_verdict(inside, best)}", alignment=inside)


def band_explorer(
    x: object = "TTTACGCAG", y: object = "ACGCAGCCC", scoring: Scoring | None = None, band: int = 1
) -> Explorer:
    """Widen a band over the true optimal path, until its score is proved to be the best."""
    return BandExplorer(x, y, scoring, band)
