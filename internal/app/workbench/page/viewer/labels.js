// Finds places for the names of terms.

/** @import { Outline } from "../types.js" */
import { characterWidth } from "../plot.js";

/**
 * Returns the middle of the first stretch in which a set is highest.
 * @param {Outline} outline
 */
export function peakOf(outline) {
  const membership = Math.max(...outline.map(([, y]) => y));
  const top = membership * 0.999;
  const start = outline.findIndex(([, y]) => y >= top);
  const after = outline.findIndex(([, y], i) => i > start && y < top);
  const end = (after < 0 ? outline.length : after) - 1;
  return { value: (outline[start][0] + outline[end][0]) / 2, membership };
}

/** A stretch of pixels, which labels share without overlapping. */
export class LabelSpace {
  /** @type {{centre: number, half: number}[]} */
  #taken = [];

  /**
   * @param {number} left
   * @param {number} right
   */
  constructor(left, right) {
    this.left = left;
    this.right = right;
  }

  /**
   * Returns the free place for a text that is nearest to x, if there is one within reach.
   * @param {string} text
   * @param {number} x
   * @param {number} reach
   */
  claim(text, x, reach) {
    const half = (text.length * characterWidth) / 2 + 3;
    for (let shift = 0; shift <= reach; shift += 5) {
      for (const wanted of [x + shift, x - shift]) {
        const centre = Math.min(Math.max(wanted, this.left + half), this.right - half);
        if (this.#taken.every((other) => Math.abs(centre - other.centre) >= half + other.half)) {
          this.#taken.push({ centre, half });
          return centre;
        }
      }
    }
    return undefined;
  }
}
