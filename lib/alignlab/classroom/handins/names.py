"""What the words of a file's name suggest: the work, the instructor, or a person."""

import re
from collections.abc import Collection, Iterable
from functools import cache

from alignlab.classroom.files import KINDS

ASSIGNMENT = "lab|hw|homework|assignment|exercise|practical|project|task|week|ps|pset|sheet"
WORK = re.compile(
    rf"(?:(?:{ASSIGNMENT}|alignlab|notebook|untitled|submission|answer|solution|attempt|version|"
    "copy|of|my|mine|the|work|final|draft|first|second|last|latest|old|new|good|bad|best|done|"
    "blank|fixed|updated|completed?|backup|scratch|test|try|part|main|code|helper|util|data|"
    r"note|report|text|link|v)s?\d{0,4}){1,3}|\d{1,4}|[a-z]"
)
INSTRUCTOR = re.compile(
    "readme|index|(class)?list|roster|students|(grade|mark)(s|book)|grading|marking|rubric|"
    "syllabus|instructions?|instructor|summary|feedback|master"
)
ENDINGS = re.compile(rf"(\.(ipynb|zip|json|txt|tar|{'|'.join(KINDS)}))+$", re.I)


@cache
def stem(name: str) -> str:
    return ENDINGS.sub("", name)


@cache
def words(name: str) -> tuple[str, ...]:
    return tuple(re.findall(r"[^\W_]+", name.casefold()))


def begins_with(name: str, start: str) -> bool:
    """In whole words: "student 10" does not begin with "student 1"."""
    return words(name)[: len(words(start))] == words(start)


def personal(name: str, labs: Collection[str]) -> frozenset[str]:
    """The words that are not about the work, and so may say whose it is.

    >>> sorted(personal("01_edit_distance_20260001_aaa-Copy1.ipynb", ["01_edit_distance"]))
    ['20260001', 'aaa']
    """
    text = f" {' '.join(words(stem(name)))} "
    for lab in labs:
        text = text.replace(f" {' '.join(words(lab.lstrip('0123456789')))} ", " ")
    found = {word for word in text.split() if not WORK.fullmatch(word)}
    numbered = re.findall(r"([^\W\d_]+)[ _](\d{1,4})(?![^\W_])", name.casefold())  # Student 01
    return frozenset(found | {word + number for word, number in numbered if word in found})


def count_people(signs: Iterable[frozenset[str]]) -> int:
    """From the personal words of several names. "aaa" and "aaa improved" may be one person."""
    different = set(filter(None, signs))
    return sum(not any(sign < other for other in different) for sign in different)


def is_instructors(name: str, labs: Collection[str]) -> bool:
    """Like README.html or lab_1.pdf, and unlike aaa.pdf or 07.pdf."""
    found = words(stem(name))
    if any(INSTRUCTOR.fullmatch(word) for word in found):
        return True
    return not personal(name, labs) and any(len(w) > 1 and not w.isdigit() for w in found)
