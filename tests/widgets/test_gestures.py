"""What clicks, keys and drags do to each table and plot, without a browser."""

import math
import random
import re

import pytest

import alignlab as al
from oracles import all_moves, block_scores, rows_of
from widget_driver import areas, click, control, drag, page, point, press, text, text_of

SIMPLE = al.Scoring(1, -1, -2)
AFFINE = al.Scoring(2, -3, al.Affine(-4, -1))
HBB = al.data.load("HBB_HUMAN")


def winners(explorer):
    rows = page(explorer).iter("tr")
    return [text_of(row) for row in rows if row.get("class") == "alignlab-wins"]


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("explore", "S(2, 1) = −1"),
        ("global_and_local", "local S(2, 1) = 0"),
        ("free_ends_explorer", "S(2, 1) = −1"),
        ("graph_explorer", "Node (2, 1) gets max(−1, −3, −6) = −1."),
        ("band_explorer", "S(2, 1) = −1"),
        ("one_table_explorer", "One table keeps −1 at (2, 1)"),
    ],
)
def test_a_click_and_the_arrow_keys_choose_the_same_cell(name, shown):
    clicked, pressed = (getattr(al.widgets, name)("GATC", "GTC", SIMPLE) for _ in range(2))
    assert shown not in text(clicked)
    click(clicked, "2,1")
    for key in "Up", "Up", "Down", "Down", "Right":
        press(pressed, f"Arrow{key}")
    assert shown in text(clicked) and text(pressed) == text(clicked)
    press(pressed, "Backspace")
    assert shown not in text(pressed)


def test_a_chosen_cell_stays_inside_a_table_that_shrinks():
    explorer = al.widgets.free_ends_explorer("GATC", "GTC", SIMPLE)
    click(explorer, "4,3")
    control(explorer, "x").value = "G"
    assert "S(1, 3) = −3" in text(explorer)


def test_the_arrow_keys_pass_through_all_three_tables():
    explorer, seen = al.widgets.affine_explorer("AC", "A"), []
    click(explorer, "M,1,1")
    for _ in range(6):
        press(explorer, "ArrowRight")
        seen.append(re.search(r"(\w)\(1, (\d)\) =", repr(explorer)).expand(r"\1\2"))
    assert seen == ["X0", "X1", "Y0", "Y1", "M0", "M1"]


@pytest.mark.parametrize("scoring", [SIMPLE, AFFINE])
def test_the_working_in_a_band_agrees_with_brute_force(scoring):
    rng = random.Random(3)
    for _ in range(15):
        x, y = ("A" + "".join(rng.choices("AC", k=4)) for _ in range(2))
        explorer = al.widgets.band_explorer(x, y, scoring, band=1)
        click(explorer, "4,5")
        inside = [
            sum(block_scores(rows_of(x[:4], y, moves), scoring))
            for moves in all_moves(4, 5)
            if all(abs(moves[:k].count("X") - moves[:k].count("Y")) <= 1 for k in range(10))
        ]
        assert f"(4, 5) = {max(inside)}:".replace("-", "−") in explorer.shown.note
        click(explorer, "0,3")
        assert "outside the band" in text(explorer) and not winners(explorer)


def test_a_drag_never_makes_the_band_too_narrow_for_the_corner():
    explorer = al.widgets.band_explorer("GATTACA", "GATCA", band=4)
    drag(explorer, "5,1", "4,1", "3,1", "2,1", "1,1")
    assert repr(explorer).startswith("Band 2:")


def test_dragging_draws_a_path_and_takes_it_back():
    explorer = al.explore("GATCA", "GACA", view="draw")
    drag(explorer, "0,0", "1,1", "2,2", "3,3", "3,4", "3,2", "4,3", "5,4")
    assert explorer.shown.alignment.rows == ("GATCA", "GA-CA")
    explorer = al.explore("TTGA", "GAC", mode="local", view="draw")
    drag(explorer, "3,2", "2,0", "3,1", "4,2")
    assert repr(explorer) == "Your path scores 2. That is optimal."


