// The view of the author's tab: rules, with their diagnostics, tests and a trace.

import { button, fault, fill, make, offer, on, outcome, part, setText } from "./dom.js";
import { codeEditor, plainEditor } from "./editors.js";
import { authoring, authorsText, replyTo } from "./questions.js";
import { editRules, replaceRules, set } from "./state.js";
import { say } from "./words.js";

/**
 * The analysis repeats the compiler's diagnostics, and adds its own.
 * @param {Reply | undefined} checked
 * @param {Reply | undefined} analysed
 */
function findingsOf(checked, analysed) {
  const diagnostics = (analysed && analysed.diagnostics) || (checked && checked.diagnostics) || [];
  const failed = ((checked && checked.tests) || []).filter(test => !test.passed);
  return [...diagnostics, ...failed.map(test => ({ ...test, severity: "error" }))];
}

/**
 * @param {Reply | undefined} checked
 * @param {Reply | undefined} analysed
 */
function summaryOf(checked, analysed) {
  if (!checked || !checked.tests)
    return checked ? fault("", checked) : outcome("", checked);
  if (checked.status !== "ok")
    return make("p", "bad", say("The rules do not compile."));
  const passed = checked.tests.filter(test => test.passed).length;
  const isGood = !findingsOf(checked, analysed).some(finding => finding.severity === "error");
  const proofs = !analysed ? "Looking for counterexamples …" : !analysed.diagnostics ? "The analysis did not finish." : "";
  return make("p", isGood ? "good" : "bad", `${say("Tests passed:")} ${passed}/${checked.tests.length} `,
    make("span", analysed ? "" : "waiting", say(proofs)));
}

/** @param {Dispatch} dispatch */
export function authorView(dispatch) {
  /** @param {string} rules */
  const onInput = rules => dispatch(editRules({ rules }));
  let editor = plainEditor(part("rules")), hasAsked = false;
  on("rules", () => onInput(part("rules").value));
  on("term", () => dispatch(editRules({ term: part("term").value })));
  on("ruleset", () => dispatch(editRules({ ruleset: part("ruleset").value })));
  on("revert", () => dispatch(replaceRules(null)));
  on("restore", () => dispatch(state => replaceRules(state.author.replaced)(state)));

  /** @param {Fault & {severity: string}} finding */
  function itemOf({ file, line, column = 1, message, severity }) {
    const place = file ? `${file}:${line} ` : button(`${say("Line")} ${line}`, () => editor.goTo(line, column));
    return make("li", severity === "error" ? "bad" : "", place, make("pre", "", message));
  }

  /** @param {State} state */
  function draw(state) {
    if (!hasAsked)
      codeEditor(part("rules"), onInput).then(own => {
        editor = own || editor;
        dispatch(set({}));
      });
    hasAsked = true;
    const { rules, term } = authorsText(state), asked = authoring(state), { author, module } = state;
    const [checked, analysed, traced] = [asked.check, asked.analysis, asked.trace].map(own => replyTo(state, own));
    const findings = findingsOf(checked, analysed);
    editor.setText(rules);
    editor.setFindings(findings.filter(finding => !finding.file));
    setText(part("term"), term);
    part("module-name").textContent = module && module.rules ? module.name : "";
    part("revert").hidden = author.rules === null;
    part("restore").hidden = author.replaced === null || author.replaced === author.rules;
    fill(part("summary"), [checked, analysed], () => [summaryOf(checked, analysed)]);
    fill(part("findings"), findings, () => findings.map(itemOf));
    if (checked && checked.status === "ok")
      offer("ruleset", checked.tasks || [], asked.ruleset);
    const isIdle = traced && traced.steps && !traced.steps.length && !traced.error;
    fill(part("trace"), [Boolean(asked.trace), traced], () => !asked.trace ? []
      : [isIdle ? make("p", "", say("No rule applies to this term.")) : "", outcome(term, traced)]);
  }
  return { draw };
}
