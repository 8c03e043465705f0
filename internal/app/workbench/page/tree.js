/** @import { Account } from "./types.js" */
import { html } from "./dom.js";

/**
 * Shows an explanation. Each statement can be folded, and the deeper ones start so.
 * @param {Account[]} accounts
 * @param {number} openLevels
 * @returns {HTMLElement}
 */
export function tree(accounts, openLevels) {
  const items = accounts.map((account) => {
    if (!account.Details) {
      return html("li", { class: "leaf" }, account.Text);
    }
    const summary = html("summary", {}, account.Text);
    return html("li", {}, html("details", { open: openLevels > 0 }, summary, tree(account.Details, openLevels - 1)));
  });
  return html("ul", { class: "tree" }, ...items);
}
