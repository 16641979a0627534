"""Sphinx's settings for the static site. tools/build_site.py uses them."""

from operator import methodcaller
from typing import Any

project = html_title = "alignlab"
language = "en_GB"
extensions = ["myst_nb", "sphinx-mathjax-offline"]

nb_execution_mode = "off"
nb_merge_streams = True
nb_code_prompt_show = nb_code_prompt_hide = "Set-up code"
myst_enable_extensions = ["amsmath", "dollarmath"]
myst_dmath_double_inline = True
myst_heading_anchors = 4
# Name anchors as JupyterLab does, so that the notebooks' links work unchanged.
myst_heading_slug_func = methodcaller("replace", " ", "-")
smartquotes = False  # Two hyphens are a gap of two letters, not a dash.
mathjax3_config = {
    "options": {"menuOptions": {"settings": {"inTabOrder": False}}},  # A page has hundreds.
    "chtml": {"matchFontHeight": False, "scale": 1.1},  # The same size with any reader's fonts.
}
suppress_warnings = ["myst.header"]

html_theme = "furo"
html_static_path = ["static"]
html_css_files = ["course.css"]
html_js_files = ["scroll-boxes.js"]
html_copy_source = False
html_show_copyright = False


def give_captions_a_level(app: Any, name: str, template: str, context: dict, tree: Any) -> None:
    """Sphinx marks the caption of a list of pages as a heading, but a heading needs a level."""
    for part in {"body", "furo_navigation_tree"} & context.keys():
        context[part] = context[part].replace(' role="heading">', ' role="heading" aria-level="2">')


def setup(app: Any) -> None:
    app.connect("html-page-context", give_captions_a_level, priority=900)  # After the theme.
