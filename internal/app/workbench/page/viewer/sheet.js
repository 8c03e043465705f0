// Draws the rules: a row for each, and a column for each variable.

/** @import { Conclusion, Model, Range, Row, Test, View } from "../types.js" */
import { svg } from "../dom.js";
import * as format from "../format.js";
import { characterWidth, colour, figure, fit, label, Plot, smallWidth } from "../plot.js";
import { drawReading } from "./terms.js";

const margin = 10;
const gutter = 10;
const narrowestColumn = 68;
const roomyColumn = 90;
const widestColumn = 300;

/** The column of strengths is narrow if the others need the room. */
const strengthWidths = { roomy: 96, narrow: 58 };

const lineHeight = 16;
const plotHeight = 38;

/** With more columns than this, those that no row uses are left out. */
const manyColumns = 5;

/** @typedef {{name: string, left: number, range: Range}} Column */

export class Sheet {
  /**
   * @param {Model} model
   * @param {View} view
   * @param {number} width The room that there is. The sheet is wider if it must be.
   */
  constructor(model, view, width) {
    this.model = model;
    this.view = view;
    const rows = [...view.rows, ...view.folded];
    const crowded = model.tested.length + model.concluded.length > manyColumns;
    const terms = rows.flatMap((row) => [...(row.tests ?? []), ...(row.conclusions ?? [])]);
    const used = new Set(terms.map((term) => term.variable));
    const tested = model.tested.filter((name) => !crowded || used.has(name));
    const concluded = model.concluded.filter((name) => !crowded || used.has(name));

    const count = tested.length + concluded.length;
    const isRoomy = count * roomyColumn + strengthWidths.roomy <= width;
    this.strengthWidth = isRoomy ? strengthWidths.roomy : strengthWidths.narrow;
    const between = concluded.length > 0 ? this.strengthWidth : 0;
    const share = Math.floor((width - 2 * margin - between + gutter) / Math.max(count, 1));
    const pitch = Math.min(Math.max(share, narrowestColumn), widestColumn);
    this.columnWidth = pitch - gutter;
    this.width = Math.max(width, count * pitch + between + 2 * margin - gutter);
    const strengthLeft = margin + tested.length * pitch;
    this.strengthCentre = strengthLeft + (between - gutter) / 2;

    /** @type {Column[]} */
    this.tested = tested.map((name, i) => ({ name, left: margin + i * pitch, range: model.variables[name].range }));
    /** @type {Column[]} */
    this.concluded = concluded.map((name, i) => ({
      name,
      left: strengthLeft + between + i * pitch,
      range: view.results.find((result) => result.variable === name)?.range ?? model.variables[name].range,
    }));
  }

  /** Returns the titles of the columns, or null if there are none. */
  titles() {
    if (this.tested.length + this.concluded.length === 0) {
      return null;
    }
    /** @type {(column: Column, value: string) => SVGElement} */
    const title = ({ name, left }, value) => label(left, 28, "start", "",
      svg("title", {}, name),
      svg("tspan", { class: "strong" }, fit(name, this.columnWidth)),
      (name + value).length * characterWidth <= this.columnWidth && value);
    const tested = this.tested.map((column) => {
      const number = this.view.readings[column.name]?.number ?? null;
      return title(column, number === null ? "" : ` = ${format.number(number)}`);
    });
    const firstConclusion = this.concluded.at(0);
    return figure(this.width, 34, "The titles of the columns",
      tested.length > 0 && label(margin, 14, "start", "small", "IF"),
      ...tested,
      firstConclusion && label(this.strengthCentre, 28, "middle", "small", "strength"),
      firstConclusion && label(firstConclusion.left, 14, "start", "small", "THEN"),
      ...this.concluded.map((column) => title(column, "")));
  }

  /** @param {Row} row */
  row(row) {
    const tests = row.tests ?? [];
    const conclusions = row.conclusions ?? [];
    const hasPlots = tests.length + conclusions.length > 0;
    const top = 2 * lineHeight + 3;
    const plotsEnd = hasPlots ? top + plotHeight + 2 : lineHeight + 2;
    const remarks = remarksOn(row).flatMap((remark) => wrap(remark, this.width - 2 * margin));
    const height = plotsEnd + remarks.length * lineHeight + 5;

    const title = row.sentence ? `${row.rule}: ${row.sentence}` : row.rule;
    const formula = this.#placeFormula(row.formula);
    const titleRoom = formula.isRaised ? formula.left : this.width;

    const drawing = figure(this.width, height, describe(row),
      label(margin, lineHeight - 2, "start", hasPlots ? "small" : "strong",
        fit(title, titleRoom - margin),
        svg("title", {}, title)),
      ...this.tested.map((column) => this.#tests(this.#plot(column, top), within(tests, column.name))),
      ...this.concluded.map((column) => this.#conclusions(this.#plot(column, top), within(conclusions, column.name))),
      row.strength !== null && this.#strength(row, row.strength, top),
      ...remarks.map((line, i) => label(margin, plotsEnd + (i + 1) * lineHeight - 3, "start", "", line)),
      svg("line", { class: "divider", x1: 0, x2: this.width, y1: height - 0.5, y2: height - 0.5 }));
    drawing.dataset.rule = row.rule;
    return drawing;
  }

  /**
   * @param {Column} column
   * @param {number} top
   */
  #plot(column, top) {
    return new Plot({ left: column.left, top, width: this.columnWidth, height: plotHeight }, column.range);
  }

  /**
   * @param {Plot} plot
   * @param {Test[]} tests
   */
  #tests(plot, tests) {
    const reading = tests.at(0)?.reading;
    const number = reading?.number ?? null;
    const dots = tests.map((test) =>
      number !== null && svg("g", { class: colour(test.colour) }, plot.dot(number, test.degree)));
    /** @type {(test: Test) => string} */
    const figures = (test) => (test.reading ? format.degree(test.degree) : "no fact");
    return cell(plot, tests, tests.map(figures), reading && drawReading(plot, reading), ...dots);
  }

