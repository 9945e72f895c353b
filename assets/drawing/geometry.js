// Points are objects with x and y.

const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const turn = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

function distanceToSegment(point, a, b) {
  const along = (point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y);
  const share = Math.max(0, Math.min(1, along / (distance(a, b) ** 2 || 1)));
  return distance(point, { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) });
}

function convexHull(points) {
  const sorted = [...points].sort((a, b) => a.x - b.x || a.y - b.y);
  const half = (run) => {
    const kept = [];
    for (const point of run) {
      while (kept.length > 1 && turn(kept.at(-2), kept.at(-1), point) <= 0) kept.pop();
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  return [...half(sorted), ...half(sorted.reverse())];
}

function covers(polygon, point, margin) {
  const sides = polygon.map((corner, i) => [corner, polygon[(i + 1) % polygon.length]]);
  return (
    sides.every(([a, b]) => turn(a, b, point) > 0) ||
    sides.some(([a, b]) => distanceToSegment(point, a, b) < margin)
  );
}

// The path that, stroked thickly, becomes a hull. It is convex unless that would take in a
// stranger; then it draws back to the hub between the members on either side of the stranger.
function skeleton(hub, members, strangers, margin) {
  const at = (point) => `${point.x.toFixed(1)} ${point.y.toFixed(1)}`;
  const isClear = (polygon) => !strangers.some((point) => covers(polygon, point, margin));
  const outline = convexHull([hub, ...members]);
  if (outline.length && isClear(outline)) return `M${outline.map(at).join("L")}Z`;
  const angle = (point) => Math.atan2(point.y - hub.y, point.x - hub.x);
  const around = [...members].sort((a, b) => angle(a) - angle(b));
  const steps = around.map((from, i) => {
    const to = around[(i + 1) % around.length];
    if (turn(hub, from, to) <= 0) return `L${at(hub)}L${at(to)}`;
    if (isClear([hub, from, to])) return `L${at(to)}`;
    const waist = { x: (from.x + to.x + 2 * hub.x) / 4, y: (from.y + to.y + 2 * hub.y) / 4 };
    const webbed = isClear([hub, from, waist]) && isClear([hub, waist, to]);
    return webbed ? `Q${at(hub)} ${at(to)}` : `L${at(hub)}L${at(to)}`;
  });
  return `M${at(around[0] ?? hub)}${steps.join("")}Z`;
}
