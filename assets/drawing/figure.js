// The downloaded figure: what is on the screen, with its titles and its legend.

function wrapped(text, width) {
  const rows = [""];
  for (const word of text.split(" ")) {
    const longer = `${rows.at(-1)} ${word}`.trim();
    if (rows.at(-1) && textWidth(longer, 12) > width) rows.push(word);
    else rows[rows.length - 1] = longer;
  }
  return rows;
}

function figure(panels, note) {
  const width = panels.reduce((sum, panel) => sum + panel.view.width, 0);
  const muted = { colour: colours.muted };
  const parts = [paintText(scene.title, 12, 26, { size: 17, weight: 700 })];
  const notes = note ? wrapped(note, width - 24) : [];
  notes.forEach((row, i) => parts.push(paintText(row, 12, 45 + 15 * i, muted)));
  let [left, bottom] = [0, 0];
  for (const panel of panels) {
    let top = 54 + 15 * notes.length;
    parts.push(paintText(panel.data.title, left + 12, top, { size: 14, weight: 650 }));
    for (const row of wrapped(panel.data.caption, panel.view.width - 24)) {
      parts.push(paintText(row, left + 12, (top += 16), muted));
    }
    parts.push(svg("g", { transform: `translate(${left} ${top + 6})` }, [panel.snapshot()]));
    left += panel.view.width;
    bottom = Math.max(bottom, top + 12 + panel.view.height);
  }
  left = 12;
  for (const key of scene.legend) {
    const room = 47 + textWidth(key.text, 12);
    if (left + room > width) [left, bottom] = [12, bottom + 20];
    const entry = [paintKey(key), paintText(key.text, 31, 13, muted)];
    parts.push(svg("g", { transform: `translate(${left} ${bottom})`, class: "key" }, entry));
    left += room;
  }
  const height = bottom + 30;
  const paper = svg("rect", { width, height, fill: colours.background });
  const frame = { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT };
  return svg("svg", frame, [paper, ...parts]);
}

function download(blob, suffix) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = `${scene.title.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80).replace(/-$/, "")}.${suffix}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function saveSvg(drawn) {
  download(new Blob([new XMLSerializer().serializeToString(drawn)], { type: "image/svg+xml" }), "svg");
}

async function savePng(drawn) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(drawn))}`;
  await image.decode();
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [3 * image.width, 3 * image.height];
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  canvas.toBlob((blob) => download(blob, "png"));
}
