import { h } from "../ui/dom.js";
import { disclosure, facts, note } from "../ui/widgets.js";
import { isProse, isWebAddress, mediumOf, sidesAmong } from "../util/cells.js";
import { NONE, cellText } from "../util/format.js";
import { chatView, structureOf, turnsOf } from "./chat.js";
import { markdown } from "./markdown.js";
import { media } from "./media.js";
import { columnPairs } from "./sides.js";

/** @import { Query, Task } from "../api/types.js" */

/** @typedef {{ name: string, text: string }} Cell */

/**
 * An item's cells in the study's order. Short fields that follow each other share a row, and so do two sides to compare.
 *
 * @param {Query} query
 * @param {Pick<Task, "displayColumns" | "remoteMedia" | "sides">} task
 * @param {(column: string) => string} [captionOf]
 */
export function itemView({ itemId, data }, { displayColumns: order, remoteMedia, sides }, captionOf = (name) => name) {
  const cells = Object.entries(data)
    .map(([name, cell]) => ({ name, text: cellText(cell) }))
    .sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
  const isLarge = (/** @type {Cell} */ { name, text }) => Boolean(mediumOf(name, text)) || isProse(text);
  const pairs = (sides ? columnPairs(sides) : sidesAmong(cells.map(({ name }) => name)))
    .map((names) => names.flatMap((name) => cells.filter((cell) => cell.name === name)))
    .filter((pair) => sides || pair.some(isLarge));
  const unpaired = cells.filter(
    ({ name, text }) => !mediumOf(name, text) && !pairs.flat().some((cell) => cell.name === name),
  );
  /** @type {(name: string, text: string) => import("../ui/dom.js").Leaf | HTMLElement[]} */
  const content = (name, text) => {
    const medium = remoteMedia === false && isWebAddress(text) ? null : mediumOf(name, text);
    if (medium) return media(medium, captionOf(name), text);
    const turns = turnsOf(structureOf(text));
    if (!turns) return passage(text, remoteMedia === true);
    return chatView(turns, (part) => (isWebAddress(part) && !remoteMedia ? passage(part, false) : content("", part)));
  };
  const large = (/** @type {Cell} */ { name, text }) =>
    h("div", null, cells.length > 1 && note(captionOf(name)), content(name, text));

  /** @type {(HTMLElement | Cell[])[]} */
  const blocks = [];
  for (const cell of cells) {
    const pair = pairs.find((both) => both.includes(cell));
    const last = blocks.at(-1);
    if (pair) {
      if (cell === pair[0]) blocks.push(h("div", { class: "sides" }, pair.map(large)));
    } else if (isLarge(cell) || unpaired.length === 1) blocks.push(large(cell));
    else if (Array.isArray(last)) last.push(cell);
    else blocks.push([cell]);
  }
  return h(
    "article",
    { class: "card item", "data-item": itemId, "aria-label": `Item ${itemId}` },
    h("p", { class: "note item-id" }, `Item ${itemId}`),
    blocks.map((block) =>
      Array.isArray(block) ? facts(block.map(({ name, text }) => [name, h("bdi", null, text || NONE)])) : block,
    ),
  );
}

/**
 * @param {string} text
 * @param {boolean} loadsPictures
 */
function passage(text, loadsPictures) {
  const plain = h("p", { class: /^( {2,}|\t)\S/m.test(text) ? "passage code" : "passage", dir: "auto" }, text || NONE);
  const formatted = markdown(text, loadsPictures);
  return formatted ? [formatted, disclosure("As it was written", plain)] : plain;
}
