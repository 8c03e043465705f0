// Draws membership functions in SVG.

/** @import { Outline, Range } from "./types.js" */
/** @import { Child } from "./dom.js" */
import { html, svg } from "./dom.js";
import * as format from "./format.js";

/** @typedef {{left: number, top: number, width: number, height: number}} Box */

const colours = 8;

/** About the width of a character of text, in pixels. */
export const characterWidth = 6.6;

/** The same for small text that is mostly digits. */
export const smallWidth = 5.8;

/**
 * Returns the class that colours a term.
 * @param {number} index
 */
export function colour(index) {
  return index < 0 ? "plain" : `c${index % colours}`;
}

/**
 * Returns an SVG element. The description is for those who cannot see it.
 * @param {number} width
 * @param {number} height
 * @param {string} description
 * @param {Child[]} children
 */
export function figure(width, height, description, ...children) {
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  return svg("svg", { ...size, role: "img", "aria-label": description }, ...children);
}

/**
 * @param {number} x
 * @param {number} y The baseline.
 * @param {"start" | "middle" | "end"} anchor
 * @param {string} classes
 * @param {Child[]} content
 */
export function label(x, y, anchor, classes, ...content) {
  return svg("text", { x: round(x), y: round(y), "text-anchor": anchor, class: classes }, ...content);
}

/**
 * Cuts text short, so that it fits a width.
 * @param {string} text
 * @param {number} width
 */
export function fit(text, width) {
  const characters = [...text];
  const room = Math.max(1, Math.floor(width / characterWidth));
  // The dots are as wide as two letters.
  return characters.length <= room ? text : `${characters.slice(0, Math.max(1, room - 2)).join("")}…`;
}

/** @param {number} pixels */
function round(pixels) {
  return Math.round(pixels * 10) / 10;
}

/**
 * Returns round numbers within a range, at most about so many.
 * @param {Range} range
 * @param {number} most
 */
export function ticks(range, most) {
  const least = (range.to - range.from) / Math.max(most, 2);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = [1, 2, 2.5, 5, 10].map((factor) => factor * power).find((s) => s >= least) ?? least;
  const first = Math.ceil(range.from / step - 1e-9);
  const last = Math.floor(range.to / step + 1e-9);
  return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
}

/** A box in which x runs over a range, and the membership from 0 at the bottom to 1 at the top. */
export class Plot {
  /**
   * @param {Box} box
   * @param {Range} range
   */
  constructor(box, range) {
    this.box = box;
    this.range = range;
    this.right = box.left + box.width;
    this.bottom = box.top + box.height;
  }

  /**
   * Gives the pixel of a value. One outside the range lies at its end.
   * @param {number} value
   */
  x(value) {
    const share = (value - this.range.from) / (this.range.to - this.range.from);
    return round(this.box.left + this.box.width * Math.min(Math.max(share, 0), 1));
  }

  /** @param {number} membership */
  y(membership) {
    return round(this.bottom - this.box.height * membership);
  }

  /** @param {Outline} outline */
  points(outline) {
    return outline.map(([x, y]) => `${this.x(x)},${this.y(y)}`).join(" ");
  }

  /**
   * Draws the line of a set, but not where it lies on the axis.
   * @param {Outline} outline
   */
  curve(outline) {
    const steps = outline.map(([x, y], i) => {
      const drawn = i > 0 && (y > 0 || outline[i - 1][1] > 0);
      return `${drawn ? "L" : "M"}${this.x(x)},${this.y(y)}`;
    });
    return svg("path", { class: "curve", d: steps.join("") });
  }

  /**
   * @param {Outline} outline
   * @param {string} classes
   */
  polygon(outline, classes) {
    const points = `${this.box.left},${this.bottom} ${this.points(outline)} ${this.right},${this.bottom}`;
    return svg("polygon", { class: classes, points });
  }

  /**
   * Fills a set. A spike has no area to fill, so it becomes a pin.
   * @param {Outline} outline
   */
  area(outline) {
    const spikes = outline.filter(([x, y], i) => {
      const neighbours = [outline[i - 1], outline[i + 1]];
      return neighbours.every((point) => point && point[0] === x && point[1] < y);
    });
    const pins = spikes.map(([x, y]) => {
      const head = svg("circle", { cx: this.x(x), cy: this.y(y), r: 1.6 });
      return svg("g", { class: "stem" }, this.upright(x, y, ""), head);
    });
    return svg("g", {}, this.polygon(outline, "area"), ...pins);
  }

  /**
   * Draws a line from the axis up to a membership.
   * @param {number} value
   * @param {number} membership
   * @param {string} classes
   */
  upright(value, membership, classes) {
    const x = this.x(value);
    return svg("line", { class: classes, x1: x, x2: x, y1: this.bottom, y2: this.y(membership) });
  }

  /**
   * @param {number} value
   * @param {number} membership
   */
  dot(value, membership) {
    return svg("circle", { class: "dot", cx: this.x(value), cy: this.y(membership), r: 3.8 });
  }

  baseline() {
    return svg("line", { class: "axis", x1: this.box.left, x2: this.right, y1: this.bottom, y2: this.bottom });
  }

  /**
   * Draws the axis with its numbers, which take 16 pixels below it.
   * @param {number} [avoid] A value that has a mark of its own.
   */
  axis(avoid) {
    const marks = ticks(this.range, this.box.width / 48).map((value) => {
      const x = this.x(value);
      const text = format.place(value, this.range, 6);
      const half = text.length * 3;
      const crowded = avoid !== undefined && Math.abs(this.x(avoid) - x) < half + 9;
      const centre = Math.min(Math.max(x, this.box.left + half - 7), this.right - half + 7);
      const tick = svg("line", { class: "axis", x1: x, x2: x, y1: this.bottom, y2: this.bottom + 3 });
      return svg("g", {}, tick, !crowded && label(centre, this.bottom + 14, "middle", "small", text));
    });
    return svg("g", {}, this.baseline(), ...marks);
  }
}

/**
 * Shows a certainty factor as a bar and a number.
 * @param {number} certainty
 */
export function certaintyBar(certainty) {
  const width = 34;
  const bar = svg("svg", { width, height: 6, class: "c0", "aria-hidden": "true" },
    svg("rect", { class: "area dim", width, height: 6, rx: 3 }),
    svg("rect", { fill: "currentcolor", width: width * certainty, height: 6, rx: 3 }));
  return html("span", { class: "certainty aside", title: `certainty ${certainty}` }, bar, `CF ${format.degree(certainty)}`);
}
