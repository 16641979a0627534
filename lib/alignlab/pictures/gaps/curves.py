"""Gap functions as curves, and the cells that a general one makes a cell look at."""

from alignlab.model.gaps import Gap
from alignlab.model.scoring import Scoring
from alignlab.pictures.grid import Cell, Grid
from alignlab.pictures.layout import beside
from alignlab.pictures.picture import Picture
from alignlab.pictures.plot import Plot
from alignlab.pictures.svg import BLUE, GREEN, INK, ORANGE, Point


def gap_points(gap: Gap, longest: int) -> list[Point]:
    scoring = Scoring(gap=gap)
    return [(k, scoring.gap_score(k)) for k in range(1, longest + 1)]


def gap_plot(points: list[Point], colour: str, lowest: float, title: str, size: Point) -> Plot:
    """The curve through `points`, as far as it stays above `lowest`."""
    x_range, y_range = (0, len(points)), (min(lowest, -1), 0)
    labels = "gap length k", "score γ(k)"
    plot = Plot(x_range, y_range, *labels, title=title, width=size[0], height=size[1])
    shown = [point for point in points if point[1] >= lowest]
    plot.curve(shown, colour, width=1.5)
    plot.dots(shown, colour, radius=2.5 if len(points) <= 30 else 1.2)
    return plot


def _lookback(title: str, reach: int) -> Grid:
    grid = Grid(" " * 5, " " * 6, title=title, cell=44)
    i, j = 4, 5
    sources: list[tuple[Cell, str, str]] = [((i - 1, j - 1), BLUE, "+s")]
    for k in range(1, reach + 1):
        label = "+g" if reach == 1 else f"+γ({k})"
        sources += [((i - k, j), ORANGE, label), ((i, j - k), GREEN, label)]
    for cell, colour, label in sources:
        if grid.holds(cell):
            grid.tint(cell, colour)
            grid.text(*grid.centre(cell), label, size=12)
    grid.mark((i, j), INK)
    grid.write((i, j), "max", bold=True)
    return grid


def draw_lookback() -> Picture:
    """The cells that one cell depends on, with a linear gap score and with a general one."""
    pair = beside(_lookback("Linear gaps: 3 candidates", 1), _lookback("Any gaps: 1 + i + j", 5))
    alt = (
        "Two tables. With linear gaps, a cell takes the best of its diagonal neighbour plus s, and "
        "the cells above and to the left plus g. With any gaps, it also looks at every cell in its "
        "row and column, adding γ(k) for one that is k cells away."
    )
    return Picture(pair, "A cell looks at three neighbours, or at its whole row and column", alt)
