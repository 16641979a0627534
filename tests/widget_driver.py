"""Use an explorer as a learner would, without a browser.

drive(al.widgets.some_explorer())        # every control, to both ends, and hostile text
click(explorer, "2,3"); press(explorer, "ArrowUp"); text(explorer); control(explorer, "gap")
"""

import base64
import datetime
import json
from xml.etree import ElementTree

import ipywidgets as widgets

from alignlab.widgets.cells import ARROW_KEYS
from alignlab.widgets.controls import walk

HOSTILE = ["<script>alert(1)</script>", "A&C$G$\"'<", "><script>&$a$\nACGT", "", "ACGT" * 30_000]
SLIDERS = (widgets.IntSlider, widgets.FloatSlider, widgets.FloatLogSlider)
NUMBERS = (*SLIDERS, widgets.BoundedIntText, widgets.BoundedFloatText)


def page(explorer):
    """What is on show, parsed as XML. So write <br/> and &#160;, not <br> and &nbsp;."""
    root = ElementTree.fromstring(f"<div>{explorer.screen.content}</div>")
    assert not [node for node in root.iter() if node.tag.endswith("script")]
    assert text_of(root).strip(), "nothing is shown"
    return root


def text_of(node):
    return " ".join(" ".join(node.itertext()).split())


def text(explorer):
    """All the text on show, with single spaces."""
    return text_of(page(explorer))


def control(explorer, label):
    return next(w for w in walk(explorer) if getattr(w, "description", None) == label)


def click(explorer, key):
    explorer._receive(explorer.screen, {"click": key}, [])


def drag(explorer, *keys):
    explorer._receive(explorer.screen, {"drag": list(keys)}, [])


def point(explorer, x, y):
    explorer._receive(explorer.screen, {"point": [x, y]}, [])


def areas(explorer, kind):
    """What the browser is told about each part of this kind that answers to the pointer."""
    found = (json.loads(node.get("data-area", "{}")) for node in page(explorer).iter())
    return [area for area in found if area.get("kind") == kind]


def press(explorer, key):
    explorer._receive(explorer.screen, {"press": key}, [])


def upload(button, name, content):
    when = datetime.datetime(2020, 1, 1, tzinfo=datetime.UTC)
    file = {"name": name, "type": "", "size": len(content), "last_modified": when}
    button.value = ({**file, "content": memoryview(content)},)


def visible(widget):
    if widget.layout.display != "none" and not getattr(widget, "disabled", False):
        yield widget
        for child in getattr(widget, "children", ()):
            yield from visible(child)


def settings(widget):
    """The trait to set on a control, and the values to try."""
    if isinstance(widget, widgets.FloatLogSlider):
        return "value", [widget.base**widget.min, widget.base**widget.max]
    if isinstance(widget, widgets.IntRangeSlider | widgets.FloatRangeSlider):
        low, high = widget.min, widget.max
        return "value", [(low, low), (high, high), (low, high)]
    if isinstance(widget, NUMBERS):
        return "value", sorted({widget.min, widget.max})
    if isinstance(widget, widgets.Checkbox | widgets.ToggleButton):
        return "value", [False, True]
    if isinstance(widget, widgets.Text | widgets.Textarea):
        return "value", HOSTILE
    if hasattr(widget, "options"):
        return "index", list(range(len(widget.options)))
    return "value", []


def drive(explorer, inert=()):
    """Try every visible control, button and key. Each control must change what is shown,
    unless its label is in `inert`. Returns the labels of the controls that were driven."""
    assert explorer.shown.summary, explorer.messages
    data, _ = explorer._repr_mimebundle_()
    assert base64.b64decode(data["image/png"]).startswith(b"\x89PNG")
    assert explorer.shown.summary in data["text/plain"]
    assert "application/vnd.jupyter.widget-view+json" in data

    driven = []
    for widget in list(visible(explorer)):
        trait, values = settings(widget)
        if len(values) < 2:
            continue
        before, seen = getattr(widget, trait), {explorer.screen.content}
        for value in [*values, before]:
            setattr(widget, trait, value)
            page(explorer)
            seen.add(explorer.screen.content)
        assert len(seen) > 1 or widget.description in inert, f"{widget.description} does nothing"
        driven.append(widget.description)
    assert explorer.shown.summary, f"it did not recover: {explorer.messages}"

    keys = [node.get("data-key") for node in page(explorer).iter() if node.get("data-key")]
    for key in keys[:1] + keys[-1:]:
        click(explorer, key)
        page(explorer)
    for table in areas(explorer, "table")[:1]:
        assert set(ARROW_KEYS) <= set(explorer.wanted_keys), "a table must work by keyboard"
        for cell in "0,0", "999,999", "0,999", "1,1":  # a gesture may be meant for an older table
            key = ",".join([*table.get("state", ""), cell])
            for gesture in drag, click:
                gesture(explorer, key)
                page(explorer)
    for plot in areas(explorer, "plot")[:1]:
        seen = set()
        for x, y in [*zip(plot["x"], plot["y"]), (sum(plot["x"]) / 2, sum(plot["y"]) / 2)]:
            point(explorer, x, y)
            seen.add(text(explorer))
        assert len(seen) > 1, "dragging over the plot does nothing"
    for key in explorer.wanted_keys:
        press(explorer, key)
        page(explorer)
    for widget in list(visible(explorer)):
        if isinstance(widget, widgets.Button):
            # Not .click(), which would log an exception instead of raising it.
            for callback in widget._click_handlers.callbacks:
                callback(widget)
            page(explorer)
    return driven
