/** The step that Explore's player shows, which only the browser knows. */

const EXPLORE_VIEW = "explore";

/** @returns {number | null} from 0 */
export function currentStep() {
  /** @type {Map<string, {player: {index: number}}> | undefined} */
  const views = Reflect.get(window, "pceViews");
  return views?.get(EXPLORE_VIEW)?.player.index ?? null;
}
