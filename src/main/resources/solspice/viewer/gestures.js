// Mouse and keyboard. Places on the x axis are shares of the visible width, so a logarithmic axis needs no special case.

const DRAG_PIXELS = 4;
let pointer = 0.5;

/** `actions` has window(from, to), cursor(name, share or null) and fit(). */
export function attachMouse(chart, actions) {
  const over = chart.over;
  const shareOf = (event) => {
    const box = over.getBoundingClientRect();
    return Math.max(0, Math.min(1, (event.clientX - box.left) / box.width));
  };
  let drag = null;
  over.addEventListener("pointerdown", (event) => {
    if (event.button === 2) return;
    drag = { from: shareOf(event), x: event.clientX, pans: event.shiftKey || event.button === 1, moved: false };
    over.setPointerCapture(event.pointerId);
  });
  over.addEventListener("pointermove", (event) => {
    pointer = shareOf(event);
    if (!drag) return;
    drag.moved ||= Math.abs(event.clientX - drag.x) > DRAG_PIXELS;
    if (drag.pans) {
      actions.window(drag.from - pointer, 1 + drag.from - pointer);
      drag.from = pointer;
    } else if (drag.moved) {
      const [left, width] = [Math.min(drag.from, pointer), Math.abs(pointer - drag.from)].map((s) => s * over.clientWidth);
      chart.setSelect({ left, width, top: 0, height: over.clientHeight }, false);
    }
  });
  over.addEventListener("pointerup", (event) => {
    if (!drag) return;
    const to = shareOf(event);
    chart.setSelect({ left: 0, width: 0, top: 0, height: 0 }, false);
    if (!drag.moved) actions.cursor(event.altKey ? "b" : "a", to);
    else if (!drag.pans) actions.window(Math.min(drag.from, to), Math.max(drag.from, to));
    drag = null;
  });
  over.addEventListener("contextmenu", (event) => {
    event.preventDefault();
    actions.cursor("b", shareOf(event));
  });
  over.addEventListener("dblclick", actions.fit);
  over.addEventListener("wheel", (event) => {
    event.preventDefault();
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) actions.window(event.deltaX / 1000, 1 + event.deltaX / 1000);
    else zoom(actions, shareOf(event), Math.exp(Math.max(-0.4, Math.min(0.4, event.deltaY / 300))));
  }, { passive: false });
}

function zoom(actions, about, factor) {
  actions.window(about - factor * about, about + factor * (1 - about));
}

export function attachKeys(actions) {
  const keys = new Map(Object.entries({
    "+": () => zoom(actions, 0.5, 0.5),
    "=": () => zoom(actions, 0.5, 0.5),
    "-": () => zoom(actions, 0.5, 2),
    ArrowLeft: () => actions.window(-0.2, 0.8),
    ArrowRight: () => actions.window(0.2, 1.2),
    0: actions.fit,
    a: () => actions.cursor("a", pointer),
    b: () => actions.cursor("b", pointer),
    Escape: () => ["a", "b"].forEach((name) => actions.cursor(name, null)),
  }));
  document.addEventListener("keydown", (event) => {
    const action = keys.get(event.key.length === 1 ? event.key.toLowerCase() : event.key);
    const typing = event.target.matches("input:not([type=checkbox])");
    if (action && !typing && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  });
}