  /**
   * @param {Plot} plot
   * @param {Conclusion[]} conclusions
   */
  #conclusions(plot, conclusions) {
    return cell(plot, conclusions, conclusions.map(figuresOf));
  }

  /**
   * Draws the level at which the conclusions are cut. It starts at the condition that sets it, if one does.
   * @param {Row} row
   * @param {number} strength
   * @param {number} top
   */
  #strength(row, strength, top) {
    const decisive = row.tests?.find((test) => test.degree === strength);
    const source = this.tested.find((column) => column.name === decisive?.variable);
    const last = this.concluded.findLast((column) => within(row.conclusions, column.name).length > 0);
    const centre = this.strengthCentre;
    const x1 = source ? this.#plot(source, top).x(decisive?.reading?.number ?? source.range.to) : centre;
    const x2 = last ? last.left + this.columnWidth : centre;
    const y = top + plotHeight * (1 - strength);
    const middle = Math.min(Math.max(y, top + 7), top + plotHeight - 5);
    const formula = this.#placeFormula(row.formula);
    return svg("g", {},
      svg("title", {}, `strength ${strength}`),
      svg("line", { class: "level", x1, x2, y1: y, y2: y }),
      svg("rect", { class: "pill", x: centre - 21, y: middle - 8.5, width: 42, height: 17, rx: 8.5 }),
      label(centre, middle + 4, "middle", "strong", format.degree(strength)),
      label(formula.centre, formula.isRaised ? lineHeight - 2 : top - 7, "middle", "small", row.formula));
  }

  /**
   * Centres a formula on the strength. A long one is raised a line, clear of the names of the terms.
   * @param {string} formula
   */
  #placeFormula(formula) {
    const width = formula.length * smallWidth;
    const centre = Math.min(this.strengthCentre, this.width - width / 2);
    return { centre, left: centre - width / 2, isRaised: width > this.strengthWidth };
  }
}

/**
 * @template {{variable: string}} Item
 * @param {Item[] | undefined} items
 * @param {string} variable
 */
function within(items, variable) {
  return (items ?? []).filter((item) => item.variable === variable);
}

/**
 * Draws the terms that a rule has for one variable, each filled as far as it counts.
 * @param {Plot} plot
 * @param {(Test | Conclusion)[]} terms
 * @param {string[]} figures What to write after the name of each.
 * @param {import("../dom.js").Child[]} marks
 */
function cell(plot, terms, figures, ...marks) {
  if (terms.length === 0) {
    return null;
  }
  const { left, top, width, height } = plot.box;
  const room = width / terms.length;
  const shapes = terms.map((term, i) => {
    // Where there is no room for both, the name says more.
    const nameRoom = room - figures[i].length * characterWidth - 2;
    const both = nameRoom >= Math.min(term.name.length, 4) * characterWidth;
    const name = fit(term.name, both ? nameRoom : room - 2);
    return svg("g", { class: colour(term.colour) },
      svg("title", {}, `${term.variable} ${term.name} ${figures[i]}`),
      term.filled && plot.area(term.filled),
      plot.curve(term.outline),
      label(left + i * room, top - 7, "start", "", svg("tspan", { class: "strong" }, name), both && ` ${figures[i]}`));
  });
  const ground = svg("rect", { class: "cell", x: left, y: top, width, height });
  return svg("g", {}, ground, plot.baseline(), ...shapes, ...marks);
}

/** @param {Conclusion} conclusion */
function figuresOf({ number, certainty }) {
  const figures = [
    number === null ? "" : `= ${format.number(number)}`,
    certainty < 1 ? `CF ${format.degree(certainty)}` : "",
  ];
  return figures.join(" ").trim();
}

/**
 * Returns what cannot be drawn: crisp conditions and conclusions, and what kept the rule silent.
 * @param {Row} row
 */
function remarksOn(row) {
  const facts = (row.facts ?? []).map((fact) => fact.text);
  const clauses = [
    row.others ? `${row.tests ? "and" : "if"} ${row.others.join(" ")}` : "",
    facts.length > 0 ? `then ${facts.join(" ")}` : "",
  ];
  const remarks = [clauses.join(" ").trim(), ...(row.certainties ?? []), row.obstacle && `Silent: ${row.obstacle}`];
  return remarks.filter((remark) => remark !== "");
}

/**
 * Breaks text between words, into three lines at most.
 * @param {string} text
 * @param {number} width
 */
function wrap(text, width) {
  const lines = [""];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (lines.length < 3 && (lines[last].length + word.length) * characterWidth > width) {
      lines.push(word);
    } else {
      lines[last] = `${lines[last]} ${word}`.trim();
    }
  }
  return lines.map((line) => fit(line, width + characterWidth));
}

/** @param {Row} row */
function describe(row) {
  const tests = (row.tests ?? [])
    .map((test) => `${test.variable} is ${test.name} to degree ${format.degree(test.degree)}`);
  const conclusions = (row.conclusions ?? []).map((conclusion) => `so ${conclusion.variable} is ${conclusion.name}`);
  const strength = row.strength === null ? [] : [`strength ${format.degree(row.strength)}`];
  return `${row.rule}: ${[...tests, ...strength, ...conclusions, ...remarksOn(row)].join("; ")}`;
}
