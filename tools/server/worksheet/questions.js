// What the page needs to know from the server, as a function of its state. A reply is stored
// under the key of its question, so none can show for another exercise, task or language.

import { sheetOf } from "./sheets.js";

const SAMPLE = {
  term: "(x^2*x)^4",
  rules: `ruleset powers {
  calc +, *;

  /// Add the exponents {?m} and {?n}.
  rule product "Product of powers":
    ?a^[?m]*?a^[?n] -> ?a^(?m + ?n)
    if natural(?m), natural(?n);

  /// Multiply the exponents.
  rule power "Power of a power":
    (?a^?m)^?n -> ?a^(?m*?n)
    if natural(?m), natural(?n);
}

test powers: x^2*x => x^3;
`,
};

/**
 * @param {State} state
 * @param {string} job
 * @param {object} fields
 * @returns {Question}
 */
function question(state, job, fields, isIdle = false) {
  return { job, fields, isIdle, key: JSON.stringify([job, state.module && state.module.version, fields]) };
}

/**
 * @param {State} state
 * @param {Question | null} asked
 * @returns {Reply | undefined}
 */
export function replyTo(state, asked) {
  return asked ? state.replies[asked.key] : undefined;
}

/**
 * @param {State} state
 * @param {Typed} typed
 */
function reading(state, typed, ruleset = state.task) {
  const plain = state.module ? state.module.from : "school";
  return { from: typed.latex ? "latex" : plain, decimal_comma: typed.comma, lang: state.language, ruleset };
}

/**
 * @param {State} state
 * @param {Typed} typed
 */
export function typesetting(state, typed, isIdle = false) {
  return typed.text.trim() ? question(state, "read", { ...reading(state, typed), line: typed.text }, isIdle) : null;
}

/** @param {State} state */
export function preview(state) {
  const { exercise } = state;
  return exercise.text.trim()
    ? question(state, "read", { ...reading(state, exercise), term: exercise.text, render: ["html"] }, true) : null;
}

/** @param {State} state */
export function solution(state) {
  const fields = { ...reading(state, state.exercise), term: state.exercise.text, trace: true, render: ["html"] };
  return sheetOf(state).shown ? question(state, "run", fields) : null;
}

/**
 * The exercise and each line in turn, as far as the lines before have been judged, and the hint.
 * @param {State} state
 */
export function judging(state) {
  const sheet = sheetOf(state);
  /** @type {Question[]} */
  const lines = [];
  /** @type {string[] | undefined} */
  let moves = [];
  /** @type {(typed: Typed, fields: object) => Question} */
  const step = (typed, fields) => question(state, "step",
    { ...reading(state, typed), state: moves, render: ["html"], ...fields });
  for (const line of sheet.isTried ? [sheet.exercise, ...sheet.lines] : []) {
    lines.push(step(line, { op: lines.length ? "attach_form" : "init_state", term: line.text }));
    const reply = replyTo(state, lines[lines.length - 1]);
    if (!reply || reply.status === "offline" || (lines.length === 1 && reply.error))
      return { lines, hint: null };
    moves = reply.state || moves;
  }
  return { lines, hint: lines.length && sheet.hint ? step(sheet.exercise, { op: "hint", grade: sheet.hint }) : null };
}

/**
 * A line of the handout may start with its task, as in "factor: x^2 - 1".
 * @param {State} state
 */
export function handoutItems(state) {
  const tasks = state.module ? state.module.tasks : [];
  return state.handout.exercises.split("\n").filter(line => line.trim()).map(line => {
    const named = (line.match(/^\s*([\w ]+):/) || ["", ""])[1].trim().replace(/ /g, "_");
    const task = tasks.includes(named) ? named : "";
    const text = task ? line.slice(line.indexOf(":") + 1).trim() : line.trim();
    const fields = { ...reading(state, { text, latex: false, comma: state.language === "de" }, task), term: text };
    const asked = state.handout.hasSolutions
      ? question(state, "run", { ...fields, trace: true, render: ["html"] }, true)
      : question(state, "read", { ...fields, render: ["html"] }, true);
    return { task, text, asked };
  });
}

/** @param {State} state */
export function authorsText({ author, module }) {
  const served = module && module.rules;
  return {
    rules: author.rules === null ? served || SAMPLE.rules : author.rules,
    term: author.rules === null && !served && !author.term ? SAMPLE.term : author.term,
  };
}

/**
 * The quick check comes first, and the proofs and the trace follow it.
 * @param {State} state
 */
export function authoring(state) {
  const { rules: text, term } = authorsText(state), rules = `${text}\n`;
  const check = question(state, "check", { rules }, true), checked = replyTo(state, check);
  if (!checked || checked.status !== "ok")
    return { check, analysis: null, trace: null, ruleset: "" };
  const tasks = checked.tasks || [];
  const ruleset = tasks.includes(state.author.ruleset) ? state.author.ruleset : tasks[0] || "";
  const fields = { rules, ruleset, term, trace: true, lang: state.language, render: ["html"] };
  return {
    check,
    analysis: question(state, "check", { rules, tests: false, analyse: true }),
    trace: term.trim() ? question(state, "run", fields, true) : null,
    ruleset,
  };
}

/** @param {State} state */
function ofPupil(state) {
  const sheet = sheetOf(state), { lines, hint } = judging(state);
  const written = sheet.isTried ? [sheet.exercise, ...sheet.lines] : [];
  return [preview(state), solution(state), hint, ...lines, ...written.map(line => typesetting(state, line)),
    sheet.isTried ? typesetting(state, sheet.draft, true) : null];
}

/**
 * All that the open tab shows.
 * @param {State} state
 */
export function questionsOf(state) {
  if (!state.module)
    return [];
  const { check, analysis, trace } = authoring(state);
  const all = state.tab === "pupil" ? ofPupil(state)
    : state.tab === "author" ? [check, analysis, trace] : handoutItems(state).map(item => item.asked);
  return /** @type {Question[]} */ (all.filter(Boolean));
}
