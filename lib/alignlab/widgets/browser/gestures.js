// Clicks, drags and keys, reported to Python.

const SLACK = 4; // pixels that a click may move before it is a drag

const keyOf = (area, cell) => [...(area.state ?? ""), ...cell].join(",");

// A diagonal drag clips the corners of the cells beside it, so corners do not count.
function isInCorner(area, pointer) {
  const offCentre = (part, k) => Math.abs(((part * area.size[k]) % 1) - 0.5) > 0.2;
  return area.box.height / area.size[0] > 12 && fractions(area, pointer).every(offCentre);
}

// One message at a time. What happens meanwhile is gathered, so a slow picture never lags behind.
function dragSender(model) {
  let [waiting, next] = [false, null];
  const flush = () => {
    if (next) model.send(next);
    [waiting, next] = [next !== null, null];
  };
  model.on("msg:custom", flush);
  return (add, first = false) => {
    next = add(next);
    if (first || !waiting) flush();
  };
}

// The box that takes typing for the table, such as the quiz's answer.
function typingBox(content) {
  const box = content.closest(".alignlab-explorer")?.querySelector(".alignlab-typing input");
  return box?.offsetParent ? box : null;
}

function watchPointer(model, content) {
  const send = dragSender(model);
  let press = null;
  const report = (pointer, first) => {
    const { area } = press;
    if (area.kind === "plot") return send(() => ({ point: pointAt(area, pointer) }), first);
    const key = keyOf(area, cellAt(area, pointer));
    if (key === press.key || (!first && isInCorner(area, pointer))) return;
    press.key = key;
    send((earlier) => ({ drag: [...(earlier?.drag ?? []), key] }), first);
  };
  content.addEventListener("pointerdown", (event) => {
    // The area is measured once, so a picture that shifts cannot move under the drag.
    press = event.button === 0 ? { start: event, area: areaAt(areasIn(content), event) } : null;
    if (press?.area?.drag) content.setPointerCapture(event.pointerId);
  });
  content.addEventListener("pointermove", (event) => {
    if (!press?.area?.drag || !event.buttons) return;
    const { start } = press;
    if (!press.dragging) {
      if (Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) < SLACK) return;
      press.dragging = true;
      report(start, true);
    }
    report(event, false);
  });
  content.addEventListener("click", (event) => {
    const [area, key] = [areaAt(areasIn(content), event), event.target.dataset?.key];
    const dragged = press?.dragging;
    press = null;
    if (dragged) return;
    if (key !== undefined) model.send({ click: key });
    else if (area?.kind === "plot") model.send({ point: pointAt(area, event) });
    else if (area?.kind === "table") {
      model.send({ click: keyOf(area, cellAt(area, event)) });
      (typingBox(content) ?? content.querySelector("[tabindex]"))?.focus({ preventScroll: true });
    }
  });
}

// A new line would scroll a short sequence out of its box. Only FASTA's header needs one.
function enterSequence(event) {
  if (event.target.value.startsWith(">")) return;
  event.preventDefault();
  event.target.dispatchEvent(new Event("change", { bubbles: true }));
}

function isPlain({ key, ctrlKey, metaKey, altKey, shiftKey }) {
  const runsTheCell = shiftKey && key === "Enter";
  return !(ctrlKey || metaKey || altKey || runsTheCell || key === "Escape");
}

function watchKeys(model, content, explorer, signal) {
  const onKey = (event) => {
    if (!isPlain(event)) return;
    if (event.key === "Enter" && event.target.matches("textarea")) enterSequence(event);
    const box = typingBox(content);
    const onTable = event.target.classList.contains("alignlab-picture");
    const inEmptyBox = event.target === box && !box.value && event.key.startsWith("Arrow");
    if (onTable && box && (event.key.length === 1 || event.key === "Enter")) box.focus();
    else if ((onTable || inEmptyBox) && model.get("wanted_keys").includes(event.key)) {
      event.preventDefault();
      model.send({ press: event.key });
    }
  };
  // On the way down, because a text box lets no key travel back up.
  explorer.addEventListener("keydown", onKey, { signal, capture: true });
  // To Lab, an arrow means "next cell", and x means "cut this cell".
  explorer.addEventListener("keydown", (event) => isPlain(event) && event.stopPropagation(), { signal });
}
