"""Every explorer of the lessons, with just the code that makes its input.

Running that is far quicker than running the lessons. `saved` shows that the input is the same.
"""

import ast
import re
from typing import NamedTuple

import nbformat

from course_files import LESSONS


class Call(NamedTuple):
    name: str  # the lesson's number and the function's name
    code: str
    saved: str  # the text that the lesson has under it


def _names(statement, context):
    nodes = ast.walk(statement)
    return {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, context)}


def _binds(statement):
    if isinstance(statement, ast.FunctionDef):
        return {statement.name}
    if isinstance(statement, ast.Import | ast.ImportFrom):
        return {alias.asname or alias.name for alias in statement.names}
    return _names(statement, ast.Store)


def _reads(statement):
    own = set() if isinstance(statement, ast.Assign) else _names(statement, ast.Store)
    own |= {node.arg for node in ast.walk(statement) if isinstance(node, ast.arg)}
    return _names(statement, ast.Load) - own


def _with_its_input(earlier, call):
    needed, kept = _reads(call) - {"al"}, [call]
    for statement in reversed(earlier):
        if needed & _binds(statement):
            needed = (needed - _binds(statement)) | (_reads(statement) - {"al"})
            kept.insert(0, statement)
    return "\n".join(["import alignlab as al", *map(ast.unparse, kept)])


def lesson_explorers():
    calls = []
    for path in LESSONS:
        earlier = []
        for cell in nbformat.read(path, as_version=4).cells:
            statements = ast.parse(cell.source).body if cell.cell_type == "code" else []
            earlier += statements
            last = ast.unparse(statements[-1]) if statements else ""
            if found := re.match(r"al\.(?:widgets\.(\w+)|(explore))\(", last):
                name = f"{path.name[:2]} {found[1] or found[2]}"
                saved = cell.outputs[-1].data["text/plain"]
                calls.append(Call(name, _with_its_input(earlier[:-1], statements[-1]), saved))
    return calls
