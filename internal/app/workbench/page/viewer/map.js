// Draws a surface: a curve over one input, or a map in colours over two.

/** @import { Range, Surface } from "../types.js" */
import { svg } from "../dom.js";
import * as format from "../format.js";
import { figure, fit, label, Plot, ticks } from "../plot.js";

/** @typedef {{name: string, range: Range}} Axis */

const bands = 16;

/** The side of the squares that a map is painted in, in pixels. */
const grain = 1.5;

/** From low to high. They get steadily lighter, and so can be told apart without colour too. */
const ramp = [[48, 26, 100], [50, 92, 148], [30, 148, 142], [112, 200, 96], [248, 232, 84]];

let patternsMade = 0;

export class SurfaceMap {
  #marker = svg("g");

  /**
   * @param {Surface} surface
   * @param {{output: string, x: Axis, y: Axis | null}} axes
   * @param {number} width
   */
  constructor(surface, { output, x, y }, width) {
    const box = { left: 50, top: 12, width: width - 66, height: Math.round(Math.min(width - 66, 360) * (y ? 1 : 0.8)) };
    const title = surface.ofCertainty ? `certainty of ${output}` : output;
    this.plot = new Plot(box, x.range);
    this.isCurve = !y;
    this.upright = y ?? { name: title, range: widened(surface.range) };
    this.hasGaps = surface.rows.some((row) => row.includes(null));

    const hatching = `hatching-${patternsMade++}`;
    const gapFill = `url(#${hatching})`;
    const keyTop = this.plot.bottom + 44;
    const gapTop = keyTop + (y ? 46 : 0);
    this.element = figure(width, gapTop + (this.hasGaps ? 20 : 0), `${title} over ${x.name}${y ? ` and ${y.name}` : ""}`,
      svg("pattern", { id: hatching, width: 6, height: 6, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" },
        svg("line", { class: "hatch", x1: 3, x2: 3, y1: 0, y2: 6 })),
      svg("rect", { class: "cell", x: box.left, y: box.top, width: box.width, height: box.height }),
      y ? this.#colours(surface, gapFill) : this.#curve(surface.rows[0], gapFill),
      this.plot.axis(),
      label(box.left + box.width / 2, this.plot.bottom + 30, "middle", "strong", fit(x.name, box.width)),
      this.#uprightAxis(),
      y && this.#key(title, surface.range, keyTop),
      this.hasGaps && svg("g", { class: "gap" },
        svg("rect", { x: box.left, y: gapTop, width: 24, height: 12, fill: gapFill }),
        label(box.left + 30, gapTop + 10, "start", "", "nothing is concluded")),
      this.#marker);
  }

  /** @param {number} value */
  #y(value) {
    const { from, to } = this.upright.range;
    return this.plot.y(Math.min(Math.max((value - from) / (to - from), 0), 1));
  }

  #uprightAxis() {
    const { box } = this.plot;
    const { name, range } = this.upright;
    const numbers = ticks(range, box.height / 36).map((value) =>
      label(box.left - 5, this.#y(value) + 4, "end", "small", format.place(value, range)));
    const title = label(0, 0, "middle", "strong", fit(name, box.height));
    title.setAttribute("transform", `translate(14 ${box.top + box.height / 2}) rotate(-90)`);
    return svg("g", {}, ...numbers, title);
  }

  /**
   * @param {(number | null)[]} values
   * @param {string} gapFill
   */
  #curve(values, gapFill) {
    const { box } = this.plot;
    const step = box.width / (values.length - 1);
    let line = "";
    let gaps = "";
    for (const [i, value] of values.entries()) {
      const x = box.left + i * step;
      if (value === null) {
        // A gap of a single value must show too.
        const reach = Math.max(step / 2, 3);
        const left = Math.max(x - reach, box.left);
        gaps += `M${left},${box.top}H${Math.min(x + reach, this.plot.right)}v${box.height}H${left}z`;
      } else {
        line += `${i > 0 && values[i - 1] !== null ? "L" : "M"}${x.toFixed(1)},${this.#y(value)}`;
      }
    }
    return svg("g", { class: "c0" },
      svg("path", { d: gaps, fill: gapFill }),
      svg("path", { class: "curve response", d: line }));
  }

  /**
   * Paints each band of values as one path, so that their borders are the contours.
   * @param {Surface} surface
   * @param {string} gapFill
   */
  #colours({ rows, range }, gapFill) {
    const { box } = this.plot;
    const across = Math.round(box.width / grain);
    const down = Math.round(box.height / grain);
    // The last path is that of the gaps.
    const paths = Array.from({ length: bands + 1 }, () => "");
    for (let j = 0; j < down; j++) {
      const line = Array.from({ length: across }, (_, i) => {
        const value = sampleAt(rows, (i + 0.5) / across, 1 - (j + 0.5) / down);
        return value === null ? bands : bandOf(value, range);
      });
      for (let start = 0, end = 1; end <= across; end++) {
        if (line[end] !== line[start]) {
          paths[line[start]] += `M${start},${j}H${end}v1H${start}z`;
          start = end;
        }
      }
    }
    const transform = `translate(${box.left} ${box.top}) scale(${box.width / across} ${box.height / down})`;
    const gaps = paths[bands];
    return svg("g", { transform, "shape-rendering": "crispEdges" },
      ...paths.slice(0, bands).map((d, band) => svg("path", { d, fill: colourOf(band) })),
      // A gap of one sample is too small for hatching, so gaps have a border. The ground covers its inner lines.
      svg("path", { d: gaps, class: "hatch" }),
      svg("path", { d: gaps, class: "cell" }),
      svg("path", { d: gaps, fill: gapFill }));
  }

