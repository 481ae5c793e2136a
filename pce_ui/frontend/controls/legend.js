/** What each mark means. It lists the marks of the whole run, so it holds still while it plays. */

import { Curve } from "../canvas/curve.js";
import { FIELDS } from "../canvas/link_text.js";
import {
  arrowPen,
  bandPen,
  drawLink,
  drawNode,
  drawSign,
  heatScale,
  SIGNED,
} from "../canvas/marks.js";
import { drawArrow, strokeCurve } from "../canvas/shapes.js";
import { blank, el } from "../dom.js";

/** @import {Graph} from "../canvas/graph.js" */
/** @import {Palette} from "../canvas/palette.js" */
/** @import {Layers, Still} from "../types.js" */
/** @typedef {{text: string, draw?: (ctx: CanvasRenderingContext2D) => void}} Entry */

export const SWATCH = { width: 30, height: 18 };
const LINE = new Curve({ x: 1, y: 9 }, { x: 29, y: 9 });
const MOST_OF_A_KIND = 6;
const NAMES = {
  "nodes:queued": "Reached",
  "nodes:settled": "Settled",
  "nodes:lit": "In focus",
  "nodes:spur": "Spur node",
  "nodes:split": "Split in two",
  "nodes:hidden": "Set aside",
  "nodes:pruned": "Pruned",
  "nodes:blocked": "Blocking",
  "nodes:down": "Down",
  tree: "Search tree",
  root: "Root",
  candidate: "Candidate",
  fraction: "Fraction",
  reversed: "Reversed",
  before: "Before",
  "links:lit": "In focus",
  "links:bottleneck": "Bottleneck",
  "links:cancelled": "Cancelled",
  "links:hidden": "Set aside",
  "links:pruned": "Pruned",
  "links:blocked": "Blocking",
  "links:down": "Down",
  widths: "Thicker is wider",
};

/**
 * The names of the marks that these changes use.
 * @param {(Layers | undefined)[]} changes
 */
export function marksIn(changes) {
  /** @type {Set<string>} */
  const used = new Set();
  for (const layers of changes) {
    for (const group in layers) {
      const layer = group.split(":", 1)[0];
      if (layer === "tree") used.add("tree");
      else if (layer === "link_widths") used.add("widths");
      else if (layer === "view")
        for (const flag of ["srlgs", "next_hops"]) if (layers[group][flag]) used.add(flag);
      if (layer !== "nodes" && layer !== "links" && layer !== "arrows") continue;
      for (const value of Object.values(layers[group])) {
        if (!value) continue;
        if (layer !== "arrows") used.add(`${layer}:${value}`);
        else used.add((value.style ?? "path") === "path" ? `path:${value.path ?? 0}` : value.style);
      }
    }
  }
  return used;
}

/**
 * @param {Set<string>} marks
 * @param {Graph} graph
 * @param {Still | null} still
 * @param {Palette} palette
 * @returns {Entry[]}
 */
export function legendEntries(marks, graph, still, palette) {
  const used = new Set(marks);
  if (graph.nodes.some(({ down }) => down)) used.add("nodes:down");
  if (graph.down.size) used.add("links:down");
  const paths = [...used]
    .filter((mark) => mark.startsWith("path:"))
    .map((mark) => Number(mark.slice(5)))
    .sort((a, b) => a - b);
  const names = used.has("next_hops") ? { ...NAMES, tree: "Next hop" } : NAMES;
  const listed = paths
    .slice(0, MOST_OF_A_KIND)
    .map((path) => [`path:${path}`, paths.length > 1 || path ? `Path ${path + 1}` : "Path"]);
  const named = [...listed, ...Object.entries(names).filter(([mark]) => used.has(mark))];
  // A node and a link that mean the same share an entry, with the node drawn last.
  /** @type {Map<string, string[]>} */
  const byText = new Map();
  for (const [mark, usual] of named) {
    const text = still?.legend[mark] ?? usual;
    byText.set(text, [mark, ...(byText.get(text) ?? [])]);
  }
  /** @type {Entry[]} */
  const entries = [...byText].map(([text, shared]) => ({
    text,
    draw: (ctx) => shared.forEach((mark) => drawSwatch(ctx, mark, palette)),
  }));
  if (paths.length > listed.length) {
    const repeats = paths.length > palette.paths.length ? " (colours repeat)" : "";
    entries.splice(listed.length, 0, { text: `and ${paths.length - listed.length} more${repeats}` });
  }
  if (used.has("srlgs")) {
    for (const [name, group] of [...graph.srlgs].slice(0, MOST_OF_A_KIND)) {
      entries.push({
        text: `SRLG ${name}`,
        draw: (ctx) => strokeCurve(ctx, LINE, bandPen(group, palette, 11)),
      });
    }
    if (graph.srlgs.size > MOST_OF_A_KIND)
      entries.push({ text: `and ${graph.srlgs.size - MOST_OF_A_KIND} more SRLGs` });
  }
  if (still && Object.keys(still.link_values).length) {
    const { names, pens } = heatScale(still, palette, 1.8);
    entries.push({
      text: `${still.scale_title || (still.scale === "linear" ? "Value" : "Utilisation")}:`,
    });
    names.forEach((text, i) =>
      entries.push({ text, draw: (ctx) => strokeCurve(ctx, LINE, pens[i]) }),
    );
  }
  return entries;
}

/** @param {Entry} entry */
export function legendItem({ text, draw }) {
  const swatch = draw && el("canvas", { "aria-hidden": true });
  if (swatch) draw(blank(swatch, SWATCH.width, SWATCH.height, 3));
  return el("li", {}, swatch, el("span", {}, text));
}

/**
 * What the numbers on links are.
 * @param {string} field
 */
export function fieldCaption(field) {
  const [name, unit] = FIELDS[field] ?? ["Hops", ""];
  return `Links show ${name.replace(/^[A-Z][a-z]/, (start) => start.toLowerCase())}${unit && ` in ${unit}`}`;
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {string} mark
 * @param {Palette} palette
 */
function drawSwatch(ctx, mark, palette) {
  const [layer, value] = mark.split(":");
  if (layer === "nodes")
    drawNode(ctx, { x: 22, y: 9 }, value === "lit" ? 4.8 : 6.5, value, palette);
  else if (layer === "links") {
    drawLink(ctx, LINE, value, palette, { colour: palette.node, width: 1.5 });
    if (SIGNED.has(value)) drawSign(ctx, LINE, value, palette, 5.5);
  } else if (layer === "widths") strokeCurve(ctx, LINE, { colour: palette.link, width: 7 });
  else
    drawArrow(
      ctx,
      LINE,
      arrowPen({ style: layer, path: value ? Number(value) : undefined }, palette, 1.05),
    );
}
