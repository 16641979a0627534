// What lies under the pointer. Python covers each part of a picture with one invisible element,
// whose data-area says what it is. That redraws far sooner than an element for every cell.
//
//   table    `size` rows and columns of cells, from the cell `first`. Its rule for candidates:
//              moves    which of M (diagonal), X (up) and Y (left) lead into a cell; by default all
//              far      a gap may start anywhere in the cell's row or column
//              starts   whether [column 0, row 0] are free starts, which have no candidates
//              band     only the cells with |i - j| <= band are filled
//              turn     the rows below this one are filled backwards, from the end
//            `state` names one of three tables, and `focus` is the chosen cell. A graph's nodes
//            are smaller than their cells, by the share `inset` on each side.
//   x, y     the letters along a table's edge
//   columns  a block of an alignment; `places` has [move, i, j] for each column
//   plot     axes; `x` and `y` are the values at their left and right, top and bottom

function areasIn(root) {
  return [...root.querySelectorAll("[data-area]")].map((node) => ({
    first: [0, 0],
    ...JSON.parse(node.dataset.area),
    drag: node.hasAttribute("data-drag"),
    box: node.getBoundingClientRect(),
  }));
}

function areaAt(areas, { clientX: x, clientY: y }) {
  const covers = ({ kind, box }) => {
    const edge = kind === "plot" ? 10 : 0; // a handle on the border sticks out
    return x >= box.left - edge && x < box.right + edge && y >= box.top - edge && y < box.bottom + edge;
  };
  return areas.findLast(covers);
}

// How far down and across an area the pointer is, each from 0 to just under 1.
function fractions({ box }, { clientX, clientY }) {
  const inside = (fraction) => Math.min(Math.max(fraction, 0), 0.999999);
  return [inside((clientY - box.top) / box.height), inside((clientX - box.left) / box.width)];
}

function cellAt(area, pointer) {
  return fractions(area, pointer).map((part, k) => area.first[k] + Math.floor(part * area.size[k]));
}

function pointAt(area, pointer) {
  const [down, across] = fractions(area, pointer);
  const between = ([start, end], part) => start + part * (end - start);
  return [between(area.x, across), between(area.y, down)];
}

// The box on the screen around the cells from one corner to another, or null if none is in view.
function boxOf({ box, first, size, inset = 0 }, [top, left], [bottom, right] = [top, left]) {
  const rows = [Math.max(top - first[0], 0), Math.min(bottom - first[0] + 1, size[0])];
  const columns = [Math.max(left - first[1], 0), Math.min(right - first[1] + 1, size[1])];
  if (rows[0] >= rows[1] || columns[0] >= columns[1]) return null;
  const [height, width] = [box.height / size[0], box.width / size[1]];
  return {
    left: box.left + (columns[0] + inset) * width,
    top: box.top + (rows[0] + inset) * height,
    width: (columns[1] - columns[0] - 2 * inset) * width,
    height: (rows[1] - rows[0] - 2 * inset) * height,
  };
}
