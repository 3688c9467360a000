import { h } from "../ui/dom.js";
import { dataTable } from "../ui/downloads.js";
import { note } from "../ui/widgets.js";
import { NONE, listOf, number, rounded } from "../util/format.js";
import { aboutZero, firstInterval, numberColumns } from "./interval-table.js";
import { scaleOf } from "./questions.js";
import { basis, coding, meaning } from "./wording.js";

/**
 * The coefficients of a regression or of a ranking.
 *
 * @import { Coefficient, Estimate, Statistic, Study } from "../api/types.js"
 */

const INTERCEPT = "(intercept)";

/** @type {Record<string, { of: string, ratio?: string }>} what a coefficient adds to, and the name of its exponential */
const LINKS = {
  linear_regression: { of: "the average" },
  logistic_regression: { of: "the log odds", ratio: "Odds ratio" },
  poisson_regression: { of: "the logarithm of the average", ratio: "Ratio of averages" },
};

/**
 * @param {Coefficient[]} rows
 * @param {string} nameTitle
 * @param {string} valueTitle
 * @param {string} [ratioTitle]
 */
export function forestPlot(rows, nameTitle, valueTitle, ratioTitle) {
  /** @type {import("../ui/downloads.js").Column<Coefficient>[]} */
  const columns = [
    { title: nameTitle, cell: (row) => row.column },
    ...numberColumns(valueTitle, rows, false),
    { title: "0", cell: (row) => row.column !== INTERCEPT && aboutZero(row), kind: "whiskers" },
  ];
  if (ratioTitle) columns.push({ title: ratioTitle, cell: ratio, kind: "numeric spare" });
  if (rows.some((row) => row.test))
    columns.push({ title: "p-value", cell: pValue, kind: "numeric", data: { "p-value": (row) => row.test?.pValue } });
  return dataTable({ name: "coefficients", isChart: true }, columns, rows);
}

/** @param {Coefficient} row */
function ratio({ column, value, interval }) {
  if (column === INTERCEPT || value == null || !interval || !Number.isFinite(Math.exp(interval.upper))) return NONE;
  const ends = { ...interval, lower: Math.exp(interval.lower), upper: Math.exp(interval.upper) };
  const shown = rounded({ value: Math.exp(value), interval: ends });
  return `${shown.value} (${shown.range})`;
}

/** @param {Coefficient} row */
const pValue = ({ test }) => (test?.pValue == null ? NONE : test.pValue < 0.001 ? "< 0.001" : number(test.pValue, 2));

/**
 * Which columns' intervals leave out zero.
 *
 * @param {Statistic} statistic
 * @param {Coefficient[]} coefficients
 */
export function directions({ outcomeColumn }, coefficients) {
  const rows = coefficients.filter(({ column }) => column !== INTERCEPT);
  const up = rows.filter(({ interval }) => interval && interval.lower > 0);
  const down = rows.filter(({ interval }) => interval && interval.upper < 0);
  const open = rows.filter((row) => !up.includes(row) && !down.includes(row));
  if (open.length === rows.length) return "The labels do not settle the direction of any column.";
  const names = (/** @type {Coefficient[]} */ some) => listOf(some.map(({ column }) => column));
  const outcome = outcomeColumn ? `“${outcomeColumn}”` : "label";
  /** @type {(some: Coefficient[], side: string) => string | false} */
  const goWith = (some, side) =>
    some.length > 0 && `${names(some)} ${some.length === 1 ? "goes" : "go"} with a ${side} ${outcome}.`;
  return [goWith(up, "higher"), goWith(down, "lower"), open.length > 0 && `The direction of ${names(open)} is open.`]
    .filter(Boolean)
    .join(" ");
}

/**
 * @param {Study} study
 * @param {Statistic} statistic
 * @param {Estimate} estimate
 */
export function coefficientResult(study, statistic, estimate) {
  const coefficients = estimate.coefficients ?? [];
  const interval = firstInterval(coefficients);
  const link = LINKS[statistic.type];
  const text = link
    ? `A coefficient is what one more unit of its column adds to ${link.of} of ${statistic.outcomeColumn ? `“${statistic.outcomeColumn}”` : "the label"}, the others being equal. It shows what goes together, not what causes what.`
    : `These are the weights of the score that best orders the items. A weight above zero means that items with more of that column, the others being equal, tend to have higher labels.`;
  return [
    h("p", { class: "sentence verdict" }, directions(statistic, coefficients)),
    h(
      "p",
      { class: "sentence" },
      basis(study, estimate),
      text,
      " ",
      link && coding(statistic, scaleOf(study, statistic)),
    ),
    forestPlot(coefficients, "Column", link ? "Coefficient" : "Weight", link?.ratio),
    note(
      "Each is per unit of its own column, so each row is drawn to its own scale. ",
      coefficients.some(({ column }) => column.includes("=")) &&
        "A row such as “column=value” is against that column’s most common value. ",
      interval && `Each interval stands on its own. ${meaning(interval)}`,
    ),
  ];
}
