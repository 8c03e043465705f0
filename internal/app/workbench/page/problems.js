// Shows what went wrong in loading the files.

/** @import { Excerpt, Problem } from "./types.js" */
import { html, part } from "./dom.js";

const panel = part("problems");
let shown = "[]";

/** @param {Problem[]} problems */
export function showProblems(problems) {
  const text = JSON.stringify(problems);
  if (text === shown) {
    return;
  }
  shown = text;
  panel.hidden = problems.length === 0;
  panel.replaceChildren(...problems.map(describe));
}

/** @param {Problem} problem */
function describe(problem) {
  const headline = html("p", {},
    problem.place && html("code", { class: "place" }, `${problem.place} `),
    html("strong", {}, problem.warning ? "Warning: " : "Error: "),
    problem.message,
    html("code", { class: "id" }, ` [${problem.id}]`));
  return html("div", { class: problem.warning ? "problem warning" : "problem" },
    headline,
    problem.excerpt && quote(problem.excerpt),
    problem.hint && html("p", {}, html("strong", {}, "Hint: "), problem.hint));
}

/** @param {Excerpt} excerpt */
function quote(excerpt) {
  const number = html("span", { class: "line" }, `${excerpt.line} | `);
  return html("pre", {}, number, excerpt.before, html("mark", {}, excerpt.fault), excerpt.after);
}
