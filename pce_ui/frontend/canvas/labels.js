/** Which labels are shown: what matters most goes first, and what has no room is left out. */

import { Writer } from "./label_writer.js";
import { FADED } from "./marks.js";

/** @import {Arrow, Point} from "../types.js" */
/** @import {Scene} from "./scene.js" */

const MOST_TRIED = 400;
/** More nodes than this in sight are a crowd. */
export const FEW_NODES = 60;

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {Scene} scene
 * @param {Map<string, Arrow[]>} arrows by link
 * @param {Point[]} signs places on links that are taken
 * @returns the labels that had room
 */
export function drawLabels(ctx, scene, arrows, signs) {
  const { projection, picture, landmarks } = scene;
  const { graph, radius, dense, nodesInSight, linksInSight } = projection;
  const writer = new Writer(ctx, scene, arrows);
  for (const box of scene.covered) writer.space.fill(box);
  for (const point of signs) writer.space.fillDisc(point, Math.max(6, radius * 0.6));

  const numbered = (
    /** @type {Map<string, number>} */ numbers,
    /** @type {Iterable<string | null | undefined>} */ ids,
  ) => [...new Set(ids)].flatMap((id) => numbers.get(id ?? "") ?? []).slice(0, MOST_TRIED);
  const endsOf = (/** @type {number[]} */ links) => links.flatMap((link) => graph.ends[link]);
  const ends = numbered(graph.nodeNumbers, Object.values(landmarks));
  const activeLinks = numbered(
    graph.linkNumbers,
    picture.effects.map(({ link }) => link),
  );
  const active = [
    ...numbered(
      graph.nodeNumbers,
      picture.effects.map(({ node }) => node),
    ),
    ...endsOf(activeLinks),
  ];
  const flagged = [...picture.layer("links")].flatMap(([id, mark]) =>
    FADED.has(mark) ? [] : [id],
  );
  const pathLinks = numbered(graph.linkNumbers, [...flagged, ...arrows.keys()]);
  const onPaths = endsOf(pathLinks);
  for (const node of dense ? [...ends, ...onPaths] : nodesInSight)
    writer.space.fillDisc(projection.points[node], Math.max(radius, 3));

  // With room for all, the order is fixed, so that labels stay put from step to step.
  const roomy = radius >= 12 && nodesInSight.length <= 40;
  for (const node of roomy ? [...ends, ...nodesInSight] : ends) writer.name(node);
  for (const node of ends) writer.role(node);
  for (const node of roomy ? nodesInSight : active) writer.badge(node);
  for (const node of active) writer.name(node);
  for (const link of activeLinks) writer.linkLabel(link);
  for (const effect of picture.effects.slice(0, 40)) writer.message(effect);
  for (const node of onPaths) writer.name(node, dense ? 4 : 0);
  for (const link of pathLinks) writer.linkLabel(link);

  const rest = nodesInSight.slice(0, MOST_TRIED);
  const crowded = rest.length > FEW_NODES;
  // Where room is short, the frontier and the paths keep their badges, and the others give way.
  const marks = picture.layer("nodes");
  if (!dense) {
    for (const node of rest) {
      const mark = marks.get(graph.nodes[node].id);
      if (crowded ? mark === "queued" : mark !== "settled") writer.badge(node, crowded ? 3 : 0);
    }
    for (const node of onPaths) writer.badge(node, 2);
  }
  // In a crowd, the best connected nodes are named, as a map names its cities.
  if (!dense || !crowded) for (const node of rest) writer.name(node, crowded ? 4 : 0);
  else
    for (const node of rest.slice(0, 150))
      if (writer.space.isClearAt(projection.points[node], 20)) writer.name(node, 22);
  if (radius >= 9) for (const node of rest) writer.badge(node, 2);
  if ((radius >= 6 || !crowded) && linksInSight.length <= MOST_TRIED)
    for (const link of linksInSight) writer.linkLabel(link, roomy ? 0 : 2);
  if (roomy && picture.layer("view").get("srlgs"))
    for (const link of linksInSight) writer.groups(link);
  return writer.labels;
}
