// The formula editor, as the page uses it.

import { MathfieldElement, convertAsciiMathToLatex, convertLatexToAsciiMath } from "mathlive";

MathfieldElement.fontsDirectory = new URL("fonts", import.meta.url).href;
MathfieldElement.soundsDirectory = null;
MathfieldElement.computeEngine = null;

export const toLatex = convertAsciiMathToLatex, toPlain = convertLatexToAsciiMath;

export function makeField(label, onInput, onEnter) {
  const field = new MathfieldElement();
  field.setAttribute("aria-label", label);
  // A bar stays one bar, so that an operation can be noted behind it.
  field.smartFence = false;
  field.addEventListener("input", () => onInput(field.value));
  field.addEventListener("keydown", event => {
    // In the middle of a command such as \frac, Enter completes it.
    if (event.key !== "Enter" || field.mode === "latex")
      return;
    event.preventDefault();
    event.stopPropagation();
    onInput(field.value);
    onEnter();
  }, true);
  field.addEventListener("mount", () => {
    field.menuItems = [];
    field.shadowRoot.querySelector("[part=keyboard-sink]").setAttribute("aria-label", label);
  });
  return field;
}
