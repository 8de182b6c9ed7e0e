// The editor of rules, as the page uses it. It highlights by the grammar of the other editors.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { StreamLanguage, bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import grammar from "../../editors/rulec.tmLanguage.json";

const STYLES = { comment: "comment", string: "string", variable: "variableName", storage: "keyword", constant: "number" };
const PATTERNS = grammar.patterns.map(({ name, match }) => ({
  pattern: new RegExp(`^(?:${match})`),
  style: !name ? "labelName" : name.startsWith("keyword.control") ? "keyword" : STYLES[name.split(".")[0]],
}));

const rules = StreamLanguage.define({
  token(stream) {
    const found = PATTERNS.find(({ pattern }) => stream.match(pattern));
    if (!found && !stream.eatWhile(/\w/))
      stream.next();
    return (found && found.style) || null;
  },
});

export function replaceArea(area, onInput) {
  let isSetting = false, shown = "";
  const view = new EditorView({
    doc: area.value,
    extensions: [
      lineNumbers(), lintGutter(), history(), bracketMatching(), rules, syntaxHighlighting(classHighlighter),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ "aria-labelledby": area.labels[0].id, tabindex: "0" }),
      EditorView.updateListener.of(update => {
        // The page's answer changes the editor, which cannot be done during an update.
        if (update.docChanged && !isSetting)
          queueMicrotask(() => onInput(view.state.doc.toString()));
      }),
    ],
  });
  const hadFocus = document.activeElement === area;
  area.after(view.dom);
  area.hidden = true;
  if (hadFocus)
    view.focus();

  function offsetOf(line, column) {
    const own = view.state.doc.line(Math.min(Math.max(line, 1), view.state.doc.lines));
    return own.from + [...own.text].slice(0, Math.max(column - 1, 0)).join("").length;
  }
  function diagnosticOf({ line, column = 1, message, severity }) {
    const from = offsetOf(line, column), word = view.state.wordAt(from);
    return { from, to: word ? word.to : Math.min(from + 1, view.state.doc.length), message,
      severity: severity === "note" ? "info" : severity };
  }
  return {
    setText(text) {
      isSetting = true;
      if (text.replace(/\r\n/g, "\n") !== view.state.doc.toString())
        view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
      isSetting = false;
    },
    setFindings(findings) {
      if (shown !== JSON.stringify(findings))
        view.dispatch(setDiagnostics(view.state, findings.map(diagnosticOf)));
      shown = JSON.stringify(findings);
    },
    goTo(line, column) {
      const anchor = offsetOf(line, column);
      view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
      view.focus();
    },
  };
}
