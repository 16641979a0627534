"""Edit-distance functions raced against the library, with their growth curves."""

import warnings
from collections.abc import Mapping

from alignlab.aligning.distance import edit_distance
from alignlab.checker.guard import guarded_call
from alignlab.fast.loader import WORTH_LOADING, kernels
from alignlab.pictures.plot import Plot
from alignlab.pictures.svg import GREY, INK, SERIES
from alignlab.widgets.base import Explorer
from alignlab.widgets.controls import button, picker
from alignlab.widgets.speed.timing import LENGTHS, Lane, Runner, random_pair, run_lane
from alignlab.widgets.view import View

# A letter that is drawn again stays the same one time in four.
PAIRS = {"unrelated": 1.0, "90% identical": 0.1 / 0.75, "99% identical": 0.01 / 0.75}
MOST_RUNNERS = len(SERIES)
TIME_TICKS = {1e-6: "1 µs", 1e-5: "10 µs", 1e-4: "100 µs", 1e-3: "1 ms", 1e-2: "10 ms"}


def _plot(lanes: Mapping[str, Lane], library: tuple[str, Lane], per_cell: bool) -> Plot:
    plot = Plot(
        (LENGTHS[0], LENGTHS[-1]),
        (1e-4, 1e4) if per_cell else (1e-6, 1),
        "letters in each sequence, n",
        "nanoseconds for each of the n² cells" if per_cell else "processor time",
        width=600,
        height=360,
        log_x=True,
        log_y=True,
        x_ticks={n: f"{n:,}" for n in LENGTHS[::2]},
        y_ticks=None if per_cell else {**TIME_TICKS, 0.1: "100 ms", 1: "1 s"},
    )
    if not per_cell:
        for power in 1, 2:  # in the top left corner, where no runner is slow enough to be
            end = 32, 8e-3 * 8**power
            plot.curve([(4, 8e-3), end], GREY, dashed=True, width=1)
            across, height = plot.at(*end)
            label = "slope of n" + "²" * (power - 1)
            plot.text(across + 6, height, label, size=11, anchor="start")
    for (label, lane), colour in [*zip(lanes.items(), SERIES), (library, INK)]:
        points = [(n, t * 1e9 / n**2 if per_cell else t) for n, t in lane.seconds.items()]
        plot.curve(points, colour, label)
        plot.dots(points, colour)
    return plot


class SpeedRace(Explorer):
    about = "Each function's time against the length of the sequences, on logarithmic axes."

    def __init__(self, runners: Mapping[str, Runner]) -> None:
        self.runners = runners
        self.results: dict[str, tuple[Lane, dict[str, Lane]]] = {}
        self.pair = picker("sequences", list(PAIRS))
        self.axis = picker("show", ["time", "time per cell"])
        super().__init__([self.pair, self.axis, button("Race again", self.again)])

    def again(self) -> None:
        with self.changing():
            self.results.clear()

    def race(self) -> tuple[Lane, dict[str, Lane]]:
        x, y = random_pair(PAIRS[self.pair.value])
        library, lanes = run_lane(edit_distance, x, y, {}), {}
        for label, runner in self.runners.items():
            # The guard slows code down, so only this short trial for an endless loop has one.
            trial = guarded_call(runner, (x[:4], y[:4]))
            if trial.problem and trial.kind != "library":  # unlike a lab, a race allows any aligner
                lanes[label] = Lane(problem=trial.problem)
            else:
                lanes[label] = run_lane(runner, x, y, library.answers)
        return library, lanes

    def draw(self) -> View:
        compiled = kernels("edit_distance", 64, WORTH_LOADING)  # before any clock starts
        kernels("wavefront", 8, WORTH_LOADING)
        if self.pair.value not in self.results:
            self.results[self.pair.value] = self.race()
        library, lanes = self.results[self.pair.value]
        for label, lane in lanes.items():
            if lane.problem:
                warnings.warn(f"{label} is out of the race. {lane.problem}", stacklevel=1)
        name = "library, compiled" if compiled else "library, without numba"
        summary = f"A race on {self.pair.value} sequences. Each runner stops when it gets slow."
        return View(_plot(lanes, (name, library), self.axis.value != "time"), summary)


def speed_race(runners: Mapping[str, Runner]) -> Explorer:
    """Race up to six {label: f(x, y)} edit-distance functions against the library's.

    Each is timed on longer and longer sequences, and stops before a run takes a quarter of a
    second. A wrong answer or an exception puts it out of the race, with a message.
    """
    if not isinstance(runners, Mapping) or not all(map(callable, runners.values())):
        raise ValueError('Give a dictionary of labels and functions, such as {"mine": distance}.')
    if len(runners) > MOST_RUNNERS:
        raise ValueError(f"A race has room for {MOST_RUNNERS} functions. Leave some out.")
    return SpeedRace({str(label): runner for label, runner in runners.items()})
