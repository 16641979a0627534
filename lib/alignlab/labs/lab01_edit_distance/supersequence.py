"""Task 1.6. Stretch: a shortest common supersequence."""

from dataclasses import replace
from typing import Any

from alignlab.aligning.align import align
from alignlab.aligning.distance import lcs
from alignlab.checker.recurrence import Recurrence, Step
from alignlab.checker.task import FunctionTask, Mistake
from alignlab.checker.values import as_text
from alignlab.labs.shared import extremes, recurrences
from alignlab.labs.shared.inputs import pairs
from alignlab.labs.shared.recurrences import either_way
from alignlab.model.scoring import Scoring


def supersequence(x: str, y: str) -> str:
    return "".join(max(column) for column in zip(*align(x, y, Scoring(1, -1, 0)).rows))


def judge_supersequence(got: Any, expected: str, x: str, y: str) -> str | None:
    text = as_text(got)
    if text is None:
        return "The answer should be a string."
    for name, sequence in ("x", x), ("y", y):
        remaining = iter(text)
        if not all(letter in remaining for letter in sequence):
            return f"{name} is not a subsequence of your string."
    if len(text) > len(expected):
        return f"It holds both, but has {len(text)} letters where {len(expected)} are enough."
    return None


def _recurrences(x: str, y: str) -> list[Recurrence]:
    """A table of the lengths of supersequences, or of common subsequences."""

    def lengths(gap: int, pick: Any, x: str, y: str) -> Recurrence:
        table = recurrences.one_table("global", x, y, recurrences.matching(1, 0), gap, pick=pick)

        def steps(state: str, i: int, j: int) -> list[Step]:
            return [step for step in table.steps(state, i, j) if "mismatch" not in step.words]

        return replace(table, steps=steps, spelt=True, then="traceback")

    return either_way(lengths, 1, min)(x, y) + either_way(lengths, 0, max)(x, y)


TASK = FunctionTask(
    "supersequence",
    "x, y",
    pairs,
    supersequence,
    judge=judge_supersequence,
    mistakes=[
        Mistake(
            "reversed string",
            "The string is back to front. Walking back finds its last letter first.",
            signs=[lambda t: not judge_supersequence(t.got[::-1], t.expected, *t.args)],
        ),
        Mistake(
            "common subsequence",
            "This is a longest string inside both x and y. The task asks for a shortest string "
            "that has both inside it.",
            signs=[lambda t: len(t.got) == len(lcs(*t.args)) == len(lcs(t.got, t.args[0]))],
        ),
    ],
    extremes=extremes.for_pairs((), [], []),
    recurrences=[_recurrences],
)
