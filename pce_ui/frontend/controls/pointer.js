/** Hovering and clicking on the graph: the tooltip and the menu. */

import { distance } from "../canvas/graph.js";
import { drawRing, strokeCurve } from "../canvas/shapes.js";
import { el, placeBeside } from "../dom.js";
import { describe } from "./tooltip.js";

/** @import {Hit, Point} from "../types.js" */
/** @import {View} from "../view.js" */

const CLICK_SLOP = 5;
const TOOLTIP_DELAY_MS = 250;

export class Pointer {
  /** @type {Set<(hit: Hit | null, event: Event) => boolean | void>} */
  handlers = new Set();
  #view;
  #report;
  #tooltip = el("div", { class: "pce-card pce-tooltip", role: "tooltip", hidden: true });
  #menu = el("div", { class: "pce-card pce-menu", role: "menu", hidden: true });
  /** @type {Hit | null} */
  #hover = null;
  /** @type {Point | null} */
  #pressed = null;
  #timer = 0;

  /**
   * @param {View} view
   * @param {(click: Hit & {action: string | null}) => void} report
   */
  constructor(view, report) {
    this.#view = view;
    this.#report = report;
    const { stage } = view;
    stage.append(this.#tooltip, this.#menu);
    // In the capture phase, since a plug-in may keep the press for itself.
    view.root.addEventListener("pointerdown", (event) => this.#dismiss(event), true);
    stage.addEventListener("pointerdown", (event) => {
      if (view.isCanvasEvent(event) && event.button === 0 && event.isPrimary)
        this.#pressed = view.pointOf(event);
    });
    stage.addEventListener("pointerup", (event) => this.#release(event));
    stage.addEventListener("pointermove", (event) => this.#move(event));
    stage.addEventListener(
      "pointerleave",
      ({ pointerType }) => pointerType !== "touch" && this.#hoverOver(null),
    );
    this.#menu.addEventListener("keydown", (event) => this.#menuKey(event));
    this.#menu.addEventListener("focusout", ({ relatedTarget }) => {
      if (!this.#menu.contains(/** @type {Node | null} */ (relatedTarget)))
        this.#menu.hidden = true;
    });
    for (const change of ["camera", "graph"]) view.on(change, () => this.#hoverOver(null));
    view.on("camera", () => this.closeMenu());
    view.on("step", () => this.#fillTooltip());
    view.addDrawPass((ctx) => this.#drawHover(ctx));
  }

  /**
   * @param {Hit | null} hit
   * @param {Event} event
   */
  click(hit, event) {
    for (const handler of [...this.handlers]) if (handler(hit, event)) return;
    if (!hit) return;
    const { menus, clickable } = this.#view.options;
    if (menus[hit.kind].length) this.#openMenu(hit);
    else if (clickable) this.#report({ ...hit, action: null });
    else this.#hoverOver(hit); // a finger cannot hover
  }

  /** @param {Hit} hit */
  #openMenu(hit) {
    const view = this.#view;
    const name = view.graph[hit.kind](hit.id)?.name;
    const items = view.options.menus[hit.kind].map(({ id, label }) => {
      const onclick = () => {
        this.closeMenu();
        this.#report({ ...hit, action: id });
      };
      // Safari gives a pressed button no focus, which would close the menu first.
      const onmousedown = (/** @type {Event} */ event) => event.preventDefault();
      return el("button", { type: "button", role: "menuitem", onclick, onmousedown }, label);
    });
    if (name === undefined) return;
    this.closeMenu();
    this.#hoverOver(null);
    this.#menu.replaceChildren(el("strong", {}, name), ...items);
    this.#menu.setAttribute("aria-label", name);
    this.#menu.hidden = false;
    placeBeside(this.#menu, this.#pointOf(hit));
    items[0].focus({ preventScroll: true });
  }

  closeMenu() {
    if (this.#menu.matches(":focus-within")) this.#view.stage.focus({ preventScroll: true });
    this.#menu.hidden = true;
  }

  /** @param {Hit} hit */
  #pointOf({ kind, id }) {
    return kind === "node" ? this.#view.nodePoint(id) : this.#view.linkPoint(id);
  }

  /** @param {PointerEvent} event */
  #dismiss(event) {
    this.#pressed = null;
    this.#hoverOver(null);
    if (!event.composedPath().includes(this.#menu)) this.closeMenu();
  }

  /** @param {PointerEvent} event */
  #release(event) {
    const [view, pressed] = [this.#view, this.#pressed];
    this.#pressed = null;
    if (!pressed || distance(pressed, view.pointOf(event)) > CLICK_SLOP) return;
    view.takeFocus(event);
    this.click(view.hitAt(pressed), event);
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const view = this.#view;
    const idle = !event.buttons && this.#menu.hidden && view.isCanvasEvent(event);
    this.#hoverOver(idle ? view.hitAt(view.pointOf(event)) : null, view.pointOf(event));
  }

  /**
   * @param {Hit | null} hit
   * @param {Point} [point]
   */
  #hoverOver(hit, point) {
    if (hit?.kind === this.#hover?.kind && hit?.id === this.#hover?.id) return;
    this.#hover = hit;
    this.#tooltip.hidden = true;
    this.#view.stage.classList.toggle("pce-pointing", hit !== null);
    this.#view.redraw();
    clearTimeout(this.#timer);
    if (!hit) return;
    this.#timer = setTimeout(() => {
      this.#tooltip.hidden = false;
      this.#fillTooltip();
      placeBeside(this.#tooltip, point ?? this.#pointOf(hit));
    }, TOOLTIP_DELAY_MS);
  }

  #fillTooltip() {
    const { graph, player } = this.#view;
    if (this.#hover && !this.#tooltip.hidden)
      this.#tooltip.replaceChildren(...describe(this.#hover, graph, player.picture));
  }

  /** @param {CanvasRenderingContext2D} ctx */
  #drawHover(ctx) {
    if (!this.#hover) return;
    const { projection, palette } = this.#view;
    const { kind, id } = this.#hover;
    const pen = { colour: palette.accent, width: 4, alpha: 0.35 };
    const curve = kind === "link" && projection.curve(id);
    if (curve) strokeCurve(ctx, curve.trimmed(projection.radius), { ...pen, width: 9, alpha: 0.2 });
    else drawRing(ctx, this.#pointOf(this.#hover), projection.radius + 3, pen);
  }

  /** @param {KeyboardEvent} event */
  #menuKey(event) {
    const items = [...this.#menu.querySelectorAll("button")];
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (by)
      items.at((items.findIndex((item) => item === event.target) + by) % items.length)?.focus();
    else if (event.key === "Escape") this.closeMenu();
    else return;
    event.preventDefault();
  }
}
