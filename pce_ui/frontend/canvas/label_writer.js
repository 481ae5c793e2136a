/** Finds room for a name, a badge or a link's label, and draws it. */

import { toneColour } from "./effects.js";
import { LabelSpace } from "./label_space.js";
import { bothWays, ownValues, pointer } from "./link_text.js";
import { arrowPen, FADED } from "./marks.js";

/** @import {Arrow, Box, Point} from "../types.js" */
/** @import {Scene} from "./scene.js" */
/**
 * @typedef {object} Look
 * @property {string} colour
 * @property {string} [fill] a pill behind it; without one it has a halo
 * @property {string} [border]
 * @property {boolean} [bold]
 * @property {number} [size]
 * @property {string} [struck] the value that it replaces
 * @property {number} [air]
 */
/** @typedef {Box & {text: string}} Label */

const ALONG = [0.5, 0.38, 0.62, 0.28, 0.72];
const COMPASS = [0, 1, 2, 3, 4, 5, 6, 7].map((eighth) => (eighth * Math.PI) / 4);
const [UP, DOWN] = [-Math.PI / 2, Math.PI / 2];
const LONGEST = 28;
/** @type {Map<string, number>} */
const widths = new Map();

export class Writer {
  /** @type {Label[]} */
  labels = [];
  /** @type {Set<string>} */
  #done = new Set();
  #ctx;
  #scene;
  #arrows;
  #changedBadges;
  #font = "";

  /**
   * @param {CanvasRenderingContext2D} ctx
   * @param {Scene} scene
   * @param {Map<string, Arrow[]>} arrows
   */
  constructor(ctx, scene, arrows) {
    this.#ctx = ctx;
    this.#scene = scene;
    this.#arrows = arrows;
    this.#changedBadges = scene.picture.changed("node_labels");
    this.space = new LabelSpace(scene.projection.width, scene.projection.height);
    ctx.textAlign = "left";
    ctx.textBaseline = "middle";
    ctx.lineJoin = "round";
  }

  /**
   * @param {number} node
   * @param {number} [air]
   */
  name(node, air = 0) {
    if (!this.#first(`name ${node}`)) return;
    const { projection, picture, palette, landmarks } = this.#scene;
    const { radius, fontSize } = projection;
    const { id, name, down } = projection.graph.nodes[node];
    const colour = FADED.has(picture.layer("nodes").get(id)) || down ? palette.muted : palette.text;
    const size = Math.round(
      Math.min(fontSize * 1.15, radius * 1.15) * (name.length > 2 ? 0.85 : 1),
    );
    const width =
      projection.graph.terse && radius >= 8.5 && name.length <= 4 && !down
        ? this.#measure(name, size, true)
        : Infinity;
    if (width <= radius * 1.75) {
      const { x, y } = projection.points[node];
      this.#ctx.fillStyle = colour;
      this.#ctx.fillText(name, x - width / 2, y + size * 0.05);
      this.labels.push({
        text: name,
        left: x - radius / 2,
        right: x + radius / 2,
        top: y - radius / 2,
        bottom: y + radius / 2,
      });
      return;
    }
    const bold = radius >= 12 || Object.values(landmarks).includes(id);
    const fill = projection.dense ? `${palette.surface}e0` : undefined;
    this.#write(name, { colour, bold, air, fill }, (w, h) =>
      this.#around(node, DOWN, w, h, bold ? 2 : 1),
    );
  }

  /** @param {number} node */
  role(node) {
    const { projection, palette, landmarks } = this.#scene;
    const { id } = projection.graph.nodes[node];
    const text = [id === landmarks.source && "source", id === landmarks.target && "target"]
      .filter(Boolean)
      .join(" and ");
    const look = {
      colour: palette.surface,
      fill: palette.text,
      bold: true,
      size: Math.max(10, Math.round(projection.fontSize * 0.78)),
    };
    if (text) this.#write(text, look, (w, h) => this.#around(node, DOWN, w, h, 5));
  }

