"""Canvas's names, name_[LATE_]user_upload_file, and whether to believe them.

Many a course's own names have that shape too: hw_2_20260001_aaa.ipynb. To believe those would make
one student of a class. So the more a "user" looks like several people, the more ordinary users
there must be in the same download.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field

from alignlab.classroom.handins import names
from alignlab.classroom.handins.entries import Entry, Label, Labelled

NUMBER = r"[1-9][0-9]*"  # a key in a database, so it has no zero in front
YEAR = r"20[0-9]{2}"
REST = rf"_(?:(?P<upload>{NUMBER})_(?P<file>.+)|(?:text|link)\.html)"
ANONYMOUS = re.compile(rf"(?P<late>LATE_)?(?P<name>anon_(?P<id>[A-Za-z0-9]+)){REST}")
NAMED = re.compile(
    r"(?P<name>\w*(?:group|team)_\d\d?(?=_\d+_(?:\d{4,}_|text\.|link\.))|(?:(?!_\d+_(?!late_)).)*?)"
    rf"_(?P<late>late_)?(?!{YEAR}_\d\d?_\d\d?\D)(?P<id>{NUMBER}){REST}",
    re.I,
)
NOBODY = rf"(?:{names.ASSIGNMENT})s?|group|team|section|student"
NUMBERED = re.compile(rf"(?:{names.ASSIGNMENT})[\W_]*\d+", re.I)  # an assignment, or a group
# Canvas writes a name in small letters, with no spaces or punctuation.
ODD_NAME = re.compile(r".*[A-Z\W].*|[a-z]{2,5}\d{3,4}|\d+")
RENAMED = re.compile(r"-(\d+|[0-9a-f-]{36})(?=(\.\w+)+$)")


@dataclass
class _User:
    """The entries that have one name and one number."""

    name: str
    id: str
    labels: dict[Entry, Label] = field(default_factory=dict)

    @property
    def uploads(self) -> list[int]:
        return [label.upload for label in self.labels.values() if label.upload]

    @property
    def is_lopsided(self) -> bool:
        """As a course's number and a student's are: 301 and 20260001."""
        return any(len(str(upload)) > len(self.id) + 4 for upload in self.uploads)

    def is_near(self, other: "_User") -> bool:
        """Canvas counts all uploads together, so those of one assignment have similar numbers."""
        pairs = [(a, b) for a in self.uploads for b in other.uploads]
        return not pairs or any(abs(len(str(a)) - len(str(b))) < 2 for a, b in pairs)


def read(entries: list[Entry], labs: Collection[str]) -> Labelled:
    users: dict[tuple[str, str], _User] = {}
    for entry in entries:
        if not entry.is_folder and (label := _label(entry.name, labs)):
            key = label.name, label.id
            users.setdefault(key, _User(*key)).labels[entry] = label
    crowding = _crowding(users.values(), labs)
    namings = Counter(user.id for user in users.values())
    ordinary = [user for key, user in users.items() if not crowding[key] and namings[user.id] == 1]
    for key, user in users.items():
        doubt = crowding[key] + _repeats(user) + _is_odd(user) + namings[user.id] - 1
        others = (other for other in ordinary if other.name != user.name and other.is_near(user))
        is_crowd = crowding[key] and user.is_lopsided
        if not doubt or _is_certain(user) or (not is_crowd and doubt <= len(list(others))):
            yield from user.labels.items()


def name_before_numbers(filename: str) -> str:
    """For a name that only resembles Canvas's. It is empty if that part names no person."""
    match = re.match(r"(.+?)_\d+_\d+_.", filename)
    name = match[1] if match else ""
    return "" if re.fullmatch(NOBODY, name, re.I) or NUMBERED.fullmatch(name) else name


def name_before_renaming(filename: str) -> str:
    """When a student uploads helper.py a second time, Canvas calls it helper-1.py."""
    return RENAMED.sub("", filename)


def _label(filename: str, labs: Collection[str]) -> Label | None:
    match = ANONYMOUS.fullmatch(filename) or NAMED.fullmatch(filename)
    if not match or re.fullmatch(rf"(.*_)?({NOBODY})", match["name"], re.I):
        return None
    if f"{match['upload']}_{match['file']}".startswith(tuple(labs)):  # aaa_4711_10_linear_space
        return None
    return Label(
        match["name"] or match["id"],
        match["id"],
        "canvas",
        original=match["file"] or "",
        upload=int(match["upload"] or 0),
        is_late=bool(match["late"]),
    )


def _crowding(users: Collection[_User], labs: Collection[str]) -> dict[tuple[str, str], int]:
    """For each user, how many more people than one the names of the files could stand for."""
    signs: dict[tuple[str, str], list[frozenset[str]]] = defaultdict(list)
    for user in users:
        for entry, label in user.labels.items():
            name = name_before_renaming(label.original)
            is_used = any(other.uses(name) for other in user.labels if other is not entry)
            if entry.is_work or (entry.files[0].kind and not is_used):
                signs[user.name, user.id].append(names.personal(name, labs))
    spread = Counter(word for found in signs.values() for word in frozenset().union(*found))
    crowding = {}
    for user in users:
        key = user.name, user.id
        rare = {
            frozenset(w for w in s if spread[w] == 1 and w not in user.name) for s in signs[key]
        }
        crowding[key] = max(names.count_people(rare) - 1, 0)
    return crowding


def _repeats(user: _User) -> int:
    """One attempt has no two files of one name. A second download may repeat each name once."""
    uploads = {(label.original, label.upload) for label in user.labels.values()}
    return max(Counter(original for original, _ in uploads).values()) - 1


def _is_odd(user: _User) -> bool:
    """Whether it may be an assignment, or a course or a year that would join several notebooks."""
    if NUMBERED.fullmatch(user.name):
        return True
    is_odd = ODD_NAME.fullmatch(user.name) or re.fullmatch(rf"\d\d?|{YEAR}", user.id)
    return bool(is_odd or user.is_lopsided) and sum(entry.is_work for entry in user.labels) > 1


def _is_certain(user: _User) -> bool:
    return user.name == f"anon_{user.id}" or any(label.is_late for label in user.labels.values())
