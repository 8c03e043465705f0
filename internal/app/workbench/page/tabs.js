// Switches between the two views.

import { part } from "./dom.js";
import { recall, remember } from "./memory.js";

/** @typedef {"run" | "viewer"} Tab */

/** @type {Tab[]} */
const tabs = ["run", "viewer"];

/** @type {Tab} */
let current = "run";
let onChange = () => {};

export function currentTab() {
  return current;
}

/** @param {Tab} chosen */
export function showTab(chosen) {
  current = chosen;
  remember("tab", chosen);
  for (const tab of tabs) {
    const button = part(`${tab}-tab`);
    button.ariaSelected = String(tab === chosen);
    part(`${tab}-view`).hidden = tab !== chosen;
  }
  onChange();
}

/**
 * @param {() => Promise<Tab>} suggest Chooses the first view, unless the page is being reloaded.
 * @param {() => void} listener
 */
export async function startTabs(suggest, listener) {
  onChange = listener;
  for (const [i, tab] of tabs.entries()) {
    const button = part(`${tab}-tab`);
    button.addEventListener("click", () => showTab(tab));
    button.addEventListener("keydown", (event) => {
      if (event.key === "ArrowLeft" || event.key === "ArrowRight") {
        const other = tabs[1 - i];
        showTab(other);
        part(`${other}-tab`).focus();
      }
    });
  }
  const chosen = () => recall("tab", /** @type {Tab | null} */ (null));
  const first = chosen() ?? (await suggest());
  // The user may have chosen while the suggestion was on its way.
  showTab(chosen() ?? first);
}
