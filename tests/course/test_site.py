"""The static site, as a reader meets it: on a phone and a laptop, light and dark, and offline.

Building it needs uv and the network, so these run only on request: pytest -m release
"""

import re
import subprocess
import sys
from itertools import product
from urllib.parse import unquote, urlsplit

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from bs4 import BeautifulSoup

from course_files import EXERCISES, LESSONS, PRIMER, ROOT, cells, each
from lab_browser import open_page

pytestmark = pytest.mark.release

FOR_LEARNERS = [PRIMER, *LESSONS, *EXERCISES]
REFERENCE = sorted(ROOT.glob("notebooks/*.md"))
HOME, SEARCH = ROOT / "index.md", ROOT / "search"
PHONE, LAPTOP = {"width": 390, "height": 844}, {"width": 1366, "height": 768}

UNFOLD = "document.querySelectorAll('details').forEach(fold => fold.open = true)"
SETTLE = """async () => {
    await window.MathJax?.startup.promise;
    await document.fonts.ready;
    for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
    for (const animation of document.getAnimations()) animation.finish();
}"""
# The theme cuts off what is too wide for the page, so the page's own width would prove nothing.
STICKING_OUT = """() => {
    const scrolls = box => ['auto', 'scroll'].includes(getComputedStyle(box).overflowX);
    const beyond = box => box.getBoundingClientRect().right > innerWidth + 1;
    const search = box => beyond(box) ? [box.outerHTML.slice(0, 200)]
        : scrolls(box) || box.tagName === 'MJX-CONTAINER' ? [] : [...box.children].flatMap(search);
    const article = document.querySelector('article');
    const spills = article.scrollWidth > innerWidth - article.offsetLeft;
    return [...search(article), ...(spills ? ['the text'] : [])];
}"""
# axe's time goes on thousands of coloured words. One of each look, in each kind of box, will do.
THIN_OUT = """() => {
    const seen = new Set();
    for (const word of document.querySelectorAll('pre > span:not(:has(*))')) {
        const box = word.closest('.output, .cell_input, details, article');
        const look = [box.tagName, box.className, word.className, word.style.cssText].join();
        if (seen.has(look)) word.replaceWith(word.textContent);
        else if (/\\w\\w/.test(word.textContent)) seen.add(look);
    }
    document.body.normalize();
}"""
SERIOUS = """async rules => {
    const options = {resultTypes: ['violations'], ...(rules ? {runOnly: rules} : {})};
    const {violations} = await axe.run({exclude: ['mjx-math']}, options);
    return violations.filter(found => ['serious', 'critical'].includes(found.impact))
        .map(found => `${found.id}: ${found.nodes[0].html} ${found.nodes[0].failureSummary}`);
}"""
BY_COLOUR = ["color-contrast", "link-in-text-block"]
BY_WIDTH = ["scrollable-region-focusable", "button-name", "link-name", "label"]
# Every rule once, and then those that the change of colours or of width can break.
VIEWS = [(LAPTOP, "light", None), (LAPTOP, "dark", BY_COLOUR), (PHONE, "dark", BY_WIDTH)]
# The menus, which all pages share, differ on a phone. The home page tries every view in full.
ALL_VIEWS = list(product([LAPTOP, PHONE], ["light", "dark"], [None]))


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    build = [sys.executable, "run.py", "--group", "site", "tools/build_site.py", folder]
    subprocess.run(build, cwd=ROOT, check=True)
    return folder


@pytest.fixture(scope="module")
def page():
    with open_page() as page:
        page.context.set_offline(True)
        yield page


def page_of(source, site):
    return site / source.relative_to(ROOT).with_suffix(".html")


def read(source, site):
    return BeautifulSoup(page_of(source, site).read_bytes(), "html.parser")


def test_every_link_and_picture_is_on_the_site(site):
    for source in [HOME, *REFERENCE, *FOR_LEARNERS]:
        for tag in read(source, site).select("[href], [src]"):
            url = urlsplit(tag.get("href", tag.get("src")))
            if url.scheme:
                assert tag.name == "a" or url.scheme == "data", f"{source.name} loads {url.netloc}"
            else:
                target = page_of(source, site).parent / unquote(url.path)
                assert target.exists(), f"{source.name}: {url.path}"
    assert not (site / "solutions").exists()


@each(FOR_LEARNERS)
def test_pictures_are_described_and_folds_are_kept(path, site):
    article, code = read(path, site).article, cells(path, "code")
    outputs = [output for cell in code for output in cell.outputs if "data" in output]
    pictures = [o for o in outputs if "image/png" in o.data and "text/html" not in o.data]
    for output, figure in zip(pictures, article.select(".cell_output figure"), strict=True):
        words = output.metadata.get("image/png", {}).get("alt") or output.data["text/plain"]
        assert figure.img["alt"].split() == words.split()
        assert ("still picture" in figure.text) == ("alignlab" in output.metadata)
    for image in article.select("img"):
        assert " " in image["alt"] and not re.search(r"\.png$|^<Figure", image["alt"])

    answers = sum(cell.source.count("<details") for cell in cells(path, "markdown"))
    assert len(article.select("details > summary")) >= answers
    hidden = [cell for cell in code if cell.metadata.get("jupyter", {}).get("source_hidden")]
    assert len(article.select("details:not([open]) .cell_input")) == len(hidden)


def test_home_has_a_picture_and_keeps_the_reference_pages_apart(site):
    home = read(HOME, site)
    assert "GATTACA" in home.article.img["alt"]
    lists = {
        caption.text: [link["href"] for link in caption.find_next("ul").select("a")]
        for caption in home.select(".sidebar-tree .caption")
    }
    assert lists["Look it up"] == [f"notebooks/{path.stem}.html" for path in REFERENCE]
    assert lists["Lessons"] == [f"notebooks/{p.stem}.html" for p in sorted([PRIMER, *LESSONS])]


@each([HOME, SEARCH, *REFERENCE, *FOR_LEARNERS])
def test_page_reads_well_for_everyone(path, site, page):
    page.goto(page_of(path, site).as_uri())
    page.evaluate(UNFOLD)
    page.evaluate(SETTLE)
    assert page.locator(".math mjx-container").count() == page.locator(".math").count()
    assert page.locator("mjx-merror").all_text_contents() == []
    page.evaluate(THIN_OUT)
    page.evaluate(AXE_SCRIPT)
    for size, colours, rules in ALL_VIEWS if path == HOME else VIEWS:
        page.set_viewport_size(size)
        page.emulate_media(color_scheme=colours)
        page.evaluate(SETTLE)
        assert page.evaluate(STICKING_OUT) == [], size
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]
        assert page.evaluate(SERIOUS, rules) == [], (size, colours)


def test_on_a_phone_only_wide_formulas_scroll_and_wide_pictures_open(site, page):
    page.set_viewport_size(PHONE)
    page.goto(page_of(ROOT / "notebooks/recurrences.md", site).as_uri())
    page.evaluate(SETTLE)
    page.locator(".math-wrapper[tabindex], div.math[tabindex]").first.press("ArrowRight")
    page.wait_for_function("document.activeElement.scrollLeft > 0")

    page.goto(page_of(ROOT / "notebooks/glossary.md", site).as_uri())
    page.evaluate(SETTLE)
    assert page.locator(".math").count() > 0 and page.locator(".math.long").count() == 0

    page.goto(page_of(LESSONS[0], site).as_uri())
    page.get_by_role("link", name="full size").first.click()
    page.wait_for_url("**/*.png")
