/** @import {GraphData} from "./types.js" */

/**
 * The graph, from the parts that graph_payload.py makes.
 * @param {{nodes: [string, string, boolean][], links: [string, string, number, number][]}} shape
 * @param {[number, number][]} places
 * @param {any[][]} blocks
 * @returns {GraphData}
 */
export function decodeGraph(shape, places, blocks) {
  const values = blocks.flat();
  const nodes = shape.nodes.map(([id, name, down], i) => ({
    id,
    name,
    down,
    x: places[i][0],
    y: places[i][1],
  }));
  const links = shape.links.map(([id, name, source, target], i) => {
    const { forward, backward = forward, srlgs = [] } = values[i];
    return {
      id,
      name,
      source: nodes[source].id,
      target: nodes[target].id,
      directed: !backward,
      srlgs,
      forward,
      backward,
    };
  });
  return { nodes, links };
}
