"""The instructor's own description of the names, such as lab_01_{id}_{name}.ipynb."""

import re
from collections.abc import Collection, Iterator

from alignlab.classroom.handins import names
from alignlab.classroom.handins.entries import Entry, Label

EXAMPLE = '--pattern "lab_01_{id}_{name}.ipynb"'
ENDING = re.compile(r"\.(ipynb|zip|\*)$", re.I)


class Pattern:
    """The ending of a file is not compared, so that aaa.py is found as well as aaa.ipynb."""

    def __init__(self, text: str) -> None:
        self.text = text
        if "(?P<" in text:
            self.levels, self.is_for_files, self.shapes = 1, False, [self._regular()]
        else:
            path = re.sub(r"(/\*+)?/*$", "", text.replace("\\", "/"), count=1)
            self.levels, self.is_for_files = path.count("/") + 1, bool(ENDING.search(path))
            self.shapes = self._simple(ENDING.sub("", path))
        if not self.shapes[0].groupindex.keys() & {"id", "name"}:
            raise self._error("does not say where the student is. Put {id} or {name} in it")

    def _error(self, reason: str) -> ValueError:
        return ValueError(f"The pattern {self.text} {reason}. An example: {EXAMPLE}")

    def _regular(self) -> re.Pattern[str]:
        try:
            return re.compile(self.text)
        except re.error as error:
            raise self._error(f"is not a valid regular expression: {error}") from None

    def _simple(self, text: str) -> list[re.Pattern[str]]:
        pieces = re.split(r"(\{id\}|\{name\}|\*)", text)
        if re.search("[{}]", "".join(pieces[::2])):
            raise self._error("may have only {id} and {name} in braces. Write * for any other part")
        if max(pieces.count("{id}"), pieces.count("{name}")) > 1:
            raise self._error("has {id} or {name} twice. Write * for one of them")
        if re.search(r"\}\{|\*\{name|name\}\*", text):
            raise self._error("does not show where {name} begins or ends. Add the sign beside it")
        meanings = {"{name}": "(?P<name>[^/]+?)", "*": "([^/]*?)"}
        # An id is one word if that fits, since a name beside it may have several.
        ids = [r"(?P<id>[^\W_]+)", "(?P<id>[^/]+?)"]
        tables = [meanings | {"{id}": shape} for shape in ids]
        shapes = ["".join(table.get(p, re.escape(p)) for p in pieces) for table in tables]
        return [re.compile(shape, re.I) for shape in shapes]

    def find(self, root: Entry, labs: Collection[str]) -> dict[Entry, Label]:
        """The matches, from the first level at which there are several people."""
        levels, entries = [], root.children
        while entries:
            levels.append(self._match_all(entries, labs))
            entries = [child for entry in entries for child in entry.children]
        people = [min(len({(x.name, x.id) for x in level.values()}), 2) for level in levels]
        if not any(people):
            first = ", ".join([file.path for file in root.files if not file.is_folder][:3])
            raise self._error(f"matches no hand-in. The files have names such as: {first}")
        start = people.index(max(people))
        found = levels[start]
        if self.is_for_files:  # which may lie in any folder
            for entry, label in (pair for level in levels for pair in level.items()):
                if not any(_is_inside(entry, other) or _is_inside(other, entry) for other in found):
                    found[entry] = label
        return dict(found)

    def _match_all(self, entries: list[Entry], labs: Collection[str]) -> dict[Entry, Label]:
        found = {entry: label for entry in entries for label in self._match(entry, labs)}
        # A class list may fit the pattern too.
        present = {
            label.id or label.name
            for entry, label in found.items()
            if entry.is_work or (entry.files[0].kind and not names.is_instructors(entry.name, labs))
        }
        return {entry: x for entry, x in found.items() if (x.id or x.name) in present}

    def _match(self, entry: Entry, labs: Collection[str]) -> Iterator[Label]:
        if self.is_for_files and entry.is_folder:
            return
        stem = entry.stem if entry.stem != entry.name or entry.is_folder else _cut(entry.name)
        paths = ["/".join([*entry.parts[-self.levels : -1], last]) for last in (stem, entry.name)]
        matches = (shape.fullmatch(path) for path in paths for shape in self.shapes)
        if (match := next(filter(None, matches), None)) and paths[0] not in labs:
            name, number = ((match.groupdict().get(key) or "").strip() for key in ("name", "id"))
            # What a final * stands for is the name that the student gave the file.
            is_open = ENDING.sub("", self.text).endswith("*") and match.string == paths[0]
            own = match.groups()[-1] if is_open and not entry.holds_files else ""
            if name or number:
                yield Label(name or number, number, original=own and own + entry.name[len(stem) :])


def _cut(filename: str) -> str:
    return filename.rpartition(".")[0] or filename


def _is_inside(entry: Entry, other: Entry) -> bool:
    return entry.parts[: len(other.parts)] == other.parts
