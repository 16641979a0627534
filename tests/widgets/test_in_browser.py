"""The explorers in a real JupyterLab, with its default settings, in a laptop's window."""

import nbformat
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import alignlab as al
from lab_browser import LAPTOP, open_lab
from lesson_explorers import lesson_explorers
from refresh import KERNELSPEC

TALLEST = 560  # pixels
TABLE = "[data-area*='\"table\"']"
OWN = {
    "small": "al.explore('GATCA', 'GACA')",
    "pointing": "al.explore('GATC', 'GTC', al.Scoring(5, -1, -2))",
    "drawing": "al.explore('GATCA', 'GACA', view='draw')",
    "quiz": "al.explore('GATCA', 'GACA', view='quiz')",
    "three": "al.widgets.affine_explorer()",
    "band": "al.widgets.band_explorer()",
    "plane": "al.widgets.score_plane('GATTACA', 'GCATGCA')",
    "large": "x, y = al.data.load('HBA_HUMAN'), al.data.load('HBB_HUMAN')\n"
    "al.explore(x, y, al.Scoring(matrix='BLOSUM62', gap=al.Affine(-10, -0.5)))",
}
LESSON_CALLS = lesson_explorers()

# The text that each light of one kind lies over, found from where the browser drew each letter.
UNDER_LIGHTS = """(explorer, kind) => {
    const body = explorer.querySelector(".alignlab-body");
    const walker = document.createTreeWalker(body, NodeFilter.SHOW_TEXT);
    const [letters, range] = [[], document.createRange()];
    while (walker.nextNode()) [...walker.currentNode.data].forEach((text, k) => {
        range.setStart(walker.currentNode, k);
        range.setEnd(walker.currentNode, k + 1);
        const {x, y, width, height} = range.getBoundingClientRect();
        letters.push({text, x: x + width / 2, y: y + height / 2});
    });
    return [...explorer.querySelectorAll(`.alignlab-lit-${kind}`)].map(light => {
        const {left, right, top, bottom} = light.getBoundingClientRect();
        const under = letters.filter(({x, y}) => x > left && x < right && y > top && y < bottom);
        return under.map(letter => letter.text).join("");
    });
}"""


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    path = tmp_path_factory.mktemp("browser") / "explorers.ipynb"
    sources = [f"import alignlab as al\n{code}" for code in OWN.values()]
    sources += [call.code for call in LESSON_CALLS]
    hidden = {"jupyter": {"source_hidden": True}}
    cells = [nbformat.v4.new_code_cell(source, metadata=hidden) for source in sources]
    saved = {"text/html": al.align(al.Record("$a$<i>&", "", "G$A$T"), "GAT")._repr_html_()}
    cells[0].outputs = [nbformat.v4.new_output("display_data", saved)]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": KERNELSPEC}), path)
    with open_lab(path, defaults=True, size=LAPTOP) as lab:
        lab.page.add_style_tag(content=".Toastify { display: none }")  # Lab's question about news
        read_it_as_saved(lab.page.locator(".jp-OutputArea .jp-RenderedHTML").first)
        lab.run_all()
        assert lab.errors() == []
        yield lab
        assert [error for error in lab.console_errors if "widget" in error.lower()] == []


def read_it_as_saved(alignment):
    """The notebook is untrusted and has not been run."""
    shows(alignment, "$a$<i>& 1 G$A$T 5")
    assert alignment.locator("pre span[style*=background]").count() > 0


def explorer_in(lab, cell):
    index = list(OWN).index(cell) if cell in OWN else len(OWN) + cell
    explorer = lab.show_cell(index).locator(".alignlab-explorer")
    explorer.locator(".alignlab-summary").hover()  # which waits until the page is still
    return explorer


def shows(part, words):
    expect(part).to_contain_text(words, timeout=60_000)


def lit(explorer, kind):
    return explorer.evaluate(UNDER_LIGHTS, kind)


def centre(table, size, cell):
    box, (rows, columns), (i, j) = table.bounding_box(), size, cell
    return box["x"] + box["width"] * (j + 0.5) / columns, box["y"] + box["height"] * (
        i + 0.5
    ) / rows


def drag(mouse, *points):
    mouse.move(*points[0])
    mouse.down()
    for point in points[1:]:
        mouse.move(*point, steps=12)
    mouse.up()


