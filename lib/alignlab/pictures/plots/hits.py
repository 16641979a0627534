"""Search hits as a map along the query."""

from collections.abc import Sequence

from matplotlib.artist import Artist
from matplotlib.axes import Axes

from alignlab.pictures.hits import STRENGTHS, strength_colour
from alignlab.pictures.plots.parts import (
    add_legend,
    count_along,
    new_axes,
    plain,
    shortened,
    size_of,
)
from alignlab.pictures.plots.showing import FigurePicture
from alignlab.pictures.plots.style import styled
from alignlab.pictures.plots.tracks import add_bars, rule_tracks
from alignlab.searching.hits import Hit, Hits, summary

MASKED = "#b8b8b8"


def hits_size(count: int) -> tuple[float, float]:
    return 460, 17 * min(count, 40) + 44


def plot_hits(ax: Axes, hits: Sequence[Hit], most: int | None = None) -> str:
    """The query in row 0, and under it a row for each hit. Returns the plot in words."""
    shown, key = hits[:most], {}
    if isinstance(hits, Hits):
        title = summary(hits)
        _rule(ax, shown, "query", hits.query_length)
        add_bars(ax, 0, [(0, hits.query_length)], 0.5, color="black")
        add_bars(ax, 0, hits.masked, 0.5, color=MASKED)
        key = {"masked": MASKED} if hits.masked else {}
    else:  # a slice or a list does not know its query
        title = f"{len(hits) or 'No'} hit{'s' * (len(hits) != 1)}"
        _rule(ax, shown, "", max((hit.query_span[1] for hit in hits), default=0))
    ax.set_title(plain(title) + f"\nThe best {len(shown)} are shown" * (len(shown) < len(hits)))
    add_legend(ax, _add_hits(ax, shown) | key)
    words = f"{title}, as bars along the query."
    for hit in shown[:3]:
        start, stop = hit.query_span
        words += f" {hit.subject_id}: {start} to {stop}, E-value {hit.evalue:.2g}."
    return words + f" And {len(shown) - 3} more." * (len(shown) > 3)


def _rule(ax: Axes, hits: Sequence[Hit], heading: str, length: int) -> None:
    """Names on the left and E-values on the right, or only ranks if the rows are too close."""
    if size_of(ax)[1] >= 11 * len(hits):
        rule_tracks(ax, [heading, *(shortened(hit.subject_id) for hit in hits)], length)
        for row, text in enumerate(["E-value", *(f"{hit.evalue:.2g}" for hit in hits)]):
            ax.text(1.02, row, text, transform=ax.get_yaxis_transform(), va="center", size=8.5)
    else:
        rule_tracks(ax, [], length)
        count_along(ax.yaxis)
        ax.set(ylabel="rank of the hit", ylim=(len(hits) + 1, -1))
    ax.set_xlabel("position in the query")


def _add_hits(ax: Axes, hits: Sequence[Hit]) -> dict[str, Artist | str]:
    """Returns their legend."""
    rows, starts = range(1, len(hits) + 1), [hit.query_span[0] for hit in hits]
    lengths = [hit.query_span[1] - hit.query_span[0] for hit in hits]
    colours = [*map(strength_colour, hits)]
    ax.barh(rows, lengths, 0.5, starts, color=colours, edgecolor=colours, linewidth=0.5)
    key: dict[str, Artist | str] = {label: c for _, label, c in STRENGTHS if c in colours}
    if minus := [(start, row) for start, row, hit in zip(starts, rows, hits) if hit.strand == "-"]:
        (key["minus strand"],) = ax.plot(*zip(*minus), "<", color="black", ms=5, clip_on=False)
    return key


@styled()
def draw_hits(hits: Hits, most: int = 25) -> FigurePicture:
    """A map of where along the query each of the best `most` hits of `al.search` lies."""
    if not isinstance(hits, Hits):
        raise ValueError("draw_hits takes the whole result of al.search. To draw fewer, set most.")
    ax = new_axes(*hits_size(len(hits[:most])))
    return FigurePicture(ax, summary(hits), plot_hits(ax, hits, most))
