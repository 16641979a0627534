"""The table explorer, used without a browser."""

import random
import re

import pytest

import alignlab as al
from oracles import ALL_MODES, biopython_aligner
from widget_driver import click, control, drive, page, press, text, text_of

VIEWS = ["table", "fill", "traceback", "draw", "quiz"]
SCORINGS = {
    "linear": al.Scoring(2, -1, -2),
    "affine": al.Scoring(2, -1, al.Affine(-3, -0.5)),
    "general": al.Scoring(2, -1, lambda k: -2 - k * k),
}
BLOSUM = al.Scoring(matrix="BLOSUM62", gap=al.Affine(-10, -0.5))


def candidates(explorer, verdict):
    rows = page(explorer).iter("tr")
    return [text_of(row) for row in rows if row.get("class") == f"alignlab-{verdict}"]


def haemoglobins(**options):
    return al.explore(al.data.load("HBA_HUMAN"), al.data.load("HBB_HUMAN"), BLOSUM, **options)


@pytest.mark.parametrize("kind", SCORINGS)
@pytest.mark.parametrize("view", VIEWS)
def test_every_control(view, kind):
    explorer = al.explore("GATTACA", "GCATGC", SCORINGS[kind], view=view, cell=(4, 5))
    assert {"x", "y", "match", "mismatch", "matrix", "mode"} <= set(drive(explorer, ["ties"]))


@pytest.mark.parametrize("view", VIEWS)
def test_every_control_of_the_edit_explorer(view):
    driven = drive(al.widgets.edit_explorer("KITTEN", "SITTING", view=view), ["ties"])
    assert {"substitution cost", "gap cost"} <= set(driven) and "mode" not in driven


@pytest.mark.parametrize("mode", ALL_MODES, ids=str)
def test_every_mode_shows_biopythons_score_and_a_drawn_optimum_earns_it(mode):
    rng = random.Random(str(mode))
    for scoring in SCORINGS["linear"], SCORINGS["affine"]:
        x, y = ("".join(rng.choices("ACG", k=k)) + "T" for k in (7, 5))
        best = f"{biopython_aligner(scoring, mode).align(x, y).score:g}".replace("-", "−")
        explorer = al.explore(x, y, scoring, mode)
        assert repr(explorer).startswith(f"Best score {best},")
        explorer.view.value = "draw"
        for i, j in al.align(x, y, scoring, mode).path:
            click(explorer, f"{i},{j}")
        if mode != "local":
            click(explorer, f"{len(x)},{len(y)}")  # through the overhang, which is free
        assert repr(explorer) == f"Your path scores {best}. That is optimal."


def test_a_cell_by_click_and_by_keyboard():
    explorer = al.explore("GATT", "GCAT")
    click(explorer, "2,2")
    assert candidates(explorer, "wins") == [
        "↖ diagonal A over C S(1, 1) + s(A, C) 1 + (−1) = 0 ✓ wins"
    ]
    assert candidates(explorer, "loses") == [
        "↑ up A over a gap S(1, 2) + g 0 + (−1) = −1 loses",
        "← left a gap over C S(2, 1) + g 0 + (−1) = −1 loses",
    ]
    for key in ["ArrowRight"] + ["ArrowUp"] * 5:
        press(explorer, key)
    assert "S(0, 3) = −3" in text(explorer)


def test_an_affine_cell_shows_three_recurrences():
    explorer = al.explore("CART", "CAT", al.Scoring(5, -2, al.Affine(-10, -1)), cell=(4, 3))
    assert candidates(explorer, "wins")[:2] == [
        "↖ X(3, 2) + s(T, T) 0 + 5 = 5 ✓ wins",
        "↑ M(3, 3) + open 8 + (−10) = −2 ✓ wins",
    ]
    control(explorer, "table").value = "X"
    assert len(candidates(explorer, "wins")) == 1 and "−∞" in text(explorer)


def test_costs_are_positive_and_minimised():
    explorer = al.widgets.edit_explorer("KITTEN", "SITTING", cell=(1, 1))
    assert "D(1, 1) = 1 , the lowest of 3" in text(explorer)
    assert not re.search(r"[−-]\d|score", text(explorer))
    control(explorer, "substitution cost").value = 2
    assert repr(explorer).startswith("Lowest cost 5,")  # 6 + 7 letters, less twice the 4 of ITTN


