// What both tabs use. Only markup that the server has made is ever taken as HTML.

import { say } from "./words.js";

/**
 * @typedef {{line: number, column?: number, message: string}} Finding
 * @typedef {object} Reply The fields that the page reads, of any job.
 * @property {string} status
 * @property {Finding} [error]
 * @property {string} [reason]
 * @property {string} [html]
 * @property {string} [mathml]
 * @property {string[]} [state]
 * @property {string} [diagnosis]
 * @property {boolean} [finished]
 * @property {string | null} [hint]
 * @property {Record<string, string>} [point]
 * @property {(Finding & {severity: string})[]} [diagnostics]
 * @property {(Finding & {passed: boolean})[]} [tests]
 * @property {string[]} [rulesets]
 */

/**
 * @param {string} job
 * @param {object} fields
 * @returns {Promise<Reply>}
 */
export async function ask(job, fields) {
  let message = say("The server does not answer.");
  try {
    const response = await fetch(job, { method: "POST", body: JSON.stringify(fields) });
    message = response.statusText;
    return await response.json();
  } catch (_) {
    return { status: "error", error: { line: 1, message } };
  }
}

/** @param {string} id */
export function part(id) {
  return /** @type {HTMLInputElement} */ (document.getElementById(id));
}

/**
 * @param {string} tag
 * @param {string} style
 * @param {(string | Node)[]} content
 */
export function make(tag, style, ...content) {
  const node = document.createElement(tag);
  node.className = style;
  node.append(...content);
  return node;
}

/**
 * Shows the markup of a reply, or its error.
 * @param {HTMLElement} place
 * @param {Reply} reply
 */
export function show(place, reply) {
  if (reply.error)
    place.replaceChildren(make("pre", "bad", reply.error.message));
  else
    place.innerHTML = reply.html || reply.mathml || "";
}

/**
 * Makes a function that starts the work after a pause in typing, and drops the result of
 * work that a later call has overtaken.
 * @template T
 * @param {() => Promise<T>} work
 * @param {(result: T) => void} finish
 */
export function whenIdle(work, finish) {
  let latest = 0;
  return () => {
    const own = ++latest;
    setTimeout(async () => {
      if (own !== latest)
        return;
      const result = await work();
      if (own === latest)
        finish(result);
    }, 150);
  };
}
