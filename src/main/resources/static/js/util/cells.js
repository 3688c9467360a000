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
const OUTCOMES = [
  /(^|[\W_])(b|2|second|right)($|[\W_])/i,
  /tie|draw|equal|same/i,
  /(^|[\W_])(a|1|first|left)($|[\W_])/i,
];

const [SECOND, TIE, FIRST] = OUTCOMES;
const NEITHER = /both|neither/i;

/**
 * The side that a verdict names first, as "B is a bit better" names B.
 *
 * @param {string} value
 * @returns {"first" | "second" | "neither" | undefined}
 */
export function sideOf(value) {
  if (TIE.test(value) || NEITHER.test(value)) return "neither";
  const [first, second] = [FIRST, SECOND].map((pattern) => pattern.exec(value)?.index ?? Infinity);
  return first < second ? "first" : second < first ? "second" : undefined;
}

/**
 * A verdict with First or Second in place of the side that it names: "model_b is better" becomes "Second is better".
 *
 * @param {string} value
 */
export function withSideNamed(value) {
  const [mark, name] = sideOf(value) === "first" ? ["a|1|first|left", "First"] : ["b|2|second|right", "Second"];
  const named = new RegExp(
    `(?<![^\\W_])(the )?((model|answer|response|output|system|option)[ _])?(${mark})(?![^\\W_])`,
    "i",
  );
  // "A > B" names both, and is clear as it is.
  return /(?<![^\W_])[AB12](?![^\W_])/.test(value.replace(named, "")) ? value : value.replace(named, name);
}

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

const SIDE_LETTER = /(?<=^|[\W_])a(?=$|[\W_])|(?<![A-Z])A(?![A-Za-z])/g;
/** A number tells sides apart only right after such a word. In `turn_1` it counts the turns of one conversation. */
const SIDE_NUMBER =
  /(?<=(answer|response|output|completion|summary|reply|candidate|option|model|system|player|team|contestant)[\W_]?)1(?!\d)/gi;

/**
 * The pairs of columns that are named as two sides, such as `answer_a` and `answer_b`, `model_a_response` and
 * `model_b_response`, or `output1` and `output2`. Letters come first: `answer_a_1` and `answer_a_2` are one side's.
 *
 * @param {string[]} names
 */
export function sidesAmong(names) {
  /** @type {(mark: RegExp) => [string, string][]} */
  const pairs = (mark) =>
    names.flatMap((first) => {
      const second = first.replace(mark, (side) => ({ a: "b", A: "B" })[side] ?? "2");
      return second !== first && names.includes(second) ? [/** @type {[string, string]} */ ([first, second])] : [];
    });
  const lettered = pairs(SIDE_LETTER);
  return [...lettered, ...pairs(SIDE_NUMBER).filter(([first]) => !lettered.flat().includes(first))];
}
