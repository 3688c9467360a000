const WEB_ADDRESS = /^https?:\/\/\S+$/i;
const MEDIA = /** @type {const} */ ([
  {
    medium: "picture",
    data: /^data:image\//i,
    file: /\.(png|jpe?g|gif|webp|avif|svg|bmp)([?#]|$)/i,
    named: /image|img|photo|picture|thumbnail/i,
  },
  {
    medium: "sound",
    data: /^data:audio\//i,
    file: /\.(mp3|wav|ogg|oga|opus|m4a|aac|flac)([?#]|$)/i,
    named: /audio|sound|recording|speech/i,
  },
]);

/** The words for how a match can end, from the first side's loss to its win. */
export const OUTCOMES = [
  /(^|[\W_])(b|2|second|right)($|[\W_])/i,
  /tie|draw|equal|same/i,
  /(^|[\W_])(a|1|first|left)($|[\W_])/i,
];

/** @param {string} text */
export const isWebAddress = (text) => WEB_ADDRESS.test(text);

/**
 * What a cell holds or points to, if it is not text.
 *
 * @param {string} column
 * @param {string} text
 */
export const mediumOf = (column, text) =>
  (isWebAddress(text)
    ? (MEDIA.find(({ file }) => file.test(text)) ?? MEDIA.find(({ named }) => named.test(column)))
    : MEDIA.find(({ data }) => data.test(text))
  )?.medium;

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
