// The page's state, and all that can happen to it. Each transition is a pure function.

import { authorsText, judging, questionsOf, replyTo } from "./questions.js";
import { keyOf, sheetOf } from "./sheets.js";

/**
 * @param {string} language
 * @returns {State}
 */
export function blank(language) {
  return {
    tab: "pupil", language, module: null, isOffline: false,
    exercise: { text: "", latex: false, comma: language === "de" }, task: "", sheets: {},
    author: { rules: null, replaced: null, term: "", ruleset: "" },
    handout: { title: "", exercises: "", hasSolutions: true, hasSteps: false },
    replies: {}, notice: "", focus: null,
  };
}

/** @type {(fields: Partial<State>) => Transition} */
export const set = fields => state => ({ ...state, notice: "", ...fields });

/** @type {(change: (sheet: Sheet) => Partial<Sheet>, id?: string) => Transition} */
const onSheet = (change, id) => state => ({
  ...state,
  sheets: { ...state.sheets, [keyOf(state)]: { ...sheetOf(state), ...change(sheetOf(state)) } },
  focus: id ? { id } : state.focus,
});

/** @type {(state: State, text: string, latex: boolean) => Typed} */
const typed = (state, text, latex) => ({ text, latex, comma: state.language === "de" });

// The server

/**
 * Forgets the questions that got no answer, so that they are asked again.
 * @type {Transition}
 */
export const retry = state => ({
  ...state,
  isOffline: false,
  replies: Object.fromEntries(Object.entries(state.replies).filter(([, reply]) => reply.status !== "offline")),
});

/** @type {(module: ServedModule | null) => Transition} */
export const served = module => state => {
  if (!module)
    return { ...state, isOffline: true };
  const task = module.tasks.includes(state.task) ? state.task : module.tasks[0] || "";
  return { ...retry(state), module, task };
};

/** @type {(key: string, reply: Reply) => Transition} */
export const answered = (key, reply) => state => {
  const wanted = new Set(questionsOf(state).map(asked => asked.key));
  const kept = Object.entries(state.replies).filter(([own], index, all) => wanted.has(own) || all.length - index < 50);
  const next = { ...state, replies: { ...Object.fromEntries(kept), [key]: reply } };
  return reply.status === "offline" ? { ...next, isOffline: true } : handBack(key, next);
};

/**
 * A line that has just been refused returns to an empty field, to be mended.
 * @param {string} key
 * @param {State} state
 */
function handBack(key, state) {
  const { lines, draft } = sheetOf(state), last = judging(state).lines[lines.length];
  const reply = replyTo(state, last);
  if (!reply || last.key !== key || reply.status === "ok" || !state.focus || state.focus.id !== "line")
    return state;
  const column = reply.error && reply.error.column;
  if (!lines.length)
    return reply.error ? { ...state, focus: { id: "exercise", column } } : state;
  return draft.text ? state
    : { ...onSheet(() => ({ draft: lines[lines.length - 1] }))(state), focus: { id: "line", column } };
}

// The pupil

/** @type {(text: string, latex: boolean) => Transition} */
export const typeExercise = (text, latex) => state => set({ exercise: typed(state, text, latex) })(state);

/** @type {(text: string, latex: boolean) => Transition} */
export const typeLine = (text, latex) => state => onSheet(() => ({ draft: typed(state, text, latex) }))(state);

/** @type {(transition: Transition) => Transition} */
const withExercise = transition => state => state.exercise.text.trim()
  ? transition(retry(state)) : set({ notice: "Type an exercise first.", focus: { id: "exercise" } })(state);

export const showSolution = withExercise(onSheet(sheet => ({ shown: sheet.shown || 1 }), "next"));
export const hideSolution = onSheet(() => ({ shown: 0 }), "show");
export const tryAlone = withExercise(onSheet(() => ({ isTried: true }), "line"));

/** @type {(count: number) => Transition} */
export const unfold = count => onSheet(sheet => ({ shown: sheet.shown + count }));

/** @type {Transition} */
export const submitLine = state => onSheet(({ lines, draft }) => {
  const last = lines[lines.length - 1];
  // A double click finds the field empty, or holding the line that was just handed back.
  const isNew = draft.text.trim() && !(last && last.text === draft.text);
  return isNew ? { lines: [...lines, draft], draft: { ...draft, text: "" }, hint: 0 } : {};
}, "line")(retry(state));

/** The last line returns to the field, unless something else is being typed there. */
export const undo = onSheet(({ lines, draft }) => ({
  lines: lines.slice(0, -1), draft: draft.text ? draft : lines[lines.length - 1] || draft, hint: 0,
}));

/** @type {Transition} */
export const askForHint = state => onSheet(({ hint }) => ({ hint: Math.min(hint + 1, 3) }))(retry(state));

/** @type {(key: string) => Transition} */
export const discard = key => state => ({
  ...state,
  sheets: Object.fromEntries(Object.entries(state.sheets).filter(([own]) => own !== key)),
  focus: { id: "exercise" },
});

// The teacher and the author

/** @type {(fields: Partial<Handout>) => Transition} */
export const editHandout = fields => state => set({ handout: { ...state.handout, ...fields } })(state);

/** @type {Transition} */
export const addToHandout = withExercise(state => {
  const { exercises } = state.handout, isDefault = !state.module || state.task === state.module.tasks[0];
  const line = `${isDefault ? "" : `${state.task}: `}${state.exercise.text.trim()}`;
  const all = `${exercises.trimEnd()}\n${line}`.trimStart();
  return { ...editHandout({ exercises: all })(state), notice: "The exercise is on the handout." };
});

/** @type {(fields: Partial<Author>) => Transition} */
export const editRules = fields => state =>
  set({ author: { ...state.author, term: authorsText(state).term, ...fields } })(state);

/**
 * With null, the rules are the served ones again.
 * @type {(rules: string | null) => Transition}
 */
export const replaceRules = rules => state => rules === state.author.rules ? state
  : editRules({ rules, replaced: state.author.rules === null ? state.author.replaced : state.author.rules })(state);
