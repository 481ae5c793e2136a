/** Keeps labels off each other, off nodes and inside the stage. */

/** @import {Box, Point} from "../types.js" */

const CELL = 3;

export class LabelSpace {
  #columns;
  #rows;
  #cells;

  /**
   * @param {number} width
   * @param {number} height
   */
  constructor(width, height) {
    this.#columns = Math.floor(width / CELL);
    this.#rows = Math.floor(height / CELL);
    this.#cells = new Uint8Array(this.#columns * this.#rows);
  }

  /** @param {Box} box */
  fill({ left, top, right, bottom }) {
    const from = Math.max(0, Math.floor(left / CELL));
    const to = Math.min(this.#columns, Math.ceil(right / CELL));
    if (from >= to) return;
    for (
      let row = Math.max(0, Math.floor(top / CELL));
      row < Math.min(this.#rows, bottom / CELL);
      row++
    ) {
      this.#cells.fill(1, row * this.#columns + from, row * this.#columns + to);
    }
  }

  /**
   * @param {Point} centre
   * @param {number} radius
   */
  fillDisc(centre, radius) {
    this.fill(boxAt(centre, radius * 1.8, radius * 1.1));
    this.fill(boxAt(centre, radius * 1.1, radius * 1.8));
  }

  /**
   * Take the first of these places that is free.
   * @param {Iterable<Point>} centres
   * @param {number} width
   * @param {number} height
   * @param {number} [air] how much clear space it wants around it
   */
  take(centres, width, height, air = 0) {
    for (const centre of centres) {
      if (!this.#isFree(boxAt(centre, width + 2 * air, height + 2 * air))) continue;
      const box = boxAt(centre, width, height);
      this.fill(box);
      return box;
    }
    return null;
  }

  /**
   * @param {Point} centre
   * @param {number} size
   */
  isClearAt(centre, size) {
    return this.#isFree(boxAt(centre, size, size));
  }

  /** @param {Box} box */
  #isFree({ left, top, right, bottom }) {
    const [from, to] = [Math.floor(left / CELL), Math.ceil(right / CELL)];
    if (from < 0 || top < 0 || to > this.#columns || bottom / CELL > this.#rows) return false;
    for (let row = Math.floor(top / CELL); row < bottom / CELL; row++) {
      for (let cell = row * this.#columns + from; cell < row * this.#columns + to; cell++)
        if (this.#cells[cell]) return false;
    }
    return true;
  }
}

/**
 * @param {Point} centre
 * @param {number} width
 * @param {number} height
 * @returns {Box}
 */
function boxAt({ x, y }, width, height) {
  return { left: x - width / 2, top: y - height / 2, right: x + width / 2, bottom: y + height / 2 };
}