  /**
   * @param {number} node
   * @param {number} [air]
   */
  badge(node, air = 0) {
    const { projection, picture, palette } = this.#scene;
    const { id } = projection.graph.nodes[node];
    const text = picture.layer("node_labels").get(id);
    if (text == null || !this.#first(`badge ${node}`)) return;
    const look = this.#changedBadges.has(id)
      ? {
          colour: palette.text,
          fill: palette.queuedFill,
          border: palette.queued,
          struck: picture.struck.get(id),
        }
      : { colour: palette.text, fill: palette.raised, border: palette.settled };
    this.#write(String(text), { ...look, bold: true, air }, (w, h) =>
      this.#around(node, UP, w, h, air ? 1 : 2),
    );
  }

  /**
   * @param {number} number
   * @param {number} [air]
   */
  linkLabel(number, air = 0) {
    if (!this.#first(`link ${number}`)) return;
    const { projection, picture, palette } = this.#scene;
    const [link, curve] = [projection.graph.links[number], projection.curves[number]];
    if (curve.length < 2 * projection.radius + 18) return;
    const lanes = this.#arrows.get(link.id) ?? [];
    const labelled = lanes.filter(({ label }) => label != null);
    const given = picture.layer("link_labels").get(link.id);
    const twoWay = labelled.some(({ from }) => from !== labelled[0].from);
    const text = labelled.length
      ? labelled
          .map(
            ({ label, from }) =>
              label + (twoWay ? pointer(from === link.source ? curve : curve.reversed()) : ""),
          )
          .join(" · ")
      : bothWays(given ?? ownValues(link, picture.layer("view").get("field") ?? "cost"), curve);
    const lead = labelled[0] ?? lanes[0];
    const border = labelled[0] && arrowPen(labelled[0], palette, 1).colour;
    const faded = FADED.has(picture.layer("links").get(link.id));
    const colour = labelled.length
      ? border
      : faded
        ? `${palette.muted}b0`
        : lead || given != null || projection.radius >= 12
          ? palette.text
          : palette.muted;
    const size = projection.fontSize - (projection.radius < 12 ? 1 : 0);
    this.#write(
      text,
      { colour, fill: palette.surface, border, bold: Boolean(lead), air, size },
      function* (w, h) {
        // On the link, it would hide several arrows, or the whole of a short one.
        const beside = lanes.length > 2 || (lead && curve.length - 2 * projection.radius < w + 16);
        if (!beside) for (const t of ALONG) yield curve.at(t);
        const gap = 4 + Math.min(lanes.length, 4.5) * 2.2 * projection.stroke;
        if (!air) yield* alongside(curve.reversed(), [0.5, 0.62, 0.38], gap, w, h);
      },
    );
  }

