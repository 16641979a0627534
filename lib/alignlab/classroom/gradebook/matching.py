"""Find each hand-in's line in the roster: by id, or else by a name that fits only one line."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable

from alignlab.classroom.gradebook.sheet import Line, Sheet
from alignlab.classroom.handins.students import Student

# These number people for themselves, so another list may have the same number by chance.
OWN_NUMBERS = ("canvas", "brightspace", "moodle")
Index = dict[str, list[Line]]


class Matcher:
    """`shares_ids` says that the roster and the download number the class in the same way."""

    def __init__(self, sheet: Sheet, students: list[Student]) -> None:
        self.system, lines = sheet.system, sheet.lines
        self.by_own_id = _index(lines, lambda line: [_exact(line.id)])
        self.by_id = _index(lines, lambda line: map(_exact, self._ids(line)))
        self.by_label = _index(lines, lambda line: map(_exact, [*self._ids(line), *line.names]))
        self.by_letters = _index(lines, _spellings)
        numbered = [student for student in students if student.id]
        hits = sum(bool(self._by_id(s)) and not self._is_contradicted(s) for s in numbered)
        self.shares_ids = hits > min(len(numbered), len(lines)) / 2

    def find(self, student: Student) -> tuple[Line | None, str]:
        """The student's line, or why there is none."""
        if _is_anonymous(student):
            return None, "Canvas's anonymous ids are in no roster; post grades and download again"
        is_own = bool(self.system) and student.system == self.system
        by_id, by_name = self._by_id(student), self._by_name(student)
        agreed = [line for line in by_id if line in by_name]
        # Moodle's numbers change with each assignment, so no class list has them.
        may_be_listed = self.shares_ids and student.system != "moodle"
        if len(agreed) == 1:
            return agreed[0], ""
        if by_id and (is_own or may_be_listed or student.system not in OWN_NUMBERS):
            is_certain = is_own and self.system == "canvas"  # its ids never change
            if self._is_contradicted(student) and not is_certain:
                return None, f"the roster gives the id {student.id} to {by_id[0].name}"
            return _only(by_id, "id")
        if student.id and (is_own or may_be_listed):
            # A line with another id is another person of that name, or another assignment's.
            by_name = [line for line in by_name if not line.id]
            if not by_name:
                hint = "; is it another assignment's worksheet?" * (student.system == "moodle")
                return None, f"the id {student.id} is not in the roster{hint}"
        return _only(by_name, "name")

    def _ids(self, line: Line) -> list[str]:
        return line.keys if self.system == "moodle" else [line.id, *line.keys]

    def _by_id(self, student: Student) -> list[Line]:
        if self.system and student.system in OWN_NUMBERS:
            return _look_up(self.by_own_id, [student.id] * (student.system == self.system))
        found = _look_up(self.by_id, [student.id])
        return [line for line in found if line.id == student.id] or found  # 007 before 7

    def _by_name(self, student: Student) -> list[Line]:
        labels = [student.name.removesuffix(f" ({student.id})"), *student.aliases]
        if student.system in OWN_NUMBERS:
            labels = [label for label in labels if label != student.id]
        # A folder such as aaa_20260001 has an id among its words.
        words = [] if student.id else re.findall(r"[^\W_]*\d{5}[^\W_]*", student.name)
        return (
            _look_up(self.by_id, [a for a in labels if re.fullmatch(r"\S+@\S+|\d+", a)])
            # Canvas runs a name together, so its exact spelling shows nothing.
            or _look_up(self.by_label, labels if student.system != "canvas" else [])
            or _look_up(self.by_letters, ["".join(_words(label)) for label in labels])
            or _look_up(self.by_id, words)
        )

    def _is_contradicted(self, student: Student) -> bool:
        by_name = self._by_name(student)
        return bool(by_name) and not any(line in by_name for line in self._by_id(student))


def _is_anonymous(student: Student) -> bool:
    entries = (student.entry(file) for file in student.files)
    anonymous = re.compile(rf"(LATE_)?anon_{re.escape(student.id)}_", re.I)
    return student.system == "canvas" and any(map(anonymous.match, entries))


def _only(lines: list[Line], what: str) -> tuple[Line | None, str]:
    if len(lines) == 1:
        return lines[0], ""
    return None, f"{len(lines) or 'no'} line{'s have' if lines else ' has'} that {what}"


def _index(lines: list[Line], keys: Callable[[Line], Iterable[str]]) -> Index:
    index = defaultdict(list)
    for line in lines:
        for key in set(keys(line)) - {""}:
            index[key].append(line)
    return index


def _look_up(index: Index, labels: list[str]) -> list[Line]:
    return list(dict.fromkeys(line for label in labels for line in index.get(_exact(label), [])))


def _exact(text: str) -> str:
    """Letter case does not count, nor do the leading zeros that a spreadsheet drops."""
    return re.sub(r"^#?0*(?=\d+$)", "", unicodedata.normalize("NFC", text).casefold())


def _words(text: str) -> list[str]:
    text = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text.casefold()))
    return "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in text).split()


def _spellings(line: Line) -> Iterable[str]:
    """Without accents, spaces or signs, and with the family name first or last."""
    logins = [key.partition("@")[0] for key in (line.id, *line.keys) if not key.isdigit()]
    yield from ("".join(_words(login)) for login in logins)
    for words in map(_words, line.names):
        yield from ("".join(words[n:] + words[:n]) for n in range(len(words)))
