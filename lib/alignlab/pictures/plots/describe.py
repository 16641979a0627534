"""A figure in words, for a reader who cannot see it and for nbval, which compares no images."""

import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.collections import Collection, PathCollection, QuadMesh
from matplotlib.container import BarContainer
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import LogFormatter, ScalarFormatter

TIME_UNIT = re.compile(r"\b((milli|micro|nano)?seconds|minutes|[mµμn]s|per second)\b|\(s\)", re.I)
LISTED = 8  # up to this many values are given one by one, and as many parts of one plot

# What the library drew, it describes better itself.
_OWN_WORDS: WeakKeyDictionary[Artist, str] = WeakKeyDictionary()


class Values(NamedTuple):
    """Numbers along one axis."""

    name: str
    numbers: np.ndarray
    is_time: bool = False
    is_log: bool = False

    def finite(self) -> np.ndarray:
        return self.numbers[np.isfinite(self.numbers)]

    def noise(self) -> float:
        """Anything smaller is a rounding error, which differs between machines."""
        return 0 if self.is_log else 1e-12 * abs(self.finite()).max(initial=0)

    def words(self) -> str:
        if self.is_time:
            return f"{self.name} measured on each run"
        finite, noise = self.finite(), self.noise()
        if not finite.size:
            return f"no {self.name}"
        low, high, mean = (_rounded(v, noise) for v in (finite.min(), finite.max(), finite.mean()))
        if low == high:
            return f"{self.name} = {low}"
        if self.numbers.size <= LISTED:
            return f"{self.name} = {', '.join(_rounded(v, noise) for v in self.numbers)}"
        return f"{self.name} from {low} to {high}, mean {mean}"

    def scaled(self) -> np.ndarray:
        """The numbers as they count towards the check number."""
        with np.errstate(all="ignore"):
            numbers = np.log(self.numbers) if self.is_log else self.numbers
        numbers = np.nan_to_num(numbers, posinf=0, neginf=0)
        largest = abs(numbers).max(initial=0) or 1
        return np.append(numbers / largest, np.log(largest))


class Part(NamedTuple):
    """A line, a set of bars, an image or another shape."""

    artist: Artist
    kind: str
    values: list[Values]
    remark: str = ""
    label: str = ""  # if the artist does not have it


def _rounded(value: float, noise: float) -> str:
    # Rounding twice keeps the last bit of a float from deciding a tie.
    value = 0 if abs(value) <= noise else float(f"{value:.10g}")
    return f"{value:.0f}" if 1e3 <= abs(value) < 1e9 else f"{value:.3g}"


def _text(text: object) -> str:
    return " ".join(str(text).replace(r"\$", "$").split())


def _label(artist: Any) -> str:
    label = _text(artist.get_label() or "")
    return "" if label.startswith("_") else label


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def _floats(numbers: Any) -> np.ndarray:
    return np.ma.filled(np.ma.asarray(numbers, float), np.nan).ravel()


def _along(ax: Axes, name: str, numbers: Any) -> Values:
    """`name` is "x" or "y". Of subplots that share an axis, often only one has its label."""
    sharing = getattr(ax, f"get_shared_{name}_axes")().get_siblings(ax)
    is_time = any(TIME_UNIT.search(getattr(other, f"get_{name}label")()) for other in sharing)
    return Values(name, _floats(numbers), is_time, getattr(ax, f"get_{name}scale")() == "log")


def _points(ax: Axes, points: Any) -> list[Values]:
    return [_along(ax, name, column) for name, column in zip("xy", np.reshape(points, (-1, 2)).T)]


def _extremes(places: Values, heights: Values) -> str:
    if places.is_time or heights.is_time or heights.finite().size <= LISTED:
        return ""

    def first(level: float) -> str:
        is_level = np.isclose(heights.numbers, level, rtol=1e-9, atol=heights.noise())
        return f"{places.name} = {_rounded(places.numbers[is_level.argmax()], places.noise())}"

    finite = heights.finite()
    return f"highest at {first(finite.max())}, lowest at {first(finite.min())}"


def _line(ax: Axes, line: Line2D) -> Part:
    x, y = _points(ax, line.get_xydata())
    if line.get_transform() is ax.get_xaxis_transform():
        return Part(line, "Vertical line", [x])
    if line.get_transform() is ax.get_yaxis_transform():
        return Part(line, "Horizontal line", [y])
    points = _counted(len(x.numbers), "point")
    kind = points if line.get_linestyle() == "None" else f"Line of {points}"
    return Part(line, kind, [x, y], _extremes(x, y))


def _bars(ax: Axes, bars: BarContainer) -> Part:
    is_upright = bars.orientation != "horizontal"
    across, up = "xy" if is_upright else "yx"
    places = _along(ax, across, [bar.get_center()["xy".index(across)] for bar in bars])
    heights = _along(ax, up, bars.datavalues)
    if places.is_time:  # in a histogram of times, the counts vary too
        heights = heights._replace(is_time=True)
    values = [places, heights]
    if any(bases := [bar.get_xy()["xy".index(up)] for bar in bars]):  # stacked on other bars
        values.append(heights._replace(name="base", numbers=_floats(bases)))
    kind, label = _counted(len(bars), "bar"), _label(bars) or _label(bars[0])
    return Part(bars[0], kind, values, _extremes(places, heights), label)


