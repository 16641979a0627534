"""A student's feedback and the class summary, as pages that need no other file."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from html import escape
from statistics import mean, median
from urllib.parse import quote

from alignlab.checker.report import COLOURS, FAILED, NOT_ATTEMPTED, PARTLY, PASSED
from alignlab.classroom.handins.collect import MISSING, NO_LAB, UNREADABLE, Handin
from alignlab.classroom.marks.results import Result, TaskResult

NO_MARK = {
    MISSING: "No notebook for this lab was found among your files.",
    NO_LAB: "None of your files is a lab's notebook.",
    UNREADABLE: "What you handed in could not be read.",
}
SUSPICIOUS = {
    "### BEGIN HIDDEN TESTS": "It contains hidden tests, so it may be a copy of the master.",
    r"grading\.tasks|alignlab\.(labs|checker)|\bfind_task\b|ALIGNLAB_SEED": (
        "Its code looks inside the checker. Read it."
    ),
}
STYLE = """
:root { color-scheme: light dark }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 56em; margin: 2em auto; padding: 0 1em;
       overflow-wrap: anywhere }
h2 { margin-top: 1.6em; border-bottom: 1px solid #8886 }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .3em .8em .3em 0;
         border-bottom: 1px solid #8883; overflow-wrap: break-word }
td:last-child { overflow-wrap: anywhere }
pre { font-size: 13px; margin: .4em 0 0; white-space: pre-wrap }
li { white-space: pre-wrap }
.task { margin: .7em 0; padding: .5em .9em; border-left: 4px solid rgb(var(--c));
        background: rgba(var(--c), .08) }
.task span { float: right }
.bar { display: inline-block; height: .8em; margin-right: .5em; background: #0072b2 }
"""


def feedback(name: str, rows: list[Handin]) -> str:
    body = []
    for row in rows:
        body.append(f"<h2>{escape(row.master.title if row.master else 'No lab')}</h2>")
        if row.master and row.best and (result := row.result):
            body.append(
                f"<p><b>{result.points:g} of {row.master.max_points:g} points</b>, "
                f"for {escape(row.best.file.parts[-1])}.</p>"
            )
            body += [_list(row.notes + result.notes), *map(_task, result.tasks)]
        else:
            why = NO_MARK.get(row.status, "Your notebook could not be marked.")
            body.append(f"<p><b>No mark yet.</b> {why} Ask your instructor what to do.</p>")
            body.append(_list(row.notes))
    return _page(f"Feedback for {name}", body)


def _task(task: TaskResult) -> str:
    text = task.feedback.removeprefix(f"{task.task}: {task.status}. ")
    text = text.removeprefix(f"{task.task}: {FAILED}. ")
    text = "" if task.status == NOT_ATTEMPTED else text
    return (
        f'<div class="task" style="--c: {COLOURS.get(task.status, COLOURS[FAILED])}">'
        f"<span>{task.points:g} of {task.max_points:g}</span>"
        f"<b>{escape(task.task)}</b>: {escape(task.status)}"
        f"{f'<pre>{escape(text)}</pre>' if text else ''}</div>"
    )


def all_notes(row: Handin) -> list[str]:
    return _suspicions(row) + row.notes + (row.result.notes if row.result else [])


def _suspicions(row: Handin) -> list[str]:
    """For the instructor alone. They change no mark."""
    code = "\n".join(cell.source for cell in row.best.cells if cell.is_code) if row.best else ""
    return [note for pattern, note in SUSPICIOUS.items() if re.search(pattern, code)]


def summary(rows: list[Handin], notes: list[str], links: dict[str, str]) -> str:
    def student(row: Handin) -> str:
        return f'<a href="{quote(links[row.student.name])}">{escape(row.student.name)}</a>'

    def points(row: Handin) -> str:
        return f"{row.result.points:g}" if row.result else "none"

    def status(row: Handin) -> str:
        return escape(". ".join([row.status, *_suspicions(row)]))

    body = [f"<p>Students: {len(links)}. This page is for the instructor.</p>", _list(notes)]
    if odd := [row for row in rows if row.status != "ok" or _suspicions(row)]:
        odd.sort(key=lambda row: row.result is not None)
        lines = ([student(r), escape(r.lab), points(r), status(r)] for r in odd)
        body += ["<h2>To look at</h2>", _table(["Student", "Lab", "Points", "Status"], lines)]
    masters = {row.lab: row.master for row in rows if row.master}
    for lab, master in sorted(masters.items()):
        own = [row for row in rows if row.lab == lab]
        body.append(f"<h2>{escape(master.title)}</h2>")
        if results := [row.result for row in own if row.result]:
            body += _statistics(results, master.max_points) + _mistakes(results)
        lines = (
            [student(r), points(r), escape(r.status), escape(" ".join(all_notes(r)))] for r in own
        )
        body += ["<h3>Students</h3>", _table(["Student", "Points", "Status", "Notes"], lines)]
    return _page("Class summary", body)


def _statistics(results: list[Result], most: float) -> list[str]:
    points = [result.points for result in results]
    lines = []
    for tasks in zip(*(result.tasks for result in results)):
        counts = Counter(task.status for task in tasks)
        known = [counts[status] for status in (PASSED, PARTLY, NOT_ATTEMPTED)]
        average, worth = mean(task.points for task in tasks), tasks[0].max_points
        bar = f'<span class="bar" style="width: {100 * average / (worth or 1):.0f}px"></span>'
        numbers = [*known, len(tasks) - sum(known)]
        lines.append(
            [escape(tasks[0].task), *map(str, numbers), f"{bar}{average:.1f} of {worth:g}"]
        )
    return [
        f"<p>{len(results)} marked, out of {most:g} points: mean {mean(points):.1f}, "
        f"median {median(points):g}, lowest {min(points):g}, highest {max(points):g}.</p>",
        _table(["Task", "Passed", "Partly", "Not attempted", "Failed", "Mean points"], lines),
    ]


def _mistakes(results: list[Result]) -> list[str]:
    tasks = [task for result in results for task in result.tasks]
    counts = Counter((task.mistake, task.task) for task in tasks if task.mistake)
    unnamed = sum(task.status == FAILED and not task.mistake for task in tasks)
    lines = ([escape(str(name)), escape(task), str(n)] for (name, task), n in counts.most_common())
    return [
        "<h3>Commonest mistakes</h3>",
        _table(["Mistake", "Task", "Students"], lines) if counts else "",
        f"<p>Wrong answers with no recognised cause: {unnamed}.</p>",
    ]


def _table(heads: list[str], lines: Iterable[Sequence[str]]) -> str:
    """The cells are HTML already."""
    head = "".join(f"<th>{text}</th>" for text in heads)
    rows = ("".join(f"<td>{cell}</td>" for cell in line) for line in lines)
    return "<table>" + "".join(f"<tr>{row}</tr>\n" for row in [head, *rows]) + "</table>"


def _list(items: list[str]) -> str:
    return f"<ul>{''.join(f'<li>{escape(item)}</li>' for item in items)}</ul>" if items else ""


def _page(title: str, body: list[str]) -> str:
    return "\n".join(
        [
            '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{escape(title)}</title><style>{STYLE}</style></head>",
            f"<body><h1>{escape(title)}</h1>",
            *body,
            "</body></html>\n",
        ]
    )
