"""Decide what is marked for each student. Whatever is not marked is reported."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field

from alignlab.classroom import notebooks
from alignlab.classroom.files import File
from alignlab.classroom.handins.students import Student
from alignlab.classroom.marks.results import Override, Result
from alignlab.classroom.masters import Master
from alignlab.classroom.notebooks import Cell

MAX_DATA_BYTES = 20_000_000
MISSING, UNREADABLE, NO_LAB = "missing", "unreadable", "no lab found"


@dataclass
class Copy:
    """One notebook that is a lab."""

    file: File
    cells: list[Cell]
    is_untouched: bool
    result: Result | None = None


@dataclass
class Handin:
    """One row of marks.csv. `master` is None if nothing tells which lab was meant."""

    student: Student
    master: Master | None
    copies: list[Copy] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    override: Override | None = None

    @property
    def lab(self) -> str:
        return self.master.name if self.master else ""

    @property
    def best(self) -> Copy | None:
        return max(self.copies, key=lambda c: c.result.points if c.result else -1, default=None)

    @property
    def result(self) -> Result | None:
        return self.best.result if self.best else None

    @property
    def points(self) -> float | None:
        """The mark that counts. None is no mark, which is not the same as 0."""
        if self.override and self.override.points is not None:
            return self.override.points
        return self.result.points if self.result else None

    @property
    def status(self) -> str:
        words = [*(self.result.problems if self.result else ()), *self.flags]
        if self.best and self.student.is_late(self.best.file):
            words.append("late")
        return "; ".join(dict.fromkeys(words)) or "ok"


@dataclass
class _Pile:
    """A student's files, sorted out. The keys are names of labs, or "" for an unknown one."""

    student: Student
    copies: dict[str, list[Copy]] = field(default_factory=dict)
    damaged: dict[str, list[str]] = field(default_factory=dict)
    others: list[str] = field(default_factory=list)

    @property
    def worked_on(self) -> set[str]:
        return {lab for lab, found in self.copies.items() if not all(c.is_untouched for c in found)}


def collect(students: list[Student], masters: dict[str, Master], only: list[str]) -> list[Handin]:
    """At least one row for every student. `only` names the labs to mark, if not all."""
    piles = [_sort_out(student, masters) for student in students]
    counts = Counter(lab for pile in piles for lab in pile.worked_on)
    active = sum(bool(pile.worked_on) for pile in piles)
    due = set(only) or {lab for lab, count in counts.items() if count > active / 2}
    return [row for pile in piles for row in _rows(pile, masters, due, bool(only))]


def _sort_out(student: Student, masters: dict[str, Master]) -> _Pile:
    pile = _Pile(student)
    for file in student.files:
        if file.problem or file.looks_like_notebook():
            content = b""
            try:
                cells = notebooks.read_cells(content := file.read())
            except ValueError as error:
                master = notebooks.recognise_damaged(content, masters.values())
                note = f"{file.path} cannot be read: {error}."
                pile.damaged.setdefault(master.name if master else "", []).append(note)
                continue
            if master := notebooks.recognise(cells, masters.values()):
                copy = Copy(file, cells, notebooks.is_untouched(cells, master))
                pile.copies.setdefault(master.name, []).append(copy)
                continue
        if not file.is_folder:
            pile.others.append(file.path)
    return pile


def _rows(pile: _Pile, masters: dict[str, Master], due: set[str], only: bool) -> list[Handin]:
    labs = set(due)
    if not only:
        labs |= pile.worked_on | pile.damaged.keys() - {""}
        if not labs & pile.copies.keys():
            labs |= pile.copies.keys()
    rows = [_row(pile, masters[lab]) for lab in sorted(labs)] or [_row(pile, None)]
    if unknown := pile.damaged.get(""):
        # It may be the lab that is lacking, or else a better copy of any of the others.
        for row in [row for row in rows if row.lab not in pile.worked_on] or rows:
            _add_damaged(row, unknown)
    if skipped := sorted(pile.worked_on - labs):
        rows[0].notes.append(f"Also handed in, and not marked: {', '.join(skipped)}.")
    return rows


def _row(pile: _Pile, master: Master | None) -> Handin:
    row = Handin(pile.student, master)
    if row.lab in pile.copies:
        _choose(row, pile.copies[row.lab])
    elif pile.others and not pile.copies:
        row.flags.append(NO_LAB)
    else:
        row.flags.append(MISSING)
    if pile.others and row.lab not in pile.worked_on:
        more = f" and {len(pile.others) - 5} more" if len(pile.others) > 5 else ""
        row.notes.append(f"Not recognised as a lab: {', '.join(pile.others[:5])}{more}.")
    if master and row.lab in pile.damaged:
        _add_damaged(row, pile.damaged[row.lab])
    return row


def _add_damaged(row: Handin, notes: list[str]) -> None:
    row.flags = [*row.flags, "another file unreadable"] if row.copies else [UNREADABLE]
    row.notes += notes


def _choose(row: Handin, copies: list[Copy]) -> None:
    """Untouched and repeated copies drop out, then all but the last upload to Canvas."""
    worked = [copy for copy in copies if not copy.is_untouched] or copies[:1]
    worked.sort(key=lambda copy: row.student.upload(copy.file))
    different = list({tuple(cell.source for cell in c.cells): c for c in worked}.values())
    last = row.student.upload(worked[-1].file)
    row.copies = [copy for copy in different if row.student.upload(copy.file) == last]
    if len(different) > 1:
        rule = "The last upload" if len(row.copies) == 1 else "The one with most points"
        paths = ", ".join(copy.file.path for copy in different)
        row.flags.append("several copies")
        row.notes.append(f"There are {len(different)} copies: {paths}. {rule} counts.")


def files_beside(student: Student, notebook: File) -> dict[str, bytes]:
    """The student's own modules and data, by their paths from the notebook, small ones first."""
    folder, room = notebook.parts[:-1], MAX_DATA_BYTES
    found: dict[str, bytes] = {}
    if len(folder) <= student.files.get(notebook, 0):  # a flat download
        return found
    for file in sorted(student.files, key=lambda file: file.size):
        path = "/".join(file.parts[len(folder) :])
        is_plain = not re.search(r"[:\\]", path)  # on Windows these could lead elsewhere
        is_beside = file.opener and file.parts[: len(folder)] == folder
        if is_beside and is_plain and file.size <= room and not file.looks_like_notebook():
            with suppress(ValueError):
                found[path] = file.read()
                room -= file.size
    return found
