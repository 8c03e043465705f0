// Saves what the viewer shows as one picture, in light colours, for a report.

/** @import { Model, Settings, View } from "../types.js" */
import { html, svg } from "../dom.js";
import * as format from "../format.js";
import { figure, fit, label } from "../plot.js";
import { drawResult, nothingAbout } from "./result.js";
import { Sheet } from "./sheet.js";
import { drawTerms, termsHeight } from "./terms.js";

const sheetWidth = 760;
const cardWidth = 250;
export const surfaceWidth = 340;
const margin = 14;

/** A PNG has so many pixels for each of the screen's, so that it prints well. */
const sharpness = 2;

/** The most pixels that all browsers allow on the side of a canvas. */
const longestSide = 16000;

/** What the style sheet gives to shapes. Programs that take SVG files know it only as attributes. */
const properties = [
  "fill", "fill-opacity", "stroke", "stroke-opacity", "stroke-width", "stroke-dasharray", "stroke-linejoin",
  "paint-order", "opacity", "font-family", "font-size", "font-weight",
];

/** @typedef {{model: Model, settings: Settings, view: View, surface: SVGSVGElement | undefined}} Scene */

/**
 * @param {string} name
 * @param {"svg" | "png"} type
 * @param {Scene} scene
 */
export async function savePicture(name, type, scene) {
  const picture = compose(scene);
  const source = new Blob([standAlone(picture)], { type: "image/svg+xml" });
  const file = type === "svg" ? source : await rasterise(source, sizeOf(picture));
  const address = URL.createObjectURL(file);
  html("a", { href: address, download: `${name}.${type}` }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/** @param {SVGSVGElement} drawing */
function sizeOf(drawing) {
  return { width: drawing.width.baseVal.value, height: drawing.height.baseVal.value };
}

/** @param {Scene} scene */
function compose({ model, settings, view, surface }) {
  const sheet = new Sheet(model, { ...view, folded: [] }, sheetWidth);
  const inputs = model.inputs.filter((input) => settings[input.name].given).map(({ name, variable: feeds }) => {
    const { value, certainty } = settings[name];
    const variable = model.variables[feeds];
    const title = `${name} = ${value} ${variable?.units ?? ""} ${certainty < 1 ? `CF ${format.degree(certainty)}` : ""}`;
    const terms = variable && drawTerms(name, variable, view.readings[feeds], cardWidth - 20);
    return figure(cardWidth, terms ? termsHeight + 26 : 26, title,
      label(10, 15, "start", "strong", fit(title, cardWidth - 10)),
      terms && svg("g", { transform: "translate(10 18)" }, terms));
  });
  const left = view.active - view.rows.length + view.faint;
  const omitted = [
    left > 0 ? `${format.count(left, "weaker rule")} not shown` : "",
    view.silent > 0 ? `${format.count(view.silent, "rule")} silent` : "",
  ].filter((text) => text !== "");

  const resultWidth = Math.floor(sheet.width / Math.min(view.results.length, 2));
  const results = view.results.map((result) => (result.number === null
    ? line(nothingAbout(result.variable), "lead strong gap", sheet.width)
    : drawResult(result, result.number, model.variables[result.variable].units, resultWidth)));
  const facts = view.findings.flatMap((finding) => finding.facts ?? [])
    .map((fact) => line(`${fact.text}  CF ${format.degree(fact.certainty)}`, "lead", sheet.width));

  const { placed, height } = flow([
    inputs,
    [sheet.titles(), ...view.rows.map((row) => sheet.row(row))].filter((drawing) => drawing !== null),
    omitted.length > 0 ? [line(omitted.join(", "), "small", sheet.width)] : [],
    [...results, ...facts],
  ], sheet.width);
  const width = 2 * margin + sheet.width + (surface ? surfaceWidth : 0);
  const fullHeight = 2 * margin + Math.max(height, surface ? sizeOf(surface).height : 0);
  return figure(width, fullHeight, "Fuzzy inference",
    svg("rect", { class: "paper", width, height: fullHeight }),
    ...placed,
    surface && at(sheet.width, 0, surface));
}

/**
 * @param {string} text
 * @param {string} classes
 * @param {number} width
 */
function line(text, classes, width) {
  return figure(width, 26, text, label(10, 17, "start", classes, fit(text, width)));
}

/**
 * @param {number} x
 * @param {number} y
 * @param {SVGSVGElement} drawing
 */
function at(x, y, drawing) {
  return svg("g", { transform: `translate(${margin + x} ${margin + y})` }, drawing);
}

/**
 * Sets drawings in lines, as words are set. Each group starts a new line.
 * @param {SVGSVGElement[][]} groups
 * @param {number} width
 */
function flow(groups, width) {
  const placed = [];
  let height = 0;
  for (const group of groups) {
    let x = width;
    let y = height;
    for (const drawing of group) {
      const size = sizeOf(drawing);
      if (x + size.width > width) {
        x = 0;
        y = height;
      }
      placed.push(at(x, y, drawing));
      x += size.width;
      height = Math.max(height, y + size.height);
    }
  }
  return { placed, height };
}

/**
 * Returns the text of a picture that needs no style sheet.
 * @param {SVGSVGElement} picture
 */
function standAlone(picture) {
  const stage = html("div", { class: "light" }, picture);
  document.body.append(stage);
  const elements = [...picture.querySelectorAll("path, polygon, line, rect, circle, text, tspan, g")];
  const styles = elements.map((element) => {
    const style = getComputedStyle(element);
    return properties.map((property) => style.getPropertyValue(property).replaceAll("px", ""));
  });
  stage.remove();
  for (const [i, element] of elements.entries()) {
    element.removeAttribute("class");
    for (const [p, property] of properties.entries()) {
      if (matters(property, element)) {
        element.setAttribute(property, styles[i][p]);
      }
    }
  }
  return new XMLSerializer().serializeToString(picture);
}

/**
 * @param {string} property
 * @param {Element} element
 */
function matters(property, element) {
  if (element instanceof SVGGElement) {
    return property === "opacity";
  }
  // A fill that is given already may be a pattern, whose computed form holds the address of the page.
  return !element.hasAttribute(property) && (element instanceof SVGTextContentElement || !property.startsWith("font"));
}

/**
 * @param {Blob} source
 * @param {{width: number, height: number}} size
 * @returns {Promise<Blob>}
 */
async function rasterise(source, { width, height }) {
  const image = new Image();
  image.src = URL.createObjectURL(source);
  await image.decode();
  const scale = Math.min(sharpness, longestSide / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.round(width * scale), Math.round(height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return canvas.convertToBlob();
}
