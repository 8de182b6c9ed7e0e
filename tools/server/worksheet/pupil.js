// The view of the worksheet: a solution to unfold, and lines of one's own.

import { button, fault, fill, fillList, make, markup, offer, on, outcome, part } from "./dom.js";
import { MathField } from "./editors.js";
import { judging, preview, replyTo, solution, typesetting } from "./questions.js";
import { hasWork, keyOf, sheetOf } from "./sheets.js";
import * as act from "./state.js";
import { say } from "./words.js";

/** For a module that has no tests to take them from. */
const EXAMPLES = ["2x^2 = 5x + 3", "3(x - 2) < 5x + 4", "(9 - x^2)/(9 - 6x + x^2)", "sqrt(50) + sqrt(8)",
  "x + y = 3 and x - y = 1", "diff(x sin(2x), x)", "int(x e^x, x)"];

/**
 * By a line's role, or else by its diagnosis.
 * @type {Record<string, string>}
 */
const VERDICTS = {
  case: "Right, for one case.",
  part: "Right, for one part.",
  definition: "Noted.",
  aside: "Right, on the side.",
  expected: "Right.",
  detour: "Right.",
  same: "That is the same line.",
  mistake: "A typical mistake.",
  wrong: "That does not follow.",
  undecided: "This line cannot be judged.",
};

/**
 * Why a line is refused. A missing solution is not given away.
 * @param {Reply} reply
 */
function reasonOf({ html, code, feedback, point = {}, reason = "" }) {
  if (html)
    return [markup(html)];
  const values = Object.entries(point).map(pair => pair.join(" = ")).join(", ");
  return [feedback || reason, values && code !== "missing-solution" ? ` ${say("Put this in to see it:")} ${values}` : ""];
}

/**
 * @param {{text: string, isFirst: boolean, typeset?: Reply, reply?: Reply}} line
 * @param {Element} item
 */
function drawLine({ text, isFirst, typeset, reply }, item) {
  const formula = make("div", "", typeset && typeset.html ? markup(typeset.html) : text);
  const isValid = Boolean(reply && reply.status === "ok"), why = make("div", "why");
  item.className = `line ${!reply || isFirst ? "" : isValid ? "good" : "bad"} ${reply && reply.role ? "beside" : ""}`;
  if (!reply)
    why.append(make("span", "waiting", say("Working …")));
  else if (reply.error || reply.status === "offline")
    why.append(fault(text, reply));
  else if (isFirst)
    why.append(reply.reason || (reply.finished ? say("There is nothing left to do for this task.") : ""));
  else if (!(reply.diagnosis === "same" && /\||\\mid/.test(text)))
    why.append(make("b", "", say(VERDICTS[reply.role || reply.diagnosis || ""])), ...(isValid ? [] : reasonOf(reply)));
  why.append(reply && reply.warning ? ` ${reply.warning}` : "");
  return [formula, why];
}

/** @param {State} state */
function drawAttempt(state) {
  const sheet = sheetOf(state), asked = judging(state);
  part("attempt").hidden = !sheet.isTried;
  const lines = (sheet.isTried ? [sheet.exercise, ...sheet.lines] : []).map((typed, index) => ({
    text: typed.text, isFirst: !index,
    typeset: replyTo(state, typesetting(state, typed)), reply: replyTo(state, asked.lines[index]),
  }));
  const last = lines.length > 1 ? lines[lines.length - 1].reply : undefined, hint = replyTo(state, asked.hint);
  const isDone = Boolean(last && last.status === "ok" && last.finished);
  const hasNewLine = fillList(part("lines"), lines, drawLine);
  const hasNewAdvice = fill(part("advice"), [isDone, sheet.hint, hint], () => isDone ? [say("Done!")]
    : !sheet.hint ? []
    : hint && hint.finished ? [say("The work is finished as it stands.")]
    : [`${say("Hint")} ${sheet.hint}: `, outcome("", hint)]);
  const draft = replyTo(state, typesetting(state, sheet.draft));
  if (draft || !sheet.draft.text.trim())
    fill(part("line-preview"), [draft, sheet.draft.latex], () => draft && !sheet.draft.latex ? [markup(draft.html || "")] : []);
  if ((hasNewLine || hasNewAdvice) && part("write").contains(document.activeElement))
    part("write").scrollIntoView({ block: "nearest" });
}

