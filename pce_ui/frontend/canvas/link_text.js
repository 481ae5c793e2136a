/** A link's values as text. */

import { show } from "../numbers.js";

/** @import {Direction, GraphLink} from "../types.js" */
/** @import {Curve} from "./curve.js" */

/** @type {Record<string, [name: string, unit: string]>} */
export const FIELDS = {
  cost: ["Cost", ""],
  te_metric: ["TE metric", ""],
  delay: ["Delay", "ms"],
  jitter: ["Jitter", "ms"],
  loss: ["Loss", "%"],
  capacity: ["Capacity", "Mbit/s"],
  bandwidth: ["Bandwidth", "Mbit/s"],
  affinities: ["Affinities", ""],
  families: ["Families", ""],
  encapsulations: ["Encapsulations", ""],
  maintenance: ["Maintenance", ""],
  unstable: ["Unstable", ""],
  down: ["Down", ""],
};

/**
 * @param {Direction} direction
 * @param {string} field
 * @param {number} [decimals]
 */
export function fieldText(direction, field, decimals) {
  const value = field === "hops" ? 1 : direction[field];
  if (value == null) return "–";
  if (Array.isArray(value)) return value.join(", ") || "none";
  return value === true ? "yes" : show(value, Math.abs(value) < 1 ? undefined : decimals);
}

/**
 * A field from source to target, and back.
 * @param {GraphLink} link
 * @param {string} field
 */
export function ownValues({ forward, backward }, field) {
  return [forward, backward ?? forward].map((direction) => fieldText(direction, field, 3));
}

/**
 * A link's label. Where its directions differ, each value has an arrow.
 * @param {string | string[]} label one text, or one for each direction
 * @param {Curve} curve
 */
export function bothWays(label, curve) {
  const [there, back = there] = [label].flat().map(String);
  return there === back ? there : `${there}${pointer(curve)}  ${back}${pointer(curve.reversed())}`;
}

/**
 * The arrow character nearest to the way a curve runs.
 * @param {Curve} curve
 */
export function pointer(curve) {
  // The selector after it asks for a letter, not an emoji.
  return `${"→↘↓↙←↖↑↗"[(Math.round(curve.angle(0.5) / (Math.PI / 4)) + 8) % 8]}\ufe0e`;
}
