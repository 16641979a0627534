"""The instructor's own marks and comments, in overrides.csv. They count in every later run."""

import warnings
from contextlib import suppress
from pathlib import Path

from alignlab.classroom.handins.collect import Handin
from alignlab.classroom.marks.results import Override
from alignlab.classroom.reports.keeping import points_written
from alignlab.classroom.tables import Table, read_number, read_table
from alignlab.files.course import write_file

FILE, OVERRIDDEN = "overrides.csv", "overridden"
COLUMNS = ["student", "lab", "points", "comment"]


def apply_overrides(out: Path, rows: list[Handin]) -> list[str]:
    """Give the rows their overrides. Return a note on each line that is not as expected."""
    path = out / FILE
    table = _read(path)
    if _adopt_edits(out, table, rows) or not path.exists():
        write_file(path, bytes(table))
    notes = []
    for number, line in zip(table.lines[1:], _records(table)):
        where, found = f"Line {number} of {path}", _rows_of(line, rows)
        override = _override(line, where)
        if len(found) > 1 or (found and found[0].override):
            raise ValueError(
                f"{where} must be the only line for one row of marks.csv. Copy the student and "
                "the lab from there, and delete any other line for them."
            )
        if not found:
            who = ", ".join(filter(None, [line["student"], line["lab"]]))
            notes.append(f"{where} was NOT used: marks.csv has no row for {who or 'nobody'}.")
        elif override.points is not None or override.comment:
            row = found[0]
            row.override = override
            row.flags += [OVERRIDDEN] * row.is_overridden
            if row.master and (override.points or 0) > row.master.max_points:
                notes.append(f"{where} gives more than the lab's {row.master.max_points:g} points.")
    return notes


def _read(path: Path) -> Table:
    table = read_table(path) if path.exists() else Table([], [])
    if not table.rows:
        return Table([list(COLUMNS)], [1])
    if not set(COLUMNS) <= set(_heads(table)):
        raise ValueError(f"The first line of {path} must name the columns {','.join(COLUMNS)}.")
    return table


def _heads(table: Table) -> list[str]:
    return [head.strip().lower() for head in table.rows[0]]


def _records(table: Table) -> list[dict[str, str]]:
    """A comment with a comma, typed without quotation marks, spills into columns with no name."""
    heads, records = _heads(table), []
    for row in table.rows[1:]:
        record = {head: cell.strip() for head, cell in zip(heads, row)}
        said = [cell for head, cell in zip(heads, row) if head in ("comment", "") and cell.strip()]
        records.append(record | {"comment": table.separator.join(said).strip()})
    return records


def _override(line: dict[str, str], where: str) -> Override:
    points = read_number(line["points"])
    if line["points"] and (points is None or points < 0):
        raise ValueError(
            f"{where} has {line['points']!r} for points. Write the whole mark as a number, such as "
            "17.5, or leave it empty. A name with a comma needs quotation marks around it."
        )
    if line["points"].isdigit() and line["comment"].split(",")[0].isdigit():
        raise ValueError(
            f"{where} may have a decimal comma in its points. Write them with a point, or begin "
            "the comment with a word."
        )
    return Override(points, line["comment"])


def _rows_of(line: dict[str, str], rows: list[Handin]) -> list[Handin]:
    """By the name in marks.csv, or else by an id or another name. A lab may be its number."""
    name, lab = line["student"].removeprefix("'"), line["lab"]
    rows = [r for r in rows if lab in ("", r.lab) or r.lab.partition("_")[0] == lab.zfill(2)]
    if exact := [row for row in rows if row.student.name in (name, line["student"])]:
        return exact

    def names(row: Handin) -> set[str]:  # Excel drops the zeros before a number
        known = row.student.name, row.student.id, *row.student.aliases
        return {text.casefold().lstrip("0") for text in known} - {""}

    return [row for row in rows if name.casefold().lstrip("0") in names(row)]


def _adopt_edits(out: Path, table: Table, rows: list[Handin]) -> bool:
    """Marks and comments that were typed into marks.csv are overrides. True if there were any."""
    edits = _edits(out, rows)
    for edit in edits:
        same = [_rows_of(line, rows) == _rows_of(edit, rows) for line in _records(table)]
        if not any(same):
            table.rows.append([""] * len(table.rows[0]))
            table.lines.append(table.lines[-1] + 1)
        row = table.rows[same.index(True) + 1 if any(same) else -1]
        row[:] = [edit.get(head) or old for head, old in zip(_heads(table), row)]
    if edits:
        names = ", ".join(edit["student"] for edit in edits)
        warnings.warn(f"Your changes to marks.csv are kept in {out / FILE}: {names}.", stacklevel=1)
    return bool(edits)


def _edits(out: Path, rows: list[Handin]) -> list[dict[str, str]]:
    edits, written = [], points_written(out)
    if written is None:
        return []
    with suppress(ValueError, LookupError):  # it is no table of marks, and will only be set aside
        for line in _records(read_table(out / "marks.csv")):
            found, points = _rows_of(line, rows), read_number(line["points"])
            if len(found) == 1:
                names = found[0].student.name, line["student"].removeprefix("'")
                is_new = points not in (None, *(written.get((n, line["lab"])) for n in names))
                if is_new or line["comment"]:
                    edit = {key: line[key] for key in COLUMNS}
                    edits.append(edit | {"points": f"{points:g}" if is_new else ""})
    return edits
