"""A band around the diagonal, and the paths in and out of it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from alignlab.aligning.align import align
from alignlab.aligning.request import make_request
from alignlab.model.alignment import Alignment
from alignlab.model.scoring import Scoring
from alignlab.pictures.grid import Cell, Grid, is_large, table_canvas
from alignlab.pictures.heat_map import HeatMap
from alignlab.pictures.picture import Picture
from alignlab.pictures.svg import BLUE, GREY, INK, ORANGE, PAPER, Canvas, number
from alignlab.pictures.words import alignment_words
from alignlab.textbook import banded

if TYPE_CHECKING:  # matplotlib is slow to load, and only large tables need it
    from alignlab.pictures.plots.showing import FigurePicture

MAX_DRAWN_LETTERS = 300


def band_cells(m: int, n: int, k: int) -> list[Cell]:
    return [(i, j) for i in range(m + 1) for j in range(max(0, i - k), min(n, i + k) + 1)]


def band_values(inside: Alignment) -> list[list[float | None]]:
    """The table of the banded run that found `inside`, with None outside the band."""
    x, y = (row.replace("-", "") for row in inside.rows)
    p, k = make_request(x, y, inside.scoring, "global").problem, inside.band or 0
    rows = list(banded.rows(p, k))
    values: list[list[float | None]] = [[None] * (len(y) + 1) for _ in rows]
    for i, j in band_cells(len(x), len(y), k):
        values[i][j] = p.unscale(max(state[j] for state in rows[i]))
    return values


def band_canvas(
    inside: Alignment, true_path: Sequence[Cell] = (), chosen: Cell | None = None
) -> Grid | HeatMap:
    """The cells that a banded run filled, under its path in blue and `true_path` in orange."""
    x, y = (row.replace("-", "") for row in inside.rows)
    values, marks = band_values(inside), {chosen: ORANGE} if chosen else {}
    tints = dict.fromkeys(band_cells(len(x), len(y), inside.band or 0), GREY)
    return table_canvas(
        values, x, y, path=inside.path, paths={ORANGE: true_path}, tints=tints, marks=marks
    )


def draw_edges(table: Grid | HeatMap, m: int, n: int, k: int) -> None:
    """The band's two edges as staircases, each with a grip."""
    (left, top), (right, bottom) = table.centre((0, 0)), table.centre((1, 1))
    across, down = (right - left) / 2, (bottom - top) / 2
    upper = [(i, i + k) for i in range(m + 1) if i + k <= n]
    lower = [(j + k, j) for j in range(n + 1) if j + k <= m]
    for cells, side in (upper, 1), (lower, -1):
        corners = []
        for x, y in map(table.centre, cells):
            corners += [(x + side * across, y - side * down), (x + across, y + down)]
        if corners:
            table.polyline(corners, colour=INK, width=2)
            table.circle(*corners[len(corners) // 2], 6, fill=PAPER, stroke=INK, stroke_width=2)


def draw_band(
    x: object, y: object, scoring: Scoring | None = None, *, band: int
) -> "Picture | FigurePicture":
    """The cells with |i - j| <= `band`, and the best path among them.

    >>> draw_band("GATC", "GTC", band=1)
    Band 1: 11 of 20 cells, score 2
    """
    p = make_request(x, y, scoring, "global").problem
    m, n = len(p.x), len(p.y)
    if max(m, n) > MAX_DRAWN_LETTERS:
        raise ValueError(f"At most {MAX_DRAWN_LETTERS} letters can be drawn. Use shorter pieces.")
    inside = align(x, y, scoring, band=band)
    cells = f"{len(band_cells(m, n, inside.band or 0)):,} of {(m + 1) * (n + 1):,} cells"
    summary = f"Band {inside.band}: {cells}, score {number(inside.score)}"
    alt = f"{summary}. Only the cells near the diagonal are filled. {alignment_words(inside)}"
    if is_large(p.x, p.y):
        from alignlab.pictures.plots.table import heat_map_picture

        return heat_map_picture(band_values(inside), inside.path, (), "", summary, alt)
    return Picture(band_canvas(inside), summary, alt)


def draw_band_escape() -> Picture:
    """Why a path that leaves the band must have many gap letters."""
    n, k, step = 16, 3, 19
    canvas = Canvas(n * step + 330, n * step + 44)

    def at(i: float, j: float) -> tuple[float, float]:
        return 20 + j * step, 22 + i * step

    edge = k + 0.5
    corners = [(0, 0), (0, edge), (n - edge, n), (n, n), (n, n - edge), (edge, 0), (0, 0)]
    canvas.polyline([at(*c) for c in corners], colour=GREY, width=0, fill=GREY, fill_opacity=0.25)
    canvas.rect(*at(0, 0), n * step, n * step, stroke=GREY)
    canvas.line(*at(0, 0), *at(n, n), colour=GREY, dashed=True)
    turns = [(0, 0), (3, 3), (3, 4 + k), (9, 10 + k), (10 + k, 10 + k), (n, n)]
    for leg, (start, end) in enumerate(zip(turns, turns[1:])):
        canvas.line(*at(*start), *at(*end), colour=ORANGE if leg % 2 else BLUE, width=4)
    notes = {
        (3, 5 + k): "k + 1 gap letters to get out",
        (6, 8 + k): "at best, every pair is a match",
        (11, 10.5 + k): "k + 1 more to get back",
    }
    for (i, j), note in notes.items():
        canvas.arrow(*at(i, n + 1), *at(i, j), colour=GREY, width=1)
        canvas.text(*at(i, n + 1.4), note, anchor="start")
    canvas.text(*at(9, 7.2), "band k", rotate=45)
    canvas.text(*at(-0.6, 0.3), "(0, 0)", size=11)
    canvas.text(*at(n + 0.6, n), "(m, n)", size=11)
    summary = "A path needs k + 1 gap letters to leave band k, and k + 1 to return"
    alt = "A path steps right until it is out of a band along the diagonal, and later steps down."
    return Picture(canvas, summary, f"{alt} {summary}.")
