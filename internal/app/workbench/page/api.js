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

/** The server has answered that it cannot do something, in words for the user. */
export class Refusal extends Error {}

/**
 * @template {keyof Requests} Name
 * @param {Name} name
 * @param {Requests[Name][0]} argument
 * @param {AbortSignal} [signal]
 * @returns {Promise<Requests[Name][1]>}
 */
export async function ask(name, argument, signal) {
  const response = await fetch(`api/${name}`, { method: "POST", body: JSON.stringify(argument), signal });
  if (!response.ok) {
    throw new Refusal((await response.text()).trim());
  }
  return response.json();
}

/**
 * Returns a function that does some work, but never twice at once. Calls that come
 * meanwhile count as one, so a slider that moves fast builds up no queue.
 * @param {() => Promise<void>} work
 * @returns {() => Promise<void>}
 */
export function oneAtATime(work) {
  let working = false;
  let wanted = false;
  return async () => {
    wanted = true;
    if (working) {
      return;
    }
    working = true;
    try {
      while (wanted) {
        wanted = false;
        await work();
      }
    } finally {
      working = false;
    }
  };
}
