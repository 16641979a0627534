"""What every kind of roster has: a line for each student, and a column for the marks."""

import re
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

from alignlab.classroom.tables import LEGACY, Table

Cells = list[str]
EXPONENT = re.compile(r"(\d)(?:[.,](\d+))?E\+(\d\d?)", re.I)


@dataclass(eq=False)
class Line:
    """One student. `rows` are the table's own, and several if the student is listed twice.

    `keys` are other identifiers, such as a login. `names` are ways to write the name.
    """

    rows: list[Cells]
    id: str
    names: list[str]
    keys: list[str] = field(default_factory=list)
    is_real: bool = True

    @property
    def name(self) -> str:
        return next(iter([*self.names, self.id, *self.keys]), "")


class Sheet:
    """`maximum` is what full marks are worth. Without one, the lab's own points are written."""

    system = ""
    column: int
    maximum: float | None = None

    def __init__(self, table: Table, path: Path) -> None:
        self.table, self.path = table, path
        self.decimal_sign = "," if table.has_decimal_commas else "."
        self.lines: list[Line] = []
        self.notes: list[str] = []

    def add(self, row: Cells, own_id: str, names: list[str], keys: list[str]) -> Line:
        ids = [read_id(text) for text in (own_id, *keys)]
        line = Line([row], ids[0], [*filter(None, map(tidy, names))], [*filter(None, ids[1:])])
        rounded = (
            f"A spreadsheet has rounded ids in {self.path.name} to numbers such as 2.03E+07, so "
            "those students can be matched only by name or login. Export the list again."
        )
        if tidy(own_id) and not line.id and rounded not in self.notes:
            self.notes.append(rounded)
        for same in self.lines:
            if line.id and (same.id, same.names) == (line.id, line.names):
                same.rows.append(row)
                return same
        if line.name:
            self.lines.append(line)
        return line

    def make_importable(self, header: int, separators: str) -> None:
        """Undo what a spreadsheet did that neither Canvas nor Moodle would accept."""
        table = self.table
        if table.encoding == LEGACY:
            self.notes.append(
                f"{self.path.name} is not UTF-8, and was read as Windows-1252. If gradebook.csv "
                "shows wrong letters in names or comments, use the file as it was downloaded."
            )
        del table.rows[:header]
        table.start = "\ufeff" * table.start.startswith("\ufeff")
        table.encoding = "utf-8"
        table.separator = table.separator if table.separator in separators else ","
        table.newline = "\r\n" if table.newline == "\r" else table.newline

    def begin(self, lab: str) -> None:
        """Called before the marks of `lab` are written."""

    def obstacle(self, row: Cells, is_override: bool) -> str:
        """Why this row must not get a mark, or nothing."""
        return ""

    def write_mark(self, row: Cells, mark: Decimal) -> None:
        row[self.column] = str(mark).replace(".", self.decimal_sign)

    def write_comment(self, row: Cells, comment: str) -> None:
        """Only Moodle has a column for it."""

    def identify(self, row: Cells, number: str) -> None:
        """`number` is this system's own id for the student, as the download gives it."""

    def scaled(self, points: float, most: float) -> Decimal:
        """To two decimals, which is what the gradebooks show."""
        mark = Decimal(str(points))
        if self.maximum and most:
            mark = mark * Decimal(str(self.maximum)) / Decimal(str(most))
        return mark.quantize(Decimal("0.01"), ROUND_HALF_UP)


def tidy(cell: str) -> str:
    """A cell as a person reads it, without the marks that keep it text in a spreadsheet."""
    text = re.sub("[\u200b\ufeff]", "", cell).encode("utf-8", "replace").decode()
    return re.sub(r"""^="(.*)"$|^'(?=[\d=+@-])""", r"\1", " ".join(text.split()))


def read_id(cell: str) -> str:
    """An id that a spreadsheet took for a number. Empty if digits were lost.

    >>> [read_id(cell) for cell in ("007", "4711.0", "20,260,001", "2.0260001E+07", "2.03E+07")]
    ['007', '4711', '20260001', '20260001', '']
    """
    text = tidy(cell)
    if match := EXPONENT.fullmatch(text):
        digits = match[1] + (match[2] or "")
        return digits if len(digits) == int(match[3]) + 1 else ""
    if match := re.fullmatch(r"(\d+|\d{1,3}(?:[ ,.]\d{3})+)(?:[.,]00?)?", text):
        return re.sub(r"\D", "", match[1])
    return text


def titles(header: Cells) -> list[str]:
    return [tidy(cell).casefold() for cell in header]


def find_columns(wanted: str, header: Cells, among: list[int]) -> list[int]:
    """By the whole title, else its name or id, else whole words of it, else any part."""
    part = re.escape(tidy(wanted).casefold())
    names = titles(header)
    for pattern in f"^{part}$", rf"^{part} \(\d+\)$|\({part}\)$", rf"\b{part}\b", part:
        if found := [n for n in among if re.search(pattern, names[n])]:
            return found
    return []


def ask_which(problem: str, header: Cells, among: list[int]) -> ValueError:
    listed = ", ".join(f'"{tidy(header[n])}"' for n in among)
    return ValueError(
        f"{problem} Choose one with --column, by its name, its number or a part of it: {listed}."
    )
