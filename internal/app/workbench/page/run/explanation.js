// The answer to a click on a fact or a rule. It stays open, and follows the run.

/** @import { Explanation } from "../types.js" */
import { ask, Refusal } from "../api.js";
import { html, part } from "../dom.js";
import * as format from "../format.js";
import { recall, remember } from "../memory.js";
import { oneAtATime } from "../order.js";
import { tree } from "../tree.js";

/** @typedef {{fact: number} | {module: string, rule: string}} Subject */

const openLevels = 5;

const panel = part("explanation");
const body = part("explanation-body");

/** @type {Subject | null} */
let subject = recall("subject", null);
let shown = "";

/** @type {Element | null} */
let opener = null;

export function startExplanation() {
  part("close-explanation").addEventListener("click", close);
  part("run-view").addEventListener("keydown", (event) => {
    if (event.key === "Escape") {
      close();
    }
  });
}

/** @param {number} fact */
export function explainFact(fact) {
  return open({ fact });
}

/**
 * @param {string} module
 * @param {string} rule
 */
export function explainRule(module, rule) {
  return open({ module, rule });
}

/** @param {Subject} chosen */
async function open(chosen) {
  subject = chosen;
  remember("subject", subject);
  opener = document.activeElement;
  setOpen(true);
  opener?.scrollIntoView({ block: "nearest" });
  body.focus();
  await refreshExplanation();
}

/** @param {boolean} isOpen */
function setOpen(isOpen) {
  panel.hidden = !isOpen;
  part("run-view").classList.toggle("explaining", isOpen);
}

function close() {
  subject = null;
  remember("subject", subject);
  if (panel.contains(document.activeElement)) {
    (opener instanceof HTMLElement && opener.isConnected ? opener : part("command")).focus();
  }
  setOpen(false);
}

export const refreshExplanation = oneAtATime(async () => {
  const asked = subject;
  if (!asked) {
    return;
  }
  const explanation = await explain(asked);
  if (asked !== subject) {
    return;
  }
  setOpen(true);
  part("explanation-title").textContent =
    "fact" in asked ? `(why ${asked.fact})` : `(why-not ${format.ruleName(asked.module, asked.rule)})`;
  // An answer that has not changed keeps the branches that the user has folded.
  const text = JSON.stringify(explanation);
  if (text !== shown) {
    shown = text;
    body.replaceChildren(tree(explanation.accounts, openLevels));
    if (explanation.source) {
      body.append(html("pre", {}, `; ${explanation.place}\n${explanation.source}`));
    }
  }
});

/**
 * @param {Subject} about
 * @returns {Promise<Explanation>}
 */
async function explain(about) {
  try {
    return await ("fact" in about ? ask("why", about.fact) : ask("why-not", `${about.module}::${about.rule}`));
  } catch (error) {
    if (error instanceof Refusal) {
      return { accounts: [{ Text: error.message }], source: "", place: "" };
    }
    throw error;
  }
}
