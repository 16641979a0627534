"""Where things lie along a sequence: labelled rows of bars over one ruler."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import cycle
from typing import Any

from matplotlib.axes import Axes

from alignlab.files import Record
from alignlab.files.catalogue import Feature, features
from alignlab.model.alignment import Alignment
from alignlab.pictures.plots.parts import count_along, new_axes, plain
from alignlab.pictures.plots.showing import FigurePicture
from alignlab.pictures.plots.style import styled
from alignlab.pictures.svg import BLUE, GREEN, GREY, SERIES, number, text_width
from alignlab.searching.checks import whole

Span = tuple[int, int]
Row = tuple[str, Sequence[Span]]
WIDTH = 640  # pixels


def rule_tracks(ax: Axes, labels: Sequence[str], length: int) -> None:
    """Rows 0, 1, 2 ... from the top, each of `length` letters."""
    ax.set_yticks(range(len(labels)), map(plain, labels))
    ax.set(xlim=(0, max(length, 1)), ylim=(max(len(labels), 1) - 0.3, -0.6), xlabel="position")
    ax.tick_params(axis="y", length=0)
    ax.spines[["left", "top", "right"]].set_visible(False)
    count_along(ax.xaxis)


def add_bars(
    ax: Axes, row: int, spans: Iterable[tuple[float, float]], height: float = 0.6, **style: Any
) -> None:
    pieces = [(start, stop - start) for start, stop in spans]
    ax.broken_barh(pieces, (row - height / 2, height), **style)


def _tracks(rows: Sequence[Row], length: int, colours: Iterable[str], edge: float = 0.7) -> Axes:
    """An `edge` keeps the shortest bars in sight."""
    ax = new_axes(WIDTH, 8 + len(rows) * (28 if len(rows) < 8 else 17))
    rule_tracks(ax, [label for label, _ in rows], length)
    ax.grid(axis="y")
    for row, ((_, spans), colour) in enumerate(zip(rows, colours)):
        add_bars(ax, row, spans, color=colour, linewidth=edge)
    return ax


def _in_words(rows: Sequence[Row], length: int) -> str:
    def places(spans: Sequence[Span]) -> str:
        if len(spans) > 6:
            return f"{len(spans):,} bars between {min(map(min, spans))} and {max(map(max, spans))}"
        return ", ".join(f"{start} to {stop}" for start, stop in spans) or "none"

    each = " ".join(f"{label}: {places(spans)}." for label, spans in rows)
    return f"Rows of bars along {length:,} letters. {each}"


@styled()
def draw_spans(spans: dict[str, Sequence[Span]], length: int) -> FigurePicture:
    """One row of bars for each {label: [(start, end), ...]}, along `length` letters.

    >>> draw_spans({"read": [(2, 5)]}, 10)
    read [2:5]
    """
    if not spans:
        raise ValueError("There is nothing to draw. Give {label: [(start, end), ...]}.")
    rows = list(spans.items())
    ax = _tracks(rows, length, cycle([BLUE]))
    for bars in ax.collections:
        bars.set_facecolor((BLUE, 0.3))  # bars that touch or overlap can be told apart
    notes = (f"{name} " + " ".join(f"[{a}:{b}]" for a, b in row) for name, row in rows)
    return FigurePicture(ax, "; ".join(notes), _in_words(rows, length))


def covered(alignment: Alignment) -> list[Span]:
    """The stretches of x that lie between the gaps in y's row."""
    path = alignment.path
    runs = re.finditer("[^-]+", alignment.rows[1])
    return [(path[run.start()][0], path[run.end()][0]) for run in runs]


@styled()
def draw_exons(
    exons: Sequence[Span], alignments: Mapping[str, Alignment], length: int
) -> FigurePicture:
    """The (start, end) of a gene's exons, over the pieces of it that each alignment uses.

    The gene is x in every {label: alignment}, and has `length` letters.
    """
    rows = [("recorded exons", exons), *((name, covered(a)) for name, a in alignments.items())]
    ax = _tracks(rows, length, [GREEN, *[BLUE] * len(alignments)], edge=0)
    for bars in ax.collections:
        bars.set_snap(False)  # or a piece thinner than a pixel may vanish
    summary = "; ".join(f"{name}: {len(pieces)} pieces" for name, pieces in rows)
    return FigurePicture(ax, summary, _in_words(rows, length))


@styled()
def draw_locus_map(
    length: int, genes: Iterable[Feature], tracks: Mapping[str, Iterable[tuple[int, int]]]
) -> FigurePicture:
    """A row of (start, stop) spans for each label in `tracks`, with a stripe under each gene."""
    length = whole(length, "length", 1)
    rows = [(label, list(spans)) for label, spans in tracks.items()]
    ax, alt = _tracks(rows, length, cycle(SERIES)), _in_words(rows, length)
    for gene in genes:
        ax.axvspan(gene.start, gene.end, color=GREY, alpha=0.25, linewidth=0, zorder=0)
        ax.text((gene.start + gene.end) / 2, -0.75, plain(gene.name), ha="center", size=8)
        inside = (sum(a < gene.end and b > gene.start for a, b in spans) for _, spans in rows)
        alt += f" Bars on the gene {gene.name}, by row: {', '.join(map(str, inside))}."
    return FigurePicture(ax, "; ".join(f"{label}: {len(spans):,}" for label, spans in rows), alt)


@styled()
def draw_domains(x: Record, y: Record, alignments: Sequence[Alignment] = ()) -> FigurePicture:
    """Two of the course's proteins with their annotated domains, joined where they align."""
    if not isinstance(x, Record) or not isinstance(y, Record):
        raise ValueError("Domains are known for records from al.data.load(name), not for strings.")
    length, spacing = max(len(x), len(y), 1), 100 if alignments else 44
    ax, thick, notes = new_axes(WIDTH, spacing + 40), 20 / spacing, []
    rule_tracks(ax, [x.id, y.id], length)
    ax.set_ylim(1 + 1.2 * thick, -0.8 * thick)
    for row, record in enumerate((x, y)):
        add_bars(ax, row, [(0, len(record))], thick / 4, color="#c8c8c8")
        for domain in features(record.id, "domain"):
            span, name, words = (domain.start, domain.end), domain.name, domain.name.split()
            add_bars(ax, row, [span], thick, facecolor="#b3e2d5", edgecolor=GREEN)
            if words[1:] and text_width(name, 11) > (span[1] - span[0]) * WIDTH / length + 4:
                name = f"{words[0]} {words[-1]}"
            ax.text(sum(span) / 2, row, plain(name), ha="center", va="center_baseline", size=8)
            notes.append(f"{record.id} {domain.name} [{domain.start}:{domain.end}]")
    summary = "; ".join(notes) or "No annotated domains"
    alt = f"{x.id} above {y.id}, with their domains as boxes: {summary}."
    for alignment, colour in zip(alignments, cycle(SERIES)):
        (a, b), (c, d), top = alignment.x_span, alignment.y_span, 0.65 * thick
        ax.fill([a, b, d, c], [top, top, 1 - top, 1 - top], fc=(colour, 0.2), ec=colour)
        label = f"score {number(alignment.score)}"
        ax.text((a + b + c + d) / 4, 0.5, label, ha="center", va="center")
        alt += f" A band with {label} joins [{a}:{b}] to [{c}:{d}]."
    return FigurePicture(ax, summary, alt)
