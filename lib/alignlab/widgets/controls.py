"""Small controls in the course's style. Each label is as wide as its text."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields
from typing import Any

import ipywidgets as widgets

from alignlab.model.modes import MODES, FreeEnds, Mode, free_ends

WHOLE_LABEL = {"description_width": "initial"}


def walk(widget: widgets.Widget) -> Iterator[widgets.Widget]:
    yield widget
    for child in getattr(widget, "children", ()):
        yield from walk(child)


def row(*controls: widgets.Widget) -> widgets.Box:
    """Controls side by side, wrapping in a narrow window."""
    return widgets.Box(controls).add_class("alignlab-row")


class Group(widgets.Box):
    """Controls that are shown or hidden together, and otherwise are part of the row around them."""

    def __init__(self, controls: Sequence[widgets.Widget]) -> None:
        super().__init__(controls)
        self.add_class("alignlab-group")


class Fold(widgets.Box):
    """A row of controls that its `button` opens and closes."""

    def __init__(self, controls: Sequence[widgets.Widget]) -> None:
        super().__init__(controls)
        self.add_class("alignlab-row").add_class("alignlab-fold")
        tooltip = "More: change the sequences and other settings"
        self.button = button("More", lambda: self.set_open(not self.is_open), tooltip=tooltip)
        self.button.add_class("alignlab-more")
        self.set_open(False)

    def set_open(self, is_open: bool) -> None:
        self.is_open = is_open and bool(self.children)
        self.button.icon = "caret-up" if self.is_open else "caret-down"
        (self.add_class if self.is_open else self.remove_class)("alignlab-open")


def fitted(**layout: str) -> dict[str, Any]:
    return {"style": WHOLE_LABEL, "layout": widgets.Layout(**{"width": "auto", **layout})}


def _stretching(label: str) -> dict[str, Any]:
    """A slider shares the spare width of its row, within limits."""
    least = 132 + 7 * len(label)
    return fitted(flex=f"1 1 {least}px", max_width=f"{least + 110}px")


def slider(label: str, value: float, low: float, high: float, step: float = 1) -> Any:
    """A slider whose range widens, and whose step narrows, to hold `value`."""
    low, high = min(low, math.floor(value)), max(high, math.ceil(value))
    steps = [size for size in (step, 0.5, 0.1, 0.05, 0.01) if size <= step]
    step = next((size for size in steps if round((value - low) / size, 6) % 1 == 0), steps[-1])
    options = {"description": label, **_stretching(label)}
    if all(number % 1 == 0 for number in (value, low, high, step)):
        return widgets.IntSlider(int(value), int(low), int(high), int(step), **options)
    return widgets.FloatSlider(value, min=low, max=high, step=step, readout_format=".4", **options)


def reading(control: Any) -> float:
    """A slider's value without the browser's rounding error, and an int if it is whole."""
    value = round(control.value, 9)
    return int(value) if value % 1 == 0 else value


def slide_to(control: Any, value: float) -> None:
    """Move a slider to its step that is nearest to `value`."""
    steps = round((value - control.min) / control.step)
    control.value = round(control.min + steps * control.step, 9)


def picker(label: str, options: Any, value: Any = None) -> widgets.Dropdown:
    """A drop-down list of `options`: values, or (label, value) pairs."""
    chosen = {} if value is None else {"value": value}
    return widgets.Dropdown(description=label, options=options, **chosen, **fitted())


def toggles(options: Any, value: Any = None, label: str = "") -> widgets.ToggleButtons:
    chosen = {} if value is None else {"value": value}
    return widgets.ToggleButtons(description=label, options=options, **chosen, **fitted())


def checkbox(label: str, value: bool = False) -> widgets.Checkbox:
    return widgets.Checkbox(value, description=label, indent=False, **fitted())


def text_box(label: str, value: str = "", width: int = 260) -> widgets.Text:
    return widgets.Text(value, description=label, **fitted(width=f"{width}px"))


def button(label: str, action: Callable[[], object], **options: Any) -> widgets.Button:
    """A button that calls `action`. To change a picture, `action` must ask for a redraw."""
    control = widgets.Button(description=label, layout=widgets.Layout(width="auto"), **options)
    control.on_click(lambda _: action())
    return control


def show(control: widgets.Widget, visible: bool) -> None:
    control.layout.display = None if visible else "none"


def mode_picker(mode: Mode = "global", modes: Sequence[str] = tuple(MODES)) -> widgets.Dropdown:
    """The named modes, and `mode` too if it is a `FreeEnds`."""
    ends = free_ends(mode)
    options: list[tuple[str, Mode]] = [(name, name) for name in modes]
    if mode not in modes:
        options.append((mode_name(ends if isinstance(mode, FreeEnds) else mode), mode))
    return picker("mode", options, mode)


def mode_name(mode: Mode) -> str:
    if isinstance(mode, str):
        return mode
    free = [field.name for field in fields(mode) if getattr(mode, field.name)]
    return f"free {', '.join(free)}" if free else "no free ends"


class Stepper(Group):
    """Back, play, forward and a slider, over the steps `first` to `last`. Read `.step`."""

    def __init__(
        self, label: str = "step", last: int = 0, step: int = 0, first: int = 0, interval: int = 500
    ) -> None:
        span = {"value": step, "min": first, "max": max(last, step, first)}
        self.slider = widgets.IntSlider(description=label, **span, **_stretching(label))
        self.play = widgets.Play(interval=interval, show_repeat=False, **span)
        widgets.jslink((self.slider, "value"), (self.play, "value"))
        self.back = button("", lambda: self.move(-1), icon="chevron-left", tooltip="Back")
        self.forward = button("", lambda: self.move(1), icon="chevron-right", tooltip="Forward")
        super().__init__([self.slider, self.back, self.forward, self.play])

    @property
    def step(self) -> int:
        return self.slider.value

    def move(self, steps: int) -> None:
        self.slider.value += steps

    def resize(self, last: int, stay_at_end: bool = False) -> int:
        """Set the last step, and return the current one."""
        was_at_end = self.step == self.slider.max
        self.slider.max = self.play.max = max(last, self.slider.min)
        if stay_at_end and was_at_end:
            self.slider.value = last
        return self.step
