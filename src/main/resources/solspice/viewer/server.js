// Talks to `solspice view`, when that serves the page.

function address(route, parameters) {
  const key = new URLSearchParams(location.search).get("key") ?? "";
  return `${route}?${new URLSearchParams([["key", key], ...parameters])}`;
}

/** The response of the route `window` or `csv` for a view's range and the given traces. */
export async function fetchRange(route, view, traces) {
  const range = [["plot", view.index], ["from", view.range[0]], ["to", view.range[1]]];
  const response = await fetch(address(route, [...range, ...traces.map((text) => ["trace", text])]));
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** Gives each new result to `onResult` for as long as the server runs. */
export async function followResults(firstVersion, onResult, onLost) {
  for (let version = firstVersion; ;) {
    const response = await fetch(address("result", [["after", version]])).catch(() => null);
    if (!response?.ok) return onLost();
    if (response.status !== 204) {
      const result = await response.json();
      version = result.version;
      onResult(result);
    }
  }
}
