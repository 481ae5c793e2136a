/** A Plotly chart inside Streamlit: the other end of chart_view.py. */

import { paletteFor } from "./canvas/palette.js";
import { el, load } from "./dom.js";

/**
 * @typedef {{plotly: string, figure: string, height: string, alt: string}} Data
 * @typedef {{data: Data, parentElement: ParentNode}} Component
 */

/** @type {WeakMap<ParentNode, Chart>} */
const charts = new WeakMap();
/** @type {Promise<any> | undefined} */
let plotly;

/** @param {Component} component */
export function render({ data, parentElement }) {
  plotly ??= load(document.head, el("script", { src: data.plotly })).then(
    () => /** @type {any} */ (window).Plotly,
  );
  const chart = charts.get(parentElement) ?? new Chart(parentElement);
  charts.set(parentElement, chart);
  return chart.show(data);
}

/** @param {Component} component */
export function remove({ parentElement }) {
  charts.get(parentElement)?.destroy();
  charts.delete(parentElement);
}

class Chart {
  // Out of the flow, so that the plot's last width does not keep its place from narrowing.
  #plot = el("div", { style: "position:absolute" });
  #holder = el("div", { role: "figure", style: "position:relative" }, this.#plot);
  #resizes = new ResizeObserver(() => this.#draw());
  #figure = "";
  #drawn = "";

  /** @param {ParentNode} parent */
  constructor(parent) {
    parent.append(this.#holder);
    this.#resizes.observe(this.#holder);
  }

  /** @param {Data} data */
  show({ figure, height, alt }) {
    this.#figure = figure;
    this.#holder.style.height = height;
    this.#holder.setAttribute("aria-label", alt);
    return this.#draw();
  }

  async destroy() {
    this.#resizes.disconnect();
    this.#holder.remove();
    (await plotly).purge(this.#plot);
  }

  async #draw() {
    const library = await plotly;
    const { clientWidth: width, clientHeight: height } = this.#holder;
    if (!width || !height) return;
    const frame = { width, height, template: templateFor(this.#holder) };
    const wanted = JSON.stringify(frame) + this.#figure;
    if (wanted === this.#drawn) return;
    this.#drawn = wanted;
    const { data, layout } = JSON.parse(this.#figure);
    await library.react(this.#plot, data, { ...layout, ...frame }, { displayModeBar: false });
  }
}

/** @param {HTMLElement} element */
function templateFor(element) {
  const { text, muted, line, raised } = paletteFor(element);
  const { fontFamily: family } = getComputedStyle(element);
  const axis = {
    automargin: true,
    gridcolor: line,
    zeroline: false,
    ticklabelstandoff: 6,
    tickfont: { color: muted },
    title: { font: { color: muted, size: 14 }, standoff: 10 },
  };
  return {
    layout: {
      font: { family, color: text, size: 13 },
      paper_bgcolor: "transparent",
      plot_bgcolor: "transparent",
      hoverlabel: { bgcolor: raised, bordercolor: line, font: { family, color: text } },
      xaxis: { ...axis, showgrid: false },
      yaxis: axis,
    },
  };
}