  /**
   * @param {string} title
   * @param {Range} range
   * @param {number} top
   */
  #key(title, range, top) {
    const { left, width } = this.plot.box;
    const bar = new Plot({ left, top, width, height: 9 }, range);
    const step = width / bands;
    const swatches = Array.from({ length: bands }, (_, band) =>
      svg("rect", { x: left + band * step, y: top, width: step + 0.5, height: 9, fill: colourOf(band) }));
    const caption = label(left + width / 2, top + 38, "middle", "strong", fit(title, width));
    return svg("g", {}, ...swatches, bar.axis(), caption);
  }

  /**
   * Marks the present inputs. On a curve, y is the output.
   * @param {number | null} x
   * @param {number | null} y
   * @param {string} text
   */
  mark(x, y, text) {
    const { plot } = this;
    if (x === null || (y === null && !this.isCurve)) {
      this.#marker.replaceChildren();
      return;
    }
    const cx = plot.x(x);
    const cy = y === null ? plot.bottom : this.#y(y);
    const width = text.length * 7 + 12;
    const left = cx + 12 + width > plot.right ? cx - 12 - width : cx + 12;
    const top = Math.min(Math.max(cy - 24, plot.box.top + 2), plot.bottom - 20);
    const guides = `M${plot.box.left},${cy}H${cx}V${plot.bottom}`;
    this.#marker.replaceChildren(svg("g", { class: "present" },
      svg("path", { d: guides, class: this.isCurve ? "curve level" : "guide" }),
      svg("circle", { cx, cy, r: 5.5, fill: "#fff", stroke: "#000", "stroke-width": 2 }),
      text && svg("rect", { class: "pill", x: left, y: top, width, height: 18, rx: 9 }),
      label(left + width / 2, top + 13, "middle", "strong", text)));
  }

  /**
   * Returns the inputs under the pointer, or null if that is outside the plot.
   * @param {PointerEvent} event
   */
  inputsAt(event) {
    const { box, range } = this.plot;
    const frame = this.element.getBoundingClientRect();
    const across = (event.clientX - frame.left - box.left) / box.width;
    const up = 1 - (event.clientY - frame.top - box.top) / box.height;
    if ([across, up].some((share) => share < -0.06 || share > 1.06)) {
      return null;
    }
    return { x: between(range.from, range.to, across), y: between(this.upright.range.from, this.upright.range.to, up) };
  }
}

/**
 * @param {number} from
 * @param {number} to
 * @param {number} share
 */
function between(from, to, share) {
  return from + (to - from) * share;
}

/**
 * Keeps a curve off the edges of its plot.
 * @param {Range} range
 */
function widened({ from, to }) {
  return { from: between(from, to, -0.06), to: between(from, to, 1.06) };
}

/**
 * Reads between the samples. Beside a gap it takes the nearest one.
 * @param {(number | null)[][]} rows
 * @param {number} across From 0 to just below 1.
 * @param {number} up Likewise.
 */
function sampleAt(rows, across, up) {
  const x = across * (rows[0].length - 1);
  const y = up * (rows.length - 1);
  const i = Math.floor(x);
  const j = Math.floor(y);
  const [a, b] = [rows[j][i], rows[j][i + 1]];
  const [c, d] = [rows[j + 1][i], rows[j + 1][i + 1]];
  if (a === null || b === null || c === null || d === null) {
    return rows[Math.round(y)][Math.round(x)];
  }
  return between(between(a, b, x - i), between(c, d, x - i), y - j);
}

/**
 * @param {number} value
 * @param {Range} range
 */
function bandOf(value, range) {
  // A plateau that lies on a border must not flicker between two bands by rounding errors.
  const share = (value - range.from) / (range.to - range.from) + 1e-7;
  return Math.min(Math.max(Math.floor(share * bands), 0), bands - 1);
}

/** @param {number} band */
function colourOf(band) {
  const position = ((band + 0.5) / bands) * (ramp.length - 1);
  const i = Math.floor(position);
  const channels = ramp[i].map((low, channel) => Math.round(between(low, ramp[i + 1][channel], position - i)));
  return `rgb(${channels.join(",")})`;
}
