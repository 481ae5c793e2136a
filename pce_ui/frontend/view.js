/** One graph with its player: what a page shows, and what a plug-in is given. */

import { Camera } from "./canvas/camera.js";
import { boxAround, Graph } from "./canvas/graph.js";
import { remeasure } from "./canvas/labels.js";
import { applyPalette, paletteFor } from "./canvas/palette.js";
import { Projection } from "./canvas/projection.js";
import { Surface } from "./canvas/surface.js";
import { Finder } from "./controls/finder.js";
import { listenToKeys } from "./controls/keys.js";
import { fieldCaption, legendEntries, legendItem, marksIn } from "./controls/legend.js";
import { Pointer } from "./controls/pointer.js";
import { savePicture } from "./controls/snapshot.js";
import { tools } from "./controls/tools.js";
import { el, Emitter, enrol } from "./dom.js";
import { clamp } from "./numbers.js";
import { Picture } from "./player/picture.js";
import { Player } from "./player/player.js";
import { Side } from "./player/side.js";
import { Transport } from "./player/transport.js";

/** @import {GraphData, Hit, Layers, Model, Options, Point} from "./types.js" */
/** @import {Scene} from "./canvas/scene.js" */

/** The mounted views by key. @type {Map<string, View>} */
export const views = (/** @type {any} */ (window).pceViews ??= new Map());

// Above this many nodes, a new request zooms to its answer.
const LARGE = 150;
/** @type {Model} */
const NOTHING = {
  graph: { nodes: [], links: [] },
  trace: null,
  still: null,
  options: { name: "", runKey: "", startStep: 0, source: null, target: null, menus: { node: [], link: [] }, clickable: false, viewKey: "", height: "", compact: false },
};

export class View extends Emitter {
  graph = new Graph();
  player = new Player(this);
  /** Whether Python has yet to answer an event. */
  busy = false;
  presenting = false;
  toolbar = el("div", { class: "pce-toolbar" });
  slot = el("div", { class: "pce-slot" });
  stage = el("div", { class: "pce-stage", tabindex: 0, role: "group", "aria-label": "Network" });
  #gestures = el("div", { class: "pce-gestures" });
  #legend = el("ul", { class: "pce-legend", "aria-label": "Legend" });
  #caption = el("div", { class: "pce-field" });
  #side = new Side();
  #sideFrame = 0;
  #model = NOTHING;
  /** @type {Set<string>} */
  #marks = new Set();
  /** @type {((graph: GraphData) => GraphData) | null} */
  #filter = null;
  /** @type {Layers | null} */
  #overlay = null;
  /** @type {Projection | null} */
  #projection = null;
  /** @type {string | null} */
  #found = null;
  /** @type {Pick<Scene, "font" | "covered">} */
  #setting = { font: "sans-serif", covered: [] };
  #lifetime = new AbortController();
  #resizes = new ResizeObserver(() => this.#resize());
  #pointer;
  #tools;

