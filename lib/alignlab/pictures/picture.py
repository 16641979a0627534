"""A canvas as a PNG, the one kind of picture that every notebook viewer shows."""

import base64
import io
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from alignlab.pictures.svg import Canvas

Bundle = tuple[dict[str, Any], dict[str, Any]]  # a display's data and its metadata
MARGIN = 8


@cache
def _fonts() -> list[str]:
    """The fonts that come with matplotlib, so that a picture is the same on every machine."""
    spec = find_spec("matplotlib")
    assert spec and spec.origin
    folder = Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf"
    names = ("Sans", "Sans-Bold", "SansMono", "SansMono-Bold")
    return [str(folder / f"DejaVu{name}.ttf") for name in names]


def small_png(png: bytes) -> bytes:
    """The same picture in few colours, as it will be saved in a notebook."""
    from PIL import Image

    image = Image.open(io.BytesIO(png)).convert("RGB")
    # The octree keeps rare colours, such as a thin line's, but averages white into off-white.
    # So white gets the last place in the palette to itself.
    small = image.quantize(255, Image.Quantize.FASTOCTREE)
    small.putpalette([*(small.getpalette() or []), *[0] * 765][:765] + [255, 255, 255])
    small.paste(255, image.convert("L").point(lambda level: 255 * (level == 255)))
    stream = io.BytesIO()
    small.save(stream, "PNG")
    return stream.getvalue()


def to_png(canvas: Canvas) -> bytes:
    """On white, with a margin, at twice the size for sharp text."""
    import resvg_py

    page = Canvas(canvas.width + 2 * MARGIN, canvas.height + 2 * MARGIN)
    page.place(canvas, MARGIN, MARGIN)
    data = resvg_py.svg_to_bytes(
        svg_string=page.svg(),
        background="#ffffff",
        zoom=2,
        skip_system_fonts=True,
        font_files=_fonts(),
    )
    return small_png(bytes(data))


def bundle(png: bytes, text: str, alt: str) -> Bundle:
    """An output that shows `png` at half its size. nbval compares `text`."""
    width = int.from_bytes(png[16:20], "big") // 2  # from the PNG's header
    data = {"image/png": base64.b64encode(png).decode("ascii"), "text/plain": text}
    return data, {"image/png": {"width": width, "alt": alt}}


class Picture:
    """A drawing that a notebook shows.

    `summary` gives its result in one line. `alt` describes it to a reader who cannot see it.
    """

    def __init__(self, canvas: Canvas, summary: str, alt: str = "") -> None:
        self.canvas, self.summary, self.alt = canvas, summary, alt or summary

    def __repr__(self) -> str:
        return self.summary

    def _repr_mimebundle_(self, **_: Any) -> Bundle:
        return bundle(to_png(self.canvas), self.summary, self.alt)