@pytest.mark.parametrize("k", range(len(LESSON_CALLS)), ids=[call.name for call in LESSON_CALLS])
def test_a_lessons_explorer_fits_the_window_and_serves_everyone(lab, k):
    explorer = explorer_in(lab, k)
    expect(explorer.locator(".alignlab-summary")).to_have_text(LESSON_CALLS[k].saved)
    assert explorer.bounding_box()["height"] <= TALLEST
    if explorer.locator(TABLE).count():
        before = explorer.locator(".alignlab-screen").inner_text()
        explorer.evaluate("node => node.closest('.jp-Cell').focus()")
        assert tabs_to_the_table(lab.page) <= 3
        for key in "Down", "Right", "Down", "Right", "Left":
            lab.page.keyboard.press(f"Arrow{key}")
        expect(explorer.locator(".alignlab-screen")).not_to_have_text(before, use_inner_text=True)
        lab.wait_until_idle()
        assert explorer.bounding_box()["height"] <= TALLEST
    assert serious_problems(explorer) == []


def tabs_to_the_table(page):
    for count in range(1, 30):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.matches('.alignlab-picture')"):
            return count
    pytest.fail("Tab does not reach the table.")


def serious_problems(explorer):
    if not explorer.page.evaluate("'axe' in window"):
        explorer.page.evaluate(Axe().axe_script)
    found = explorer.evaluate("async node => (await axe.run(node, {resultTypes: []})).violations")
    serious = [rule for rule in found if rule["impact"] in ("serious", "critical")]
    return [(rule["id"], node["html"][:150]) for rule in serious for node in rule["nodes"]]


def test_pointing_lights_the_parts_without_the_kernel(lab):
    explorer, mouse = explorer_in(lab, "pointing"), lab.page.mouse
    explorer.page.evaluate("""() => {
        const send = WebSocket.prototype.send;
        window.sent = 0;
        WebSocket.prototype.send = function (data) { window.sent++; return send.call(this, data); };
    }""")
    table = explorer.locator(TABLE)
    mouse.move(*centre(table, (5, 4), (3, 2)))  # GAT against GT: two matches and a gap
    assert lit(explorer, "cell") == ["8"] and lit(explorer, "candidate") == ["3", "4", "1"]
    assert lit(explorer, "letter") == ["T", "T"] and lit(explorer, "column") == ["T|T"]
    mouse.move(*centre(table, (5, 4), (1, 3)))  # off the path, its letters are in two columns
    assert lit(explorer, "letter") == ["G", "C", "G", "C"] and lit(explorer, "column") == []
    mouse.move(*centre(explorer.locator("pre [data-area]"), (3, 4), (0, 1)))
    assert lit(explorer, "column") == ["A -"] and lit(explorer, "cell") == ["3"]
    explorer.locator("svg text", has_text="C").first.hover(force=True)
    assert lit(explorer, "column") == ["C|C"] and lit(explorer, "line") == ["13−8−16"]
    mouse.move(0, 0)
    assert lit(explorer, "letter") == [] and lab.page.evaluate("sent") == 0


def test_a_cell_of_one_table_has_candidates_in_all_three(lab):
    explorer = explorer_in(lab, "three")
    lab.page.mouse.move(*centre(explorer.locator(TABLE).nth(1), (6, 4), (5, 3)))
    assert lit(explorer, "cell") == ["−3"] and lit(explorer, "candidate") == ["5", "−2", "−11"]


def test_dragging_a_path_a_band_and_a_dot(lab):
    explorer = explorer_in(lab, "drawing")
    table = explorer.locator(TABLE)
    corners = [centre(table, (6, 5), cell) for cell in [(0, 0), (2, 2), (3, 2), (5, 4)]]
    drag(lab.page.mouse, *((x + 6, y - 4) for x, y in corners))  # a hand is not exact
    shows(explorer, "Your path scores 3. That is optimal.")

    explorer = explorer_in(lab, "band")
    table = explorer.locator(TABLE)
    drag(lab.page.mouse, centre(table, (10, 10), (4, 5.5)), centre(table, (10, 10), (4, 7)))
    shows(explorer, "Band 3: 58 of 100 cells, score 0")
    lab.page.mouse.click(*centre(table, (10, 10), (1, 1)))
    shows(explorer, "S(1, 1) = −1")

    explorer = explorer_in(lab, "plane")
    plot = explorer.locator("[data-drag]")
    drag(lab.page.mouse, centre(plot, (4, 3), (1.5, 1.5)), centre(plot, (4, 3), (0, 0)))
    shows(explorer, "At 1/−2.5/−0.5")
    shows(explorer.locator(".widget-slider", has_text="mismatch"), "2.5")


