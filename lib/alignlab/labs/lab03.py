"""Lab 3: substitution matrices."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import combinations_with_replacement, product
from random import Random
from statistics import fmean
from string import ascii_uppercase
from typing import Any

import numpy as np

from alignlab import data
from alignlab.aligning.align import score
from alignlab.checker.task import AnswerTask, FunctionTask, Mistake, equal, parts
from alignlab.checker.values import is_number
from alignlab.labs.inputs import dna, pairs
from alignlab.labs.recipes import Recipe
from alignlab.labs.table_mistakes import zero_base_cases
from alignlab.model.scoring import Scoring
from alignlab.searching.alphabets import PROTEIN

Matrix = dict[tuple[str, str], int]
COLUMN_NAMES = "BDHKMNRSVWYU"  # nucleotide codes, or the matrix would be taken for a protein one


def hand_scores(log: Callable[[float], float], mixed: int = 1) -> list[int]:
    ratios = [(3 / 16) / (1 / 16), (mixed / 16) / (3 / 16), (11 / 16) / (9 / 16)]
    return [round(log(ratio)) for ratio in ratios]


def half_bits(ratio: float) -> float:
    return 2 * math.log2(ratio)


def random_matrix(rng: Random, letters: str) -> Matrix:
    matrix = {}
    for a, b in combinations_with_replacement(letters, 2):
        matrix[a, b] = matrix[b, a] = rng.randint(1, 5) if a == b else rng.randint(-4, 1)
    return matrix


def expected_cases(rng: Random) -> Iterator[tuple[Matrix, dict[str, float]]]:
    for letters in ["HP"] * 4 + ["ACGT"] * 10 + [PROTEIN]:
        cuts = [0, *sorted(rng.sample(range(1, 100), len(letters) - 1)), 100]
        shares = {letter: (b - a) / 100 for letter, a, b in zip(letters, cuts, cuts[1:])}
        yield random_matrix(rng, letters), shares


def mean_score(matrix: Matrix, background: dict[str, float], pairs: Any = None) -> float:
    """By brute force: an urn of 100 letters, and every way to draw two."""
    urn = [letter for letter, share in background.items() for _ in range(round(100 * share))]
    drawn = Counter(product(urn, urn))
    return sum(matrix[pair] * drawn[pair] for pair in pairs or drawn) / drawn.total()


def near(tolerance: float) -> Callable[..., str | None]:
    def judge(got: Any, expected: float, *args: Any) -> str | None:
        is_near = is_number(got) and abs(got - expected) <= tolerance
        return None if is_near else equal(got, expected, *args)

    return judge


def family_cases(rng: Random) -> Iterator[tuple]:
    for x, y in pairs(rng, 12):
        x = x[: len(COLUMN_NAMES)]
        letters = "".join(sorted({"A", "C", *x, *y}))
        others = [_substituted(rng, x, 0.4, letters) for _ in range(rng.randint(1, 3))]
        yield [x, *others], y, random_matrix(rng, letters), rng.randint(-4, -1)


def _substituted(rng: Random, sequence: str, rate: float, letters: str = "ACGT") -> str:
    return "".join(rng.choice(letters) if rng.random() < rate else a for a in sequence)


def family_score(family: list[str], y: str, matrix: Matrix, gap: float) -> float:
    """Each column of the family becomes a letter of its own, in a matrix made for it."""
    columns = dict(zip(COLUMN_NAMES, zip(*family)))
    scores = dict.fromkeys(product(sorted({"A", *columns, *y}), repeat=2), 0)
    for (name, column), b in product(columns.items(), set(y)):
        scores[name, b] = scores[b, name] = sum(matrix[a, b] for a in column)
    return score("".join(columns), y, Scoring(matrix=scores, gap=gap * len(family)))


def _as_columns(family: list[str], y: str, matrix: Matrix, gap: int) -> Any:
    def pair(column: str, b: str) -> int:
        return sum(matrix[a, b] for a in column)

    return list(zip(*family)), y, pair, gap * len(family)


@cache
def composition() -> tuple[str, float, str]:
    blosum = Scoring(matrix="BLOSUM62").matrix
    matrix = np.array([[blosum[a, b] for b in PROTEIN] for a in PROTEIN])
    records = data.collection("swissprot")
    counts = np.array([[record.sequence.count(a) for a in PROTEIN] for record in records])

    def chance(row: np.ndarray) -> float:
        return float(row @ matrix @ row / row.sum() ** 2)

    long_enough = [k for k, record in enumerate(records) if len(record) >= 100]
    oddest = records[max(long_enough, key=lambda k: chance(counts[k]))]
    return PROTEIN[counts.sum(0).argmin()], chance(counts.sum(0)), oddest.id


def _is_short(name: Any) -> bool:
    return any(record.id == name and len(record) < 100 for record in data.collection("swissprot"))


def judge_composition(got: Any, expected: Any) -> str | None:
    rarest, chance, oddest = got
    rounded = chance if near(0.006)(chance, expected[1]) else expected[1]
    return parts("rarest", "chance", "oddest")((rarest, rounded, oddest), expected)


def cluster_cases(rng: Random) -> Iterator[tuple[list[str], int]]:
    yield ["AAAA", "AAAC"], 75
    yield ["AAAA", "AACC", "AAAC"], 70
    for size in sorted([1, 2, 3, 4, 5, 6, 8, 12] * 5):
        sequences = [dna(rng, 10)]
        while len(sequences) < size:
            sequences.append(_substituted(rng, rng.choice(sequences), 0.35))
        yield rng.sample(sequences, size), rng.choice([50, 62, 70, 80])


def clusters(sequences: list[str], percent: float) -> int:
    """A graph has as many components as its Laplacian has zero eigenvalues."""
    letters = np.array([list(sequence) for sequence in sequences])
    linked = 100 * (letters[:, None] == letters).sum(2) >= percent * letters.shape[1]
    return len(sequences) - int(np.linalg.matrix_rank(np.diag(linked.sum(1)) - linked))


def _first_fit(sequences: list[str], percent: int, members: slice) -> int:
    groups: list[list[str]] = []
    for new in sequences:
        homes = (g for g in groups if any(clusters([new, old], percent) == 1 for old in g[members]))
        if home := next(homes, None):
            home.append(new)
        else:
            groups.append([new])
    return len(groups)


def identity_cases(rng: Random) -> list[tuple[int, int]]:
    fair = [(a, -b) for a, b in product(range(1, 8), repeat=2) if a < 3 * b]
    # 5/-2 has a scale of about 0.05, which a search that starts well above 0 misses.
    return [(1, -1), (1, -2), *sorted(rng.sample(fair, 12)), (5, -2)]


def growth(match: int, mismatch: int) -> float:
    """e to the power lambda. With whole scores it is the root of a polynomial."""
    coefficients = np.zeros(match - mismatch + 1)
    coefficients[[0, match, -1]] = 1, -4, 3
    return max(root.real for root in np.roots(coefficients) if abs(root.imag) < 1e-9)


TASKS = [
    AnswerTask(
        "log_odds_by_hand",
        lambda: hand_scores(half_bits),
        judge=parts("s_hh", "s_hp", "s_pp"),
        mistakes=[
            Mistake(
                "mixed columns counted twice",
                "The mixed columns are shared between two ordered pairs, H over P and P over H, "
                "while the chance term is for one order only.",
                models=[lambda: hand_scores(half_bits, mixed=2)],
            ),
            Mistake(
                "wrong unit",
                "The odds are right, but the scores are not in half-bits. Check the base of the "
                "logarithm and the factor before it.",
                models=[lambda: hand_scores(math.log2), lambda: hand_scores(math.log)],
            ),
            Mistake(
                "not rounded",
                "The working is right. Now round each score to the nearest whole number.",
                signs=[lambda t: [round(value) for value in t.got] == t.expected],
            ),
        ],
    ),
    FunctionTask(
        "expected_score",
        "matrix, background",
        expected_cases,
        mean_score,
        judge=near(1e-6),
        mistakes=[
            Mistake(
                "background ignored",
                "This is the plain average of the matrix. Common letters meet more often.",
                models=[lambda matrix, background: fmean(matrix.values())],
            ),
            Mistake(
                "half of the matrix",
                "Two different letters can meet in either order, and only one order is counted.",
                models=[lambda m, q: mean_score(m, q, [(a, b) for a, b in m if a <= b])],
            ),
        ],
    ),
    FunctionTask(
        "family_score",
        "family, y, matrix, gap",
        family_cases,
        family_score,
        mistakes=[
            zero_base_cases(Recipe(_as_columns)),
            Mistake(
                "gap charged once",
                "A pair column is scored against every member of the family, but a gap column "
                "against only one.",
                models=[
                    lambda f, y, m, gap: (
                        family_score(f, y, {p: s * len(f) for p, s in m.items()}, gap) / len(f)
                    )
                ],
            ),
            Mistake(
                "members aligned separately",
                "Each member gets its own best alignment with y. They must all share one.",
                models=[lambda f, *rest: sum(family_score([x], *rest) for x in f)],
            ),
        ],
    ),
    AnswerTask(
        "real_background",
        composition,
        judge=judge_composition,
        mistakes=[
            Mistake(
                "record for id",
                "oddest is a whole record. The task asks for its .id, which is a string.",
                signs=[lambda t: hasattr(t.got[2], "sequence")],
            ),
            Mistake(
                "other letters counted",
                "rarest is not one of the 20 letters of AMINO_ACIDS. Leave the others out.",
                signs=[lambda t: t.got[0] in set(ascii_uppercase) - set(PROTEIN)],
            ),
            Mistake(
                "short proteins included",
                "oddest has fewer than 100 letters. Leave such proteins out.",
                signs=[lambda t: _is_short(t.got[2])],
            ),
        ],
    ),
    FunctionTask(
        "count_clusters",
        "sequences, percent",
        cluster_cases,
        clusters,
        shrink=["sequences"],
        valid=lambda sequences, percent: bool(sequences),
        mistakes=[
            Mistake(
                "threshold excluded",
                "Two sequences that are exactly at the threshold should be linked too.",
                models=[lambda sequences, percent: clusters(sequences, percent + 0.01)],
            ),
            Mistake(
                "clusters never merge",
                "Each sequence joins the first cluster that it fits. One that is linked to two "
                "clusters should unite them.",
                models=[
                    partial(_first_fit, members=slice(None)),
                    partial(_first_fit, members=slice(1)),
                ],
            ),
        ],
    ),
    FunctionTask(
        "target_identity",
        "match, mismatch",
        identity_cases,
        lambda match, mismatch: growth(match, mismatch) ** match / 4,
        judge=near(1e-4),
        steps=lambda *_: 400_000,
        mistakes=[
            Mistake(
                "the root at zero",
                "The search ends at a scale of 0, which solves the equation for any scores and "
                "describes unrelated sequences. The other root is wanted.",
                signs=[lambda t: abs(t.got - 0.25) < 1e-3 and t.outcome.steps > 10],
            ),
            Mistake(
                "one letter of four",
                "This is the share of the columns that pair one letter with itself. There are "
                "four such letters.",
                signs=[lambda t: abs(4 * t.got - t.expected) < 1e-3],
            ),
            Mistake(
                "percentage for share",
                "This is a percentage. The task asks for a share, between 0 and 1.",
                signs=[lambda t: abs(t.got / 100 - t.expected) < 1e-3],
            ),
        ],
    ),
]
