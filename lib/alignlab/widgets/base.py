"""What every explorer shares. A new one is its controls and a `draw` method."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from time import monotonic
from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets

from alignlab.pictures.picture import Bundle, Picture
from alignlab.widgets.controls import Fold, row, walk
from alignlab.widgets.view import View

BROWSER = Path(__file__).parent / "browser"
SCRIPTS = ("areas.js", "lights.js", "gestures.js", "names.js", "screen.js")
SLOW_SECONDS = 0.15  # once a redraw has taken this long, the later ones say that they are working


class Screen(anywidget.AnyWidget):
    """The part of an explorer that is drawn."""

    # anywidget loads one module, so the scripts are joined.
    _esm = "\n".join((BROWSER / name).read_text(encoding="utf-8") for name in SCRIPTS)
    _css = (BROWSER / "screen.css").read_text(encoding="utf-8")
    content = traitlets.Unicode().tag(sync=True)
    wanted_keys = traitlets.List(traitlets.Unicode()).tag(sync=True)


class Explorer(widgets.VBox):
    """Rows of controls over a picture, which is redrawn whenever one of them changes.

    Make the controls, then call this `__init__` with a list of them for each row. Those in `more`
    are folded away. A ValueError or a SequenceWarning from `draw` is shown as a message.
    """

    about = ""  # what the picture shows, for a reader who cannot see it
    wanted_keys: Sequence[str] = ()  # which keys reach `pressed`, such as "ArrowUp"

    def __init__(
        self, *rows: Sequence[widgets.Widget], more: Sequence[widgets.Widget] = ()
    ) -> None:
        self.screen = Screen(wanted_keys=list(self.wanted_keys))
        self.shown = View(None, "")
        self.messages: list[str] = []
        self._busy = self._is_slow = False
        self.fold = Fold(more)
        first = row(*rows[0], self.fold.button) if more else row(*rows[0])
        # The screen is drawn last, but comes first here so that one Tab reaches its table.
        super().__init__([self.screen, first, self.fold, *(row(*items) for items in rows[1:])])
        self.add_class("alignlab-explorer")
        for control in walk(self):
            # Play only moves a slider, and that slider is watched.
            if control.has_trait("value") and not isinstance(control, widgets.Play | widgets.HTML):
                control.observe(self.redraw, "value")
        self.screen.on_msg(self._receive)
        self.redraw()

    def draw(self) -> View:
        """The picture for the controls as they stand. It may set controls without looping."""
        raise NotImplementedError

    def clicked(self, key: str) -> None:
        """A cell "i,j", or a shape with this key, was clicked. A redraw follows each gesture."""

    def dragged(self, key: str) -> None:
        """A drag has entered this cell."""

    def pointed(self, x: float, y: float) -> None:
        """A plot was clicked or dragged, at this point of its axes."""

    def pressed(self, key: str) -> None:
        """One of `wanted_keys` was pressed."""

    @contextmanager
    def changing(self) -> Iterator[None]:
        """Change several controls, with one redraw at the end."""
        was_busy, self._busy = self._busy, True
        try:
            yield
        finally:
            self._busy = was_busy
        self.redraw()

    def redraw(self, _change: object = None) -> None:
        if self._busy:
            return
        self._busy, started = True, monotonic()
        if self._is_slow:
            self.add_class("alignlab-working")
        try:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always", UserWarning)
                self.shown = self.draw()
            notes = [str(w.message) for w in caught if issubclass(w.category, UserWarning)]
            self.messages = list(dict.fromkeys(notes))
        except ValueError as error:
            self.shown, self.messages = View(None, ""), [str(error)]
            self.fold.set_open(True)  # the remedy is usually in there
        finally:
            self._busy = False
            self._is_slow |= monotonic() - started > SLOW_SECONDS
            self.remove_class("alignlab-working")
        self.screen.content = self.shown.html_for(self.about, self.messages, bool(self.wanted_keys))

    def _receive(self, _screen: Screen, event: dict[str, Any], _buffers: object) -> None:
        """One gesture. A drag comes in batches, and the browser waits for an answer to each."""
        with self.changing():
            if "click" in event and self.shown.picture:
                self.clicked(event["click"])
            elif "press" in event and self.shown.picture:
                self.pressed(event["press"])
            elif "point" in event:
                self.pointed(*event["point"])
            for key in event.get("drag", []) if self.shown.picture else []:
                self.dragged(key)
        if "drag" in event or "point" in event:
            self.screen.send("drawn")

    def __repr__(self) -> str:
        return " ".join([*self.messages, self.shown.summary]).strip()

    def _repr_mimebundle_(self, **options: Any) -> Bundle:
        """The live widget, and a still picture for readers without a kernel."""
        data, metadata = Picture(self.shown.still(repr(self)), repr(self))._repr_mimebundle_()
        metadata["image/png"]["alt"] = f"{self.about} {self!r} {self.shown.note}".strip()
        metadata["alignlab"] = {"explorer": True}  # for the JupyterLab extension and the site
        return super()._repr_mimebundle_(**options) | data, metadata
