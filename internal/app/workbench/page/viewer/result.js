// Draws what the rules add up to, and the number that this stands for.

/** @import { Account, Finding, Result, Term } from "../types.js" */
import { html, svg } from "../dom.js";
import * as format from "../format.js";
import { certaintyBar, colour, figure, fit, label, Plot, smallWidth } from "../plot.js";
import { tree } from "../tree.js";
import { LabelSpace, peakOf } from "./labels.js";

const height = 158;

/** @type {Record<string, string | undefined>} */
const names = {
  "centroid": "centre of gravity",
  "maximum": "mean of the peaks",
  "probor": "probabilistic sum",
};

/** @param {string} keyword */
function inWords(keyword) {
  return names[keyword] ?? keyword.replaceAll("-", " ");
}

/**
 * @param {Result} result
 * @param {number} number
 * @param {string} units
 * @param {number} width
 */
export function drawResult(result, number, units, width) {
  const plot = new Plot({ left: 34, top: 60, width: width - 50, height: height - 80 }, result.range);
  const text = format.place(number, result.range, 5);
  const certainty = result.certainty < 1 ? `  CF ${format.degree(result.certainty)}` : "";
  const isSugeno = result.defuzzifier.startsWith("weighted");
  const aggregate = isSugeno ? "rules' numbers" : inWords(result.aggregation);
  const method = `the ${inWords(result.defuzzifier)} of the ${aggregate}`;
  const working = `the ${inWords(result.defuzzifier)} ${result.working.replaceAll(" -", " −")}`;
  const caption = result.working && working.length * smallWidth < width - 10 ? working : method;

  const name = fit(result.variable, width / 3);
  const headline = label(10, 23, "start", "lead",
    svg("title", {}, `${result.variable} = ${number} ${units}`),
    `${name} = `,
    svg("tspan", { class: "number" }, text),
    ` ${units}${certainty}`);
  // The letters shrink before any is cut off.
  const headlineWidth = (name + units + certainty).length * 7.6 + text.length * 13 + 42;
  headline.setAttribute("transform", `translate(10 23) scale(${Math.min(1, width / headlineWidth)}) translate(-10 -23)`);
  const union = plot.polygon(result.outline ?? [], "union");
  const parts = (result.parts ?? []).map((part) => svg("g", { class: colour(part.colour) },
    svg("title", {}, part.name), plot.area(part.outline)));
  const x = plot.x(number);
  const drawing = figure(width, height, `${result.variable} = ${text} ${units}${certainty}, ${method}`,
    headline,
    label(10, 40, "start", "small", result.fact ? fit(`${caption} in ${result.fact}`, width) : caption),
    scale(plot, result.height),
    // The outline of a pin would hide its colour.
    ...(isSugeno ? [union, ...parts] : [...parts, union]),
    plot.axis(number),
    plot.upright(number, 1.05, "reading level"),
    ...partNames(plot, result.parts ?? []),
    svg("path", { class: "pointer", d: `M${x},${plot.bottom + 1}l7,13h-14z` }));
  drawing.dataset.variable = result.variable;
  drawing.dataset.number = String(number);
  return drawing;
}

/**
 * Names each part just over its top, as far as there is room.
 * @param {Plot} plot
 * @param {Term[]} parts The strongest first.
 */
function partNames(plot, parts) {
  const space = new LabelSpace(0, plot.right + 14);
  return parts.map((part) => {
    const top = peakOf(part.outline);
    const text = fit(part.name, plot.box.width / 2);
    const x = top.membership >= 0.03 && part.colour >= 0 ? space.claim(text, plot.x(top.value), 10) : undefined;
    return x !== undefined && label(x, plot.y(top.membership) - 5, "middle", `${colour(part.colour)} strong halo`, text);
  });
}

/**
 * @param {Plot} plot
 * @param {number} top The membership at the top, which a sum may lift above 1.
 */
function scale(plot, top) {
  const { left, top: y, width } = plot.box;
  return svg("g", {},
    svg("rect", { class: "cell", x: left, y, width, height: plot.box.height }),
    label(left - 4, y + 5, "end", "small", format.number(top, 3)),
    label(left - 4, plot.bottom + 1, "end", "small", "0"));
}

/** @param {string} name */
export function nothingAbout(name) {
  return `Nothing is concluded about ${name}`;
}

/**
 * @param {string} name
 * @param {Account[]} why
 * @param {boolean} unfolded
 */
export function explainNothing(name, why, unfolded) {
  return html("div", { class: "finding none" }, html("h3", {}, nothingAbout(name)), tree(why, unfolded ? 4 : 0));
}

/** @param {Finding} finding */
export function showFinding({ template, facts = [], count }) {
  const lines = facts.map((fact) => html("p", {}, html("code", {}, fact.text), certaintyBar(fact.certainty)));
  const rest = count > facts.length && html("p", { class: "count" }, `and ${count - facts.length} more`);
  return html("div", { class: "finding" }, html("h3", {}, template), ...lines, rest);
}
