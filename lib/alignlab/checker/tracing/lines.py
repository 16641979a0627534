"""Read the learner's source, to know what each line can change."""

import ast
import linecache
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from types import CodeType, FrameType
from typing import Any

HARMLESS = {"len", "int", "min", "max", "abs"}  # the calls that may be made a second time
Loop = ast.For | ast.While


@dataclass(eq=False)
class Line:
    """A statement, or several that share a line. Of a loop or an `if`, only the head.

    loops       the loops that it is part of, the outermost first
    stores      for each `a[key] = ...` or `a.key = ...`, the code of `(a, key)`
    changes     the code of each object whose method it calls, or that it adds to
    test        the code of the condition, in `if test: a[key] = ...`
    returns     the name that it returns, or the code of `(a, key)` for `return a[key]`
    """

    number: int
    text: str
    loops: list[Loop]
    parts: list[ast.AST] = field(default_factory=list)
    head: ast.stmt | None = None
    names: list[str] = field(default_factory=list)
    binds: list[str] = field(default_factory=list)
    stores: list[tuple[str, CodeType]] = field(default_factory=list)
    changes: list[CodeType] = field(default_factory=list)
    test: CodeType | None = None
    returns: str | CodeType | None = None

    @property
    def reads_cells(self) -> bool:
        return any(isinstance(n, ast.Subscript) for part in self.parts for n in ast.walk(part))

    @property
    def loop(self) -> Loop | None:
        return self.loops[0] if self.loops else None

    @property
    def in_while(self) -> bool:
        return any(isinstance(loop, ast.While) for loop in self.loops)


def lines_of(code: CodeType, namespace: dict[str, Any]) -> dict[int, Line]:
    """By line number. There are none for a comprehension or a lambda, or with no source."""
    if code.co_name.startswith("<"):
        return {}
    return _read("".join(linecache.getlines(code.co_filename, namespace)))


def evaluate(code: CodeType, frame: FrameType) -> Any:
    """None if it raises: the learner's own line is about to do the same."""
    try:
        return eval(code, {**frame.f_globals, **frame.f_locals, "__key": _Key()})
    except Exception:
        return None


def fails(lookup: ast.Subscript, values: dict[str, Any]) -> bool:
    """Whether a look-up such as S[i][j] finds nothing, given these values of its names."""
    try:
        eval(_compiled(ast.unparse(lookup)) or "None", dict(values))
    except Exception as error:
        return isinstance(error, LookupError)
    return False


class _Key:
    def __getitem__(self, key: Any) -> Any:
        return key


@lru_cache(maxsize=32)
def _read(source: str) -> dict[int, Line]:
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError):
        return {}
    texts, lines = source.split("\n"), dict[int, Line]()
    for statement, loops in _statements(tree, []):
        is_head = hasattr(statement, "body")
        parts = list(_head(statement)) if is_head else [statement]
        first = statement.lineno
        last = max((getattr(part, "end_lineno", first) for part in parts), default=first)
        text = " ".join(text.strip() for text in texts[first - 1 : last])
        line = lines.get(first) or Line(first, text, loops)
        line.head = line.head or (statement if is_head else None)
        if isinstance(statement, ast.If):
            line.test = _compiled(ast.unparse(statement.test))
        lines |= dict.fromkeys(range(first, last + 1), line)
        for part in parts:
            _note(line, part)
    return lines


def _statements(node: ast.AST, loops: list[Loop]) -> Iterator[tuple[ast.stmt, list[Loop]]]:
    for child in ast.iter_child_nodes(node):
        around = [] if isinstance(child, ast.FunctionDef) else loops
        around = [*around, child] if isinstance(child, Loop) else around
        if isinstance(child, ast.stmt):
            yield child, around
        yield from _statements(child, around)


def _head(statement: ast.stmt) -> Iterator[ast.expr]:
    return (part for part in ast.iter_child_nodes(statement) if isinstance(part, ast.expr))


def _note(line: Line, part: ast.AST) -> None:
    line.parts.append(part)
    for node in ast.walk(part):
        is_stored = isinstance(getattr(node, "ctx", None), ast.Store)
        if isinstance(node, ast.Name):
            (line.binds if is_stored else line.names).append(node.id)
        elif is_stored and (code := _place(node)):
            line.stores.append((ast.unparse(node), code))
    match part:
        case ast.Expr(ast.Call(ast.Attribute(owner))) | ast.AugAssign(owner):
            line.changes += filter(None, [_compiled(ast.unparse(owner))])
        case ast.Return(ast.Name(name)):
            line.returns = name
        case ast.Return(ast.Subscript() as value):
            line.returns = _place(value)


def _place(node: ast.AST) -> CodeType | None:
    if isinstance(node, ast.Attribute):
        return _compiled(f"{ast.unparse(node.value)}, {node.attr!r}")
    if isinstance(node, ast.Subscript):
        key = ast.Subscript(ast.Name("__key"), node.slice)
        return _compiled(f"({ast.unparse(node.value)}), {ast.unparse(key)}")
    return None


def _compiled(text: str) -> CodeType | None:
    """None if running it once more might change what the learner's code does."""
    tree = ast.parse(text, mode="eval")
    calls = {ast.unparse(node.func) for node in ast.walk(tree) if isinstance(node, ast.Call)}
    return compile(tree, "<frozen place>", "eval") if calls <= HARMLESS else None
