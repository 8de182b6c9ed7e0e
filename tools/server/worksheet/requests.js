// Asks the server what the state needs, and aborts what it no longer does.

import { questionsOf } from "./questions.js";
import { answered, served } from "./state.js";

const PAUSE = 150, POLL = 1500;
/** A handout must not fill the server's queue. */
const MAX_AT_ONCE = 4;

/**
 * @param {string} job
 * @param {object} fields
 * @param {AbortSignal} [signal]
 * @returns {Promise<Reply>}
 */
async function ask(job, fields, signal) {
  try {
    const response = await fetch(job, { method: "POST", body: JSON.stringify(fields), signal });
    return response.status < 500 ? await response.json() : { status: "offline" };
  } catch (_) {
    return { status: "offline" };
  }
}

/**
 * Returns the function that is told each new state.
 * @param {Dispatch} dispatch
 */
export function connect(dispatch) {
  /** @type {Map<string, AbortController>} */
  const running = new Map();
  /** @type {State | null} */
  let latest = null;

  /** @param {Question} asked */
  async function start({ job, fields, key, isIdle }) {
    const own = new AbortController();
    running.set(key, own);
    await new Promise(resolve => setTimeout(resolve, isIdle ? PAUSE : 0));
    const reply = await ask(job, fields, own.signal);
    if (own.signal.aborted)
      return;
    running.delete(key);
    dispatch(answered(key, reply));
  }

  // A file of rules may change, and a server that has gone may come back.
  async function watch() {
    if (!latest || !latest.module || latest.isOffline || (latest.module.version && !document.hidden)) {
      const reply = await ask("module", {});
      dispatch(served(reply.status === "ok" ? /** @type {any} */ (reply) : null));
    }
    setTimeout(watch, POLL);
  }
  watch();

  return (/** @type {State} */ state) => {
    latest = state;
    const open = questionsOf(state).filter(asked => !state.replies[asked.key]);
    for (const [key, own] of running)
      if (!open.some(asked => asked.key === key)) {
        own.abort();
        running.delete(key);
      }
    for (const asked of open)
      if (!running.has(asked.key) && running.size < MAX_AT_ONCE)
        start(asked);
  };
}
