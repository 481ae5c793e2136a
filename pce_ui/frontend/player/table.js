/** A working table. A long one holds only the rows in sight. */

import { el } from "../dom.js";
import { clamp } from "../numbers.js";

const WINDOW = 40;
const ROW_EM = 1.7;

export class Table {
  #head = el("tr");
  #body = el("tbody");
  #table = el("table", {}, el("thead", {}, this.#head), this.#body);
  /** @type {[string, {cells: string[], order?: number, tone?: string}][]} */
  #rows = [];
  /** @type {Set<string>} */
  #changed = new Set();
  #first = 0;
  #focus = 0;
  element = el("div", { class: "pce-table", tabindex: 0, role: "group", onscroll: () => this.#follow() }, this.#table);

  /** The height, in em, below which its panel is of no use. */
  get leastHeight() {
    return 4.2 + ROW_EM * Math.min(this.#rows.length, 2);
  }

  get #windowed() {
    return this.#rows.length > WINDOW;
  }

  get #rowHeight() {
    return ROW_EM * parseFloat(getComputedStyle(this.#table).fontSize);
  }

  /**
   * @param {{title: string, columns: string[]}} panel
   * @param {Map<string, any>} rows
   * @param {Set<string>} changed
   */
  show({ title, columns }, rows, changed) {
    this.element.setAttribute("aria-label", title);
    this.#table.setAttribute("aria-rowcount", String(rows.size + 1));
    this.#head.replaceChildren(...columns.map((column) => el("th", { scope: "col" }, column)));
    this.#rows = [...rows].sort((a, b) => (a[1].order ?? 0) - (b[1].order ?? 0) || (a[0] < b[0] ? -1 : 1));
    this.#changed = changed;
    this.#focus = changed.size ? Math.max(0, this.#rows.findIndex(([key]) => changed.has(key))) : 0;
    this.#table.classList.toggle("pce-windowed", this.#windowed);
    this.#render(this.#focus);
  }

  /** Scroll to the first row that this step changed. */
  reveal() {
    const row = this.#body.children[this.#focus - this.#first + (this.#first ? 1 : 0)];
    if (!(row instanceof HTMLElement)) return;
    const { clientHeight } = this.element;
    const inSight = row.offsetTop + row.offsetHeight <= clientHeight;
    const top = row.offsetTop - Math.max(this.#head.offsetHeight, (clientHeight - row.offsetHeight) / 2);
    this.element.scrollTop = inSight ? 0 : top;
  }

  #follow() {
    if (!this.#windowed) return;
    const middle = Math.round((this.element.scrollTop + this.element.clientHeight / 2) / this.#rowHeight);
    if (Math.abs(this.#start(middle) - this.#first) > 2) this.#render(middle);
  }

  /** @param {number} middle */
  #start(middle) {
    return clamp(middle - WINDOW / 2, 0, Math.max(0, this.#rows.length - WINDOW));
  }

  /** @param {number} middle the row to build the window around */
  #render(middle) {
    const first = (this.#first = this.#start(middle));
    const rows = this.#rows.slice(first, first + WINDOW).map(([key, { cells, tone }]) =>
      el(
        "tr",
        { class: this.#changed.has(key) ? "pce-changed" : null, "data-tone": tone },
        ...cells.map((cell) => el("td", { title: this.#windowed ? cell : null }, String(cell ?? ""))),
      ),
    );
    const after = this.#rows.length - first - rows.length;
    this.#body.replaceChildren(...spacer(first), ...rows, ...spacer(after));
  }
}

/** @param {number} rows */
function spacer(rows) {
  return rows ? [el("tr", { style: `height:${rows * ROW_EM}em`, "aria-hidden": true })] : [];
}
