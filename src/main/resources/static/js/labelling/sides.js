import { sideOf, sidesAmong, withSideNamed } from "../util/cells.js";

/**
 * Annotators favour the answer that they read first. So the sides that a study declares change places by chance, and the
 * verdict is turned back before it is sent.
 *
 * @import { Query, Sides, Task } from "../api/types.js"
 * @import { Answer } from "./outbox.js"
 */

/**
 * The columns that change places with each other.
 *
 * @param {Sides} sides
 */
export const columnPairs = ({ first, second }) => first.map((name, i) => [name, second[i]]);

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
 * A side that is shown in the other's place must not bear its name, or a note that says "A is right" would mislead. So the
 * two are called First and Second, on the item and on the buttons. Where it is not plain which verdict means which side,
 * the names stay.
 *
 * @param {Sides | null | undefined} sides
 * @returns {{ caption: (column: string) => string, verdict: (value: string) => string }}
 */
export function neutralNames(sides) {
  const { first, second, mirror } = sides ?? { first: [], second: [], mirror: {} };
  const ofColumn = (/** @type {string} */ name) => (first.includes(name) ? "First" : second.includes(name) && "Second");
  const isPlain =
    sidesAmong([...first, ...second]).every(([name]) => first.includes(name)) &&
    Object.entries(mirror).every((pair) => pair.every(ofColumn) || pair.map(sideOf).sort().join() === "first,second");
  const verdicts = isPlain ? Object.entries(mirror).flat() : [];
  return {
    caption(column) {
      const part = first.length > 1 ? `, part ${1 + Math.max(first.indexOf(column), second.indexOf(column))}` : "";
      return isPlain && ofColumn(column) ? ofColumn(column) + part : column;
    },
    verdict: (value) => (verdicts.includes(value) ? ofColumn(value) || withSideNamed(value) : value),
  };
}

/**
 * @param {Task} task
 * @param {string} reader the study and the annotator
 */
export function sideOrder({ sides }, reader) {
  const pairs = sides ? columnPairs(sides) : [];
  const opposites = new Map(
    Object.entries(sides?.mirror ?? {}).flatMap(([one, other]) => [
      [one, other],
      [other, one],
    ]),
  );
  const isSwapped = (/** @type {Query} */ { itemId }) => Boolean(sides) && coin(reader + itemId);
  /** @type {<V>(value: V) => V | string} */
  const turned = (value) => (value == null ? value : (opposites.get(String(value)) ?? value));

  return {
    /**
     * The cells change places, and nothing tells the annotator.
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
      if (!isSwapped(query)) return sides ? { ...answer, swapped: false } : answer;
      const values = answer.values && Object.entries(answer.values).map(([name, value]) => [name, turned(value)]);
      return {
        ...answer,
        value: turned(answer.value),
        values: values && Object.fromEntries(values),
        swapped: true,
      };
    },
  };
}
