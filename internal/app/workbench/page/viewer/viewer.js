// The rule viewer: keeps the user's inputs, asks for the picture that they give, and lays it out.

/** @import { Model, Scope, Setting, Settings, View } from "../types.js" */
import { ask } from "../api.js";
import { find, html, part, setText } from "../dom.js";
import * as format from "../format.js";
import { recall, remember } from "../memory.js";
import { oneAtATime } from "../order.js";
import { Card } from "./card.js";
import { savePicture, surfaceWidth } from "./picture.js";
import { drawResult, explainNothing, showFinding } from "./result.js";
import { Sheet } from "./sheet.js";
import { SurfacePanel } from "./surface.js";

/** How many rows are shown at first, and how many more at each click. */
const rowsAtOnce = 30;

const narrowestResult = 205;

const folded = find("folded", HTMLDetailsElement);
const alone = find("alone", HTMLInputElement);
const surface = new SurfacePanel((values) => {
  for (const [name, value] of Object.entries(values)) {
    change(name, { given: true, value });
  }
});

let program = "";
let revision = -1;

/** The program and scope that the model is for. */
let modelled = "";

/** Stands for all that the cards were made from. */
let controls = "";
let rows = rowsAtOnce;
let foldedRows = rowsAtOnce;

/** @type {Scope} */
let scope = "";
/** @type {Model | null} */
let model = null;
/** @type {Settings} */
let settings = {};
/** @type {Map<string, Card>} */
let cards = new Map();
/** @type {{model: Model, settings: Settings, view: View} | null} */
let shown = null;

/** Reports whether the program is nothing but a fuzzy model, which has little to show in a run. */
export async function isModel() {
  const first = await ask("model", "").catch(() => null);
  return first !== null && !first.divisible && first.inputs.length > 0 && first.concluded.length > 0;
}

export function startViewer() {
  folded.open = recall("unfolded", false);
  folded.addEventListener("toggle", () => {
    remember("unfolded", folded.open);
    void update();
  });
  part("more-rows").addEventListener("click", () => {
    rows += rowsAtOnce;
    void update();
  });
  part("more-folded").addEventListener("click", () => {
    foldedRows += rowsAtOnce;
    void update();
  });
  alone.addEventListener("change", () => {
    scope = alone.checked ? "reasoning" : "whole";
    remember(`scope of ${program}`, scope);
    void update();
  });
  part("save-png").addEventListener("click", () => save("png"));
  part("save-svg").addEventListener("click", () => save("svg"));
  window.addEventListener("resize", () => {
    draw();
    surface.redraw();
  });
}

/**
 * Brings the viewer up to date with the session.
 * @param {string} name
 * @param {number} latest
 */
export function refreshViewer(name, latest) {
  if (name !== program) {
    program = name;
    scope = recall(`scope of ${program}`, /** @type {Scope} */ (""));
  }
  revision = Math.max(revision, latest);
  surface.redraw();
  return update();
}

/** @type {() => Promise<void>} */
const update = oneAtATime(async () => {
  const askedScope = scope;
  const wanted = `${program} ${scope}`;
  if (!model || model.revision < revision || wanted !== modelled) {
    model = await ask("model", askedScope);
    modelled = wanted;
    showModel(model);
  }
  const asked = { model, settings };
  const view = await ask("view", { scope: askedScope, settings, rows, foldedRows: folded.open ? foldedRows : 0 });
  // The program has changed between the two requests, so their answers do not fit together.
  if (view.revision !== asked.model.revision) {
    revision = Math.max(revision, view.revision);
    void update();
    return;
  }
  shown = { ...asked, view };
  draw();
  surface.show(askedScope, asked.settings, view);
});

/** @param {Model} latest */
function showModel(latest) {
  shown = null;
  surface.setModel(latest);
  showScope(latest);
  showAbsence(latest);
  const wanted = JSON.stringify([program, latest.inputs, latest.variables]);
  if (wanted !== controls) {
    controls = wanted;
    /** @type {Settings} */
    const earlier = recall(`settings of ${program}`, {});
    settings = Object.fromEntries(latest.inputs.map(({ name, first }) =>
      [name, Object.hasOwn(earlier, name) ? earlier[name] : first]));
    cards = new Map(latest.inputs.map((input) => {
      const card = new Card(input, latest.variables[input.variable], (setting) => change(input.name, setting));
      return [input.name, card];
    }));
    part("cards").replaceChildren(...[...cards.values()].map((card) => card.element));
  }
  cards.forEach((card, name) => card.show(settings[name]));
}

/** @param {Model} latest */
function showScope({ scope: actual, divisible, reason, tested, setAside = [] }) {
  const named = 6;
  const more = setAside.length > named ? ` and ${setAside.length - named} more` : "";
  const lead = reason ? `${reason}, so these` : "These";
  part("scope").hidden = !divisible;
  setText(part("scope-title"), tested.length > 0 ? "Run the fuzzy rules alone" : "Run without the rules that ask");
  alone.checked = actual === "reasoning";
  const note = `${lead} are set aside: ${setAside.slice(0, named).join(", ")}${more}.`;
  setText(part("scope-note"), alone.checked ? note : "");
}

