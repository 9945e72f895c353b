// The toolbar, hovering and clicking, across all the panels.

const byId = (id) => document.getElementById(id);
const element = (tag, ...children) => {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
};

for (const key of scene.legend) {
  byId("legend").append(element("li", svg("svg", { width: 26, height: 18 }, [paintKey(key)]), key.text));
}
const stages = document.querySelectorAll(".stage");
const panels = scene.panels.map((data, i) => new Panel(data, stages[i]));
const state = { hovered: undefined, found: undefined, step: 0 };

const keyed = (panel, keys) => panel.marks.filter((mark) => mark.keys.some((key) => keys.has(key)));

// Lights the marks with these keys, and if `widely`, whatever they touch in any panel.
function light(keys, widely) {
  const chosen = panels.map((panel) => keyed(panel, keys));
  const touched = chosen.map((marks) => (widely ? marks.flatMap((mark) => mark.touching) : []));
  const near = new Set(touched.flat().flatMap((mark) => mark.keys));
  panels.forEach((panel, i) => {
    const marks = [...chosen[i], ...touched[i], ...keyed(panel, near)];
    const ends = marks.flatMap((mark) => (mark.type === "line" ? mark.nodes : []));
    panel.light([...new Set([...marks, ...ends])]);
  });
}

function refresh() {
  const mark = state.hovered ?? state.found;
  const step = scene.steps[state.step];
  if (mark) light(new Set(mark.keys), true);
  else if (step) light(new Set(step.keys), false);
  else for (const panel of panels) panel.light(null);
  const typed = byId("find").value.trim();
  const hint = "Hover to trace, click to go there.";
  const searched = state.found ? state.found.tip.join(" · ") : `${typed} is not in this drawing.`;
  byId("status").textContent = byId("status").title = typed ? searched : (step?.text ?? hint);
}

function hover(mark, event) {
  const tip = byId("tip");
  if (mark !== state.hovered) {
    state.hovered = mark;
    tip.hidden = !mark;
    tip.replaceChildren(...(mark?.tip ?? []).map((row) => element("div", row)));
    refresh();
  }
  if (!mark) return;
  tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 6))}px`;
  tip.style.top = `${Math.min(event.clientY + 18, innerHeight - tip.offsetHeight - 6)}px`;
}

function moveOn(mark) {
  if (mark?.ids?.length) parent.postMessage({ hgcore: "focus", ids: mark.ids }, "*");
}

for (const panel of panels) {
  panel.stage.addEventListener("pointermove", (event) => {
    if (event.buttons) return;
    const { left, top } = panel.stage.getBoundingClientRect();
    const mark = panel.markAt({ x: event.clientX - left, y: event.clientY - top });
    panel.stage.style.cursor = mark?.ids?.length ? "pointer" : "";
    hover(mark, event);
  });
  panel.stage.addEventListener("pointerleave", () => hover(undefined));
  // A plain wheel keeps scrolling the page around the drawing.
  const spare = (event) => event.ctrlKey || event.metaKey || event.stopPropagation();
  panel.stage.addEventListener("wheel", spare, { capture: true, passive: true });
  panel.network.on("dragStart", () => hover(undefined));
  panel.network.on("click", ({ pointer }) => moveOn(panel.markAt(pointer.DOM)));
}

const findable = panels[0].marks.filter((mark) => mark.type !== "line" && mark.ids?.length);

function matching(text) {
  const names = (mark) => [mark.tip[0], ...(mark.ids.length === 1 ? mark.ids : [])].map((n) => n.toLowerCase());
  const tests = [(name) => name === text, (name) => name.startsWith(text), (name) => name.includes(text)];
  return [...new Set(tests.flatMap((test) => findable.filter((mark) => names(mark).some(test))))];
}

byId("find").addEventListener("input", ({ target }) => {
  const text = target.value.trim().toLowerCase();
  const matches = text ? matching(text) : [];
  byId("names").replaceChildren(...matches.slice(0, 12).map((mark) => new Option(mark.tip[0])));
  state.found = matches[0];
  if (state.found) panels[0].reveal(state.found);
  refresh();
});
byId("find").addEventListener("keydown", ({ key }) => key === "Enter" && moveOn(state.found));

function stepBy(change) {
  state.step = (state.step + change + scene.steps.length) % scene.steps.length;
  clearSearch();
}

function clearSearch() {
  byId("find").value = "";
  state.found = undefined;
  refresh();
}

const actions = {
  previous: () => stepBy(-1),
  next: () => stepBy(1),
  "zoom-in": () => panels.forEach((panel) => panel.zoom(1.4)),
  "zoom-out": () => panels.forEach((panel) => panel.zoom(1 / 1.4)),
  reset: () => {
    panels.forEach((panel) => panel.reset());
    clearSearch();
  },
  "save-svg": () => saveSvg(figure(panels, scene.steps[state.step]?.text)),
  "save-png": () => savePng(figure(panels, scene.steps[state.step]?.text)),
};
for (const [id, action] of Object.entries(actions)) byId(id)?.addEventListener("click", action);

panels.forEach((panel) => panel.fit());
refresh();
document.body.dataset.ready = "true";
