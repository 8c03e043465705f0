// Keeps requests in order. A browser sends them over several connections, so that
// one may overtake another.

import { ask } from "./api.js";

/** @typedef {() => Promise<unknown>} Task */

/**
 * Returns a function that starts each task when the one before has ended, in whatever way.
 * @returns {(task: Task) => Promise<void>}
 */
function newQueue() {
  /** @type {Promise<unknown>} */
  let last = Promise.resolve();
  return async (task) => {
    last = last.then(task, task);
    await last;
  };
}

/** All that acts on the program goes through here, and so happens in the order in which the user did it. */
export const inTurn = newQueue();

/**
 * Stops the program at once, since a request before this may be waiting for it. Then it
 * stops it again in its turn, since such a request may also be about to start it.
 */
export async function stop() {
  const atOnce = ask("stop", null);
  await Promise.all([atOnce, inTurn(() => atOnce.then(() => ask("stop", null)))]);
}

/**
 * Returns a function that does some work, but never twice at once. Calls that come
 * meanwhile count as one, so a slider that moves fast builds up no queue. Each call
 * ends when work that began after it has ended.
 * @param {Task} work
 * @returns {() => Promise<void>}
 */
export function oneAtATime(work) {
  const enqueue = newQueue();
  /** @type {Promise<void> | null} */
  let waiting = null;
  return () => {
    waiting ??= enqueue(() => {
      waiting = null;
      return work();
    });
    return waiting;
  };
}
