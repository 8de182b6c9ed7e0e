// The page's own words. Those of a derivation come from the server.

/** @type {Record<string, string>} */
const german = {
  "Worksheet": "Arbeitsblatt",
  "Rules": "Regeln",
  "Copy link": "Link kopieren",
  "The link is copied.": "Der Link ist kopiert.",
  "The link is in the address bar.": "Der Link steht in der Adresszeile.",
  "Exercise": "Aufgabe",
  "Examples": "Beispiele",
  "Show the solution": "Lösung zeigen",
  "Solve it myself": "Selbst lösen",
  "Next line": "Nächste Zeile",
  "All lines": "Alle Zeilen",
  "Your next line": "Deine nächste Zeile",
  "Check": "Prüfen",
  "Hint": "Tipp",
  "Undo": "Zurück",
  "Right.": "Richtig.",
  "Right, by another way.": "Richtig, auf einem anderen Weg.",
  "That is the same line.": "Das ist dieselbe Zeile.",
  "A typical mistake.": "Ein typischer Fehler.",
  "That does not follow.": "Das folgt nicht.",
  "This line cannot be judged.": "Diese Zeile lässt sich nicht beurteilen.",
  "Put this in to see it:": "Setze zur Probe ein:",
  "Done!": "Geschafft!",
  "Diagnostics and tests": "Meldungen und Tests",
  "Term to trace": "Term für den Rechenweg",
  "Line": "Zeile",
  "No errors.": "Keine Fehler.",
  "Tests passed:": "Bestandene Tests:",
  "The server does not answer.": "Der Server antwortet nicht.",
  "answer": "automatisch",
  "simplify": "vereinfachen",
  "expand": "ausmultiplizieren",
  "factor": "faktorisieren",
  "divide": "dividieren",
  "partial fractions": "Partialbrüche",
  "solve": "lösen",
  "complete the square": "quadratisch ergänzen",
  "differentiate": "ableiten",
  "integrate": "integrieren",
};

export function language() {
  return document.documentElement.lang;
}

/** @param {string} english */
export function say(english) {
  return (language() === "de" && german[english]) || english;
}

/**
 * An element with the attribute data-say keeps its English there.
 * @param {string} code
 */
export function speak(code) {
  document.documentElement.lang = code;
  for (const node of document.querySelectorAll("[data-say]")) {
    const english = node.getAttribute("data-say") || node.textContent || "";
    node.setAttribute("data-say", english);
    node.textContent = say(english);
  }
}
