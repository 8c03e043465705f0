// The requests to the server, which ../workbench.go answers. Addresses are
// relative, and so carry the token that the page was opened with.

/** @import * as T from "./types.js" */

/**
 * The argument and the result of each request.
 * @typedef {{
 *   "state": [T.Cursor, T.State],
 *   "show": [T.Windows, object],
 *   "breakpoint": [{rule: string, on: boolean}, object],
 *   "why": [number, T.Explanation],
 *   "why-not": [string, T.Explanation],
 *   "enter": [string, T.Receipt],
 *   "execute": [string, object],
 *   "stop": [null, object],
 *   "programs": [null, T.Program[]],
 *   "open": [string, object],
 *   "model": [T.Scope, T.Model],
 *   "view": [T.ViewRequest, T.View],
 *   "surface": [T.SurfaceRequest, T.Surface],
 * }} Requests
 */

/** Says why a request has failed, in words for the user. */
export class Refusal extends Error {}

/**
 * @template {keyof Requests} Name
 * @param {Name} name
 * @param {Requests[Name][0]} argument
 * @param {AbortSignal} [signal]
 * @returns {Promise<Requests[Name][1]>}
 */
export async function ask(name, argument, signal) {
  const request = { method: "POST", body: JSON.stringify(argument), signal };
  const response = await fetch(`api/${name}`, request).catch(unanswered);
  const text = await response.text().catch(unanswered);
  if (!response.ok) {
    throw new Refusal(text.trim());
  }
  return JSON.parse(text);
}

/** @returns {never} */
function unanswered() {
  throw new Refusal("the workbench does not answer");
}
