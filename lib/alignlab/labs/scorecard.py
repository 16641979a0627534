"""Show a learner's progress, as text and as HTML."""

from dataclasses import dataclass
from html import escape

from alignlab.checker.report import COLOURS, FAILED, NOT_ATTEMPTED, PARTLY, PASSED, Report

SIGNS = {PASSED: "✓", PARTLY: "◐", FAILED: "✗", NOT_ATTEMPTED: "·"}


@dataclass
class TaskLine:
    name: str
    title: str
    points: float
    report: Report | None

    @property
    def status(self) -> str:
        return NOT_ATTEMPTED if self.report is None else self.report.status

    @property
    def earned(self) -> float:
        return 0 if self.report is None else round(self.points * self.report.credit, 2)

    @property
    def is_stretch(self) -> bool:
        return "Stretch:" in self.title

    def box(self) -> str:
        """A round one for a stretch task."""
        return _box(self.status, f"{self.title}: {self.status}", self.is_stretch)


@dataclass(repr=False)
class LabCard:
    title: str
    tasks: list[TaskLine]

    @property
    def earned(self) -> float:
        return sum(task.earned for task in self.tasks)

    def _headline(self) -> str:
        core = [task for task in self.tasks if not task.is_stretch]
        in_core = f" Core tasks: {_points(core)}." if core != self.tasks else ""
        return f"{self.title}: {_points(self.tasks)} points.{in_core}"

    def _rows(self) -> list[list[str]]:
        return [[task.title, task.name, task.status, _points([task])] for task in self.tasks]

    def __repr__(self) -> str:
        return "\n".join([self._headline(), *_columns(self._rows())])

    def _repr_html_(self) -> str:
        rows = [
            [task.box(), escape(title), f"<code>{escape(name)}</code>", status, points]
            for task, (title, name, status, points) in zip(self.tasks, self._rows())
        ]
        return _panel(self._headline(), ["", "Task", "Name", "Check", "Points"], rows)


@dataclass
class Stop:
    """A lesson, with its lab if it has one."""

    title: str
    time: str
    link: str
    lab: LabCard | None = None
    lab_time: str = ""
    lab_link: str = ""


@dataclass(repr=False)
class CourseMap:
    stops: list[Stop]
    unreadable: list[str]
    is_found: bool

    def _headline(self) -> str:
        tasks = [task for stop in self.stops if stop.lab for task in stop.lab.tasks]
        passed = sum(task.status == PASSED for task in tasks)
        return f"Your labs: {passed} of {len(tasks)} tasks passed, {_points(tasks)} points."

    def _notes(self) -> list[str]:
        notes = [f"{name} could not be read, so it is not counted." for name in self.unreadable]
        if self.is_found:
            return [*notes, "The times are for the core. A lab counts here once you have saved it."]
        return ["No saved labs were found: this notebook is not inside your course folder."]

    def __repr__(self) -> str:
        rows = []
        for stop in self.stops:
            rows.append([stop.title, stop.time])
            if stop.lab:
                signs = "".join(SIGNS[task.status] for task in stop.lab.tasks)
                rows[-1] += [f"lab: {stop.lab_time}", signs, _points(stop.lab.tasks)]
        return "\n".join([self._headline(), *_columns(rows), *self._notes()])

    def _repr_html_(self) -> str:
        rows = []
        for stop in self.stops:
            lab = ["", "", "", ""]
            if stop.lab:
                name = _anchor(stop.lab.title.partition(".")[0], stop.lab_link)
                boxes = "".join(task.box() for task in stop.lab.tasks)
                lab = [name, escape(stop.lab_time), boxes, _points(stop.lab.tasks)]
            rows.append([_anchor(stop.title, stop.link), escape(stop.time), *lab])
        key = " ".join(f"{_box(status, status)} {status} &nbsp;" for status in SIGNS)
        key += f" {_box(NOT_ATTEMPTED, 'stretch', is_round=True)} a stretch task"
        below = "".join(f"<div>{line}</div>" for line in [key, *map(escape, self._notes())])
        heads = ["Lesson", "Time", "Lab", "Time", "Tasks", "Points"]
        return _panel(self._headline(), heads, rows, below)


def _points(tasks: list[TaskLine]) -> str:
    return f"{sum(task.earned for task in tasks):g} of {sum(task.points for task in tasks):g}"


def _columns(rows: list[list[str]]) -> list[str]:
    count = max(map(len, rows), default=0)
    widths = [max(len(row[k]) for row in rows if k < len(row)) for k in range(count)]
    return ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def _box(status: str, label: str, is_round: bool = False) -> str:
    return (
        f'<span title="{escape(label)}" style="display:inline-block;width:20px;line-height:20px;'
        f"margin-right:3px;text-align:center;border-radius:{11 if is_round else 2}px;"
        f"border:1px solid rgb({COLOURS[status]});background:rgba({COLOURS[status]},0.2)"
        f'">{SIGNS[status]}</span>'
    )


def _anchor(text: str, link: str) -> str:
    return f'<a href="{escape(link)}">{escape(text)}</a>' if link else escape(text)


def _panel(headline: str, heads: list[str], rows: list[list[str]], below: str = "") -> str:
    """The rows are HTML already."""

    def line(tag: str, texts: list[str]) -> str:
        style = "text-align:left;padding:3px 10px;white-space:nowrap"
        return "<tr>" + "".join(f'<{tag} style="{style}">{t}</{tag}>' for t in texts) + "</tr>"

    body = "".join(line("td", row) for row in rows)
    return (
        '<div class="tex2jax_ignore mathjax_ignore" style="line-height:1.6;overflow-x:auto" '
        f'tabindex="0"><b>{escape(headline)}</b>'
        '<table style="margin:6px 0;font-size:inherit;table-layout:auto">'
        f"<thead>{line('th', heads)}</thead><tbody>{body}</tbody></table>{below}</div>"
    )
