// Marks as SVG, for the hulls, whatever is lit, the legend and the downloaded figure.
// Text only ever enters the page as text nodes.

const FONT = getComputedStyle(document.documentElement).fontFamily;

function svg(tag, attributes = {}, children = []) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children) element.append(child);
  return element;
}

function mixed(colour, other, share) {
  const channel = (hex, i) => parseInt(hex.slice(1 + 2 * i, 3 + 2 * i), 16);
  const parts = [0, 1, 2].map((i) => share * channel(colour, i) + (1 - share) * channel(other, i));
  return `rgb(${parts.map(Math.round)})`;
}

const dashes = (stroke, scale = 1) => scene.dashes[stroke].map((d) => d * scale).join(" ") || "none";

function outlineOf({ x, y, size: r, shape }) {
  if (shape === "diamond") return `M${x} ${y - r}l${r} ${r}l${-r} ${r}l${-r} ${-r}Z`;
  if (shape === "square") return `M${x - r} ${y - r}h${2 * r}v${2 * r}h${-2 * r}Z`;
  return `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`;
}

function paintNode(node) {
  const hollow = node.stroke !== "solid";
  return svg("path", {
    d: outlineOf(node),
    fill: hollow ? colours.background : node.colour,
    stroke: node.ring || (hollow ? node.colour : colours.background),
    "stroke-width": node.ring ? 2.5 : 1.5,
    "stroke-dasharray": dashes(node.stroke, 0.5),
  });
}

function paintLine(line, isLit = false) {
  const [a, b] = line.nodes;
  // SVG editors do not all read rgba().
  const [, channels, opacity] = line.colour.match(/rgba\((.*),(.*)\)/) ?? [];
  const plain = isLit && line.colour !== colours.accent;
  return svg("path", {
    d: `M${a.x} ${a.y}L${b.x} ${b.y}`,
    stroke: plain ? colours.text : channels ? `rgb(${channels})` : line.colour,
    "stroke-opacity": isLit ? 1 : (opacity ?? 1),
    "stroke-width": line.width + (isLit && !line.hidden ? 0.8 : 0),
    "stroke-dasharray": dashes(line.stroke),
  });
}

// A hull is its skeleton stroked twice: in its colour, and a little thinner in a tint of it.
function paintHull(hull, isLit = false) {
  const pass = (colour, width) =>
    svg("path", {
      d: hull.path,
      fill: colour,
      stroke: colour,
      "stroke-width": width,
      "stroke-linejoin": "round",
      "stroke-linecap": "round",
    });
  const inside = pass(mixed(hull.colour, colours.background, 0.27), 2 * hull.padding);
  let rim = pass(hull.colour, 2 * hull.padding + (hull.strong ? 4.5 : 3.2));
  if (hull.stroke !== "solid") {
    // Dashes along the skeleton skip its corners, so those get dashed circles of their own.
    const dashed = { fill: "none", stroke: hull.colour, "stroke-dasharray": dashes(hull.stroke) };
    const corner = ({ x, y }) => svg("circle", { cx: x, cy: y, r: hull.padding, "stroke-width": 7 });
    const sides = { d: hull.path, "stroke-width": 2 * hull.padding + 7, "stroke-linejoin": "bevel" };
    rim = svg("g", dashed, [svg("path", sides), ...[hull, ...hull.nodes].map(corner)]);
  }
  return svg("g", { opacity: isLit ? 0.75 : 0.6, class: "hull" }, [rim, inside]);
}

function paintText(text, x, y, { size = 12, weight = 400, colour = colours.text, anchor = "start" }) {
  const style = { "font-size": size, "font-weight": weight, "text-anchor": anchor, fill: colour };
  return svg("text", { x: x.toFixed(1), y: y.toFixed(1), ...style }, [text]);
}

function paintKey({ mark, colour, stroke, ring }) {
  if (mark === "line") {
    const nodes = [{ x: 1, y: 9 }, { x: 25, y: 9 }];
    return paintLine({ nodes, colour, stroke, width: 2 });
  }
  if (mark !== "hull") {
    return paintNode({ x: 13, y: 9, size: mark === "square" ? 5 : 7, shape: mark, colour, stroke, ring });
  }
  const fill = mixed(colour, colours.background, 0.18);
  const box = { x: 1, y: 3, width: 24, height: 12, rx: 6 };
  return svg("rect", { ...box, fill, stroke: colour, "stroke-dasharray": dashes(stroke, 0.5) });
}
