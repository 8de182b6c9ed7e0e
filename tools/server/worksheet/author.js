// The author's tab: rules, with their diagnostics, tests and a trace.

import { ask, make, part, show, whenIdle } from "./shared.js";
import { language, say } from "./words.js";

const RULES = `ruleset powers {
  calc +, *;

  /// Add the exponents {?m} and {?n}.
  rule product "Product of powers":
    ?a^[?m]*?a^[?n] -> ?a^(?m + ?n);

  /// Multiply the exponents.
  rule power "Power of a power":
    (?a^?m)^?n -> ?a^(?m*?n)
    if integer(?m), integer(?n);
}

test powers: x^2*x => x^3;
`;

/**
 * A button that puts the cursor at a finding.
 * @param {import("./shared.js").Finding} finding
 */
function placeOf({ line, column = 1 }) {
  const button = make("button", "", `${say("Line")} ${line}`);
  button.addEventListener("click", () => {
    const before = part("rules").value.split("\n").slice(0, line - 1);
    const offset = before.reduce((sum, text) => sum + text.length + 1, column - 1);
    part("rules").focus();
    part("rules").setSelectionRange(offset, offset + 1);
  });
  return button;
}

/** @param {import("./shared.js").Reply} checked */
function findingsOf({ status, error, diagnostics = [], tests = [] }) {
  const failed = tests.filter(test => !test.passed);
  const items = [...(error ? [error] : []), ...diagnostics, ...failed]
    .map(finding => make("li", "bad", placeOf(finding), make("pre", "", finding.message)));
  const summary = `${say("No errors.")} ${say("Tests passed:")} ${tests.length - failed.length}/${tests.length}`;
  return status === "ok" ? [make("li", failed.length ? "bad" : "good", summary), ...items] : items;
}

export const updateAuthor = whenIdle(async () => {
  const rules = `${part("rules").value}\n`, term = part("term").value;
  const checked = await ask("check", { rules });
  const traced = checked.status === "ok" && term.trim()
    ? await ask("run", { rules, term, trace: true, lang: language(), render: ["html"] }) : { status: "ok" };
  return { checked, traced };
}, ({ checked, traced }) => {
  part("findings").replaceChildren(...findingsOf(checked));
  show(part("trace"), traced);
});

export function startAuthor() {
  if (!part("rules").value) {
    part("rules").value = RULES;
    part("term").value = "(x^2*x)^4";
  }
  part("author").addEventListener("input", updateAuthor);
}
