/** How each mark looks. The scene and the legend both draw with these. */

import { show } from "../numbers.js";
import { drawCross, drawDisc, drawHead, strokeCurve } from "./shapes.js";

/** @import {Arrow, Point, Still} from "../types.js" */
/** @import {Curve} from "./curve.js" */
/** @import {Palette} from "./palette.js" */
/** @import {Context, Pen} from "./shapes.js" */

const PATH_DASHES = [[], [3, 1.3], [1, 1], [4, 1, 1, 1], [6, 1.5], [2, 2], [4, 1, 1, 1, 1, 1]];
const UTILISATION_LIMITS = [0.5, 0.7, 0.9, 1];
const UTILISATION_NAMES = ["to 50%", "to 70%", "to 90%", "to 100%", "over 100%"];
/** The marks of what the algorithm cannot use. */
export const FADED = new Set(["hidden", "pruned", "down"]);

/**
 * @param {Pick<Arrow, "style" | "path">} arrow
 * @param {Palette} palette
 * @param {number} stroke the thickness of a plain link
 * @returns {Pen}
 */
export function arrowPen({ style = "path", path }, palette, stroke) {
  const width = 1.4 + stroke * 1.5;
  const own = path == null ? undefined : palette.paths[path % palette.paths.length];
  switch (style) {
    case "tree":
      return { colour: palette.settled, width: stroke > 1 ? stroke * 1.25 : 1 };
    case "reversed":
      return { colour: palette.reversed, width: width * 0.85, dash: [1.6, 0.8] };
    case "candidate":
      return { colour: own ?? palette.queued, width: width * 0.75, dash: [2, 1.2] };
    case "root":
      return { colour: own ?? palette.text, width: width * 1.1 };
    case "fraction":
      return { colour: own ?? palette.accent, width: width * 0.75, dash: [0.8, 0.8], alpha: 0.85 };
    case "before":
      return { colour: palette.muted, width: width * 0.75, dash: [2, 1.4] };
    default:
      return {
        colour: own ?? palette.paths[0],
        width,
        dash: PATH_DASHES[(path ?? 0) % PATH_DASHES.length],
      };
  }
}

/**
 * @param {Context} ctx
 * @param {Curve} curve
 * @param {string | undefined} mark
 * @param {Palette} palette
 * @param {Pen} plain how it would look with no mark
 * @returns {Pen} what it was drawn with
 */
export function drawLink(ctx, curve, mark, palette, plain) {
  const { width } = plain;
  let pen = plain;
  if (mark === "lit" || mark === "bottleneck") {
    const colour = mark === "lit" ? palette.glow : palette.bad;
    strokeCurve(ctx, curve, {
      colour,
      width: width + Math.min(14, 3 + width * 5),
      alpha: mark === "lit" ? 0.45 : 0.3,
    });
    pen = { colour: mark === "lit" ? palette.queued : palette.bad, width };
  } else if (mark === "blocked") pen = { colour: palette.bad, width: width + 1.5, dash: [2, 1] };
  else if (mark === "cancelled")
    pen = { colour: palette.reversed, width, dash: [1, 2], alpha: 0.7 };
  else if (mark === "hidden") pen = { ...plain, dash: [3, 2.5], alpha: 0.6 };
  else if (mark === "pruned") pen = { ...plain, dash: [1, 2], alpha: 0.55 };
  else if (mark === "down") pen = { colour: palette.bad, width, dash: [1, 2], alpha: 0.5 };
  strokeCurve(ctx, curve, pen);
  return pen;
}

/** The link marks that have a sign in the middle of the link. */
export const SIGNED = new Set(["blocked", "cancelled", "down", "bottleneck"]);

/**
 * @param {Context} ctx
 * @param {Curve} curve
 * @param {string} mark
 * @param {Palette} palette
 * @param {number} size
 */
export function drawSign(ctx, curve, mark, palette, size) {
  const middle = curve.at(0.5);
  if (mark === "bottleneck") {
    const across = curve.angle(0.5) + Math.PI / 2;
    for (const angle of [across, across + Math.PI]) {
      const tip = {
        x: middle.x - Math.cos(angle) * size * 0.3,
        y: middle.y - Math.sin(angle) * size * 0.3,
      };
      drawHead(ctx, tip, angle, size * 1.4, { colour: palette.bad });
    }
    return;
  }
  const colour = mark === "cancelled" ? palette.reversed : palette.bad;
  drawDisc(ctx, middle, size, mark === "blocked" ? colour : palette.surface);
  drawCross(ctx, middle, size * 0.45, mark === "blocked" ? palette.surface : colour);
}

