/** @import { Finding } from "../api/types.js" */

export const NONE = "–";

/**
 * @param {number} value
 * @param {Intl.NumberFormatOptions} options
 */
const write = (value, options) => (value === 0 ? 0 : value).toLocaleString("en-US", options).replace("-", "−");

/** @param {number} value */
export const count = (value) => write(value, { maximumFractionDigits: 0 });

/**
 * @param {number} value
 * @param {string} noun
 * @param {string} [nouns]
 */
export const plural = (value, noun, nouns = `${noun}s`) => `${count(value)} ${value === 1 ? noun : nouns}`;

/**
 * @param {number | null | undefined} value
 * @param {number} [digits] how many are significant
 */
export function number(value, digits = 3) {
  if (value == null) return NONE;
  const size = Math.abs(value);
  const notation = size >= 1e13 || (size > 0 && size < 1e-6) ? "scientific" : "standard";
  return write(value, { maximumSignificantDigits: digits, notation });
}

/**
 * @param {number | null | undefined} share
 * @param {number} [digits]
 */
export const percent = (share, digits = 3) => (share == null ? NONE : `${number(100 * share, digits)}%`);

/**
 * @param {number} value
 * @param {number} place the power of ten of its last digit
 */
function toPlace(value, place) {
  if (place < -8 || Math.abs(value) >= 1e13) return number(value, 12);
  const decimals = Math.max(0, -place);
  return write(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/**
 * An estimate, rounded to the second digit of its interval's half width. The bounds are rounded outwards, so that the
 * interval on the page never claims more than the one computed.
 *
 * @param {Finding} finding
 * @param {boolean} [asPercent]
 * @returns {{ value: string, range: string | null }}
 */
export function rounded({ value, interval }, asPercent = false) {
  const plain = asPercent ? percent : number;
  // With no interval to round by, a sum that is 0 on paper would show its rounding error.
  if (value == null || !interval) return { value: plain(value && Math.abs(value) < 1e-15 ? 0 : value), range: null };
  const factor = asPercent ? 100 : 1;
  const width = factor * (interval.upper - interval.lower);
  if (width === 0) return { value: plain(value, 6), range: `${plain(value, 6)} to ${plain(value, 6)}` };

  const place = Math.floor(Math.log10(width / 2)) - 1;

  /** @type {(amount: number, round: (steps: number) => number) => string} */
  const show = (amount, round) => {
    // Without the trimming, 0.3 / 0.001 would be floored to 299 steps.
    const result = round(Number(((factor * amount) / 10 ** place).toPrecision(14))) * 10 ** place;
    return toPlace(result, place) + (asPercent ? "%" : "");
  };
  return {
    value: show(value, Math.round),
    range: `${show(interval.lower, Math.floor)} to ${show(interval.upper, Math.ceil)}`,
  };
}

/**
 * With the decimals that a step of this size needs, so that the numbers of an axis or a column line up.
 *
 * @param {number} value
 * @param {number} step
 * @param {boolean} [asPercent]
 */
export function toStep(value, step, asPercent = false) {
  const factor = asPercent ? 100 : 1;
  const place = Math.floor(Math.log10(factor * step) + 1e-9);
  return toPlace(Math.round((factor * value) / 10 ** place) * 10 ** place, place) + (asPercent ? "%" : "");
}

/** @param {string | Date} time */
export const day = (time) => new Date(time).toLocaleDateString("en-GB", { dateStyle: "medium" });

/** @param {string | Date} time */
export const moment = (time) => new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** @param {number | null} seconds */
export function duration(seconds) {
  if (seconds == null) return NONE;
  if (seconds < 0.1) return "< 0.1 s";
  if (seconds < 90) return `${number(seconds, 2)} s`;
  return seconds < 5400 ? `${count(seconds / 60)} min` : `${number(seconds / 3600, 2)} h`;
}

/** @param {string} text */
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * "otherColumn" and "other_column" both become "Other column".
 *
 * @param {string} name
 */
export const words = (name) =>
  capital(
    name
      .replace(/([a-z])([A-Z])/g, "$1 $2")
      .replaceAll("_", " ")
      .toLowerCase(),
  );

/**
 * Names in quotes, as in: “a”, “b” and 12 more.
 *
 * @param {string[]} names
 * @param {string} [conjunction]
 */
export function listOf(names, conjunction = "and") {
  const shown = names.slice(0, names.length > 5 ? 4 : 5).map((name) => `“${name}”`);
  if (shown.length < names.length) shown.push(`${count(names.length - shown.length)} more`);
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

/** @param {unknown} cell */
export const cellText = (cell) => (cell == null ? "" : typeof cell === "object" ? JSON.stringify(cell) : String(cell));
