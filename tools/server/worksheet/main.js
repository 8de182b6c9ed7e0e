// The tabs, the language, and the link that holds what has been typed.

import { startAuthor, updateAuthor } from "./author.js";
import { startPupil } from "./pupil.js";
import { part } from "./shared.js";
import { say, speak } from "./words.js";

/** The fields of each tab that a link holds. */
const TABS = { pupil: ["exercise", "task"], author: ["rules", "term"] };
const link = new URLSearchParams(location.hash.slice(1));

function remember() {
  const tab = part("author").hidden ? "pupil" : "author";
  const fields = new URLSearchParams({ tab, language: part("language").value });
  for (const id of TABS[tab])
    fields.set(id, part(id).value);
  history.replaceState(null, "", `#${fields}`);
}

/** @param {string} wanted */
function select(wanted) {
  for (const tab of Object.keys(TABS)) {
    part(tab).hidden = tab !== wanted;
    part(`${tab}-tab`).setAttribute("aria-selected", String(tab === wanted));
  }
  if (wanted === "author")
    updateAuthor();
}

async function share() {
  remember();
  try {
    await navigator.clipboard.writeText(location.href);
    part("notice").textContent = say("The link is copied.");
  } catch (_) {
    part("notice").textContent = say("The link is in the address bar.");
  }
}

for (const id of [...TABS.pupil, ...TABS.author])
  part(id).value = link.get(id) || "";
part("language").value = (link.get("language") || navigator.language).startsWith("de") ? "de" : "en";
speak(part("language").value);
startAuthor();
startPupil(link.get("task") || "");
select(link.get("tab") === "author" ? "author" : "pupil");

for (const tab of Object.keys(TABS))
  part(`${tab}-tab`).addEventListener("click", () => {
    select(tab);
    remember();
  });
part("language").addEventListener("change", () => {
  speak(part("language").value);
  updateAuthor();
});
part("share").addEventListener("click", share);
document.addEventListener("input", () => {
  part("notice").textContent = "";
  remember();
});
addEventListener("hashchange", () => location.reload());
