"""Estimate how long a lesson takes a beginner. No student was timed: the rates are assumptions.

python run.py tests/study_time.py NOTEBOOK ...
"""

import re
import sys
from pathlib import Path

import nbformat

WORDS_A_MINUTE = 110
CODE_LINES_A_MINUTE = 6
EXERCISE = QUIZ = 5
FOLDED_ANSWER = 3  # to think about a prediction or a question before opening it
HEADING = re.compile(r"(#{1,4}) (.+)")


def _pieces(path):
    """Each line of prose and each code cell, as its minutes, the cell and any heading."""
    for cell in nbformat.read(path, 4).cells:
        if "practice" in cell.metadata.get("tags", ()):
            yield EXERCISE, cell, None
        elif cell.cell_type == "code":
            lines = [line for line in cell.source.splitlines() if line.strip()]
            spent = len(lines) / CODE_LINES_A_MINUTE + QUIZ * ('view="quiz"' in cell.source)
            is_folded = cell.metadata.get("jupyter", {}).get("source_hidden")
            yield (0 if is_folded else spent), cell, None
        elif not cell.id.startswith("answer-"):
            is_code = False
            for line in cell.source.splitlines():
                is_code ^= line.startswith("```")
                spent = len(re.findall(r"\S*\w\S*", line)) / WORDS_A_MINUTE
                spent += FOLDED_ANSWER * ("<details" in line)
                yield spent, cell, None if is_code else HEADING.match(line)


def _sorted_pieces(path):
    """Its minutes, its cell, and whether it is in an optional section, a question or a paper."""
    optional_depth = None
    for spent, cell, heading in _pieces(path):
        if heading and (optional_depth is None or len(heading[1]) <= optional_depth):
            is_optional = heading[2].endswith(("(optional)", "Questions", "The original papers"))
            optional_depth = len(heading[1]) if is_optional else None
        yield spent, cell, optional_depth is not None


def code_cells(path):
    pieces = _sorted_pieces(path)
    return [(cell, is_optional) for _, cell, is_optional in pieces if cell.cell_type == "code"]


def minutes(path):
    """For the core, and for the rest."""
    totals = [0, 0]
    for spent, _, is_optional in _sorted_pieces(path):
        totals[is_optional] += spent
    return round(totals[0]), round(totals[1])


if __name__ == "__main__":
    for name in sys.argv[1:]:
        print("{}: {} minutes for the core, and {} more".format(name, *minutes(Path(name))))
