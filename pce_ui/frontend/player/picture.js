/** The layers at one step, and quick travel between steps. */

/** @import {Arrow, Effect, Layers, Step} from "../types.js" */
/** @typedef {Map<string, Map<string, any>>} Store */

/** @type {Map<string, any>} */
const EMPTY = new Map();
const LEAST_KEYFRAME_GAP = 1000;

export class Picture {
  /** @type {Store} */
  #store = new Map();
  /** @type {Store} */
  #merged = new Map();
  /** @type {Step | null} */
  step = null;
  /** The badges that this step replaced. @type {Map<string, string>} */
  struck = new Map();
  /** The arrows before this step, where it turns or cancels some. @type {Arrow[]} */
  formerArrows = [];

  /** @param {Layers} layers */
  static of(layers) {
    const picture = new Picture();
    apply(picture.#store, { changes: layers });
    return picture;
  }

  /** @returns {Effect[]} */
  get effects() {
    return this.step?.effects ?? [];
  }

  /**
   * A layer with its groups merged. Read it at once: the next step may change it.
   * @param {string} name
   */
  layer(name) {
    let merged = this.#merged.get(name);
    if (!merged) {
      const groups = [...this.#store.keys()]
        .filter((group) => belongs(group, name) && this.#store.get(group)?.size)
        .sort()
        .map((group) => this.#store.get(group) ?? EMPTY);
      merged = groups.length > 1 ? new Map(groups[0]) : (groups[0] ?? EMPTY);
      for (const group of groups.slice(1)) for (const [key, value] of group) merged.set(key, value);
      this.#merged.set(name, merged);
    }
    return merged;
  }

  /** @param {string} panel */
  rows(panel) {
    return this.layer(`rows:${panel}`);
  }

  /**
   * The keys that this step set in a layer.
   * @param {string} name
   */
  changed(name) {
    return keysSet(this.step, name);
  }

  /**
   * This picture with more layers on top. It holds until the next step.
   * @param {Layers} layers
   */
  under(layers) {
    const both = Object.assign(new Picture(), this);
    both.#store = new Map(this.#store);
    for (const [name, values] of Object.entries(layers))
      both.#store.set(`${name}:\uffff`, new Map(Object.entries(values)));
    return both;
  }

  toJSON() {
    const names = [...this.#store.keys()].map((name) =>
      name.split(":", name.startsWith("rows:") ? 2 : 1).join(":"),
    );
    const used = [...new Set(names)].sort().filter((name) => this.layer(name).size);
    return Object.fromEntries(used.map((name) => [name, Object.fromEntries(this.layer(name))]));
  }

  /**
   * Apply the steps after `from`, up to and including `to`.
   * @param {Step[]} steps
   * @param {number} from
   * @param {number} to
   * @param {Store} [keyframe] the layers at `from`, if they are not the present ones
   */
  advance(steps, from, to, keyframe) {
    if (keyframe) this.#store = copy(keyframe);
    for (let index = from + 1; index < to; index++) apply(this.#store, steps[index]);
    this.#merged.clear();
    const step = (this.step = steps[to]);

    const restarts = step.clear?.some((name) => belongs(name, "node_labels"));
    const touched = restarts ? [] : [...this.changed("node_labels")];
    const before = touched.map((id) => this.layer("node_labels").get(id));
    const rewires = this.effects.some(({ type }) => type === "turn" || type === "cancel");
    this.formerArrows = rewires ? [...this.layer("arrows").values()] : [];

    apply(this.#store, step);
    this.#merged.clear();
    this.struck = new Map();
    touched.forEach((id, i) => {
      if (before[i] !== undefined && !keeps(this.layer("node_labels").get(id), before[i]))
        this.struck.set(id, before[i]);
    });
  }
}

/**
 * Copies of the layers along a trace. One is taken when as much has changed as it holds, so they
 * use no more memory than the trace, and any step is a short replay away.
 */
export class Keyframes {
  /** @type {{index: number, store: Store}[]} */
  #frames = [{ index: -1, store: new Map() }];
  /** @type {Store} */
  #store = new Map();
  #reached = -1;
  #owed = LEAST_KEYFRAME_GAP;
  #steps;

  /** @param {Step[]} steps */
  constructor(steps) {
    this.#steps = steps;
  }

  /**
   * The last keyframe before a step.
   * @param {number} index
   */
  before(index) {
    while (this.#reached < index - 1) {
      this.#owed -= 1 + apply(this.#store, this.#steps[++this.#reached]);
      if (this.#owed > 0) continue;
      this.#frames.push({ index: this.#reached, store: copy(this.#store) });
      const size = [...this.#store.values()].reduce((sum, layer) => sum + layer.size, 0);
      this.#owed = Math.max(LEAST_KEYFRAME_GAP, size / 2);
    }
    return this.#frames.findLast((frame) => frame.index < index) ?? this.#frames[0];
  }
}

/**
 * The keys set by the last step, up to `index`, that changed a layer. One that only removes has none.
 * @param {Step[]} steps
 * @param {number} index
 * @param {string} layer
 */
export function lastChanged(steps, index, layer) {
  for (let at = index; at >= 0; at--)
    for (const group in steps[at]?.changes)
      if (belongs(group, layer)) return keysSet(steps[at], layer);
  return new Set();
}

/**
 * @param {Step | null} step
 * @param {string} layer
 */
function keysSet(step, layer) {
  const groups = Object.entries(step?.changes ?? {}).filter(([group]) => belongs(group, layer));
  return new Set(
    groups.flatMap(([, values]) => Object.keys(values).filter((key) => values[key] !== null)),
  );
}

/**
 * Whether a badge still says all that it said: "2, 6" adds to "2", but "26" replaces it.
 * @param {string} badge
 * @param {string} former
 */
function keeps(badge, former) {
  return badge === former || [" ", ", "].some((gap) => String(badge).startsWith(former + gap));
}

/**
 * @param {string} group
 * @param {string} layer
 */
function belongs(group, layer) {
  return group.startsWith(layer) && (group.length === layer.length || group[layer.length] === ":");
}

/**
 * @param {Store} store
 * @param {Pick<Step, "clear" | "changes">} step
 * @returns {number} how many keys it changed
 */
function apply(store, { clear, changes }) {
  let count = 0;
  if (clear) for (const name of clear) store.delete(name);
  for (const name in changes) {
    let layer = store.get(name);
    if (!layer) store.set(name, (layer = new Map()));
    const values = changes[name];
    for (const key of Object.keys(values)) {
      if (values[key] === null) layer.delete(key);
      else layer.set(key, values[key]);
      count++;
    }
  }
  return count;
}

/**
 * @param {Store} store
 * @returns {Store}
 */
function copy(store) {
  return new Map([...store].map(([name, layer]) => [name, new Map(layer)]));
}
