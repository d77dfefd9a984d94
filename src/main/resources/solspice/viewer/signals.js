// The searchable list of signals, grouped by subcircuit.
import { byId, element } from "./dom.js";
import { groupOf } from "./traces.js";

const MOST_LISTED = 300;
const opened = new Set([""]);

export function listSignals(names, chosen, toggle) {
  const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const groups = new Map([["", []]]);
  for (const name of names.filter((each) => words.every((word) => each.includes(word)))) {
    const group = groupOf(name);
    if (!groups.has(group)) groups.set(group, []);
    groups.get(group).push(name);
  }
  const entry = (name) => element("label", { title: name, data: { signal: name } },
    element("input", { type: "checkbox", checked: chosen.includes(name), onchange: () => toggle(name) }), name);
  const limited = (items, make) => [
    ...items.slice(0, MOST_LISTED).map(make),
    ...(items.length > MOST_LISTED ? [element("div", { className: "faint" }, `${items.length - MOST_LISTED} more: search`)] : []),
  ];
  const section = ([group, members]) => {
    const details = element("details", { open: words.length > 0 || opened.has(group) },
      element("summary", {}, `${group || "Top level"} (${members.length})`));
    const fill = () => details.open && details.children.length === 1 && details.append(...limited(members, entry));
    details.addEventListener("toggle", () => {
      if (!words.length) opened[details.open ? "add" : "delete"](group);
      fill();
    });
    fill();
    return details;
  };
  const filled = [...groups].filter(([, members]) => members.length);
  const scrolled = byId("signals").scrollTop;
  byId("signals").replaceChildren(...(filled.length ? limited(filled, section) : ["No signal matches."]));
  byId("signals").scrollTop = scrolled;
}
