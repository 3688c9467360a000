import { h } from "../ui/dom.js";
import { facts, note } from "../ui/widgets.js";
import { isPicture, isProse } from "../util/cells.js";
import { NONE, cellText } from "../util/format.js";

/** @import { Query } from "../api/types.js" */

/**
 * An item's pictures, then its passages of text, then its short fields.
 *
 * @param {Query} query
 */
export function itemView({ itemId, data }) {
  const cells = Object.entries(data).map(([name, cell]) => ({ name, text: cellText(cell) }));
  const pictures = cells.filter(({ name, text }) => isPicture(name, text));
  const rest = cells.filter((cell) => !pictures.includes(cell));
  const passages = rest.filter(({ text }) => isProse(text) || rest.length === 1);
  const fields = rest.filter((cell) => !passages.includes(cell));
  const named = pictures.length + passages.length > 1 || fields.length > 0;
  return h(
    "article",
    { class: "card item", "data-item": itemId, "aria-label": `Item ${itemId}` },
    h("p", { class: "note item-id" }, `Item ${itemId}`),
    pictures.map(({ name, text }) => h("div", null, named && note(name), picture(name, text))),
    passages.map(({ name, text }) =>
      h("div", null, named && note(name), h("p", { class: "passage", dir: "auto" }, text || NONE)),
    ),
    fields.length > 0 && facts(fields.map(({ name, text }) => [name, h("bdi", null, text || NONE)])),
  );
}

/**
 * @param {string} name
 * @param {string} address
 */
function picture(name, address) {
  const image = h("img", { src: address, alt: name });
  image.addEventListener("error", () =>
    image.replaceWith(
      h("p", { class: "notice warning" }, `This picture could not be loaded: ${address.slice(0, 200)}`),
    ),
  );
  return image;
}
