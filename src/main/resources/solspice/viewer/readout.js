// The figures under the plot: the cursors, and each line's statistics over the visible window.
import { statistics, valueAt } from "./data.js";
import { byId, element, row } from "./dom.js";
import { digitsFor, engineering } from "./format.js";

const MOST_ROWS = 60;

const figure = (tag, field, value, unit, digits) =>
  element(tag, { data: { field, value: Number.isFinite(value) ? value : "" } }, engineering(value, unit, digits));

function showCursors(view) {
  const { unit } = view.table.plot.axis;
  const [from, to] = view.range;
  const digits = digitsFor(Math.max(Math.abs(from), Math.abs(to)), to - from);
  const { a, b } = view.cursors;
  const parts = [];
  if (a !== null) parts.push("A", figure("b", "a", a, unit, digits));
  if (b !== null) parts.push("B", figure("b", "b", b, unit, digits));
  if (a !== null && b !== null) {
    parts.push(unit === "s" ? "Δt" : "Δ", figure("b", "delta", b - a, unit));
    if (unit === "s") parts.push("1/Δt", figure("b", "frequency", 1 / Math.abs(b - a), "Hz"));
  }
  byId("cursors").replaceChildren(...parts);
  Object.assign(byId("range").dataset, { from, to });
  byId("range").textContent = `${engineering(from, unit, digits)} to ${engineering(to, unit, digits)}`;
}

/** The rows of a reduced table are its extremes, and would give a wrong mean: only sums over every sample will do. */
function windowFigures(view, line) {
  const table = view.detail ?? view.table;
  const exact = table.curves.length === 1 && line.unit !== "dB" && line.unit !== "°" && view.detailIsCurrent && table.plot.stats?.[line.text];
  if (exact) return exact;
  const figures = statistics(line.x, line.y, ...view.range);
  if (line.unit === "dB" || line.unit === "°") return { min: figures.min, max: figures.max };
  if (!view.table.reduced) return figures;
  return table.signals.has(line.text) ? { min: figures.min, max: figures.max, ...table.summed(line.text, ...view.range) } : {};
}

export function showReadout(view, lines, remove) {
  showCursors(view);
  const rows = lines.slice(0, MOST_ROWS).map((line) => {
    const [a, b] = [view.cursors.a, view.cursors.b].map((x) => (x === null ? NaN : valueAt(line.x, line.y, x)));
    const { mean = NaN, rms = NaN, min = NaN, max = NaN } = windowFigures(view, line);
    const swatch = element("span", { className: "swatch" });
    Object.assign(swatch.style, { borderColor: line.colour, borderTopStyle: line.dash.length ? "dotted" : "solid" });
    const close = element("button", { title: `Remove ${line.text}`, onclick: () => remove(line.text) }, "×");
    const cells = Object.entries({ a, b, delta: b - a, mean, rms, pp: max - min });
    return element("tr", { data: { trace: line.label } },
      element("td", { title: line.label }, close, swatch, line.label),
      ...cells.map(([field, value]) => figure("td", field, value, line.unit)));
  });
  byId("readout").replaceChildren(row("th", ["Trace", "At A", "At B", "B − A", "Mean", "RMS", "Peak to peak"]), ...rows);
}
