"""List the files of a folder or zip, and of the zips inside it. Nothing is ever unpacked."""

import io
import re
import unicodedata
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import takewhile
from pathlib import Path
from typing import IO

MAX_BYTES = 100_000_000
MAX_ZIP_DEPTH = 3
CLUTTER = {"__MACOSX", "__pycache__", "site-packages", "node_modules", "Thumbs.db", "desktop.ini"}
UTF8_FLAG = 0x800
# What students hand in when they should hand in a notebook.
KINDS = {
    "py": "a Python script",
    "pdf": "a PDF document",
    **dict.fromkeys(["html", "htm"], "a web page"),
    **dict.fromkeys(["docx", "doc", "odt", "rtf", "pages"], "a text document"),
    **dict.fromkeys(["url", "webloc"], "a link"),
    **dict.fromkeys(["rar", "7z", "tar", "gz", "tgz"], "an archive that is not a zip"),
}

Parts = tuple[str, ...]


@dataclass(frozen=True)
class File:
    """A file, or a folder if it has neither `opener` nor `problem`. A zip counts as a folder."""

    parts: Parts
    opener: Callable[[], IO] | None = None
    size: int = 0
    problem: str = ""

    @property
    def path(self) -> str:
        return "/".join(self.parts)

    @property
    def is_folder(self) -> bool:
        return self.opener is None and not self.problem

    @property
    def kind(self) -> str:
        """Empty unless it is one of KINDS."""
        _, dot, ending = self.parts[-1].lower().rpartition(".")
        return KINDS.get(ending, "") if dot else ""

    def read(self, count: int | None = None) -> bytes:
        """The first `count` bytes, or all. Whatever goes wrong is a ValueError."""
        if self.opener is None:
            raise ValueError(self.problem)
        if count is None and self.size > MAX_BYTES:
            raise ValueError(f"it is larger than {MAX_BYTES // 10**6} MB")
        try:
            with self.opener() as stream:
                return stream.read(count or MAX_BYTES)
        except Exception as error:  # each kind of compression has errors of its own
            raise ValueError("it is damaged, or locked") from error

    def looks_like_notebook(self) -> bool:
        if self.is_folder:
            return False
        if ".ipynb" in self.parts[-1].lower() and not self.kind:
            return True
        with suppress(ValueError):
            start = self.read(400).replace(b"\0", b"")  # UTF-16 too
            return bool(re.match(rb'[^\w{]*\{\s*"(cells|nbformat|metadata)"', start))
        return False


def list_files(source: Path) -> tuple[list[File], list[str]]:
    """What `source` holds, and a note on each entry that was refused."""
    notes: list[str] = []
    if source.is_dir():
        found = list(_in_folder(source, ()))
    elif source.exists():
        try:
            found = list(_in_zip(zipfile.ZipFile(source), (), notes))
        except zipfile.BadZipFile:
            raise ValueError(
                f"{source} is neither a folder nor a whole zip. Name the folder that holds the "
                "submissions, or download the zip again."
            ) from None
    else:
        raise ValueError(f"There is no folder or zip {source}.")
    return sorted(_opened(found, notes, 0), key=lambda file: file.parts), notes


def _in_folder(folder: Path, parts: Parts) -> Iterator[File]:
    for path in folder.iterdir():
        here = (*parts, _readable(path.name))
        if _is_clutter(path.name):
            continue
        try:
            # A link at the top is the instructor's. A deeper one could lead to anybody's work.
            if path.is_symlink() and (parts or not path.exists()):
                yield File(here, problem="it is a link, not a file")
            elif path.is_dir():
                yield from [File(here), *_in_folder(path, here)]
            elif path.is_file():
                yield File(here, partial(path.open, "rb"), path.stat().st_size)
        except OSError as error:
            yield File(here, problem=f"it cannot be opened ({error.strerror})")


def _in_zip(archive: zipfile.ZipFile, parts: Parts, notes: list[str]) -> Iterator[File]:
    for info in archive.infolist():
        name = info.filename.replace("\\", "/")
        if not info.flag_bits & UTF8_FLAG:
            with suppress(UnicodeError):  # macOS writes UTF-8 without saying so
                name = name.encode("cp437").decode("utf-8")
        inner = [_readable(part) for part in name.split("/") if part not in ("", ".")]
        if ".." in inner or re.match("/.|[A-Za-z]:/", name):
            path = "/".join([*parts, _readable(name)])
            notes.append(f"{path} was left out: its path leads outside its zip.")
        elif kept := list(takewhile(lambda part: not _is_clutter(part), inner)):
            is_file = kept == inner and not name.endswith("/")  # or else, the folder is real
            opener = partial(archive.open, info) if is_file else None
            yield File((*parts, *kept), opener, info.file_size)


def _opened(files: list[File], notes: list[str], depth: int) -> Iterator[File]:
    for file in files:
        is_zip = file.opener and file.path.lower().endswith(".zip")
        yield from _inside(file, notes, depth) if is_zip else [file]


def _inside(file: File, notes: list[str], depth: int) -> list[File]:
    if depth == MAX_ZIP_DEPTH:
        return [replace(file, opener=None, problem="it is inside too many other zips")]
    try:
        inside = list(_in_zip(zipfile.ZipFile(io.BytesIO(file.read())), file.parts, notes))
    except (ValueError, zipfile.BadZipFile, NotImplementedError) as error:
        problem = str(error) if type(error) is ValueError else "it is not a whole zip"
        return [replace(file, opener=None, problem=problem)]
    return [File(file.parts), *_opened(inside, notes, depth + 1)]


def _is_clutter(name: str) -> bool:
    return name.startswith(".") or name in CLUTTER


def _readable(name: str) -> str:
    """One spelling of each accent, and no control characters or undecodable bytes."""
    name = name.encode("utf-8", "surrogateescape").decode("utf-8", "replace")
    return re.sub(r"[\x00-\x1f\x7f]", " ", unicodedata.normalize("NFC", name))
