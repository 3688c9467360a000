import { OUTCOMES, sidesAmong } from "../util/cells.js";

/**
 * Annotators favour the answer that they read first. So the two sides of a match change places by chance, and the
 * verdict is turned back before it is sent.
 *
 * @import { LabelScale, Query, Task } from "../api/types.js"
 * @import { Answer } from "./outbox.js"
 */

const [SECOND, TIE, FIRST] = OUTCOMES;
const NEITHER = /both|neither/i;

/**
 * The side that a verdict names first, as "B is a bit better" names B.
 *
 * @param {string} value
 * @returns {"first" | "second" | "neither" | undefined}
 */
function sideOf(value) {
  if (TIE.test(value) || NEITHER.test(value)) return "neither";
  const [first, second] = [FIRST, SECOND].map((pattern) => pattern.exec(value)?.index ?? Infinity);
  return first < second ? "first" : second < first ? "second" : undefined;
}

/**
 * What each verdict would be with the sides the other way round.
 *
 * @param {LabelScale} scale
 * @returns {Map<unknown, string> | null} null if that is not plain from the words
 */
export function mirrorOf({ type, values }) {
  if (!values?.every(sideOf)) return null;
  const [firsts, seconds] = ["first", "second"].map((side) => values.filter((value) => sideOf(value) === side));
  if (firsts.length === 0 || firsts.length !== seconds.length) return null;
  // Degrees of preference can be paired only on a scale that runs from one side to the other.
  const turns = values.map(sideOf).filter((side, i, sides) => i > 0 && side !== sides[i - 1]).length;
  if (firsts.length > 1 && (type !== "ordinal" || turns > (firsts.length * 2 < values.length ? 2 : 1))) return null;
  const mirror = new Map();
  for (const [i, second] of seconds.toReversed().entries()) mirror.set(firsts[i], second).set(second, firsts[i]);
  return mirror;
}

/**
 * A match's scale rises toward the first side, which stands on the left. In that order, each side's button would lie
 * under the other side.
 *
 * @param {string[]} values
 * @param {string[]} displayColumns
 */
export const valuesAsShown = (values, displayColumns) =>
  sidesAmong(displayColumns).length > 0 &&
  sideOf(values[0] ?? "") === "second" &&
  sideOf(values.at(-1) ?? "") === "first"
    ? values.toReversed()
    : values;

/**
 * A fair coin that falls the same way each time for one text, so that a reload or a step back shows the same order.
 * It is FNV-1a with MurmurHash3's last mix: pages on plain HTTP have no `crypto.subtle`.
 *
 * @param {string} text
 */
export function coin(text) {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35) < 0;
}

/**
 * The sides stay in place unless every question's answer can be turned back.
 *
 * @param {Task} task
 * @param {string} reader the study and the annotator
 */
export function sideOrder({ label, questions, displayColumns }, reader) {
  const pairs = sidesAmong(displayColumns);
  const mirrors = new Map(
    (questions?.length ? questions : [{ name: "", label }]).map((each) => [each.name, mirrorOf(each.label)]),
  );
  const isMatch = pairs.length > 0 && [...mirrors.values()].every(Boolean);
  const isSwapped = (/** @type {Query} */ { itemId }) => isMatch && coin(reader + itemId);
  /** @type {<V>(name: string, value: V) => V | string} */
  const turned = (name, value) => mirrors.get(name)?.get(value) ?? value;

  return {
    /**
     * The cells change places, and the captions stay, so that nothing tells the annotator.
     *
     * @param {Query} query
     * @returns {Query}
     */
    asShown(query) {
      const data = { ...query.data };
      if (isSwapped(query)) for (const [a, b] of pairs) [data[a], data[b]] = [data[b], data[a]];
      return { ...query, data };
    },
    /**
     * From an answer as it was given to the one that is stored, or back.
     *
     * @param {Query} query
     * @param {Answer} answer
     * @returns {Answer}
     */
    turn(query, answer) {
      if (!isSwapped(query)) return isMatch ? { ...answer, swapped: false } : answer;
      const values = answer.values && Object.entries(answer.values).map(([name, value]) => [name, turned(name, value)]);
      return {
        ...answer,
        value: turned("", answer.value),
        values: values && Object.fromEntries(values),
        swapped: true,
      };
    },
  };
}
