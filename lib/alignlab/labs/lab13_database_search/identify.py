"""Task 13.6. Capstone: identify the unknowns."""

from collections import Counter
from collections.abc import Iterator
from math import floor, log10
from random import Random
from typing import Any, NamedTuple

from alignlab.checker.task import FunctionTask, Grade, Run
from alignlab.checker.values import is_number
from alignlab.labs.lab13_database_search.database import (
    FREE_SEEDS,
    LENGTH,
    CountedDatabase,
    Subjects,
    Tally,
    least_score,
    protein,
    relative,
)

# The lab states each of these.
SUBJECTS, SUBJECT_LENGTH = 300, 200
RELATIVES, STRANGERS = 60, 10
NO_MARKS, FULL_MARKS = 30, 54  # relatives identified
BUDGET = 3_500  # cells for the average unknown
LINES_EACH, LINES = 1_000_000, 12_000_000  # for one unknown, and for all of them
CUT_OFF = least_score(SUBJECTS * SUBJECT_LENGTH, LENGTH)

# How far the search got with a relative that it missed, and what would take it further.
ADVICE = {
    "never extended": "had no extension on a right diagonal: use more sensitive seeds, or "
    "choose better which to extend",
    "dropped": "got an extension without gaps on a right diagonal, but none with gaps: raise "
    "the first x_drop, or pass more segments on",
    "fell short": "got an extension with gaps in the right subject that did not reach "
    "significance: raise its x_drop, or start it from another pair",
    "not returned": "reached a significant score, yet the subject was not returned: check your "
    "cut-off",
}


class Unknown(NamedTuple):
    y: str
    source: int | None
    diagonals: set[int]


def warm_ups(rng: Random) -> Iterator[tuple[str, CountedDatabase]]:
    """Exact pieces and a stranger, in databases that are small enough to print."""
    for source in 1, 0, 2, None:
        texts = [protein(rng, 50) for _ in range(3)]
        y = protein(rng, 12) if source is None else texts[source][8:44]
        yield y, CountedDatabase(Subjects(texts))


def holder(y: str, database: CountedDatabase) -> int | None:
    return next((number for number, x in enumerate(database._texts) if y in x), None)


def judge(got: Any, expected: int | None, y: str, database: CountedDatabase) -> str | None:
    if got is not None and not (is_number(got) and got in range(len(database.lengths))):
        return "The answer should be the number of one subject, or None."
    is_marked_later = len(database.lengths) == SUBJECTS
    if is_marked_later or got == expected or got in _shown(y, database):
        return None
    if expected is None:
        return "This unknown has no significant hit, so the answer should be None."
    found_nothing = (
        " If your function does return a subject when it finds one, print its seeds, its scores "
        "and its cut-off for this input, to see where the subject is lost."
    )
    complaint = "This unknown is an exact piece of a subject, which any search should find."
    return complaint + found_nothing * (got is None)


def _shown(y: str, database: CountedDatabase) -> set[int]:
    """The subjects for which the search has computed a significant alignment."""
    least = least_score(sum(database.lengths), len(y))
    return {subject for subject, score in database._tally.best.items() if score >= least}


