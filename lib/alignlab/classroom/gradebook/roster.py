"""Read a roster, match the hand-ins to its lines, and give it back with their marks."""

from collections import Counter, defaultdict
from copy import deepcopy
from dataclasses import dataclass, field
from itertools import chain, count
from pathlib import Path

from alignlab.classroom.gradebook import canvas, feedback, moodle
from alignlab.classroom.gradebook.matching import Matcher
from alignlab.classroom.gradebook.plain import PlainSheet
from alignlab.classroom.gradebook.sheet import Line, Sheet
from alignlab.classroom.handins.collect import Handin
from alignlab.classroom.handins.students import Student
from alignlab.classroom.marks.results import BY_HAND, MASTER_FAILED
from alignlab.classroom.tables import read_number, read_table


def read_roster(path: Path, column: str | None) -> "Roster":
    table = read_table(path)
    sheet: Sheet | None = None
    if (header := canvas.find_header(table)) is not None:
        sheet = canvas.CanvasSheet(table, path, header, column)
    elif (header := moodle.find_header(table)) is not None:
        sheet = moodle.MoodleSheet(table, path, header)
    elif table.rows:
        sheet = PlainSheet(table, path, column)
    if not sheet or not sheet.lines:
        raise ValueError(
            f"{path} lists no students. --roster takes Canvas's gradebook export, Moodle's "
            "grading worksheet, or a CSV file with a column of ids and one of names."
        )
    return Roster(sheet)


@dataclass
class Roster:
    """`places` tells, by a student's name, which of the sheet's lines is theirs."""

    sheet: Sheet
    places: dict[str, int] = field(default_factory=dict)

    def match(self, students: list[Student]) -> tuple[list[Student], list[str]]:
        """The students with the absent added, and a note on each who has no line of their own."""
        matcher, lines = Matcher(self.sheet, students), self.sheet.lines
        claims, notes = defaultdict(list), []
        for student in students:
            line, reason = matcher.find(student)
            if line:
                claims[line].append(student)
            else:
                notes.append(f"Not matched to the roster ({reason}): {_paths(student)}.")
        if not claims:
            notes.insert(0, f"No hand-in matches {self.sheet.path.name}. Is it the right roster?")
        everyone, self.places = list(students), {}
        for place, line in enumerate(lines):
            if line.is_real and not claims[line]:
                claims[line] = [_absent(line, lines, everyone)]
                everyone += claims[line]
            if len(claims[line]) == 1:
                [student] = claims[line]
                self.places[student.name] = place
                # So an override that names an absent student still holds when their work comes.
                student.aliases += [*line.names[:1], *filter(None, [line.id]), *line.keys]
            elif claims[line]:
                notes.append(
                    f"Not matched to the roster (each could be {line.name}; keep one, or put them "
                    f"in one folder): {', '.join(map(_paths, claims[line]))}."
                )
        return sorted(everyone, key=lambda student: (student.name.casefold(), student.name)), notes

    def choose_lab(self, rows: list[Handin]) -> str:
        """The lab that the column is for. It needs no marks, so it can refuse before marking."""
        worked = Counter(r.lab for r in rows if not all(copy.is_untouched for copy in r.copies))
        labs = worked or Counter(row.lab for row in rows if row.lab)
        (lab, most), (_, second) = [*labs.most_common(2), ("", 0), ("", 0)][:2]
        if second > min(most / 2, max(2, most / 4)):  # more than a few mistakes
            listed = ", ".join(f"{name} ({labs[name]})" for name in sorted(labs))
            raise ValueError(
                f"The submissions hold several labs, and a gradebook column takes one: {listed}. "
                "Choose it with --lab."
            )
        return lab

    def export(
        self, rows: list[Handin], pages: dict[str, bytes]
    ) -> tuple[dict[str, bytes], list[str]]:
        """The contents of gradebook.csv and feedback.zip, and notes for the instructor."""
        lab, sheet = self.choose_lab(rows), deepcopy(self.sheet)
        sheet.begin(lab)
        told: dict[str, list[str]] = defaultdict(list)  # the students that each note is about
        sent = []
        for row in rows:
            name = row.student.name
            line = sheet.lines[self.places[name]] if name in self.places else None
            if row.lab not in (lab, ""):
                if row.points is not None:
                    told[f"gradebook.csv is for {lab}, and has no mark for {row.lab}"].append(name)
            elif reason := _unfinished(row):
                told[f"Left out of gradebook.csv and feedback.zip ({reason})"].append(name)
            else:
                if line and (note := _fill(sheet, line, row)):
                    told[note].append(name)
                if name in pages and (row.student.files or row.override):
                    sent.append((row, line, pages[name]))
        archive, by_hand = feedback.pack(sent, sheet.system)
        if by_hand:
            told[f"{sheet.system.title()} cannot place these pages of feedback.zip"] = by_hand
        notes = [*sheet.notes, *(f"{note}: {'; '.join(names)}." for note, names in told.items())]
        return {"gradebook.csv": bytes(sheet.table), "feedback.zip": archive}, notes


def _paths(student: Student) -> str:
    files = [file for file in student.files if not file.is_folder] or list(student.files)
    notebooks = [file for file in files if file.looks_like_notebook()]
    return ", ".join(file.path for file in notebooks or files[:5]) or student.name


def _absent(line: Line, lines: list[Line], others: list[Student]) -> Student:
    taken = {student.name.casefold() for student in others}
    has_namesake = sum(other.name.casefold() == line.name.casefold() for other in lines) > 1
    labels = chain(filter(None, [line.id, *line.keys]), count(2))
    names = chain([] if has_namesake else [line.name], (f"{line.name} ({n})" for n in labels))
    name = next(name for name in names if name.casefold() not in taken)
    return Student(name, line.id)


def _unfinished(row: Handin) -> str:
    words = [word for word in (MASTER_FAILED, BY_HAND) if word in row.status.split("; ")]
    return f"{words[0]}; an override gives the mark" if words and not row.is_overridden else ""


def _fill(sheet: Sheet, line: Line, row: Handin) -> str:
    """Write a student's mark and comment. Return what the instructor should know of it."""
    note = ""
    for cells in line.rows:
        if row.student.system == sheet.system:
            sheet.identify(cells, row.student.id)
        if row.override and row.override.comment:
            sheet.write_comment(cells, row.override.comment)
        if row.points is None:
            continue
        if not row.master:
            return "No mark in gradebook.csv, since the lab is not known (name it with --lab)"
        if obstacle := sheet.obstacle(cells, row.is_overridden):
            return f"No mark in gradebook.csv ({obstacle})"
        before = cells[sheet.column].strip()
        sheet.write_mark(cells, sheet.scaled(row.points, row.master.max_points))
        if before and read_number(before) != read_number(cells[sheet.column]):
            note = "gradebook.csv changes the mark that the roster had"
    return note
