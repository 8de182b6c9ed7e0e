// What all views use. Only markup that the server has made is ever taken as HTML.

import { say } from "./words.js";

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

/** @param {string} html */
export function markup(html) {
  return document.createRange().createContextualFragment(html);
}

/**
 * @param {string} label
 * @param {() => void} act
 */
export function button(label, act) {
  const node = make("button", "", label);
  node.setAttribute("type", "button");
  node.addEventListener("click", act);
  return node;
}

/**
 * @param {string} id
 * @param {() => void} act
 */
export function on(id, act) {
  const events = { FORM: "submit", BUTTON: "click" };
  const event = events[/** @type {"FORM"} */ (part(id).tagName)] || "input";
  part(id).addEventListener(event, own => {
    own.preventDefault();
    act();
  });
}

/** @type {WeakMap<Element, string>} */
const drawn = new WeakMap();

/**
 * Fills an element anew only if what it shows has changed, so focus and selection stay.
 * @param {Element} place
 * @param {unknown} shown
 * @param {() => (string | Node)[]} content
 */
export function fill(place, shown, content) {
  const key = JSON.stringify([document.documentElement.lang, shown]);
  if (drawn.get(place) === key)
    return false;
  drawn.set(place, key);
  place.replaceChildren(...content());
  return true;
}

/**
 * Gives a list one item for each of its values.
 * @template T
 * @param {Element} list
 * @param {T[]} values
 * @param {(value: T, item: Element) => (string | Node)[]} content
 */
export function fillList(list, values, content) {
  while (list.children.length > values.length)
    list.children[values.length].remove();
  return values.filter((value, index) => {
    const item = list.children[index] || list.appendChild(make("li", ""));
    return fill(item, value, () => content(value, item));
  }).length > 0;
}

/**
 * @param {HTMLInputElement} field
 * @param {string} text
 */
export function setText(field, text) {
  if (field.value !== text)
    field.value = text;
}

/**
 * @param {string} id
 * @param {string[]} names
 * @param {string} chosen
 */
export function offer(id, names, chosen) {
  fill(part(id), names, () => names.map(name => new Option(say(name.replace(/_/g, " ")), name)));
  setText(part(id), chosen);
}

/**
 * The message of an error, under the text with its place marked.
 * @param {string} text
 * @param {Reply} reply
 */
export function fault(text, { status, error }) {
  if (!error)
    return make("p", "bad", say("The server does not answer."));
  const all = [...text], at = (error.column || 1) - 1;
  const place = make("pre", "", all.slice(0, at).join(""), make("mark", "", all[at] || " "), all.slice(at + 1).join(""));
  return make("div", "fault", status === "error" && text ? place : "", make("pre", "bad", error.message));
}

/**
 * The markup of a reply, or why there is none.
 * @param {string} text
 * @param {Reply | undefined} reply
 */
export function outcome(text, reply) {
  if (!reply)
    return make("p", "waiting", say("Working …"));
  return reply.error || reply.status === "offline" ? fault(text, reply) : markup(reply.html || "");
}
