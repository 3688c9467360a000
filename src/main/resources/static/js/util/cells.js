const PICTURE_DATA = /^data:image\//i;
const WEB_ADDRESS = /^https?:\/\/\S+$/i;
const PICTURE_FILE = /\.(png|jpe?g|gif|webp|avif|svg|bmp)([?#]|$)/i;
const PICTURE_COLUMN = /image|img|photo|picture|thumbnail/i;

/** The words for how a match can end, from the first side's loss to its win. */
export const OUTCOMES = [
  /(^|[\W_])(b|2|second|right)($|[\W_])/i,
  /tie|draw|equal|same/i,
  /(^|[\W_])(a|1|first|left)($|[\W_])/i,
];

/**
 * @param {string} column
 * @param {string} text
 */
export const isPicture = (column, text) =>
  PICTURE_DATA.test(text) || (WEB_ADDRESS.test(text) && (PICTURE_FILE.test(text) || PICTURE_COLUMN.test(column)));

/**
 * Whether a cell is there to be read, rather than glanced at.
 *
 * @param {string} text
 */
export const isProse = (text) => text.length > 40 || text.includes("\n");

/**
 * The pairs of columns that are named as two sides, such as `answer_a` and `answer_b`, or `text1` and `text2`.
 *
 * @param {string[]} names
 * @returns {[string, string][]}
 */
export const sidesAmong = (names) =>
  names.flatMap((first) => {
    const second = first.replace(/(?<=[\W_])a$|(?<![A-Z])A$|(?<!\d)1$/, (side) => ({ a: "b", A: "B" })[side] ?? "2");
    return second !== first && names.includes(second) ? [/** @type {[string, string]} */ ([first, second])] : [];
  });