def unknowns(rng: Random, texts: list[str]) -> list[Unknown]:
    """Every seed gives the same spread of scores, so that no learner gets a harder set."""
    found = [Unknown(protein(rng, LENGTH), None, set()) for _ in range(STRANGERS)]
    for rank, source in enumerate(rng.sample(range(len(texts)), RELATIVES)):
        y, diagonals = relative(rng, texts[source], CUT_OFF + 8 + rank // 2)
        found.append(Unknown(y, source, diagonals))
    return rng.sample(found, len(found))


def grade(run: Run, rng: Random) -> Grade:
    """The message has one point to a line, and follows the verdict on the warm-ups."""
    credit, message, mistake = _search_all(run, rng)
    return Grade(credit, f"Those were the easy cases.\n{message}", mistake)


def _search_all(run: Run, rng: Random) -> Grade:
    subjects = Subjects([protein(rng, SUBJECT_LENGTH) for _ in range(SUBJECTS)])
    fates: Counter[str] = Counter()
    tallies: list[Tally] = []
    lines = cells = 0
    for y, source, diagonals in unknowns(rng, subjects.sequences):
        order = rng.sample(range(SUBJECTS), SUBJECTS)
        database = CountedDatabase(subjects, order)
        # Ten times the budget earns nothing. The margin allows a few costly unknowns at first.
        database._limit = 10 * BUDGET * min(len(tallies) + 8, RELATIVES + STRANGERS) - cells
        trial = run(y, database, steps=max(1, min(LINES_EACH, LINES - lines)))
        tallies.append(database._tally)
        lines, cells = lines + trial.outcome.steps, cells + database._tally.cells
        stop = f"It was stopped at unknown {len(tallies)} of {RELATIVES + STRANGERS}"
        if database._tally.cells > database._limit:
            reason = f"Over {10 * BUDGET:,} cells per unknown earn nothing.\n{_spending(tallies)}"
            return Grade(0, f"{stop}. {reason}", "too many cells")
        if not trial.returned:
            credit, message, _ = _verdict(fates, tallies)
            reason = (
                f"{stop}, for running more than {LINES_EACH:,} lines on it or {LINES:,} in all, "
                "so the rest count as missed. Look for a loop that never ends, or do less for "
                "each seed."
            )
            return Grade(credit, f"{reason}\n{message}", "too many lines" if credit < 1 else None)
        shown = _shown(y, database)
        fates["unproved"] += trial.got is not None and trial.got not in shown
        if source is not None:
            fates[_fate(trial.got, order.index(source), diagonals, shown, database._tally)] += 1
    return _verdict(fates, tallies)


def _fate(got: Any, source: int, diagonals: set[int], shown: set[int], tally: Tally) -> str:
    if source in shown:
        return "identified" if got == source else "not returned"
    if got == source:
        return "named without proof"
    if source in tally.best:
        return "fell short"
    is_extended = any((source, diagonal) in tally.diagonals for diagonal in diagonals)
    return "dropped" if is_extended else "never extended"


def _verdict(fates: Counter[str], tallies: list[Tally]) -> Grade:
    net = fates["identified"] - fates["unproved"]
    cells = sum(tally.cells for tally in tallies) / len(tallies)
    finding = min(1, max(0, (net - NO_MARKS) / (FULL_MARKS - NO_MARKS)))
    thrift = max(0, 1 - log10(max(cells, BUDGET) / BUDGET))
    credit = finding * thrift
    parts = [
        f"It identified {fates['identified']} of the {RELATIVES} simulated relatives (aim: "
        f"{FULL_MARKS}), for {cells:,.0f} cells an unknown (aim: {BUDGET:,})."
    ]
    if credit < 1:
        parts.append(
            f"Credit: {finding:.2f} for recall, times {thrift:.2f} for cells, makes "
            f"{floor(100 * credit)}% of the points."
        )
    if fates["unproved"]:
        parts.append(
            f"Answers with no significant score from database.gapped behind them: "
            f"{fates['unproved']}. Each cancels an identification."
        )
    commonest = max(ADVICE, key=lambda fate: fates[fate])
    if finding < 1 and fates[commonest]:
        parts.append(f"Of the misses, {fates[commonest]} {ADVICE[commonest]}.")
    if thrift < 1:
        parts.append(_spending(tallies))
    mistake = "hits without proof" if fates["unproved"] and finding < 1 else None
    return Grade(credit, "\n".join(parts), mistake)


def _spending(tallies: list[Tally]) -> str:
    """Where the cells went, and how to cut the largest share."""
    pairs, gapped, seeds = (
        sum(getattr(tally, name) for tally in tallies) / len(tallies)
        for name in ("pair_cells", "gapped_cells", "seed_cells")
    )
    _, advice = max(
        (pairs, "Extend fewer seeds: ask for more evidence on a diagonal, and try the best first."),
        (gapped, "Extend with gaps less often, or with a smaller x_drop, and stop at a hit."),
        (seeds, "Ask for fewer seeds, with a higher threshold or a longer word."),
    )
    extra = f", and {seeds:,.0f} on seeds beyond the free {FREE_SEEDS:,}" if seeds else ""
    return (
        f"For the average unknown it spent {pairs:,.0f} cells in database.pair and {gapped:,.0f} "
        f"in database.gapped{extra}. {advice}"
    )


ALLOWED = "seeding.word_index", "statistics.parameters", "statistics.extreme_values"

TASK = FunctionTask(
    "identify",
    "y, database",
    warm_ups,
    holder,
    judge=judge,
    shrink=(),
    steps=lambda *args: LINES_EACH,
    allow=[f"alignlab.searching.{name}" for name in ALLOWED],
    method=grade,
)
