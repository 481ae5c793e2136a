/** Judges an answer from what its question carries. pce_core/training/questions makes them. */

/** @import {Layers} from "../types.js" */
/**
 * @typedef {object} Question
 * @property {number} step asked while the step before this one is shown
 * @property {"node" | "link" | "links" | "number" | "choice"} form
 * @property {string} prompt
 * @property {string} given
 * @property {string[]} right
 * @property {string} why
 * @property {string[]} choices
 * @property {Record<string, string>} wrong
 * @property {string} otherwise
 * @property {string[]} optional
 * @property {Layers} overlay
 * @property {string[]} hide
 * @typedef {{right: boolean, text: string}} Verdict
 */

const MOST_FAULTS = 3;

/**
 * @param {string} text
 * @returns {number | null}
 */
export function readNumber(text) {
  const plain = text.trim().replace("−", "-").replace(",", ".");
  return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : null;
}

/**
 * @param {Question} question
 * @param {string[]} answer ids, or one number or choice as text
 * @param {(id: string) => string} nameOf
 * @returns {Verdict}
 */
export function judge(question, answer, nameOf) {
  const { form, right, optional, otherwise, why } = question;
  const key = (/** @type {string} */ text) => (form === "number" ? String(readNumber(text)) : text);
  const accepted = new Set([...right, ...optional].map(key));
  const missed = form === "links" ? right.filter((id) => !answer.includes(id)) : [];
  const faults = [...answer.filter((given) => !accepted.has(key(given))), ...missed];
  if (!faults.length) return { right: true, text: why };

  const wrong = new Map(Object.entries(question.wrong).map(([given, text]) => [key(given), text]));
  const reasons = faults.slice(0, MOST_FAULTS).map((fault) => wrong.get(key(fault)) ?? (otherwise && `${nameOf(fault)} ${otherwise}`));
  const truth = form === "number" ? `It is ${right[0]}, not ${answer[0]}.` : "";
  return { right: false, text: [...new Set([truth, ...reasons, why])].filter(Boolean).join(" ") };
}
