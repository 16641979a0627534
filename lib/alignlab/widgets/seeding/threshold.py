"""A seeded protein search against the exhaustive one: found, missed, work and time."""

from collections.abc import Callable
from time import perf_counter
from typing import Any

from alignlab.pictures.layout import beside, caption, legend, stacked
from alignlab.pictures.plot import Plot, bar_chart
from alignlab.pictures.svg import BLUE, GREY, ORANGE, Canvas, escape
from alignlab.searching.alphabets import PROTEIN, scoring_for
from alignlab.searching.database import database_of
from alignlab.searching.exhaustive import exhaustive_search
from alignlab.searching.hits import Hits
from alignlab.searching.seeded import search
from alignlab.widgets.base import Explorer
from alignlab.widgets.controls import slide_to, slider, toggles
from alignlab.widgets.sequence_box import SequenceBox
from alignlab.widgets.view import View

MAX_LETTERS = 500
MAX_DATABASE = 1_000_000
NAMED = 8  # of the missed subjects


def _timed(work: Callable[[], Hits]) -> tuple[Hits, float]:
    start = perf_counter()
    return work(), 1000 * (perf_counter() - start)


def _ranking(truth: Hits, found: set[int]) -> Canvas:
    top = max((hit.bit_score for hit in truth), default=50) * 1.05
    labels = "subjects of the exhaustive search, best first", "bits"
    plot = Plot((0, len(truth) + 1), (0, top), *labels, width=520, height=220, x_ticks={})
    for rank, hit in enumerate(truth, 1):
        if hit.subject_index in found:
            plot.bars([(rank, hit.bit_score)], BLUE)
        else:
            plot.bars([(rank, hit.bit_score)], ORANGE)
            x, y = plot.at(rank, hit.bit_score)
            plot.text(x, y - 7, "×", colour=ORANGE, bold=True)
    return stacked(legend({"found": BLUE, "missed (×)": ORANGE}), plot)


def _trail(found: dict[int, int], total: int, threshold: Any) -> Canvas:
    """The subjects found at each T that has been tried, under a line to drag."""
    ranges = (threshold.min, threshold.max), (0, 1.1 * max(total, 1))
    plot = Plot(*ranges, "threshold T", "subjects found", width=330, height=220)
    plot.curve([(t, total) for t in ranges[0]], GREY, dashed=True, width=1)
    plot.dots(found.items(), BLUE, radius=4)
    plot.handle(threshold.value)
    return stacked(caption("Drag T. Each try leaves a dot.", size=12), plot, gap=12)


class ThresholdExplorer(Explorer):
    about = "A bar for each subject, found or missed, and bars for the work that the search did."

    def __init__(self, query: object, records: object, threshold: int) -> None:
        self.database = database_of(records)
        if self.database.letters > MAX_DATABASE:
            raise ValueError(
                f"This explorer takes a database of at most {MAX_DATABASE:,} letters. For a larger "
                "one, call al.search(query, records, threshold=...) in a cell."
            )
        self.query = SequenceBox("query", query, MAX_LETTERS, upload=True)
        self.threshold = slider("T", threshold, 8, 18)
        self.seed_hits = toggles([("one hit", 1), ("two hits", 2)], 2)
        self._truth: dict[str, tuple[Hits, float]] = {}
        self._tries: dict[tuple[str, int], dict[int, int]] = {}
        super().__init__([self.threshold, self.seed_hits], more=[self.query])

    def pointed(self, x: float, y: float) -> None:
        slide_to(self.threshold, x)

    def draw(self) -> View:
        query, threshold = self.query.sequence, self.threshold.value
        if not query:
            raise ValueError("Type or paste a protein into the box.")
        task = query, self.database, scoring_for(PROTEIN)
        if query not in self._truth:
            if not self._truth:  # so that no time includes compiling or indexing
                search(*task), exhaustive_search(*task)
            self._truth = {query: _timed(lambda: exhaustive_search(*task))}
        truth, truth_time = self._truth[query]
        hits, time = _timed(
            lambda: search(*task, threshold=threshold, seed_hits=self.seed_hits.value)
        )
        found = {hit.subject_index for hit in hits}
        missed = [hit.subject_id for hit in truth if hit.subject_index not in found]
        counts = hits.counts
        work = {
            "words looked up": counts.words,
            "seeds": counts.seeds,
            "ungapped extensions": counts.ungapped,
            "gapped extensions": counts.gapped,
        }
        bars = [(label, count, GREY) for label, count in work.items()]
        scale = max(*work.values(), truth.counts.cells // 90)  # steady as T moves
        names = ", ".join(missed[:NAMED]) + ", …" * (len(missed) > NAMED)
        tries = self._tries.setdefault((query, self.seed_hits.value), {})
        tries[threshold] = len(truth) - len(missed)
        picture = stacked(
            beside(_ranking(truth, found), _trail(tries, len(truth), self.threshold), gap=6),
            caption(f"Missed: {names or 'none'}", 820, size=12),
            bar_chart(bars, width=640, most=scale),
        )
        summary = (
            f"T = {threshold}, {self.seed_hits.label}: found {len(truth) - len(missed)} of "
            f"{len(truth)}, missed {len(missed)}, in {counts.cells / truth.counts.cells:.1%} "
            "of the cells."
        )
        times = f"Time: {time:,.1f} ms. The exhaustive search took {truth_time:,.1f} ms."
        return View(picture, summary, html=f"<p>{escape(times)}</p>")


def threshold_explorer(query: object, records: object, threshold: int = 11) -> Explorer:
    """Search proteins with neighbourhood words, and see what each T finds, misses and costs."""
    return ThresholdExplorer(query, records, threshold)
