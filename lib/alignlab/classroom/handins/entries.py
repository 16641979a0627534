"""One level of a download: its files and folders, and what their names say about them."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from alignlab.classroom.files import File, Parts
from alignlab.classroom.handins import names


@dataclass(frozen=True)
class Label:
    """Whose an entry is. `original` is a file's name before the system added to it."""

    name: str
    id: str = ""
    system: str = ""
    aliases: tuple[str, ...] = ()
    original: str = ""
    attempt: str = ""
    upload: int = 0
    is_late: bool = False


@dataclass(eq=False)
class Entry:
    """A file, or a folder or zip with all that is in it."""

    parts: Parts
    files: list[File]

    @property
    def name(self) -> str:
        return self.parts[-1]

    @property
    def path(self) -> str:
        return "/".join(self.parts)

    @cached_property
    def stem(self) -> str:
        return self.name if self.is_folder else names.stem(self.name)

    @cached_property
    def children(self) -> list["Entry"]:
        inside = defaultdict(list)
        for file in self.files:
            if len(file.parts) > len(self.parts):
                inside[file.parts[: len(self.parts) + 1]].append(file)
        return [Entry(parts, files) for parts, files in inside.items()]

    @property
    def holds_files(self) -> bool:
        return bool(self.children) or self.files[0].is_folder

    @property
    def is_folder(self) -> bool:
        return self.holds_files and not self.name.lower().endswith(".zip")

    @cached_property
    def has_notebook(self) -> bool:
        return any(file.looks_like_notebook() for file in self.files)

    @cached_property
    def is_work(self) -> bool:
        """Whether it is a notebook or could hold one."""
        return self.holds_files or bool(self.files[0].problem) or self.has_notebook

    @cached_property
    def text(self) -> str:
        """Empty for a folder, and for a file that cannot be read."""
        with suppress(ValueError):
            return "" if self.holds_files else self.files[0].read().decode("utf-8-sig", "replace")
        return ""

    def uses(self, filename: str) -> bool:
        """Whether this is a notebook that imports that module, or quotes that file's name."""
        return self.has_notebook and not self._used.isdisjoint({filename, f"./{filename}"})

    @cached_property
    def _used(self) -> set[str]:
        modules = re.findall(r"(?:import|from|%run) +(\w+)", self.text)
        quoted = re.findall(r"""["']([^"'\\\n]{1,99}\.\w+)(?=\\?["'])""", self.text)
        return {*quoted, *(f"{module}.py" for module in modules)}


# A group's entry comes once for each member.
Labelled = Iterator[tuple[Entry, Label]]
