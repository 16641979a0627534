"""Lab 5: free ends."""

from collections.abc import Iterator
from functools import cache, lru_cache, partial
from itertools import pairwise, permutations
from random import Random
from typing import Any

from alignlab import data
from alignlab.aligning.align import align, score
from alignlab.aligning.distance import edit_distance
from alignlab.aligning.table import table
from alignlab.checker.task import AnswerTask, FunctionTask, Mistake, Trial, equal, parts
from alignlab.checker.values import as_text, show
from alignlab.labs.alignments import judge_alignment, optimum, scoring
from alignlab.labs.inputs import SCORES, dna, mutated, scored_pairs
from alignlab.labs.recipes import Recipe
from alignlab.labs.table_mistakes import fill_mistakes, wrong_ends
from alignlab.labs.traceback_mistakes import traceback_mistakes
from alignlab.model.modes import FreeEnds, Mode

HAND = "TACAG", "CAT", 1, -1, -2
FIT = Recipe(column="zero", ends="x")
FIT_ADVICE = "In a fit, x may overhang at both ends and y at neither."
ZERO_FLOOR = "No cell goes below zero, so the start of y can be dropped. A fit uses all of y."
READS = scoring(1, -2, -2)
ADAPTER_ENDS = FreeEnds(x_start=True, x_end=True, y_end=True)
MIN_OVERLAP = 8


def fit_cases(rng: Random) -> Iterator[tuple]:
    yield from scored_pairs(rng, 16)
    for length in 3, 4, 5, 6, 8, 12:
        y = dna(rng, length)
        yield dna(rng, 4) + mutated(rng, y, 2) + dna(rng, 3), y, *rng.choice(SCORES)


def _keeps_the_overhang(trial: Trial) -> bool:
    total, row_x, row_y = trial.got
    starts, stops = (
        range(len(row_y) - len(row_y.lstrip("-")) + 1),
        range(len(row_y.rstrip("-")), len(row_y) + 1),
    )
    trimmed = ((total, row_x[a:b], row_y[a:b]) for a in starts for b in stops)
    return any(not judge_alignment("fit", got, trial.expected, *trial.args) for got in trimmed)


def search_cases(rng: Random) -> Iterator[tuple[str, str, int]]:
    yield from [("A", "A", 0), ("CA", "A", 0), ("ACG", "AG", 1), ("AC", "ACG", 1), ("", "AC", 1)]
    for length in sorted([2, 3, 4, 5] * 7 + [7]):
        y, flank = dna(rng, length), 200 if length == 7 else 3
        x = dna(rng, rng.randint(0, 3)) + mutated(rng, y, 1) + dna(rng, flank) + mutated(rng, y, 1)
        yield x, y, rng.randint(0, min(length - 1, 2))


def matches(x: str, y: str, k: int) -> list[tuple[int, int]]:
    """By brute force, one start at a time."""
    windows = (x[start : start + 2 * len(y)] for start in range(len(x) + 1))
    edits = (-int(score(w, y, scoring(0, -1, -1), FreeEnds(x_end=True))) for w in windows)
    return [(start, count) for start, count in enumerate(edits) if count <= k]


def judge_matches(got: Any, expected: Any, *args: Any) -> str | None:
    found = sorted(map(tuple, got))
    if missing := [match for match in expected if match not in found]:
        return f"The match {missing[0]} is missing."
    if extra := [match for match in found if match not in expected]:
        return f"{show(extra[0])} is not a start with its fewest edits."
    return "A start is listed twice." if len(found) > len(expected) else None


def _lists(model: Any) -> Any:
    return lambda trial: not judge_matches(trial.got, model(*trial.args))


def _ends(x: str, y: str, k: int, shift: int) -> list[tuple[int, int]]:
    return [(len(x) - start + shift, edits) for start, edits in matches(x[::-1], y[::-1], k)]


def _unturned(x: str, y: str, k: int) -> list[tuple[int, int]]:
    return [(len(x) - start, edits) for start, edits in matches(x, y, k)]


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


@cache
def circles() -> tuple[int, int, int]:
    human, ape = data.load("mito_human").sequence, data.load("mito_orangutan").sequence
    start = align(ape, human[:40], scoring(1, -1, -2), "fit").x_span[0]
    turned = ape[start:] + ape[:start]
    return start, edit_distance(human[:400], ape[:400]), edit_distance(human[:400], turned[:400])


@lru_cache(maxsize=1024)
def overlap(x: str, y: str) -> tuple[float, set[int]]:
    """The best score, and each place in y where an optimum ends."""
    last_row = table(x, y, READS, "overlap").scores[-1].tolist()
    return max(last_row), {j for j, value in enumerate(last_row) if value == max(last_row)}


def assembly_cases(rng: Random) -> Iterator[tuple[list[str]]]:
    for size, errors in [(2, 0), (1, 0), (2, 0), (3, 0), (2, 1), (3, 1), (4, 1), (4, 1), (6, 1)]:
        reads = _reads(rng, size, errors)
        while not _is_unambiguous(reads):
            reads = _reads(rng, size, errors)
        yield (reads[::-1] if size == 2 else rng.sample(reads, size),)
    yield (["GGCTTAACTCCG", "ATATAGGCTTAAC"],)  # an overlap of exactly MIN_OVERLAP
    yield (["GCTTAACGTC", "ATATAGGCTTAACGTC"],)  # a cycle, if the start of y is wrongly free


