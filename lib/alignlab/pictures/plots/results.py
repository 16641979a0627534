"""`plot`: an alignment, a table or search hits on matplotlib Axes."""

from typing import Any

from matplotlib.axes import Axes

from alignlab.aligning.table import Table
from alignlab.model.alignment import Alignment


def plot(thing: Any, ax: Axes | None = None) -> Axes:
    """Draw an alignment, a table or search hits, and return the Axes."""
    import matplotlib.pyplot as plt

    ax = ax or plt.figure().add_subplot()
    if isinstance(thing, Table):
        ax.imshow(thing.scores, cmap="Greys")
        thing = thing.traceback()
    if isinstance(thing, Alignment):
        rows, columns = zip(*thing.path)
        ax.plot(columns, rows)
    else:
        ax.hlines(range(len(thing)), *zip(*(hit.query_span for hit in thing)))
    return ax