/**
 * @param {Context} ctx
 * @param {Point} point
 * @param {number} radius
 * @param {string | undefined} mark
 * @param {Palette} palette
 */
export function drawNode(ctx, point, radius, mark, palette) {
  const { x, y } = point;
  const [line, fill] = nodeColours(mark, palette);
  const faded = mark !== undefined && FADED.has(mark);
  if (mark === "lit") drawDisc(ctx, point, radius * 1.25 + 3, palette.glow, 0.45);
  if (mark === "split") drawDisc(ctx, point, radius, palette.surface);
  ctx.beginPath();
  if (mark === "spur" || mark === "blocked") {
    const [corners, reach, turn] = mark === "spur" ? [4, 1.3, 0] : [8, 1.12, 0.5];
    for (let i = 0; i < corners; i++) {
      const angle = (2 * Math.PI * (i + turn)) / corners;
      ctx.lineTo(x + Math.cos(angle) * radius * reach, y + Math.sin(angle) * radius * reach);
    }
    ctx.closePath();
  } else if (mark === "split") {
    const gap = radius * 0.22;
    ctx.arc(x - gap, y, radius, Math.PI / 2, -Math.PI / 2);
    ctx.moveTo(x + gap, y - radius);
    ctx.arc(x + gap, y, radius, -Math.PI / 2, Math.PI / 2);
  } else ctx.arc(x, y, radius, 0, 2 * Math.PI);
  ctx.fillStyle = fill;
  ctx.fill();
  ctx.strokeStyle = line;
  ctx.lineWidth = Math.max(1.2, radius / (mark && !faded ? 7.5 : 11));
  const dashed = mark === "queued" || mark === "hidden" || mark === "pruned";
  if (dashed) ctx.setLineDash(mark === "pruned" ? [1.5, 2.5] : [radius * 0.42, radius * 0.208]);
  ctx.stroke();
  if (dashed) ctx.setLineDash([]);
  if (mark === "down") drawCross(ctx, point, radius * 0.68, line);
}

/**
 * Nodes that are too small for an outline. The marks that matter most are a little larger.
 * @param {Context} ctx
 * @param {Point[]} points
 * @param {number} radius
 * @param {string | undefined} mark
 * @param {Palette} palette
 */
export function drawDots(ctx, points, radius, mark, palette) {
  const [colour] = nodeColours(mark, palette);
  const size = mark === undefined || mark === "settled" || FADED.has(mark) ? radius : radius + 1.4;
  const side = Math.round(size * 1.7);
  ctx.fillStyle = colour;
  for (const point of points) {
    if (size > 2) drawDisc(ctx, point, size, colour);
    else ctx.fillRect(Math.round(point.x - side / 2), Math.round(point.y - side / 2), side, side);
  }
}

/**
 * @param {string | undefined} mark
 * @param {Palette} palette
 * @returns {[line: string, fill: string]}
 */
function nodeColours(mark, palette) {
  switch (mark) {
    case "queued":
    case "lit":
      return [palette.queued, palette.queuedFill];
    case "settled":
      return [palette.settled, palette.settledFill];
    case "spur":
    case "split":
      return [palette.reversed, palette.raised];
    case "blocked":
      return [palette.bad, palette.raised];
    case "down":
      return [`${palette.bad}99`, palette.surface];
    case "hidden":
    case "pruned":
      return [palette.link, palette.surface];
    default:
      return [palette.node, palette.surface];
  }
}

/**
 * @param {number} group the SRLG's number
 * @param {Palette} palette
 * @param {number} width
 * @returns {Pen}
 */
export function bandPen(group, palette, width) {
  return { colour: palette.bands[group % palette.bands.length], width, alpha: 0.42 };
}

/**
 * The five classes into which a still picture's link values fall.
 * @param {Still} still
 * @param {Palette} palette
 * @param {number} stroke
 */
export function heatScale({ scale, link_values: values }, palette, stroke) {
  const most = Object.values(values).reduce((a, b) => Math.max(a, b), 0);
  const linear = [1, 2, 3, 4, 5].map((fifths) => (most * fifths) / 5);
  const limits = scale === "linear" ? linear.slice(0, 4) : UTILISATION_LIMITS;
  /** @type {Pen[]} */
  const pens = palette.heat.map((colour, i) => ({ colour, width: stroke * (1.2 + 0.65 * i) }));
  return {
    pens,
    names:
      scale === "linear"
        ? linear.map((limit) => `to ${show(Number(limit.toPrecision(3)))}`)
        : UTILISATION_NAMES,
    pen: (/** @type {number} */ value) =>
      pens[limits.filter((limit) => value > limit + 1e-9).length],
  };
}
