/** Draws the selection, the link that is being dragged out, and the selection box. */

/** @import {View} from "../view.js" */

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {import("./gestures.js").Gestures} gestures
 */
export function drawMarks(ctx, { view, editing, linkFrom, pointer, box }) {
  const { nodes, links } = editing.selected;
  ctx.save();
  ctx.lineCap = "butt";
  ctx.strokeStyle = ctx.fillStyle = view.palette.accent;
  outline(ctx, view, links);
  ctx.lineWidth = 2.5;
  for (const id of nodes) ring(ctx, view, id);

  ctx.setLineDash([6, 4]);
  if (linkFrom !== null && view.graph.node(linkFrom)) {
    ring(ctx, view, linkFrom);
    const over = pointer && view.nodeAt(pointer);
    if (over) ring(ctx, view, over);
    const [start, end] = [view.nodePoint(linkFrom), over ? view.nodePoint(over) : pointer];
    if (end) {
      ctx.beginPath();
      ctx.moveTo(start.x, start.y);
      ctx.lineTo(end.x, end.y);
      ctx.stroke();
    }
  }
  if (box) {
    const [a, b] = box;
    ctx.lineWidth = 1;
    ctx.strokeRect(a.x, a.y, b.x - a.x, b.y - a.y);
    ctx.globalAlpha = 0.1;
    ctx.fillRect(a.x, a.y, b.x - a.x, b.y - a.y);
  }
  ctx.restore();
}

/**
 * A line on either side of each link: a filled band would look like an SRLG, and hide the cost.
 * @param {CanvasRenderingContext2D} ctx
 * @param {View} view
 * @param {string[]} links
 */
function outline(ctx, view, links) {
  const gap = Math.min(15, view.nodeRadius());
  const curves = links.flatMap((id) => view.projection.curve(id)?.trimmed(view.nodeRadius()) ?? []);
  for (const width of [gap + 4, gap]) {
    ctx.lineWidth = width;
    ctx.globalCompositeOperation = width === gap ? "destination-out" : "source-over";
    for (const curve of curves) {
      curve.trace(ctx);
      ctx.stroke();
    }
  }
  ctx.globalCompositeOperation = "source-over";
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {View} view
 * @param {string} id
 */
function ring(ctx, view, id) {
  const centre = view.nodePoint(id);
  ctx.beginPath();
  ctx.arc(centre.x, centre.y, view.nodeRadius() + 4, 0, 2 * Math.PI);
  ctx.stroke();
}
