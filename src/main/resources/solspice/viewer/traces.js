// Chooses the traces to show at first, and turns each into the lines that are drawn.
import { familyColours } from "./colours.js";
import { themed } from "./dom.js";
import { evaluate } from "./expression.js";

const DASHES = [[], [8, 4], [2, 3]];

/** The subcircuit of a signal, or of an expression's first signal. */
export const groupOf = (name) => /^-?\w+\((x[^,()]*)[.:][^.:,()]*[,)]/.exec(name)?.[1] ?? "";

export function canShow(text, table) {
  try {
    return Boolean(evaluate(text, table));
  } catch {
    return false;
  }
}

/** What the deck names; else outputs and inputs first, and an inductor's or a supply's current. */
export function firstTraces(table, checks) {
  const { plot } = table;
  // A Bode plot shows both magnitude and phase, so vdb(out) and vp(out) are one trace.
  const named = plot.shown.map((text) => (plot.kind === "ac" ? text.replace(/^([vi])(db|[mpri]|ph)\(/, "$1(") : text));
  const usable = [...new Set(named)].filter((text) => canShow(text, table));
  if (usable.length) return usable;
  const all = plot.signals.map((signal) => signal.name);
  if (plot.kind === "iv") return all.slice(0, 2);
  if (plot.kind === "depth") {
    const present = (name) => table.column(name)?.re.some((y) => y > 0);
    return [...["ec", "ev", "efn", "efp"].filter((name) => all.includes(name)), ...["n", "p", "nt", "pt"].filter(present)];
  }
  const varies = (name) => table.column(name).re.some((y, _, ys) => Math.abs(y - ys[0]) > 1e-6 * Math.abs(ys[0]));
  const best = (pattern, ranks, count) => {
    const rank = (name) => (ranks.findIndex((wanted) => wanted.test(name)) + 1 || 9) + (groupOf(name) ? 10 : 0);
    const ranked = all.filter((name) => pattern.test(name)).sort((a, b) => rank(a) - rank(b)).slice(0, 40).filter(varies);
    const known = ranked.filter((name) => rank(name) < 9);
    return (known.length ? known : ranked).slice(0, count);
  };
  const checked = checks.find((check) => check.origin?.plot === plot.kind && check.origin.statistic === "avg");
  const chosen = [
    ...(checked && canShow(checked.origin.waveform, table) ? [checked.origin.waveform] : []),
    ...best(/^v\(/, [/out/, /\((v?in|pv|bus|load)/], plot.kind === "ac" ? 1 : 3),
    ...(plot.kind === "ac" ? [] : best(/^i\(/, [/^i\(l/, /^i\((rl|v?load)/, /^i\(v/], 1)),
  ];
  return chosen.length ? [...new Set(chosen)] : all.slice(0, 1);
}

function unwrappedDegrees(re, im) {
  let last = 0;
  return Float64Array.from(re, (real, i) => {
    const degrees = (Math.atan2(im[i], real) * 180) / Math.PI;
    last = i === 0 ? degrees : degrees + 360 * Math.round((last - degrees) / 360);
    return last;
  });
}

/** What tells a table's curves apart; none for a lone curve without a name. */
export function curveNames({ plot, curves }) {
  if (plot.labels?.length === curves.length) return plot.labels;
  return curves.length > 1 ? curves.map((_, curve) => `#${curve + 1}`) : [];
}

/** The lines of one trace: one for each curve, and for complex data a magnitude and a phase. */
export function linesOf(text, table, index) {
  const { re, im, unit } = evaluate(text, table);
  const family = table.curves.length > 1;
  const colours = family ? familyColours(table.curves.length) : themed("--traces").split(" ");
  const names = curveNames(table);
  const imaginary = im && table.split(im);
  return table.split(re).flatMap((y, curve) => {
    const line = {
      text,
      x: table.xs[curve],
      label: names.length ? `${text} ${names[curve]}` : text,
      colour: colours[(family ? curve : index) % colours.length],
      dash: DASHES[(family ? index : Math.floor(index / colours.length)) % DASHES.length],
    };
    if (!im) return [{ ...line, y, unit }];
    const decibels = Float64Array.from(y, (real, i) => 20 * Math.log10(Math.hypot(real, imaginary[curve][i])));
    return [{ ...line, y: decibels, unit: "dB" }, { ...line, y: unwrappedDegrees(y, imaginary[curve]), unit: "°" }];
  });
}
