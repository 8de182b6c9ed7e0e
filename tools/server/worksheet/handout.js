// The view of the teacher's handout. It is as wide on the screen as on paper, so a formula
// that is made to fit the one fits the other.

import { fillList, make, on, outcome, part, setText } from "./dom.js";
import { handoutItems, replyTo } from "./questions.js";
import { editHandout } from "./state.js";
import { say } from "./words.js";

/**
 * What cannot wrap, such as a long fraction, first takes the room of its reason, and then shrinks.
 * @param {Element} root
 */
function fit(root) {
  for (const box of root.querySelectorAll(".line > div, .result, .aside")) {
    const isClipped = () => box.scrollWidth > box.clientWidth + 1;
    if (isClipped() && box.parentElement && box.parentElement.matches(".line"))
      box.parentElement.classList.add("wide");
    for (let size = 1.05; size > 0.2 && isClipped(); size *= 0.9)
      /** @type {HTMLElement} */ (box).style.setProperty("--formula", `${size}rem`);
  }
}

/** @param {Dispatch} dispatch */
export function handoutView(dispatch) {
  on("title", () => dispatch(editHandout({ title: part("title").value })));
  on("exercises", () => dispatch(editHandout({ exercises: part("exercises").value })));
  on("with-solutions", () => dispatch(editHandout({ hasSolutions: part("with-solutions").checked })));
  on("with-steps", () => dispatch(editHandout({ hasSteps: part("with-steps").checked })));
  on("print", () => print());
  addEventListener("beforeprint", () => fit(document.body));

  /** @param {State} state */
  function draw(state) {
    const { title, exercises, hasSolutions, hasSteps } = state.handout;
    setText(part("title"), title);
    setText(part("exercises"), exercises);
    part("with-solutions").checked = hasSolutions;
    part("with-steps").checked = hasSteps;
    part("paper-title").textContent = title || say("Exercises");
    part("paper").classList.toggle("unsolved", !hasSolutions);
    const items = handoutItems(state).map(({ task, text, asked }) => ({ task, text, hasSteps, reply: replyTo(state, asked) }));
    const isNew = fillList(part("items"), items, ({ task, text, reply }) => {
      const body = make("div", "", outcome(text, reply));
      for (const steps of body.querySelectorAll(".steps"))
        steps.toggleAttribute("open", hasSteps);
      return [task ? make("p", "task", say(task.replace(/_/g, " "))) : "", body];
    });
    if (isNew)
      fit(part("paper"));
  }
  return { draw };
}
