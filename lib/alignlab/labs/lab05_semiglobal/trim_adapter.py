"""Task 5.5. Trim the adapter."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from random import Random
from typing import Any

from alignlab.aligning.align import score
from alignlab.aligning.table import table
from alignlab.checker.recurrence import Recurrence
from alignlab.checker.task import Args, FunctionTask, Mistake, Trial, equal
from alignlab.checker.values import as_text
from alignlab.labs.shared import extremes, recurrences
from alignlab.labs.shared.alignments import scoring
from alignlab.labs.shared.inputs import dna, mutated
from alignlab.model.modes import FreeEnds, Mode

READS = scoring(1, -2, -2)
ADAPTER_ENDS = FreeEnds(x_start=True, x_end=True, y_end=True)


def adapter_cases(rng: Random) -> Iterator[tuple[str, str, int]]:
    yield from [("CCAG", "AGT", 2), ("CAGTC", "AGT", 3), ("CCCA", "AGT", 2), ("AGT", "AGT", 2)]
    yield "GTCCC", "AGT", 2
    for length in 4, 6, 8:  # the read begins with the end of the adapter, and is not to be cut
        adapter = dna(rng, length)
        yield adapter[2:] + dna(rng, 5), adapter, length - 2
    for length in sorted([4, 6, 8, 10] * 10):
        adapter = dna(rng, length)
        tail = mutated(rng, adapter, rng.randint(0, length // 5)) + dna(rng, 4)
        if rng.random() < 0.2:  # only the end of the adapter, which is no reason to trim
            tail = adapter[length // 3 :] + dna(rng, 4)
        yield (
            dna(rng, rng.randint(1, 9)) + tail[: rng.randint(2, length + 6)],
            adapter,
            rng.randint(2, 4),
        )


def trimmed(
    read: str, adapter: str, min_score: int, mode: Mode = ADAPTER_ENDS, end: int = 0
) -> list[str]:
    """Every right answer."""
    t = table(read, adapter, READS, mode)
    return [read[: a.x_span[end]] for a in t.alignments()] if t.score >= min_score else [read]


def _trims_like(trial: Trial, **changes: Any) -> bool:
    return trial.got in trimmed(*trial.args, **changes)


def _counts_back(trial: Trial) -> bool:
    read, adapter, min_score = trial.args
    t = table(read, adapter, READS, ADAPTER_ENDS)
    cuts = [a.x_span[1] - a.y_span[1] for a in t.alignments()] if t.score >= min_score else []
    return trial.got in ([read[:k] for cut in cuts for k in (cut, max(cut, 0))] or [read])


def judge_trimmed(got: Any, expected: str, read: str, adapter: str, min_score: int) -> str | None:
    text = as_text(got)
    if text in trimmed(read, adapter, min_score):
        return None
    if text is None:
        return equal(got, expected)
    best = score(read, adapter, READS, ADAPTER_ENDS)
    action = "stays whole" if best < min_score else "is cut where that occurrence starts"
    return f"The best occurrence of the adapter scores {best}, so the read {action}."


def _recurrences(read: str, adapter: str, min_score: int) -> list[Recurrence]:
    table = recurrences.linear("fit", read, adapter, 1, -2, -2)
    last_row = [(len(read), j) for j in range(len(adapter))]
    return [replace(table, ends=[*table.ends, *last_row], then="")]


def unusual_cases(rng: Random) -> Iterator[Args]:
    """The lowest and a hopeless min_score; a read shorter than the adapter; a gap each way."""
    yield from [("CCA", "AGT", 1), ("CCAGT", "AGT", 500), ("AG", "AGTCC", 2), ("CAC", "A", 1)]
    yield from [("GGNWKNAG", "NWKN", 4), ("GGNNNNAG", "ACCT", 2), ("GGWWKAG", "MLE", 2)]
    # Each just reaches min_score: with a mismatch, and with gaps before the start of the read.
    yield from [("CACTACCTCCTGCGTCA", "TACTGC", 3), ("CGACCTC", "ACCGACCTCC", 3)]
    for _ in range(3):
        a, b, start = dna(rng, 6), dna(rng, 6), dna(rng, 4)
        yield from [(start + a + "TT" + b, a + b, 5), (start + a + b + "C", a + "TT" + b, 5)]


def long_cases(rng: Random) -> Iterator[Args]:
    """The adapter at either end of a long read; a long adapter, and one with a long gap."""
    adapter, rest = dna(rng, 5, "AC"), dna(rng, 1100, "GT")
    yield from [(rest + adapter[:4], adapter, 4), ("GG" + adapter + rest[:300], adapter, 4)]
    adapter = dna(rng, 1100)
    yield "GG" + adapter[:4], adapter, 4
    yield "GG" + adapter[:135], adapter[:140], 130
    yield "GG" + adapter[:35] + "N" * 12 + adapter[35:70], adapter[:70], 40


TASK = FunctionTask(
    "trim_adapter",
    "read, adapter, min_score",
    adapter_cases,
    lambda *args: trimmed(*args)[0],
    judge=judge_trimmed,
    shrink=["read", "adapter"],
    valid=lambda read, adapter, min_score: bool(read and adapter),
    mistakes=[
        Mistake(
            "wrong ends free",
            "The cuts belong to a different choice of free ends. The read may overhang on "
            "both sides. The adapter may be cut short at its end, but never at its start.",
            signs=[
                partial(_trims_like, mode=mode)
                for mode in ("fit", "overlap", "semiglobal", "local")
            ],
        ),
        Mistake(
            "cut at the wrong end",
            "The read is cut where the adapter ends, so the adapter stays in it.",
            signs=[partial(_trims_like, end=1)],
        ),
        Mistake(
            "threshold excluded",
            "An occurrence that scores exactly min_score should be trimmed too.",
            signs=[lambda t: t.got in trimmed(t.args[0], t.args[1], t.args[2] + 1)],
        ),
        Mistake(
            "start found by counting back",
            "The cut is the end of the occurrence minus the adapter letters used. With a gap "
            "in the alignment, the read uses a different number of letters.",
            signs=[_counts_back],
        ),
    ],
    extremes=[extremes.unusual(unusual_cases), extremes.long_inputs(long_cases)],
    recurrences=[_recurrences],
)
