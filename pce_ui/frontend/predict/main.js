/** Stops playback to ask a question, or to show a lesson's note. Nothing here waits for the server. */

import { el } from "../dom.js";
import { Answer, button } from "./answer.js";
import { judge } from "./judge.js";

/** @import {Cause, Channel} from "../types.js" */
/** @import {View} from "../view.js" */
/** @import {Question} from "./judge.js" */
/** @typedef {{run: string, predict: boolean, questions: Question[], stops: {step: number, text: string}[]}} Data */

const ALL_IN_SIGHT = 40; // nodes; in a larger network the view goes to what is asked about

/**
 * @param {View} view
 * @param {Channel} channel
 */
export function mount(view, channel) {
  return new Guide(view, channel);
}

class Guide {
  /** @type {Data} */
  #data = { run: "", predict: false, questions: [], stops: [] };
  /** By step; null where the question was passed over. @type {Map<number, boolean | null>} */
  #results = new Map();
  /** @type {Answer | null} */
  #open = null;
  #card = el("section", { class: "pce-guide", "aria-label": "Guide", tabindex: -1 });
  #heading = el("div", { class: "pce-guide-heading" });
  #text = el("div", { class: "pce-guide-text", "aria-live": "polite" });
  #controls = el("div", { class: "pce-guide-controls" });
  #hiding = el("style");
  #shown = "";
  #view;
  #channel;
  #removers;

