import { NONE } from "../util/format.js";
import { freeId } from "../util/ids.js";
import { h } from "./dom.js";
import { pictureOf } from "./picture.js";
import { saveFile } from "./transfer.js";
import { button, table } from "./widgets.js";

/**
 * @import { Child } from "./dom.js"
 * @typedef {string | number | null | undefined} Cell
 */

/**
 * @template Row
 * @typedef {object} Column
 * @property {Child} title
 * @property {(row: Row) => Child} cell
 * @property {string} [kind]
 * @property {Record<string, (row: Row) => Cell>} [data] its columns in a file; by default, one with its text
 */

const WORDLESS = /\b(whiskers|bars|row-actions)\b/;

/**
 * Text that a spreadsheet would run gets an apostrophe in front, as in the service's own sheets.
 *
 * @param {Cell} cell
 */
const csvCell = (cell) =>
  typeof cell === "string" ? `"${cell.replace(/^(?=\s*[=+\-@])/, "'").replaceAll('"', '""')}"` : String(cell ?? "");

/** @param {Cell[][]} rows */
export const csvFile = (rows) =>
  new Blob(
    rows.map((cells) => `${cells.map(csvCell).join(",")}\r\n`),
    { type: "text/csv" },
  );

/** @type {(name: string, ending: string) => string} after the page's title */
const fileName = (name, ending) =>
  `${freeId(document.querySelector("main h1")?.firstChild?.textContent ?? "querent", [])}-${name}.${ending}`;

/** @param {Child} content */
const textOf = (content) => h("div", null, content).textContent.trim();

/**
 * @template Row
 * @param {Column<Row>} column
 * @returns {[string, (row: Row) => Cell][]}
 */
function fileColumns({ title, cell, kind = "", data }) {
  if (data) return Object.entries(data);
  const read = (/** @type {Row} */ row) => {
    const text = textOf(cell(row));
    if (!kind.includes("numeric")) return text;
    return text === NONE ? null : /^−?[\d,.]+$/.test(text) ? Number(text.replace("−", "-").replaceAll(",", "")) : text;
  };
  return WORDLESS.test(kind) ? [] : [[textOf(title), read]];
}

/**
 * @param {string} name of the file
 * @param {string} subject the selector of what the picture shows, somewhere around the button
 */
export const pictureButton = (name, subject) =>
  button(
    "Save as a picture",
    async ({ currentTarget }) => {
      const element = /** @type {HTMLElement} */ (/** @type {Element} */ (currentTarget).closest(subject));
      saveFile(await pictureOf(element), fileName(name, "png"));
    },
    { class: "link" },
  );

/**
 * @template Row
 * @param {string} name of the file
 * @param {() => [Column<Row>[], Row[]]} content
 */
export function csvButton(name, content) {
  const save = () => {
    const [columns, rows] = content();
    const fields = columns.flatMap(fileColumns);
    const cells = [fields.map(([title]) => title), ...rows.map((row) => fields.map(([, read]) => read(row)))];
    saveFile(csvFile(cells), fileName(name, "csv"));
  };
  return button("Download CSV", save, { class: "link" });
}

/** @param {...Child} buttons */
export const downloads = (...buttons) => h("div", { class: "downloads" }, ...buttons);

/**
 * A table that can be downloaded. One that is also a chart can be saved as a picture, with the words around it.
 *
 * @template Row
 * @param {{ name: string, isChart?: boolean }} file
 * @param {Column<Row>[]} columns
 * @param {Row[]} rows
 */
export const dataTable = ({ name, isChart }, columns, rows) =>
  h(
    "div",
    null,
    table(columns, rows),
    downloads(
      csvButton(name, () => [columns, rows]),
      isChart && pictureButton(name, ".headline, .card"),
    ),
  );
