// A heat map of values or of categories. Columns and rows count from 1, and rows go upwards.
import { familyColours, rampColour } from "./colours.js";
import { decode } from "./data.js";
import { themed } from "./dom.js";
import { extent, padded, Scale } from "./drawing.js";
import { engineering } from "./format.js";

function colourBar(drawing, range, left, { start, end }) {
  for (let at = end; at < start; at++) drawing.box(left, at, left + 16, at + 1, rampColour((start - at) / (start - end)));
  for (const [at, label] of new Scale(range, start, end).ticks(45)) {
    drawing.path([[left + 16, at], [left + 20, at]], themed("--faint"));
    drawing.text(label, left + 24, at);
  }
}

export function drawHeatMap(chart, drawing) {
  const { title, xName, yName, columns, rows, categories } = chart;
  const cells = decode(chart.cells, Float64Array);
  const [low, high] = padded(extent(cells.filter(Number.isFinite)), false, 0);
  const colours = familyColours(categories.length);
  const top = categories.length ? drawing.legend(categories.map((name, k) => ({ name, colour: colours[k], mark: "box" })), 70, 8) : 20;
  const bottom = drawing.height - 50;
  const width = Math.min(drawing.width - 190, (bottom - top) * Math.max(1, columns / rows));
  const x = new Scale([0.5, columns + 0.5], 70, 70 + width, { name: xName, whole: true });
  const y = new Scale([0.5, rows + 0.5], bottom, top, { name: yName, whole: true });
  const filled = Array.from(cells, (value, k) => [(k % columns) + 1, Math.floor(k / columns) + 1, value]).filter((cell) => Number.isFinite(cell[2]));
  drawing.box(x.start, y.end, x.end, y.start, themed("--side"));
  for (const [column, row, value] of filled) {
    const colour = categories.length ? colours[value] : rampColour((value - low) / (high - low));
    drawing.box(x.pixel(column - 0.5), y.pixel(row + 0.5), x.pixel(column + 0.5), y.pixel(row - 0.5), colour);
  }
  drawing.axes(x, y, { grid: false });
  if (!categories.length && filled.length) colourBar(drawing, [low, high], x.end + 20, y);
  return {
    caption: "",
    describe(across, down) {
      const column = Math.ceil((columns * (across - x.start)) / (x.end - x.start));
      const row = Math.ceil((rows * (down - y.start)) / (y.end - y.start));
      if (column < 1 || column > columns || row < 1 || row > rows) return "";
      const value = cells[(row - 1) * columns + column - 1];
      return `${xName} ${column}, ${yName} ${row}: ${categories[value] ?? engineering(value)}`;
    },
    rows: () => [[xName, yName, title], ...filled.map(([column, row, value]) => [column, row, categories[value] ?? value])],
  };
}
