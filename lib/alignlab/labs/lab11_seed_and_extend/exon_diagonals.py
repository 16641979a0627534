"""Task 11.4. Exons without a table."""

from functools import cache
from itertools import count

from alignlab import data
from alignlab.checker.task import AnswerTask, Mistake, parts
from alignlab.labs.shared.seed_checks import part_is, tally
from alignlab.searching.seeding.word_index import WordIndex


@cache
def seed_diagonals(k: int) -> list[int]:
    """The diagonal of each seed between the gene and its mRNA."""
    gene, mrna = data.load("FAU_gene").sequence, data.load("FAU_mrna").sequence
    return [seed.diagonal for seed in WordIndex(gene, k).seeds(mrna)]


def exon_diagonals() -> tuple[set[int], int, int]:
    exons = set(seed_diagonals(16))
    longest = next(k for k in count(16) if set(seed_diagonals(k + 1)) != exons)
    return exons, longest, sum(diagonal not in exons for diagonal in seed_diagonals(12))


TASK = AnswerTask(
    "exon_diagonals",
    exon_diagonals,
    judge=parts("diagonals", "longest", "strays"),
    mistakes=[
        Mistake(
            "i and j exchanged",
            "The diagonals have the wrong sign. The gene is x, and a diagonal is i - j.",
            signs=[part_is(0, lambda: {-diagonal for diagonal in exon_diagonals()[0]})],
        ),
        Mistake(
            "a diagonal for each seed",
            "Many seeds share a diagonal. List each diagonal once.",
            signs=[lambda trial: tally(trial.got[0]) == tally(seed_diagonals(16))],
        ),
        Mistake(
            "first k that fails",
            "At that k a diagonal has already lost its last seed.",
            signs=[part_is(1, lambda: exon_diagonals()[1] + 1)],
        ),
        Mistake(
            "stray diagonals counted",
            "That is the number of other diagonals. Count the seeds that lie on them.",
            signs=[part_is(2, lambda: len(set(seed_diagonals(12)) - exon_diagonals()[0]))],
        ),
    ],
)
