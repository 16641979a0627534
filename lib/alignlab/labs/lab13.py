"""Lab 13: database search. Its last task is in lab13_capstone.py."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache, partial
from math import floor, inf, log, log2
from random import Random
from typing import Any

from alignlab import data
from alignlab.checker.task import AnswerTask, FunctionTask, Mistake, Trial, equal, parts
from alignlab.checker.values import is_list, is_number, same
from alignlab.labs.lab13_database import (
    PAIRS,
    CountedDatabase,
    Subjects,
    evolved,
    least_score,
    protein,
)
from alignlab.searching.database import Database
from alignlab.searching.pipeline import search
from alignlab.searching.statistics import shuffled

Seed = tuple[int, int, int]  # (subject, i, j)

HAND_PARTS = "bits", "evalue", "later", "needed"
SHUFFLES = 10  # of each unknown
# Name: the record, the span and the genetic code.
FRAMES = {
    "A": ("mito_human", 10_469, 10_763, 2),
    "B": ("mito_human", 10_759, 12_136, 2),
    "C": ("lambda", 19_649, 20_852, 11),
}


def by_hand(log_k: float = log2(1 / 16)) -> tuple[float, float, float, float]:
    """A score of 60, where a point is half a bit, for a query of 256 letters."""
    bits, space = 60 / 2 - log_k, 2**22 * 256
    return bits, space / 2**bits, 64 * space / 2**bits, 2 * (log2(64 * space) + 10 + log_k)


def judge_by_hand(got: Any, expected: Any) -> str | None:
    if is_list(got, len(expected)):  # a calculator's rounding is no mistake
        got = [b if is_number(a) and abs(a / b - 1) < 0.01 else a for a, b in zip(got, expected)]
    return parts(*HAND_PARTS)(got, expected)


def _needed_in_bits() -> tuple[float, ...]:
    *rest, needed = by_hand()
    return *rest, needed / 2 + 4


def score_cases(rng: Random) -> Iterator[tuple]:
    yield 485_510, 147, 0.267, 0.041, 0.001
    for _ in range(30):
        lam, k = rng.choice([(0.267, 0.041), (0.318, 0.134), (0.625, 0.41), (1.28, 0.46)])
        m, n = rng.randint(10, 99) * 10 ** rng.randint(2, 8), rng.randint(30, 900)
        yield m, n, lam, k, rng.choice([10, 1, 0.05, 0.001, 1e-10, 1e-50])


def real_score(m: int, n: int, lam: float, k: float, evalue: float) -> float:
    return log(k * m * n / evalue) / lam


@cache
def reading_frames() -> tuple[list[str], list[int], str]:
    from Bio.Seq import translate

    database = Database(data.collection("swissprot"))
    best, lucky = [], []
    for name, start, stop, code in FRAMES.values():
        y = translate(data.load(name).sequence[start:stop], code)
        best.append(search(y, database)[0].subject_id)
        lucky.append(sum(bool(search(shuffled(y, seed), database)) for seed in range(SHUFFLES)))
    return best, lucky, max(zip(lucky, FRAMES))[1]


def judge_frames(got: Any, expected: Any) -> str | None:
    if is_list(got, 3) and isinstance(got[2], str):
        got = [*got[:2], got[2].upper()]
    return parts("best", "lucky", "suspect")(got, expected)


def _not_ids(trial: Trial) -> bool:
    return any(not isinstance(name, str) for name in trial.got[0])


def _hits_counted(trial: Trial) -> bool:
    return any(count > SHUFFLES for count in trial.got[1])


def segment_cases(rng: Random) -> Iterator[tuple]:
    for length in sorted([3, 4, 6, 8, 12, 20] * 10 + [60] * 6):
        shared = protein(rng, length)
        a, b, c, d = (protein(rng, rng.choice([0, 0, 1, 3, length])) for _ in range(4))
        subject, at = rng.randrange(2), rng.randrange(length)
        texts = [protein(rng, 3)]
        texts.insert(subject, a + shared + b)
        y, database = c + evolved(rng, shared) + d, CountedDatabase(Subjects(texts))
        yield y, database, subject, len(a) + at, len(c) + at, rng.choice([1, 2, 3, 5, 10])


def segment(
    y: str,
    database: CountedDatabase,
    subject: int,
    i: int,
    j: int,
    x_drop: float,
    *,
    left: int | None = 1,
    from_zero: bool = False,
    keep_last: bool = False,
) -> tuple[int, int]:
    """The score and the cells. The options are there to model mistakes."""
    x, total, cells = database._texts[subject], 0, 0
    sides = [zip(x[i:], y[j:])]
    if left is not None:
        sides.append(zip(x[: i + 1 - left][::-1], y[: j + 1 - left][::-1]))
    for side in sides:
        running = best = 0
        for pair in side:
            running, cells = running + PAIRS[pair], cells + 1
            best = max(best, running)
            if running < (0 if from_zero else best) - x_drop:
                break
        total += running if keep_last else best
    return total, cells


def segment_score(*args: Any, **options: Any) -> int:
    return segment(*args, **options)[0]


def judge_segment(got: Any, expected: int, *args: Any) -> str | None:
    spent, needed = args[1].cells, segment(*args)[1]
    if same(got, expected) and spent > needed:
        return f"The score is right, but it computed {spent} cells where {needed} are enough."
    return equal(got, expected, *args)


def _never_gives_up(trial: Trial) -> bool:
    y, database, subject, i, j, _ = trial.args
    return (trial.got, database.cells) == segment(y, database, subject, i, j, inf)


def _outside(trial: Trial) -> bool | None:
    return "outside the table" in str(trial.outcome.error) if trial.complaint else None


def seed_cases(rng: Random) -> Iterator[tuple]:
    yield [(0, 5, 2)], 3
    yield [], 3
    for size in [*sorted([2, 3, 4, 6, 9, 14] * 8), 3000]:
        seeds: set[Seed] = set()
        while len(seeds) < size:
            i, j = rng.randrange(2 + size // 50), rng.randrange(12)
            subject = rng.randrange(2 + size // 50)
            seeds.add((subject, j + i, j) if rng.random() < 0.7 else (subject, j, j + i))
        yield rng.sample(sorted(seeds), size), rng.randint(2, 4)


def cover(starts: list[int], k: int) -> int:
    return len({j + t for j in starts for t in range(k)})


def evidence(seeds: list[Seed], k: int, measure: Callable = cover) -> dict[Seed, int]:
    """The first seed of each diagonal, with the measure of that diagonal."""
    diagonals = defaultdict(list)
    for subject, i, j in sorted(seeds, key=lambda seed: seed[2]):
        diagonals[subject, i - j].append((subject, i, j))
    return {on[0]: measure([j for _, _, j in on], k) for on in diagonals.values()}


def ranked(seeds: list[Seed], k: int) -> list[Seed]:
    found = evidence(seeds, k)
    return sorted(found, key=lambda seed: -found[seed])


def judge_ranking(
    got: Any, expected: Any, seeds: list[Seed], k: int, measure: Callable = cover
) -> str | None:
    if not is_list(got) or not all(is_list(seed, 3) for seed in got):
        return "The answer should be a list of seeds, each of them (subject, i, j)."
    found, got = evidence(seeds, k, measure), list(map(tuple, got))
    if sorted(got) != sorted(found):
        return "The list should hold the first seed of each diagonal, once, and nothing else."
    for a, b in zip(got, got[1:]):
        if found[a] < found[b]:
            return f"{a} comes before {b}, whose diagonal has the greater cover."
    return None


def _ranked_by(measure: Callable) -> Callable[[Trial], bool]:
    return lambda trial: not judge_ranking(trial.got, None, *trial.args, measure=measure)  # type: ignore[misc]


def _subjects_mixed(trial: Trial) -> bool:
    diagonals = {i - j for _, i, j in trial.args[0]}
    return sorted(i - j for _, i, j in trial.got) == sorted(diagonals)


TASKS = [
    AnswerTask(
        "evalues_by_hand",
        by_hand,
        judge=judge_by_hand,
        mistakes=[
            Mistake(
                "K left out",
                "These would be right if K were 1. The bit score takes in K as well as λ.",
                models=[partial(by_hand, 0)],
            ),
            Mistake(
                "sign of ln K",
                "K is less than 1, so its logarithm is negative, and subtracting it adds bits.",
                models=[partial(by_hand, 4)],
            ),
            Mistake(
                "bits for a raw score",
                "`needed` is the right bit score. Turn it back into a raw score.",
                models=[_needed_in_bits],
            ),
        ],
    ),
    FunctionTask(
        "significant_score",
        "m, n, lam, K, evalue",
        score_cases,
        least_score,
        shrink=(),
        mistakes=[
            Mistake(
                "not rounded up",
                "The formula is solved correctly, but the answer is a whole score, and every "
                "score below the solution has too large an E-value.",
                models=[
                    real_score,
                    lambda *args: floor(real_score(*args)),
                    lambda *args: round(real_score(*args)),
                ],
            ),
            Mistake(
                "K left out",
                "This would be right if K were 1.",
                models=[lambda m, n, lam, k, evalue: least_score(m, n, lam, 1, evalue)],
            ),
            Mistake(
                "wrong logarithm",
                "The formula has a power of e, so it is undone by the natural logarithm.",
                models=[
                    lambda m, n, lam, *rest, base=base: least_score(m, n, lam * log(base), *rest)
                    for base in (2, 10)
                ],
            ),
        ],
    ),
    AnswerTask(
        "reading_frames",
        reading_frames,
        judge=judge_frames,
        mistakes=[
            Mistake(
                "not a list of ids",
                "`best` should hold three strings. Take the .subject_id of each best hit.",
                signs=[_not_ids],
            ),
            Mistake(
                "hits counted",
                "A count in `lucky` cannot be over ten. A shuffle counts once, however many "
                "hits it gets.",
                signs=[_hits_counted],
            ),
        ],
    ),
    FunctionTask(
        "segment_score",
        "y, database, subject, i, j, x_drop",
        segment_cases,
        segment_score,
        judge=judge_segment,
        shrink=(),
        steps=lambda *args: 50_000,
        mistakes=[
            Mistake(
                "walk leaves the table",
                "A walk must end at the edge of either sequence, on the left and on the right.",
                signs=[_outside],
            ),
            Mistake(
                "first pair counted twice",
                "Both walks start on the pair (i, j). It belongs to the right-hand one.",
                models=[partial(segment_score, left=0)],
            ),
            Mistake(
                "one side only",
                "This is the walk to the right. A segment grows to the left of its seed too.",
                models=[partial(segment_score, left=None)],
            ),
            Mistake(
                "drop measured from zero",
                "The drop is measured from the best score so far.",
                models=[partial(segment_score, from_zero=True)],
            ),
            Mistake(
                "last score kept",
                "A walk is worth its best running score, not the one at which it gave up.",
                models=[partial(segment_score, keep_last=True)],
            ),
            Mistake(
                "gives up too soon",
                "A walk goes on when it is exactly x_drop below its best.",
                models=[lambda *args: segment_score(*args[:-1], args[-1] - 1)],
            ),
            Mistake(
                "never gives up",
                "The walks run to the ends of the sequences, whatever x_drop is.",
                signs=[_never_gives_up],
            ),
        ],
    ),
    FunctionTask(
        "rank_diagonals",
        "seeds, k",
        seed_cases,
        ranked,
        judge=judge_ranking,
        shrink=("seeds",),
        steps=lambda seeds, k: 20_000 + 60 * len(seeds),
        mistakes=[
            Mistake(
                "overlaps counted twice",
                "The diagonals are in order of their number of seeds. Seeds that overlap share "
                "letters, and each letter counts once.",
                signs=[_ranked_by(lambda starts, k: len(starts))],
            ),
            Mistake(
                "span for cover",
                "The diagonals are in order of the distance from their first seed to their last. "
                "Letters that lie between seeds are not covered.",
                signs=[_ranked_by(lambda starts, k: starts[-1] - starts[0])],
            ),
            Mistake(
                "worst first",
                "The order is back to front: the greatest cover comes first.",
                signs=[_ranked_by(lambda starts, k: -cover(starts, k))],
            ),
            Mistake(
                "subjects mixed",
                "Seeds with the same i - j are put together even when they lie in different "
                "subjects. Each subject has a table of its own.",
                signs=[_subjects_mixed],
            ),
        ],
    ),
]
