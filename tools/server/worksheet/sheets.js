// Each exercise has a sheet of its own for each task, so to change either loses no line.

/** @param {{exercise: Typed, task: string}} own */
export function keyOf({ exercise, task }) {
  return `${task}: ${exercise.text.trim()}`;
}

/**
 * The sheet of the exercise in the field.
 * @param {State} state
 * @returns {Sheet}
 */
export function sheetOf(state) {
  const { exercise, task } = state;
  return state.sheets[keyOf(state)]
    || { exercise, task, isTried: false, lines: [], draft: { ...exercise, text: "" }, hint: 0, shown: 0 };
}

/** @param {Sheet} sheet */
export function hasWork(sheet) {
  return sheet.lines.length > 0 || sheet.draft.text !== "";
}
