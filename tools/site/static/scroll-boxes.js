// What is too wide scrolls in its own box. Tab stops there, so that the arrow keys can scroll it.

const article = document.querySelector("article");
const BOXES = "pre, .table-wrapper, .math-wrapper, .math, .output, .output [style*=overflow]";

// A formula in a sentence cannot break, so one that is longer than the line needs a box too.
function boxLongFormulas() {
  const long = (formula) => {
    const line = formula.closest("p, li, summary, section");
    return formula.querySelector("mjx-math")?.offsetWidth > line.clientWidth;
  };
  const formulas = [...article.querySelectorAll("span.math:not(table *)")]; // Tables scroll whole.
  formulas.map(long).forEach((isLong, k) => formulas[k].classList.toggle("long", isLong));
}

function setTabStops() {
  for (const box of article.querySelectorAll(BOXES)) {
    const scrolls = getComputedStyle(box).overflowX !== "visible";
    if (scrolls && box.scrollWidth > box.clientWidth) box.tabIndex = 0;
    else box.removeAttribute("tabindex");
  }
}

// The article changes size when the window does, a fold opens or the formulas are drawn.
new ResizeObserver(() => {
  boxLongFormulas();
  setTabStops();
}).observe(article);
