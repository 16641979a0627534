// An explorer's output holds a widget and a still picture. Lab prefers the widget even when its
// kernel has gone, so we put the picture in its place. Only the page changes, never the notebook.

import { LiveWidgets } from "./live-widgets.js";
import { COMMAND, LABEL } from "./run-from-top.js";

const VIEW = "application/vnd.jupyter.widget-view+json";
const PNG = "image/png";
const TIME_TO_DRAW_MS = 5000;

export function watchExplorers(panel, commands) {
  const live = new LiveWidgets(panel.sessionContext, refreshAll);
  const explorers = new WeakMap(); // by the renderer that Lab made for the output

  function refresh(area) {
    area.widgets.forEach((item, index) => {
      const renderer = item.widgets?.at(-1);
      const output = index < area.model.length ? area.model.get(index) : null;
      if (!renderer?.renderModel || !output) return;
      if (!explorers.has(renderer) && isExplorer(output)) {
        explorers.set(renderer, new Explorer(renderer, area.rendermime, live, commands));
      }
      explorers.get(renderer)?.show(output);
      if (isProgressBar(output)) {
        item.toggleClass("alignlab-stopped", !live.has(output.data[VIEW].model_id));
      }
    });
  }

  // A cell has its output area even while it is off screen and out of the page.
  function refreshAll() {
    for (const { outputArea } of panel.content.widgets) {
      if (!outputArea) continue;
      outputArea.outputLengthChanged.connect(refresh); // Connecting twice does nothing.
      refresh(outputArea);
    }
  }

  panel.context.ready.then(() => {
    panel.model?.cells.changed.connect(refreshAll, panel);
    refreshAll();
  });
}

/** The bar of a long alignment is a widget too. Once it has stopped, it has nothing to say. */
function isProgressBar({ data }) {
  return VIEW in data && /^(Aligning|Searching|Mapping): /.test(data["text/plain"]);
}

function isExplorer({ data, metadata }) {
  if (!(PNG in data)) return false;
  return metadata.alignlab?.explorer === true || (VIEW in data && isOurPicture(data, metadata));
}

/** For explorers saved without the mark: ours is a PNG with a palette, at twice its shown width. */
function isOurPicture(data, metadata) {
  const header = /^[A-Za-z0-9+/]{36}/.exec(data[PNG]);
  if (!header || Object.keys(data).length !== 3) return false;
  const bytes = new DataView(Uint8Array.from(atob(header[0]), (c) => c.charCodeAt(0)).buffer);
  const [width, hasPalette] = [bytes.getUint32(16), bytes.getUint8(25) === 3];
  return hasPalette && Math.abs(width / 2 - metadata[PNG]?.width) <= 1;
}

/** One explorer on the page: Lab's rendering of it, and the picture that may stand in for that. */
class Explorer {
  #output = null;
  #picture = null;
  #justRun = false;

  constructor(renderer, rendermime, live, commands) {
    Object.assign(this, { renderer, rendermime, live, line: howToRun(commands) });
    if (renderer.mimeType !== VIEW) return;
    new MutationObserver(() => this.#update()).observe(renderer.node, { childList: true });
  }

  show(output) {
    if (output !== this.#output) {
      this.#output = output;
      this.#picture?.node.remove();
      this.#picture = null;
      this.#waitForDrawing();
    }
    this.#update();
  }

  /** A widget that has just been made gets time to appear, so that its picture does not flash. */
  #waitForDrawing() {
    this.#justRun = this.#hasKernel;
    if (!this.#justRun) return;
    setTimeout(() => {
      this.#justRun = false;
      this.#update();
    }, TIME_TO_DRAW_MS);
  }

  get #hasKernel() {
    return this.live.has(this.#output.data[VIEW]?.model_id);
  }

  #update() {
    const { node, mimeType, isDisposed } = this.renderer;
    if (isDisposed) return;
    const ours = isExplorer(this.#output); // A display can be updated to something else.
    if (mimeType === VIEW) {
      const working = this.#hasKernel && (node.childElementCount > 0 || this.#justRun);
      this.#standIn(ours && !working);
    } else if (ours && this.line.parentNode !== node) {
      node.append(this.line); // Lab shows the picture itself: no widget was saved, or trusted.
    }
  }

  #standIn(needed) {
    this.renderer.toggleClass("alignlab-stopped", needed);
    if (needed && !this.#picture) {
      this.#picture = this.rendermime.createRenderer(PNG);
      this.#picture.addClass("jp-OutputArea-output");
      this.#picture.renderModel(this.#output);
      this.#picture.node.append(this.line);
      this.renderer.node.after(this.#picture.node);
    } else if (!needed) {
      this.#picture?.node.remove();
      this.#picture = null;
    }
  }
}

/** The line under a still picture. Its button keeps the reader's place. */
function howToRun(commands) {
  const button = document.createElement("button");
  button.textContent = LABEL;
  button.dataset.lmSuppressShortcuts = "true"; // Or Lab would take Enter to mean "edit the cell".
  button.onclick = () => commands.execute(COMMAND, { stay: true });
  const line = document.createElement("p");
  line.className = "alignlab-still";
  line.append("This is a still picture. To bring it to life, press ", button);
  return line;
}
