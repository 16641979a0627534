"""Task 6.6. Stretch: align with a population."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from random import Random

from alignlab.aligning.align import score
from alignlab.aligning.table import table
from alignlab.checker.task import Args, FunctionTask, Mistake, Trial
from alignlab.checker.values import same
from alignlab.labs.shared import extremes
from alignlab.labs.shared.alignments import scoring
from alignlab.labs.shared.inputs import SCORES, dna, mutated


def site_cases(rng: Random) -> Iterator[tuple]:
    yield [["A", "C"]], "C", 1, -1, -2
    yield [["A"], ["", "GG"], ["C"]], "AC", 1, -1, -2
    for size in sorted([1, 2, 3, 4] * 8 + [24]):
        sizes = [2 if size > 4 else rng.randint(1, 3) for _ in range(size)]
        sites = [sorted({dna(rng, rng.randint(0, 3)) for _ in range(k)}) for k in sizes]
        y = "".join(map(rng.choice, sites))
        yield sites, y if size > 4 else mutated(rng, y, 3), *rng.choice(SCORES)


def variant_score(sites: list[list[str]], y: str, *scores: int) -> float:
    """By brute force, unless the sites can spell y itself, which nothing beats."""
    if re.fullmatch("".join(f"(?:{'|'.join(site)})" for site in sites), y):
        return len(y) * scores[0]
    return max(score("".join(choice), y, scoring(*scores)) for choice in product(*sites))


def _one_row_kept(sites: list[list[str]], y: str, *scores: int, key: Callable) -> float:
    def last_row(x: str) -> list[float]:
        return table(x, y, scoring(*scores)).scores[-1].tolist()

    x = ""
    for site in sites:
        x = max((x + variant for variant in site), key=lambda spelt: key(last_row(spelt)))
    return last_row(x)[-1]


def _skips_empty_variants(trial: Trial) -> bool | None:
    sites, *rest = trial.args
    if len(sites) >= 8:  # too many for brute force
        return None
    return same(trial.got, variant_score([[v for v in s if v] or [""] for s in sites], *rest))


def _as_sites(rng: Random, x: str, y: str, *scores: int) -> Args:
    cut = rng.randint(0, min(len(x), 4))
    return [[x[:cut], dna(rng, 2, x)][: 1 + (len(x) < 20)], [x[cut:]]], y, *scores


def _odd_sites(rng: Random) -> Iterator[Args]:
    """Sites that spell nothing, and one with many variants."""
    yield from [([[""]], "TG", 2, -1, -2), ([[""], [""]], "", 2, -1, -2)]
    site = ["".join(letters) for letters in product("ACGT", repeat=2)]
    yield from (([["G"], site], y, 2, -3, -2) for y in ("GTT", "GAAC"))


TASK = FunctionTask(
    "variant_score",
    "sites, y, match, mismatch, gap",
    site_cases,
    variant_score,
    steps=lambda sites, y, *_: 50_000 + 1000 * len(sites) * len(y),
    shrink=["sites", "y"],
    valid=lambda sites, *_: 0 < len(sites) < 8,
    mistakes=[
        Mistake(
            "one variant only",
            "The same position in the list is taken at every site, so no choice is made.",
            models=[
                lambda sites, *rest, k=k: variant_score([[site[k]] for site in sites], *rest)
                for k in (0, -1)
            ],
        ),
        Mistake(
            "variants in series",
            "The variants of a site are aligned one after another. They are alternatives, "
            "and each starts from the same place.",
            models=[lambda sites, *rest: variant_score([["".join(s)] for s in sites], *rest)],
        ),
        Mistake(
            "one whole row kept",
            "At each site one variant's row is chosen and the others are dropped. Each node "
            "where the branches join makes its own choice.",
            models=[
                partial(_one_row_kept, key=key) for key in (max, sum, list, lambda row: row[-1])
            ],
        ),
        Mistake(
            "empty variant skipped",
            "An empty variant is a choice too: the site then adds no letters.",
            signs=[_skips_empty_variants],
        ),
    ],
    extremes=[
        *extremes.reshaped(extremes.for_pairs(), _as_sites),
        extremes.unusual(_odd_sites),
    ],
)
