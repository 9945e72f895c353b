// Names keep one readable size at any zoom. Where they would collide, the more important stays.

const MOST_LABELS = 140;
const ruler = document.createElement("canvas").getContext("2d");

function textWidth(text, size, weight = 400) {
  ruler.font = `${weight} ${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

function boxAt(x, y, width, height) {
  return { x, y, left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 };
}

// Below, above, right and left first, then the diagonals.
const DIRECTIONS = [2, 6, 0, 4, 1, 3, 5, 7].map((eighth) => (eighth * Math.PI) / 4);
const SIDES = { right: 0, left: 4, "upper left": 5, above: 6, "upper right": 7 };

// Where a name may go, best first: a node's as far as it can be from that node's own lines.
function spotsFor(mark, view, width, height) {
  const { x, y } = view.toScreen(mark.type === "line" ? middleOf(mark) : mark);
  if (mark.type !== "node") {
    const shifts = [[0, 0], [0, -0.6], [0, 0.6], [-0.3, 0], [0.3, 0], [0, -1.2], [0, 1.2]];
    return shifts.map(([across, down]) => boxAt(x + across * width, y + down * height, width, height));
  }
  const lines = mark.inCrowd ? [] : (mark.touching ?? []).filter(({ type }) => type === "line");
  const others = lines.map(({ nodes }) => nodes.find((node) => node !== mark));
  const bearings = (others.length ? others : [view.middle]).map((o) => Math.atan2(o.y - mark.y, o.x - mark.x));
  // Names are wide, so one above or below needs more of a gap than one at the side.
  const crowding = (angle) =>
    Math.max(0.2, ...bearings.map((bearing) => Math.cos(bearing - angle) + 0.15 * Math.abs(Math.sin(angle))));
  const pair = bearings[lines.findIndex(({ colour }) => colour === colours.accent)];
  const hidesPair = (angle) => Math.cos(pair - angle) > 0.9;
  const angles = DIRECTIONS.filter((angle) => !hidesPair(angle)).sort((a, b) => crowding(a) - crowding(b));
  if (mark.side) angles.unshift((SIDES[mark.side] * Math.PI) / 4);
  const gap = mark.size * view.scale + 2;
  return angles.map((angle) => {
    const [across, down] = [Math.cos(angle), Math.sin(angle)];
    const [left, top] = [x + gap * across, y + gap * down];
    return boxAt(left + (Math.round(across) * width) / 2, top + (Math.round(down) * height) / 2, width, height);
  });
}

function middleOf({ nodes: [a, b] }) {
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
}

function styleOf(mark) {
  const strong = mark.strong || mark.ring;
  const colour = mark.type === "hull" ? mixed(mark.colour, colours.text, 0.4) : colours.text;
  const size = strong ? 13 : mark.type === "node" ? 12 : 11;
  return { size, weight: strong ? 700 : mark.type === "hull" ? 600 : 400, colour, anchor: "middle" };
}

const FORCED_NAMES = 10; // So many of the most important are named even over other nodes.

// `marks` come most important first. Returns the labels, and whether any had to be left out.
function paintLabels(marks, obstacles, view, isVeiled) {
  const frame = { left: 0, top: 0, right: view.width, bottom: view.height };
  const fits = (box) => box.left >= 0 && box.top >= 0 && box.right <= frame.right && box.bottom <= frame.bottom;
  const discs = obstacles.map((node) => ({ ...view.toScreen(node), radius: node.size * view.scale }));
  const hides = (box, { x, y, radius }) =>
    Math.hypot(Math.max(box.left - x, x - box.right, 0), Math.max(box.top - y, y - box.bottom, 0)) < radius;
  const [taken, halos, texts] = [[], [], []];
  let crowded = false;
  for (const mark of marks) {
    if (!mark.label) continue;
    const { x, y } = view.toScreen(mark.type === "line" ? middleOf(mark) : mark);
    if (!overlap(boxAt(x, y, 1, 1), frame)) continue;
    const radius = mark.type === "node" && !mark.isLit ? mark.size * view.scale : Infinity;
    if (texts.length === MOST_LABELS || radius < (mark.radius ? 8 : mark.inCrowd ? 6 : marks.length > 600 ? 3.6 : 0)) {
      crowded = true;
      continue;
    }
    const style = styleOf(mark);
    if (isVeiled && !mark.isLit) style.colour = mixed(colours.text, colours.background, 0.35);
    mark.textWidth ??= textWidth(mark.label, style.size, style.weight) + 4;
    const free = spotsFor(mark, view, mark.textWidth, style.size + 2).filter(
      (box) => fits(box) && !taken.some((other) => overlap(box, other)),
    );
    const forced = mark.isLit || mark.inCrowd || mark.type === "hull" || texts.length < FORCED_NAMES;
    const spot = free.find((box) => !discs.some((disc) => hides(box, disc))) ?? (forced && free[0]);
    if (!spot) {
      crowded = true;
      continue;
    }
    taken.push(spot);
    const baseline = spot.y + 0.36 * style.size;
    texts.push(paintText(mark.label, spot.x, baseline, style));
    halos.push(paintText(mark.label, spot.x, baseline, { ...style, colour: colours.background }));
  }
  const glow = { stroke: colours.background, "stroke-width": 3, "stroke-linejoin": "round", opacity: 0.8 };
  const layers = [svg("g", { ...glow, "aria-hidden": true }, halos), svg("g", { class: "names" }, texts)];
  return { layers, crowded };
}
