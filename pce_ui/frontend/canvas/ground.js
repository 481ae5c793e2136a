/** The unmarked links. In a large graph they are kept as an image, since most steps leave them alone. */

import { blank, el } from "../dom.js";
import { strokeAll } from "./shapes.js";

/** @import {Palette} from "./palette.js" */
/** @import {Projection} from "./projection.js" */

const KEPT_FROM = 500;
/** @type {WeakMap<HTMLCanvasElement, {image: HTMLCanvasElement, projection: Projection, key: string}>} */
const kept = new WeakMap();

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {Projection} projection
 * @param {Palette} palette
 * @param {number[]} styled the links to leave out
 */
export function drawPlainLinks(ctx, projection, palette, styled) {
  const { linksInSight, curves, width, height } = projection;
  /** @param {CanvasRenderingContext2D} target */
  function draw(target) {
    const skipped = new Set(styled);
    const plain = linksInSight.filter((link) => !skipped.has(link)).map((link) => curves[link]);
    strokeAll(target, plain, { colour: palette.link, width: projection.stroke });
  }
  if (linksInSight.length < KEPT_FROM) return draw(ctx);

  const density = ctx.getTransform().a;
  const key = [density, palette.link, styled].join();
  const last = kept.get(ctx.canvas);
  const image = last?.image ?? el("canvas");
  if (last?.projection !== projection || last.key !== key)
    draw(blank(image, width, height, density));
  kept.set(ctx.canvas, { image, projection, key });
  ctx.drawImage(image, 0, 0, image.width / density, image.height / density);
}
