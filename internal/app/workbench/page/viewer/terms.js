// Draws a variable's terms, and where its value cuts them.

/** @import { Reading, Variable } from "../types.js" */
import { svg } from "../dom.js";
import * as format from "../format.js";
import { colour, figure, fit, label, Plot } from "../plot.js";
import { LabelSpace, peakOf } from "./labels.js";

export const termsHeight = 92;

/** Half the knob of a slider, so that the knob stands under the value. */
const inset = 8;

/** The least degree that is worth a number. */
const visible = 0.005;

/**
 * @param {string} name
 * @param {Variable} variable
 * @param {Reading | undefined} reading
 * @param {number} width
 */
export function drawTerms(name, variable, reading, width) {
  const plot = new Plot({ left: inset, top: 21, width: width - 2 * inset, height: termsHeight - 38 }, variable.range);
  const terms = variable.terms.map((term, i) => ({
    ...term,
    degree: reading?.degrees?.[i] ?? 0,
    peak: plot.x(peakOf(term.outline).value),
  }));
  const curves = terms.map((term) => {
    const holds = term.degree >= visible;
    const area = holds && svg("g", { opacity: 0.35 }, plot.area(term.outline));
    const classes = `${colour(term.colour)} ${holds || !reading ? "" : "dim"}`;
    return svg("g", { class: classes }, svg("title", {}, term.name), area, plot.curve(term.outline));
  });
  const strongestFirst = terms.toSorted((a, b) => b.degree - a.degree);
  const holding = strongestFirst.filter((term) => term.degree >= visible);
  const fits = holding.map((term) => `${term.name} to degree ${format.degree(term.degree)}`);
  return figure(width, termsHeight, `${name} is ${fits.join(", ") || "none of its terms"}`,
    ...curves,
    plot.axis(),
    ...names(strongestFirst, width),
    reading && drawReading(plot, reading),
    ...degrees(plot, holding, reading?.number ?? null));
}

/**
 * Draws a value over the terms: a line for a number, or else its set.
 * @param {Plot} plot
 * @param {Reading} reading
 */
export function drawReading(plot, reading) {
  if (reading.number === null) {
    return plot.polygon(reading.outline ?? [], "spread");
  }
  return plot.upright(reading.number, 1.06, "reading");
}

/** @typedef {{name: string, colour: number, degree: number, peak: number}} PlacedTerm */

/**
 * Names each term over its peak, or near it, as far as there is room.
 * @param {PlacedTerm[]} terms The most important first.
 * @param {number} width
 */
function names(terms, width) {
  const space = new LabelSpace(0, width);
  return terms.map((term) => {
    const text = fit(term.name, width / 2);
    const holds = term.degree >= visible;
    const x = space.claim(text, term.peak, holds ? 50 : 10);
    return x !== undefined && label(x, 13, "middle", `${colour(term.colour)} ${holds ? "strong" : ""}`, text);
  });
}

/**
 * Marks where a number cuts the terms, and writes the two highest degrees on either side.
 * @param {Plot} plot
 * @param {PlacedTerm[]} holding The strongest first.
 * @param {number | null} value
 */
function degrees(plot, holding, value) {
  if (value === null) {
    return [];
  }
  const x = plot.x(value);
  const room = 32;
  return holding.map((term, i) => {
    const rival = holding[1 - i]?.peak ?? x;
    const prefersLeft = term.peak < rival || (term.peak === rival && i === 0);
    const left = x > plot.right - room || (prefersLeft && x > plot.box.left + room);
    const y = Math.min(Math.max(plot.y(term.degree) + 4, plot.box.top + 9), plot.bottom - 3);
    const number = label(left ? x - 7 : x + 7, y, left ? "end" : "start", "strong halo", format.degree(term.degree));
    return svg("g", { class: colour(term.colour) }, plot.dot(value, term.degree), i < 2 && number);
  });
}
