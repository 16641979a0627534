"""The explorers and figures of lesson 14, against Biopython and the definitions of the bits."""

import random
import re
from itertools import product
from xml.etree import ElementTree

import pytest
from Bio.Align import PairwiseAligner

import alignlab as al
from alignlab.widgets.speed import bit_vectors, race, timing
from widget_driver import control, drive, page, text

EDITS = PairwiseAligner(match_score=0, mismatch_score=-1, gap_score=-1)
SHORT = [4, 8, 16, 32, 64]


def distance(x, y):
    return -int(EDITS.score(x, y)) if x and y else len(x + y)


def table(x, y):
    return [[distance(x[:i], y[:j]) for j in range(len(y) + 1)] for i in range(len(x) + 1)]


def bits(flags):
    return sum(flag << row for row, flag in enumerate(flags))


def numbers(root):
    """The whole numbers that are drawn, in the order of drawing."""
    labels = [node.text or "" for node in root.iter() if node.tag.endswith(("text", "tspan"))]
    return [int(label.replace("−", "-")) for label in labels if re.fullmatch(r"[+−]?\d+", label)]


def drawing(picture):
    return ElementTree.fromstring(picture.canvas.svg())


def holds(drawn, run):
    return any(drawn[k : k + len(run)] == run for k in range(len(drawn)))


@pytest.fixture
def short_race(monkeypatch):
    """Every runner finishes, however busy the machine is, and nothing is compiled."""
    monkeypatch.setenv("ALIGNLAB_NO_NUMBA", "1")
    for limit in "SLOWEST", "LONGEST_WAIT":
        monkeypatch.setattr(timing, limit, float("inf"))
    for module in timing, race:
        monkeypatch.setattr(module, "LENGTHS", SHORT)


def test_every_control_of_the_bit_vectors_goes_to_both_ends():
    assert set(drive(al.widgets.bit_vector_explorer())) == {"x", "y", "column"}


@pytest.mark.parametrize("seed", range(20))
def test_every_vector_means_what_the_lesson_says(seed):
    rng = random.Random(seed)
    x, y = ("".join(rng.choices("ACG", k=rng.randint(1, 12))) for _ in range(2))
    D, rows = table(x, y), range(1, len(x) + 1)
    for j, column in enumerate(bit_vectors.columns(x, y), start=1):
        old = [D[i][j - 1] - D[i - 1][j - 1] for i in rows]
        across = [D[i][j] - D[i][j - 1] for i in rows]
        new = [D[i][j] - D[i - 1][j] for i in rows]
        for steps, rise, fall in [
            (old, column.rise, column.fall),
            (across, column.rise_across, column.fall_across),
            (new, column.new_rise, column.new_fall),
        ]:
            assert (rise, fall) == (bits(s == 1 for s in steps), bits(s == -1 for s in steps))
        assert column.equal == bits(a == y[j - 1] for a in x)
        assert column.same == bits(D[i][j] == D[i - 1][j - 1] for i in rows)
        summary = al.widgets.bit_vector_explorer(x, y, j).shown.summary
        assert summary.endswith(f"= {D[-1][j]}.")


def test_the_bits_are_drawn_from_row_1_down():
    drawn = numbers(page(al.widgets.bit_vector_explorer("GATCA", "GTAA", 2)))
    rise, fall, equal, same = [0, 1, 1, 1, 1], [1, 0, 0, 0, 0], [0, 0, 1, 0, 0], [1, 0, 1, 1, 1]
    assert holds(drawn, rise + fall + equal + same)


def test_the_lessons_predictions_about_the_carry():
    third = bit_vectors.columns("GATCA", "GTAA")[2]
    assert (third.equal, third.carried) == (0b10010, 0)
    first, second = bit_vectors.columns("ACCCCCCC", "AG")
    assert (first.same, first.carried, second.same) == (0b11111111, 0b11111110, 1)


def test_a_shorter_y_pulls_the_column_back_and_case_is_ignored():
    explorer = al.widgets.bit_vector_explorer("gatca", "GTAA", column=99)
    assert explorer.shown.summary.startswith("Column 4")
    control(explorer, "y").value = ">piece\nGT"
    assert "rise 11000, fall 00001. D(5, 2)" in text(explorer)


@pytest.mark.parametrize("label", ["x", "y"])
@pytest.mark.parametrize("typed, cause", [("", "empty"), ("A" * 13, "at most 12")])
def test_a_bad_sequence_is_explained_in_place(label, typed, cause):
    explorer = al.widgets.bit_vector_explorer()
    box, before = control(explorer, label), explorer.screen.content
    good, box.value = box.value, typed
    assert explorer.messages and cause in text(explorer)
    box.value = good
    assert explorer.screen.content == before


@pytest.mark.parametrize("x, y", [("A<B>&C", "<B>"), ("ßA", "A"), ("A", "ßA")])
def test_odd_characters_are_letters_like_any_other(x, y):
    explorer = al.widgets.bit_vector_explorer(x, y, column=len(y))
    shown = [node.text for node in page(explorer).iter() if node.tag.endswith("text")]
    assert set(x + y) <= set(shown)
    assert explorer.shown.summary.endswith(f"= {abs(len(x) - len(y))}.")


