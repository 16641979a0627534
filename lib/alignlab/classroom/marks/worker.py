"""The process in which one student's code runs: an IPython shell that shows nothing.

It reads one request a line and writes one reply a line, in JSON.
"""

import ast
import json
import os
import sys
import threading
import time
import traceback
from contextlib import suppress
from typing import Any

import psutil
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

import alignlab.grading
from alignlab.checker.report import Report
from alignlab.checker.values import plain
from alignlab.labs.marking import RESULT_TYPE, check

DEFINITIONS = ast.FunctionDef | ast.ClassDef | ast.Import | ast.ImportFrom


class Shell(InteractiveShell):
    def enable_gui(self, gui: Any = None) -> None:
        """There is no window to keep alive."""

    def enable_matplotlib(self, gui: Any = None) -> tuple[None, str]:
        """Lets `%matplotlib inline` pass. Nobody would see the plots."""
        return None, "agg"

    def system(self, cmd: str) -> None:
        """A forgotten `!pip install` or `%pip` must not change the instructor's Python."""

    def showtraceback(self, *_: Any, **__: Any) -> None:
        """Nobody would see it, and it is slow to make."""

    def ask_exit(self) -> None:
        raise SystemExit


def _silent_shell() -> Any:
    shell = Shell.instance(config=Config({"HistoryManager": {"enabled": False}}))
    vars(shell.display_formatter)["format"] = lambda *_, **__: ({}, {})
    return shell


class Notebook:
    def __init__(self) -> None:
        self.shell = _silent_shell()
        self.shell.display_pub.publish = self._publish
        self.record = None
        self.checked: dict[str, tuple[float, Any]] = {}  # the last cell's best answer to each task
        self.loans: dict[str, dict[str, Any]] = {}  # what the master lent, by task and name
        for face in alignlab, alignlab.grading:
            vars(face)["check"] = self._check
        modules = [m for name, m in sys.modules.items() if name.partition(".")[0] == "alignlab"]
        self.library = [(vars(module), dict(vars(module))) for module in modules]

    def _publish(self, data: dict[str, Any], *_: Any, **__: Any) -> None:
        self.record = data.get(RESULT_TYPE, self.record)

    def _check(self, name: Any, answer: Any) -> Report:
        """al.check, which also keeps the answer, so that the master's test can be given it."""
        report = check(name, answer)
        is_lent = any(answer is lent for lent in self.loans.get(report.task, {}).values())
        if not is_lent and report.credit >= self.checked.get(report.task, (0, None))[0]:
            self.checked[report.task] = report.credit, answer if callable(answer) else plain(answer)
        return report

    def cell(self, source: str) -> dict[str, Any]:
        self.checked = {}
        outcome = self.shell.run_cell(source)
        if isinstance(outcome.error_in_exec, ImportError):
            # The student had that module, and the rest of the cell may well not need it.
            for node in self._statements(source):
                if node.lineno > _line_in_cell(outcome.error_in_exec):
                    self.shell.run_cell(ast.unparse(node))
        return {"error": _describe(outcome, source), "checked": list(self.checked)}

    def _statements(self, source: str) -> list[ast.stmt]:
        try:
            return ast.parse(self.shell.transform_cell(source)).body
        except SyntaxError:
            return []

    def definitions(self, source: str) -> dict[str, Any]:
        """Run only the statements that define something, from a cell that had to be stopped."""
        for node in self._statements(source):
            is_constant = isinstance(node, ast.Assign | ast.AnnAssign) and not any(
                isinstance(part, ast.Call | ast.BinOp | ast.comprehension)
                for part in ast.walk(node)
            )
            if is_constant or isinstance(node, DEFINITIONS):
                self.shell.run_cell(ast.unparse(node))
        return {}

    def test(self, source: str, task: str, variable: str) -> dict[str, Any]:
        """`variable` is given the answer that the last cell checked, if any."""
        # `al` is a tempting name for an alignment, and `mark` a tempting thing to replace.
        for namespace, original in self.library:
            namespace.update(original)
        self.shell.ex("import alignlab as al")
        self.shell.ast_node_interactivity = "last_expr"
        self.record = None
        theirs = self.shell.user_ns
        theirs[variable] = self.checked.get(task, (0, None))[1]
        # What was lent for the sake of other tasks must not pass this one.
        loans = self.loans.get(task, {})
        withheld = {n: theirs.pop(n) for n, lent in loans.items() if theirs.get(n, ...) is lent}
        outcome = self.shell.run_cell(source)
        theirs.update(withheld)
        value = None if outcome.result is None else str(outcome.result)[:100]
        return {"error": _describe(outcome, ""), "value": value, "record": self.record}

    def lend(
        self, earlier: list[str], lost: list[str], names: list[str], task: str
    ) -> dict[str, Any]:
        """Run the master's answers apart, and hand over what those of the `lost` task define.

        No answer that is a value is handed over, and the code is compiled with no file, so that
        neither can be quoted in feedback.
        """
        theirs = self.shell.user_ns
        ours = {name: value for name, value in theirs.items() if name not in names}
        for sources in earlier, lost:
            before = dict(ours)
            for source in sources:
                with suppress(Exception):
                    exec(compile(source, "<model answer>", "exec"), ours)
        for name, value in ours.items():
            is_wanted = callable(value) if name in names else name not in theirs
            if is_wanted and value is not before.get(name):
                theirs[name] = self.loans.setdefault(task, {})[name] = value
        return {}


def _line_in_cell(error: BaseException) -> int:
    frames = traceback.extract_tb(error.__traceback__)
    return next((frame.lineno or 0 for frame in frames if frame.name == "<module>"), 0)


def _describe(outcome: Any, source: str) -> dict[str, Any] | None:
    error = outcome.error_before_exec or outcome.error_in_exec
    if error is None:
        return None
    if outcome.error_before_exec:
        number, message = getattr(error, "lineno", 0), getattr(error, "msg", "")
    else:
        number, message = _line_in_cell(error), str(error)
    lines = source.lstrip("\n").splitlines()
    return {
        "type": type(error).__name__,
        "message": message[:300],
        "line": lines[number - 1].strip()[:200] if 0 < (number or 0) <= len(lines) else "",
        "is_syntax": bool(outcome.error_before_exec),
        "undefined": error.name if isinstance(error, NameError) else None,
    }


def _end_with(grader: psutil.Process, sleep: Any = time.sleep) -> None:
    while grader.is_running():
        sleep(1)
    os._exit(1)


def main() -> None:
    # The student's code gets no keyboard, and what it prints goes nowhere near the replies.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb", buffering=0)
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    grader = psutil.Process(int(sys.argv[1]))
    threading.Thread(target=_end_with, args=[grader], daemon=True).start()
    notebook, dumps, loads, pid = Notebook(), json.dumps, json.loads, os.getpid()
    sys.path.append(os.getcwd())  # last, so that a student's random.py hides nothing
    os.dup2(nowhere, 2)
    replies.write(b"%s\n" % dumps({"pid": pid}).encode())
    for line in requests:
        action, arguments = loads(line)
        reply = getattr(notebook, action)(*arguments)
        if os.getpid() != pid:  # the student's code forked
            os._exit(0)
        replies.write(b"%s\n" % dumps(reply, default=str).encode())


if __name__ == "__main__":
    main()
