"""Task 1.4. Are transitions really commoner?"""

from functools import cache

from alignlab import data
from alignlab.aligning.distance import edit_distance
from alignlab.checker.task import AnswerTask, Mistake, parts
from alignlab.labs.lab01_edit_distance.cost_table import pair_costs


@cache
def ape_genes() -> tuple[int, int, int]:
    x, y = data.load("ATP6_human").sequence, data.load("ATP6_orangutan").sequence
    kinds = [pair_costs(1, 2)[pair] for pair in zip(x, y)]
    return kinds.count(1), kinds.count(2), edit_distance(x, y)


TASK = AnswerTask(
    "ape_genes",
    ape_genes,
    judge=parts("transitions", "transversions", "distance"),
    mistakes=[
        Mistake(
            "equal letters counted",
            "The positions at which the genes agree are counted as transitions. Count only "
            "those at which they differ.",
            signs=[lambda t: t.got[0] + t.expected[1] == len(data.load("ATP6_human"))],
        ),
        Mistake(
            "differences for distance",
            "That is the number of positions that differ. The edit distance may use gaps, "
            "even between equally long sequences.",
            signs=[lambda t: t.got[2] == t.expected[0] + t.expected[1]],
        ),
    ],
)
