// Numbers in engineering notation.

const PREFIXES = ["a", "f", "p", "n", "µ", "m", "", "k", "M", "G", "T"];
const UNPREFIXED = new Set(["", "dB", "°", "°C", "%", "eV"]);

/** The unit of carrier densities, which span too many decades for prefixes or a linear axis. */
export const DENSITY = "m⁻³";

function thousands(magnitude, unit) {
  if (magnitude === 0 || UNPREFIXED.has(unit)) return 0;
  return Math.max(-6, Math.min(4, Math.floor(Math.log10(magnitude) / 3 + 1e-12)));
}

const withUnit = (digits, power, unit) => `${digits.replace("-", "−")} ${PREFIXES[power + 6]}${unit}`.trim();

export function engineering(value, unit = "", digits = 5) {
  if (value === null || !Number.isFinite(value)) return "–";
  if (unit === DENSITY && value !== 0) return withUnit(value.toExponential(digits - 2).replace("+", ""), 0, unit);
  const rounded = Number(value.toPrecision(digits));
  const power = thousands(Math.abs(rounded), unit);
  const scaled = Number((rounded / 1000 ** power).toPrecision(digits));
  return withUnit(scaled !== 0 && Math.abs(scaled) < 1e-3 ? scaled.toExponential() : String(scaled), power, unit);
}

/** Labels for evenly spaced ticks: one prefix for all, and the decimals that tell them apart. */
export function tickLabels(ticks, unit) {
  if (ticks.length < 2) return ticks.map((tick) => engineering(tick, unit));
  const power = thousands(Math.max(...ticks.map(Math.abs)), unit);
  const step = Math.abs(ticks[1] - ticks[0]) / 1000 ** power;
  let decimals = Math.max(0, Math.ceil(-Math.log10(step) - 1e-6));
  if (Math.abs(step * 10 ** decimals - Math.round(step * 10 ** decimals)) > 0.01) decimals++;
  return ticks.map((tick) => withUnit((tick / 1000 ** power).toFixed(Math.min(decimals, 15)), power, unit));
}

/** "10¹⁸ m⁻³" for 18. */
export function powerLabel(power, unit) {
  const exponent = String(power).replace(/./g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit] ?? "⁻");
  return `10${exponent} ${unit}`;
}

/** Enough digits to place a value within a window of the given width. */
export const digitsFor = (value, width) =>
  Math.max(5, Math.min(14, 4 + Math.ceil(Math.log10(Math.abs(value) / width || 1))));
