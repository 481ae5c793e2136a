/** A share link with a Copy button. The link follows the player's step with no server call. */

import { currentStep } from "./step.js";

const STYLE = `
  div { display: flex; gap: 8px; }
  input, button { font: inherit; padding: 7px 12px; border-radius: var(--st-base-radius); }
  input { flex: 1; min-width: 0; color: var(--st-text-color);
    background: var(--st-secondary-background-color); border: 1px solid var(--st-border-color); }
  button { min-width: 7em; color: #fff; background: var(--st-primary-color); border: 0;
    cursor: pointer; }`;

/** @type {WeakMap<Node, (link: string) => void>} */
const shown = new WeakMap();

/** @param {{data: {link: string}, parentElement: HTMLElement | ShadowRoot}} component */
export function render({ data, parentElement }) {
  const show = shown.get(parentElement) ?? build(parentElement);
  shown.set(parentElement, show);
  show(data.link);
}

/** @param {HTMLElement | ShadowRoot} parent */
function build(parent) {
  const style = Object.assign(document.createElement("style"), { textContent: STYLE });
  const field = Object.assign(document.createElement("input"), { readOnly: true });
  field.setAttribute("aria-label", "Share link");
  const button = document.createElement("button");
  button.setAttribute("aria-live", "polite");
  const row = document.createElement("div");
  row.append(field, button);
  parent.append(style, row);

  let link = "";
  const refresh = () => {
    if (!row.isConnected) document.removeEventListener("pce-step", refresh);
    field.value = `${link}&step=${(currentStep() ?? 0) + 1}`;
    button.textContent = "Copy link";
  };
  document.addEventListener("pce-step", refresh);
  field.onfocus = () => field.select();
  button.onclick = async () => {
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
      button.textContent = "Copied";
    } catch {
      // A class served over plain HTTP has no clipboard API.
      button.textContent = document.execCommand("copy") ? "Copied" : "Press Ctrl+C";
    }
  };
  return (/** @type {string} */ latest) => {
    link = latest;
    refresh();
  };
}
