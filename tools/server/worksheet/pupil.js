// The worksheet: a solution to unfold, or lines of one's own.

import { ask, make, part, show, whenIdle } from "./shared.js";
import { language, say } from "./words.js";

const EXAMPLES = ["2x^2 = 5x + 3", "3(x - 2) < 5x + 4", "(9 - x^2)/(9 - 6x + x^2)", "sqrt(50) + sqrt(8)",
  "x + y = 3 and x - y = 1", "diff(x sin(2x), x)", "int(x e^x, x)"];
/** @type {Record<string, string>} */
const VERDICTS = {
  expected: "Right.",
  detour: "Right, by another way.",
  same: "That is the same line.",
  mistake: "A typical mistake.",
  wrong: "That does not follow.",
  undecided: "This line cannot be judged.",
};

/** @type {{ruleset: string, state: string[], hints: number}} */
let attempt = { ruleset: "", state: [], hints: 0 };

/** @param {object} fields */
function asTyped(fields) {
  return { from: "school", lang: language(), decimal_comma: language() === "de", ruleset: part("task").value,
    ...fields };
}

/** @param {string} term */
function typeset(term) {
  return term.trim() ? ask("read", asTyped({ term: term.replace(/^\s*=/, ""), render: ["mathml"] }))
    : Promise.resolve({ status: "ok" });
}

/** @param {string} id */
function previewOf(id) {
  const update = whenIdle(() => typeset(part(id).value), reply => show(part(`${id}-preview`), reply));
  part(id).addEventListener("input", update);
  return update;
}
const previewExercise = previewOf("exercise");
const previewLine = previewOf("line");

/** @param {"solution" | "attempt" | ""} wanted */
function open(wanted) {
  for (const id of ["solution", "attempt"])
    part(id).hidden = id !== wanted;
  part("examples").hidden = Boolean(wanted);
}

/** @param {number} count */
function unfold(count) {
  const folded = () => /** @type {HTMLElement | null} */ (part("derivation").querySelector("[hidden]"));
  // A line comes with its steps, and with its heading if it is the first under it.
  for (let next = folded(); next && (count > 0 || next.matches(".line + details")); next = folded()) {
    count -= Number(next.matches(".line, .result"));
    next.hidden = false;
  }
  part("unfolding").hidden = !folded();
}

async function showSolution() {
  const reply = await ask("run", asTyped({ term: part("exercise").value, trace: true, render: ["html"] }));
  show(part("derivation"), reply);
  const parts = "section > .line:not(:first-child), section > details, section > [open] > :not(summary), .result";
  for (const node of part("derivation").querySelectorAll(parts))
    node.toggleAttribute("hidden", true);
  open("solution");
  unfold(1);
  part("next").focus();
}

/** @param {object} fields */
async function step(fields) {
  const reply = await ask("step", asTyped({ ruleset: attempt.ruleset, state: attempt.state, ...fields }));
  attempt.state = reply.state || attempt.state;
  part("advice").textContent = reply.error ? reply.error.message : reply.finished ? say("Done!") : "";
  return reply;
}

/**
 * @param {string} term
 * @param {string} style
 * @param {(string | Node)[]} comment
 */
async function addLine(term, style, ...comment) {
  const formula = make("div", "");
  show(formula, await typeset(term));
  part("lines").append(make("li", `line ${style}`, formula, make("div", `why ${style}`, ...comment)));
  attempt.hints = 0;
}

async function startAttempt() {
  const term = part("exercise").value;
  attempt = { ruleset: part("task").value, state: [], hints: 0 };
  const reply = await step({ op: "init_state", term });
  part("lines").replaceChildren();
  open(reply.error ? "" : "attempt");
  await addLine(term, "");
  part("line").focus();
}

async function checkLine() {
  const term = part("line").value;
  const reply = await step({ op: "attach_form", term });
  if (!reply.diagnosis)
    return;
  const point = Object.entries(reply.point || {}).map(pair => pair.join(" = ")).join(", ");
  const why = reply.diagnosis === "mistake" ? reply.reason : point && `${say("Put this in to see it:")} ${point}`;
  await addLine(term, reply.status === "ok" ? "good" : "bad", make("b", "", say(VERDICTS[reply.diagnosis])), why || "");
  if (reply.status === "ok")
    part("line").value = "";
  previewLine();
}

async function giveHint() {
  attempt.hints = Math.min(attempt.hints + 1, 3);
  const { hint } = await step({ op: "hint", grade: attempt.hints });
  if (hint)
    part("advice").textContent = `${say("Hint")} ${attempt.hints}: ${hint}`;
}

async function undo() {
  const last = part("lines").lastElementChild;
  if (!last || last === part("lines").firstElementChild)
    return;
  if (last.matches(".good"))
    await step({ op: "undo" });
  last.remove();
}

/**
 * @param {string} id
 * @param {() => unknown} act
 */
function on(id, act) {
  part(id).addEventListener(part(id).tagName === "FORM" ? "submit" : "click", event => {
    event.preventDefault();
    act();
  });
}

/** @param {string} task */
export async function startPupil(task) {
  on("start", showSolution);
  on("try", startAttempt);
  on("next", () => unfold(1));
  on("all", () => unfold(Infinity));
  on("write", checkLine);
  on("hint", giveHint);
  on("undo", undo);
  part("exercise").addEventListener("input", () => open(""));
  for (const example of EXAMPLES)
    part("examples").appendChild(make("button", "", example)).addEventListener("click", () => {
      part("exercise").value = example;
      part("exercise").dispatchEvent(new Event("input", { bubbles: true }));
      part("exercise").focus();
    });
  const { rulesets = [] } = await ask("check", { tests: false });
  for (const name of rulesets.reverse()) {
    const option = new Option(say(name.replace(/_/g, " ")), name, false, name === task);
    option.setAttribute("data-say", name.replace(/_/g, " "));
    part("task").append(option);
  }
  previewExercise();
}
