// The page's state, and what changes it. A view is one plot with the user's traces, range and cursors.
import { ChartPane } from "./charts.js";
import { Table } from "./data.js";
import { byId, element } from "./dom.js";
import { evaluate } from "./expression.js";
import { attachKeys, attachMouse } from "./gestures.js";
import { Panes } from "./panes.js";
import { showReadout } from "./readout.js";
import { csvOf, download, saveImage, visibleCsv } from "./save.js";
import { fetchRange, followResults } from "./server.js";
import { listSignals } from "./signals.js";
import { showMessages, showTables } from "./tables.js";
import { canShow, firstTraces, linesOf } from "./traces.js";

const TAB_NAMES = { tran: "Transient", dc: "DC sweep", ac: "Bode", iv: "I-V", pss: "Steady state" };

let result;
let views = [];
let view;
let chartTabs = [];
/** The chosen tab: a view, or a chart with its name. */
let tab;
let lines = [];
let served = false;
let requests = 0;
let detailTimer;

const actions = {
  window(from, to) {
    if (!view) return;
    const [low, high] = wholeRange(view.table).map(toAxis);
    const start = toAxis(positionOf(from));
    const width = Math.min(high - low, toAxis(positionOf(to)) - start);
    if (!(width > 1e-12 * Math.abs(start))) return;
    const left = Math.max(low, Math.min(high - width, start));
    setRange(width < high - low ? [left, left + width].map(fromAxis) : null);
  },
  fit: () => view && setRange(null),
  cursor(name, share) {
    if (!view) return;
    view.cursors[name] = share === null ? null : positionOf(share);
    panes.redraw();
    showReadout(view, lines, toggleTrace);
  },
};
const panes = new Panes((chart) => attachMouse(chart, actions));
const chartPane = new ChartPane();

const toAxis = (x) => (view.logarithmic ? Math.log(x) : x);
const fromAxis = (u) => (view.logarithmic ? Math.exp(u) : u);
const positionOf = (share) => fromAxis(toAxis(view.range[0]) * (1 - share) + toAxis(view.range[1]) * share);
const wholeRange = ({ from, to }) => (from < to ? [from, to] : [from - (Math.abs(from) / 2 || 1), to + (Math.abs(to) / 2 || 1)]);
const needsServer = () => served && (view.table.reduced || view.table.plot.omitted.length > 0);

function setRange(range) {
  Object.assign(view, { zoomed: range !== null, range: range ?? wholeRange(view.table), detailIsCurrent: false });
  panes.setRange(view.range);
  showReadout(view, lines, toggleTrace);
  clearTimeout(detailTimer);
  requests++;
  detailTimer = setTimeout(loadDetail, 30);
}

/** Asks the server for the samples of the visible range, which the page may not hold. */
async function loadDetail() {
  if (!view || !needsServer() || !view.traces.length) return;
  const request = ++requests;
  const plot = await fetchRange("window", view, view.traces).then((response) => response.json(), () => null);
  if (!plot || request !== requests) return;
  const before = lines.map((line) => line.label).join();
  Object.assign(view, { detail: new Table(plot), detailIsCurrent: true });
  byId("expression-error").textContent = Object.values(plot.errors ?? {}).join(" ");
  lines = currentLines();
  if (lines.map((line) => line.label).join() === before) panes.update(lines);
  else panes.show(result, view, lines);
  showReadout(view, lines, toggleTrace);
}

function currentLines() {
  const table = view.detail ?? view.table;
  return view.traces.flatMap((text, index) => (canShow(text, table) ? linesOf(text, table, index) : []));
}

function notice() {
  const { plot, x, reduced } = view.table;
  const count = (number) => number.toLocaleString("en");
  return [
    plot.partial && "The analysis stopped early, so this plot is partial.",
    result.live && !served && "The server has stopped.",
    !served && reduced && `This page holds ${count(x.length)} of ${count(plot.samples)} samples, chosen to keep every signal's peaks. "solspice view" reaches them all.`,
    !served && plot.omitted.length > 0 && `It leaves out ${count(plot.omitted.length)} signals; name those that you want with .save.`,
  ].filter(Boolean).join(" ");
}

function showSignals() {
  const { signals, omitted } = view.table.plot;
  listSignals([...signals, ...(served ? omitted : [])].map((signal) => signal.name), view.traces, toggleTrace);
}

