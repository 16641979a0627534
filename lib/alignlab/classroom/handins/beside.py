"""Put a student's own modules and data where the notebook found them in the student's own run."""

import re
from contextlib import suppress
from os.path import commonprefix

from alignlab.classroom.files import File, Parts
from alignlab.classroom.handins.canvas import name_before_renaming
from alignlab.classroom.handins.students import Student

MAX_DATA_BYTES = 20_000_000


def files_beside(student: Student, notebook: File) -> dict[str, bytes]:
    """The files by their paths from the notebook, small ones first."""
    if notebook not in student.files:
        return {}
    folder = _place(student, notebook)[:-1]
    choices = []
    for file in student.files:
        place = _place(student, file)
        is_data = not file.looks_like_notebook() or (file != notebook and _is_run(place, notebook))
        if file.opener and place[: len(folder)] == folder and is_data:
            path = "/".join(place[len(folder) :])
            choices.append((path, True, file))
            if student.system == "canvas" and len(file.parts) == student.files[file] + 1:
                # data-1.csv may be its real name, but helper-1.py cannot be imported.
                choices.append((name_before_renaming(path), path.endswith(".py"), file))
    choices.sort(key=lambda choice: (choice[1], _nearness(student, notebook, choice[2])))
    nearest = {path: file for path, _, file in choices}
    found, room = {}, MAX_DATA_BYTES
    for path, file in sorted(nearest.items(), key=lambda pair: pair[1].size):
        is_plain = not re.search(r"[:\\]|^\.*$", path)  # these could lead elsewhere
        if is_plain and file.size <= room:
            with suppress(ValueError):
                found[path] = file.read()
                room -= file.size
    return found


def _is_run(place: Parts, notebook: File) -> bool:
    """Whether the notebook runs this other one, with %run."""
    with suppress(ValueError):
        return bool(re.search(rb"%run [^\n]*" + re.escape(place[-1].encode()), notebook.read()))
    return False


def _place(student: Student, file: File) -> Parts:
    """The path as the student had it: without what the system added, and with zips unpacked."""
    inside = file.parts[student.files[file] + 1 :]
    if not inside:
        return (student.label(file).original or file.parts[-1],)
    return (*(part for part in inside[:-1] if not part.lower().endswith(".zip")), inside[-1])


def _nearness(student: Student, notebook: File, file: File) -> tuple[int, bool, int, str]:
    """Of several files with one name, the one that came with the notebook is the right one."""
    own, label = student.label(notebook), student.label(file)
    shared = len(commonprefix([notebook.parts, file.parts]))
    return shared, label.attempt == own.attempt, -abs(label.upload - own.upload), label.attempt