/** @param {State} state */
function drawSolution(state) {
  const { shown } = sheetOf(state), reply = replyTo(state, solution(state));
  part("solution").hidden = !shown;
  fill(part("derivation"), [shown > 0, reply], () => shown ? [outcome(state.exercise.text, reply)] : []);
  // A line comes with its steps and side calculations, and with its heading if it is the first under it.
  const pieces = "section > :not(:first-child), section > [open]:not(.steps) > :not(summary)";
  let left = shown, isOpen = true, newest = null;
  for (const node of /** @type {NodeListOf<HTMLElement>} */ (part("derivation").querySelectorAll(pieces))) {
    const startsLine = node.matches(".line, .result, p"), isHeading = node.matches("details:not(.steps)");
    isOpen = startsLine || isHeading ? left > 0 : isOpen;
    left -= Number(startsLine);
    newest = node.hidden && isOpen ? node : newest;
    node.hidden = !isOpen;
  }
  for (const id of ["next", "all"])
    part(id).hidden = Boolean(reply) && left >= 0;
  if (newest)
    part("unfolding").scrollIntoView({ block: "nearest" });
}

/**
 * @param {State} state
 * @param {Dispatch} dispatch
 */
function drawChoices(state, dispatch) {
  const { module } = state, sheet = sheetOf(state);
  const own = module ? module.examples : [], tasks = module ? module.tasks : [];
  const examples = own.length || !module || module.from !== "school" ? own.slice(0, 12)
    : EXAMPLES.map(term => ({ term, ruleset: tasks[0] }));
  /** @type {(exercise: Typed, task: string) => void} */
  const open = (exercise, task) => dispatch(act.set({ exercise, task, focus: { id: "exercise" } }));
  part("examples").hidden = sheet.isTried || sheet.shown > 0 || !examples.length;
  fillList(part("example-list"), examples, ({ term, ruleset }) =>
    [button(term, () => open({ text: term, latex: false, comma: false }, ruleset))]);

  const others = Object.values(state.sheets).filter(other => hasWork(other) && keyOf(other) !== keyOf(state));
  part("earlier").hidden = !others.length;
  fillList(part("earlier-list"), others.map(({ exercise, task }) => ({ exercise, task })), other => {
    const name = `${other.exercise.text} (${say(other.task.replace(/_/g, " "))})`;
    const remove = button("×", () => confirm(`${say("Discard")}: ${name}?`) && dispatch(act.discard(keyOf(other))));
    remove.setAttribute("aria-label", `${say("Discard")}: ${name}`);
    return [button(name, () => open(other.exercise, other.task)), remove];
  });
}

/** @param {Dispatch} dispatch */
export function pupilView(dispatch) {
  const fields = {
    exercise: new MathField("exercise", (text, latex) => dispatch(act.typeExercise(text, latex))),
    line: new MathField("line", (text, latex) => dispatch(act.typeLine(text, latex))),
  };
  const actions = {
    start: act.showSolution, try: act.tryAlone, add: act.addToHandout, next: act.unfold(1), all: act.unfold(1e6),
    hide: act.hideSolution, write: act.submitLine, hint: act.askForHint, undo: act.undo,
  };
  for (const [id, transition] of Object.entries(actions))
    on(id, () => dispatch(transition));
  on("task", () => dispatch(act.set({ task: part("task").value })));

  /** @param {State} state */
  function draw(state) {
    const read = replyTo(state, preview(state)), { text, latex } = state.exercise;
    fields.exercise.show(state.exercise);
    fields.line.show(sheetOf(state).draft);
    offer("task", state.module ? state.module.tasks : [], state.task);
    part("add").hidden = latex;
    part("exercise").setAttribute("aria-invalid", String(Boolean(read && read.error)));
    // The last formula stays, faded, while the next is being typed.
    part("exercise-preview").classList.toggle("overtaken", !read);
    if (read || !text.trim())
      fill(part("exercise-preview"), [read, text], () => read && (read.error || !latex) ? [outcome(text, read)] : []);
    drawChoices(state, dispatch);
    drawAttempt(state);
    drawSolution(state);
  }
  return { draw, fields };
}
