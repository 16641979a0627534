"""A class list of the instructor's own: ids and names, under any usual titles or none."""

import re
from decimal import Decimal
from itertools import pairwise, product
from pathlib import Path

from alignlab.classroom.gradebook.sheet import Cells, Sheet, ask_which, find_columns, tidy, titles
from alignlab.classroom.tables import Table, read_number

# What a title means, once all but its letters are removed. The first that fits counts.
OWNER = "(?:students?|users?|learner|candidate|participant|sis|org(?:defined)?|university)*"
ROLES = {
    "id": rf"{OWNER}(id|identifier|(id)?(number|num|no|nr))|[a-z]id|(matri|reg|roll).*",
    "login": rf"{OWNER}(login(id|name)?|netid|account)|user(name)?|benutzername",
    "mail": r".*e?mail.*|courriel|correo.*",
    "first": rf"{OWNER}((first|given|fore|preferred)(names?)?|vorname|prénom|voornaam)",
    "last": rf"{OWNER}((last|family|sur)(name)?|nachname|apellidos?|cognome|achternaam)",
    "name": rf"{OWNER}((full|display|sortable)?names?|nom|nombre|nome|naam)|students?",
    "mark": r"(grade|mark|point|score|result)s?(outof|max.*)?",
    "other": r"section|group|class|team|course|status|year|notes?|comments?|lab",
}
MAXIMUM = re.compile(r"(?:out of|\bmax[a-z]*|\bpts:|\(/)\W*(\d+(?:[.,]\d+)?)")


def _role(title: str) -> str:
    letters = re.sub(r"[\W_]", "", MAXIMUM.sub("", title))
    roles = (role for role, words in ROLES.items() if re.fullmatch(words, letters))
    return next(roles, "id" if re.search(r"[\s_]id$", title) else "")


def _find_header(rows: list[Cells]) -> int | None:
    """A row with two known titles. Or else the first full row, if it is unlike the others."""
    known = [len({*map(_role, titles(row))} - {""}) for row in rows[:10]]
    filled = [sum(bool(cell.strip()) for cell in row) for row in rows[:10]]
    full = next((n for n, count in enumerate(filled) if count > 1), 0)
    for n in (*(n for n, count in enumerate(known) if count > 1), full):
        is_data = _is_code(rows[n][0]) or any(re.fullmatch(r"\d+|\S+@\S+", c) for c in rows[n][:3])
        if not is_data and (known[n] or _differs(rows[n], rows[n + 1 :])):
            return n
    return None


def _differs(row: Cells, body: list[Cells]) -> bool:
    """Titles in another language show by standing above numbers or addresses."""
    return bool(body) and any(
        cell.strip() and not re.search(r"[\d@]", cell) and all(map(_is_code, column))
        for cell, *column in zip(row, *body, strict=True)
    )


def _is_code(cell: str) -> bool:
    return bool(re.fullmatch(r"\S*[\d@]\S*", tidy(cell)))


class PlainSheet(Sheet):
    def __init__(self, table: Table, path: Path, wanted: str | None) -> None:
        super().__init__(table, path)
        start = _find_header(table.rows)
        self.header = None if start is None else table.rows[start]
        self.body = table.rows[0 if start is None else start + 1 :]
        width = len(table.rows[0])
        self.roles = [*map(_role, titles(self.header))] if self.header else [""] * width
        ids = self._with("id", "login", "mail")
        # A column that only counts the lines is no id, if there is another.
        ids.sort(key=self._counts_lines)
        ids = ids or self._ids_by_content()
        parts = self._with("first", "last", "name") or self._names_by_content(ids)
        for row in self.body:
            keys = [row[n] for n in ids[1:] if not self._counts_lines(n)]
            self.add(row, row[ids[0]] if ids else "", self._names(row, parts), keys)
            for n in parts:  # as in marks.csv, an apostrophe keeps a name from being a formula
                row[n] = re.sub(r"^(?=\s*[=+@-].)", "'", row[n])
        self.free = [n for n in range(width) if n not in (*ids, *parts)]
        self.wanted = wanted
        found = find_columns(wanted, self.header, self.free) if wanted and self.header else []
        if self.header and len(found) > 1:
            raise ask_which(f'{path} has {len(found)} columns like "{wanted}".', self.header, found)
        self.chosen = found

    def _with(self, *roles: str) -> list[int]:
        return [n for role in roles for n, found in enumerate(self.roles) if found == role]

    def _values(self, n: int) -> list[str]:
        return [tidy(row[n]) for row in self.body if row[n].strip()]

    def _counts_lines(self, n: int) -> bool:
        return self._values(n) == [str(k + 1) for k in range(len(self.body))]

    def _ids_by_content(self) -> list[int]:
        """Numbers further right are more likely to be marks, unless they are long."""
        found = [
            n
            for n in sorted(self._with("", "name"))
            if (values := self._values(n)) and all(map(_is_code, values))
            if n == 0 or all(read_number(v) is None or re.match(r"\d{4}", v) for v in values)
        ]
        return sorted(found, key=self._counts_lines)

    def _names_by_content(self, ids: list[int]) -> list[int]:
        return [
            n
            for n in self._with("")
            if n not in ids and any(re.search(r"[^\W\d]", value) for value in self._values(n))
        ][:3]

    def _names(self, row: Cells, parts: list[int]) -> list[str]:
        """The first is the one to show."""
        cells = [tidy(row[n]) for n in parts]
        if first := self._with("first"):  # beside it, a plain "Name" is the family name
            last = self._with("last") or self._with("name")
            joined = [f"{row[a]} {row[b]}" for a, b in product(first, last)]
            return joined + [row[n] for n in self._with("name") if n not in last] or cells
        if self._with("name"):  # a column called "Student" may hold the ids
            return sorted((row[n] for n in self._with("name")), key=_is_code)
        whole = [cell for cell in cells if " " in cell]
        return [*dict.fromkeys([*whole, *map(" ".join, pairwise(cells)), *cells])]

    def begin(self, lab: str) -> None:
        """Use the column that was named, or the lab's own, or the one empty "Mark"; or add one."""
        names = titles(self.header or [])
        empty = [n for n in self._with("mark") if not self._values(n)]
        own = [n for n, name in enumerate(names) if name == lab.casefold()]
        found = self.chosen if self.wanted else own or (empty if len(empty) == 1 else [])
        if found:
            self.column = found[0]
            match = MAXIMUM.search(names[self.column])
            self.maximum = read_number(match[1]) if match else None
            return
        self.column = len(self.roles)
        for row in self.table.rows:
            row.append(self.wanted or lab or "points" if row is self.header else "")
        if not self.wanted and any(self.roles[n] in ("", "mark") and names for n in self.free):
            self.notes.append(
                f"The marks are in a new column of gradebook.csv, {lab}. To fill one that "
                f"{self.path.name} has, name it with --column."
            )

    def write_mark(self, row: Cells, mark: Decimal) -> None:
        super().write_mark(row, Decimal(f"{mark.normalize():f}"))  # 17.5, as in marks.csv
