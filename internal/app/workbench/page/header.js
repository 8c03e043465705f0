// The choice of program, the buttons that run it, and the line that says what it is doing.

/** @import { Activity, Snapshot, State } from "./types.js" */
import { ask } from "./api.js";
import { find, html, part, setText } from "./dom.js";
import * as format from "./format.js";
import { inTurn, stop } from "./order.js";

const programs = find("programs", HTMLSelectElement);
const status = part("status");

/** @type {Activity} */
let activity = "running";
let loaded = "";

/** @type {Record<string, {key: string, allowed: Activity[], act: () => Promise<unknown>}>} */
const buttons = {
  reset: { key: "F9", allowed: ["idle", "running", "asking"], act: () => Promise.all([stop(), execute("(reset)")]) },
  step: { key: "F10", allowed: ["idle", "running"], act: () => execute("(run 1)") },
  run: { key: "F8", allowed: ["idle", "running"], act: () => execute("(run)") },
  stop: { key: "Shift+F8", allowed: ["running", "asking"], act: stop },
};

/** @param {string} command */
function execute(command) {
  return inTurn(() => ask("execute", command));
}

/** @param {() => void} onPress Is called when the program is about to run. */
export async function startHeader(onPress) {
  for (const [id, button] of Object.entries(buttons)) {
    const press = async () => {
      // The page may not have heard yet of the run that Stop is meant for.
      if (button.allowed.includes(activity) || (id === "stop" && activity === "idle")) {
        onPress();
        await button.act();
      }
    };
    part(id).addEventListener("click", press);
    document.addEventListener("keydown", async (event) => {
      if (`${event.shiftKey ? "Shift+" : ""}${event.key}` === button.key) {
        event.preventDefault();
        await press();
      }
    });
  }
  for (const { name, summary } of await ask("programs", null)) {
    programs.append(html("option", { value: name, title: summary }, name));
  }
  programs.addEventListener("change", () => {
    const chosen = programs.value;
    void inTurn(() => ask("open", chosen));
  });
}

/**
 * @param {State} state
 * @param {Snapshot | null} panels
 */
export function showHeader(state, panels) {
  activity = state.activity;
  for (const [id, button] of Object.entries(buttons)) {
    // A button that is truly disabled would lose the keyboard's focus.
    part(id).ariaDisabled = String(!button.allowed.includes(activity));
  }
  if (state.program !== loaded) {
    loaded = state.program;
    programs.value = loaded;
    document.title = `${loaded} · fuzzyclips workbench`;
  }
  programs.disabled = activity === "ended";
  status.className = activity;
  setText(status, describe(panels));
}

/** @param {Snapshot | null} panels */
function describe(panels) {
  const fired = panels?.firings ? `${format.count(panels.firings, "rule")} fired` : "";
  switch (activity) {
    case "ended":
      return "Ended";
    case "asking":
      return "Waiting for your answer";
    case "running":
      return fired ? `Running: ${fired}` : "Running";
    case "idle":
      return panels ? `${lastStep(panels, fired)}${nextStep(panels)}` : "";
  }
}

/**
 * @param {Snapshot} panels
 * @param {string} fired
 */
function lastStep({ lastFired, firings }, fired) {
  if (!lastFired) {
    return "";
  }
  const name = format.ruleName(lastFired.module, lastFired.rule);
  return firings === 1 ? `Fired ${name}. ` : `${fired}, last ${name}. `;
}

/** @param {Snapshot} panels */
function nextStep({ agenda, agendaFault }) {
  const next = agenda.rows.at(0);
  if (agendaFault || agenda.window.filter || agenda.window.page > 0) {
    return "";
  }
  return next?.inFocus ? `Next: ${format.ruleName(next.module, next.rule)}.` : "No rule is ready to fire.";
}
