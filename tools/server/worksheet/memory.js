// What outlasts the page. The address says where the user is, and the browser's storage holds
// all that has been typed. Each sheet is stored by itself, so two windows do not overwrite
// each other's work.

import { authorsText } from "./questions.js";
import { hasWork, keyOf, sheetOf } from "./sheets.js";
import { replaceRules } from "./state.js";

const SHEET = "sheet ";

/** @type {(state: State, name: string) => string} */
const slot = (state, name) => `rulec ${state.module ? state.module.name : ""} ${name}`;

/**
 * The address of the state. Only one that is shared holds the rules or the handout.
 * @param {State} state
 */
export function linkTo(state, isShared = false) {
  const { tab, language, task, exercise, handout } = state;
  const fields = new URLSearchParams({ tab, language, task, exercise: exercise.text });
  if (exercise.latex)
    fields.set("from", "latex");
  if (exercise.comma !== (language === "de"))
    fields.set("comma", String(exercise.comma));
  const shared = { pupil: {}, author: authorsText(state), handout: { exercises: handout.exercises } }[tab];
  for (const [name, value] of Object.entries(isShared ? shared : {}))
    fields.set(name, value);
  return `#${fields}`;
}

/** @type {(hash: string) => Transition} */
export const follow = hash => state => {
  const link = new URLSearchParams(hash.slice(1)), tab = link.get("tab");
  const language = (link.get("language") || state.language).startsWith("de") ? "de" : "en";
  const comma = link.has("comma") ? link.get("comma") === "true" : language === "de";
  const tasks = state.module ? state.module.tasks : [], task = link.get("task") || "";
  const own = state.handout.exercises, theirs = link.get("exercises") || "";
  /** @type {State} */
  const next = {
    ...state, language,
    tab: tab === "author" || tab === "handout" ? tab : "pupil",
    task: !state.module || tasks.includes(task) ? task : tasks[0] || "",
    exercise: { text: link.get("exercise") || "", latex: link.get("from") === "latex", comma },
    author: { ...state.author, term: link.get("term") || state.author.term },
    handout: { ...state.handout, exercises: own.includes(theirs) ? own : `${own.trimEnd()}\n${theirs}`.trimStart() },
  };
  return link.has("rules") ? replaceRules(link.get("rules"))(next) : next;
};

/**
 * Adds what an earlier visit has left.
 * @type {Transition}
 */
export const recall = state => {
  const next = { ...state, sheets: { ...state.sheets } }, prefix = slot(state, "");
  try {
    for (const [name, text] of Object.entries(localStorage).filter(([own]) => own.startsWith(prefix))) {
      const kind = name.slice(prefix.length), value = JSON.parse(text);
      if (kind.startsWith(SHEET))
        next.sheets[keyOf(value)] = next.sheets[keyOf(value)] || value;
      else if (kind === "author" || kind === "handout")
        next[kind] = { ...next[kind], ...value };
    }
  } catch (_) {
    next.notice = "This browser keeps nothing, so a reload loses your work.";
  }
  return next;
};

/**
 * @param {State} state
 * @param {string} name
 * @param {object | undefined} value
 */
function store(state, name, value) {
  try {
    if (value)
      localStorage.setItem(slot(state, name), JSON.stringify(value));
    else
      localStorage.removeItem(slot(state, name));
  } catch (_) {
    // The notice of recall() has said so.
  }
}

/**
 * Stores what has changed. To open an exercise or a tab is a step that Back takes back.
 * @param {State} before
 * @param {State} state
 */
export function remember(before, state) {
  for (const key of new Set([...Object.keys(before.sheets), ...Object.keys(state.sheets)])) {
    const sheet = state.sheets[key];
    if (sheet !== before.sheets[key])
      store(state, SHEET + key, sheet && (hasWork(sheet) || sheet.isTried || sheet.shown) ? sheet : undefined);
  }
  for (const name of /** @type {const} */ (["author", "handout"]))
    if (state[name] !== before[name])
      store(state, name, state[name]);
  const link = linkTo(state), was = sheetOf(before);
  if (link === linkTo(before) && !/rules=|exercises=/.test(location.hash) || link === location.hash)
    return;
  const isStep = state.tab !== before.tab || (keyOf(state) !== keyOf(before) && (was.isTried || was.shown > 0));
  history[isStep && location.hash === linkTo(before) ? "pushState" : "replaceState"](null, "", link);
}
