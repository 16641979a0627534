"""Tell from the layout of a download whose each file is."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field

from alignlab.classroom.files import File

MOODLE = re.compile(r"(?P<name>.*?)_(?P<id>\d+)_assignsubmission_")
CANVAS = re.compile(
    r"(?P<name>.*?)_(?P<late>late_)?(?P<id>\d+)_(?:(?P<upload>\d+)_.+|(?:text|link)\.html)$", re.I
)
# Names that a student's folder, or a student, does not have.
COURSE_NAME = re.compile(r"exercises$|notebooks$|alignlab|untitled|lab[\W_]*\d|\d\d_[a-z]", re.I)
CLASS_NAME = re.compile(r"\b(submissions?|submitted|class|students|downloads?)\b", re.I)


@dataclass
class Student:
    """`id` is the number that Canvas or Moodle gave.

    `files` tells, for each file, which part of its path names the student.
    """

    name: str
    id: str = ""
    files: dict[File, int] = field(default_factory=dict)
    system: str = ""
    aliases: list[str] = field(default_factory=list)

    def entry(self, file: File) -> str:
        """The part of the file's path that names the student, as the download spells it."""
        return file.parts[self.files[file]]

    def is_late(self, file: File) -> bool:
        match = self._canvas(file)
        return bool(match and match["late"])

    def upload(self, file: File) -> tuple[int, int]:
        """Larger for a later upload to Canvas, and (0, 0) for any other file."""
        match = self._canvas(file)
        if not match or not match["upload"] or MOODLE.match(match.string):
            return 0, 0
        again = re.search(r"-(\d+)\.\w+$", match.string)
        return int(match["upload"]), int(again[1]) if again else 0

    def _canvas(self, file: File) -> re.Match[str] | None:
        return CANVAS.match(file.parts[self.files[file]]) if self.id else None


def find_students(files: list[File], labs: Collection[str]) -> tuple[list[Student], list[str]]:
    """The students, each with a different name, and a note on each file that is nobody's."""
    students: dict[tuple[str, str], Student] = {}
    notes = []

    def gather(files: list[File], depth: int) -> None:
        wrapper = _wrapper(files, depth, labs)
        for entry, inside in _entries(files, depth).items():
            if entry == wrapper or _downloaded(inside, depth) > 1:
                gather(inside, depth + 1)
            elif owner := _owner(entry, inside, depth):
                students.setdefault(owner, Student(*owner)).files |= dict.fromkeys(inside, depth)
            else:
                notes.append(f"{inside[0].path} was left out: it is no notebook, and no student's.")

    gather(files, 0)
    return _told_apart(list(students.values())), notes


def _downloaded(inside: list[File], depth: int) -> int:
    """How many people's work a folder holds, if Canvas or Moodle named all of that work."""
    entries = _entries(inside, depth + 1).items()
    owners = [owner for name, within in entries if (owner := _owner(name, within, depth + 1))]
    if all(number for _, number in owners) and any(file.looks_like_notebook() for file in inside):
        return min(len({name for name, _ in owners}), len({number for _, number in owners}))
    return 0


def _entries(files: list[File], depth: int) -> dict[str, list[File]]:
    entries = defaultdict(list)
    for file in files:
        if len(file.parts) > depth:
            entries[file.parts[depth]].append(file)
    return entries


def _is_folder(inside: list[File], depth: int) -> bool:
    return inside[0].is_folder or len(inside[-1].parts) > depth + 1


def _owner(entry: str, inside: list[File], depth: int) -> tuple[str, str] | None:
    """The name and number of the student that this folder or file would stand for."""
    is_zip = entry.lower().endswith(".zip")
    is_folder = _is_folder(inside, depth) and not is_zip
    if match := MOODLE.match(entry) or (None if is_folder else CANVAS.match(entry)):
        return match["name"] or match["id"], match["id"]
    if is_folder:
        return entry, ""
    if is_zip or inside[0].problem or inside[0].looks_like_notebook():
        return re.sub(r"(\.(ipynb|zip|json|txt))+$", "", entry, flags=re.I), ""
    return None


def _wrapper(files: list[File], depth: int, labs: Collection[str]) -> str | None:
    """The only folder at this depth, if it holds a class and not the work of one student."""
    entries = {e: fs for e, fs in _entries(files, depth).items() if _owner(e, fs, depth)}
    if len(entries) != 1:
        return None
    [(entry, inside)] = entries.items()
    if not _is_folder(inside, depth) or MOODLE.match(entry):
        return None
    children = _entries(inside, depth + 1)
    work = [child for child, within in children.items() if _owner(child, within, depth + 1)]
    people = [child for child in work if child not in labs and not COURSE_NAME.match(child)]
    folders = sum(_is_folder(children[child], depth + 1) for child in people)
    # Further down, a folder named after a lab is more often a student's own.
    may_be_class = depth == 0 or (len(people) > 1 and entry not in labs)
    is_named_so = CLASS_NAME.search(entry.replace("_", " ")) or (
        may_be_class and COURSE_NAME.match(entry)
    )
    is_class = (people and is_named_so) or folders > 1 or (len(people) > 2 and people == work)
    if is_class or _downloaded(inside, depth) or _wrapper(inside, depth + 1, labs):
        return entry
    return None


def _told_apart(students: list[Student]) -> list[Student]:
    counts = Counter(student.name.casefold() for student in students)
    for student in students:
        if counts[student.name.casefold()] > 1 and student.id:
            student.name += f" ({student.id})"
    return sorted(students, key=lambda student: (student.name.casefold(), student.name))
