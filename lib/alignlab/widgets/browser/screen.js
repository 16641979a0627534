// Shows the HTML that Python sends. The scripts before this one make it answer to the reader.

// Change only what differs. That repaints sooner, and a click survives a redraw in mid-press.
function update(parent, wanted) {
  const nodes = [...parent.childNodes];
  const fresh = [...wanted.childNodes];
  nodes.slice(fresh.length).forEach((node) => node.remove());
  fresh.forEach((next, k) => {
    const node = nodes[k];
    if (!node) parent.append(next);
    else if (node.nodeName !== next.nodeName) node.replaceWith(next);
    else if (node.isEqualNode(next)) return;
    else if (node.nodeType === Node.TEXT_NODE) node.data = next.data;
    else {
      for (const name of node.getAttributeNames()) {
        if (!next.hasAttribute(name)) node.removeAttribute(name);
      }
      for (const { name, value, namespaceURI } of next.attributes) {
        if (node.getAttribute(name) !== value) node.setAttributeNS(namespaceURI, name, value);
      }
      update(node, next);
    }
  });
}

// A view is drawn before it is put in its explorer.
function whenPlaced(el, signal, act) {
  const explorer = el.closest(".alignlab-explorer");
  if (explorer) act(explorer);
  else if (!signal.aborted) setTimeout(whenPlaced, 30, el, signal, act);
}

function render({ model, el }) {
  // The last two classes keep MathJax away from dollar signs.
  el.classList.add("alignlab-screen", "tex2jax_ignore", "mathjax_ignore");
  const [content, layer] = [document.createElement("div"), document.createElement("div")];
  layer.className = "alignlab-lights";
  el.replaceChildren(content, layer);

  const relight = followPointer(content, layer);
  const show = () => {
    const template = document.createElement("template");
    template.innerHTML = model.get("content");
    update(content, template.content);
    relight();
  };
  model.on("change:content", show);
  show();

  const life = new AbortController();
  watchPointer(model, content);
  whenPlaced(el, life.signal, (explorer) => {
    watchKeys(model, content, explorer, life.signal);
    keepNamed(explorer, el, life.signal);
  });
  return () => life.abort();
}

export default { render };