def test_every_control_of_the_race_goes_to_both_ends(short_race):
    explorer = al.widgets.speed_race({"Biopython": distance, "ours": al.edit_distance})
    assert set(drive(explorer)) == {"sequences", "show"}
    assert not explorer.messages
    assert "library, without numba" in text(explorer)


def test_a_race_is_run_again_only_when_asked(short_race):
    calls = []
    explorer = al.widgets.speed_race({"mine": lambda x, y: calls.append(x) or distance(x, y)})
    assert sorted(set(map(len, calls))) == SHORT
    calls.clear()
    control(explorer, "show").value = "time per cell"
    assert not calls
    control(explorer, "Race again").click()
    assert sorted(set(map(len, calls))) == SHORT


def endless(x, y):
    while True:
        pass


@pytest.mark.parametrize(
    "runner, cause",
    [
        (lambda x, y: distance(x, y) + (len(x) == 16), "On 16 letters it gave"),
        (lambda x, y: None, "gave None"),
        (lambda x, y: 1 // (len(x) - 8) * 0 + distance(x, y), "On 8 letters it raised Zero"),
        (lambda x: 0, "TypeError"),
        (lambda x, y: "<script>", "<script>"),
        (endless, "out of the race"),
    ],
)
def test_a_faulty_runner_is_out_and_the_others_go_on(short_race, runner, cause):
    explorer = al.widgets.speed_race({"<script>&$a$": runner, "good": distance})
    (message,) = explorer.messages
    assert message.startswith("<script>&$a$ is out of the race") and cause in text(explorer)
    assert list(explorer.results["unrelated"][1]["good"].seconds) == SHORT


@pytest.mark.parametrize(
    "runners, cause",
    [
        ([distance], "dictionary"),
        ({"mine": 3}, "dictionary"),
        (dict.fromkeys("abcdefg", distance), "room for 6"),
    ],
)
def test_a_race_refuses_what_it_cannot_run(runners, cause):
    with pytest.raises(ValueError, match=cause):
        al.widgets.speed_race(runners)


@pytest.mark.parametrize(
    "cost, last",
    [(lambda n: 1e-6 * n**2, 256), (lambda n: 1e-6 * n**3, 32), (lambda n: 1e-7 * 4**n, 8)],
)
def test_a_runner_retires_before_a_slow_run(monkeypatch, cost, last):
    spent = []
    monkeypatch.setattr(timing, "clock", lambda: sum(spent))
    lane = timing.run_lane(lambda x, y: spent.append(cost(len(x))), "A" * 999, "C" * 999, {})
    assert max(lane.seconds) == last and max(spent) <= timing.SLOWEST
    assert lane.seconds[last] == pytest.approx(cost(last))


def test_a_slow_first_run_does_not_count(monkeypatch):
    seen, spent = set(), []

    def with_memo(x, y):
        spent.append(0.02 if x in seen else 0.2)
        seen.add(x)

    monkeypatch.setattr(timing, "clock", lambda: sum(spent))
    lane = timing.run_lane(with_memo, "A" * 8, "C" * 8, {})
    assert lane.seconds[8] == pytest.approx(0.02)


def test_a_runner_that_only_waits_retires_too(monkeypatch):
    waited = []
    monkeypatch.setattr(timing, "clock", lambda: 0)
    monkeypatch.setattr(timing, "perf_counter", lambda: sum(waited))
    lane = timing.run_lane(lambda x, y: waited.append(len(x) / 10), "A" * 99, "C" * 99, {})
    assert max(lane.seconds) == 16


@pytest.mark.parametrize(
    "name, identity", [("unrelated", 0.25), ("90% identical", 0.9), ("99% identical", 0.99)]
)
def test_the_pairs_are_as_alike_as_their_labels(name, identity):
    x, y = timing.random_pair(race.PAIRS[name])
    assert sum(a == b for a, b in zip(x, y)) / len(x) == pytest.approx(identity, abs=0.005)


def test_the_steps_figure_shows_the_table_and_its_differences():
    D = table("KITTEN", "SITTING")
    drawn = numbers(drawing(al.pictures.draw_steps("KITTEN", "SITTING")))
    cells = list(product(range(7), range(8)))
    assert holds(drawn, [D[i][j] for i, j in cells])
    assert holds(drawn, [D[i][j] - D[i - 1][j] for i, j in cells if i])
    assert holds(drawn, [D[i][j] - D[i][j - 1] for i, j in cells if j])


def test_the_block_is_the_one_that_the_lesson_works_by_hand():
    drawn = numbers(drawing(al.pictures.draw_blocks()))
    assert holds(drawn, [0, 1, 2, -1, 0, 1, -1, -1, 0])


def test_the_arrays_are_three_antidiagonals():
    D = table("GATCA", "GTAA")
    drawn = numbers(drawing(al.pictures.draw_antidiagonals()))
    assert holds(drawn, [D[i][d - i] for d in (3, 4, 5) for i in range(6) if 0 <= d - i <= 4])


def test_a_figure_too_large_to_read_is_refused():
    with pytest.raises(ValueError, match="shorter pieces"):
        al.pictures.draw_steps("A" * 200, "A")
