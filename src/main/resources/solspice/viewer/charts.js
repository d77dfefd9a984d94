// Shows the chart of a tab, and the value under the pointer.
import { byId } from "./dom.js";
import { Drawing } from "./drawing.js";
import { drawHeatMap } from "./heatmap.js";
import { drawHistogram } from "./histogram.js";
import { drawLines } from "./linechart.js";

/** Each draws a chart, and returns its caption, describe(x, y) for the pointer, and rows() for a CSV file. */
const PAINTERS = { histogram: drawHistogram, heatmap: drawHeatMap, lines: drawLines };

export class ChartPane {
  canvas = byId("chart").querySelector("canvas");

  constructor() {
    new ResizeObserver(() => this.show(this.chart)).observe(byId("chart"));
    this.canvas.onpointermove = this.canvas.onpointerdown = (event) => this.point(event);
    this.canvas.onpointerleave = () => (byId("pointed").hidden = true);
  }

  /** Without a chart, it leaves the room to the waveforms. */
  show(chart) {
    this.chart = chart;
    document.body.classList.toggle("chart", Boolean(chart));
    byId("pointed").hidden = true;
    if (!chart) return;
    const { clientWidth, clientHeight } = byId("chart");
    this.picture = PAINTERS[chart.kind](chart, new Drawing(this.canvas, Math.max(300, clientWidth), Math.max(200, clientHeight)));
    this.canvas.setAttribute("aria-label", `${chart.title}. ${this.picture.caption}`);
  }

  point({ offsetX, offsetY }) {
    const label = byId("pointed");
    label.textContent = this.picture.describe(offsetX, offsetY) || "";
    label.hidden = !label.textContent;
    label.style.left = `${Math.max(0, Math.min(offsetX + 14, this.canvas.clientWidth - label.offsetWidth))}px`;
    label.style.top = `${Math.max(0, offsetY - 30)}px`;
  }
}
