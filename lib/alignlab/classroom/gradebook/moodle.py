"""Moodle's grading worksheet. The rules are those of its mod/assign/feedback/offline/.

Moodle translates every title, so in other languages a column is known by its place and content.
"""

import html
import re
from decimal import Decimal
from pathlib import Path

from alignlab.classroom.gradebook.sheet import Cells, Sheet, tidy, titles
from alignlab.classroom.tables import Table, read_number

PARTICIPANT = re.compile(r"(\D{3,})(\d+)")
MODIFIED = "Last modified (grade)"
SLASHED = re.compile(r"(\d\d?)/(\d\d?)/((?:20)?\d\d)\b(.*)")
# Dates that PHP's strtotime reads rightly: Moodle's own in English, ISO, and 31.12.2026.
READABLE = re.compile(
    r"-?|([A-Z][a-z]+day, .*|\d{4}-\d\d-\d\d\b.*|\d\d?\.\d\d?\.\d{4}\b.*)", re.ASCII
)
TICK = '"Allow updating records that have been modified more recently"'


def find_header(table: Table) -> int | None:
    for n, row in enumerate(table.rows[:10]):
        names, body = titles(row), table.rows[n + 1 :]
        if "identifier" in names and {"maximum grade", MODIFIED.casefold()} & {*names}:
            return n
        found = [PARTICIPANT.fullmatch(tidy(cells[0])) for cells in body]
        has_one_word = all(found) and len({match[1] for match in found if match}) == 1
        if has_one_word and len(names) > 4 and _dates(names, body):
            return n
    return None


def _dates(names: list[str], body: list[Cells]) -> list[int]:
    """The columns "Last modified (submission)" and "Last modified (grade)", in any language."""
    return [
        n
        for n, name in enumerate(names)
        if name.endswith((")", "\N{FULLWIDTH RIGHT PARENTHESIS}"))
        and all(re.search(r"^-$|\d\s?[:.h時]\s?\d\d", tidy(row[n])) for row in body)
        and not any(read_number(row[n]) for row in body)
    ]


class MoodleSheet(Sheet):
    system = "moodle"

    def __init__(self, table: Table, path: Path, header: int) -> None:
        super().__init__(table, path)
        self.make_importable(header, ",")
        self.decimal_sign = "."  # a comma would be right only in some languages
        self.names, self.body = titles(table.rows[0]), table.rows[1:]
        if "identifier" in self.names and "grade" in self.names:
            self._by_title()
        else:
            self._by_place()
        for row in self.body:
            if read_number(row[self.column]) is not None:
                row[self.column] = row[self.column].replace(",", ".")
        self._repair_dates()

    def _by_title(self) -> None:
        if MODIFIED.casefold() not in self.names:  # the importer insists on it
            for row in self.table.rows:
                row.append(MODIFIED if row is self.table.rows[0] else "-")
            self.names = titles(self.table.rows[0])
        place = {name: n for n, name in enumerate(self.names)}
        self.body = [row for row in self.body if re.search(r"\d", row[place["identifier"]])]
        self.column, self.modified = place["grade"], place[MODIFIED.casefold()]
        self.comments = place.get("feedback comments")
        self.can_change = place.get("grade can be changed")
        self.maximum = self._maximum(place.get("maximum grade"))
        self._add_students(place["identifier"], place.get("full name"))

    def _by_place(self) -> None:
        dates = _dates(self.names, self.body) or [0]
        numeric = [n for n in range(3, dates[0]) if any(self._numbers(n))]
        most = next((n for n in reversed(numeric) if self._is_maximum(n)), None)
        self.maximum = self._maximum(most)
        assert most
        self.column, self.modified, self.can_change = most - 1, dates[-1], None
        self.comments = self.modified + 1 if self.modified + 1 < len(self.names) else None
        # An anonymous worksheet has the status, which repeats, where the names would be.
        has_names = self.column > 2 and len({row[1] for row in self.body}) > len(self.body) / 2
        self._add_students(0, 1 if has_names else None)

    def _numbers(self, n: int) -> set[float | None]:
        return {read_number(row[n]) for row in self.body if row[n].strip()}

    def _is_maximum(self, n: int) -> bool:
        return len(self._numbers(n)) == 1 and None not in self._numbers(n - 1)

    def _maximum(self, n: int | None) -> float:
        numbers = set() if n is None else self._numbers(n)
        if self.body and (len(numbers) != 1 or not any(numbers)):
            raise ValueError(
                f"{self.path} is a Moodle worksheet without one maximum grade, as when the "
                "assignment uses a scale or has no grade. Set its grade type to Point, and "
                "download the worksheet again."
            )
        return next(iter(numbers), None) or 0

    def _add_students(self, identifier: int, name: int | None) -> None:
        # What follows the name is as the site chooses: e-mail, student number, department.
        extras = range(name + 1, self.column) if name is not None else range(0)
        for row in self.body:
            if match := re.fullmatch(r"\D*(\d+)", tidy(row[identifier])):
                names = [row[name]] if name is not None else []
                keys = [row[n] for n in extras if re.fullmatch(r"\S+", row[n].strip())]
                self.add(row, match[1], [*names, row[identifier]], keys)

    def _repair_dates(self) -> None:
        """Moodle skips a row whose date seems too old, and reads 1/10/2026 as in January."""
        slashed = [m for row in self.body for cell in row if (m := SLASHED.match(cell.strip()))]
        is_day_first = any(int(match[1]) > 12 for match in slashed)
        is_month_first = any(int(match[2]) > 12 for match in slashed)
        for row in self.body:
            match = SLASHED.match(row[self.modified].strip())
            if match and is_day_first != is_month_first:
                day, month = match.group(1, 2) if is_day_first else match.group(2, 1)
                row[self.modified] = f"20{match[3][-2:]}-{month:0>2}-{day:0>2}{match[4]}"
        dates = [tidy(row[self.modified]) for row in self.body]
        if doubtful := [date for date in dates if not READABLE.fullmatch(date)]:
            self.notes.append(
                f'Moodle may misread the date "{doubtful[0]}" in gradebook.csv, and skip students '
                f"who have a grade already. Tick {TICK} when you upload it."
            )

    def obstacle(self, row: Cells, is_override: bool) -> str:
        is_locked = self.can_change is not None and tidy(row[self.can_change]).casefold() == "no"
        return "their grade is locked or overridden in Moodle's gradebook" if is_locked else ""

    def scaled(self, points: float, most: float) -> Decimal:
        """Moodle skips a grade that is out of range, so the nearest one is better."""
        return super().scaled(min(max(points, 0), most), most)

    def write_comment(self, row: Cells, comment: str) -> None:
        """Moodle shows this column as HTML. A spreadsheet would run a first = as a formula."""
        text = "<br>".join(html.escape(comment.strip(), quote=False).splitlines())
        text = re.sub(r"^[=+@-]", lambda sign: f"&#{ord(sign[0])};", text)
        if self.comments is not None and text not in row[self.comments]:
            row[self.comments] += f"<br>{text}" if row[self.comments].strip() else text
