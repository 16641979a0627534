// Lab opens a Markdown cell for editing on a double click, which would show its folded answers.

const FOLDED = ".jp-MarkdownOutput details";

export function guardAnswers(panel) {
  const beforeLab = { capture: true };
  panel.node.addEventListener("dblclick", hideFromLab, beforeLab);
  panel.node.addEventListener("click", toggleOnce, beforeLab);
}

function hideFromLab(event) {
  if (event.target.closest(FOLDED)) event.stopPropagation();
}

/** The second click of a double click would fold the answer that the first has opened. */
function toggleOnce(event) {
  if (event.detail === 2 && event.target.closest(`${FOLDED} > summary`)) event.preventDefault();
}