def test_stepping_through_the_optima():
    explorer, seen = al.explore("AC", "AG", al.Scoring(1, 0, 0)), set()
    for k in 1, 2, 3:
        control(explorer, "optimum").value = k
        seen.add(explorer.shown.alignment.rows)
    assert seen == {("AC", "AG"), ("AC-", "A-G"), ("A-C", "AG-")}
    assert "Optimum 3 of 3 (the downmost)" in text(explorer)

    explorer = al.explore("A" * 70, "A" * 35)
    assert f"{112186277816662845432:,} optimal" in repr(explorer)
    control(explorer, "optimum").value = control(explorer, "optimum").max
    assert explorer.shown.alignment.rows[1] == "-" * 35 + "A" * 35


def test_the_fill_shows_only_what_is_filled():
    explorer = al.explore("AC", "AC", al.Scoring(7, -1, -1), view="fill")
    assert repr(explorer) == "Cell 5 of 9: S(1, 1) = 7" and "14" not in text(explorer)
    control(explorer, "cell").value = 9
    assert repr(explorer) == "Cell 9 of 9: S(2, 2) = 14"


@pytest.mark.parametrize("kind", SCORINGS)
@pytest.mark.parametrize("mode", ["global", "local", "fit"])
@pytest.mark.parametrize("prefer", ["upmost", "downmost"])
def test_the_traceback_grows_the_alignment_from_its_end(kind, mode, prefer):
    x, y = "TGATTTTACAG", "GATTACA"
    rows = al.table(x, y, SCORINGS[kind], mode).traceback(prefer).rows
    explorer = al.explore(x, y, SCORINGS[kind], mode, view="traceback")
    control(explorer, "ties").value = prefer
    for k in range(1, len(rows[0]) + 1):
        promised = re.search(r"Next, go \w+ to (\w\(\d+, \d+\))", text(explorer))
        press(explorer, "ArrowLeft")
        assert explorer.shown.alignment.rows == (rows[0][-k:], rows[1][-k:])
        assert kind == "general" or f"at {promised[1]};" in repr(explorer)
    assert "the alignment is complete" in text(explorer)


def test_drawing_a_path():
    explorer = al.explore("GATCA", "GACA", view="draw")
    click(explorer, "4,4")
    assert repr(explorer) == "Your path scores 0 so far; the best score is 3"
    press(explorer, "ArrowRight")  # off the edge
    press(explorer, "ArrowDown")
    assert repr(explorer) == "Your path scores −1; the best score is 3, which is 4 better"
    click(explorer, "1,2")
    assert "only goes down and to the right" in text(explorer)
    click(explorer, "3,3")
    for key in "Backspace", "ArrowDown", "Enter", "Enter":
        press(explorer, key)
    assert explorer.shown.alignment.rows == ("GATCA", "GA-CA")
    control(explorer, "gap").value = -2
    assert repr(explorer) == "Your path scores 2. That is optimal."


def test_the_quiz():
    explorer = al.explore("G", "GC", al.Scoring(7, -1, -2), view="quiz")
    for answer, reply in [
        ("<b>", "“<b>” is not a number"),
        ("7", "What is S(1, 2)? 1 of 1 right"),
        ("−3", "That is the diagonal candidate, but another one is higher"),
        ("7", "That is the left neighbour itself"),
        ("nan", "Add each move's score"),
    ]:
        control(explorer, "your answer").value = answer
        assert reply in text(explorer) and "5" not in text(explorer)
    control(explorer, "Show me").click()
    assert repr(explorer) == "The table is full. 1 of 2 right at the first try."
    assert "S(1, 2) = 5" in text(explorer)


@pytest.mark.parametrize(
    ("x", "y", "scoring", "letters"),
    [("GG", "G", SCORINGS["affine"], "ACGT"), ("HEAGAWGHEE", "PAW", BLOSUM, "HEAGWP")],
)
def test_a_new_problem_has_new_sequences_and_the_same_rules(x, y, scoring, letters):
    explorer = al.explore(x, y, scoring, "local", view="quiz", cell=(2, 1))
    pairs = [(x, y)]
    for _ in range(30):
        control(explorer, "Show me").click()
        control(explorer, "New problem").click()
        pairs.append((control(explorer, "x").value, control(explorer, "y").value))
        assert pairs[-1] != pairs[-2] and re.fullmatch(r"What is \w+\(1, 1\)\?", repr(explorer))
    assert set("".join(a + b for a, b in pairs)) == set(letters)
    assert (explorer.scores.scoring, explorer.mode.value) == (scoring, "local")


