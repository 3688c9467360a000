import { h } from "../ui/dom.js";
import { table } from "../ui/widgets.js";
import { NONE, count, rounded } from "../util/format.js";
import { intervalName } from "./wording.js";

/** @import { Estimate, Finding } from "../api/types.js" */

/** @param {NonNullable<Estimate["coefficients"]>} coefficients */
export function coefficientTable(coefficients) {
  const around = (/** @type {Finding} */ row) => {
    const reach = Math.max(...extent(row).map(Math.abs));
    return whisker(row, -reach, reach, "about-zero");
  };
  return table(
    [
      { title: "Column", cell: (row) => row.column },
      ...numberColumns("Weight", coefficients, false),
      { title: "0", cell: around, kind: "whiskers" },
    ],
    coefficients,
  );
}

/**
 * @param {NonNullable<Estimate["groups"]>} groups
 * @param {boolean} asPercent
 */
export function groupTable(groups, asPercent) {
  const ends = groups.flatMap(extent);
  return table(
    [
      { title: "Group", cell: (row) => row.group || "(blank)" },
      { title: "Labels", cell: (row) => count(row.labels), kind: "numeric" },
      ...numberColumns("Estimate", groups, asPercent),
      {
        title: h("span", { class: "unseen" }, "Plot"),
        cell: (row) => whisker(row, Math.min(...ends), Math.max(...ends)),
        kind: "whiskers",
      },
    ],
    groups,
  );
}

/** @type {(finding: Finding) => number[]} */
const extent = ({ value, interval }) => [value, interval?.lower, interval?.upper].filter((end) => end != null);

/**
 * @param {string} title
 * @param {Finding[]} rows
 * @param {boolean} asPercent
 */
function numberColumns(title, rows, asPercent) {
  const interval = rows.find((row) => row.interval)?.interval;
  return [
    { title, cell: (/** @type {Finding} */ row) => h("strong", null, rounded(row, asPercent).value), kind: "numeric" },
    {
      title: interval ? intervalName(interval) : "Interval",
      cell: (/** @type {Finding} */ row) => rounded(row, asPercent).range ?? NONE,
      kind: "numeric",
    },
  ];
}

/**
 * @param {Finding} finding
 * @param {number} from
 * @param {number} to
 * @param {string} [kind]
 */
function whisker({ value, interval }, from, to, kind = "") {
  if (value == null) return null;
  const share = (/** @type {number} */ x) => (to > from ? (100 * (x - from)) / (to - from) : 50);
  return h(
    "div",
    { class: `whisker ${kind}`, "aria-hidden": "true" },
    interval &&
      h("span", {
        class: "span",
        style: { left: `${share(interval.lower)}%`, right: `${100 - share(interval.upper)}%` },
      }),
    h("span", { class: "dot", style: { left: `${share(value)}%` } }),
  );
}
