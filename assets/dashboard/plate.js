// A plate whose wells take an outcome by clicking or dragging. Nothing is sent until Save.
const SIGNS = { positive: "+", negative: "\u2212", unclear: "?", "not tested": "\u00d7" };
const PLATES = [[4, 6], [6, 8], [8, 12], [16, 24]];

const STYLE = `
  .layout { display: flex; gap: 0.9rem; align-items: start; font-size: 0.93rem; }
  .plates { flex: 0 1 26rem; min-width: 0; }
  .plates:has(.dense) { flex-grow: 1; }
  .tools { flex: 0 0 9.5rem; }
  .bar { display: grid; gap: 0.25rem; margin-bottom: 0.8rem; }
  .bar [value] { text-align: left; }
  button { font: inherit; color: inherit; cursor: pointer; background: none; }
  button:disabled { cursor: default; opacity: 0.45; }
  .bar button { padding: 0.2rem 0.55rem; border: 1px solid var(--st-border-color); border-radius: 0.5rem; }
  .bar [aria-pressed="true"] { border-color: var(--st-primary-color); box-shadow: 0 0 0 1px var(--st-primary-color); }
  .bar .save:enabled { background: var(--st-primary-color); border-color: transparent; color: #fff; }
  .bar .well { display: inline-grid; width: 1.1rem; margin-right: 0.35rem; font-size: 0.8rem; }
  .plate { display: grid; gap: 3px; margin-bottom: 0.5rem; user-select: none; }
  .plate.dense { gap: 1px; font-size: 0.7rem; }
  .edge { place-self: center; font-size: 0.75em; opacity: 0.7; }
  .well { display: grid; place-items: center; aspect-ratio: 1; min-width: 0; padding: 0; line-height: 1;
    box-sizing: border-box; border: 1px solid rgba(128, 140, 160, 0.7); border-radius: 50%; font-weight: 600; }
  .well.unused { border-color: rgba(128, 140, 160, 0.18); }
  .well[data-role="known control"] { border-radius: 18%; border-width: 2px; }
  .well[data-role="random control"] { border-radius: 18%; border-width: 2px; border-style: dashed; }
  .well[data-outcome="positive"] { background: #009e73; color: #fff; }
  .well[data-outcome="negative"] { background: rgba(128, 140, 160, 0.3); }
  .well[data-outcome="unclear"] { background: #e69f00; color: #1c2430; }
  .hint { font-size: 0.87rem; opacity: 0.74; overflow-wrap: anywhere; }
`;

function add(parent, tag, className = "", text = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent: text }));
}

function mark(element, outcome) {
  element.dataset.outcome = outcome;
  element.textContent = SIGNS[outcome] ?? "";
}

export default function ({ data, parentElement, setTriggerValue }) {
  if (parentElement.querySelector(".bar")) return; // Other wells come under another key.
  const painted = {};
  const outcomeOf = (number) => painted[number] ?? data.wells[number].outcome;
  let brush = data.outcomes[0];

  add(parentElement, "style", "", STYLE);
  const layout = add(parentElement, "div", "layout");
  const plates = add(layout, "div", "plates");
  const tools = add(layout, "div", "tools");
  const brushes = add(tools, "div", "bar");
  const actions = add(tools, "div", "bar");
  const fill = add(actions, "button");
  const save = add(actions, "button", "save");
  const hasControls = data.wells.some((well) => well.role !== "prediction");
  const help = `Click or drag over wells.${hasControls ? " Squares are controls." : ""}`;
  const hint = add(parentElement, "div", "hint", help);
  const buttons = [];

  function refresh() {
    const count = Object.keys(painted).length;
    save.textContent = count ? `Save ${count}` : "Save";
    save.disabled = !count;
    fill.textContent = `The rest are ${brush}`;
    fill.disabled = data.wells.every((_, number) => outcomeOf(number));
    for (const button of brushes.children) button.ariaPressed = button.value === brush;
    data.wells.forEach((well, number) => {
      mark(buttons[number], outcomeOf(number));
      const pair = `${well.a_name} with ${well.b_name}`;
      buttons[number].ariaLabel = `${well.well}: ${pair}, ${well.role}, ${outcomeOf(number) || "awaited"}`;
    });
  }

  // A second click takes the paint off again.
  function paint(number, toggles) {
    if (data.wells[number].outcome === brush || (toggles && painted[number] === brush)) delete painted[number];
    else painted[number] = brush;
  }

  for (const outcome of data.outcomes) {
    const button = Object.assign(add(brushes, "button"), { value: outcome });
    mark(Object.assign(add(button, "span", "well"), { ariaHidden: true }), outcome);
    button.append(outcome);
    button.onclick = () => ((brush = outcome), refresh());
  }

  const [rows, columns] = PLATES.find(([r, c]) => data.wells.every((w) => w.row < r && w.column <= c));
  const numbers = [...new Set(data.wells.map((well) => well.plate))];
  const cells = new Map();
  for (const number of numbers) {
    if (numbers.length > 1) add(plates, "div", "hint", `Plate ${number}`);
    const grid = add(plates, "div", columns > 12 ? "plate dense" : "plate");
    grid.style.gridTemplateColumns = `1rem repeat(${columns}, minmax(0, 2.9rem))`;
    for (let column = 0; column <= columns; column++) add(grid, "span", "edge", column || "");
    for (let row = 0; row < rows; row++) {
      add(grid, "span", "edge", String.fromCharCode(65 + row));
      for (let column = 1; column <= columns; column++) {
        cells.set(`${number} ${row} ${column}`, add(grid, "span", "well unused"));
      }
    }
  }

  data.wells.forEach((well, number) => {
    const button = (buttons[number] = add(plates, "button", "well"));
    cells.get(`${well.plate} ${well.row} ${well.column}`).replaceWith(button);
    button.dataset.role = well.role;
    button.onclick = () => (paint(number, true), refresh());
    button.onfocus = () => (hint.textContent = button.ariaLabel);
    button.onpointerenter = button.onpointerleave = (event) => {
      if (event.buttons === 1 && event.pointerType === "mouse") paint(number, false), refresh();
      hint.textContent = event.type === "pointerenter" ? button.ariaLabel : help;
    };
  });

  fill.onclick = () => {
    data.wells.forEach((_, number) => outcomeOf(number) || paint(number, false));
    refresh();
  };
  save.onclick = () => setTriggerValue("save", painted);
  refresh();
}
