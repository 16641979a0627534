"""A bug that has no name still gets its stage, its cell and its line."""

import pytest

import alignlab as al
from alignlab.grading import FunctionTask
from lab_answers import define, in_its_lab, master, master_sources, written_answers

LOOPS = """
    for i in range(1, m + 1):
        for j in range(1, n + 1):
"""
# Each leaves a match of A with A at 1. The step up then costs 2, where it should cost 1.
STYLES = {
    "lists": ("T = [[i + j for j in range(n + 1)] for i in range(m + 1)]", "T[{}][{}]"),
    "numpy": ("T = np.add.outer(range(m + 1), range(n + 1))", "T[{}, {}]"),
    "numpy rows": ("T = np.add.outer(range(m + 1), range(n + 1)) + 0.0", "T[{}][{}]"),
    "dictionary": ("T = {(i, j): i + j for i in range(m + 1) for j in range(n + 1)}", "T[{}, {}]"),
    "transposed": ("T = [[i + j for i in range(m + 1)] for j in range(n + 1)]", "T[{1}][{0}]"),
    "flat": ("T = [i + j for i in range(m + 1) for j in range(n + 1)]", "T[({}) * (n + 1) + {}]"),
    "roomy": ("T = [[i + j for j in range(n + 9)] for i in range(m + 9)]", "T[{}][{}]"),
    "cells": (
        "T = [[Cell(i + j) for j in range(n + 1)] for i in range(m + 1)]",
        "T[{}][{}].cost",
    ),
}
CELL = "class Cell:\n    def __init__(self, cost):\n        self.cost = cost\n"


def distance(style, up=1, answer=("m", "n")):
    made, at = STYLES[style][0], STYLES[style][1].format
    pair = f"{at('i - 1', 'j - 1')} + (x[i - 1] != y[j - 1])"
    line = f"{at('i', 'j')} = min({pair}, {at('i - 1', 'j')} + {up}, {at('i', 'j - 1')} + 1)"
    body = f"    m, n = len(x), len(y)\n    {made}{LOOPS}            {line}\n"
    return define(f"{CELL}def f(x, y):\n{body}    return {at(*answer)}", "f"), line


@pytest.mark.parametrize("style", STYLES)
def test_the_first_wrong_cell_and_its_line(style):
    function, line = distance(style, up=2)
    report = al.check("edit_distance", function)
    assert (report.stage, report.line, report.mistake) == ("fill", line, None), report
    table, (i, j) = report.table, report.table.cell
    assert (table.x, table.y, i, j) == ("AC", "A", 2, 1)
    assert (table.got[i][j], table.expected[i][j]) == (2, al.edit_distance("AC", "A"))
    assert "up, gap" in dict(report.facts)["Candidates"]


@pytest.mark.parametrize("style", STYLES)
def test_an_answer_read_from_the_wrong_cell(style):
    report = al.check("edit_distance", distance(style, answer=("m", "n // 2"))[0])
    assert report.stage == "result" and report.line.startswith("return T"), report
    assert report.table.cell == (len(report.table.x), len(report.table.y))


def changed(task, old, new):
    assert old in master_sources()[task]
    return al.check(task, in_its_lab(task, master_sources()[task].replace(old, new)))


def test_a_cell_that_nothing_wrote():
    report = changed("edit_distance", "for j in range(1, n + 1):", "for j in range(2, n + 1):")
    assert (report.stage, report.line) == ("fill", None)
    assert "Nothing wrote that cell" in report.message
    assert "for j in range(2, n + 1):" in dict(report.facts)["Your loops"]


def test_an_exception_before_the_first_cell_is_written_is_in_the_fill():
    assert changed("edit_distance", "for i in range(1, m", "for i in range(0, m").stage == "fill"


def test_an_index_error_shows_the_loop_that_went_too_far():
    report = changed("edit_distance", "for i in range(1, m + 1):", "for i in range(1, m + 2):")
    assert (report.stage, report.line[:10]) == ("fill", "diagonal =")
    assert "for i in range(1, m + 2):" in str(report)


def test_a_table_that_is_turned_to_put_the_shorter_sequence_across():
    source = """
        def f(x, y):
            if len(x) < len(y):
                return f(y, x)
            old = list(range(len(y) + 1))
            for i, a in enumerate(x, 1):
                new = [i]
                for j, b in enumerate(y):
                    new.append(min(old[j] + 3 * (a != b), old[j + 1] + 1, new[j] + 1))
                old = new
            return old[-1]
    """
    report = al.check("edit_distance", define(source, "f"))
    assert (report.stage, report.line[:10], report.table.cell) == ("fill", "new.append", (1, 1))


def test_a_returned_table_with_a_spare_row_is_a_fault_of_the_fill():
    report = changed("score_table", "for i in range(len(x) + 1)]", "for i in range(len(x) + 2)]")
    assert (report.stage, report.line[:9]) == ("fill", "table = [")


def test_writing_the_value_that_a_cell_already_held_is_writing():
    report = changed("local_align", "(match if", "(0 if")
    assert report.line.startswith("table[i][j] = max(") and "Nothing wrote" not in report.message


def test_of_several_one_line_branches_the_one_that_ran_is_blamed():
    branches = """up = table[i - 1][j] - gap
            if diagonal > up: table[i][j] = diagonal
            elif diagonal <= up: table[i][j] = up
            max(0,"""
    report = changed("score_table", "table[i][j] = max(diagonal,", branches)
    assert report.line == "elif diagonal <= up: table[i][j] = up", report


