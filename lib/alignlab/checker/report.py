"""The result of a check, as text and as HTML."""

from dataclasses import KW_ONLY, dataclass, field
from html import escape
from textwrap import fill, indent
from typing import Any, NamedTuple

from alignlab.checker.values import is_number, show
from alignlab.pictures.grid import table_canvas
from alignlab.pictures.layout import beside
from alignlab.pictures.picture import Picture
from alignlab.pictures.svg import GREEN, ORANGE

PASSED, PARTLY, FAILED, NOT_ATTEMPTED = "passed", "partly passed", "failed", "not attempted"

# Inline styles alone, and translucent fills: they survive in an untrusted notebook and suit both
# themes. The status is always written out, so nothing rests on colour.
COLOURS = {
    PASSED: "0,158,115",
    PARTLY: "230,159,0",
    FAILED: "213,94,0",
    NOT_ATTEMPTED: "128,128,128",
}
CODE = "font-family:monospace;white-space:pre-wrap;overflow-wrap:anywhere"


class WrongTable(NamedTuple):
    x: str
    y: str
    got: list[list[Any]]
    expected: list[list[Any]] | None
    cell: tuple[int, int]

    def versions(self) -> list[tuple[str, list[list[Any]]]]:
        return [("Your table", self.got)] + ([("Expected", self.expected)] if self.expected else [])


@dataclass(frozen=True, repr=False)
class Report:
    """`status` is "passed", "partly passed", "failed" or "not attempted".

    `credit` is the share of the points earned. `mistake` is the short name of the cause and
    `diagnosis` its explanation; both are None unless the cause was recognised.
    """

    task: str
    status: str
    message: str
    _: KW_ONLY
    credit: float = 0
    mistake: str | None = None
    diagnosis: str | None = None
    facts: list[tuple[str, str]] = field(default_factory=list)
    table: WrongTable | None = None

    @property
    def passed(self) -> bool:
        return self.status == PASSED

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        first, *rest = f"{self.task}: {self.status}. {self.message}".splitlines()
        lines = [_wrapped(first), *(_wrapped(f"  {line}") for line in rest)]
        facts = list(self.facts)
        if self.table:
            facts += [(label, _table_text(self.table, t)) for label, t in self.table.versions()]
        lines += [f"  {label:<12}{indent(text, ' ' * 14)[14:]}" for label, text in facts]
        if self.diagnosis:
            lines.append(_wrapped(f"Likely cause: {self.mistake}. {self.diagnosis}"))
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        colour = COLOURS[self.status]
        message = escape(self.message).replace("\n", "<br>")
        parts = [f"<div><b>{escape(self.task)}: {self.status}.</b> {message}</div>"]
        parts += [_fact_html(label, text) for label, text in self.facts]
        if self.table:
            parts.append(_tables_html(self.table))
        if self.diagnosis:
            parts.append(
                f'<div style="margin-top:10px;padding:8px 10px;background:rgba({colour},0.14)">'
                f"<b>Likely cause: {escape(self.mistake or '')}.</b> {escape(self.diagnosis)}</div>"
            )
        return (
            f'<div class="tex2jax_ignore mathjax_ignore" style="max-width:760px;padding:8px 12px;'
            f"line-height:1.45;border-left:4px solid rgb({colour});"
            f'background:rgba({colour},0.07)">{"".join(parts)}</div>'
        )


def _wrapped(text: str) -> str:
    return fill(text, 96, subsequent_indent="  ", break_on_hyphens=False)


def _table_text(table: WrongTable, values: list[list[Any]]) -> str:
    def entry(i: int, j: int) -> str:
        text = show(values[i][j], 12)
        return f"[{text}]" if (i, j) == table.cell else f"{text} "

    rows = [["", " ", *(f"{letter} " for letter in table.y)]]
    for i, letter in enumerate(" " + table.x):
        rows.append([letter, *(entry(i, j) for j in range(len(table.y) + 1))])
    width = max(len(text) for row in rows for text in row) + 1
    lines = (f"{head:1}" + "".join(text.rjust(width) for text in rest) for head, *rest in rows)
    return "\n".join(line.rstrip() or "." for line in lines)


def _fact_html(label: str, text: str) -> str:
    return (
        '<div style="display:flex;align-items:baseline;margin-top:6px">'
        f'<div style="min-width:90px;opacity:0.75">{label}</div>'
        f'<code style="{CODE};background:none;padding:0">{escape(text)}</code></div>'
    )


def _tables_html(table: WrongTable) -> str:
    """A PNG, since an untrusted notebook shows no SVG."""
    canvases = [
        table_canvas(
            [[v if is_number(v) and abs(v) < 1e9 else show(v, 8) for v in row] for row in values],
            table.x,
            table.y,
            title=label,
            tints={table.cell: colour},
            marks={table.cell: colour},
            cell=34,
        )
        for (label, values), colour in zip(table.versions(), (ORANGE, GREEN))
    ]
    data, sizes = Picture(beside(*canvases), "")._repr_mimebundle_()
    width = sizes["image/png"]["width"]
    return (
        f'<img src="data:image/png;base64,{data["image/png"]}" width="{width}" '
        f'alt="The table, with cell {table.cell} marked" style="margin:10px 0 0;max-width:100%">'
    )
