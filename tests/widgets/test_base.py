"""The explorer base, the shared controls, and the driver that tests them."""

import gzip

import pytest

import alignlab as al
from alignlab.widgets.base import Explorer
from alignlab.widgets.controls import Stepper, mode_picker, reading, slider
from alignlab.widgets.score_controls import ScoreControls
from alignlab.widgets.sequence_box import SequenceBox
from alignlab.widgets.view import View
from widget_driver import drive, text, upload


class Echo(Explorer):
    def __init__(self, sequence="ACGT", *more):
        self.box = SequenceBox("x", sequence, limit=30, upload=True)
        super().__init__([self.box, *more])

    def draw(self):
        return View(None, f"{self.box.record.id}:{self.box.sequence}")


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("kitten", ":kitten"),
        (">one a note\r\nACGT\r\nAC\r\n", "one:ACGTAC"),
        ("  1 acgt\xa0acgt\n 9 aa", ":ACGTACGTAA"),
        ("><script>&$\nAC", "<script>&$:AC"),
        (">a\nAC\n>b\nGG", "x holds 2 sequences. The first is used. a:AC"),
        ("", ":"),
    ],
)
def test_pasted_text(typed, shown):
    echo = Echo(al.Record("old", "", "TTT"))
    assert text(echo) == "old:TTT"
    echo.box.text.value = typed
    assert text(echo) == repr(echo) == shown


def test_a_long_sequence_is_a_message_and_stays_in_its_box():
    echo = Echo("A" * 31)
    assert "x has 31 letters, and this explorer takes at most 30" in text(echo)
    assert echo.box.text.value == "A" * 31
    assert "31 letters" in echo._repr_mimebundle_()[0]["text/plain"]


def test_uploads():
    echo = Echo()
    upload(echo.box.upload, "a.fa.gz", gzip.compress(b">one\nGATT\n>two\nCC\n"))
    assert text(echo) == "a.fa.gz holds 2 sequences. The first is used. one:GATT"
    for content in b"", b">big\n" + b"A" * 31, gzip.compress(b">cut\nACGT")[:-6]:
        upload(echo.box.upload, "<b>.fa", content)
        assert "<b>.fa" in text(echo) and text(echo).endswith("x is unchanged. one:GATT")
    echo.box.text.value = "CAT"
    assert text(echo) == ":CAT"


@pytest.mark.parametrize(
    "scoring",
    [
        al.Scoring(),
        al.Scoring(25, 3, -40, case_sensitive=True),
        al.Scoring(0.25, -1.5, -0.1),
        al.Scoring(matrix="PAM250", gap=al.Affine(-30, -0.5)),
        al.Scoring(matrix="GONNET1992", gap=al.gaps.Logarithmic(-4, -1)),
        al.Scoring(matrix={"AA": 1, "AC": -1, "CC": 2}, gap=lambda k: -k * k),
    ],
)
def test_score_controls_hold_any_scoring(scoring):
    assert ScoreControls(scoring).scoring == scoring


def test_a_slow_explorer_says_that_it_is_working(monkeypatch):
    monkeypatch.setattr("alignlab.widgets.base.SLOW_SECONDS", -1)
    echo, states = Echo(), []
    echo.observe(lambda change: states.append("alignlab-working" in change.new), "_dom_classes")
    echo.box.text.value = "CAT"
    assert states == [True, False]


def test_small_controls():
    control = slider("gap", -0.1, -5, 0)
    control.value = -0.30000000000000004
    assert (control.step, reading(control)) == (0.1, -0.3)
    assert mode_picker(al.FreeEnds(y_end=True)).label == "free y_end"
    stepper = Stepper(last=5, step=4)
    assert stepper.resize(2) == 2
    stepper.forward.click()
    stepper.back.click()
    assert (stepper.step, stepper.play.max) == (1, 2)


def test_the_driver_notices_a_dead_control_and_unescaped_text():
    class Careless(Echo):
        def draw(self):
            return View(None, "summary", html=self.box.text.value)

    assert drive(Echo()) == ["x"]
    with pytest.raises(AssertionError, match="dead does nothing"):
        drive(Echo("ACGT", slider("dead", 1, 0, 5)))
    with pytest.raises(AssertionError):
        drive(Careless())
