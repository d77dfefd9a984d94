// The stack of charts: one pane for each unit, on one x axis.
import { annotate, levelsOf, peaksOf } from "./annotations.js";
import { byId, element, themed } from "./dom.js";
import { DENSITY, engineering, powerLabel, tickLabels } from "./format.js";

const LEAST_HEIGHT = 110;
const AXIS_HEIGHT = 44;

/** Densities are drawn as their logarithms, since uPlot puts no ticks on numbers of more than 17 digits. */
const drawn = (line) => (line.unit === DENSITY ? { ...line, y: Float64Array.from(line.y, Math.log10) } : line);
const DECADES = { incrs: [1, 2, 5, 10, 20, 50], values: (_, ticks) => ticks.map((tick) => powerLabel(tick, DENSITY)) };
const decadeRange = (min, max) => (min === null ? [0, 1] : [Math.floor(min - 0.2), Math.ceil(max + 0.2)]);

function chartData(group) {
  const lines = group.map(drawn);
  const plain = (y) => Array.from(y, (value) => (Number.isFinite(value) ? value : null));
  const finite = (y) => (y.every(Number.isFinite) ? y : plain(y));
  if (lines.every((line) => line.x === lines[0].x)) return [lines[0].x, ...lines.map((line) => finite(line.y))];
  return uPlot.join(lines.map((line) => [Array.from(line.x), plain(line.y)]));
}

/** The data's range with a margin, widened to a closed form that is near it. */
function yRange(min, max, levels) {
  if (min === null) return [0, 1];
  let [low, high] = [min, max];
  for (const { y } of levels) {
    if (y > min - 3 * (max - min) && y < max + 3 * (max - min)) [low, high] = [Math.min(low, y), Math.max(high, y)];
  }
  // The values have seven digits, so a narrower range would show only their rounding.
  const margin = Math.max(0.1 * (high - low), 2e-6 * Math.abs(high)) || 1;
  return [low - margin, high + margin];
}

function axisOptions(unit, logarithmic) {
  const decades = (ticks) => {
    const isDecade = (tick) => tick !== null && Math.abs(Math.log10(tick) - Math.round(Math.log10(tick))) < 1e-9;
    const few = ticks.filter(isDecade).length < 2;
    return ticks.map((tick) => (tick !== null && (few || isDecade(tick)) ? engineering(tick, unit) : ""));
  };
  return {
    stroke: themed("--faint"),
    font: "12px system-ui, sans-serif",
    grid: { stroke: themed("--grid"), width: 1 },
    ticks: { stroke: themed("--line"), width: 1, size: 4 },
    filter: (_, ticks) => ticks,
    values: (_, ticks) => (logarithmic ? decades(ticks) : tickLabels(ticks, unit)),
  };
}

export class Panes {
  charts = [];

  /** `onCreate` gets each new chart, to attach the gestures. */
  constructor(onCreate) {
    this.onCreate = onCreate;
    new ResizeObserver(() => this.charts.forEach((chart, k) => chart.setSize(this.size(k)))).observe(byId("panes"));
  }

  size(index) {
    const { clientWidth, clientHeight } = byId("panes");
    const height = Math.max(LEAST_HEIGHT, Math.floor((clientHeight - AXIS_HEIGHT) / this.groups.length));
    return { width: clientWidth, height: height + (index === this.groups.length - 1 ? AXIS_HEIGHT : 0) };
  }

  /** Builds the panes anew. */
  show(result, view, lines) {
    this.charts.forEach((chart) => chart.destroy());
    this.group(lines);
    const hint = element("p", { className: "faint" }, "Choose a signal on the left.");
    byId("panes").replaceChildren(...(lines.length ? [] : [hint]));
    this.charts = this.groups.map((_, index) => this.create(result, view, index));
  }

  /** Gives the same lines other samples. */
  update(lines) {
    this.group(lines);
    this.charts.forEach((chart, index) => chart.setData(chartData(this.groups[index])));
  }

  group(lines) {
    const units = [...new Set(lines.map((line) => line.unit))];
    this.groups = units.map((unit) => lines.filter((line) => line.unit === unit));
  }

  setRange([min, max]) {
    this.charts.forEach((chart) => chart.setScale("x", { min, max }));
  }

  redraw() {
    this.charts.forEach((chart) => chart.redraw(false));
  }

  create(result, view, index) {
    const { plot } = view.table;
    const lines = this.groups[index];
    const unit = lines[0].unit;
    const levels = levelsOf(result, plot, lines);
    const peaks = peaksOf(result, plot);
    const isLast = index === this.groups.length - 1;
    const xAxis = { ...axisOptions(plot.axis.unit, view.logarithmic), space: 100 };
    const pane = element("div", { className: "pane", data: { unit } });
    byId("panes").append(pane);
    const options = {
      ...this.size(index),
      padding: [24, 36, 0, 0],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, sync: { key: "x" }, drag: { x: false, y: false }, bind: { dblclick: () => null } },
      scales: {
        x: { time: false, distr: view.logarithmic ? 3 : 1, range: () => view.range },
        y: { range: (_, min, max) => (unit === DENSITY ? decadeRange(min, max) : yRange(min, max, levels)) },
      },
      axes: [
        isLast
          ? { ...xAxis, size: AXIS_HEIGHT - 18, label: plot.axis.name, labelSize: 18, labelFont: xAxis.font }
          : { ...xAxis, size: 6, values: (_, ticks) => ticks.map(() => "") },
        { ...axisOptions(unit, false), size: 86, space: 34, ...(unit === DENSITY && DECADES) },
      ],
      series: [{}, ...lines.map((line) => ({
        stroke: line.colour, dash: line.dash, width: 1.5, pxAlign: false, points: { show: line.x.length === 1 },
      }))],
      hooks: { draw: [(chart) => annotate(chart, { lines: this.groups[index] ?? [], levels, peaks, cursors: view.cursors })] },
    };
    const chart = new uPlot(options, chartData(lines), pane);
    this.onCreate(chart);
    return chart;
  }
}
