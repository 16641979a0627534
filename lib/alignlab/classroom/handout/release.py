"""Make a handout, or refresh one."""

import re
from dataclasses import asdict
from pathlib import Path
from string import Template
from typing import Any, NamedTuple

from alignlab.classroom.handout import labs, versions
from alignlab.classroom.handout.choice import Choice, choose, chosen_labs, lesson_files
from alignlab.classroom.handout.fingerprints import fingerprint
from alignlab.classroom.handout.folder import Folder, State
from alignlab.classroom.handout.newer import WHEELS
from alignlab.classroom.handout.wheel import Wheel, wheel_name
from alignlab.files.course import read_files

HERE = Path(__file__).parent
SOURCES = ("notebooks", "exercises", "solutions", "lib", "lab-extension", "tests", "tools", ".git")
BINDER_PYTHON = b"python-3.12\n"  # Binder's default is too old for alignlab.


class Outcome(NamedTuple):
    """`changes` is None for a new handout."""

    choice: Choice
    wheel: str
    changes: list[str] | None
    notes: list[str]


def hand_out(clone: Path, path: Path, options: dict[str, Any]) -> Outcome:
    """`options` has only those fields of a Choice that were given."""
    _keep_apart(path, [clone / name for name in SOURCES])
    folder = Folder(path)
    earlier, notes = folder.state, folder.notes
    choice = choose(clone, earlier.options, options)
    _keep_apart(path, [clone / choice.solutions])

    course = {name: folder.put(name, data) for name, data in _course(clone, choice, notes).items()}
    if added := folder.added_files():
        notes.append(f"Students also get the files that you added: {', '.join(added)}.")
    course |= added
    _refuse_secrets(course)

    wheel = Wheel(clone, course)
    digest = wheel.digest()
    version = earlier.version if digest == earlier.digest else wheel.version_after(earlier.version)
    name, content = wheel_name(version), wheel.build(version)
    if not (path / name).is_file() or (path / name).read_bytes() != content:
        folder.replace(name, content)
    _put_pages(folder, name, choice)
    files = {name: fingerprint(content) for name, content in course.items()}
    changes = folder.save(State(version, digest, asdict(choice), files))
    for old in set(path.glob(WHEELS)) - {path / name}:
        old.unlink()
    if read_files(HERE.parents[1], ("labs",)) != read_files(clone / "lib/alignlab", ("labs",)):
        notes.append(f"Your installed checker differs. Before you grade, install {clone} again.")
    return Outcome(choice, name, changes if earlier.version else None, notes)


def _keep_apart(path: Path, sources: list[Path]) -> None:
    for source in (source.resolve() for source in sources):
        if path.is_relative_to(source) or source.is_relative_to(path):
            raise ValueError(
                f"A handout in {path} would be mixed with the originals in {source}. "
                "Name a folder of its own, such as ../handout."
            )


def _course(clone: Path, choice: Choice, notes: list[str]) -> dict[str, bytes]:
    files = lesson_files(clone, choice.through, notes)
    config = versions.read_config(clone)
    for lab, with_answers in chosen_labs(clone, choice, notes).items():
        files |= labs.lab_files(lab, config, notes)
        if with_answers:
            files |= labs.answer_files(lab, config)
    return files


def _refuse_secrets(course: dict[str, bytes]) -> None:
    """The last look, which also covers files that were not made from a master."""
    for name, content in course.items():
        if versions.has_secret(content, answers_too=not name.startswith("answers/")):
            raise ValueError(
                f"{name} holds a solution, a hidden test or a mark scheme, so nothing was "
                "written. Keep masters in solutions/ or in the folder that --solutions names."
            )


def _put_pages(folder: Folder, wheel: str, choice: Choice) -> None:
    page = Template((HERE / "for_students.md").read_text("utf-8"))
    folder.put("README.md", page.safe_substitute(wheel=wheel, last=f"{choice.through:02}").encode())
    folder.put("runtime.txt", BINDER_PYTHON)
    # Without "./", Binder would install before it has copied the wheel. Other lines are kept.
    lines = folder.found.get("requirements.txt", b"").splitlines()
    others = [line for line in lines if not re.match(rb"(\./)?alignlab-.*\.whl", line)]
    folder.replace("requirements.txt", b"\n".join([f"./{wheel}".encode(), *others, b""]))