def test_a_quiz_on_three_tables_names_one_winner():
    explorer = al.explore("GT", "GA", al.Scoring(3, -2, al.Affine(-4, -1)), view="quiz")
    control(explorer, "your answer").value = "3"
    assert "S(1, 1) = 3, the best of M = 3, X = −8, Y = −8." in text(explorer)
    assert len(candidates(explorer, "wins")) == 1


def test_haemoglobins_give_a_heat_map_that_zooms():
    explorer = haemoglobins()
    assert repr(explorer).startswith("Best score 292.5") and "HBB_HUMAN" in text(explorer)
    assert "<image" in explorer.screen.content and len(explorer.screen.content) < 40_000
    click(explorer, "142,147")
    assert "M(142, 147) = 292.5" in text(explorer)
    control(explorer, "mode").value = "local"
    assert repr(explorer).startswith("Best score 293.5")


@pytest.mark.parametrize("view", VIEWS)
def test_every_view_works_on_a_heat_map(view):
    explorer = haemoglobins(view=view)
    before = text(explorer)
    click(explorer, "70,75")
    assert text(explorer) != before and not explorer.messages


def test_larger_tables_give_the_path_alone_and_genomes_a_message():
    x = al.data.load("mito_human").sequence
    explorer = al.explore(x[:600], x[:600], SCORINGS["affine"])
    assert repr(explorer) == "Best score 1200" and "only the path" in text(explorer)
    explorer.view.value = "fill"
    assert "too large to go through" in text(explorer)
    assert "too many to realign" in repr(al.explore(x, x))
    assert "too many to realign" in repr(al.explore(x[:500], x[:500], SCORINGS["general"]))


def test_errors_and_warnings_are_shown_in_place_for_as_long_as_they_apply():
    explorer = al.explore("HEAG<", "PAW*", BLOSUM)
    assert "x has '<' at position 5" in text(explorer)
    click(explorer, "1,1")
    control(explorer, "x").value = "HEAG"
    click(explorer, "1,1")
    assert "The final * (a stop) of y was dropped" in text(explorer)
    control(explorer, "y").value = "PAW"
    assert explorer.messages == []


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"view": "film"}, "no view 'film'"),
        ({"mode": "glocal"}, "no mode 'glocal'"),
        ({"cell": 3}, "a row and a column"),
        ({"compare": [[0]]}, "no brackets"),
        ({"scoring": -1}, "must be an al.Scoring"),
    ],
)
def test_bad_arguments(options, message):
    with pytest.raises(ValueError, match=message):
        al.explore("A", "A", **options)


def score_table(x, y, match, mismatch, gap):
    table = [[(i + j) * gap for j in range(len(y) + 1)] for i in range(len(x) + 1)]
    for i, a in enumerate(x):
        for j, b in enumerate(y):
            pair = table[i][j] + (match if a == b else mismatch)
            table[i + 1][j + 1] = max(pair, table[i][j + 1] + gap, table[i + 1][j] + gap)
    return table


def test_a_learners_table_is_compared_cell_by_cell():
    explorer = al.explore("GATT", "GCAT", compare=score_table)
    assert repr(explorer) == "All 25 cells of your table are right"
    drive(explorer)
    explorer = al.explore("GA", "G", compare=lambda x, y, *_: [[0, -1], [-1, 1], [-2, 9]])
    assert repr(explorer) == "Your table differs in 1 of 6 cells, first at S(2, 1)"
    assert "You have 9 in S(2, 1). It should be 0." in text(explorer)
    explorer = al.widgets.edit_explorer("A", "C", compare=lambda x, y: [[0, 1], [1, None]])
    assert "You have nothing in D(1, 1). It should be 1." in text(explorer)


def endless(*_):
    while True:
        pass


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (endless, "a loop that never ends"),
        (lambda x, *_: x[9], "IndexError"),
        (lambda *_: None, "It returned nothing"),
        (lambda *_: 3, "list of rows"),
        (lambda *_: [[0]], "need 2 rows of 2 cells"),
        (lambda *_: [["<b>", 0], [0, 0]], "should be numbers"),
        (lambda x, y: None, "TypeError"),
    ],
)
def test_a_broken_function_ends_as_a_message(function, message):
    assert message in text(al.explore("A", "C", compare=function))
