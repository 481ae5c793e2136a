/** Draws the picture of one step: links, arrows, nodes and labels. */

import { clamp, eased } from "../numbers.js";
import { Curve } from "./curve.js";
import { drawGlows, drawPulsesAtRest } from "./effects.js";
import { drawPlainLinks } from "./ground.js";
import { drawLabels, FEW_NODES } from "./labels.js";
import {
  arrowPen,
  bandPen,
  drawDots,
  drawLink,
  drawNode,
  drawSign,
  FADED,
  heatScale,
  SIGNED,
} from "./marks.js";
import { drawArrow, drawHead, drawRing, strokeAll, strokeCurve } from "./shapes.js";

/** @import {Arrow, Point, Still} from "../types.js" */
/** @import {Picture} from "../player/picture.js" */
/** @import {Palette} from "./palette.js" */
/** @import {Projection} from "./projection.js" */
/**
 * @typedef {object} Scene
 * @property {Projection} projection
 * @property {Picture} picture
 * @property {Still | null} still
 * @property {Palette} palette
 * @property {string} font
 * @property {{source: string | null, target: string | null, found: string | null}} landmarks
 * @property {import("../types.js").Box[]} covered where controls lie over the canvas
 * @property {number} progress of this step's animation
 */

const MOST_LANES = 8;

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {Scene} scene
 */
export function drawScene(ctx, scene) {
  const arrows = arrowsByLink(scene.picture.layer("arrows").values());
  if (scene.picture.layer("view").get("srlgs")) drawBands(ctx, scene);
  const signs = drawLinks(ctx, scene, arrows);
  drawGlows(ctx, scene);
  // Among very small nodes, a path must lie on top to be seen.
  const { dense } = scene.projection;
  drawTree(ctx, scene, arrows);
  if (dense) drawNodes(ctx, scene);
  drawArrows(ctx, scene, arrows);
  drawPulsesAtRest(ctx, scene, arrows);
  if (!dense) drawNodes(ctx, scene);
  const size = clamp(scene.projection.radius * 0.5, 5, 14);
  for (const [curve, mark] of signs) drawSign(ctx, curve, mark, scene.palette, size);
  drawLandmarks(ctx, scene);
  return drawLabels(
    ctx,
    scene,
    arrows,
    signs.map(([curve]) => curve.at(0.5)),
  );
}

