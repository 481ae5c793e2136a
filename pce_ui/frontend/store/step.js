/** The step that Explore's player shows, which only the browser knows. */

import { read, write } from "./records.js";

const EXPLORE_VIEW = "explore";
const KEY = "pce-lab:step";

/** @returns {number | null} from 0 */
export function currentStep() {
  /** @type {Map<string, {player: {index: number}}> | undefined} */
  const views = Reflect.get(window, "pceViews");
  return views?.get(EXPLORE_VIEW)?.player.index ?? null;
}

/** The step that this tab was on, if it has just been reloaded. */
export function stepBeforeReload() {
  const [visit] = performance.getEntriesByType("navigation");
  const reloaded = visit instanceof PerformanceNavigationTiming && visit.type === "reload";
  const step = reloaded ? read("sessionStorage", KEY) : null;
  return step === null ? null : Number(step);
}

addEventListener("pagehide", () => write("sessionStorage", KEY, currentStep()));
