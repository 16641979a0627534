"""Tell a folder that holds a class from one that holds a student's work."""

import re
from collections.abc import Collection

from alignlab.classroom.handins import names
from alignlab.classroom.handins.entries import Entry
from alignlab.classroom.handins.layouts import read_labels

# Names that a student's folder, or a student, does not have.
COURSE_NAME = re.compile(r"exercises$|notebooks$|alignlab|untitled|lab[\W_]*\d|\d\d_[a-z]", re.I)
CLASS_NAME = re.compile(r"\b(submissions?|submitted|class|students|downloads?|export)\b", re.I)
PART_OF_CLASS = re.compile(
    r"(submissions|downloads?|late|section[\W_]*\w\w?|(mon|tues|wednes|thurs|fri)day)[\W_\d]*", re.I
)
STUDENT_NUMBER = re.compile(r"(?<!\d)(?!20\d\d(?:0[1-9]|1[0-2])[0-3]\d)\d{7,9}(?!\d)")  # no date


def class_folders(entries: list[Entry], labs: Collection[str], is_download: bool) -> list[Entry]:
    """Those to look inside. `is_download` says that a system named other entries beside these."""
    folders = [entry for entry in entries if entry.holds_files]
    counts = {folder: _downloaded(folder, labs) for folder in folders}
    # A late download may have only one student, but so has a student's own folder.
    is_among_downloads = is_download or any(count > 1 for count in counts.values())
    wrapper = None if is_download else _wrapper(entries, labs)
    return [
        folder
        for folder in folders
        if folder is wrapper
        or counts[folder] > 1
        or (counts[folder] and (is_among_downloads or _is_named_after_lab(folder, labs)))
        or _is_part_of_class(folder, labs)
    ]


def _is_named_after_lab(folder: Entry, labs: Collection[str]) -> bool:
    return bool(COURSE_NAME.match(folder.name)) and not names.personal(folder.name, labs)


def _is_part_of_class(folder: Entry, labs: Collection[str]) -> bool:
    """By its own name, or because each piece of work in it has another student's number."""
    if PART_OF_CLASS.fullmatch(folder.stem):
        return bool(_people(folder, labs)) or any(child.files[0].kind for child in folder.children)
    if _is_named_after_lab(folder, labs) and _count_different(_people(folder, labs), labs) > 1:
        return True
    numbers = [STUDENT_NUMBER.findall(child.name) for child in folder.children if child.is_work]
    return all(numbers) and len({found[0] for found in numbers}) > 1


def _downloaded(folder: Entry, labs: Collection[str]) -> int:
    """How many people's work a folder holds, if a system named most of that work."""
    labels = read_labels(folder.children, labs)
    work = [child for child in folder.children if child.is_work]
    named = sum(child in labels for child in work)
    if not any(child.has_notebook for child in labels) or named < len(work) / 2:
        return 0
    handed_in = [child for child in labels if child.is_work or child.files[0].kind]
    return len({label.id or label.name for child in handed_in for label in labels[child]})


def _people(folder: Entry, labs: Collection[str]) -> list[Entry]:
    """The children that could each be a student's: aaa and lab_01_aaa, but not lab_01."""
    work = [child for child in folder.children if child.is_work]
    people = [c for c in work if c.name not in labs and not COURSE_NAME.match(c.name)]
    signed = [
        child
        for child in work
        if child not in people
        and child.name.lower().startswith(("lab", *labs))
        and names.personal(child.name, labs)
    ]
    return people + signed if _count_different(signed, labs) > 1 else people


def _count_different(entries: list[Entry], labs: Collection[str]) -> int:
    return names.count_people(names.personal(entry.name, labs) for entry in entries)


def _wrapper(entries: list[Entry], labs: Collection[str]) -> Entry | None:
    """The only folder among these, if it holds a class and not the work of one student."""
    work = [entry for entry in entries if entry.is_work]
    if len(work) != 1 or not work[0].holds_files or read_labels(work, labs):
        return None
    [folder] = work
    people = _people(folder, labs)
    # Further down, a folder named after a lab is more often a student's own.
    may_be_class = len(folder.parts) == 1 or (len(people) > 1 and folder.name not in labs)
    is_named_so = CLASS_NAME.search(folder.name.replace("_", " ")) or (
        may_be_class and COURSE_NAME.match(folder.name)
    )
    are_all = len(people) == sum(child.is_work for child in folder.children)
    is_class = (
        (people and is_named_so)
        or sum(person.holds_files for person in people) > 1
        or (len(people) > 2 and are_all)
        or _count_different(people, labs) > (1 if are_all else 2)
    )
    if is_class or _downloaded(folder, labs) or _wrapper(folder.children, labs):
        return folder
    return None
