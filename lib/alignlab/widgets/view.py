"""What an explorer shows: live as HTML, and in a saved notebook as a still picture."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from alignlab.model.alignment import Alignment
from alignlab.model.printing import WIDTH, headline
from alignlab.pictures.alignment import Place, alignment_canvas, alignment_html, places_of
from alignlab.pictures.layout import beside, caption, stacked
from alignlab.pictures.svg import MONO_WIDTH, Canvas, escape

ROOM = 894  # pixels across an output in a laptop's window, with JupyterLab's side bar open
GUTTER = 18
NARROWEST = 190  # with less room, what belongs beside the picture goes under it
SIZES = 24, 17, 14, 12.5  # of an alignment's letters
SMALL = SIZES[-1]


@dataclass
class View:
    """One state of an explorer: `summary` on top, and by the picture `inset`, `alignment`, `html`.

    `summary` is one line of plain text, the same on every run. `html` is markup, so pass users'
    text through `escape`. A still picture and a screen reader get `note` in its place.
    """

    picture: Canvas | None
    summary: str
    html: str = ""
    alignment: Alignment | None = None
    note: str = ""
    heading: str | None = None  # over the alignment, in place of its score and identity
    inset: Canvas | None = None
    places: Sequence[Place] | None = None  # each column's cell, if that is not on the path

    @property
    def room(self) -> float:
        """The width beside the picture, or 0 if it is too little."""
        left = ROOM - self.picture.width - GUTTER if self.picture else 0
        return left if left >= NARROWEST else 0

    def fitted(self, alignment: Alignment) -> tuple[Alignment, str, int]:
        """The alignment, its heading and the columns to a line, so that it fits in its room."""
        heading = headline(alignment) if self.heading is None else self.heading
        letters = int((self.room or ROOM) / (MONO_WIDTH * SMALL))
        if _line_length(alignment) <= letters:
            return alignment, heading, WIDTH
        if alignment.names != ("x", "y"):  # they would take a third of every line
            heading = "x is {}, y is {}. ".format(*alignment.names) + heading
            alignment = replace(alignment, names=("x", "y"))
        margins = _line_length(alignment, 1) - 1
        return alignment, heading, min(max(letters - margins, 10), WIDTH)

    def side_html(self) -> str:
        inset = self.inset.svg(f"Detail. {self.summary}") if self.inset else ""
        parts = {"inset": inset, "alignment": self._alignment_html(), "panel": self.html}
        return "".join(f'<div class="alignlab-{k}">{html}</div>' for k, html in parts.items())

    def _alignment_html(self) -> str:
        if not self.alignment:
            return ""
        alignment, heading, width = self.fitted(self.alignment)
        places = places_of(alignment) if self.places is None else self.places
        html = alignment_html(alignment, heading, width, places if self.picture else ())
        return f'<div style="--letters:{self._size(alignment)}px">{html}</div>'

    def _size(self, alignment: Alignment) -> float:
        """The largest letters that fit. The very largest are for an alignment that stands alone."""
        fitting = (self.room or 700) / (MONO_WIDTH * _line_length(alignment))
        return next((size for size in SIZES[bool(self.picture) :] if size <= fitting), SMALL)

    def _least_width(self) -> float:
        """In a window that leaves less than this beside the picture, the side moves under it."""
        least = min(self.room, 300) or ROOM
        if not self.alignment:
            return least
        alignment, _, width = self.fitted(self.alignment)
        return max(least, _line_length(alignment, width) * MONO_WIDTH * self._size(alignment))

    def html_for(self, about: str, messages: Sequence[str], takes_keys: bool) -> str:
        """The same parts in every state, so that a redraw keeps the keyboard's focus."""
        alerts = "".join(f'<div class="alignlab-message">{escape(text)}</div>' for text in messages)
        picture = self.picture.svg(f"{about} {self.summary}") if self.picture else ""
        keys = ' tabindex="0" role="application" aria-label="Table. Use the arrow keys."'
        basis = self._least_width()
        return (
            f'<div role="alert">{alerts}</div>'
            f'<div class="alignlab-summary" role="status">{escape(self.summary)}</div>'
            f'<div class="alignlab-body">'
            f'<div class="alignlab-picture"{keys * (takes_keys and bool(picture))}>{picture}</div>'
            f'<div class="alignlab-side" style="flex-basis:{basis:.0f}px">{self.side_html()}</div>'
            f'</div><div class="alignlab-spoken" aria-live="polite">{escape(self.note)}</div>'
        )

    def still(self, title: str) -> Canvas:
        width = self.room or max(self.picture.width if self.picture else 0, 560)
        side = [self.inset] if self.inset else []
        if self.alignment:
            alignment, _, columns = self.fitted(self.alignment)
            size = self._size(alignment)
            side.append(alignment_canvas(alignment, width=columns, most_blocks=6, size=size))
        side += [caption(self.note, min(width, 560))] if self.note else []
        parts = [*filter(None, [self.picture]), *([stacked(*side, gap=14)] if side else [])]
        if self.room:
            parts = [beside(*parts, gap=GUTTER)]
        widest = max([560, *(part.width for part in parts)])
        return stacked(caption(title, widest * 0.88, bold=True), *parts)


def _line_length(alignment: Alignment, width: int = WIDTH) -> int:
    """The letters in the longest printed line, margins included."""
    digits = len(str(max(alignment.x_span[1], alignment.y_span[1])))
    name = max(len(name[:20]) for name in alignment.names)
    return name + 2 * digits + 3 + min(len(alignment.rows[0]), width)
