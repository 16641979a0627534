"""The edit-distance table cut up in three ways: into steps, blocks and anti-diagonals."""

from alignlab.aligning.table import table
from alignlab.model.scoring import Scoring
from alignlab.pictures.grid import MAX_LETTERS, Grid, table_canvas
from alignlab.pictures.layout import beside, legend, stacked
from alignlab.pictures.picture import Picture
from alignlab.pictures.svg import BLUE, GREEN, GREY, ORANGE, Canvas
from alignlab.pictures.words import rows_words, table_words

EDITS = Scoring(0, -1, -1)
STEP_NAMES = {1: "+1", 0: "0", -1: "−1"}
STEP_COLOURS = {1: BLUE, -1: ORANGE}


def distances(x: object, y: object) -> tuple[list[list[int]], str, str]:
    """The table D, and the letters along its edges."""
    t = table(x, y, EDITS)
    if max(len(t.x), len(t.y)) > MAX_LETTERS:
        raise ValueError(f"This figure takes at most {MAX_LETTERS} letters. Use shorter pieces.")
    return [[-int(score) for score in row] for row in t.scores], t.x, t.y


def draw_steps(x: object, y: object) -> Picture:
    """The edit-distance table, beside each cell's step from the cell above and from the left."""
    values, down, across = distances(x, y)
    panels = [table_canvas(values, down, across, title="D(i, j)", cell=38)]
    for title, (up, left) in {"steps down": (1, 0), "steps across": (0, 1)}.items():
        grid = Grid(down, across, title=title, letters=2, cell=38)
        for i, j in grid.cells():
            if i >= up and j >= left:
                step = values[i][j] - values[i - up][j - left]
                if step:
                    grid.tint((i, j), STEP_COLOURS[step])
                grid.write((i, j), STEP_NAMES[step])
        panels.append(grid)
    alt = (
        f"{table_words(values, down, across)} Two more tables give each cell's step from the cell "
        "above and from the cell to its left. Every step is −1, 0 or +1."
    )
    return Picture(beside(*panels), f"The table of {down} and {across}, and its steps", alt)


def draw_blocks() -> Picture:
    """One 2 by 2 block of a table: in place, and with its corner brought down to zero."""
    values, x, y = distances("GATCA", "GTAA")
    top, left, size = 0, 2, 2
    rows, columns = range(top, top + size + 1), range(left, left + size + 1)
    whole = Grid(x, y, title="in the table")
    alone = Grid(x, y, title="minus its corner", rows=rows, columns=columns)
    for grid, corner in (whole, 0), (alone, values[top][left]):
        for i, j in grid.cells():
            inside = i in rows and j in columns
            if inside and (i == top or j == left):
                grid.tint((i, j), BLUE)
            if inside and (i == rows[-1] or j == columns[-1]):
                grid.mark((i, j), ORANGE)
            grid.write((i, j), values[i][j] - corner, *(() if inside else (GREY,)))
    key = legend({"given (shaded)": BLUE, "passed on (outlined)": ORANGE})
    summary = "A block turns its top and left edges into its bottom and right edges"
    alt = (
        f"{summary}. A block in the table of {x} and {y}: {rows_words(values, rows, columns)} "
        f"Beside it is the same block with its corner, {values[top][left]}, taken from each cell."
    )
    return Picture(stacked(beside(whole, alone, gap=40), key), summary, alt)


def draw_antidiagonals() -> Picture:
    """Three anti-diagonals in the table, and the same cells as three arrays indexed by row."""
    (values, x, y), newest = distances("GATCA", "GTAA"), 5
    grid = Grid(x, y, title="in the table")
    arrays = Canvas(250, grid.height)
    arrays.text(8, 10, "as arrays, indexed by i", anchor="start", bold=True)
    for k, (name, colour) in enumerate({"older": GREEN, "old": BLUE, "new": ORANGE}.items()):
        d, across = newest - 2 + k, 40 + 70 * k
        arrays.text(across, grid.top - 28, name, mono=True, bold=True)
        arrays.text(across, grid.top - 12, f"d = {d}", size=11)
        for i in range(max(0, d - len(y)), min(len(x), d) + 1):
            height = grid.centre((i, 0))[1]
            grid.tint((i, d - i), colour)
            grid.write((i, d - i), values[i][d - i])
            arrays.rect(across - 20, height - 21, 40, 42, fill=colour, opacity=0.25)
            arrays.text(across, height, values[i][d - i], size=grid.size)
    inner = range(1, newest)
    moves = (1, 1), (1, 0), (0, 1)
    grid.point(((i, newest - i), (i - a, newest - i - b)) for i in inner for a, b in moves)
    summary = "An anti-diagonal needs only the two before it"
    alt = (
        f"Three anti-diagonals of a table, where i + j is {newest - 2}, {newest - 1} and {newest}, "
        "and the same cells as the arrays older, old and new, indexed by i. Each new cell points "
        "up and left to two old cells, and diagonally to an older one."
    )
    return Picture(beside(grid, arrays, gap=40), summary, alt)
