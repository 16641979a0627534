"""What free ends mean: for the two sequences, and for the borders of the table."""

from alignlab.model.modes import FreeEnds, free_ends
from alignlab.pictures.layout import beside, legend, stacked
from alignlab.pictures.picture import Picture
from alignlab.pictures.svg import BLUE, GREEN, GREY, ORANGE, Canvas

Cell = tuple[int, int]
START, END = GREEN, ORANGE
KEY = {"may start here": START, "may end here": END}

# A typical path for each mode, in a table of 10 x 10 letters.
EXAMPLES = {
    "global": ((0, 0), (10, 10)),
    "fit": ((3, 0), (7, 10)),
    "overlap": ((5, 0), (10, 5)),
    "semiglobal": ((0, 5), (5, 10)),
    "local": ((2, 4), (6, 8)),
}


def start_cells(m: int, n: int, free: FreeEnds) -> list[Cell]:
    column = [(i, 0) for i in range(1, m + 1) if free.x_start]
    return [(0, 0), *column, *[(0, j) for j in range(1, n + 1) if free.y_start]]


def end_cells(m: int, n: int, free: FreeEnds) -> list[Cell]:
    column = [(i, n) for i in range(m) if free.x_end]
    return [*column, *[(m, j) for j in range(n) if free.y_end], (m, n)]


def overhangs_canvas(first: Cell, last: Cell, m: int, n: int, width: float = 300) -> Canvas:
    """x over y as two bars: blue from the cell `first` to `last`, and grey where they overhang."""
    before, after = max(first), max(m - last[0], n - last[1])
    middle = max(last[0] - first[0], last[1] - first[1])
    scale, canvas = (width - 18) / max(before + middle + after, 1), Canvas(width, 38)
    for k, (name, length) in enumerate([("x", m), ("y", n)]):
        left, y = 16 + (before - first[k]) * scale, 4 + 18 * k
        canvas.text(5, y + 4, name, size=12)
        whole = first[k] + middle + length - last[k]
        canvas.rect(left, y + 2, whole * scale, 6, fill=GREY, opacity=0.6)
        canvas.rect(16 + before * scale, y, middle * scale, 10, fill=BLUE)
    return canvas


def _mode_canvas(mode: str) -> Canvas:
    canvas, step = Canvas(140, 150), 11

    def at(cell: Cell) -> tuple[float, float]:
        return 22 + step * cell[1], 32 + step * cell[0]

    canvas.text(77, 9, mode, bold=True)
    canvas.rect(*at((0, 0)), 10 * step, 10 * step, stroke=GREY)
    free, everywhere = free_ends(mode), [(i, j) for i in range(0, 11, 2) for j in range(0, 11, 2)]
    starts = everywhere if mode == "local" else start_cells(10, 10, free)
    ends = everywhere if mode == "local" else end_cells(10, 10, free)
    # Starts are dots and ends are rings, so that a cell can be both.
    for cell in ends:
        canvas.circle(*at(cell), 4, fill="none", stroke=END, stroke_width=1.5)
    for cell in starts:
        canvas.circle(*at(cell), 2 if cell in ends else 4, fill=START)
    first, last = EXAMPLES[mode]
    canvas.arrow(*at(first), *at(last), colour=BLUE, width=3.5, head=10)
    return stacked(canvas, overhangs_canvas(first, last, 10, 10, 140), gap=4)


def draw_modes() -> Picture:
    """The five named modes: where a path may start and end, and how the sequences then lie."""
    panels = beside(*map(_mode_canvas, EXAMPLES), gap=16)
    key = legend({"dot: may start": START, "ring: may end": END, "aligned": BLUE, "free": GREY})
    alt = (
        "Five tables, showing where a path may start and end. Global: corner to corner. Fit: from "
        "the first column to the last. Overlap: from the first column to the last row. Semiglobal: "
        "from the first row or column to the last row or column. Local: anywhere to anywhere."
    )
    summary = f"Starts and ends of the modes {', '.join(EXAMPLES)}"
    return Picture(stacked(panels, key), summary, alt)
