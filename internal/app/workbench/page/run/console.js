// The console: what has been printed, and the field for commands and answers.

/** @import { Activity, Entry, Tail } from "../types.js" */
import { ask } from "../api.js";
import { find, html, part } from "../dom.js";
import { recall, remember } from "../memory.js";
import { inTurn, stop } from "../order.js";

const longestHistory = 200;
const mostRows = 12;
const indent = "  ";

const log = part("log");
const field = find("command", HTMLTextAreaElement);

/** The number of the first entry in the log. */
let first = 0;
let asking = false;

/** Is set unless the user has scrolled back. */
let following = true;

/** @type {string[]} */
let history = recall("history", []);

/** How many commands back the field is, or 0 while it holds the draft. */
let recalled = 0;
let draft = "";

/**
 * Text that was entered, in two parts around the caret.
 * @typedef {{before: string, after: string, isAnswer: boolean}} Entered
 */

/**
 * What has been entered and has no receipt yet, in its order.
 * @type {Entered[]}
 */
const waiting = [];

export function focusConsole() {
  field.focus();
}

export function startConsole() {
  setField(recall("draft", ""));
  field.addEventListener("input", () => setField(field.value));
  field.addEventListener("keydown", onKey);
  log.addEventListener("scroll", () => {
    following = log.scrollHeight - log.scrollTop - log.clientHeight < 30;
  });
  new ResizeObserver(scrollToEnd).observe(log);
}

function scrollToEnd() {
  if (following) {
    log.scrollTop = log.scrollHeight;
  }
}

/**
 * @param {Tail} tail
 * @param {Activity} activity
 */
export function showConsole(tail, activity) {
  // Entries that were dropped go, and those that are sent again are brought up to date.
  for (; first < tail.first; first++) {
    log.firstElementChild?.remove();
  }
  for (const [i, entry] of tail.entries.entries()) {
    showEntry(entry, log.children.item(tail.from - first + i));
  }
  log.classList.toggle("cut", first > 0);
  log.ariaBusy = String(activity === "running");
  scrollToEnd();
  showActivity(activity);
}

/**
 * @param {Entry} entry
 * @param {Element | null} earlier
 */
function showEntry({ kind, text }, earlier) {
  if (!earlier) {
    log.append(html("span", { class: kind }, text));
  } else if (earlier.textContent !== text) {
    earlier.textContent = text;
  }
}

/** @param {Activity} activity */
function showActivity(activity) {
  const startsAsking = activity === "asking" && !asking;
  asking = activity === "asking";
  part("entry").classList.toggle("asking", asking);
  part("prompt").textContent = asking ? "Your answer>" : "FuzzyCLIPS>";
  field.disabled = activity === "ended";
  // Whoever has pressed Run, or nothing yet, wants to answer. Someone in a panel is left there.
  if (startsAsking && !document.activeElement?.closest("main")) {
    field.focus();
  }
}

/** @param {string} text */
function setField(text) {
  if (field.value !== text) {
    field.value = text;
  }
  field.rows = Math.min(text.split("\n").length, mostRows);
  remember("draft", text);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const before = field.value.slice(0, field.selectionStart);
  const after = field.value.slice(field.selectionEnd);
  if (event.isComposing) {
    return;
  }
  if (event.key === "Enter" && !event.shiftKey) {
    enter(before.length);
  } else if (event.key === "ArrowUp" && !before.includes("\n")) {
    recallCommand(1);
  } else if (event.key === "ArrowDown" && !after.includes("\n")) {
    recallCommand(-1);
  } else if (event.key === "c" && event.ctrlKey && field.selectionStart === field.selectionEnd) {
    void stop();
  } else {
    return;
  }
  event.preventDefault();
}

/**
 * Empties the field at once, since the user may type on before the server answers.
 * @param {number} caret
 */
function enter(caret) {
  waiting.push({ before: field.value.slice(0, caret), after: field.value.slice(caret), isAnswer: asking });
  setField("");
  recalled = 0;
  following = true;
  void inTurn(sendFirst);
}

async function sendFirst() {
  const { before, after, isAnswer } = waiting[0];
  try {
    const receipt = await ask("enter", before + after).finally(() => waiting.shift());
    if (!receipt.taken) {
      continueCommand(`${before}\n${indent.repeat(receipt.depth)}`, after);
    } else if (!isAnswer) {
      addToHistory(before + after);
    }
  } catch (error) {
    giveBack(before + after, "");
    throw error;
  }
}

/**
 * Joins an unfinished command to its next line, which may have been entered already.
 * @param {string} before
 * @param {string} after
 */
function continueCommand(before, after) {
  const next = waiting.at(0);
  if (next) {
    next.before = before + next.before;
    next.after += after;
  } else {
    giveBack(before, after);
  }
}

/**
 * Puts text back around whatever has been typed since.
 * @param {string} before
 * @param {string} after
 */
function giveBack(before, after) {
  const caret = before.length + field.value.length;
  setField(before + field.value + after);
  field.setSelectionRange(caret, caret);
}

/** @param {string} command */
function addToHistory(command) {
  if (command.trim() !== "" && command !== history.at(-1)) {
    history = [...history, command].slice(-longestHistory);
    remember("history", history);
  }
}

/** @param {number} back */
function recallCommand(back) {
  if (recalled === 0) {
    draft = field.value;
  }
  const unconfirmed = waiting.filter(({ isAnswer }) => !isAnswer).map(({ before, after }) => before + after);
  const texts = [...history, ...unconfirmed, draft].reverse();
  recalled = Math.min(Math.max(recalled + back, 0), texts.length - 1);
  setField(texts[recalled]);
}
