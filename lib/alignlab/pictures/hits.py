"""A search's hits as a table in HTML."""

from alignlab.pictures.alignment import _text
from alignlab.pictures.svg import BLUE, GREEN, ORANGE
from alignlab.searching.hits import SHOWN, Hit, Hits, summary, table_rows

# The least bit score, its label and its colour.
STRENGTHS = (
    (200, "200 bits or more", BLUE),
    (50, "50 to 200 bits", GREEN),
    (0, "under 50 bits", ORANGE),
)
FOLDED = 200  # rows of a table in all; those after the first SHOWN are folded away


def strength_colour(hit: Hit) -> str:
    return next((colour for least, _, colour in STRENGTHS if hit.bit_score >= least), ORANGE)


def _bar_html(hit: Hit, length: int) -> str:
    start, stop = hit.query_span
    bar = f"margin-left:{start / length:.1%};width:{(stop - start) / length:.1%};min-width:2px"
    return (
        '<div style="width:160px;background-color:rgba(128,128,128,0.2)">'
        f'<div style="{bar};height:9px;background-color:{strength_colour(hit)}"></div></div>'
    )


def _row_html(tag: str, cells: list[str], last: str) -> str:
    name, *numbers = map(_text, cells)
    left = f'<{tag} style="text-align:left">'
    middle = "".join(f"<{tag}>{number}</{tag}>" for number in numbers)
    return f"<tr>{left}{name}</{tag}>{middle}{left}{last}</{tag}></tr>"


def hits_html(hits: Hits) -> str:
    """Inline styles only, since an untrusted notebook drops style sheets."""
    heading, *rows = table_rows(hits, FOLDED)
    head = _row_html("th", heading, "along the query")
    body = [_row_html("td", row, _bar_html(hit, hits.query_length)) for row, hit in zip(rows, hits)]

    def table(part: list[str]) -> str:
        return f"<table><thead>{head}</thead><tbody>{''.join(part)}</tbody></table>" if part else ""

    html = f"<div>{_text(summary(hits))}</div>{table(body[:SHOWN])}"
    if rest := body[SHOWN:]:
        more = f"{len(rest)} more" if len(hits) <= FOLDED else f"the next {len(rest)}"
        html += f"<details><summary>{more}</summary>{table(rest)}</details>"
    return f'<div tabindex="0" style="overflow-x:auto">{html}</div>'  # the keys can scroll it