def test_a_cell_that_a_band_skipped_is_blamed_and_not_the_next_one():
    report = changed("guided_align", "last[i] + k) + 1)", "last[i] + k - (i < len(x))) + 1)")
    assert (report.stage, report.line) == ("fill", None) and "Nothing wrote" in report.message


def test_a_table_is_not_called_reversed_when_its_fill_is_cut_short():
    report = changed("edit_distance", "x[i - 1] != y[j - 1]", "x[i] != y[j]")
    assert report.stage == "fill" and "reversed" not in report.message


def test_the_line_that_fed_a_wrong_number_is_shown_too():
    report = changed("fit_align", "else mismatch)", "else 5 * mismatch + 9)")
    assert report.line.startswith("table[i][j] = max(")
    assert dict(report.facts)["Which uses"].startswith("diagonal =")


def test_the_state_that_goes_wrong_first_is_blamed_even_in_rolling_rows():
    report = changed("affine_score", "up[1] + e", "up[1] + e - 1")
    assert (report.stage, report.line) == ("fill", "row.append((M, X, Y))")
    assert "ending with a gap in y" in report.message
    assert dict(report.facts)["Which uses"].startswith("X = max(")
    assert [title for title, _ in report.table.versions()] == ["Your M", "Your X", "Your Y"]


@pytest.mark.parametrize(
    ("task", "old", "new", "words"),
    [
        ("global_align", "i > 0 and table[i][j] ==", "i > 0 and table[i][j] >=", "steps up"),
        ("global_align", '"-" + row_y, i - 1', '"N" + row_y, i - 1', "do not spell"),
        ("global_align", '"-" + row_y, i - 1', "row_y, i - 1", "differ in length"),
        ("global_align", "while i > 0 or j > 0", "while i + j > 1", "stops too soon"),
        ("local_align", "while table[i][j] > 0", "while i and j", "should stop"),
        ("local_align", "= end,", "= (len(x), len(y)),", "starts from"),
        ("affine_fit", '"-" if state == "Y"', '"-" if state != "M"', "do not spell"),
    ],
)
def test_the_first_wrong_step_of_a_traceback(task, old, new, words):
    report = changed(task, old, new)
    assert report.stage == "traceback" and words in report.message, report
    assert "your path" in str(report) and report.table.cell in report.table.sheets[0].path


def test_an_exception_is_placed_in_its_stage():
    stages = {
        ("table[i][j - 1] + gap, 0)", "table[i][j + 1] + gap, 0)"): "fill",
        ("return best,", "return table[99][0],"): "result",
        ('x[i - 1] + row_x, "-"', 'x[i + 9] + row_x, "-"'): "traceback",
    }
    for (old, new), stage in stages.items():
        report = changed("local_align", old, new)
        assert report.stage == stage and new in report.line, report


@pytest.mark.parametrize("body", ["return len(x + y)", "return x[1000]", "return len({*x} ^ {*y})"])
def test_with_no_table_no_stage_is_claimed(body):
    report = al.check("edit_distance", define(f"def f(x, y):\n    {body}", "f"))
    assert (report.status, report.stage, report.table) == ("failed", None, None)


def test_with_no_source_there_is_a_stage_but_no_line():
    namespace = {}
    exec(master_sources()["edit_distance"].replace("[j] + 1", "[j] + 2"), namespace)
    report = al.check("edit_distance", namespace["edit_distance"])
    assert (report.stage, report.line) == ("fill", None)


def test_a_table_in_an_instructors_task():
    def products(x, y):
        return [[i * j for j in range(len(y) + 1)] for i in range(len(x) + 1)]

    task = FunctionTask("products", "x, y", lambda rng: [("AC", "ACG")], products, table=True)
    source = """
        def f(x, y):
            t = [[0] * (len(y) + 1) for _ in range(len(x) + 1)]
            for i in range(1, len(x) + 1):
                for j in range(1, len(y) + 1):
                    t[i][j] = i + j - 1
            return t
    """
    report = al.check(task, define(source, "f"))
    assert (report.stage, report.line, report.table.cell) == ("fill", "t[i][j] = i + j - 1", (2, 2))


def test_the_learners_line_stays_text():
    wrong = master("edit_distance", ("- 1] + 1)", "- 1] + 2)  # <b>"))
    html = al.check("edit_distance", wrong)._repr_html_()
    assert "# &lt;b&gt;" in html and "data:image/png" in html


def test_a_long_table_is_shown_around_its_wrong_cell():
    report = changed("edit_distance", "table[i - 1][j] + 1", "table[i - 1][j] + 1 + (i == 70)")
    assert report.table.cell[0] == 70 and "rows 6" in str(report)
    assert len(str(report).splitlines()) < 35 and "<img" in report._repr_html_()


def test_the_targets_hold_on_wrong_answers_in_other_styles():
    answers = written_answers("wrong")
    reports = [(a, al.check(a["task"], define(a["source"], a["task"]))) for a in answers]
    assert not any(report.passed for _, report in reports)
    assert [a["bug"] for a, r in reports if r.stage not in (None, a["stage"])] == []
    assert sum(r.stage == a["stage"] for a, r in reports) >= 0.9 * len(answers)
    lines = [r.line in (a["lines"] or [None]) for a, r in reports if a["stage"] == "fill"]
    assert sum(lines) >= 0.75 * len(lines)
    shown = [dict(report.facts)["Fails on"] for _, report in reports]
    assert [call for call in shown if "=''" in call] == []