def _reads(rng: Random, size: int, errors: int) -> list[str]:
    reads = [dna(rng, 26)]
    while len(reads) < size:
        shared = reads[-1][-rng.randint(12, 14) :]
        shared = shared[:4] + mutated(rng, shared[4:-4], errors) + shared[-4:]
        reads.append(shared + dna(rng, 26 - len(shared)))
    return reads


def _is_unambiguous(reads: list[str]) -> bool:
    links = {pair for pair in permutations(reads, 2) if overlap(*pair)[0] >= MIN_OVERLAP}
    return links == set(pairwise(reads)) and all(len(overlap(*pair)[1]) == 1 for pair in links)


def contig(reads: list[str]) -> str:
    """By brute force over every order."""
    order = max(
        permutations(reads), key=lambda o: min([99, *(overlap(*p)[0] for p in pairwise(o))])
    )
    return order[0] + "".join(y[min(overlap(x, y)[1]) :] for x, y in pairwise(order))


def _has_weakest_link(reads: list[str]) -> bool:
    return any(overlap(*pair)[0] == MIN_OVERLAP for pair in permutations(reads, 2))


def _starts_at_first(trial: Trial) -> bool:
    first = trial.args[0][0]
    return trial.got.startswith(first) and trial.expected.endswith(trial.got[len(first) :])


TASKS = [
    AnswerTask(
        "fit_table_by_hand",
        lambda: table(*HAND[:2], scoring(*HAND[2:]), "fit").scores,
        table=HAND[:2],
        mistakes=[
            Mistake(
                "wrong ends free",
                f"The recurrence is right, but the base cases belong to another mode. {FIT_ADVICE}",
                models=[
                    partial(Recipe(column=column, row=row).fill, *HAND)
                    for column, row in [("gaps", "zero"), ("zero", "zero"), ("gaps", "gaps")]
                ],
            ),
            Mistake(
                "zero floor",
                ZERO_FLOOR,
                models=[
                    partial(Recipe(column="zero", row=row, floor=True).fill, *HAND)
                    for row in ("gaps", "zero")
                ],
            ),
        ],
    ),
    FunctionTask(
        "fit_align",
        "x, y, match, mismatch, gap",
        fit_cases,
        partial(optimum, "fit"),
        judge=partial(judge_alignment, "fit"),
        mistakes=[
            wrong_ends(FIT, FIT_ADVICE),
            Mistake(
                "zero floor",
                ZERO_FLOOR,
                signs=[FIT.but(floor=True, row=row) for row in ("gaps", "zero")],
            ),
            *fill_mistakes(FIT),
            Mistake(
                "overhang in the rows",
                "The rows include letters of x that overhang. Leave the free ends out of them.",
                signs=[_keeps_the_overhang],
            ),
            *traceback_mistakes("fit"),
        ],
    ),
    FunctionTask(
        "matches_within",
        "x, y, k",
        search_cases,
        matches,
        judge=judge_matches,
        steps=lambda x, y, k: 30_000 + 300 * len(x) * len(y),
        valid=lambda x, y, k: k < len(y),
        mistakes=[
            Mistake(
                "ends for starts",
                "These are the places where matches end. The task asks where they start.",
                signs=[_lists(partial(_ends, shift=shift)) for shift in (0, -1)],
            ),
            Mistake(
                "index off by one",
                "Every start is one place out. Count from 0, as in a slice.",
                signs=[
                    _lists(lambda *args, by=by: [(start + by, e) for start, e in matches(*args)])
                    for by in (1, -1)
                ],
            ),
            Mistake(
                "positions in the reversed text",
                "The right matches are found, but their places are counted from the far end of x.",
                signs=[_lists(_unturned)],
            ),
            Mistake(
                "pattern not reversed",
                "These are the matches of y written backwards. Reverse both strings or neither.",
                signs=[_lists(lambda x, y, k: matches(x, y[::-1], k))],
            ),
            Mistake(
                "limit excluded",
                "Matches with exactly k edits are left out.",
                signs=[_lists(lambda x, y, k: matches(x, y, k - 1))],
            ),
        ],
    ),
    AnswerTask(
        "two_circles",
        circles,
        judge=parts("start", "before", "after"),
        mistakes=[
            Mistake(
                "index off by one",
                "A printed alignment counts from 1, and start counts from 0, as x_span does.",
                signs=[lambda t: t.got[0] == t.expected[0] + 1],
            )
        ],
    ),
    FunctionTask(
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
    ),
    FunctionTask(
        "assemble",
        "reads",
        assembly_cases,
        contig,
        mistakes=[
            Mistake(
                "exact overlaps only",
                "It works until an overlap holds an error. Find each overlap by aligning, and join "
                "at the letter of the later read where it ends, which is then not its score.",
                signs=[
                    lambda t: bool(t.complaint) != all(read in t.expected for read in t.args[0])
                ],
            ),
            Mistake(
                "threshold excluded",
                f"An overlap that scores exactly {MIN_OVERLAP} counts too.",
                signs=[lambda t: bool(t.complaint) == _has_weakest_link(*t.args)],
            ),
            Mistake(
                "starts from the first in the list",
                "The contig begins with reads[0]. The reads come in any order, so that one may "
                "lie anywhere in the chain.",
                signs=[_starts_at_first],
            ),
        ],
    ),
]