/** @param {Iterable<Arrow>} arrows */
function arrowsByLink(arrows) {
  /** @type {Map<string, Arrow[]>} */
  const byLink = new Map();
  for (const arrow of arrows) {
    const lanes = byLink.get(arrow.link);
    if (lanes) lanes.push(arrow);
    else byLink.set(arrow.link, [arrow]);
  }
  for (const lanes of byLink.values()) lanes.sort((a, b) => (a.path ?? -1) - (b.path ?? -1));
  return byLink;
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {Scene} scene
 */
function drawBands(ctx, { projection, palette }) {
  const { graph, curves, radius } = projection;
  for (const link of projection.linksInSight) {
    const groups = graph.links[link].srlgs ?? [];
    const width =
      (Math.max(4, radius * 0.95) * Math.min(1.7, 0.65 + 0.35 * groups.length)) / groups.length;
    groups.forEach((group, i) => {
      const curve = curves[link].shifted((i - (groups.length - 1) / 2) * width);
      strokeCurve(ctx, curve, bandPen(graph.srlgs.get(group) ?? 0, palette, width));
    });
  }
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {Scene} scene
 * @param {Map<string, Arrow[]>} arrows
 * @returns {[Curve, string][]} the links that need a sign
 */
function drawLinks(ctx, { projection, picture, palette, still }, arrows) {
  const { graph, curves, radius, stroke } = projection;
  const [marks, widths] = [picture.layer("links"), picture.layer("link_widths")];
  const heat = still && heatScale(still, palette, stroke);
  const values = new Map(Object.entries(still?.link_values ?? {}));
  const styled = new Uint8Array(graph.links.length);
  for (const layer of [marks, widths, values, ...(projection.dense ? [] : [arrows])]) {
    for (const id of layer.keys()) styled[graph.linkNumbers.get(id) ?? -1] = 1;
  }
  for (const number of graph.down) styled[number] = 1;
  if (radius > 3) for (const number of graph.oneWay) styled[number] = 1;
  const special = projection.linksInSight.filter((number) => styled[number]);
  drawPlainLinks(ctx, projection, palette, special);

  /** @type {[Curve, string][]} */
  const signs = [];
  for (const number of special) {
    const [link, curve] = [graph.links[number], curves[number]];
    const marked = marks.get(link.id);
    const mark = graph.down.has(number) && (!marked || FADED.has(marked)) ? "down" : marked;
    const [value, share] = [values.get(link.id), widths.get(link.id)];
    const plain = {
      colour: palette.link,
      width: stroke,
      ...(value == null ? {} : heat?.pen(value)),
    };
    if (share !== undefined)
      Object.assign(plain, { width: 1 + share * Math.max(3, radius * 0.8), alpha: 0.6 });
    // A plain line would fill the gaps of an arrow's dashes.
    if (arrows.has(link.id) && !mark && value == null && share === undefined) {
      strokeCurve(ctx, curve, { ...plain, alpha: 0.3 });
      continue;
    }
    const headed = link.directed && radius > 3;
    const size = 4 + stroke * 1.4 + plain.width * 1.4;
    const pen = drawLink(
      ctx,
      headed ? curve.trimmed(0, radius + size * 0.7) : curve,
      mark,
      palette,
      plain,
    );
    if (headed) {
      const shaft = curve.trimmed(radius, radius + 2);
      drawHead(ctx, shaft.to, shaft.angle(1 - size / shaft.length / 2), size, pen);
    }
    if (SIGNED.has(mark) && (curve.length > 2 * radius + 12 || mark === "blocked"))
      signs.push([curve, mark]);
  }
  return signs;
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {Scene} scene
 * @param {Map<string, Arrow[]>} arrows
 */
function drawTree(ctx, { projection, picture, palette }, arrows) {
  const { radius, stroke } = projection;
  const pen = arrowPen({ style: "tree" }, palette, stroke);
  // Once the search is over, a large tree must not outshine the paths.
  if (arrows.size && !picture.layer("nodes").size && projection.nodesInSight.length > FEW_NODES)
    pen.colour = palette.settledFaint;
  const tree = [...picture.layer("tree").values()];
  if (projection.dense)
    return strokeAll(
      ctx,
      tree.map(({ link }) => projection.curve(link)),
      pen,
    );
  for (const { link, from } of tree) {
    // A path that runs the same way says it already.
    if (arrows.get(link)?.some((arrow) => arrow.from === from && arrow.style === "path")) continue;
    const lanes = Math.min(arrows.get(link)?.length ?? 0, MOST_LANES);
    const curve = projection
      .curve(link, from)
      ?.shifted(lanes && ((lanes + 1) / 2) * lanePitch(stroke));
    if (curve) drawArrow(ctx, curve.trimmed(radius, radius + 2), pen);
  }
}

/** @param {number} stroke */
function lanePitch(stroke) {
  return 2 + stroke * 3.4;
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {Scene} scene
 * @param {Map<string, Arrow[]>} arrows
 */
function drawArrows(ctx, { projection, picture, palette, progress }, arrows) {
  const { graph, radius, stroke } = projection;
  const turning = new Map(
    picture.effects.flatMap(({ type, link, from }) =>
      type === "turn" && progress < 1 ? [[link, from]] : [],
    ),
  );
  for (const [id, all] of arrows) {
    const link = graph.link(id);
    const centre = projection.curve(id);
    if (!link || !centre) continue;
    const lanes = all.slice(0, MOST_LANES);
    const pitch = lanePitch(stroke) * Math.min(1, 4.5 / lanes.length);
    // Lanes are counted along the first arrow, so a path keeps its side from link to link.
    const side = lanes[0].from === link.source ? 1 : -1;
    lanes.forEach((arrow, i) => {
      const lane = centre.shifted((i - (lanes.length - 1) / 2) * pitch * side);
      let curve = arrow.from === link.source ? lane : lane.reversed();
      if (!projection.dense) curve = curve.trimmed(radius, radius + 2);
      let pen = arrowPen(arrow, palette, stroke);
      if (turning.get(id) === arrow.from) {
        curve = turned(curve, eased(progress));
        const former = picture.formerArrows.find((other) => other.link === id);
        if (former && progress < 0.5) pen = arrowPen(former, palette, stroke);
      }
      pen.width = Math.min(pen.width, pitch * 0.8);
      if (FADED.has(picture.layer("links").get(id))) pen.alpha = 0.35;
      drawArrow(ctx, curve, pen);
    });
  }
}

/**
 * An arrow on its way round to lie along `curve`. It shrinks as it swings, to clear its neighbours.
 * @param {Curve} curve
 * @param {number} progress
 */
function turned(curve, progress) {
  const angle =
    Math.atan2(curve.to.y - curve.from.y, curve.to.x - curve.from.x) + Math.PI * (1 - progress);
  const reach = (curve.length / 2) * (1 - 0.6 * Math.sin(Math.PI * progress));
  const [x, y] = [(curve.from.x + curve.to.x) / 2, (curve.from.y + curve.to.y) / 2];
  const [dx, dy] = [Math.cos(angle) * reach, Math.sin(angle) * reach];
  return new Curve(
    { x: x - dx, y: y - dy },
    { x: x + dx, y: y + dy },
    -curve.bend * Math.cos(Math.PI * progress),
  );
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {Scene} scene
 */
function drawNodes(ctx, { projection, picture, palette }) {
  const marks = picture.layer("nodes");
  /** @type {Map<string | undefined, Point[]>} */
  const byMark = new Map([
    [undefined, []],
    ["settled", []],
  ]);
  for (const number of projection.nodesInSight) {
    const { id, down } = projection.graph.nodes[number];
    const given = marks.get(id);
    const mark = down && given !== "blocked" ? "down" : given;
    if (!byMark.has(mark)) byMark.set(mark, []);
    byMark.get(mark)?.push(projection.points[number]);
  }
  for (const [mark, points] of byMark) {
    if (projection.dense) drawDots(ctx, points, projection.radius, mark, palette);
    else for (const point of points) drawNode(ctx, point, projection.radius, mark, palette);
  }
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {Scene} scene
 */
function drawLandmarks(ctx, { projection, palette, landmarks }) {
  const { radius, stroke } = projection;
  for (const [role, id] of Object.entries(landmarks)) {
    const point = projection.point(id);
    const pen =
      role === "found"
        ? { colour: palette.accent, width: 3 }
        : { colour: palette.text, width: Math.max(1.6, stroke * 0.8) };
    if (point) drawRing(ctx, point, Math.max(radius + 2 + stroke, 6), pen);
  }
}
