"""Seeding, extension and statistics.

To read first, in plain Python: index, extension, masking, sensitivity, statistics, mapping.
`pipeline.search` does the same steps on packed arrays (database, query_words, stages).
"""

from alignlab.searching.seeded import search

__all__ = ["search"]
