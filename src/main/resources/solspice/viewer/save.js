// Saves the picture and the visible data.
import { firstFrom } from "./data.js";
import { element, themed } from "./dom.js";
import { curveNames } from "./traces.js";

export function download(blob, title, extension) {
  const name = title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "").slice(0, 120) || "solspice";
  const link = element("a", { href: URL.createObjectURL(blob), download: `${name}.${extension}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

export function saveImage(title, canvases) {
  if (!canvases.length) return;
  let top = 32 * devicePixelRatio;
  const height = canvases.reduce((sum, canvas) => sum + canvas.height, top);
  const image = element("canvas", { width: canvases[0].width, height });
  const context = image.getContext("2d");
  context.fillStyle = themed("--back");
  context.fillRect(0, 0, image.width, image.height);
  Object.assign(context, { fillStyle: themed("--text"), font: `bold ${15 * devicePixelRatio}px system-ui, sans-serif` });
  context.fillText(title, 12 * devicePixelRatio, 22 * devicePixelRatio);
  for (const canvas of canvases) {
    context.drawImage(canvas, 0, top);
    top += canvas.height;
  }
  image.toBlob((blob) => download(blob, title, "png"));
}

/** A heading that a spreadsheet would run as a formula, such as -i(v1), is kept as text. */
const csvText = (text) => `"${text.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;

/** Rows of texts and numbers. A number that is not finite leaves its cell empty. */
export function csvOf(rows) {
  const cell = (value) => (typeof value === "string" ? csvText(value) : Number.isFinite(value) ? value : "");
  return new Blob([rows.map((cells) => `${cells.map(cell).join(",")}\r\n`).join("")], { type: "text/csv" });
}

export function visibleCsv(view, lines) {
  const curves = view.table.xs.map((x) => lines.filter((line) => line.x === x));
  const heading = (line) => (line.unit === "dB" || line.unit === "°" ? `${line.text} ${line.unit}` : line.text);
  const names = view.table.plot.labels?.length ? curveNames(view.table) : [];
  const rows = [[view.table.plot.axis.name, ...curves[0].map(heading), ...(names.length ? ["curve"] : [])]];
  curves.forEach((columns, curve) => {
    const x = view.table.xs[curve];
    for (let i = firstFrom(x, view.range[0]); i < x.length && x[i] <= view.range[1]; i++) {
      rows.push([x[i], ...columns.map((line) => Number(line.y[i].toPrecision(7))), ...names.slice(curve, curve + 1)]);
    }
  });
  return csvOf(rows);
}
