// What is drawn over the waveforms: closed forms, power peaks, the legend and the cursors.
import { valueAt } from "./data.js";
import { themed } from "./dom.js";
import { engineering } from "./format.js";

/** The checks whose expected value is a level of one of the lines. */
export function levelsOf(result, plot, lines) {
  return result.checks.flatMap((check) => {
    const origin = check.origin;
    const isLevel = origin?.plot === plot.kind && ["avg", "max", "min", "find"].includes(origin.statistic);
    const line = isLevel && check.expected !== null && lines.find((each) => each.text === origin.waveform);
    return line ? [{ line, y: check.expected, label: `${check.name}: closed form ${engineering(check.expected, line.unit)}` }] : [];
  });
}

/** The voltages of an I-V curve's local maxima of power. */
export function peaksOf(result, plot) {
  if (plot.kind !== "iv") return [];
  const name = plot.axis.name.slice(2, -1);
  const starting = (key) => result.values.filter((each) => each.name.startsWith(`${name}.${key}`) && each.value !== null);
  return (starting("vpeak").length ? starting("vpeak") : starting("vmp")).map((each) => each.value);
}

/** How many entries of a legend fit in `room`. Unless all do, `reserve` stays free for the count of the others. */
function entriesThatFit(widths, room, reserve) {
  let used = 0;
  const ends = widths.map((width) => (used += width));
  return used <= room ? widths.length : ends.filter((end) => end <= room - reserve).length;
}

export function annotate(chart, { lines, levels, peaks, cursors }) {
  const { ctx, bbox } = chart;
  const pixel = devicePixelRatio;
  const right = bbox.left + bbox.width;
  const xOf = (x) => chart.valToPos(x, "x", true);
  const yOf = (y) => chart.valToPos(y, "y", true);
  const stroke = (colour, dash, width, ...path) => {
    Object.assign(ctx, { strokeStyle: colour, lineWidth: width * pixel });
    ctx.setLineDash(dash.map((length) => length * pixel));
    ctx.beginPath();
    ctx.moveTo(path[0], path[1]);
    ctx.lineTo(path[2], path[3]);
    ctx.stroke();
  };
  const write = (text, x, y, colour, alignment) => {
    const width = ctx.measureText(text).width;
    const left = Math.max(bbox.left, Math.min(right - width, x - alignment * width));
    Object.assign(ctx, { fillStyle: themed("--back"), globalAlpha: 0.8 });
    ctx.fillRect(left - 2 * pixel, y - 8 * pixel, width + 4 * pixel, 16 * pixel);
    Object.assign(ctx, { fillStyle: colour, globalAlpha: 1 });
    ctx.fillText(text, left, y);
    return width;
  };
  ctx.save();
  Object.assign(ctx, { font: `${12 * pixel}px system-ui, sans-serif`, textAlign: "left", textBaseline: "middle" });

  let at = bbox.left;
  const widthOf = (text) => ctx.measureText(text).width;
  const named = entriesThatFit(lines.map((line) => widthOf(line.label) + 36 * pixel), bbox.width, widthOf(`and ${lines.length} more`));
  for (const line of lines.slice(0, named)) {
    stroke(line.colour, line.dash, 2.5, at, bbox.top - 11 * pixel, at + 16 * pixel, bbox.top - 11 * pixel);
    at += write(line.label, at + 21 * pixel, bbox.top - 11 * pixel, themed("--text"), 0) + 36 * pixel;
  }
  if (named < lines.length) write(`and ${lines.length - named} more`, at, bbox.top - 11 * pixel, themed("--text"), 0);

  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  for (const { line, y, label } of levels) {
    stroke(line.colour, [6, 4], 1, bbox.left, yOf(y), right, yOf(y));
    const above = yOf(y) - bbox.top > 20 * pixel;
    write(label, bbox.left + 20 * pixel, yOf(y) + (above ? -10 : 10) * pixel, line.colour, 0);
  }
  for (const volts of peaks) {
    for (const line of lines) {
      const y = valueAt(line.x, line.y, volts);
      ctx.fillStyle = line.colour;
      ctx.beginPath();
      ctx.arc(xOf(volts), yOf(y), 4 * pixel, 0, 2 * Math.PI);
      ctx.fill();
      if (peaks.length <= 6 && xOf(volts) > bbox.left && xOf(volts) < right) {
        const label = `${engineering(y, line.unit, 4)} at ${engineering(volts, "V", 4)}`;
        const above = yOf(y) - bbox.top > 24 * pixel;
        write(label, xOf(volts), yOf(y) + (above ? -14 : 16) * pixel, themed("--text"), 0.5);
      }
    }
  }
  for (const [name, x] of Object.entries(cursors)) {
    if (x !== null && xOf(x) >= bbox.left && xOf(x) <= right) {
      stroke(themed("--text"), name === "a" ? [] : [4, 3], 1, xOf(x), bbox.top, xOf(x), bbox.top + bbox.height);
      write(name.toUpperCase(), xOf(x) + 4 * pixel, bbox.top + bbox.height - 9 * pixel, themed("--text"), 0);
    }
  }
  ctx.restore();
}
