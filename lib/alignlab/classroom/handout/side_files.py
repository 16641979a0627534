"""Which of the files beside a master must stay with it."""

import re
from pathlib import PurePosixPath

from alignlab.classroom.handout.versions import has_secret


def only_for_marking(files: dict[str, bytes], public: str, whole: str) -> set[str]:
    """The files that the master uses and the students' lab does not, and copies of the master.

    `public` and `whole` are the text of the two notebooks. A file that neither names goes out.
    """
    copies = {name for name, content in files.items() if has_secret(content)}
    needed, public = _follow(files, public)
    used, whole = _follow(files, whole)
    secret = used - needed
    for name in files.keys() - used:  # It may be found by way of its folder.
        folders = PurePosixPath(name).parts[:-1]
        if any(_names_folder(whole, f) and not _names_folder(public, f) for f in folders):
            secret.add(name)
    return secret | copies


def _follow(files: dict[str, bytes], text: str) -> tuple[set[str], str]:
    """The files that a text names, also by way of its modules, and the text with their code."""
    found: set[str] = set()
    while more := {name for name in files.keys() - found if _names_file(text, name)}:
        found |= more
        modules = (files[name] for name in more if name.endswith(".py"))
        text = "\n".join([text, *(code.decode("utf-8", "replace") for code in modules)])
    return found, text


def _names_file(text: str, name: str) -> bool:
    path = PurePosixPath(name)
    is_imported = path.suffix == ".py" and _imports(text, path.stem)
    return is_imported or bool(re.search(rf"(?<![\w.-]){re.escape(path.name)}(?!\w)", text))


def _names_folder(text: str, folder: str) -> bool:
    as_path = rf"""["'/`(]{re.escape(folder)}["'/`]"""
    return _imports(text, folder) or bool(re.search(as_path, text))


def _imports(text: str, module: str) -> bool:
    statements = re.findall(r"^\s*(?:from [\w.]+ )?import [\w., ]*", text, re.M)
    return any(module in re.findall(r"\w+", statement) for statement in statements)
