// The facts, the instances, the agenda with the focus, and the rules.

/** @import { Activation, Change, Fact, FuzzySet, Instance, Rule, Snapshot } from "../types.js" */
/** @import { Child } from "../dom.js" */
import { ask } from "../api.js";
import { html, svg } from "../dom.js";
import * as format from "../format.js";
import { inTurn, oneAtATime } from "../order.js";
import { certaintyBar, figure, Plot } from "../plot.js";
import { explainFact, explainRule } from "./explanation.js";
import { ListPanel } from "./list.js";

/** @type {() => Promise<void>} */
const sendWindows = oneAtATime(async () => {
  await ask("show", { facts: facts.window, agenda: agenda.window, rules: rules.window, instances: instances.window });
});

/** @type {ListPanel<Fact>} */
const facts = new ListPanel("facts", {
  title: "Facts",
  empty: "There are no facts. Reset asserts those of the deffacts.",
  turns: ["Older", "Newer"],
  key: (fact) => String(fact.index),
  row: factRow,
}, sendWindows);

/** @type {ListPanel<Instance>} */
const instances = new ListPanel("instances", {
  title: "Instances",
  empty: "There are no instances.",
  turns: ["Older", "Newer"],
  key: (instance) => instance.text,
  row: ({ text, change }) => html("li", {}, html("div", { class: "row" }, html("code", {}, text), mark(change))),
}, sendWindows);

/** @type {ListPanel<Activation>} */
const agenda = new ListPanel("agenda", {
  title: "Agenda",
  empty: "No rule is ready to fire. Choose one below to see what it lacks.",
  turns: ["Next", "Previous"],
  key: (activation) => `${activation.module}::${activation.rule} ${activation.basis}`,
  row: activationRow,
}, sendWindows);

/** @type {ListPanel<Rule>} */
const rules = new ListPanel("rules", {
  title: "Rules",
  empty: 'There are no rules. Choose an example at the top, or type (load "FILE").',
  turns: ["Next", "Previous"],
  key: (rule) => `${rule.module}::${rule.name}`,
  row: ruleRow,
}, sendWindows);

const focus = html("div", { class: "focus", id: "focus" });
agenda.heading.after(focus);

/** @param {Snapshot} panels */
export function showPanels(panels) {
  facts.show(panels.facts);
  rules.show(panels.rules);
  agenda.show(panels.agenda, panels.agendaFault);
  instances.element.hidden = panels.instances.total === 0 && !panels.instances.changes.gone;
  instances.show(panels.instances);

  const modules = panels.focus.flatMap((module, i) => [i === 0 ? "" : "then", html("code", {}, module)]);
  focus.replaceChildren("Focus:", ...(modules.length > 0 ? modules : [" none, so a run starts in MAIN"]));
  focus.classList.toggle("changed", panels.focusChanged);
}

/**
 * Says in a word what the colour of a row means.
 * @param {Change} change
 */
function mark(change) {
  return change && html("span", { class: "mark" }, change);
}

/**
 * @param {string} title
 * @param {() => Promise<void>} explain
 * @param {Child[]} content
 */
function rowButton(title, explain, ...content) {
  const button = html("button", { class: "row", title }, ...content);
  button.addEventListener("click", explain);
  return button;
}

/** @param {Fact} fact */
function factRow(fact) {
  return html("li", {}, rowButton("Why does this hold?", () => explainFact(fact.index),
    html("span", { class: "aside index" }, `f-${fact.index}`),
    html("code", {}, fact.text),
    mark(fact.change),
    ...(fact.sets ?? []).map(thumbnail),
    fact.certainty < 1 && certaintyBar(fact.certainty)));
}

/** @param {FuzzySet} set */
function thumbnail(set) {
  const plot = new Plot({ left: 3, top: 3, width: 96, height: 22 }, set.range);
  const range = `${format.number(set.range.from)} to ${format.number(set.range.to)} ${set.units}`;
  const shape = svg("g", { class: "c0" }, svg("title", {}, range), plot.area(set.outline), plot.curve(set.outline));
  const number = set.number === null ? "" : format.place(set.number, set.range);
  return html("span", { class: "set" },
    figure(102, 27, `a fuzzy set over ${range}`, plot.baseline(), shape),
    html("span", { class: "aside", title: "The number that the set stands for" }, number));
}

/** @param {Activation} activation */
function activationRow({ module, rule, salience, basis, inFocus, change }) {
  const button = rowButton("When will this fire?", () => explainRule(module, rule),
    html("code", {}, format.ruleName(module, rule)),
    salience !== 0 && html("span", { class: "aside" }, `salience ${format.number(salience, 6)}`),
    html("span", { class: "aside" }, basis),
    !inFocus && html("span", { class: "aside" }, "not in focus"),
    mark(change));
  return html("li", { class: inFocus ? "" : "waiting" }, button);
}

/** @param {Rule} rule */
function ruleRow({ module, name, comment, breakpoint, firings }) {
  const shown = format.ruleName(module, name);
  const box = html("input", {
    type: "checkbox",
    class: "breakpoint",
    checked: breakpoint,
    title: "Breakpoint: stop just before this rule fires",
    "aria-label": `Breakpoint at ${shown}`,
  });
  box.addEventListener("change", async () => {
    const wanted = { rule: `${module}::${name}`, on: box.checked };
    try {
      await inTurn(() => ask("breakpoint", wanted));
    } catch (error) {
      box.checked = breakpoint;
      throw error;
    }
  });
  const button = rowButton(comment || "Why does this not fire?", () => explainRule(module, name),
    html("code", {}, shown),
    firings > 0 && html("span", { class: "mark" }, firings === 1 ? "fired" : `fired ${format.count(firings, "time")}`));
  return html("li", {}, box, button);
}
