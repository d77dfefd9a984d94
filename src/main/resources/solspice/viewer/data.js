// A plot's numbers: decoding, splitting into curves, reading values and statistics.

export function decode(base64, Type) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Type(bytes.buffer);
}

/** The rows of each curve. A nested sweep or a stepped run starts a new one where x turns back. */
function splitCurves(x) {
  const curves = [];
  let start = 0;
  let direction = 0;
  for (let i = 1; i <= x.length; i++) {
    const change = i < x.length ? Math.sign(x[i] - x[i - 1]) : 0;
    if (i === x.length || change * direction < 0) {
      curves.push({ start, end: i, reversed: direction < 0 });
      start = i;
      direction = 0;
    } else {
      direction ||= change;
    }
  }
  return curves;
}

export class Table {
  constructor(plot) {
    this.plot = plot;
    this.x = decode(plot.x, Float64Array);
    this.curves = splitCurves(this.x);
    this.signals = new Map(plot.signals.map((signal) => [signal.name, signal]));
    this.reduced = this.x.length < plot.samples;
    this.decoded = new Map();
    this.xs = this.split(this.x);
    this.from = Math.min(...this.xs.map((x) => x[0]));
    this.to = Math.max(...this.xs.map((x) => x.at(-1)));
  }

  /** A signal as {re, im, unit}, or undefined; im is there only for complex data. */
  column(name) {
    const signal = this.signals.get(name);
    if (signal && !this.decoded.has(name)) {
      const im = signal.im && decode(signal.im, Float32Array);
      this.decoded.set(name, { re: decode(signal.y, Float32Array), im, unit: signal.unit });
    }
    return this.decoded.get(name);
  }

  /** One array for each curve, in order of rising x. */
  split(values) {
    return this.curves.map(({ start, end, reversed }) =>
      reversed ? values.slice(start, end).reverse() : values.subarray(start, end));
  }

  /** Mean and RMS of a reduced signal from the sums over every sample, if the window holds enough buckets. */
  summed(name, from, to) {
    const sums = this.plot.sums;
    if (!sums || !Object.hasOwn(sums.integral, name)) return {};
    const edges = decode(sums.edges, Float64Array);
    const parts = [decode(sums.integral[name], Float32Array), decode(sums.square[name], Float32Array)];
    let [integral, square, width, buckets] = [0, 0, 0, 0];
    for (let b = 0; b + 1 < edges.length; b++) {
      const overlap = Math.min(to, edges[b + 1]) - Math.max(from, edges[b]);
      if (overlap > 0) {
        const share = overlap / (edges[b + 1] - edges[b]);
        integral += share * parts[0][b];
        square += share * parts[1][b];
        width += overlap;
        buckets++;
      }
    }
    return buckets < 50 ? {} : { mean: integral / width, rms: Math.sqrt(square / width) };
  }
}

/** The first index whose x is not below the value. */
export function firstFrom(x, value) {
  let [low, high] = [0, x.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (x[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function valueAt(x, y, at) {
  const i = firstFrom(x, at);
  if (x[i] === at) return y[i];
  if (i === 0 || i === x.length) return NaN;
  return y[i - 1] + ((y[i] - y[i - 1]) * (at - x[i - 1])) / (x[i] - x[i - 1]);
}

/** Over a window, for straight lines between the samples. Each sample counts by its time, not as one of many. */
export function statistics(x, y, from, to) {
  const start = Math.max(from, x[0]);
  const end = Math.min(to, x.at(-1));
  let [at, last] = [start, valueAt(x, y, start)];
  let [integral, square, min, max] = [0, 0, last, last];
  for (let i = firstFrom(x, start); at < end; i++) {
    const next = Math.min(x[i], end);
    const value = x[i] <= end ? y[i] : valueAt(x, y, end);
    integral += ((next - at) * (last + value)) / 2;
    square += ((next - at) * (last * last + last * value + value * value)) / 3;
    min = Math.min(min, value);
    max = Math.max(max, value);
    [at, last] = [next, value];
  }
  return { mean: integral / (end - start), rms: Math.sqrt(square / (end - start)), min, max };
}
