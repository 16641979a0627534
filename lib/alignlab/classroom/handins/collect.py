"""Decide what is marked for each student. Whatever is not marked is reported."""

from collections import Counter
from dataclasses import dataclass, field

from alignlab.classroom import notebooks
from alignlab.classroom.files import File
from alignlab.classroom.handins.beside import files_beside
from alignlab.classroom.handins.students import Student
from alignlab.classroom.marks.results import TO_LOOK_AT, Override, Result
from alignlab.classroom.masters import Master
from alignlab.classroom.notebooks import Cell

MISSING, UNREADABLE, NO_LAB = "missing", "unreadable", "no lab found"
TYPED = "text typed into the hand-in page"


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
    def is_overridden(self) -> bool:
        """Whether the instructor set the mark, and did not only comment."""
        return self.override is not None and self.override.points is not None

    @property
    def points(self) -> float | None:
        """The mark that counts. None is no mark, which is not the same as 0."""
        if self.override and self.is_overridden:
            return self.override.points
        return self.result.points if self.result else None

    @property
    def status(self) -> str:
        words = [*(self.result.problems if self.result else ()), *self.flags]
        if self.best and self.student.label(self.best.file).is_late:
            words.append("late")
        return "; ".join(dict.fromkeys(words)) or "ok"


@dataclass
class _Pile:
    """A student's files, sorted out. The keys are names of labs, or "" for an unknown one."""

    student: Student
    copies: dict[str, list[Copy]] = field(default_factory=dict)
    damaged: dict[str, list[str]] = field(default_factory=dict)
    others: list[File] = field(default_factory=list)
    mixed: list[str] = field(default_factory=list)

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
                pile.mixed += _mixed_in(file, cells, master, masters)
                copy = Copy(file, cells, notebooks.is_untouched(cells, master))
                pile.copies.setdefault(master.name, []).append(copy)
                continue
        if not file.is_folder:
            pile.others.append(file)
    return pile


def _mixed_in(file: File, cells: list[Cell], own: Master, masters: dict[str, Master]) -> list[str]:
    ids = {cell.id for cell in cells} - {cell.id for cell in own.cells}
    return [
        f"{file.path} also has checks of {name}. A notebook is marked as one lab only."
        for name, master in masters.items()
        if any(test.id in ids for test in master.tests)
    ]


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
    rows[0].notes += pile.mixed
    rows[0].flags += [TO_LOOK_AT] * bool(pile.mixed)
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
        row.notes += _what_else(pile)
    if master and row.lab in pile.damaged:
        _add_damaged(row, pile.damaged[row.lab])
    return row


def _what_else(pile: _Pile) -> list[str]:
    """Say what came in place of the lab, and what to hand in."""
    kinds = {file: _kind(pile.student, file) for file in pile.others}
    files = sorted(pile.others, key=lambda file: not kinds[file])
    listed = ", ".join(f"{f.path} ({kinds[f]})" if kinds[f] else f.path for f in files[:5])
    more = f" and {len(files) - 5} more" if len(files) > 5 else ""
    return [
        f"Not recognised as a lab: {listed}{more}.",
        "Only the lab's own notebook can be marked: save it, and hand in its .ipynb file.",
    ]


def _kind(student: Student, file: File) -> str:
    label = student.label(file)
    if label.system == "canvas" and not label.upload:
        return "a link" if file.path.endswith("_link.html") else TYPED
    if label.system == "blackboard" and not label.original and file.path.endswith(".txt"):
        return "Blackboard's receipt, with any typed text"
    if label.system == "moodle" and file.path.endswith("onlinetext.html"):
        return TYPED
    return "another notebook" if file.looks_like_notebook() else file.kind


def _add_damaged(row: Handin, notes: list[str]) -> None:
    row.flags = [*row.flags, "another file unreadable"] if row.copies else [UNREADABLE]
    row.notes += notes


def _choose(row: Handin, copies: list[Copy]) -> None:
    """Untouched and repeated copies drop out. All the others are marked."""
    worked = [copy for copy in copies if not copy.is_untouched] or copies[:1]

    def content(copy: Copy) -> tuple[object, ...]:
        # The same notebook may have come again with a corrected module.
        beside = files_beside(row.student, copy.file) if len(worked) > 1 else {}
        modules = sorted(pair for pair in beside.items() if pair[0].endswith(".py"))
        return *(cell.source for cell in copy.cells), *modules

    # Of equal copies, one that was on time is kept.
    worked.sort(key=lambda copy: not row.student.label(copy.file).is_late)
    row.copies = list({content(copy): copy for copy in worked}.values())
    if len(row.copies) > 1:
        paths = ", ".join(copy.file.path for copy in row.copies)
        row.flags.append("several copies")
        row.notes.append(
            f"There are {len(row.copies)} copies: {paths}. The one with most points counts."
        )
