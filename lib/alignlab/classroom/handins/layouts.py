"""How each system names the entries of a download. docs/downloads.md shows the shapes."""

import re
from collections import defaultdict
from collections.abc import Collection
from contextlib import suppress
from os.path import commonprefix

import yaml

from alignlab.classroom.handins import canvas, names
from alignlab.classroom.handins.entries import Entry, Label, Labelled

MOODLE = re.compile(r"(?P<name>.*?)(?:_(?P<id>\d+))?_assignsubmission_[^_]*_?(?P<file>.*)")
BLACKBOARD = re.compile(
    r"(?P<start>.+?_.+?)_attempt_(?P<time>\d{4}(?:-\d\d){5})(?:_(?P<file>.+)|\.txt)?"
)
# A user name has no spaces, so all up to the last space is the assignment's title.
TITLE = re.compile(rf".*\s[^_]*_|(?:{names.ASSIGNMENT})[_-]?\d\d?_", re.I)
BRIGHTSPACE = re.compile(
    r"(?P<first>\d+)-(?P<second>\d+) - (?P<name>.+?) ?- "
    r"(?P<time>(?:(?! - ).)*\b20\d\d\b.*?)(?: - (?P<file>.+))?"
)
GRADESCOPE = re.compile(r"submission_(?!20\d{6}$)\d{3,}")  # a number, and not a date
METADATA = "submission_metadata.yml"


def _matches(shape: re.Pattern[str], entries: list[Entry]) -> dict[Entry, re.Match[str]]:
    return {entry: match for entry in entries if (match := shape.fullmatch(entry.name))}


def _moodle(entries: list[Entry], labs: Collection[str]) -> Labelled:
    for entry, match in _matches(MOODLE, entries).items():
        name, number = match["name"] or match["id"], match["id"] or ""
        if name:
            yield entry, Label(name, number, "moodle", original=match["file"])


def _blackboard(entries: list[Entry], labs: Collection[str]) -> Labelled:
    """Each attempt has a receipt, which gives the user and each file's own name."""
    matches = _matches(BLACKBOARD, entries)
    users = _without_title({match["start"] for match in matches.values()})
    aliases, originals = {}, {}
    for entry, match in matches.items():
        receipt = "" if match["file"] else entry.text
        person = re.match(r".*?: *(.*) \((\S+)\)\s*$", receipt, re.M)
        if person and match["start"].endswith(f"_{person[2]}"):
            users[match["start"]], aliases[person[2]] = person[2], (person[1],)
        for own, given in re.findall(r"Original filename: (.+)\n\s*Filename: (.+)", receipt):
            originals[given.strip()] = re.split(r"[/\\]", own.strip())[-1]
    for entry, match in matches.items():
        if user := users[match["start"]]:
            original = originals.get(entry.name) or match["file"] or ""
            yield (
                entry,
                Label(user, user, "blackboard", aliases.get(user, ()), original, match["time"]),
            )


def _without_title(starts: set[str]) -> dict[str, str]:
    """The user in each title_user. Both may have underscores, but all have the same title."""
    by_title = defaultdict(list)
    for start in starts:
        match = TITLE.match(f"{start}_")
        by_title[match[0] if match else ""].append(start)
    users: dict[str, str] = {}
    for title, group in by_title.items():
        shared = commonprefix(group).rfind("_") + 1
        # The s_ of s_01 and s_02 is shared too, but is no part of the title.
        is_whole = title and (
            " " in title or len(group) == 1 or len(max(group, key=len)) < shared + 3
        )
        cut = len(title) if is_whole else max(shared, len(title))
        users |= {start: start[cut:] for start in group}
    return users


def _brightspace(entries: list[Entry], labs: Collection[str]) -> Labelled:
    matches = _matches(BRIGHTSPACE, entries)
    count = {key: len({m[key] for m in matches.values()}) for key in ("first", "second", "name")}
    # The user's number is the first, unless different people all have the same one.
    user = "second" if count["first"] == 1 < min(count["second"], count["name"]) else "first"
    for entry, m in matches.items():
        yield entry, Label(m["name"], m[user], "brightspace", (), m["file"] or "", m["time"])


def _gradescope(entries: list[Entry], labs: Collection[str]) -> Labelled:
    records = next((_records(entry.text) for entry in entries if entry.name == METADATA), {})
    for entry in entries:
        members = []
        with suppress(LookupError, TypeError, AttributeError):
            members = [_member(person) for person in records[entry.name][":submitters"]]
        if members and all(member.name for member in members):
            yield from ((entry, member) for member in members)
        elif entry.is_folder and GRADESCOPE.fullmatch(entry.name):
            yield entry, Label(entry.name, system="gradescope")


def _records(text: str) -> dict:
    """This loader makes nothing but text, lists and dicts. So a student number keeps its zeros."""
    with suppress(yaml.YAMLError, RecursionError):
        return yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    return {}


def _member(person: dict[str, str]) -> Label:
    values = (" ".join(person.get(key, "").split()) for key in (":name", ":sid", ":email"))
    name, number, email = ("" if value in ("~", "null") else value for value in values)
    aliases = tuple(filter(None, (number, email)))
    return Label(name or number or email, number or email, "gradescope", aliases)


# Canvas is last, since its shape is the least distinct.
LAYOUTS = [_gradescope, _moodle, _blackboard, _brightspace, canvas.read]


def read_labels(entries: list[Entry], labs: Collection[str]) -> dict[Entry, list[Label]]:
    """The owners of those entries of one folder that some system named."""
    labels: dict[Entry, list[Label]] = {}
    for layout in LAYOUTS:
        for entry, label in layout([entry for entry in entries if entry not in labels], labs):
            labels.setdefault(entry, []).append(label)
    return labels
