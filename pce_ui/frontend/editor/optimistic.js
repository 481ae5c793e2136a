/**
 * Shows an edit before Python has confirmed it.
 *
 * The names made here follow pce_core/model/edits.py, so that the next edit can already use them.
 */

/** @import {GraphNode, GraphLink, GraphData} from "../types.js" */
/** @typedef {{id: string, x: number, y: number}} Place */
/**
 * @typedef {{type: "add-node", node: Place}
 *   | {type: "add-link", id: string, source: string, target: string, directed: boolean, node?: Place}
 *   | {type: "move", places: Place[]}
 *   | {type: "rename", id: string, name: string}
 *   | {type: "link", id: string, entries: Record<string, string>}
 *   | {type: "delete", nodes: string[], links: string[]}
 *   | {type: "select" | "undo" | "redo"}} Edit
 */

/**
 * @param {GraphData} drawing
 * @param {Edit} edit
 * @returns {GraphData}
 */
export function applied(drawing, edit) {
  const { nodes, links } = drawing;
  switch (edit.type) {
    case "add-node":
      if (nodes.some((node) => node.id === edit.node.id)) return drawing;
      return { nodes: [...nodes, { ...edit.node, name: edit.node.id, down: false }], links };
    case "add-link": {
      const { id, source, target, directed, node } = edit;
      const grown = node ? applied(drawing, { type: "add-node", node }) : drawing;
      const ends = grown.nodes.filter((each) => each.id === source || each.id === target);
      if (ends.length < 2 || links.some((link) => link.id === id)) return grown;
      const forward = { cost: 1, te_metric: 1 };
      const backward = directed ? null : forward;
      const link = { id, name: id, source, target, directed, srlgs: [], forward, backward };
      return { nodes: grown.nodes, links: [...links, link] };
    }
    case "move": {
      const places = new Map(edit.places.map((place) => [place.id, place]));
      const moved = nodes.map((node) =>
        places.has(node.id) ? { ...node, ...places.get(node.id) } : node,
      );
      return { nodes: moved, links };
    }
    case "rename":
      return renamed(drawing, edit.id, edit.name);
    case "link":
      return { nodes, links: links.map((l) => (l.id === edit.id ? withCost(l, edit.entries) : l)) };
    case "delete": {
      const gone = new Set(edit.nodes);
      const cut = new Set(edit.links);
      return {
        nodes: nodes.filter((node) => !gone.has(node.id)),
        links: links.filter((l) => !cut.has(l.id) && !gone.has(l.source) && !gone.has(l.target)),
      };
    }
    default:
      return drawing;
  }
}

/**
 * The next number where nodes are numbered, else the first free one of A, B, ... AA, AB.
 * @param {GraphNode[]} nodes
 */
export function freeNodeId(nodes) {
  const taken = new Set(nodes.flatMap((node) => [node.id, node.name]));
  const numbered = nodes.length > 0 && nodes.every((node) => /^\d{1,9}$/.test(node.id));
  const spell = numbered ? String : letters;
  let number = numbered ? Math.max(...nodes.map((node) => Number(node.id))) + 1 : 1;
  while (taken.has(spell(number))) number += 1;
  return spell(number);
}

/**
 * @param {string} source
 * @param {string} target
 * @param {Set<string>} taken
 */
export function freeLinkId(source, target, taken) {
  let id = `${source}-${target}`;
  for (let number = 2; taken.has(id); number += 1) id = `${source}-${target}#${number}`;
  return id;
}

/**
 * @param {number} number
 * @returns {string}
 */
function letters(number) {
  const rest = Math.floor((number - 1) / 26);
  return (rest ? letters(rest) : "") + String.fromCharCode(65 + ((number - 1) % 26));
}

/**
 * A labelled node keeps its id. Any other takes the name as its id, and its links follow.
 * @param {GraphData} drawing
 * @param {string} old
 * @param {string} name
 * @returns {GraphData}
 */
function renamed(drawing, old, name) {
  const node = drawing.nodes.find((each) => each.id === old);
  if (!node) return drawing;
  const id = node.name === old ? name : old;
  if (id !== old && drawing.nodes.some((each) => each.id === id)) return drawing;
  const nodes = drawing.nodes.map((each) => (each === node ? { ...node, id, name } : each));
  const taken = new Set(drawing.links.map((link) => link.id));
  const links = drawing.links.map((link) => {
    if (id === old || (link.source !== old && link.target !== old)) return link;
    const [source, target] = [link.source, link.target].map((end) => (end === old ? id : end));
    const byEnds = `${link.source}-${link.target}`;
    const madeUp = link.id === byEnds || link.id.replace(/#\d+$/, "") === byEnds;
    const linkId = madeUp ? freeLinkId(source, target, taken) : link.id;
    taken.add(linkId);
    return { ...link, id: linkId, source, target };
  });
  return { nodes, links };
}

/**
 * Only a plain cost is shown early. Python reads everything else, such as "10G".
 * @param {GraphLink} link
 * @param {Record<string, string>} entries
 * @returns {GraphLink}
 */
function withCost(link, entries) {
  if (!/^-?\d{1,15}(\.\d{1,6})?$/.test(entries.cost ?? "")) return link;
  const cost = Number(entries.cost);
  const { forward, backward } = link;
  const follows = backward && backward.cost === forward.cost;
  return {
    ...link,
    forward: { ...forward, cost },
    backward: follows ? { ...backward, cost } : backward,
  };
}
