"""What `alignlab start` takes from a handout: the newest originals, and their corrections."""

import zipfile
import zlib
from importlib.metadata import version
from os.path import lexists
from pathlib import Path
from typing import NamedTuple

from packaging.version import InvalidVersion, Version

from alignlab.classroom.handout import fingerprints
from alignlab.files import course

IN_WHEEL = "alignlab/course/"
WHEELS = "alignlab-*.post*-py3-none-any.whl"


class Originals(NamedTuple):
    """`version` is empty unless they are a handout's. `wheel` is one that is not installed yet."""

    files: dict[str, bytes]
    version: str = ""
    wheel: Path | None = None


def rank(text: str) -> Version:
    """For sorting versions. No version comes first."""
    try:
        return Version(text)
    except InvalidVersion:
        return Version("0")


def find_originals(folder: Path) -> Originals:
    """Those of the newest handout: installed, in the folder, or around the current folder.

    They come from its wheel, since a student may have worked in its notebooks. The installed
    alignlab gives its whole course only if there is no handout.
    """
    installed, here = version("alignlab"), Path.cwd()
    is_handout = rank(installed).is_postrelease
    around = [f for f in (*folder.parents, *here.parents) if (f / course.HANDOUT_RECORD).is_file()]
    wheels = {w.name.split("-")[1]: w for f in (*around, here, folder) for w in f.glob(WHEELS)}
    newest = max(wheels, key=rank, default="")
    if newest and (not is_handout or rank(newest) > rank(installed)):
        to_install = wheels[newest] if rank(newest) > rank(installed) else None
        return Originals(_unpack(wheels[newest]), newest, to_install)
    parts = course.HANDOUT_PARTS if is_handout else course.PARTS
    files = course.read_files(course.course_source(), parts)
    return Originals(files, installed if is_handout else "")


def _unpack(wheel: Path) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(wheel) as archive:
            entries = (entry for entry in archive.namelist() if entry.startswith(IN_WHEEL))
            files = {entry.removeprefix(IN_WHEEL): archive.read(entry) for entry in entries}
    except (zipfile.BadZipFile, zlib.error):
        raise ValueError(f"{wheel} is damaged. Delete it, and get the handout again.") from None
    ours = (name for name in files if name.split("/")[0] in course.HANDOUT_PARTS)
    return {name: files[name] for name in ours if not course.is_litter(name)}


def latest_and_next(path: Path) -> tuple[Path, Path]:
    """The last copy of a file that a learner got, and a free name beside it for a newer one."""
    latest, free, number = path, path.with_stem(f"{path.stem}-newer"), 2
    while lexists(free):
        latest, free, number = free, path.with_stem(f"{path.stem}-newer-{number}"), number + 1
    return latest, free


def is_older(copy: bytes, original: bytes, copied: str | None, unpacked: str | None) -> bool:
    """Judge by the best evidence that there is of what the copy was made from.

    `copied` is the fingerprint that `alignlab start` recorded. `unpacked` is the one in the record
    of a handout that the learner works in, and that record may have been replaced since.
    """
    if not copied and fingerprints.has_other_checksums(copy, original):
        return True
    if before := copied or unpacked:
        return fingerprints.lacks_correction(copy, before, fingerprints.fingerprint(original))
    return fingerprints.lacks_prose(copy, original)
