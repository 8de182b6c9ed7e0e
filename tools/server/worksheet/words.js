// The page's own words. Those of a derivation come from the server.

/** @type {Record<string, string>} */
const german = {
  "Worksheet": "Arbeitsblatt",
  "Rules": "Regeln",
  "Copy link": "Link kopieren",
  "The link is copied.": "Der Link ist kopiert.",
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
  "Right, for one case.": "Richtig, für einen Fall.",
  "Right, for one part.": "Richtig, für einen Teil.",
  "Right, on the side.": "Richtig, als Nebenrechnung.",
  "Noted.": "Notiert.",
  "That is the same line.": "Das ist dieselbe Zeile.",
  "A typical mistake.": "Ein typischer Fehler.",
  "That does not follow.": "Das folgt nicht.",
  "This line cannot be judged.": "Diese Zeile lässt sich nicht beurteilen.",
  "Put this in to see it:": "Setze zur Probe ein:",
  "Done!": "Geschafft!",
  "Diagnostics and tests": "Meldungen und Tests",
  "Term to trace": "Term für den Rechenweg",
  "Line": "Zeile",
  "Handout": "Ausdruck",
  "Formula editor": "Formeleditor",
  "Add to the handout": "Auf den Ausdruck",
  "The exercise is on the handout.": "Die Aufgabe steht auf dem Ausdruck.",
  "Type an exercise first.": "Gib zuerst eine Aufgabe ein.",
  "Your work": "Deine Rechnung",
  "Your other work": "Deine anderen Rechnungen",
  "Discard": "Verwerfen",
  "Solution": "Lösung",
  "Hide the solution": "Lösung verbergen",
  "There is nothing left to do for this task.": "Bei diesem Auftrag ist nichts mehr zu tun.",
  "The work is finished as it stands.": "Die Rechnung ist so schon fertig.",
  "Working …": "Einen Moment …",
  "Try again": "Noch einmal versuchen",
  "The server does not answer. Your work is kept.": "Der Server antwortet nicht. Deine Arbeit bleibt erhalten.",
  "This browser keeps nothing, so a reload loses your work.": "Dieser Browser speichert nichts, also geht deine Arbeit beim Neuladen verloren.",
  "The served file has errors, so its last good version is in use.": "Die Datei hat Fehler, also gilt ihre letzte fehlerfreie Fassung.",
  "Title": "Titel",
  "Exercises": "Aufgaben",
  "Exercises, one on each line": "Aufgaben, eine je Zeile",
  "With the solutions": "Mit den Lösungen",
  "With every small step": "Mit jedem kleinen Schritt",
  "Print": "Drucken",
  "Back to the original": "Zurück zum Original",
  "Restore my rules": "Meine Regeln wiederherstellen",
  "The rules do not compile.": "Die Regeln lassen sich nicht übersetzen.",
  "Looking for counterexamples …": "Gegenbeispiele werden gesucht …",
  "The analysis did not finish.": "Die Analyse wurde nicht fertig.",
  "No rule applies to this term.": "Auf diesen Term passt keine Regel.",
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

/** @param {string} english */
export function say(english) {
  return (document.documentElement.lang === "de" && german[english]) || english;
}

/**
 * An element with the attribute data-say keeps its English there.
 * @param {string} code
 */
export function speak(code) {
  if (document.documentElement.lang === code)
    return;
  document.documentElement.lang = code;
  for (const node of document.querySelectorAll("[data-say]")) {
    const english = node.getAttribute("data-say") || node.textContent || "";
    node.setAttribute("data-say", english);
    node.textContent = say(english);
  }
}