/** @param {Model} latest */
function showAbsence({ inputs, tested }) {
  // With fuzzy rules there is always a choice of scope to show.
  const vacant = inputs.length === 0 && tested.length === 0;
  part("no-viewer").hidden = !vacant;
  part("viewer-view").classList.toggle("vacant", vacant);
}

/**
 * @param {string} name
 * @param {Partial<Setting>} setting
 */
function change(name, setting) {
  const inputs = model?.inputs ?? [];
  const fact = inputs.find((input) => input.name === name)?.fact;
  settings = { ...settings, [name]: { ...settings[name], ...setting } };
  // The slots of one fact have one certainty.
  for (const input of inputs.filter((other) => other.fact === fact)) {
    settings[input.name] = { ...settings[input.name], certainty: settings[name].certainty };
    cards.get(input.name)?.show(settings[input.name]);
  }
  remember(`settings of ${program}`, settings);
  void update();
}

function draw() {
  if (!shown || part("viewer-view").hidden) {
    return;
  }
  const { view } = shown;
  // A measurement after a change would have the browser lay the page out an extra time.
  const cardWidth = [...cards.values()].at(0)?.plotWidth() ?? 0;
  const resultsWidth = part("results").clientWidth;
  if (part("sheet").hidden !== Boolean(view.fault)) {
    part("sheet").hidden = Boolean(view.fault);
    part("fault").hidden = !view.fault;
  }
  const sheetWidth = part("sheet").clientWidth;

  setText(part("fault"), view.fault);
  cards.forEach((card) => card.draw(view.readings, cardWidth));
  drawRules(shown.model, view, sheetWidth);
  drawResults(shown.model, view, resultsWidth);
}

/**
 * @param {Model} drawn
 * @param {View} view
 * @param {number} width
 */
function drawRules(drawn, view, width) {
  const sheet = new Sheet(drawn, view, width);
  const none = view.rulesFired === 0 ? [html("p", { class: "empty" }, "No rule fires for these inputs.")] : [];
  part("column-titles").replaceChildren(sheet.titles() ?? "");
  part("rows").replaceChildren(...none, ...view.rows.map((row) => sheet.row(row)));
  part("folded-rows").replaceChildren(...view.folded.map((row) => sheet.row(row)));

  const hidden = [
    view.faint > 0 ? `${format.count(view.faint, "rule")} too faint to see` : "",
    view.silent > 0 ? format.count(view.silent, "silent rule") : "",
    view.traceless > 0 ? `${format.count(view.traceless, "firing")} that left no fact` : "",
  ].filter((text) => text !== "");
  setText(part("tally"), view.fault ? "" : `${format.whole(view.rulesFired)} of ${format.whole(view.rules)} fire`);
  setText(part("folded-title"), hidden.join(", "));
  folded.hidden = hidden.length === 0;
  offerMore("more-rows", view.active - view.rows.length, "weaker");
  offerMore("more-folded", view.faint + view.silent + view.traceless - view.folded.length, "more");
}

/**
 * @param {string} id
 * @param {number} left
 * @param {string} word
 */
function offerMore(id, left, word) {
  part(id).hidden = left <= 0;
  setText(part(id), left > rowsAtOnce ? `Show ${rowsAtOnce} of ${format.whole(left)} ${word}` : `Show ${left} ${word}`);
}

/**
 * @param {Model} drawn
 * @param {View} view
 * @param {number} room
 */
function drawResults(drawn, view, room) {
  const concluded = view.results.flatMap(({ number, ...rest }) => (number === null ? [] : [{ number, ...rest }]));
  const found = view.findings.filter((finding) => finding.count > 0);
  const across = Math.min(concluded.length, Math.max(1, Math.floor(room / narrowestResult)));
  const width = Math.floor((room - 1) / across);
  // Reasons are long, so they come last, and stay folded if they would crowd out a number.
  const nothingElse = view.results.length + found.length === 0;
  part("results").replaceChildren(
    ...concluded.map((result) => drawResult(result, result.number, drawn.variables[result.variable].units, width)),
    ...found.map(showFinding),
    ...view.results.filter((result) => result.number === null)
      .map(({ variable, why }) => explainNothing(variable, why ?? [], concluded.length === 0)),
    ...view.findings.filter((finding) => finding.count === 0)
      .map(({ template, why }) => explainNothing(template, why ?? [], nothingElse)));
  setText(part("missing"), view.missing ? `Not given, though rules test it: ${view.missing.join(", ")}` : "");
}

/** @param {"svg" | "png"} type */
async function save(type) {
  // The picture must be that of the present inputs, however lately they were changed.
  await update();
  await surface.settled();
  if (shown && !shown.view.fault) {
    const name = program.replace(/\.\w+$/, "").replace(/[^\p{L}\p{N}]+/gu, "-");
    await savePicture(name, type, { ...shown, surface: surface.draw(surfaceWidth)?.element });
  }
}