@pytest.mark.parametrize(
    ("explorer", "place", "values"),
    [
        (lambda: al.widgets.score_plane("GAT", "GT"), (-0.33, -9), {"mismatch": -0.3, "gap": -4}),
        (lambda: al.widgets.band_explorer(), (2.6, 0), {"band": 3}),
        (lambda: al.widgets.neighbourhood_explorer(), (14.2, 1), {"T": 14}),
        (lambda: al.widgets.seed_race(), (80.7, 0), {"identity %": 81}),
        (lambda: al.widgets.x_drop_explorer("AAAAAC", "AAAAAG"), (6, 0.9), {"X": 4}),
        (lambda: al.widgets.threshold_explorer(HBB, [HBB]), (15.9, 0), {"T": 16}),
    ],
)
def test_dragging_over_a_plot_moves_its_sliders(explorer, place, values):
    explorer = explorer()
    point(explorer, *place)
    assert {label: control(explorer, label).value for label in values} == values


def test_the_matrix_counts_the_columns_of_a_pair():
    explorer = al.widgets.matrix_explorer("WCWCS", "WCYCS")
    click(explorer, "20,19")
    assert "W over Y scores 2. Such columns: 1." in text(explorer)
    (columns,) = areas(explorer, "columns")
    assert [place[1:] for place in columns["places"]] == [
        [20, 20],
        [1, 1],
        [20, 19],
        [1, 1],
        [2, 2],
    ]


def test_a_click_goes_to_the_split_or_the_column_under_it():
    explorer = al.widgets.hirschberg_explorer()
    click(explorer, "3,9")
    assert "The path leaves row 3 " in repr(explorer)
    explorer = al.widgets.bit_vector_explorer()
    click(explorer, "1,3")
    assert repr(explorer).startswith("Column 3,")


def test_every_column_of_a_wrapped_alignment_is_tied_to_its_cell():
    explorer = al.explore(al.data.load("HBA_HUMAN"), HBB)
    blocks = [area["places"] for area in areas(explorer, "columns")]
    cells = [tuple(place[1:]) for block in blocks for place in block]
    assert len(blocks) > 2 and cells == explorer.shown.alignment.path[1:]


def test_slices_are_explained_where_they_stand_beside_positions():
    for explorer in (
        al.widgets.free_ends_explorer("CCTAGATTC", "GATTC", mode="fit"),
        al.widgets.global_and_local("CCTAGATTC", "GATTC"),
    ):
        assert re.search(r"x\[4:9\] counts from 0.* letters 5 to 9", text(explorer))


def test_an_error_opens_the_fold_that_holds_its_remedy():
    assert not al.widgets.graph_explorer("A" * 7, "A").fold.is_open
    assert al.widgets.graph_explorer("A" * 8, "A").fold.is_open


def shapes(node, left=0.0, top=0.0):
    """Every shape, with the place of the group that it is in."""
    if moved := re.match(r"translate\((\S+) (\S+)\)", node.get("transform", "")):
        left, top = left + float(moved[1]), top + float(moved[2])
    yield node, left, top
    for child in node:
        yield from shapes(child, left, top)


@pytest.mark.parametrize(
    ("x", "y"), [("CARTS", "CAT"), ("ACT", "CTAGGA"), ("GATTACAGAT", "GCATGCAT")]
)
def test_no_arrow_between_the_three_tables_crosses_a_number(x, y):
    explorer = al.widgets.affine_explorer(x, y)
    tables = page(explorer).find(".//{*}svg")[0]
    numbers, strokes = [], []
    for node, left, top in shapes(tables):
        if re.fullmatch(r"−?[\d∞]+", node.text or ""):
            numbers.append((left + float(node.get("x")), top + float(node.get("y")) - 4, node.text))
        elif node.tag.endswith("polyline") or "Q" in node.get("d", ""):
            values = [*map(float, re.findall(r"[\d.]+", node.get("points") or node.get("d")))]
            corners = [(left + a, top + b) for a, b in zip(values[::2], values[1::2])]
            strokes += zip(corners, corners[1:])
    assert len(strokes) > 8
    for (x1, y1), (x2, y2) in strokes:
        steps = math.ceil(math.dist((x1, y1), (x2, y2)) / 3) + 1
        for across, down in (
            (x1 + (x2 - x1) * k / steps, y1 + (y2 - y1) * k / steps) for k in range(steps + 1)
        ):
            hit = [n for a, b, n in numbers if abs(across - a) < 4 * len(n) and abs(down - b) < 5]
            assert not hit
