// The loop of the page: an event gives a new state, which is stored, asked for and drawn.

import { authorView } from "./author.js";
import { on, part, setText } from "./dom.js";
import { handoutView } from "./handout.js";
import { follow, linkTo, recall, remember } from "./memory.js";
import { pupilView } from "./pupil.js";
import { questionsOf } from "./questions.js";
import { connect } from "./requests.js";
import { blank, retry, set } from "./state.js";
import { say, speak } from "./words.js";

/** @type {Tab[]} */
const TABS = ["pupil", "handout", "author"];
const opening = location.hash;
let state = follow(opening.replace(/(rules|exercises)=/g, "later="))(blank(navigator.language));

const views = { pupil: pupilView(dispatch), handout: handoutView(dispatch), author: authorView(dispatch) };
const ask = connect(dispatch);

/** @type {Dispatch} */
function dispatch(transition) {
  const before = state;
  state = transition(state);
  // Work is stored by the module's name, so it can be recalled only once that is known.
  if (state.module && !before.module) {
    const { tab, language, exercise, task } = state;
    state = { ...follow(opening)(recall(state)), tab, language, exercise, task };
  }
  if (state.module)
    remember(before, state);
  ask(state);
  draw(before);
}

/**
 * Focus goes where the event has asked, and never stays on what has gone.
 * @param {State} before
 * @param {Element | null} was
 */
function placeFocus(before, was) {
  const wanted = state.focus !== before.focus && state.focus;
  if (wanted && (wanted.id === "exercise" || wanted.id === "line")) {
    views.pupil.fields[wanted.id].focus(wanted.column);
    part(wanted.id === "line" ? "write" : "start").scrollIntoView({ block: "nearest" });
  } else if (wanted && !part(wanted.id).hidden) {
    part(wanted.id).focus();
  } else if ((wanted || (was && was !== document.body && !was.getClientRects().length))) {
    const isInSolution = state.tab === "pupil" && !part("solution").hidden;
    part(isInSolution ? "hide" : `${state.tab}-tab`).focus();
  }
}

/** @param {State} before */
function draw(before) {
  const was = document.activeElement, faults = state.module && state.module.faults;
  speak(state.language);
  setText(part("language"), state.language);
  for (const tab of TABS) {
    part(tab).hidden = tab !== state.tab;
    part(`${tab}-tab`).setAttribute("aria-selected", String(tab === state.tab));
    part(`${tab}-tab`).tabIndex = tab === state.tab ? 0 : -1;
  }
  part("offline").hidden = !state.isOffline;
  part("faults").hidden = !faults;
  part("fault-text").textContent = faults || "";
  if (part("notice").textContent !== say(state.notice))
    part("notice").textContent = say(state.notice);
  const isBusy = !state.module || questionsOf(state).some(asked => !state.replies[asked.key]);
  document.body.classList.toggle("busy", isBusy);
  views[state.tab].draw(state);
  placeFocus(before, was);
}

async function share() {
  const link = new URL(linkTo(state, true), location.href).href;
  try {
    await navigator.clipboard.writeText(link);
    dispatch(set({ notice: "The link is copied." }));
  } catch (_) {
    prompt(say("Copy link"), link);
  }
}

TABS.forEach((tab, index) => {
  on(`${tab}-tab`, () => dispatch(set({ tab })));
  part(`${tab}-tab`).addEventListener("keydown", event => {
    const target = { ArrowLeft: index + TABS.length - 1, ArrowRight: index + 1, Home: 0, End: TABS.length - 1 }[event.key];
    if (target === undefined)
      return;
    const next = TABS[target % TABS.length];
    event.preventDefault();
    dispatch(set({ tab: next, focus: { id: `${next}-tab` } }));
  });
});
on("language", () => dispatch(set({ language: part("language").value })));
on("share", share);
on("retry", () => dispatch(retry));
addEventListener("popstate", () => dispatch(follow(location.hash)));
draw(state);
