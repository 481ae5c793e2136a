/** The controls of an open question, and the clicks on the graph that answer it. */

import { el } from "../dom.js";
import { readNumber } from "./judge.js";

/** @import {Hit} from "../types.js" */
/** @import {View} from "../view.js" */
/** @import {Question} from "./judge.js" */

const HINTS = {
  node: "Click a node, or type its name",
  link: "Click a link, or type it as A-B",
  links: "Click links, or type one as A-B",
  number: "Type a number",
  choice: "",
};

/**
 * @param {string} label
 * @param {() => void} onclick
 */
export function button(label, onclick, primary = false) {
  return el("button", { type: "button", class: `pce-button${primary ? " pce-primary" : ""}`, onclick }, label);
}

export class Answer {
  /** @type {Set<string>} */
  #picked = new Set();
  #input = el("input", { class: "pce-input", "aria-label": "Your answer", autocomplete: "off", spellcheck: "false" });
  #status = el("span", { class: "pce-guide-status", role: "status" });
  #view;
  #submit;

  /**
   * @param {View} view
   * @param {Question} question
   * @param {(answer: string[]) => void} submit
   */
  constructor(view, question, submit) {
    this.#view = view;
    this.#submit = submit;
    this.question = question;
    this.#input.placeholder = HINTS[question.form];
    this.#input.addEventListener("keydown", (event) => {
      if (event.key === "Enter") (event.preventDefault(), this.#check());
      // A clicker must still reach the player from here.
      if (event.key.startsWith("Page")) (event.preventDefault(), view.player.step(event.key === "PageUp" ? -1 : 1));
    });
    this.controls =
      question.form === "choice"
        ? question.choices.map((choice) => button(choice, () => submit([choice])))
        : [this.#input, button("Check", () => this.#check(), true), this.#status];
    this.#showPicked();
  }

  /** Where the keyboard should go. On a touch screen a field would raise one over the graph. */
  get field() {
    return this.question.form !== "choice" && matchMedia("(pointer: fine)").matches ? this.#input : null;
  }

  /** @param {string} id */
  nameOf(id) {
    const { form } = this.question;
    const { graph } = this.#view;
    return (form === "node" ? graph.node(id)?.name : form.startsWith("link") ? graph.link(id)?.name : id) ?? id;
  }

  /**
   * @param {Hit | null} hit
   * @returns {boolean} whether the click belonged to the question
   */
  click(hit) {
    if (!hit || !this.question.form.startsWith(hit.kind)) return hit !== null;
    this.#choose(hit.id);
    return true;
  }

  /** @param {string} id */
  #choose(id) {
    if (this.question.form !== "links") return this.#submit([id]);
    if (!this.#picked.delete(id)) this.#picked.add(id);
    this.#showPicked();
  }

  #showPicked() {
    const { form, overlay } = this.question;
    const picked = Object.fromEntries([...this.#picked].map((id) => [id, "lit"]));
    this.#view.setOverlay({ ...overlay, links: { ...overlay.links, ...picked } });
    if (form === "links") this.#status.textContent = `Chosen: ${[...this.#picked].map((id) => this.nameOf(id)).join(", ") || "none"}`;
  }

  #check() {
    const { form } = this.question;
    const typed = this.#input.value.trim();
    if (form === "links" && !typed) return this.#submit([...this.#picked]);
    if (form === "number") return readNumber(typed) === null ? this.#complain("Type a number, such as 7 or -2.5.") : this.#submit([typed]);
    const found = this.#named(typed);
    const kind = form === "node" ? "node" : "link";
    if (found.length !== 1) return this.#complain(found.length ? `Several ${kind}s match: click the one you mean.` : typed ? `There is no ${kind} “${typed}”.` : `${HINTS[form]}.`);
    this.#input.value = "";
    this.#choose(found[0]);
    if (form === "links") this.#status.append(". Type another, or Check.");
  }

  /** @param {string} text */
  #complain(text) {
    this.#status.textContent = text;
  }

  /**
   * The ids that a typed name may mean: by exact name, or else ignoring case and a link's direction.
   * @param {string} typed
   */
  #named(typed) {
    const { graph } = this.#view;
    const name = (/** @type {string} */ id) => graph.node(id)?.name ?? id;
    const items =
      this.question.form === "node"
        ? graph.nodes.map(({ id, name }) => ({ id, names: [name, id] }))
        : graph.links.map((link) => ({ id: link.id, names: [link.name, link.id, `${name(link.source)}-${name(link.target)}`, `${name(link.target)}-${name(link.source)}`] }));
    const loose = (/** @type {string} */ text) => text.toLowerCase().replace(/\s*(->|[-–→])\s*/g, "-");
    const exact = items.filter(({ names }) => names[0] === typed);
    return (exact.length ? exact : items.filter(({ names }) => names.map(loose).includes(loose(typed)))).map(({ id }) => id);
  }
}
