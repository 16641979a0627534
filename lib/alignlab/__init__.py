"""Pairwise sequence alignment, written to be read.

>>> import alignlab as al
>>> al.align("GATCA", "GACA").rows
('GATCA', 'GA-CA')

Imports point one way, down this list:

    cli                  the `alignlab` command
    classroom, widgets   hand-ins and marks; explorers
    labs                 the course's tasks
    checker              run a learner's function, judge it, explain it
    pictures             SVG, HTML and plots
    aligning, searching  `align`, `score`, `table`; seeds, extension, statistics, mapping
    textbook, fast       plain-Python algorithms; their compiled twins
    model, files         scoring, modes, alignments; readers and bundled data
"""

from importlib import import_module
from typing import Any

from alignlab.aligning.align import align, score
from alignlab.aligning.distance import edit_distance, lcs
from alignlab.aligning.rescore import rescore
from alignlab.aligning.splits import splits
from alignlab.aligning.table import Table, table
from alignlab.model.alignment import Alignment
from alignlab.model.gaps import Affine
from alignlab.model.letters import SequenceWarning
from alignlab.model.modes import FreeEnds
from alignlab.model.scoring import Scoring

__all__ = [
    "Affine",
    "Alignment",
    "FreeEnds",
    "Record",
    "Scoring",
    "SequenceWarning",
    "Table",
    "align",
    "answer",
    "check",
    "data",
    "edit_distance",
    "explore",
    "gaps",
    "grading",
    "lcs",
    "pictures",
    "plot",
    "progress",
    "read_sequences",
    "rescore",
    "score",
    "search",
    "seeds",
    "splits",
    "stats",
    "table",
    "widgets",
]

# These load on first use, which keeps `import alignlab` quick.
_HOMES = {
    "Record": "files",
    "answer": "labs.answers",
    "check": "grading",
    "explore": "widgets",
    "plot": "pictures.plots.results",
    "progress": "labs.progress",
    "read_sequences": "files",
    "search": "searching",
}


def __getattr__(name: str) -> Any:
    if name in _HOMES:
        return getattr(import_module(f"alignlab.{_HOMES[name]}"), name)
    if name in __all__:
        return import_module(f"alignlab.{name}")
    raise AttributeError(f"module 'alignlab' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