def _image(image: Any) -> Part:
    cells = image.get_array()
    is_time = bool(image.colorbar) and any(
        TIME_UNIT.search(label)
        for label in (image.colorbar.ax.get_xlabel(), image.colorbar.ax.get_ylabel())
    )
    kind = f"Heat map of {' by '.join(map(str, cells.shape[:2]))} cells"
    return Part(image, kind, [Values("values", _floats(cells), is_time)])


def _parts(ax: Axes) -> Iterator[Part]:
    bar_sets = [bars for bars in ax.containers if isinstance(bars, BarContainer) and bars]
    yield from (_bars(ax, bars) for bars in bar_sets)
    in_bars = {bar for bars in bar_sets for bar in bars}
    for artist in [*ax.images, *ax.lines, *ax.collections, *ax.patches]:
        if isinstance(artist, Line2D):
            yield _line(ax, artist)
        elif isinstance(artist, AxesImage | QuadMesh):
            yield _image(artist)
        elif isinstance(artist, PathCollection):
            values = _points(ax, artist.get_offsets())
            if artist.get_array() is not None:
                values.append(Values("colour", _floats(artist.get_array())))
            yield Part(artist, _counted(len(values[0].numbers), "point"), values)
        elif isinstance(artist, Collection):
            corners = [corner for path in artist.get_paths() for corner in np.array(path.vertices)]
            yield Part(artist, _counted(len(artist.get_paths()), "shape"), _points(ax, corners))
        elif isinstance(artist, Patch) and artist not in in_bars:
            outline = artist.get_patch_transform().transform(artist.get_path().vertices)
            yield Part(artist, "Shape", _points(ax, outline))


def _part_words(part: Part) -> str:
    label = part.label or _label(part.artist)
    name = f' "{label}"' if label else ""
    facts = [*(values.words() for values in part.values), part.remark]
    return f"{part.kind}{name}: {'; '.join(filter(None, facts))}."


def _axis_words(name: str, axis: Axis, with_names: bool) -> str:
    """The label, and the names along the axis if it has names rather than numbers."""
    words = [_text(axis.get_label_text()), "log scale" * (axis.get_scale() == "log")]
    if with_names and not isinstance(axis.get_major_formatter(), ScalarFormatter | LogFormatter):
        names = [_text(label.get_text()) for label in axis.get_ticklabels()]
        if any(name[:1].isalpha() for name in names):
            words.append(f"marked {', '.join(names)}")
    return f"{name} axis: {', '.join(filter(None, words))}." if any(words) else ""


def _writing(ax: Axes) -> list[str]:
    """The legend and the notes. On a plot of times the notes are likely to hold times too."""
    legend = ax.get_legend()
    texts = legend.get_texts() if legend and legend not in _OWN_WORDS else []
    if not any(_along(ax, name, []).is_time for name in "xy"):
        texts += [text for text in ax.texts if text not in _OWN_WORDS]
    return [_text(text.get_text()) for text in texts]


def _axes_words(ax: Axes) -> str:
    places: Any = "left", "center", "right"
    title = _text(" ".join(map(ax.get_title, places)))
    own = dict.fromkeys(_OWN_WORDS[child] for child in ax.get_children() if child in _OWN_WORDS)
    axes = _axis_words("x", ax.xaxis, not own), _axis_words("y", ax.yaxis, not own)
    parts = [_part_words(part) for part in _parts(ax) if part.artist not in _OWN_WORDS]
    notes = [text for text in _writing(ax) if text and f'"{text}"' not in "".join(parts)]
    if len(parts) > LISTED:
        parts[LISTED:] = [f"And {len(parts) - LISTED} more."]
    if 0 < len(notes) <= LISTED:
        parts.append(f"Text: {'; '.join(notes)}.")
    heading = f'Plot "{title}".' if title else "Plot."
    return " ".join(filter(None, [heading, *own, *axes, *parts]))


def _plots(figure: Figure) -> list[Axes]:
    """All axes and their insets, but not the colour scales."""
    insets = [inset for ax in figure.axes for inset in ax.child_axes if isinstance(inset, Axes)]
    shaded = [artist for ax in figure.axes for artist in (*ax.images, *ax.collections)]
    scales = {artist.colorbar.ax for artist in shaded if artist.colorbar}
    return [ax for ax in figure.axes + insets if ax not in scales]


def describe(figure: Figure) -> str:
    """A line for each plot: its title, its axes, and rounded figures from its data."""
    lines = [_text(figure.get_suptitle()), *map(_axes_words, _plots(figure))]
    return "\n".join(filter(None, lines)) or "An empty figure."


def check_number(figure: Figure) -> str:
    """A weighted sum of all the data. It changes if one value does, or if two change places."""
    values = [v for ax in _plots(figure) for part in _parts(ax) for v in part.values]
    numbers = np.concatenate([[], *(v.scaled() for v in values if not v.is_time)])
    # Weights without a pattern, from whole numbers, which every machine computes alike.
    weights = 1 + np.arange(len(numbers), dtype=np.int64) ** 2 % 10007 * 6181 % 10007 / 10007
    return f"{round(float((numbers * weights).sum()), 5) + 0:.5f}"


def described_as(ax: Axes, paint: Callable[[Axes, Any], str], thing: object) -> None:
    """Call `paint`, and let the words that it returns stand for all that it drew."""
    before = set(ax.get_children())
    words = paint(ax, thing)
    added = set(ax.get_children()) - before
    _OWN_WORDS.update(dict.fromkeys(added, words))
