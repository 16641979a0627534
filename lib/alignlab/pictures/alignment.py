"""An alignment in colour: as HTML for reading, and as a canvas for pictures."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from alignlab.model.alignment import Alignment, match_line, moves_of
from alignlab.model.printing import WIDTH, headline, lines
from alignlab.pictures.layout import caption, stacked
from alignlab.pictures.picture import Picture
from alignlab.pictures.svg import (
    BLUE,
    GREEN,
    GREY,
    MONO,
    MONO_WIDTH,
    ORANGE,
    Canvas,
    area_attribute,
    escape,
)

# By the mark on the match line, which carries the same news without colour.
TINTS = {"|": BLUE, ":": GREEN, " ": ORANGE}
MEANINGS = {"|": "identical", ":": "similar", ".": "different", " ": "gap"}
OPEN_BLOCKS = 8  # the rest are folded away
COLOURED_BLOCKS = 50  # the rest are plain, or a genome would take megabytes

Place = tuple[str, int, int]  # a column's move (M, X or Y), and the cell that it leads into


def places_of(alignment: Alignment) -> list[Place]:
    moves = moves_of(zip(*alignment.rows))
    return [(move, i, j) for move, (i, j) in zip(moves, alignment.path[1:])]


class Block(NamedTuple):
    """Three lines of text: each is a margin, the columns and a last position."""

    margins: tuple[str, str, str]
    columns: tuple[str, str, str]
    ends: tuple[str, str, str]

    def runs(self) -> Iterator[tuple[str | None, int, int]]:
        """The tint, start and stop of each run of columns of one kind."""
        start = 0
        for mark, run in groupby(self.columns[1]):
            stop = start + len(list(run))
            yield TINTS.get(mark), start, stop
            start = stop


def blocks(alignment: Alignment, width: int = WIDTH) -> list[Block]:
    names, marks = [name[:20] for name in alignment.names], match_line(alignment)
    name_width = max(map(len, names))
    digits = len(str(max(alignment.x_span[1], alignment.y_span[1])))
    tops = lines(names[0], alignment.rows[0], alignment.x_span[0], width)
    bottoms = lines(names[1], alignment.rows[1], alignment.y_span[0], width)
    found = []
    for start, top, bottom in zip(range(0, len(marks), width), tops, bottoms):
        a, b = (f"{line.name:<{name_width}} {line.first:>{digits}} " for line in (top, bottom))
        columns = top.letters, marks[start : start + width], bottom.letters
        found.append(Block((a, " " * len(a), b), columns, (f" {top.last}", "", f" {bottom.last}")))
    return found


def _text(text: str) -> str:
    # A notebook would typeset whatever lies between two dollar signs in one piece of text.
    return escape(text).replace("$", "<span>$</span>")


def _tinted(text: str, tint: str | None) -> str:
    if tint is None:
        return _text(text)
    red, green, blue = bytes.fromhex(tint[1:])
    return f'<span style="background-color:rgba({red},{green},{blue},0.27)">{_text(text)}</span>'


def _block_html(block: Block, coloured: bool) -> str:
    rows = []
    for k, (margin, columns, end) in enumerate(zip(*block)):
        runs = block.runs() if coloured and k != 1 else [(None, 0, len(columns))]
        letters = "".join(_tinted(columns[start:stop], tint) for tint, start, stop in runs)
        rows.append(_text(margin) + letters + end)
    return "\n".join(rows)


def _over(block: Block, places: Sequence[Place]) -> str:
    """An invisible box over a block's columns, which ties them to their cells."""
    style = f"margin-left:{len(block.margins[0])}ch;width:{len(places)}ch"
    area = area_attribute("columns", size=(3, len(places)), places=places)
    return f'<span style="{style}" {area}></span>'


def _pre(texts: list[str], focus: bool) -> str:
    style = f"font-family:{MONO};line-height:1.25;margin:4px 0;white-space:pre;overflow-x:auto"
    stop = ' tabindex="0"' * focus  # so that the keys can scroll it in a narrow window
    return f'<pre style="{style}"{stop}>' + "\n\n".join(texts) + "</pre>"


def alignment_html(
    alignment: Alignment,
    heading: str | None = None,
    width: int = WIDTH,
    places: Sequence[Place] = (),
) -> str:
    """Inline styles only, since an untrusted notebook drops style sheets.

    With `places`, the columns answer to the pointer in an explorer.
    """
    parts = blocks(alignment, width)
    texts = [_block_html(block, k < COLOURED_BLOCKS) for k, block in enumerate(parts)]
    for k, block in enumerate(parts[:OPEN_BLOCKS] if places else []):
        texts[k] = _over(block, places[k * width : (k + 1) * width]) + texts[k]
    marks = {mark for block in parts for mark in block.columns[1]}
    key = " &#160; ".join(
        _tinted(f"\xa0{mark} {meaning}\xa0", TINTS.get(mark))
        for mark, meaning in MEANINGS.items()
        if mark in marks
    )
    html = f"<div>{_text(headline(alignment) if heading is None else heading)}</div>"
    focus = len(alignment.rows[0]) > 20
    html += _pre(texts[:OPEN_BLOCKS], focus) if texts else ""
    if rest := texts[OPEN_BLOCKS:]:
        more = len(alignment.rows[0]) - OPEN_BLOCKS * width
        html += f"<details><summary>{more:,} more columns</summary>{_pre(rest, focus)}</details>"
    return f'<div>{html}<div style="font-size:85%">{key}</div></div>'


def alignment_canvas(
    alignment: Alignment, *, width: int = WIDTH, most_blocks: int = 4, size: float = 14
) -> Canvas:
    """The first `most_blocks` blocks of `width` columns."""
    parts, step, line = blocks(alignment, width), MONO_WIDTH * size, 1.25 * size
    canvas = Canvas(0, max(min(len(parts), most_blocks) * 3.6 * line - 0.6 * line, 0))
    places = places_of(alignment)
    for k, block in enumerate(parts[:most_blocks]):
        left, top = 2 + step * len(block.margins[0]), 3.6 * line * k
        own = places[k * width : (k + 1) * width]
        box = left, top, step * len(own), 3 * line
        canvas.area(box, "columns", size=(3, len(own)), places=own)
        for tint, start, stop in block.runs():
            for y in (top, top + 2 * line) if tint else ():
                span = (stop - start) * step
                canvas.rect(left + start * step, y, span, line, fill=str(tint), opacity=0.27)
        for row, text in enumerate(map("".join, zip(*block))):
            canvas.text(2, top + (row + 0.5) * line, text, size=size, anchor="start", mono=True)
            canvas.width = max(canvas.width, step * len(text) + 4)
    if (more := len(alignment.rows[0]) - most_blocks * width) > 0:
        return stacked(canvas, caption(f"… and {more:,} more columns", colour=GREY), gap=4)
    return canvas


def draw_alignment(alignment: Alignment) -> Picture:
    """An alignment as a picture. Of a long one, the first 480 columns are shown."""
    from alignlab.pictures.words import alignment_words  # loads numpy, which HTML does not need

    summary = headline(alignment)
    canvas = stacked(caption(summary), alignment_canvas(alignment, most_blocks=OPEN_BLOCKS))
    return Picture(canvas, summary, alignment_words(alignment))
