// Colours that colour-blind readers can tell apart.
import { themed } from "./dom.js";

/** Points of viridis, whose lightness rises evenly. */
const RAMP = [[68, 1, 84], [71, 45, 123], [59, 82, 139], [44, 114, 142], [33, 145, 140], [40, 174, 128], [94, 201, 98], [173, 220, 48], [253, 231, 37]];

/** The colour of a share from 0 to 1 of a continuous scale. */
export function rampColour(share) {
  const at = Math.max(0, Math.min(1, share)) * (RAMP.length - 1);
  const k = Math.min(RAMP.length - 2, Math.floor(at));
  return `rgb(${RAMP[k].map((part, i) => Math.round(part + (at - k) * (RAMP[k + 1][i] - part))).join()})`;
}

/** A colour for each of `count` curves. A large family runs along that part of the ramp which stands out from the page. */
export function familyColours(count) {
  const colours = themed("--traces").split(" ");
  const [from, to] = themed("--ramp").split(" ").map(Number);
  return Array.from({ length: count }, (_, k) => (count <= colours.length ? colours[k] : rampColour(from + ((to - from) * k) / (count - 1))));
}
