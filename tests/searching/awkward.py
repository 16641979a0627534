"""Seeded DNA searches of the kinds on which a search can part from blastn.

Each function gives (query, subject) for a random generator.
"""

from alignlab.data import reverse_complement

CODES = {"A": "RWMDHV", "C": "YSMBHV", "G": "RSKBDV", "T": "YWKBDH"}


def bases(rng, length):
    return "".join(rng.choices("ACGT", k=length))


def either_way(rng, query, subject):
    return rng.choice([query, reverse_complement(query)]), subject


def long_gap(rng):
    """Of any length up to a little more than blastn crosses, in either sequence."""
    whole = bases(rng, 700)
    return either_way(rng, *rng.sample([whole, whole[:300] + whole[rng.randint(310, 360) :]], 2))


def run_of_n(rng):
    """In the query, in the subject or in both."""
    whole, length = bases(rng, 700), rng.randint(1, 65)
    masked = whole[:300] + "N" * length + whole[300 + length :]
    return either_way(rng, *rng.sample([whole, masked, masked], 2))


def uncertain_bases(rng):
    whole = bases(rng, 300)
    codes = "".join(rng.choice(CODES[a] + "NRY") if rng.random() < 0.04 else a for a in whole)
    return either_way(rng, *rng.sample([whole, codes], 2))


def primer(rng, genome):
    """Of 15 to 30 bases, with up to three that are degenerate, or up to two that are wrong."""
    start = rng.randrange(len(genome) - 30)
    letters = list(genome[start : start + rng.randint(15, 30)])
    is_degenerate = rng.random() < 0.5
    for k in rng.sample(range(len(letters)), rng.randint(0, 2 + is_degenerate)):
        others = CODES[letters[k]] if is_degenerate else "ACGT".replace(letters[k], "")
        letters[k] = rng.choice(others)
    return either_way(rng, "".join(letters), genome)[0], (start, start + len(letters))


def lies_at(row, site):
    return site[0] < sum(row.subject_span) / 2 < site[1]
