"""The wheel that students install. It is written here so that no build tool need be fetched."""

import csv
import io
import tomllib
import zipfile
from base64 import urlsafe_b64encode
from datetime import UTC, datetime
from hashlib import sha256
from pathlib import Path

from alignlab.classroom.handout.newer import IN_WHEEL, rank
from alignlab.files.course import read_files

WHEEL = "Wheel-Version: 1.0\nGenerator: alignlab\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


class Wheel:
    """The clone's library and JupyterLab extension, with the released part of the course."""

    def __init__(self, clone: Path, course: dict[str, bytes]) -> None:
        settings = tomllib.loads((clone / "pyproject.toml").read_text("utf-8"))
        self.project = settings["project"]
        self.files = read_files(clone / "lib", ("alignlab",))
        self.files |= {IN_WHEEL + name: content for name, content in course.items()}
        shared = settings["tool"]["hatch"]["build"]["targets"]["wheel"]["shared-data"]
        self.shared = {
            f"{target}/{name}": content
            for source, target in shared.items()
            for name, content in read_files(clone / source).items()
        }

    def digest(self) -> str:
        """Of all that it holds, whatever version it is given."""
        return sha256(_listing(self._entries(self.project["version"]))).hexdigest()

    def version_after(self, earlier: str) -> str:
        """pip skips a version that it has. The time makes one that is higher in any folder."""
        now = int(datetime.now(UTC).strftime("%Y%m%d%H%M%S"))
        base = max(rank(self.project["version"]), rank(earlier)).base_version
        return f"{base}.post{max(now, (rank(earlier).post or 0) + 1)}"

    def build(self, version: str) -> bytes:
        entries = self._entries(version)
        record = f"alignlab-{version}.dist-info/RECORD"
        entries[record] = _listing(entries) + f"{record},,\n".encode()
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for name, content in entries.items():
                entry = zipfile.ZipInfo(name, (2020, 2, 2, 0, 0, 0))  # the same bytes on every run
                entry.create_system, entry.external_attr = 3, 0o100644 << 16  # a readable file
                archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
        return buffer.getvalue()

    def _entries(self, version: str) -> dict[str, bytes]:
        texts = {"METADATA": self._metadata(version), "WHEEL": WHEEL}
        texts["entry_points.txt"] = self._entry_points()
        stem = f"alignlab-{version}"
        return (
            dict(sorted(self.files.items()))
            | {f"{stem}.data/data/{name}": content for name, content in self.shared.items()}
            | {f"{stem}.dist-info/{name}": text.encode() for name, text in texts.items()}
        )

    def _metadata(self, version: str) -> str:
        lines = ["Metadata-Version: 2.1", "Name: alignlab", f"Version: {version}"]
        lines.append(f"Summary: {self.project['description']}")
        lines.append(f"Requires-Python: {self.project['requires-python']}")
        lines += [f"Requires-Dist: {need}" for need in self.project["dependencies"]]
        return "\n".join(lines) + "\n"

    def _entry_points(self) -> str:
        groups = {"console_scripts": self.project["scripts"], **self.project["entry-points"]}
        lines = []
        for group, points in groups.items():
            lines += [f"[{group}]", *(f"{name} = {code}" for name, code in points.items()), ""]
        return "\n".join(lines)


def wheel_name(version: str) -> str:
    return f"alignlab-{version}-py3-none-any.whl"


def _listing(entries: dict[str, bytes]) -> bytes:
    """The lines of a wheel's RECORD."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for name, content in entries.items():
        digest = urlsafe_b64encode(sha256(content).digest()).rstrip(b"=").decode()
        writer.writerow([name, f"sha256={digest}", len(content)])
    return text.getvalue().encode("utf-8", "surrogateescape")
