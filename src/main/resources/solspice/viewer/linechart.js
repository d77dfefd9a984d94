// Lines and dots on linear or logarithmic axes, in a pane for each unit.
import { familyColours } from "./colours.js";
import { decode } from "./data.js";
import { extent, padded, Scale } from "./drawing.js";
import { engineering } from "./format.js";

/** A line with no more points than this shows where they are. */
const MOST_MARKED = 40;
const REACH_PIXELS = 30;

export function drawLines(chart, drawing) {
  const names = [...new Set(chart.lines.map((line) => line.name))];
  const colours = familyColours(names.length);
  let unplaced = 0;
  const lines = chart.lines.map((line) => {
    const ys = decode(line.y, Float64Array);
    const pairs = Array.from(decode(line.x, Float64Array), (x, k) => [x, ys[k]]);
    const points = pairs.map((pair) => {
      if (!pair.every(Number.isFinite)) return null;
      if ((pair[0] > 0 || !chart.logX) && (pair[1] > 0 || !chart.logY)) return pair;
      unplaced++;
      return null;
    });
    return { ...line, pairs, points, colour: colours[names.indexOf(line.name)], mark: line.dots ? "dot" : "line" };
  });
  const rangeOf = (some, k, logarithmic) => padded(extent(some.flatMap((line) => line.points.filter(Boolean).map((point) => point[k]))), logarithmic, 0.04);
  const x = new Scale(rangeOf(lines, 0, chart.logX), 100, drawing.width - 30, { name: chart.name, unit: chart.unit, logarithmic: chart.logX });
  const units = [...new Set(lines.map((line) => line.unit))];
  const height = (drawing.height - 50) / units.length;
  const placed = units.flatMap((unit, pane) => {
    const own = lines.filter((line) => line.unit === unit);
    const top = drawing.legend(own, x.start, pane * height + 8);
    const y = new Scale(rangeOf(own, 1, chart.logY), (pane + 1) * height, top, { unit, logarithmic: chart.logY });
    drawing.axes(x, y, { named: pane === units.length - 1 });
    return own.flatMap((line) => {
      const pixels = line.points.map((point) => point && [x.pixel(point[0]), y.pixel(point[1])]);
      if (!line.dots) drawing.path(pixels, line.colour, 1.5);
      pixels.forEach((pixel, k) => {
        const alone = !pixels[k - 1] && !pixels[k + 1];
        if (pixel && (line.dots || alone || pixels.length <= MOST_MARKED)) drawing.dot(pixel, line.colour, line.dots ? 3 : 2.5);
      });
      return pixels.map((pixel, k) => pixel && { pixel, line, point: line.points[k] }).filter(Boolean);
    });
  });
  const caption = unplaced ? `Not on the logarithmic axes: ${unplaced} at or below zero` : "";
  drawing.text(caption, drawing.width - 30, drawing.height - 15, "right");
  return {
    caption,
    describe(across, down) {
      let [nearest, least] = [null, REACH_PIXELS];
      for (const each of placed) {
        const distance = Math.hypot(each.pixel[0] - across, each.pixel[1] - down);
        if (distance < least) [nearest, least] = [each, distance];
      }
      if (!nearest) return "";
      const { line, point } = nearest;
      return `${line.name}: ${engineering(point[1], line.unit)} at ${chart.name} ${engineering(point[0], chart.unit)}`;
    },
    rows: () => [["line", chart.name, "value", "unit"], ...lines.flatMap((line) => line.pairs.map((pair) => [line.name, ...pair, line.unit]))],
  };
}
