/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export function clamp(value, low, high) {
  return Math.max(low, Math.min(high, value));
}

/**
 * A number as the narration writes it.
 * @param {number} value
 * @param {number} [decimals]
 */
export function show(value, decimals = 6) {
  return String(Number(value.toFixed(decimals))).replace("-", "−");
}

/** @param {number} count */
export function grouped(count) {
  return count.toLocaleString("en-US");
}

/**
 * Slow at both ends.
 * @param {number} progress from 0 to 1
 */
export function eased(progress) {
  const t = clamp(progress, 0, 1);
  return t * t * (3 - 2 * t);
}
