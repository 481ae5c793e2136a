/** Find a node by name. */

import { el, iconButton } from "../dom.js";

/** @import {GraphNode} from "../types.js" */
/** @import {View} from "../view.js" */

const MOST_MATCHES = 8;

export class Finder {
  #view;
  #choose;
  /** @type {GraphNode[]} */
  #matches = [];
  #current = 0;
  #list = el("ul", { id: "pce-matches", role: "listbox", "aria-label": "Matching nodes" });
  #input = el("input", {
    class: "pce-input",
    role: "combobox",
    placeholder: "Node name",
    autocomplete: "off",
    "aria-label": "Find a node",
    "aria-controls": "pce-matches",
    "aria-expanded": true,
  });
  button = iconButton(
    "Find a node",
    "M13 13l4 4M3.5 9a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0-11 0",
    "/",
    () => this.open(),
  );
  element = el("div", { class: "pce-card pce-finder", hidden: true }, this.#input, this.#list);

  /**
   * @param {View} view
   * @param {(id: string, event: Event) => void} choose
   */
  constructor(view, choose) {
    this.#view = view;
    this.#choose = choose;
    this.#input.oninput = () => this.#search();
    this.#input.onblur = () => (this.element.hidden = true);
    this.#input.onkeydown = (event) => this.#key(event);
  }

  open() {
    this.element.hidden = false;
    this.#input.value = "";
    this.#search();
    this.#input.focus();
  }

  #search() {
    const wanted = plain(this.#input.value.trim());
    const ranked = this.#view.graph.nodes.flatMap((node) => {
      const name = plain(node.name);
      const rank = [
        name === wanted,
        plain(node.id) === wanted,
        name.startsWith(wanted),
        name.includes(wanted),
      ].indexOf(true);
      return rank < 0 ? [] : [{ node, rank }];
    });
    this.#matches = ranked
      .sort((a, b) => a.rank - b.rank)
      .slice(0, MOST_MATCHES)
      .map(({ node }) => node);
    this.#highlight(0);
  }

  /** @param {number} current */
  #highlight(current) {
    this.#current = current;
    const options = this.#matches.map(({ id, name }, i) =>
      el(
        "li",
        {
          id: `pce-match-${i}`,
          role: "option",
          "aria-selected": i === current,
          onmousedown: (/** @type {Event} */ event) => this.#finish(event, id),
        },
        name,
      ),
    );
    this.#list.replaceChildren(
      ...(options.length ? options : [el("li", { role: "status" }, "No node has that name.")]),
    );
    this.#input.setAttribute("aria-activedescendant", options[current]?.id ?? "");
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const count = this.#matches.length;
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") this.#finish(event);
    else if (event.key === "Enter" && count) this.#finish(event, this.#matches[this.#current].id);
    else if (by && count) {
      event.preventDefault();
      this.#highlight((this.#current + by + count) % count);
    }
  }

  /**
   * @param {Event} event
   * @param {string} [id]
   */
  #finish(event, id) {
    event.preventDefault();
    this.#view.stage.focus({ preventScroll: true });
    if (id !== undefined) this.#choose(id, event);
  }
}

/**
 * Without case or accents, so that "krakow" finds Kraków.
 * @param {string} text
 */
function plain(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}