  /** @param {import("../types.js").Effect} effect */
  message(effect) {
    const { projection, palette } = this.#scene;
    const curve = projection.curve(effect.link, effect.from);
    if (!curve || !effect.label) return;
    const look = { colour: palette.surface, fill: toneColour(effect, palette), bold: true };
    this.#write(effect.label, look, (w, h) =>
      alongside(curve, [0.62, 0.5, 0.38], projection.fontSize, w, h),
    );
  }

  /** @param {number} number */
  groups(number) {
    const { projection, palette } = this.#scene;
    const curve = projection.curves[number];
    const text = projection.graph.links[number].srlgs?.join(", ");
    if (!text) return;
    this.#write(text, { colour: palette.muted, size: projection.fontSize - 2 }, (w, h) =>
      alongside(curve, ALONG, projection.radius * 0.8, w, h),
    );
  }

  /** @param {string} task */
  #first(task) {
    return !this.#done.has(task) && Boolean(this.#done.add(task));
  }

  /**
   * Places round a node: those clear of its links first, and those near `preferred` among them.
   * @param {number} node
   * @param {number} preferred
   * @param {number} width
   * @param {number} height
   * @param {number} rings
   */
  *#around(node, preferred, width, height, rings) {
    const { graph, points, radius } = this.#scene.projection;
    const { x, y } = points[node];
    const links = graph.neighbours[node]
      .slice(0, 12)
      .map((other) => Math.atan2(points[other].y - y, points[other].x - x));
    const apart = (/** @type {number} */ a, /** @type {number} */ b) =>
      Math.PI - Math.abs((Math.abs(a - b) % (2 * Math.PI)) - Math.PI);
    const merit = (/** @type {number} */ angle) =>
      Math.min(0.9, ...links.map((link) => apart(link, angle))) - 0.15 * apart(angle, preferred);
    const angles = COMPASS.map((angle) => [angle, merit(angle)]).sort((a, b) => b[1] - a[1]);
    for (let ring = 0; ring < rings; ring++) {
      const reach = Math.max(radius * 1.15, 3) + 4 + ring * height * 0.6;
      for (const [angle] of angles) {
        const [across, down] = [Math.cos(angle), Math.sin(angle)];
        yield {
          x: x + across * reach + (Math.round(across) * width) / 2,
          y: y + down * reach + (Math.round(down) * height) / 2,
        };
      }
    }
  }

  /**
   * Set the font, and measure a text in it.
   * @param {string} text
   * @param {number} size
   * @param {boolean} bold
   */
  #measure(text, size, bold) {
    const font = `${bold ? 600 : 400} ${size}px ${this.#scene.font}`;
    if (font !== this.#font) this.#ctx.font = this.#font = font;
    let width = widths.get(font + text);
    if (width === undefined) {
      if (widths.size > 20000) widths.clear();
      widths.set(font + text, (width = this.#ctx.measureText(text).width));
    }
    return width;
  }

  /**
   * @param {string} whole
   * @param {Look} look
   * @param {(width: number, height: number) => Iterable<Point>} places
   */
  #write(
    whole,
    { colour, fill, border, bold = false, size = this.#scene.projection.fontSize, struck, air },
    places,
  ) {
    if (!whole) return;
    const [ctx, { palette }] = [this.#ctx, this.#scene];
    const text = shortened(whole);
    const old = struck == null ? "" : shortened(String(struck));
    const pad = fill ? size * (border || bold ? 0.36 : 0.2) : 1;
    const lead = old ? this.#measure(old, size, bold) + size * 0.45 : 0;
    const [width, height] = [
      lead + this.#measure(text, size, bold) + 2 * pad,
      size * (fill && (border || bold) ? 1.35 : 1.1),
    ];
    const box = this.space.take(places(width, height), width, height, air);
    if (!box) return;
    this.labels.push({ ...box, text: old ? `${old} ${text}` : text });
    const [x, y] = [box.left + pad, box.top + height / 2 + size * 0.05];
    if (fill) {
      ctx.beginPath();
      ctx.roundRect(box.left, box.top, width, height, size * 0.4);
      ctx.fillStyle = fill;
      ctx.fill();
    }
    ctx.strokeStyle = border ?? palette.surface;
    ctx.lineWidth = border ? 1.2 : 3.5;
    if (border) ctx.stroke();
    else if (!fill) ctx.strokeText(text, x, y);
    if (old) {
      ctx.fillStyle = palette.muted;
      ctx.fillText(old, x, y);
      ctx.strokeStyle = palette.bad;
      ctx.lineWidth = 1.6;
      ctx.beginPath();
      ctx.moveTo(x - 2, y + size * 0.22);
      ctx.lineTo(x + lead - size * 0.45 + 2, y - size * 0.3);
      ctx.stroke();
    }
    ctx.fillStyle = colour;
    ctx.fillText(text, x + lead, y);
  }
}

/**
 * Places for a label on either side of a link, the right one first.
 * @param {import("./curve.js").Curve} curve
 * @param {number[]} shares how far along it
 * @param {number} gap
 * @param {number} width
 * @param {number} height
 */
function* alongside(curve, shares, gap, width, height) {
  const aside = (Math.abs(curve.normal.x) * width + Math.abs(curve.normal.y) * height) / 2 + gap;
  for (const t of shares) for (const side of [aside, -aside]) yield curve.shifted(side).at(t);
}

/** Forget the widths of texts, because a font has loaded. */
export function remeasure() {
  widths.clear();
}

/** @param {string} text */
function shortened(text) {
  return text.length > LONGEST ? `${[...text].slice(0, LONGEST - 1).join("")}…` : text;
}
