// ipywidgets gives a screen reader no name for a slider or a play button, and no state for a toggle.

const ICONS = { "fa-play": "Play", "fa-pause": "Pause", "fa-stop": "Stop" };

function nameControls(explorer) {
  const each = (selector, act) => explorer.querySelectorAll(selector).forEach(act);
  each(".widget-slider", (slider) => {
    const name = slider.querySelector(".widget-label").textContent;
    slider.querySelector(".noUi-handle")?.setAttribute("aria-label", name);
    slider.querySelector(".widget-readout").tabIndex = -1; // the handle is the one stop for Tab
  });
  each(".widget-play button", (button) => {
    const icon = Object.keys(ICONS).find((name) => button.querySelector(`.${name}`));
    button.ariaLabel = button.title = ICONS[icon] ?? "Repeat";
  });
  each(".widget-button[title]", (button) => {
    if (!button.textContent.trim()) button.ariaLabel = button.title;
  });
  each(".widget-toggle-button", (button) => (button.ariaPressed = button.matches(".mod-active")));
  each(".alignlab-more", (button) => (button.ariaExpanded = !!button.querySelector(".fa-caret-up")));
  // An upload button counts its files, as in "File (0)". Here it only ever holds one.
  each(".widget-upload", ({ lastChild: label }) => {
    if (label?.data?.endsWith(")")) label.data = label.data.replace(/ \(\d+\)$/, "");
  });
}

// Controls are drawn one by one, and some are drawn again when they change.
function keepNamed(explorer, screen, signal) {
  const matters = ({ target }) => !screen.contains(target) && !target.closest(".widget-readout, .noUi-base");
  const observer = new MutationObserver((changes) => changes.some(matters) && nameControls(explorer));
  observer.observe(explorer, { childList: true, subtree: true, attributeFilter: ["class"] });
  signal.addEventListener("abort", () => observer.disconnect());
  nameControls(explorer);
}
