// The formula editor and the code editor, if the build has them. Each is loaded when it is
// first wanted, and until then a plain field does its job.

import { part, setText } from "./dom.js";

/** @type {(name: string) => Promise<any>} */
const load = name => import(`./libraries/${name}.js`);

/** @type {Promise<boolean>} */
export const hasLibraries = load("index").then(own => own.present, () => false);

/** A field for mathematics, which is plain or a formula editor. */
export class MathField {
  /**
   * @param {string} id
   * @param {(text: string, latex: boolean) => void} onInput
   */
  constructor(id, onInput) {
    this.plain = part(id);
    this.toggle = part(`${id}-editor`);
    this.onInput = onInput;
    /** @type {Typed} */
    this.typed = { text: "", latex: false, comma: false };
    /** @type {any} */
    this.editor = null;
    this.plain.addEventListener("input", () => onInput(this.plain.value, this.typed.latex));
    this.toggle.addEventListener("click", () => this.turn());
    hasLibraries.then(isThere => (this.toggle.hidden = !isThere));
    this.loading = false;
  }

  async turn() {
    const { toLatex, toPlain } = await load("formulas"), { text, latex } = this.typed;
    this.onInput(latex ? toPlain(text) : toLatex(text), !latex);
    await this.open();
    this.focus();
  }

  async open() {
    const { makeField } = await load("formulas");
    if (!this.editor) {
      const { form, labels } = this.plain;
      this.editor = makeField(labels && labels[0].textContent, (/** @type {string} */ text) => this.onInput(text, true),
        () => form && form.requestSubmit());
      this.plain.after(this.editor);
    }
    this.show(this.typed);
  }

  /** @param {Typed} typed */
  show(typed) {
    this.typed = typed;
    if (typed.latex && !this.editor && !this.loading) {
      this.loading = true;
      hasLibraries.then(isThere => isThere ? this.open() : undefined);
    }
    this.toggle.setAttribute("aria-pressed", String(typed.latex));
    this.plain.hidden = typed.latex && Boolean(this.editor);
    if (this.editor)
      this.editor.hidden = !typed.latex;
    setText(this.plain.hidden ? this.editor : this.plain, typed.text);
  }

  /** @param {number} [column] of a fault, which is selected */
  focus(column) {
    (this.plain.hidden ? this.editor : this.plain).focus({ preventScroll: true });
    if (column && !this.plain.hidden) {
      const at = [...this.plain.value].slice(0, column - 1).join("").length;
      this.plain.setSelectionRange(at, at + 1);
    }
  }
}

/**
 * @param {HTMLInputElement} area
 * @returns {CodeEditor}
 */
export function plainEditor(area) {
  return {
    setText: text => setText(area, text),
    setFindings() {},
    goTo(line, column) {
      const before = area.value.split("\n").slice(0, line - 1);
      const offset = before.reduce((sum, text) => sum + text.length + 1, column - 1);
      area.focus();
      area.setSelectionRange(offset, offset + 1);
      area.scrollTop = area.scrollHeight * before.length / area.value.split("\n").length - area.clientHeight / 2;
    },
  };
}

/**
 * Puts CodeMirror in the place of a text area.
 * @param {HTMLInputElement} area
 * @param {(text: string) => void} onInput
 * @returns {Promise<CodeEditor | null>}
 */
export async function codeEditor(area, onInput) {
  return await hasLibraries ? (await load("code")).replaceArea(area, onInput) : null;
}
