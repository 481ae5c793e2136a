/** The column beside the graph: the pseudocode, and the tables and charts of this step. */

import { el } from "../dom.js";
import { bracket, plot } from "./charts.js";
import { lastChanged } from "./picture.js";
import { Table } from "./table.js";

/** @import {Emitter} from "../dom.js" */
/** @import {Trace} from "../types.js" */
/** @import {Player} from "./player.js" */

const READABLE_FRAMES = 8;
const CHART_EM = 12;
const GAP_EM = 0.6;

export class Side {
  #title = el("h3");
  #code = el("ol", { class: "pce-code", "aria-label": "Pseudocode" });
  #panels = el("div", { class: "pce-panels" });
  /** @type {Map<string, {element: HTMLElement, heading: HTMLElement, table: Table | null}>} */
  #shown = new Map();
  element = el(
    "aside",
    { class: "pce-side" },
    el("section", { class: "pce-panel" }, this.#title, this.#code),
    this.#panels,
  );
  #waiting = false;
  #skipped = 0;

  /**
   * @param {Player} player
   * @param {Emitter} events
   * @param {() => boolean} isHidden
   */
  constructor(player, events, isHidden) {
    // However many steps pass, the tables are built once a frame, and no faster than can be read.
    const update = () => {
      if (player.playing && player.speed > 4 && ++this.#skipped < READABLE_FRAMES)
        return void requestAnimationFrame(update);
      this.#waiting = false;
      this.#skipped = 0;
      this.#show(player);
    };
    new ResizeObserver(() => this.#revealLine()).observe(this.#code);
    events.on("trace", () => this.#load(player.trace));
    for (const change of ["step", "present"])
      events.on(change, () => {
        if (this.#waiting || isHidden()) return;
        requestAnimationFrame(update);
        this.#waiting = true;
      });
  }

  /** @param {Trace | null} trace */
  #load(trace) {
    this.#title.textContent = trace?.title ?? "";
    const lines = (trace?.pseudocode ?? []).map((line) => {
      const text = line.trimStart();
      return el(
        "li",
        {},
        el("span", { style: `margin-left:${(line.length - text.length) * 0.45}em` }, text),
      );
    });
    this.#code.replaceChildren(...lines);
    this.#panels.replaceChildren();
    this.#shown.clear();
  }

  /** @param {Player} player */
  #show(player) {
    const { picture } = player;
    const line = this.#code.children[(picture.step?.line ?? 0) - 1];
    this.#code.querySelector("[aria-current]")?.removeAttribute("aria-current");
    line?.setAttribute("aria-current", "step");

    const panels = [...picture.layer("panels")].sort(
      ([a, p], [b, q]) => (p.order ?? 0) - (q.order ?? 0) || (a < b ? -1 : 1),
    );
    const sections = panels.map(([name, panel]) => this.#fill(name, panel, player));
    const present = this.#panels.children;
    if (
      sections.length !== present.length ||
      sections.some(({ element }, i) => element !== present[i])
    ) {
      this.#panels.replaceChildren(...sections.map(({ element }) => element));
    }
    // Charts keep their height, and tables share what is left.
    this.#panels.style.gridTemplateRows = sections
      .map(({ table }) => (table ? `minmax(${table.leastHeight}em, max-content)` : "max-content"))
      .join(" ");
    const least = sections.reduce((sum, { table }) => sum + (table?.leastHeight ?? CHART_EM), 0);
    this.#panels.style.minHeight = `min(${least + GAP_EM * (sections.length - 1)}em, 64%)`;
    for (const { table } of sections) table?.reveal();
    this.#revealLine();
  }

  #revealLine() {
    const line = this.#code.querySelector("[aria-current]");
    if (line instanceof HTMLElement)
      this.#code.scrollTop = line.offsetTop - (this.#code.clientHeight - line.offsetHeight) / 2;
  }

  /**
   * @param {string} name
   * @param {any} panel
   * @param {Player} player
   */
  #fill(name, panel, { picture, steps, index }) {
    const key = `${panel.type}:${name}`;
    let section = this.#shown.get(key);
    if (!section) {
      const heading = el("h3");
      const table = panel.type === "table" ? new Table() : null;
      const element = el(
        "section",
        { class: "pce-panel", "data-panel": name },
        heading,
        table?.element,
      );
      this.#shown.set(key, (section = { element, heading, table }));
    }
    const [rows, changed] = [picture.rows(name), picture.changed(`rows:${name}`)];
    section.heading.textContent = panel.title;
    if (section.table)
      section.table.show(panel, rows, changed, lastChanged(steps, index, `rows:${name}`));
    else if (panel.type === "bracket")
      section.element.replaceChildren(section.heading, ...bracket(panel, rows, changed));
    else if (panel.type === "plot")
      section.element.replaceChildren(section.heading, plot(panel, rows, changed));
    return section;
  }
}
