// A histogram, with a check's limits and yield.
import { decode } from "./data.js";
import { themed } from "./dom.js";
import { extent, padded, roundStep, Scale } from "./drawing.js";
import { digitsFor, engineering } from "./format.js";

/** About √n bins with round edges. Each holds its lower edge. */
function binsOf(samples) {
  if (!samples.length) return [];
  const [low, high] = extent(samples);
  if (high - low <= 1e-9 * Math.abs(high)) {
    const half = Math.abs(high) / 1000 || 0.01;
    return [{ from: low - half, to: high + half, count: samples.length }];
  }
  const width = roundStep((high - low) / Math.min(80, 1.5 * Math.sqrt(samples.length) + 3));
  const indexOf = (value) => Math.floor(value / width + 1e-9);
  const edge = (k) => Number(((indexOf(low) + k) * width).toPrecision(14));
  const bins = Array.from({ length: indexOf(high) - indexOf(low) + 1 }, (_, k) => ({ from: edge(k), to: edge(k + 1), count: 0 }));
  for (const sample of samples) bins[indexOf(sample) - indexOf(low)].count++;
  return bins;
}

function histogramCaption({ unit, passed }, all, samples) {
  const mean = samples.reduce((sum, sample) => sum + sample, 0) / samples.length;
  const deviation = Math.sqrt(samples.reduce((sum, sample) => sum + (sample - mean) ** 2, 0) / (samples.length - 1));
  // Rounded down, so that only a yield with no failure reads 100 %.
  const percent = Math.floor((1e4 * passed) / all.length) / 100;
  return [
    passed >= 0 && `Yield ${percent} %: ${passed} of ${all.length} pass`,
    passed < 0 && `${all.length} samples`,
    samples.length < all.length && `${all.length - samples.length} without a value`,
    samples.length > 0 && `mean ${engineering(mean, unit)}`,
    samples.length > 1 && `σ ${engineering(deviation, unit, 3)}`,
  ].filter(Boolean).join("  ·  ");
}

export function drawHistogram(chart, drawing) {
  const { name, unit, low, high } = chart;
  const all = decode(chart.samples, Float64Array);
  const samples = all.filter(Number.isFinite);
  const bins = binsOf(samples);
  const [first, last] = extent(bins.flatMap((bin) => [bin.from, bin.to]));
  const limits = [["lower", low], ["upper", high]].filter(([, value]) => value !== null);
  // A limit far from every sample would squeeze the bars to a line, so it is only named.
  const near = limits.map(([, value]) => value).filter((value) => value > first - 3 * (last - first) && value < last + 3 * (last - first));
  const x = new Scale(padded(extent([first, last, ...near]), false, bins.length === 1 ? 5 : 0.05), 70, drawing.width - 30, { name, unit });
  const y = new Scale([0, 1.08 * Math.max(1, ...bins.map((bin) => bin.count))], drawing.height - 50, 52, { name: "samples", whole: true });
  const caption = histogramCaption(chart, all, samples);
  drawing.text(caption, x.start, 16, "left", themed("--text"));
  drawing.axes(x, y);
  for (const { from, to, count } of bins) {
    const [left, right] = [x.pixel(from), x.pixel(to) - 1];
    const within = (value) => Math.max(left, Math.min(right, x.pixel(value)));
    drawing.box(left, y.pixel(count), right, y.start, themed("--bad"));
    drawing.box(within(low ?? from), y.pixel(count), within(high ?? to), y.start, themed("--accent"));
  }
  for (const [side, value] of limits) {
    const at = x.pixel(value);
    if (near.includes(value)) drawing.path([[at, y.start], [at, y.end - 4]], themed("--text"), 1, [6, 4]);
    const label = `${at < x.start ? "← " : ""}${side} limit ${engineering(value, unit)}${at > x.end ? " →" : ""}`;
    if (side === "lower") drawing.text(label, Math.max(x.start + 130, Math.min(x.end - 160, at)), y.end - 12, "right", themed("--text"));
    else drawing.text(label, Math.max(x.start + 160, Math.min(x.end - 130, at)), y.end - 12, "left", themed("--text"));
  }
  return {
    caption,
    describe(across) {
      const bin = bins.find(({ from, to }) => across >= x.pixel(from) && across < x.pixel(to));
      const edge = (value) => engineering(value, unit, digitsFor(value, bin.to - bin.from));
      return bin && `${edge(bin.from)} to ${edge(bin.to)}: ${bin.count} of ${all.length}`;
    },
    rows: () => [[`${name} from`, `${name} to`, "samples"], ...bins.map(({ from, to, count }) => [from, to, count])],
  };
}
