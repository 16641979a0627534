"""Tell from the layout of a download whose each file is."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from alignlab.classroom.files import File, Parts
from alignlab.classroom.handins import canvas, names
from alignlab.classroom.handins.entries import Entry, Label
from alignlab.classroom.handins.folders import class_folders
from alignlab.classroom.handins.layouts import METADATA, read_labels
from alignlab.classroom.handins.pattern import EXAMPLE, Pattern


@dataclass
class Student:
    """`id` is what the `system` calls the student, and `aliases` are other things that it knows.

    `files` tells, for each file, which part of its path names the student.
    """

    name: str
    id: str = ""
    files: dict[File, int] = field(default_factory=dict)
    system: str = ""
    aliases: list[str] = field(default_factory=list)
    labels: dict[File, Label] = field(default_factory=dict)

    def entry(self, file: File) -> str:
        """The part of the file's path that names the student, as the download spells it."""
        return file.parts[self.files[file]]

    def label(self, file: File) -> Label:
        return self.labels.get(file, Label(self.name))


def find_students(
    files: list[File], labs: Collection[str], pattern: str | None = None
) -> tuple[list[Student], list[str]]:
    """The students, each with a different name, and notes for the instructor."""
    root = Entry((), files)
    given = Pattern(pattern).find(root, labs) if pattern is not None else {}
    search = _Search(labs, given)
    search.look_in(root)
    students = _told_apart(search.students)
    return students, [*search.doubts(), *search.notes]