def test_the_quiz_takes_what_is_typed_wherever_the_focus_is(lab):
    explorer, keyboard = explorer_in(lab, "quiz"), lab.page.keyboard
    lab.page.mouse.click(*centre(explorer.locator(TABLE), (6, 5), (1, 3)))
    shows(explorer, "What is S(1, 3)?")
    keyboard.type("-1\n")
    shows(explorer, "What is S(1, 4)? 1 of 1 right")
    explorer.locator(".alignlab-picture").focus()
    keyboard.press("ArrowDown")
    shows(explorer, "What is S(2, 4)?")
    keyboard.type("0\n")
    shows(explorer, "What is S(3, 1)? 2 of 2 right")
    keyboard.press("ArrowRight")  # in the answer box, which is empty
    shows(explorer, "What is S(3, 2)?")


def test_keys_in_an_explorer_do_not_edit_the_notebook(lab):
    count = "jupyterapp.shell.currentWidget.content.widgets.length"
    explorer, before = explorer_in(lab, "pointing"), lab.page.evaluate(count)
    for part in ".alignlab-picture", ".noUi-handle", ".alignlab-more":
        explorer.locator(part).first.focus()
        lab.page.keyboard.type("bb")
    assert lab.page.evaluate(count) == before
    lab.page.keyboard.press("Enter")
    expect(explorer.get_by_role("button", name="More")).to_have_attribute("aria-expanded", "true")
    assert serious_problems(explorer) == []


def test_sliding_stepping_pasting_and_uploading(lab):
    explorer, keyboard = explorer_in(lab, "small"), lab.page.keyboard
    explorer.get_by_role("slider", name="gap").press("ArrowLeft")
    shows(explorer, "Best score 2, 1 optimal alignment")  # four matches, and a gap at -2
    lab.page.mouse.click(*centre(explorer.locator(TABLE), (6, 5), (3, 2)))
    shows(explorer.locator(".alignlab-wins"), "S(2, 2) + g2 + (−2) = 0")
    explorer.locator(".alignlab-wins").hover()
    assert lit(explorer, "cell") == ["2"]
    keyboard.press("ArrowDown")
    keyboard.press("ArrowRight")
    shows(explorer.locator(".alignlab-wins"), "S(3, 2) + s(C, C)0 + 1 = 1")

    explorer.get_by_role("button", name="Trace back").click()
    shows(explorer, "Traceback step 0 of 5")
    explorer.get_by_role("button", name="Play").click()
    shows(explorer, "the alignment is complete")

    explorer.get_by_role("button", name="Explore").click()
    explorer.get_by_role("button", name="More").click()
    explorer.locator("textarea").first.fill("><script>$a$&\n1 ga ca")
    shows(explorer, "<script>$a$& 1 GACA 4")
    explorer.locator("textarea").last.press("Enter")
    expect(explorer.locator("textarea").last).to_have_value("GACA")
    with lab.page.expect_file_chooser() as chooser:
        explorer.locator(".widget-upload").last.click()
    chooser.value.set_files({"name": "y.fa", "mimeType": "text/plain", "buffer": b">mine\nGATA\n"})
    shows(explorer, "mine 1 GATA 4")
    expect(explorer.locator(".widget-upload")).to_have_text(["File", "File"])


def test_a_heat_map_zooms(lab):
    explorer = explorer_in(lab, "large")
    shows(explorer, "Best score 292.5")
    lab.page.mouse.click(*centre(explorer.locator(TABLE), (143, 148), (40, 100)))
    shows(explorer, "M(40, 100)")


def test_a_narrower_window_cuts_no_alignment_short(lab):
    lab.page.set_viewport_size({"width": 1220, "height": LAPTOP[1]})
    try:
        lines = explorer_in(lab, "large").locator("pre")
        assert lines.evaluate("node => node.scrollWidth - node.clientWidth") <= 1
    finally:
        lab.page.set_viewport_size({"width": LAPTOP[0], "height": LAPTOP[1]})
