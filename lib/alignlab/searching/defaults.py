"""The defaults of a search. They are in bits, so that they suit any scale of scores."""

import math
import re
from typing import NamedTuple

import numpy as np

from alignlab.searching.alphabets import DNA, PROTEIN
from alignlab.searching.checks import at_least_zero, whole
from alignlab.searching.request import SHORT, Request
from alignlab.searching.seeding.patterns import Word, patterns_of
from alignlab.searching.seeding.query_words import Likeness
from alignlab.searching.seeding.word_index import check_one_rule
from alignlab.searching.statistics.parameters import background, ungapped

WINDOW = 40  # two seeds on a diagonal count as a pair within this many letters
FIRST_PASS_EVALUE = 0.03  # an extension this good is done again, further and with its moves
# X for the ungapped, first gapped and final extensions, and the score that earns a gapped one.
BITS = {PROTEIN: (7, 15, 35, 19), DNA: (20, 30, 100, 22)}  # the X for DNA are blastn's
HUGE = 2**36  # in a larger search space, chance gives too many segments of 22 bits to extend
BLASTN_TRIGGER = 26  # 14 matches, under the default scores


class Settings(NamedTuple):
    """Every score is on the whole-number scale."""

    patterns: tuple[str, ...]
    likeness: Likeness | None
    window: int | None
    ungapped_drop: int
    first_drop: int
    final_drop: int
    trigger: int  # the ungapped score that earns a gapped extension
    promising: int  # the gapped score that earns a final one


def choose_settings(
    request: Request,
    word: Word | None,
    threshold: float | None,
    mismatches: int,
    seed_hits: int | None,
    x_drop: float | None,
) -> Settings:
    check_one_rule(mismatches, threshold)
    scores, statistics, protein = (
        request.scores.whole,
        request.statistics,
        request.alphabet == PROTEIN,
    )
    per_bit = math.log(2) / statistics.lam * scores.unit
    per_ungapped_bit = (
        math.log(2) / ungapped(request.scoring, background(request.alphabet))[0] * scores.unit
    )
    patterns = patterns_of(_word_length(request) if word is None else word)
    weight = min(pattern.count("1") for pattern in patterns)

    likeness = None
    if mismatches:
        likeness = Likeness(np.eye(len(request.alphabet), dtype=np.int64) - 1, -mismatches)
    elif threshold is not None:
        needed = math.ceil(scores.scaled(threshold, "threshold"))
        likeness = Likeness(request.scores.core, max(-(2**50), min(needed, 2**50)))
    elif protein and word is None:
        likeness = Likeness(request.scores.core, round(_word_bits(request) * per_ungapped_bit))

    if seed_hits is None:
        seed_hits = 2 if protein and weight <= 3 and request.length >= SHORT else 1
    if whole(seed_hits, "seed_hits", 1) > 2:
        raise ValueError(
            "seed_hits must be 1 or 2. For longer chains, see al.seeds.multi_hit_seeds."
        )
    window = max(WINDOW, 2 * max(map(len, patterns))) if seed_hits == 2 else None

    ungapped_bits, first_bits, final_bits, trigger_bits = BITS[request.alphabet]
    if not protein and request.space > HUGE:
        trigger_bits = BLASTN_TRIGGER
    drops = [ungapped_bits * per_ungapped_bit, first_bits * per_bit, final_bits * per_bit]
    if x_drop is not None:
        drop = int(scores.scaled(min(at_least_zero(x_drop, "x_drop"), 1e6), "x_drop"))
        drops = [min(drops[0], drop), drop, drop]

    evalue = min(max(request.max_evalue, FIRST_PASS_EVALUE), request.space)
    promising = math.log2(statistics.k * request.space / evalue) * per_bit
    promising = min(promising, request.perfect * scores.unit)
    trigger = min(promising, trigger_bits * per_ungapped_bit)
    ungapped_drop, first_drop, final_drop = map(int, drops)
    least = max(1, int(trigger)), max(1, int(promising))
    return Settings(patterns, likeness, window, ungapped_drop, first_drop, final_drop, *least)


def _word_bits(request: Request) -> float:
    """The threshold T: 4, 5 and 5.5 bits are 9, 11 and 12 under BLOSUM62.

    A longer protein has more room for a pair of seeds, so each may be rarer. The hits that are
    hardest to seed are those that the adjustment removes, so with it T can rise sooner.
    """
    if request.length < SHORT:
        return 5  # one seed is enough here
    if request.composition:
        return 4 if request.length < 160 else 5 if request.length < 300 else 5.5
    return 4 if request.length < 200 else 5


def _word_length(request: Request) -> int:
    """blastp's, blastn's or blastn-short's. Less, if a primer's uncertain bases leave none."""
    if not request.is_dna:
        return 3
    if request.length >= SHORT:
        return 11 if request.subjects.longest >= SHORT else 7
    runs = re.findall("[ACGT]+", request.strands["+"].upper())
    longest = max(map(len, runs), default=0)
    return 7 if len(runs) < 2 else max(2, min(7, longest))