@dataclass
class _Search:
    """`given` has what the instructor's pattern matched."""

    labs: Collection[str]
    given: dict[Entry, Label]
    owners: dict[tuple[str, ...], list[Student]] = field(default_factory=lambda: defaultdict(list))
    unmatched: list[Entry] = field(default_factory=list)
    unsure: list[Entry] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def students(self) -> list[Student]:
        return [student for found in self.owners.values() for student in found]

    def look_in(self, folder: Entry) -> None:
        above = {entry.parts[: len(folder.parts) + 1] for entry in self.given}
        entries = [entry for entry in folder.children if entry not in self.given]
        inner = [entry for entry in entries if entry.parts in above]
        labels = read_labels([entry for entry in entries if entry not in inner], self.labs)
        rest = [entry for entry in entries if entry not in labels and entry not in inner]
        inner += class_folders(rest, self.labs, bool(labels or self.given))
        rest = [entry for entry in rest if entry not in inner]
        is_download = bool(labels)
        plain = self._plain(rest, is_download)
        labels |= {entry: [label] for entry, label in plain.items()}
        if self.given:
            self.unmatched += labels
            labels |= {e: [self.given[e]] for e in folder.children if e in self.given}
        # Beside a system's download or a class's folder, a loose file is the instructor's.
        may_be_work = not is_download and (bool(labels) or not inner)
        for entry in rest:
            if entry not in labels and (found := self._loose(entry, labels, may_be_work)):
                labels[entry] = found
        for entry, found in labels.items():
            for label in found:
                self._add(entry, label)
        for entry in inner:
            self.look_in(entry)

    def _plain(self, entries: list[Entry], is_download: bool) -> dict[Entry, Label]:
        """A notebook or folder each. aaa_2026_10_01.ipynb is "aaa" only if no other could be."""
        short = {e: "" if e.is_folder else canvas.name_before_numbers(e.name) for e in entries}
        pairs = {((short[entry] or entry.stem).casefold(), entry.stem) for entry in entries}
        counts = Counter(name for name, _ in pairs)
        entries = [entry for entry in entries if entry.is_work]
        stems = {names.words(entry.stem) for entry in entries}
        labels = {}
        for entry in entries:
            is_clear = short[entry] and counts[short[entry].casefold()] == 1 and not is_download
            labels[entry] = Label(short[entry] if is_clear else entry.stem, aliases=(entry.stem,))
            words = names.words(entry.stem)
            has_twin = any(words[:n] in stems for n in range(1, len(words)))
            has_numbers = sum(word.isdigit() for word in words) > 1
            if not entry.is_folder and (has_twin or has_numbers):
                self.unsure.append(entry)
        return labels

    def _loose(
        self, entry: Entry, labels: dict[Entry, list[Label]], may_be_work: bool
    ) -> list[Label]:
        """The owners of a file that is no notebook, and that no system named."""
        same = [x for e, found in labels.items() for x in found if self._goes_with(entry, e)]
        if same:
            return same
        if users := [x for e, found in labels.items() for x in found if e.uses(entry.name)]:
            return [Label(x.name, x.id, x.system, original=entry.name) for x in users]
        if may_be_work and entry.files[0].kind and not names.is_instructors(entry.name, self.labs):
            self.unmatched += [entry] if self.given else []
            return [Label(entry.stem)]
        if may_be_work or entry.name not in (METADATA, "index.html"):
            self.notes.append(f"{entry.path} was left out: it is no notebook, and no student's.")
        return []

    def _goes_with(self, entry: Entry, other: Entry) -> bool:
        """As aaa.html and aaa_report.pdf go with aaa.ipynb, and aaa_2.pdf does not."""
        if not other.is_work or not names.begins_with(entry.stem, other.stem):
            return False
        more = names.words(entry.stem)[len(names.words(other.stem)) :]
        return all(len(w) > 2 and w.isalpha() and names.WORK.fullmatch(w) for w in more)

    def _add(self, entry: Entry, label: Label) -> None:
        # A name alone joins entries only within one folder. An id joins none with another name.
        place = entry.parts if label.system == "gradescope" else entry.parts[:-1]
        key = (label.system, label.id) if label.id else ("", "", label.name, *place)
        same = (s for s in self.owners[key] if _may_be_one(s.name, label.name))
        if not (student := next(same, None)):
            self.owners[key].append(student := Student(label.name, label.id, system=label.system))
        student.name = min(student.name, label.name, key=len)
        student.aliases = list(dict.fromkeys([*student.aliases, label.name, *label.aliases]))
        student.files |= dict.fromkeys(entry.files, len(entry.parts) - 1)
        student.labels |= dict.fromkeys(entry.files, label)

    def doubts(self) -> Iterator[str]:
        if self.unmatched:
            paths = ", ".join(entry.path for entry in self.unmatched)
            yield f"These do not match the pattern, so they were read without it: {paths}."
        elif self.unsure:
            yield (
                f"It is not clear which part of a name such as {self.unsure[0].path} is the "
                f"student, so each such file is a student of its own. To say so, add {EXAMPLE} "
                "with your own names' shape, and * for a part that does not matter."
            )
        for first, *others in self.owners.values():
            if others:
                listed = ", ".join(student.name for student in [first, *others])
                yield f"These have the same id, {first.id}, but were kept apart by name: {listed}."
        if nameless := [s.name for s in self.students if s.system == "gradescope" and not s.id]:
            yield (
                f"Gradescope's {METADATA} is missing, damaged, or does not say who handed in: "
                f"{', '.join(nameless)}. Export again, and keep that file beside the folders."
            )


def _may_be_one(name: str, other: str) -> bool:
    return names.begins_with(name, other) or names.begins_with(other, name)


def _told_apart(students: list[Student]) -> list[Student]:
    """Two with one name get their id after it, or else their folder, or else a number."""
    for suffix in (lambda s: s.id, lambda s: "/".join(_folder(s))):
        counts = Counter(student.name.casefold() for student in students)
        for student in students:
            more = suffix(student)
            if counts[student.name.casefold()] > 1 and more and not student.name.endswith(more):
                student.name += f" ({more})"
    seen: set[str] = set()
    for student in students:
        while student.name in seen:
            student.name += " (2)"
        seen.add(student.name)
    return sorted(students, key=lambda student: (student.name.casefold(), student.name))


def _folder(student: Student) -> Parts:
    file, depth = next(iter(student.files.items()))
    return file.parts[:depth]
