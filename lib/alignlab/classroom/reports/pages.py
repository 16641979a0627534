"""A student's feedback and the class summary, as pages that need no other file."""

from collections import Counter
from collections.abc import Iterable, Sequence
from html import escape
from statistics import mean, median
from urllib.parse import quote

from alignlab.checker.report import COLOURS, FAILED, NOT_ATTEMPTED, PARTLY, PASSED
from alignlab.classroom.handins.collect import MISSING, NO_LAB, UNREADABLE, Handin
from alignlab.classroom.marks.results import ERROR, FATAL, Result, TaskResult
from alignlab.classroom.reports.notes import all_notes, for_student, to_look_at

NO_MARK = {
    MISSING: "No notebook for this lab was found among your files.",
    NO_LAB: "None of your files is a lab's notebook.",
    UNREADABLE: "What you handed in could not be read.",
}
STYLE = """
:root { color-scheme: light dark }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 64em; margin: 2em auto; padding: 0 1em;
       overflow-wrap: anywhere }
h2 { margin-top: 1.6em; border-bottom: 1px solid #8886 }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .3em .8em .3em 0;
         border-bottom: 1px solid #8883; overflow-wrap: break-word }
td:last-child { overflow-wrap: anywhere }
pre { font-size: 13px; margin: .4em 0 0; white-space: pre-wrap }
li, .comment { white-space: pre-wrap }
.bar { display: inline-block; height: .8em; margin-right: .5em; background: #0072b2 }
"""


def feedback(name: str, rows: list[Handin]) -> str:
    body = []
    for row in rows:
        body.append(f"<h2>{escape(row.master.title if row.master else 'No lab')}</h2>")
        body += [_headline(row), _list(for_student(row))]
        body += map(_task, row.result.tasks if row.result else ())
    return _page(f"Feedback for {name}", body)


def _headline(row: Handin) -> str:
    if row.points is None:
        why = next((NO_MARK[flag] for flag in row.flags if flag in NO_MARK), None)
        why = why or "Your notebook could not be marked."
        text = f"<b>No mark yet.</b> {why} Ask your instructor what to do."
    else:
        most = f" of {row.master.max_points:g}" if row.master else ""
        text = f"<b>{row.points:g}{most} points</b>"
        text += f", for {escape(row.best.file.parts[-1])}." if row.best else "."
    if row.is_overridden:
        text += " Your instructor set this mark."
        text += f" The tests below gave {row.result.points:g}." if row.result else ""
    if row.override and row.override.comment:
        text += f"</p><p class=comment><b>From your instructor:</b> {escape(row.override.comment)}"
    return f"<p>{text}</p>"


def _task(task: TaskResult) -> str:
    text = task.feedback.removeprefix(f"{task.task}: {task.status}. ")
    text = text.removeprefix(f"{task.task}: {FAILED}. ")
    text = "" if task.status == NOT_ATTEMPTED else text
    colour = COLOURS.get(task.status, COLOURS[FAILED])
    # Inline styles, since Canvas's students get this page inside a notebook.
    return (
        f'<div style="margin:10px 0;padding:8px 14px;border-left:4px solid rgb({colour});'
        f'background:rgba({colour},0.08)">'
        f'<span style="float:right">{task.points:g} of {task.max_points:g}</span>'
        f"<b>{escape(task.task)}</b>: {escape(task.status)}"
        f"{f'<pre>{escape(text)}</pre>' if text else ''}</div>"
    )


def summary(rows: list[Handin], notes: list[str], links: dict[str, str]) -> str:
    def student(row: Handin) -> str:
        return f'<a href="{quote(links[row.student.name])}">{escape(row.student.name)}</a>'

    def line(row: Handin) -> list[str]:
        points = "none" if row.points is None else f"{row.points:g}"
        tasks = row.result.tasks if row.result else []
        causes = [t.feedback.partition("\n")[0] for t in tasks if t.status in (*FATAL, ERROR)]
        said = "<br>".join(map(escape, causes + all_notes(row)))
        return [student(row), points, escape(row.status), said]

    body = [f"<p>Students: {len(links)}. This page is for the instructor.</p>", _list(notes)]
    heads = ["Student", "Points", "Status", "Notes"]
    if odd := to_look_at(rows):
        lines = ([escape(r.lab), *line(r)] for r in odd)
        body += ["<h2>To look at</h2>", _table(["Lab", *heads], lines)]
    masters = {row.lab: row.master for row in rows if row.master}
    for lab, master in sorted(masters.items()):
        own = [row for row in rows if row.lab == lab]
        body.append(f"<h2>{escape(master.title)}</h2>")
        if results := [row.result for row in own if row.result]:
            marks = [row.points for row in own if row.points is not None]
            body += _statistics(results, marks, master.max_points) + _mistakes(results)
        body += ["<h3>Students</h3>", _table(heads, map(line, own))]
    return _page("Class summary", body)


def _statistics(results: list[Result], points: list[float], most: float) -> list[str]:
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
        f"<p>{len(points)} marked, out of {most:g} points: mean {mean(points):.1f}, "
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