  /**
   * @param {ParentNode} parent
   * @param {string} key
   * @param {(click: Hit & {action: string | null}) => void} [report]
   */
  constructor(parent, key, report = () => {}) {
    super();
    this.key = key;
    const transport = new Transport(this.player, this).element;
    const layout = el("div", { class: "pce-layout" }, this.stage, this.#legend, this.slot, transport, this.#side.element);
    this.root = el("div", { class: "pce-view", "data-key": key, tabindex: -1 }, layout);
    this.stage.append(this.#gestures);
    parent.append(this.root);
    this.palette = paletteFor(this.root);
    this.camera = new Camera(this.#gestures, () => this.#onCamera());
    this.surface = new Surface(this.camera, {
      scene: () => this.#scene(),
      size: () => this.graph.size,
      progress: () => this.player.progress,
      playing: () => this.player.playing,
      painted: () => this.root.toggleAttribute("data-ready", true),
    });
    this.finder = new Finder(this, (id, event) => this.#reveal(id, event));
    this.#tools = tools(this);
    this.stage.append(this.surface.scene, this.surface.overlay, this.#caption, this.toolbar, this.#tools, this.finder.element);
    this.#pointer = new Pointer(this, report);

    const { signal } = this.#lifetime;
    listenToKeys(this, signal);
    this.on("step", () => this.#onStep());
    for (const element of [this.stage, this.toolbar, this.#tools]) this.#resizes.observe(element);
    this.root.addEventListener("fullscreenchange", () => document.fullscreenElement || this.present(false));
    document.fonts.addEventListener("loadingdone", () => (remeasure(), this.surface.repaint()), { signal });
    views.set(key, this);
  }

  /** @returns {Options} */
  get options() {
    return this.#model.options;
  }

  get projection() {
    const magnify = this.presenting ? clamp(this.camera.height / 420, 1.2, 2) : 1;
    return (this.#projection ??= new Projection(this.graph, this.camera, magnify));
  }

  get isOnlyPlayer() {
    return [...views.values()].every((view) => view === this || !view.player.steps.length) && this.player.steps.length > 0;
  }

  /** @param {Model} model parts that did not change must be the same objects */
  update(model) {
    const [was, shown, { options, trace, still }] = [this.#model, this.graph, model];
    this.#model = model;
    this.root.style.height = options.height;
    this.root.classList.toggle("pce-compact", options.compact);
    this.root.classList.toggle("pce-still", !trace);
    const palette = paletteFor(this.root);
    const themed = palette !== this.palette || was === NOTHING;
    if (themed) applyPalette(this.root, (this.palette = palette));

    const regraphed = model.graph !== was.graph;
    const sameRun = options.runKey === was.options.runKey;
    const retraced = trace !== was.trace || still !== was.still || !sameRun;
    const previous = this.player.index;
    if (retraced) {
      this.player.load(trace, sameRun && was.trace ? previous : options.startStep, still?.layers ?? {});
      this.#marks = marksIn(trace ? trace.steps.map(({ changes }) => changes) : [still?.layers]);
      this.#side.load(trace);
    }
    if (regraphed) this.refreshGraph();
    if (regraphed || retraced || themed) this.#legend.replaceChildren(...this.#legendEntries().map(legendItem));
    if (was === NOTHING) this.#resize();
    this.#aim(was, shown);
    if (retraced) {
      this.emit("trace");
      this.emit("step", { index: this.player.index, previous, cause: "load" });
    }
    if (themed || options.source !== was.options.source || options.target !== was.options.target) this.surface.repaint();
  }

  destroy() {
    this.player.stop();
    this.surface.destroy();
    this.camera.destroy();
    this.#resizes.disconnect();
    this.#lifetime.abort();
    this.root.remove();
    if (views.get(this.key) === this) views.delete(this.key);
  }

  /** @param {((graph: GraphData) => GraphData) | null} filter */
  setGraphFilter(filter) {
    this.#filter = filter;
    this.refreshGraph();
  }

  /** @param {Layers | null} layers to draw over the trace's own, on the graph only */
  setOverlay(layers) {
    this.#overlay = layers;
    this.surface.repaint();
  }

  refreshGraph() {
    const { graph } = this.#model;
    this.graph = new Graph(this.#filter?.(graph) ?? graph);
    this.#projection = null;
    this.surface.scene.setAttribute("aria-label", `${this.graph.nodes.length} nodes and ${this.graph.links.length} links`);
    this.surface.repaint();
    this.emit("graph");
  }

  /** @param {string[]} [ids] the nodes to fill the stage with; by default all */
  fit(ids) {
    const chosen = ids?.flatMap((id) => this.graph.node(id) ?? []);
    const box = boxAround(chosen?.length ? chosen : this.graph.nodes);
    // A node or two must not be blown up to fill the stage.
    const count = this.graph.nodes.length;
    const least = this.graph.spacing * (count > LARGE ? 10 : count < 3 ? 4 : 2);
    const grow = Math.max(0, least - Math.max(box.right - box.left, box.bottom - box.top)) / 2;
    this.camera.frame({ left: box.left - grow, right: box.right + grow, top: box.top - grow * 0.6, bottom: box.bottom + grow * 0.6 }, count <= 30);
  }

  /** The nodes of the answer, or of what blocks it. */
  answerNodes() {
    const { trace, still, options } = this.#model;
    if (still?.focus.length) return still.focus;
    const end = Picture.of(trace?.steps.at(-1)?.changes ?? still?.layers ?? {});
    const blocking = [...end.layer("links")].flatMap(([id, mark]) => (mark === "blocked" ? [id] : []));
    const links = [...blocking, ...[...end.layer("arrows").values()].map(({ link }) => link)].flatMap((id) => this.graph.link(id) ?? []);
    const ends = options.source !== null && options.target !== null ? [options.source, options.target] : [];
    return [...ends, ...links.flatMap(({ source, target }) => [source, target])];
  }

  /** @param {boolean} on */
  present(on) {
    if (on === this.presenting) return;
    this.presenting = on;
    this.root.classList.toggle("pce-presenting", on);
    // Where full screen is refused, the view still fills the window.
    if (on) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
    this.stage.focus({ preventScroll: true });
    this.#resize();
    this.emit("present");
  }

  savePicture() {
    const step = this.player.trace ? ` ${this.player.trace.algorithm} step ${this.player.index + 1}` : "";
    savePicture(this.#scene(), this.#legendEntries(), this.options.name + step);
  }

  /** @param {string | URL} style CSS text, or its address */
  addStyle(style) {
    const element = style instanceof URL ? el("link", { rel: "stylesheet", href: style.href }) : el("style", {}, style);
    this.root.append(element);
    return () => element.remove();
  }

  /** @param {(ctx: CanvasRenderingContext2D) => void} pass */
  addDrawPass(pass) {
    const remove = enrol(this.surface.passes, pass);
    this.redraw();
    return () => (remove(), this.redraw());
  }

  /** @param {(hit: Hit | null, event: any) => boolean | void} handler returns true to consume the click */
  addClickHandler(handler) {
    return enrol(this.#pointer.handlers, handler);
  }

  redraw() {
    this.surface.redraw();
  }

  /**
   * Do what a click does, for a plug-in that kept the press for itself.
   * @param {Hit | null} hit
   * @param {Event} event
   */
  click(hit, event) {
    this.#pointer.click(hit, event);
  }

  /** @param {Hit} hit */
  openMenu(hit) {
    this.#pointer.openMenu(hit);
  }

  closeMenu() {
    this.#pointer.closeMenu();
  }

  /** @param {Event} event */
  isCanvasEvent(event) {
    const path = event.composedPath();
    return path[0] === this.stage || path.includes(this.#gestures);
  }

  /** @param {{clientX: number, clientY: number}} event */
  pointOf({ clientX, clientY }) {
    const { left, top } = this.stage.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  /** @param {Point} point */
  toWorld(point) {
    return this.camera.toWorld(point);
  }

  /** @param {Point} point */
  toScreen(point) {
    return this.camera.toScreen(point);
  }

  /** @param {Point} point */
  nodeAt(point) {
    return this.projection.nodeAt(point);
  }

  /** @param {Point} point */
  linkAt(point) {
    return this.projection.linkAt(point);
  }

  /**
   * @param {Point} point
   * @returns {Hit | null}
   */
  hitAt(point) {
    const node = this.nodeAt(point);
    if (node !== null) return { kind: "node", id: node };
    const link = this.linkAt(point);
    return link === null ? null : { kind: "link", id: link };
  }

  /** @param {string} id */
  nodePoint(id) {
    return this.projection.point(id) ?? { x: NaN, y: NaN };
  }

  /** @param {string} id */
  linkPoint(id, t = 0.5) {
    return this.projection.curve(id)?.at(t) ?? { x: NaN, y: NaN };
  }

  /** @param {string} [_id] all nodes have one size */
  nodeRadius(_id) {
    return this.projection.radius;
  }

  /**
   * @param {CanvasRenderingContext2D} ctx
   * @param {string} id
   */
  traceLink(ctx, id) {
    ctx.beginPath();
    this.projection.curve(id)?.trace(ctx);
  }

  /** @returns {Scene} */
  #scene() {
    const { progress } = this.player;
    const picture = this.#overlay ? this.player.picture.under(this.#overlay) : this.player.picture;
    const landmarks = { source: this.options.source, target: this.options.target, found: this.#found };
    return { projection: this.projection, picture, progress, palette: this.palette, still: this.#model.still, landmarks, ...this.#setting };
  }

  #legendEntries() {
    return legendEntries(this.#marks, this.graph, this.#model.still, this.palette);
  }

  /**
   * Fit a new network, and zoom to a new answer in a large one. An edit moves nothing.
   * @param {Model} was
   * @param {Graph} shown
   */
  #aim(was, shown) {
    const { options, still } = this.#model;
    const { nodes } = this.graph;
    const strangers = shown === this.graph ? 0 : nodes.filter(({ id }) => !shown.node(id)).length;
    const replaced = was === NOTHING || options.viewKey !== was.options.viewKey || strangers > Math.max(2, nodes.length / 2);
    if (replaced) {
      this.#found = null;
      this.fit();
      this.surface.repaint();
    }
    const asked = options.source !== was.options.source || options.target !== was.options.target || String(still?.focus) !== String(was.still?.focus);
    if (nodes.length <= LARGE || !(replaced || asked)) return;
    const answer = this.answerNodes();
    if (answer.length && (this.camera.framed || !answer.every((id) => this.#inSight(id)))) this.fit(answer);
  }

  /** @param {string} id */
  #inSight(id) {
    const { x, y } = this.nodePoint(id);
    return x > 0 && y > 0 && x < this.camera.width && y < this.camera.height;
  }

  /**
   * @param {string} id
   * @param {Event} event
   */
  #reveal(id, event) {
    this.#found = id;
    if (!this.#inSight(id) || this.nodeRadius() < 6) this.fit([id]);
    this.surface.repaint();
    this.#pointer.click({ kind: "node", id }, event);
  }

  #resize() {
    const { clientWidth, clientHeight } = this.stage;
    if (!clientWidth || !clientHeight) return;
    const covered = [this.toolbar, this.#tools, this.#caption].map(({ offsetLeft: left, offsetTop: top, offsetWidth, offsetHeight }) => ({ left, top, right: left + offsetWidth, bottom: top + offsetHeight }));
    this.#setting = { font: getComputedStyle(this.root).fontFamily, covered };
    if (clientWidth !== this.camera.width || clientHeight !== this.camera.height) this.camera.resize(clientWidth, clientHeight);
    this.#projection = null;
    this.surface.repaint();
  }

  #onCamera() {
    this.#projection = null;
    this.surface.moved();
    this.emit("camera");
  }

  #onStep() {
    const { index, steps, picture } = this.player;
    Object.assign(this.root.dataset, { step: index, steps: steps.length });
    const relabelled = picture.layer("link_labels").size > 0;
    const settings = picture.layer("view");
    this.#caption.textContent = settings.get("caption") ?? (relabelled ? "" : fieldCaption(settings.get("field") ?? "cost"));
    this.surface.repaint();
    // However many steps pass in a frame, the tables are built once.
    cancelAnimationFrame(this.#sideFrame);
    if (this.player.trace && !this.options.compact) this.#sideFrame = requestAnimationFrame(() => this.#side.show(picture));
    document.dispatchEvent(new CustomEvent("pce-step", { detail: { key: this.key, step: index } }));
  }
}
