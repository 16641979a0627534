"""Limits, progress bars and interrupts."""

import gc
import signal
import tracemalloc
from _thread import interrupt_main
from itertools import product
from threading import Timer

import pytest

import alignlab as al
from alignlab.aligning import engine, limits, progress
from alignlab.model.problem import make_problem

AFFINE = al.Scoring(gap=al.Affine(-3, -1))
PIECEWISE = al.Scoring(gap=al.gaps.PiecewiseLinear(-5, [-2, -1], [3]))
CALLS = {
    "score": lambda x, y: al.score(x, y, AFFINE, "local"),
    "full": lambda x, y: al.align(x, y, AFFINE, method="full"),
    "linear space": lambda x, y: al.align(x, y, method="linear_space"),
    "band": lambda x, y: al.align(x, y, band=len(x) // 2),
    "banded score": lambda x, y: al.score(x, y, band=len(x) // 2),
    "edit distance": al.edit_distance,
}


def test_cells_of_a_band():
    for m, n, k in product(range(7), repeat=3):
        if k >= abs(m - n):
            inside = sum(abs(i - j) <= k for i in range(m) for j in range(n))
            assert limits.cells(make_problem("A" * m, "A" * n, AFFINE, "global"), k) == inside


@pytest.mark.parametrize(
    ("call", "scoring", "options", "message"),
    [
        (al.align, AFFINE, {"method": "full"}, "10,000,000,000 cells.*method='linear_space'"),
        (al.align, AFFINE, {"band": 50_000}, "7,500,050,000 cells.*method='linear_space'"),
        (al.align, PIECEWISE, {}, "10,000,000,000 cells.*al.Affine"),
        (al.score, PIECEWISE, {}, "10,000,000,000 cells.*al.Affine"),
    ],
)
def test_work_past_a_limit_is_refused(call, scoring, options, message):
    with pytest.raises(ValueError, match=message):
        call("A" * 100_000, "C" * 100_000, scoring, **options)


def test_a_doubling_band_stops_at_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_PATH_CELLS", 1000)
    with pytest.raises(ValueError, match="A band of 8 "):
        al.align("A" * 50 + "C" * 50, "C" * 50 + "A" * 50, band="auto")


def test_auto_goes_by_size(monkeypatch):
    monkeypatch.setattr(limits, "AUTO_FULL_CELLS", 12)
    monkeypatch.setattr(engine, "linear_space_path", lambda p: 1 / 0)
    assert al.align("AAA", "AAAA").score == 2
    with pytest.raises(ZeroDivisionError):
        al.align("AAAA", "AAAA")


@pytest.mark.parametrize(("name", "switch"), list(product(CALLS, ["0", "1"])))
def test_a_long_run_shows_a_bar_and_can_be_stopped(
    name, switch, compiled_at_once, monkeypatch, capsys
):
    """Python sees an interrupt between two ticks, so those must come often."""
    monkeypatch.setenv("ALIGNLAB_NO_NUMBA", switch)
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    tick, ticks = progress.Progress.tick, []

    def interrupt_the_second(self, cells):
        tick(self, cells)
        ticks.append(cells)
        if len(ticks) == 2:
            raise KeyboardInterrupt

    monkeypatch.setattr(progress.Progress, "tick", interrupt_the_second)
    with pytest.raises(KeyboardInterrupt):
        CALLS[name]("A" * 20_000, "C" * 20_000)
    assert "Aligning" in capsys.readouterr().err
    assert max(ticks) <= (20_000 if switch == "1" else 2**31)


def test_no_bar_adds_to_a_measurement_of_memory(monkeypatch, capsys):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    tracemalloc.start()
    try:
        al.score("A" * 20, "C" * 20, band=2)
    finally:
        tracemalloc.stop()
    assert capsys.readouterr().err == ""
    al.score("A" * 20, "C" * 20, band=2)
    assert "Aligning" in capsys.readouterr().err


def test_a_short_run_shows_nothing(monkeypatch, capsys):
    monkeypatch.setattr(progress, "monotonic", lambda: 0)
    al.score("A" * 400, "C" * 400)
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize(
    "scoring", [al.Scoring(), AFFINE, PIECEWISE, al.Scoring(gap=al.gaps.Quadratic(-1, -1))]
)
def test_the_textbook_counts_each_cell_once(scoring):
    p = make_problem("GATTACA", "GCATCA", scoring, "global")
    counter = progress.Progress(10**6)
    list(engine.recurrence(p).rows(counter.watching(p)))
    assert counter.done == 7 * 6


@pytest.fixture
def interruptible():
    """A background job starts with SIGINT ignored, and the collector's callbacks would drop it."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    gc.disable()
    yield
    gc.enable()
    signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize("name", CALLS)
def test_a_real_interrupt_is_a_keyboard_interrupt(name, compiled_at_once, interruptible):
    """It nearly always arrives while a kernel is running."""
    CALLS[name]("AC", "AG")
    x, y = "A" * 20_000, "C" * 20_000
    for delay in 0.01, 0.02, 0.03:
        timer = Timer(delay, interrupt_main)
        try:
            with pytest.raises(KeyboardInterrupt):
                timer.start()
                while timer.is_alive():  # so that a lost interrupt fails, and does not hang
                    CALLS[name](x, y)
        finally:
            timer.cancel()
