import { isPicture, isProse } from "../util/cells.js";
import { cellText } from "../util/format.js";

/**
 * First settings for the form, from the columns' names and their first cells. The user sees each, and can change it.
 *
 * @import { LabelScale } from "../api/types.js"
 * @import { Source } from "./source-step.js"
 */

const PREDICTION = [/^predict/i, /(^|[\W_])(predict|pred($|[\W_])|guess|prob|y_?hat)/i, /(^|[\W_])(model|score)/i];
const ANSWER = /(^|[\W_])(labels?|truth|gold|target|answer|expert\d*|simulated)($|[\W_])|^y(_true)?$/i;
const MOST_CLASSES = 12;

/** @param {Source} source */
export const columnNames = ({ pool }) => pool.columns.map((column) => column.name);

/**
 * @param {Source} source
 * @param {string} column
 * @returns {string[]} its different cells among the first items, in order
 */
export function valuesIn({ items }, column) {
  const cells = new Set(items.map((item) => cellText(item.data[column])).filter(Boolean));
  return [...cells].sort((a, b) => Number(a) - Number(b) || a.localeCompare(b));
}

/** @param {Source} source */
export function guessPrediction(source) {
  const complete = source.pool.columns.filter((column) => column.missing === 0).map((column) => column.name);
  return PREDICTION.map((pattern) => complete.find((name) => pattern.test(name))).find(Boolean) ?? "";
}

/** @param {Source} source */
export const guessAnswers = (source) =>
  columnNames(source).filter((name) => ANSWER.test(name) && name !== guessPrediction(source));

/**
 * @param {Source} source
 * @param {string} column one that holds labels or predictions
 * @returns {LabelScale}
 */
export function guessScale(source, column) {
  const values = valuesIn(source, column);
  if (values.length === 0) return { type: "number" };
  if (values.every((value) => /^(yes|no|true|false)$/i.test(value) || (Number(value) >= 0 && Number(value) <= 1))) {
    return { type: "binary" };
  }
  const isText = values.some((value) => Number.isNaN(Number(value)));
  return isText && values.length <= MOST_CLASSES ? { type: "category", values } : { type: "number" };
}

/**
 * The columns that describe an item: not the model's, and none that looks like the answer.
 *
 * @param {Source} source
 * @param {string[]} inUse
 */
export function guessFeatures(source, inUse) {
  const hidden = [...inUse, ...guessAnswers(source), guessPrediction(source)];
  return columnNames(source).filter((name) => !hidden.includes(name));
}

/**
 * Where items are passages or pictures, those alone.
 *
 * @param {Source} source
 * @param {string[]} inUse
 */
export function guessShown(source, inUse) {
  const neutral = guessFeatures(source, inUse);
  const rich = neutral.filter((name) => valuesIn(source, name).some((text) => isProse(text) || isPicture(name, text)));
  return rich.length > 0 ? rich : neutral;
}
