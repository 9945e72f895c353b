// One picture. vis-network draws the nodes and lines and handles panning, zooming and dragging.
// Hulls lie in an SVG under it; names, and whatever is lit, in an SVG over it.

const VIS_OPTIONS = {
  autoResize: false,
  physics: false,
  layout: { improvedLayout: false },
  nodes: { chosen: false },
  edges: { smooth: false, chosen: false },
  interaction: { selectConnectedEdges: false, zoomSpeed: 0.6 },
};

class Panel {
  constructor(data, stage) {
    Object.assign(this, { data, stage, lit: [] });
    [this.under, this.over] = stage.querySelectorAll("svg");
    const mark = (type) => (given) => ({ type, keys: [given.key], touching: [], ...given });
    this.nodes = data.nodes.map(mark("node"));
    this.lines = data.lines.map(mark("line"));
    this.hulls = data.hulls.map(mark("hull")).sort((a, b) => b.members.length - a.members.length);
    this.crowd = data.crowd ? crowdMarks(data.crowd) : [];
    this.discs = data.crowd ? discMarks(data.crowd) : [];
    this.byKey = new Map(this.nodes.map((node) => [node.key, node]));
    for (const joiner of [...this.lines, ...this.hulls]) {
      joiner.nodes = joiner.touching = (joiner.ends ?? joiner.members).map((key) => this.byKey.get(key));
      for (const node of joiner.nodes) node.touching.push(joiner);
    }
    const weight = (one) => (one.ring ? 300 : one.strong ? 200 : (one.size ?? 9));
    const all = [...this.nodes, ...this.hulls, ...this.lines, ...this.discs, ...this.crowd];
    this.marks = all.sort((a, b) => weight(b) - weight(a));

    this.network = new vis.Network(stage.querySelector(".network"), data.vis, VIS_OPTIONS);
    this.network.on("afterDrawing", () => this.paintOver());
    this.network.on("dragging", ({ nodes }) => nodes.length && this.move(nodes[0]));
    this.paintUnder();
    new ResizeObserver(() => this.fit()).observe(stage);
  }

  get view() {
    const scale = this.network.getScale();
    const origin = this.network.canvasToDOM({ x: 0, y: 0 });
    return {
      scale,
      middle: this.middle ?? { x: 0, y: 0 },
      width: this.stage.clientWidth,
      height: this.stage.clientHeight,
      transform: `translate(${origin.x} ${origin.y}) scale(${scale})`,
      toScreen: ({ x, y }) => ({ x: origin.x + scale * x, y: origin.y + scale * y }),
    };
  }

  fit() {
    const { clientWidth: width, clientHeight: height } = this.stage;
    const points = [...this.nodes, ...this.hulls, ...this.discs];
    if (!width || !height || !points.length) return;
    const extent = (axis) => {
      const reach = (point) => point.size ?? point.padding;
      const low = points.reduce((least, point) => Math.min(least, point[axis] - reach(point)), Infinity);
      const high = points.reduce((most, point) => Math.max(most, point[axis] + reach(point)), -Infinity);
      return { middle: (low + high) / 2, span: high - low };
    };
    const [across, down] = [extent("x"), extent("y")];
    const scale = Math.min(Math.max(width - 64, 20) / across.span, Math.max(height - 52, 20) / down.span, 1.35);
    this.middle = { x: across.middle, y: down.middle };
    this.network.setSize(`${width}px`, `${height}px`);
    this.network.moveTo({ position: this.middle, scale });
    this.network.redraw();
  }

  reset() {
    for (const { key, x, y } of this.data.nodes) {
      this.network.moveNode(key, x, y);
      Object.assign(this.byKey.get(key), { x, y });
    }
    this.paintUnder();
    this.fit();
  }

  zoom(factor) {
    this.network.moveTo({ scale: this.network.getScale() * factor });
  }

  // Brings a mark that lies outside the picture back into it.
  reveal(mark) {
    const { x, y } = this.view.toScreen(mark);
    if (x < 0 || y < 0 || x > this.view.width || y > this.view.height) {
      this.network.moveTo({ position: { x: mark.x, y: mark.y } });
    }
  }

  move(key) {
    Object.assign(this.byKey.get(key), this.network.getPosition(key));
    this.paintUnder();
  }

  light(marks) {
    for (const mark of this.lit) mark.isLit = false;
    this.lit = marks ?? [];
    this.veiled = Boolean(marks);
    for (const mark of this.lit) mark.isLit = true;
    this.paintOver();
  }

  markAt(pointer) {
    const point = this.network.DOMtoCanvas(pointer);
    const slack = 4 / this.network.getScale();
    const nearest = (marks, gap) =>
      marks.filter((mark) => gap(mark) < slack).sort((a, b) => gap(a) - gap(b))[0];
    const inside = ({ shape }) => shape.isPointInStroke(at) || shape.isPointInFill(at);
    const at = Object.assign(this.under.createSVGPoint(), point);
    return (
      nearest([...this.nodes, ...this.crowd].filter((n) => n.tip.length), (n) => distance(point, n) - n.size) ??
      nearest(this.lines.filter((line) => line.tip.length), (line) => distanceToSegment(point, ...line.nodes)) ??
      this.hulls.findLast(inside)
    );
  }

  paintUnder() {
    const hulls = this.hulls.map((hull) => {
      const strangers = this.nodes.filter((node) => !hull.nodes.includes(node));
      hull.path = skeleton(hull, hull.nodes, strangers, hull.padding);
      const painted = paintHull(hull);
      hull.shape = painted.lastChild;
      return painted;
    });
    const crowd = this.data.crowd ? paintCrowd(this.data.crowd, this.crowd) : [];
    this.under.replaceChildren(svg("g", {}, [...hulls, ...crowd]));
  }

  paintOver() {
    const view = this.view;
    this.under.lastChild?.setAttribute("transform", view.transform);
    const of = (type) => this.lit.filter((mark) => mark.type === type);
    const layers = [];
    if (this.veiled) {
      const veil = { width: view.width, height: view.height, fill: colours.background, opacity: 0.8 };
      const inWorld = (node) => ({ ...node, size: Math.max(node.size, 3 / view.scale) });
      const thick = (line) => (line.hidden ? { ...line, width: 0.5 / view.scale } : line);
      layers.push(
        svg("rect", veil),
        svg("g", { transform: view.transform, class: "lit" }, [
          ...this.hulls.filter((hull) => hull.isLit).map((hull) => paintHull(hull, true)),
          ...of("line").map((line) => paintLine(thick(line), true)),
          ...of("node").map((node) => paintNode(inWorld(node))),
        ]),
      );
    }
    const unlit = this.veiled && this.crowd.length ? [] : this.marks.filter((mark) => !mark.isLit);
    const obstacles = [...this.nodes, ...(this.veiled ? [] : this.discs)];
    const labels = paintLabels([...this.lit, ...unlit], obstacles, view, this.veiled);
    this.over.replaceChildren(...layers, ...labels.layers);
    this.stage.querySelector(".crowded").hidden = !labels.crowded;
  }

  // The picture as it stands, all in SVG.
  snapshot() {
    const { width, height, transform } = this.view;
    const solid = svg("g", { transform }, [...this.lines.map((l) => paintLine(l)), ...this.nodes.map(paintNode)]);
    const copies = (layer) => [...layer.children].map((child) => child.cloneNode(true));
    return svg("svg", { width, height }, [...copies(this.under), solid, ...copies(this.over)]);
  }
}
