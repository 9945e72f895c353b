// The map of a large network: more nodes than vis-network can hold, painted as a few paths.

function crowdMarks(crowd) {
  const nodes = crowd.names.map((name, i) => ({
    type: "node",
    keys: [`n${i}`],
    inCrowd: true,
    x: crowd.x[i],
    y: crowd.y[i],
    size: crowd.size[i],
    colour: colours.series[crowd.colour[i]] ?? colours.line,
    shape: i >= crowd.ids.length ? "square" : crowd.is_drug[i] ? "diamond" : "dot",
    stroke: "solid",
    label: [...name].slice(0, 26).join(""),
    tip: [...new Set([name, crowd.ids[i] ?? name])],
    ids: crowd.ids.slice(i, i + 1),
    touching: [],
  }));
  for (let i = 0; i < crowd.pairs.length; i += 2) {
    const [a, b] = [nodes[crowd.pairs[i]], nodes[crowd.pairs[i + 1]]];
    const line = { type: "line", keys: [], nodes: [a, b], colour: colours.muted, stroke: "solid", hidden: true };
    a.touching.push(line);
    b.touching.push(line);
    if (b.shape === "square") b.ids.push(a.ids[0]);
  }
  for (const node of nodes) {
    node.tip.push(`${node.touching.length.toLocaleString("en")} ${node.touching.length === 1 ? "link" : "links"}`);
    if (node.shape === "square") node.size *= 0.8;
  }
  return nodes;
}

// A disc is named like a node, but is too large to hover over or to keep names off.
const discMarks = ({ discs }) =>
  discs.map((disc) => ({ ...disc, type: "node", keys: [], size: disc.radius, side: "above", tip: [] }));

function paintCrowd({ discs, bridges }, nodes) {
  const ties = bridges.map(([a, b, width]) =>
    paintLine({ nodes: [discs[a], discs[b]], colour: colours.grid, width, stroke: "solid" }),
  );
  const plates = discs.map(({ x, y, radius }) => svg("circle", { cx: x, cy: y, r: radius, fill: colours.surface }));
  const outlines = new Map();
  for (const node of nodes) outlines.set(node.colour, (outlines.get(node.colour) ?? "") + outlineOf(node));
  return [...ties, ...plates, ...[...outlines].map(([fill, d]) => svg("path", { d, fill, class: "crowd" }))];
}