  /**
   * @param {View} view
   * @param {Channel} channel
   */
  constructor(view, channel) {
    this.#view = view;
    this.#channel = channel;
    this.#card.append(this.#heading, this.#text, this.#controls, this.#hiding);
    view.slot.append(this.#card);
    this.#removers = [
      view.addStyle(new URL("guide.css", import.meta.url)),
      view.player.addGuard((from, to, cause) => this.#guard(from, to, cause)),
      view.addClickHandler((hit) => this.#open?.click(hit)),
      view.on("step", ({ cause }) => this.#arrive(cause)),
      view.on("play", () => this.#open || this.#idle()),
      view.on("pause", () => this.#shown.startsWith("idle") && this.#idle()),
    ];
  }

  /** @param {Data} data */
  update(data) {
    const was = this.#data;
    this.#data = data;
    if (data.run === was.run && data.predict === was.predict) return;
    this.#results.clear();
    this.#card.classList.toggle("pce-guide-tall", data.predict);
    const { player } = this.#view;
    if (data.predict && !data.questions.some(({ step }) => step > player.index)) player.seek(0, { force: true });
    this.#shown = "";
    this.#arrive("load");
  }

  destroy() {
    this.#close();
    for (const remove of this.#removers) remove();
    // "Go on" has led to the questions, which stand many presses of Tab before the player.
    const text = this.#card.matches(":focus-within") && document.querySelector(".st-key-learn-text");
    if (text instanceof HTMLElement) Object.assign(text, { tabIndex: -1 }).focus();
    this.#card.remove();
  }

  /**
   * Playing and stepping stop short of a question. The timeline goes anywhere.
   * @param {number} from
   * @param {number} to
   * @param {Cause} cause
   */
  #guard(from, to, cause) {
    if (cause === "seek" || to < from) return to;
    const stop = cause === "play" ? this.#data.stops.find(({ step }) => from < step && step < to) : undefined;
    const limit = stop?.step ?? to;
    const question = this.#data.questions.find(({ step }) => from < step && step <= limit && !this.#results.has(step));
    if (!question) return limit;
    const before = question.step - 1;
    if (before > from) {
      // Fast playback has jumped here, and pauses before it would try the step itself.
      if (!this.#stopAt(before)) queueMicrotask(() => this.#view.player.index === before && this.#ask(question));
    } else if (this.#open && this.#view.presenting && cause === "step") this.#reveal(question, null, question.why);
    else this.#ask(question);
    return before;
  }

  /** @param {number} index */
  #stopAt(index) {
    return this.#data.stops.find(({ step }) => step === index);
  }

  /** @param {Cause} cause */
  #arrive(cause) {
    const { player } = this.#view;
    this.#close();
    if (!this.#stopAt(player.index)) return this.#idle();
    if (cause === "play") player.pause();
    this.#note();
  }

  #note() {
    const { stops } = this.#data;
    const { index, last } = this.#view.player;
    const at = stops.findIndex(({ step }) => step === index);
    const onward = button("Continue", () => (index < last ? this.#view.player.play() : this.#idle()), true);
    this.#show(`note ${at}`, `Stop ${at + 1} of ${stops.length}`, [stops[at].text], [onward]);
  }

  #idle() {
    const { predict, questions, stops } = this.#data;
    const { player } = this.#view;
    const asks = questions.filter(({ step }) => step > player.index && !this.#results.has(step)).length;
    const notes = stops.filter(({ step }) => step > player.index).length;
    const ahead = [notes && counted(notes, "stop"), asks && counted(asks, "question")].filter(Boolean).join(" and ");
    const ended = player.index === player.last;
    let text = ahead ? `${ahead} ahead. Playback pauses there by itself.` : ended ? "That is the end of this run." : "No more stops in this run.";
    if (predict && !questions.length && !stops.length) text = "This run has nothing to predict. Try ends that are further apart.";
    const begun = stops.length ? notes < stops.length : player.index > 0;
    const label = ended ? "Start again" : player.playing ? "Hurry on" : begun ? "Continue" : "Start";
    const act = () => (ended ? this.#restart() : player.playing ? this.#hurry() : player.play());
    const controls = [button(label, act, !ended && !player.playing)];
    if (ended && stops.length) controls.unshift(button("Go on", () => this.#channel.send({ run: this.#data.run, onward: true }), true));
    this.#show(`idle ${text} ${label}`, predict ? "Predict" : "Guided run", [text], controls);
  }

  #restart() {
    this.#results.clear();
    this.#view.player.seek(0);
  }

  /** Go to the step before the next stop or question, and play on from there. */
  #hurry() {
    const { player } = this.#view;
    const waiting = this.#data.questions.filter(({ step }) => !this.#results.has(step));
    const ahead = [...this.#data.stops, ...waiting].map(({ step }) => step).filter((step) => step > player.index);
    player.pause();
    player.seek(Math.min(player.last, ...ahead) - 1);
    player.play();
  }

  /** @param {Question} question */
  #ask(question) {
    const view = this.#view;
    if (this.#open?.question.step !== question.step) {
      const answer = (this.#open = new Answer(view, question, (given) => this.#answered(answer, given)));
      const { questions } = this.#data;
      const number = questions.findIndex(({ step }) => step === question.step) + 1;
      const skip = button("Show me", () => this.#reveal(question, null, question.why));
      skip.classList.add("pce-guide-aside");
      const text = [el("b", {}, question.prompt), " ", el("span", { class: "pce-guide-given" }, question.given)];
      this.#show(`question ${question.step}`, `Question ${number} of ${questions.length}`, text, [...answer.controls, skip]);
      this.#hiding.textContent = question.hide.map(hidingRule).join("");
      const links = Object.keys(question.overlay.links ?? {}).flatMap((id) => view.graph.link(id) ?? []);
      if (view.graph.nodes.length > ALL_IN_SIGHT && links.length) view.fit(links.flatMap(({ source, target }) => [source, target]));
    }
    (this.#open.field ?? this.#card).focus({ preventScroll: true });
  }

  /**
   * @param {Answer} answer
   * @param {string[]} given
   */
  #answered(answer, given) {
    const { question } = answer;
    const nameOf = (/** @type {string} */ id) => answer.nameOf(id);
    const { right, text } = judge(question, given, nameOf);
    this.#channel.send({ run: this.#data.run, step: question.step, given: given.map(nameOf).join(", ") || "none", right });
    this.#reveal(question, right, text);
  }

  /**
   * @param {Question} question
   * @param {boolean | null} right
   * @param {string} text
   */
  #reveal(question, right, text) {
    const { player } = this.#view;
    this.#results.set(question.step, right);
    player.seek(question.step, { force: true, animate: true });
    const onward = button("Continue", () => (this.#stopAt(question.step) ? this.#note() : player.play()), true);
    const mark = right === null ? "" : el("b", {}, right ? "✓ Right. " : "✗ Not quite. ");
    this.#show(`${right === null ? "shown" : right ? "right" : "wrong"} ${question.step}`, question.prompt, [mark, text], [onward]);
    onward.focus({ preventScroll: true });
  }

  #close() {
    if (!this.#open) return;
    this.#open = null;
    this.#hiding.textContent = "";
    this.#view.setOverlay(null);
  }

  /**
   * @param {string} state its first word styles the card; the same state is not drawn again
   * @param {string} heading
   * @param {(Node | string)[]} text
   * @param {HTMLElement[]} controls
   */
  #show(state, heading, text, controls) {
    if (state === this.#shown) return;
    const hadFocus = this.#card.matches(":focus-within");
    const answered = [...this.#results.values()].filter((right) => right !== null);
    const score = answered.length ? `${answered.filter(Boolean).length} of ${answered.length} right` : "";
    this.#shown = state;
    this.#card.dataset.state = state.split(" ")[0];
    this.#heading.replaceChildren(el("span", {}, heading), el("span", { class: "pce-guide-score" }, score));
    this.#text.replaceChildren(...text);
    this.#controls.replaceChildren(...controls);
    if (hadFocus) (this.#controls.querySelector("button") ?? this.#card).focus({ preventScroll: true });
  }
}

/** @param {string} name */
function hidingRule(name) {
  if (name === "legend") return ".pce-legend { visibility: hidden; }";
  if (name === "caption") return ".pce-field { visibility: hidden; }";
  const panel = `[data-panel="${name}"]`;
  return `${panel} .pce-table { visibility: hidden; } ${panel} h3::after { content: " (hidden for now)"; font-weight: 400; }`;
}

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
