"""The parts of a seeded search, and what to measure one against.

>>> from alignlab import Scoring
>>> x, y = "CCGATTCACAGG", "TTGATTACAGG"
>>> seeds = WordIndex(x, 4).seeds(y)
>>> grown = [extend_gapped(x, y, s.i, s.j, Scoring(), x_drop=2).alignment for s in seeds]
>>> len(seeds), [alignment.rows for alignment in remove_duplicates(grown)]
(3, [('GATTCACAGG', 'GATT-ACAGG')])
"""

from alignlab.searching.alphabets import default_scoring
from alignlab.searching.database import Database
from alignlab.searching.exhaustive import exhaustive_search
from alignlab.searching.extension.x_drop import extend_gapped, extend_ungapped, remove_duplicates
from alignlab.searching.mapping.mapper import map_reads
from alignlab.searching.seeding.masking import low_complexity, masked
from alignlab.searching.seeding.patterns import pattern_from_offsets
from alignlab.searching.seeding.sensitivity import (
    best_pattern,
    chance_hits,
    expected_hits,
    hit_probability,
    simulate_hit_probability,
    word_sensitivity,
)
from alignlab.searching.seeding.word_index import (
    Seed,
    WordIndex,
    mismatch_words,
    multi_hit_seeds,
    neighbourhood,
)

__all__ = [
    "Database",
    "Seed",
    "WordIndex",
    "best_pattern",
    "chance_hits",
    "default_scoring",
    "exhaustive_search",
    "expected_hits",
    "extend_gapped",
    "extend_ungapped",
    "hit_probability",
    "low_complexity",
    "map_reads",
    "masked",
    "mismatch_words",
    "multi_hit_seeds",
    "neighbourhood",
    "pattern_from_offsets",
    "remove_duplicates",
    "simulate_hit_probability",
    "word_sensitivity",
]
