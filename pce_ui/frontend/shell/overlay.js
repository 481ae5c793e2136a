/** A plug-in that keeps layers of the page's own, such as placed flows, on the graph of a trace. */

/** @param {import("../view.js").View} view */
export function mount(view) {
  return {
    update: (/** @type {Parameters<typeof view.setOverlay>[0]} */ layers) => view.setOverlay(layers),
    destroy: () => view.setOverlay(null),
  };
}
