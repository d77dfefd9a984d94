// Derived traces. A value is {re, im, unit}, with one entry for each row of the table.

const SUFFIXES = { t: 1e12, g: 1e9, meg: 1e6, k: 1e3, mil: 25.4e-6, m: 1e-3, u: 1e-6, µ: 1e-6, n: 1e-9, p: 1e-12, f: 1e-15 };
const PRODUCTS = { "V*A": "W", "A*V": "W", "V/A": "Ω", "A/V": "S", "W/V": "A", "W/A": "V", "A*Ω": "V", "V/Ω": "A" };
const FUNCTIONS = new Map(Object.entries({
  abs: Math.abs, sqrt: Math.sqrt, exp: Math.exp, ln: Math.log, log: Math.log, log10: Math.log10, sin: Math.sin,
  cos: Math.cos, tan: Math.tan, atan: Math.atan, tanh: Math.tanh, sgn: Math.sign, min: Math.min, max: Math.max,
}));
const REAL = { "+": (a, b) => a + b, "-": (a, b) => a - b, "*": (a, b) => a * b, "/": (a, b) => a / b };
const COMPLEX = {
  "+": (a, b, c, d) => [a + c, b + d],
  "-": (a, b, c, d) => [a - c, b - d],
  "*": (a, b, c, d) => [a * c - b * d, a * d + b * c],
  "/": (a, b, c, d) => [(a * c + b * d) / (c * c + d * d), (b * c - a * d) / (c * c + d * d)],
};

/** A constant factor may stand for ohms or anything else, so only a sign keeps the unit. */
function unitOf(operator, left, right) {
  if ("+-".includes(operator)) return left.unit || right.unit;
  return PRODUCTS[left.unit + operator + right.unit] ?? "";
}

function combine(operator, left, right) {
  const unit = unitOf(operator, left, right);
  if (!left.im && !right.im) return { re: Float64Array.from(left.re, (a, i) => REAL[operator](a, right.re[i])), unit };
  const pairs = Array.from(left.re, (a, i) => COMPLEX[operator](a, left.im?.[i] ?? 0, right.re[i], right.im?.[i] ?? 0));
  return { re: Float64Array.from(pairs, (pair) => pair[0]), im: Float64Array.from(pairs, (pair) => pair[1]), unit };
}

function apply(name, action, values) {
  if (values.some((value) => value.im)) throw new Error(`${name} takes real values; use + - * / on AC results`);
  const re = Float64Array.from(values[0].re, (_, i) => action(...values.map((value) => value.re[i])));
  return { re, unit: ["abs", "min", "max"].includes(name) ? values[0].unit : "" };
}

/** Evaluates text such as `v(out)*i(rl)` over a table, or throws an Error that says what is wrong. */
export function evaluate(text, table) {
  let rest = text;
  const take = (pattern) => {
    const match = pattern.exec((rest = rest.trimStart()));
    if (match) rest = rest.slice(match[0].length);
    return match;
  };
  const constant = (value) => ({ re: new Float64Array(table.x.length).fill(value), unit: "" });
  const signal = (name) => {
    if (name === "v(0)" || name === "v(gnd)") return { ...constant(0), unit: "V" };
    if (table.signals.has(name)) return table.column(name);
    const omitted = table.plot.omitted.some((other) => other.name === name);
    throw new Error(omitted ? `this page does not hold ${name}` : `there is no signal ${name}`);
  };
  const close = (value) => {
    if (!take(/^[)}]/)) throw new Error("a closing bracket is missing");
    return value;
  };
  const chain = (pattern, operand) => {
    let value = operand();
    for (let match = take(pattern); match; match = take(pattern)) value = combine(match[0], value, operand());
    return value;
  };
  const sum = () => chain(/^[+-]/, () => chain(/^(\*(?!\*)|\/)/, signed));

  function signed() {
    if (take(/^-/)) return combine("-", constant(0), signed());
    take(/^\+/);
    const base = atom();
    return take(/^(\*\*|\^)/) ? apply("a power", Math.pow, [base, signed()]) : base;
  }

  function atom() {
    let match = take(/^([vipr])\(\s*((?:[^\s,()]|\([^()]*\))+)\s*(?:,\s*((?:[^\s,()]|\([^()]*\))+)\s*)?\)/);
    if (match) {
      const first = signal(`${match[1]}(${match[2]})`);
      return match[3] ? combine("-", first, signal(`${match[1]}(${match[3]})`)) : first;
    }
    if ((match = take(/^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(meg|mil|[tgkmuµnpf])?[a-z]*/))) {
      return constant(Number(match[1]) * (SUFFIXES[match[2]] ?? 1));
    }
    if (take(/^[({]/)) return close(sum());
    if ((match = take(/^([a-z]\w*)\s*\(/))) {
      if (!FUNCTIONS.has(match[1])) throw new Error(`there is no function ${match[1]}`);
      const values = [sum()];
      while (take(/^,/)) values.push(sum());
      const wanted = FUNCTIONS.get(match[1]).length;
      if (values.length !== wanted && (wanted === 1 || values.length < wanted)) {
        throw new Error(`${match[1]} takes ${wanted === 1 ? "one value" : "two values or more"}`);
      }
      return close(apply(match[1], FUNCTIONS.get(match[1]), values));
    }
    if (take(/^(time|frequency)\b/)) return { re: table.x, unit: table.plot.axis.unit };
    if (take(/^pi\b/)) return constant(Math.PI);
    if (table.plot.kind === "depth" && (match = take(/^[a-z]\w*/))) return signal(match[0]);
    throw new Error(rest ? `cannot read "${rest}"; write signals as v(node) or i(element)` : "it ends too soon");
  }

  if (table.signals.has(text)) return table.column(text);
  const value = sum();
  if (rest.trim()) throw new Error(`cannot read "${rest.trim()}"`);
  return value;
}
