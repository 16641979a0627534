"""Which lessons, labs and answers go out, and where they are."""

import json
import os
import re
from contextlib import suppress
from dataclasses import dataclass, field
from importlib.metadata import distribution
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

from alignlab.classroom.handout.labs import Lab
from alignlab.files.course import WELCOME, course_source, read_files


@dataclass
class Choice:
    """The command's options. `solutions` is a path from the clone, since students can read it."""

    through: int
    answers: int = 0
    labs: list[str] = field(default_factory=list)
    lab_answers: list[str] = field(default_factory=list)
    solutions: str = "solutions"


def find_clone() -> Path:
    """The copy of the repository that we are in, or else the one that was installed."""
    places = [Path.cwd(), *Path.cwd().parents, course_source()]
    origin = json.loads(distribution("alignlab").read_text("direct_url.json") or "{}")
    if "dir_info" in origin:
        places.append(Path(url2pathname(urlsplit(origin["url"]).path)))
    for place in places:
        if all((place / name).exists() for name in ("pyproject.toml", "lib/alignlab", WELCOME)):
            return place.resolve()
    raise ValueError(
        "A handout is made from a copy of the repository, which has the master labs. "
        "Run this command in its folder."
    )


def choose(clone: Path, earlier: dict[str, Any], given: dict[str, Any]) -> Choice:
    """An option that is not given stays as it was, so nothing is released by accident."""
    last = max(number_of(path.name) or 0 for path in clone.glob("notebooks/*.ipynb"))
    choice = Choice(**{"through": last} | earlier | given)
    if choice.through > last:
        raise ValueError(f"There is no lesson {choice.through:02}. The last is {last:02}.")
    if given.get("answers", 0) > choice.through:
        raise ValueError(
            f"--answers {choice.answers:02} goes past the last lab of this handout, "
            f"{choice.through:02}. Lower it, or raise --through."
        )
    for name in given.get("lab_answers", ()):
        if name not in choice.labs:
            raise ValueError(f"{name} is not one of your own labs in this handout. Add --lab.")
    choice.answers = min(choice.answers, choice.through)
    choice.lab_answers = [name for name in choice.lab_answers if name in choice.labs]
    if "solutions" in given:
        choice.solutions = str(Path(choice.solutions).expanduser().resolve())
        with suppress(ValueError):  # on another drive
            choice.solutions = Path(os.path.relpath(choice.solutions, clone)).as_posix()
    if choice.solutions != "solutions" and not (clone / choice.solutions).is_dir():
        raise ValueError(f"There is no folder {clone / choice.solutions}. Give --solutions DIR.")
    return choice


def number_of(name: str) -> int | None:
    """
    >>> number_of("02_needleman_wunsch"), number_of("00b_python_primer.ipynb"), number_of("my_lab")
    (2, 0, None)
    """
    found = re.match(r"(\d\d)[a-z]?_", name)
    return int(found[1]) if found else None


def lesson_files(clone: Path, through: int, notes: list[str]) -> dict[str, bytes]:
    """The glossary and other files with no number go with lesson 00."""
    files = {}
    for name, content in read_files(clone / "notebooks").items():
        number = number_of(name)
        is_stray = number is None or re.search(r"-(Copy\d+|newer(-\d+)?)\.", name)
        if name.endswith(".ipynb") and is_stray:
            notes.append(f"Left out notebooks/{name}: a lesson is named like 03b_topic.ipynb.")
        elif (number or 0) <= through:
            files[f"notebooks/{name}"] = content
    return files


def chosen_labs(clone: Path, choice: Choice, notes: list[str]) -> dict[Lab, bool]:
    """Each lab, and whether its answers go too. A lab of the course has its lesson's name."""
    labs = _all_labs(clone, (clone / choice.solutions).resolve())
    lessons = {path.stem: number_of(path.name) for path in clone.glob("notebooks/*.ipynb")}
    chosen, own = {}, []
    for name, lab in labs.items():
        if (number := lessons.get(name)) is None:
            own.append(name)
        elif number <= choice.through:
            chosen[lab] = 0 < number <= choice.answers
    for name in choice.labs:
        if name not in own:
            raise ValueError(
                f"You have no lab of your own called {name} (found: {', '.join(own) or 'none'}). "
                "Give its folder with --solutions, or change --lab. The course's labs go by "
                "--through."
            )
        chosen[labs[name]] = name in choice.lab_answers
    if left_out := [name for name in own if name not in choice.labs]:
        notes.append(f"Your own labs go out only with --lab. Left out: {', '.join(left_out)}.")
    return chosen


def _all_labs(clone: Path, private: Path) -> dict[str, Lab]:
    masters, exercises = _notebooks(clone / "solutions"), _notebooks(clone / "exercises")
    if private != clone / "solutions":
        for name, master in _notebooks(private).items():
            if name in masters and masters[name].read_bytes() != master.read_bytes():
                exercises.pop(name, None)  # It was made from the other master.
            masters[name] = master
    names = sorted({*masters, *exercises})
    return {name: Lab(name, masters.get(name), exercises.get(name)) for name in names}


def _notebooks(folder: Path) -> dict[str, Path]:
    """Where marking looks for masters. One in a folder of its own name comes before a copy."""
    paths = [*folder.glob("[!.]*.ipynb"), *folder.glob("[!.]*/[!.]*.ipynb")]
    return {p.stem: p for p in sorted(paths, key=lambda p: (p.stem == p.parent.name, p))}
