"""Find the relatives of a sequence, or the places of reads, without filling every table.

seeded, exhaustive   `search`, and the truth that it is measured against
seeding/             words and patterns, and how often they hit
extension/           from a seed to an alignment
statistics/          lambda, K, E-values and composition
mapping/             minimizers, chains and SAM
request, defaults    one search's input, and the settings that suit it
database, hits       what is searched, and what is returned
alphabets, uncertain, codes, checks, rows
                     letters, scores, arguments and tables, for all of these
"""

from alignlab.searching.seeded import search

__all__ = ["search"]
