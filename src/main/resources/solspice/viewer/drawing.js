// Scales, axes and legends on a canvas, for the charts. Lengths are in CSS pixels.
import { themed } from "./dom.js";
import { engineering, tickLabels } from "./format.js";

const LEGEND_ROWS = 3;
const LEGEND_ROW_HEIGHT = 18;

export function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return low <= high ? [low, high] : [1, 1];
}

/** The least of 1, 2 or 5 times a power of ten that is not below the value. */
export function roundStep(least) {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * [1, 2, 5, 10].find((factor) => factor * decade >= least * (1 - 1e-9));
}

/** The range with a margin at each end. One that is a single value, but for rounding, is opened. */
export function padded([low, high], logarithmic, share = 0.05) {
  if (logarithmic) return padded([Math.log(low), Math.log(high)], false, share).map(Math.exp);
  const margin = high - low > 1e-11 * Math.abs(high) ? share * (high - low) : Math.abs(high) / 100 || 1;
  return [low - margin, high + margin];
}

/** Maps a range of values to the pixels from `start` to `end`. `whole` keeps the ticks on whole numbers. */
export class Scale {
  constructor([low, high], start, end, { name = "", unit = "", logarithmic = false, whole = false } = {}) {
    Object.assign(this, { low, high, start, end, name, unit, logarithmic, whole });
  }

  pixel(value) {
    const { low, high } = this;
    const share = this.logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    return this.start + share * (this.end - this.start);
  }

  /** Ticks about `space` pixels apart or more, each as [pixel, label]. */
  ticks(space) {
    const { low, high, unit } = this;
    const most = Math.max(2, Math.abs(this.end - this.start) / space);
    const multiples = (from, to, step) => {
      const first = Math.ceil(from / step - 1e-9);
      return Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, k) => (first + k) * step);
    };
    const decades = this.logarithmic ? Math.log10(high / low) : 0;
    if (decades > 1) {
      const factors = 3 * decades <= most || decades < 2 ? [1, 2, 5] : [1];
      return multiples(Math.log10(low) - 1, Math.log10(high), Math.ceil(decades / most))
        .flatMap((power) => factors.map((factor) => factor * 10 ** power))
        .filter((value) => value >= low && value <= high)
        .map((value) => [this.pixel(value), plainOrPowers(value, unit)]);
    }
    const values = multiples(low, high, Math.max(this.whole ? 1 : 0, roundStep((high - low) / most)));
    const extreme = !unit && (Math.max(-low, high) < 1e-4 || Math.max(-low, high) >= 1e7);
    const labels = extreme ? values.map((value) => plainOrPowers(value, unit)) : tickLabels(values, unit);
    return values.map((value, k) => [this.pixel(value), labels[k]]);
  }
}

function plainOrPowers(value, unit) {
  const magnitude = Math.abs(value);
  const huge = magnitude >= (unit ? 1e15 : 1e6);
  return huge ? `${Number(value.toPrecision(9)).toExponential()} ${unit}`.trim() : engineering(value, unit, 9);
}

export class Drawing {
  constructor(canvas, width, height) {
    Object.assign(canvas, { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) });
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    Object.assign(this, { width, height, context: canvas.getContext("2d") });
    this.context.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(this.context, { font: "12px system-ui, sans-serif", textBaseline: "middle", lineJoin: "round" });
  }

  text(text, x, y, textAlign = "left", fillStyle = themed("--faint")) {
    Object.assign(this.context, { textAlign, fillStyle }).fillText(text, x, y);
  }

  /** Edges fall on device pixels, so that neighbours leave no seam. */
  box(x0, y0, x1, y1, fillStyle) {
    const [left, top, right, bottom] = [x0, y0, x1, y1].map((at) => Math.round(at * devicePixelRatio) / devicePixelRatio);
    Object.assign(this.context, { fillStyle }).fillRect(left, top, right - left, bottom - top);
  }

  /** Joins points [x, y]; a null is a gap. */
  path(points, strokeStyle, lineWidth = 1, dash = []) {
    const context = Object.assign(this.context, { strokeStyle, lineWidth });
    context.setLineDash(dash);
    context.beginPath();
    points.forEach((point, k) => point && (points[k - 1] ? context.lineTo(...point) : context.moveTo(...point)));
    context.stroke();
  }

  dot([x, y], fillStyle, radius = 3) {
    const context = Object.assign(this.context, { fillStyle });
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
  }

  /** The grid and the labels. Of a stack of panes, only the last names its x axis. */
  axes(x, y, { grid = true, named = true } = {}) {
    const colour = themed(grid ? "--grid" : "--faint");
    for (const [at, label] of x.ticks(x.whole ? 45 : 90)) {
      this.path([[at, y.start + 4], [at, grid ? y.end : y.start]], colour);
      if (named) this.text(label, at, y.start + 15, "center");
    }
    for (const [at, label] of y.ticks(40)) {
      this.path([[x.start - 4, at], [grid ? x.end : x.start, at]], colour);
      this.text(label, x.start - 8, at, "right");
    }
    if (named) this.text(x.name, (x.start + x.end) / 2, y.start + 35, "center", themed("--text"));
    this.context.save();
    this.context.translate(10, (y.start + y.end) / 2);
    this.context.rotate(-Math.PI / 2);
    this.text(y.name, 0, 0, "center", themed("--text"));
    this.context.restore();
  }

  /** Writes entries {name, colour, mark: "line", "dot" or "box"} in rows, and returns the y below them. */
  legend(entries, left, top) {
    let [x, row] = [left, 0];
    for (const [k, { name, colour, mark }] of entries.entries()) {
      const width = 36 + this.context.measureText(name).width;
      const isFull = x > left && x + width > this.width - 80;
      if (isFull && row < LEGEND_ROWS - 1) [x, row] = [left, row + 1];
      const y = top + (row + 0.5) * LEGEND_ROW_HEIGHT;
      if (isFull && x > left) {
        this.text(`${entries.length - k} more`, x, y);
        break;
      }
      if (mark === "dot") this.dot([x + 8, y], colour);
      else this.box(x, y - (mark === "box" ? 6 : 1), x + 16, y + (mark === "box" ? 6 : 1.5), colour);
      this.text(name, x + 21, y, "left", themed("--text"));
      x += width;
    }
    return top + (row + 1) * LEGEND_ROW_HEIGHT + 6;
  }
}
