import { h } from "../ui/dom.js";
import { NONE, rounded } from "../util/format.js";
import { intervalName } from "./wording.js";

/**
 * The columns that every table of estimates shares.
 *
 * @import { Finding } from "../api/types.js"
 */

/** @type {(finding: Finding) => number[]} one with no value is not drawn, though it may have an interval */
const extent = ({ value, interval }) =>
  value == null ? [] : [value, interval?.lower, interval?.upper].filter((end) => end != null);

/** @param {Finding[]} rows */
export const firstInterval = (rows) => rows.find((row) => row.interval)?.interval;

/**
 * @param {string} title
 * @param {Finding[]} rows
 * @param {boolean} asPercent
 */
export function numberColumns(title, rows, asPercent) {
  const interval = firstInterval(rows);
  return [
    {
      title,
      cell: (/** @type {Finding} */ row) => h("strong", null, rounded(row, asPercent).value),
      kind: "numeric",
      data: findingData(title, (/** @type {Finding} */ row) => row),
    },
    {
      title: interval ? intervalName(interval) : "Interval",
      cell: (/** @type {Finding} */ row) => rounded(row, asPercent).range ?? NONE,
      kind: "numeric",
      data: { Interval: () => interval && intervalName(interval) },
    },
  ];
}

/**
 * A value and the ends of its interval as columns of a file, unrounded.
 *
 * @template Row
 * @param {string} title
 * @param {(row: Row) => Finding | undefined} find
 * @returns {Record<string, (row: Row) => number | null | undefined>}
 */
export const findingData = (title, find) => ({
  [title]: (row) => find(row)?.value,
  [`${title}: lower`]: (row) => find(row)?.interval?.lower,
  [`${title}: upper`]: (row) => find(row)?.interval?.upper,
});

/**
 * Every row on one scale.
 *
 * @param {Finding[]} rows
 * @param {boolean} [asBars] whether each is also a bar from zero
 */
export function plotColumn(rows, asBars = false) {
  const ends = rows.flatMap(extent);
  const [from, to] = [asBars ? 0 : Math.min(...ends), Math.max(...ends)];
  return {
    title: h("span", { class: "unseen" }, "Plot"),
    cell: (/** @type {Finding} */ row) => whisker(row, from, to, asBars ? "bar" : null),
    kind: "whiskers",
  };
}

/**
 * A row on a scale of its own, with zero in the middle.
 *
 * @param {Finding} row
 */
export function aboutZero(row) {
  const reach = Math.max(...extent(row).map(Math.abs));
  return whisker(row, -reach, reach, "zero");
}

/**
 * A value over its interval, for a cell of a grid.
 *
 * @param {Finding | undefined} finding
 */
export function stackedShare(finding) {
  if (!finding) return NONE;
  const { value, range } = rounded(finding, true);
  return [h("strong", null, value), range && h("small", null, range)];
}

/**
 * @param {Finding} finding
 * @param {number} from
 * @param {number} to
 * @param {"bar" | "zero" | null} kind what stands behind it
 */
function whisker({ value, interval }, from, to, kind) {
  if (value == null) return null;
  const share = (/** @type {number} */ x) => (to > from ? (100 * (x - from)) / (to - from) : 50);
  return h(
    "div",
    { class: "whisker", "aria-hidden": "true", style: { "--value": `${share(value)}%` } },
    kind && h("span", { class: kind }),
    interval &&
      h("span", {
        class: "span",
        style: { left: `${share(interval.lower)}%`, right: `${100 - share(interval.upper)}%` },
      }),
    h("span", { class: "dot" }),
  );
}
