// Starts the page, and keeps it in step with the session.

/** @import { Cursor, Snapshot, State } from "./types.js" */
import { ask, Refusal } from "./api.js";
import { part } from "./dom.js";
import { showHeader, startHeader } from "./header.js";
import { showProblems } from "./problems.js";
import { focusConsole, showConsole, startConsole } from "./run/console.js";
import { refreshExplanation, startExplanation } from "./run/explanation.js";
import { showPanels } from "./run/panels.js";
import { currentTab, showTab, startTabs } from "./tabs.js";
import { isModel, refreshViewer, startViewer } from "./viewer/viewer.js";

/** How long a refusal stays on the page, in milliseconds. */
const noticeTime = 6000;

/** How many requests in a row must fail for the command to count as ended. */
const attempts = 3;

/** @type {State | null} */
let state = null;

/** @type {Snapshot | null} */
let panels = null;

/** @param {State} next */
function show(next) {
  const revised = next.revision !== state?.revision;
  state = next;
  if (next.panels) {
    panels = next.panels;
    showPanels(panels);
  }
  showHeader(next, panels);
  showProblems(next.problems);
  showConsole(next.console, next.activity);
  if (revised && next.activity !== "ended") {
    void refreshExplanation();
    updateViewer();
  }
}

function updateViewer() {
  if (state && state.activity !== "ended" && currentTab() === "viewer") {
    void refreshViewer(state.program, state.revision);
  }
}

/** @param {number} milliseconds */
function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** @param {Cursor} seen */
async function nextState(seen) {
  for (let attempt = 0; attempt < attempts; attempt++) {
    try {
      return await ask("state", seen);
    } catch {
      await pause(200);
    }
  }
  return null;
}

async function follow() {
  let next = await nextState({ version: 0, snapshot: 0, entry: 0 });
  while (next) {
    const start = performance.now();
    show(next);
    if (next.activity === "ended") {
      break;
    }
    // However much a program prints, most of the time is left for the user.
    if (next.activity === "running") {
      await pause(15 + 3 * (performance.now() - start));
    }
    const entry = next.console.from + Math.max(0, next.console.entries.length - 1);
    next = await nextState({ version: next.version, snapshot: next.snapshot, entry });
  }
  if (state) {
    show({ ...state, activity: "ended" });
  }
  part("ended").hidden = false;
  // A slider that moved would no longer agree with the picture.
  part("sides").inert = true;
}

/** Any handler may just let a refusal go, and it is shown here. */
function showRefusals() {
  const notice = part("notice");
  let timer = 0;
  window.addEventListener("unhandledrejection", (event) => {
    if (!(event.reason instanceof Refusal)) {
      return;
    }
    event.preventDefault();
    notice.textContent = `That could not be done: ${event.reason.message}.`;
    notice.hidden = false;
    clearTimeout(timer);
    timer = setTimeout(() => (notice.hidden = true), noticeTime);
  });
}

showRefusals();
startConsole();
startExplanation();
startViewer();
await startHeader(() => showTab("run"));
void follow();
await startTabs(async () => ((await isModel()) ? "viewer" : "run"), updateViewer);
if (currentTab() === "run" && document.activeElement === document.body) {
  focusConsole();
}
