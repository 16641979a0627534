"""Task 13.3. Three real unknowns, and one false lead."""

from functools import cache, partial
from typing import Any

from alignlab import data
from alignlab.checker.task import AnswerTask, Mistake, Trial, parts
from alignlab.checker.values import is_list
from alignlab.searching.database import Database
from alignlab.searching.seeded import search
from alignlab.searching.statistics.parameters import shuffled

SHUFFLES = 10  # of each unknown
# Name: the record, the span and the genetic code.
FRAMES = {
    "A": ("mito_human", 10_469, 10_763, 2),
    "B": ("mito_human", 10_759, 12_136, 2),
    "C": ("lambda", 19_649, 20_852, 11),
}


@cache
def reading_frames() -> tuple[list[str], list[int], str]:
    from Bio.Seq import translate

    database = Database(data.collection("swissprot"))
    hits_of = partial(search, records=database, composition=False)
    best, lucky = [], []
    for name, start, stop, code in FRAMES.values():
        y = translate(data.load(name).sequence[start:stop], code)
        best.append(hits_of(y)[0].subject_id)
        lucky.append(sum(bool(hits_of(shuffled(y, seed))) for seed in range(SHUFFLES)))
    return best, lucky, max(zip(lucky, FRAMES))[1]


def judge_frames(got: Any, expected: Any) -> str | None:
    if is_list(got, 3) and isinstance(got[2], str):
        got = [*got[:2], got[2].upper()]
    return parts("best", "lucky", "suspect")(got, expected)


def _not_ids(trial: Trial) -> bool:
    return any(not isinstance(name, str) for name in trial.got[0])


def _hits_counted(trial: Trial) -> bool:
    return any(count > SHUFFLES for count in trial.got[1])


TASK = AnswerTask(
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
        Mistake(
            "no shuffle hits",
            "For one unknown, most shuffles do get a hit. If none of yours does, the search is "
            "adjusting for composition: give al.search the option composition=False.",
            signs=[lambda trial: not any(trial.got[1])],
        ),
    ],
)
