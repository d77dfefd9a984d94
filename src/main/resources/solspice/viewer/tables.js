// The checks, the measured values and the messages.
import { byId, element, row } from "./dom.js";
import { engineering } from "./format.js";

const MOST_VALUES = 500;

const valueText = ({ value, unit }) =>
  Math.abs(value) === Infinity ? `${value < 0 ? "−" : ""}∞ ${unit}`.trim() : engineering(value, unit, 6);

function checkRow(check, draw) {
  const error = check.simulated === null || check.expected === null ? null : 100 * (check.simulated - check.expected) / Math.abs(check.expected);
  const cells = row("td", [
    check.name,
    engineering(check.expected, check.unit, 4),
    engineering(check.simulated, check.unit, 4),
    Number.isFinite(error) ? `${error.toFixed(2).replace("-", "−")} %` : "–",
    element("span", { className: check.passed ? "pass" : "fail" }, check.passed ? "✓ pass" : "✗ fail"),
  ]);
  if (check.origin) {
    Object.assign(cells, { className: "drawable", title: `Show ${check.origin.waveform}`, onclick: () => draw(check.origin) });
  }
  return cells;
}

/** `draw` gets the origin of a check that the user picks. */
export function showTables(result, draw) {
  const reasons = new Set(result.checks.filter((check) => !check.passed && check.reason).map((check) => check.reason));
  byId("checks").replaceChildren(...(result.checks.length ? [
    element("h2", {}, "Checks"),
    element("table", {}, row("th", ["", "Closed form", "Simulated", "Error", ""]), ...result.checks.map((check) => checkRow(check, draw))),
    ...[...reasons].map((reason) => element("p", {}, reason)),
  ] : []));
  const groups = [...new Set(result.values.map((value) => value.group))];
  byId("values").replaceChildren(...groups.flatMap((group) => {
    const values = result.values.filter((value) => value.group === group);
    const rows = values.slice(0, MOST_VALUES).map((value) => row("td", [value.name, valueText(value)]));
    if (values.length > rows.length) rows.push(row("td", [`${values.length - rows.length} more`, ""]));
    return [element("h2", {}, group), element("table", {}, ...rows)];
  }));
  byId("results").hidden = !result.checks.length && !result.values.length;
}

export function showMessages(result) {
  const all = [...result.messages, ...(result.failure ? [{ severity: "error", text: result.failure }] : [])];
  const blocks = (isError) => all
    .filter((message) => (message.severity === "error") === isError)
    .map((message) => element("pre", { className: message.severity }, message.text));
  const others = blocks(false);
  const summary = element("summary", {}, others.length === 1 ? "1 message" : `${others.length} messages`);
  const folded = element("details", { open: others.length <= 2 }, summary, ...others);
  byId("messages").replaceChildren(...blocks(true), ...(others.length ? [folded] : []));
}
