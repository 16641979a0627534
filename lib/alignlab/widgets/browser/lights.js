// Pointing at a cell lights its letters, its candidates and its column, and the other way round.
// The kernel is not asked. A "thing" is a cell {i, j, state}, or one letter: {i} or {j}.

const MOVES = { M: [1, 1], X: [1, 0], Y: [0, 1] };

function thingAt(areas, pointer) {
  const line = document.elementFromPoint(pointer.clientX, pointer.clientY)?.closest("[data-source]");
  if (line) {
    const [state, i, j] = JSON.parse(line.dataset.source);
    return { i, j, state, alone: true };
  }
  const area = areaAt(areas, pointer);
  if (!area || area.kind === "plot") return null;
  const [i, j] = cellAt(area, pointer);
  if (area.kind === "x") return i ? { i } : null;
  if (area.kind === "y") return j ? { j } : null;
  if (area.kind === "table") return { i, j, state: area.state };
  const [state, row, column] = area.places[j];
  return { i: row, j: column, state };
}

// The candidates of a cell, each as the two corners of a run of cells.
function candidates({ moves = "MXY", far, starts = [], band, turn }, { i, j }) {
  const outside = (row, column) => Math.abs(row - column) > (band ?? Infinity);
  if (outside(i, j) || (j === 0 && starts[0]) || (i === 0 && starts[1])) return [];
  const way = i > (turn ?? Infinity) ? -1 : 1;
  return [...moves].flatMap((move) => {
    const [down, across] = MOVES[move];
    const near = [i - way * down, j - way * across];
    const furthest = far && move !== "M" ? [down ? 0 : i, across ? 0 : j] : near;
    return outside(...near) ? [] : [[furthest, near]];
  });
}

function tableLights(area, thing, tables) {
  const { i, j, state } = thing;
  if (j === undefined) return [["line", boxOf(area, [i, 0], [i, Infinity])]];
  if (i === undefined) return [["line", boxOf(area, [0, j], [Infinity, j])]];
  const holds = (table) => !table.state || table.state === state;
  // With three tables, a cell of one has its candidates in all of them.
  const rule = area.state ? tables.find(holds) : area;
  const runs = rule && !thing.alone ? candidates(rule, thing) : [];
  return [
    ...runs.map((corners) => ["candidate", boxOf(area, ...corners)]),
    ["cell", holds(area) && boxOf(area, [i, j])],
  ];
}

function columnLights(area, { i, j }) {
  const isLetter = i === undefined || j === undefined;
  return area.places.flatMap(([move, row, column], k) => {
    const [hasX, hasY] = [row === i && move !== "Y", column === j && move !== "X"];
    if (isLetter ? hasX || hasY : row === i && column === j) {
      return [["column", boxOf(area, [0, k], [2, k])]];
    }
    return [["letter", hasX && boxOf(area, [0, k])], ["letter", hasY && boxOf(area, [2, k])]];
  });
}

function lightsFor(areas, thing) {
  const tables = areas.filter((area) => area.kind === "table");
  const lights = areas.flatMap((area) => {
    if (area.kind === "table") return tableLights(area, thing, tables);
    if (thing.alone) return [];
    if (area.kind === "columns") return columnLights(area, thing);
    if (area.kind === "x" && thing.i) return [["letter", boxOf(area, [thing.i, area.first[1]])]];
    if (area.kind === "y" && thing.j) return [["letter", boxOf(area, [area.first[0], thing.j])]];
    return [];
  });
  return lights.filter(([, box]) => box);
}

function shine(layer, lights) {
  const origin = layer.getBoundingClientRect();
  const lamps = lights.map(([kind, box]) => {
    const lamp = document.createElement("div");
    lamp.className = `alignlab-lit-${kind}`;
    lamp.style.cssText = `left:${box.left - origin.left}px; top:${box.top - origin.top}px;
      width:${box.width}px; height:${box.height}px`;
    return lamp;
  });
  layer.replaceChildren(...lamps);
}

// Light what the pointer is on, or else the cell that the keyboard is on. Returns the way to redo it.
function followPointer(content, layer) {
  let pointer = null;
  const relight = () => {
    if (!pointer && !content.contains(document.activeElement)) return layer.replaceChildren();
    const areas = areasIn(content);
    const table = areas.find((area) => area.focus);
    const chosen = table && { i: table.focus[0], j: table.focus[1], state: table.state };
    const thing = pointer ? thingAt(areas, pointer) : chosen;
    shine(layer, thing ? lightsFor(areas, thing) : []);
  };
  for (const name of ["pointermove", "pointerleave", "keydown", "focusin", "focusout"]) {
    content.addEventListener(name, (event) => {
      if (!name.startsWith("focus")) pointer = name === "pointermove" ? event : null;
      relight();
    });
  }
  return relight;
}