function draw() {
  document.body.classList.toggle("no-plot", !tab);
  byId("tabs").replaceChildren(...[...views, ...chartTabs].map((each) => {
    const button = element("button", { onclick: () => select(each) }, each.name);
    button.setAttribute("aria-pressed", each === tab);
    return button;
  }));
  chartPane.show(tab?.chart);
  requests++;
  if (!view) return;
  Object.assign(view, { detail: null, detailIsCurrent: false });
  lines = currentLines();
  byId("notice").textContent = notice();
  showSignals();
  showReadout(view, lines, toggleTrace);
  panes.show(result, view, lines);
  loadDetail();
}

function select(other) {
  tab = other;
  view = other?.table && other;
  draw();
}

function toggleTrace(text) {
  view.traces = view.traces.includes(text) ? view.traces.filter((each) => each !== text) : [...view.traces, text];
  view.chosen = true;
  draw();
}

function addTrace(text) {
  try {
    if (!needsServer()) evaluate(text, view.table);
    byId("expression-error").textContent = "";
    if (!view.traces.includes(text)) toggleTrace(text);
    return true;
  } catch (error) {
    byId("expression-error").textContent = error.message;
    return false;
  }
}

function showOrigin(origin) {
  const other = views.find((each) => each.table.plot.kind === origin.plot);
  if (!other) return;
  select(other);
  if (addTrace(origin.waveform) && origin.from < origin.to) setRange([origin.from, origin.to]);
}

/** A view of a new plot, which keeps what the user chose in the view of the same name. */
function viewOf(plot, index) {
  const base = (each) => (TAB_NAMES[each.kind] ?? each.name.replace("Depth profile", "Inside")) + (each.kind === "iv" ? ` ${each.axis.name.slice(2, -1)}` : "");
  const earlier = result.plots.slice(0, index).filter((each) => base(each) === base(plot)).length;
  const name = base(plot) + (earlier ? ` ${earlier + 1}` : "");
  const table = new Table(plot);
  const old = views.find((each) => each.name === name);
  const zoomed = Boolean(old?.zoomed && old.range[0] < table.to && old.range[1] > table.from);
  return {
    name, index, table, zoomed,
    logarithmic: plot.kind === "ac" && table.from > 0,
    range: zoomed ? old.range : wholeRange(table),
    chosen: old?.chosen,
    traces: old?.chosen ? old.traces : firstTraces(table, result.checks),
    cursors: old?.cursors ?? { a: null, b: null },
  };
}

function receive(next) {
  const refused = result !== undefined && !next.plots.length && !next.charts.length && (next.failure || next.messages.some((each) => each.severity === "error"));
  document.body.classList.toggle("stale", Boolean(refused));
  showMessages(next);
  if (!refused) {
    result = next;
    served = result.live;
    document.title = byId("title").textContent = result.title;
    showTables(result, showOrigin);
    views = result.plots.map(viewOf);
    chartTabs = result.charts.map((chart) => ({ name: chart.title, chart }));
    const tabs = [...views, ...chartTabs];
    select(tabs.find((each) => each.name === tab?.name) ?? tabs[0]);
  }
  // uPlot draws in a microtask, so this one runs after it.
  queueMicrotask(() => (document.body.dataset.version = next.version));
}

const chartTitle = () => `${result.title}: ${tab.name}`;

function savePicture() {
  if (view) saveImage(result.title, panes.charts.map((chart) => chart.ctx.canvas));
  else saveImage(chartTitle(), [chartPane.canvas]);
}

async function saveCsv() {
  if (!view) return download(csvOf(chartPane.picture.rows()), chartTitle(), "csv");
  const whole = served && view.table.reduced;
  const blob = whole ? await (await fetchRange("csv", view, view.traces)).blob() : visibleCsv({ ...view, table: view.detail ?? view.table }, lines);
  download(blob, result.title, "csv");
}

const page = document.documentElement.dataset;
page.theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
byId("theme").onclick = () => {
  page.theme = page.theme === "dark" ? "light" : "dark";
  draw();
};
byId("fit").onclick = actions.fit;
byId("search").oninput = showSignals;
byId("save-image").onclick = savePicture;
byId("save-csv").onclick = saveCsv;
byId("expression").onkeydown = ({ key, target }) => {
  if (key === "Enter" && target.value.trim() && addTrace(target.value.trim().toLowerCase())) target.value = "";
};
attachKeys(actions);
receive(JSON.parse(byId("data").textContent));
if (served) {
  followResults(result.version, receive, () => {
    served = false;
    draw();
  });
}
