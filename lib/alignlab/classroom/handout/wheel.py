"""The wheel that students install: the library, with the released part of the course."""

import json
import tomllib
from datetime import UTC, datetime
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

from hatchling.builders.wheel import WheelBuilder

from alignlab.classroom.handout.newer import IN_WHEEL, rank
from alignlab.files.course import read_files, write_file


class Wheel:
    """It is built from a copy that holds nothing else, so nothing else can get into it."""

    def __init__(self, clone: Path, course: dict[str, bytes]) -> None:
        settings = tomllib.loads((clone / "pyproject.toml").read_text("utf-8"))
        self.project = settings["project"]
        for unused in "readme", "optional-dependencies":
            self.project.pop(unused, None)
        self.shared = settings["tool"]["hatch"]["build"]["targets"]["wheel"]["shared-data"]
        self.files = read_files(clone / "lib", ("alignlab",)) | read_files(clone, (*self.shared,))
        self.files |= {IN_WHEEL + name: content for name, content in course.items()}

    def digest(self) -> str:
        """Of all that it holds, whatever version it is given."""
        files = {name: sha256(content).hexdigest() for name, content in self.files.items()}
        facts = json.dumps([self.project, self.shared, files], sort_keys=True)
        return sha256(facts.encode()).hexdigest()

    def version_after(self, earlier: str) -> str:
        """pip skips a version that it has. The time makes one that is higher in any folder."""
        now = int(datetime.now(UTC).strftime("%Y%m%d%H%M%S"))
        base = max(rank(self.project["version"]), rank(earlier)).base_version
        return f"{base}.post{max(now, (rank(earlier).post or 0) + 1)}"

    def build(self, version: str) -> bytes:
        """The same bytes each time. hatchling is called directly, so nothing is downloaded."""
        wheel = {"only-include": ["alignlab"], "shared-data": self.shared, "ignore-vcs": True}
        settings = {
            "project": self.project | {"version": version},
            "tool": {"hatch": {"build": {"targets": {"wheel": wheel}}}},
        }
        with TemporaryDirectory(prefix="alignlab-") as folder:
            for name, content in self.files.items():
                write_file(Path(folder, name), content)
            [built] = WheelBuilder(folder, config=settings).build(versions=["standard"])
            return Path(built).read_bytes()


def wheel_name(version: str) -> str:
    return f"alignlab-{version}-py3-none-any.whl"
