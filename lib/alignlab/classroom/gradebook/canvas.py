"""Canvas's gradebook export. The rules are those of its lib/gradebook_importer.rb."""

import re
from pathlib import Path

from alignlab.classroom.gradebook.sheet import (
    Cells,
    Sheet,
    ask_which,
    find_columns,
    read_id,
    tidy,
    titles,
)
from alignlab.classroom.tables import Table, read_number

# Canvas writes these in English in every language.
POINTS = "points possible"
KEYS = ("sis user id", "sis login id", "integration id")
TOTAL = re.compile(r"(current|final|override) (score|points|grade|status)")
NUMBERED = re.compile(r".*\(\d+\)")


def find_header(table: Table) -> int | None:
    has_points = any(POINTS in titles(row) for row in table.rows)
    for n, row in enumerate(table.rows[:10]):
        names = titles(row)
        has_assignment = "section" in names and any(map(NUMBERED.fullmatch, names))
        is_like = _begins_rightly(names) or "sis login id" in names
        if is_like and POINTS not in names and (has_points or has_assignment):
            return n
    return None


def _begins_rightly(names: list[str]) -> bool:
    return names[:2] == ["student", "id"] or names[:3] == ["lastname", "firstname", "id"]


class CanvasSheet(Sheet):
    system = "canvas"

    def __init__(self, table: Table, path: Path, header: int, wanted: str | None) -> None:
        super().__init__(table, path)
        self.make_importable(header, ",;")
        names = titles(table.rows[0])
        points = next((row for row in table.rows if tidy(row[0]).casefold() == POINTS), None)
        if not (points and _begins_rightly(names) and "section" in names):
            raise ValueError(
                f"{path} is a Canvas gradebook that Canvas would not take back: it needs the "
                "columns Student, ID and Section first, and the row Points Possible. Export it "
                "again."
            )
        self.id_column = names.index("id")
        if names[0] == "lastname":  # the importer would read a byte-order mark as part of it
            table.start = ""
        self.column = self._choose(names, points, wanted)
        self.title = tidy(table.rows[0][self.column])
        self.maximum = read_number(points[self.column])
        if not self.maximum or self.maximum < 0:
            raise ValueError(
                f"{self.title} in {path} is worth no points, so no mark can be scaled to it. "
                "Set its points in Canvas, and export the gradebook again."
            )
        for row in table.rows[1:]:
            if row is not points:
                self._add_student(row, names)
        self._notice_words()

    def _choose(self, names: list[str], points: Cells, wanted: str | None) -> int:
        among = [
            n
            for n in range(names.index("section") + 1, len(names))
            if read_number(points[n]) is not None
            or (NUMBERED.fullmatch(names[n]) and not points[n].strip())
            if not TOTAL.search(names[n])
        ]
        if not among:
            raise ValueError(
                f"{self.path} has no assignment. Publish one in Canvas, and export the gradebook "
                "again."
            )
        header = self.table.rows[0]
        found = find_columns(wanted, header, among) if wanted else among
        if len(found) != 1:
            problem = f"{self.path} has {len(found) or 'no'} assignments"
            problem += f' like "{wanted}".' if wanted else "."
            raise ask_which(problem, header, found or among)
        return found[0]

    def _add_student(self, row: Cells, names: list[str]) -> None:
        """The row that says "Manual Posting" has neither name nor id, and so gives no line."""
        name = ", ".join(filter(None, map(tidy, row[: self.id_column])))
        keys = [cell for title, cell in zip(names, row, strict=True) if title in KEYS]
        line = self.add(row, row[self.id_column], [name], keys)
        line.is_real = name != "Student, Test"
        # Canvas reads 2.03E+07 as user 2. Given no id, it goes by the login or the name.
        if not row[self.id_column].strip().isdigit():
            row[self.id_column] = read_id(row[self.id_column])

    def _notice_words(self) -> None:
        cells = {tidy(line.rows[0][self.column]) for line in self.lines}
        words = [c for c in cells if read_number(c) is None and c.upper() not in ("", "EX", "N/A")]
        if words:
            self.notes.append(
                f'{self.title} has grades such as "{min(words)}", and gradebook.csv gives points. '
                "Canvas turns points into letters, or anything above 0 into complete."
            )

    def obstacle(self, row: Cells, is_override: bool) -> str:
        mark = tidy(row[self.column]).upper()
        if mark == "N/A":
            return "Canvas takes no mark here: it is not assigned, or is still anonymous"
        if mark == "EX" and not is_override:
            return "they are excused in Canvas; an override would replace that"
        return ""

    def identify(self, row: Cells, number: str) -> None:
        row[self.id_column] = row[self.id_column] or number
