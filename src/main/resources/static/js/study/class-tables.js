import { h } from "../ui/dom.js";
import { dataTable } from "../ui/downloads.js";
import { note } from "../ui/widgets.js";
import { rounded } from "../util/format.js";
import { findingData, firstInterval, numberColumns, plotColumn, stackedShare } from "./interval-table.js";
import { scaleOf } from "./questions.js";
import { basis, className, intervalName, meaning } from "./wording.js";

/**
 * The answers that have a value for each class: a distribution, and a classifier's report.
 *
 * @import { Estimate, Statistic, Study } from "../api/types.js"
 */

const NO_CLASS = "(none)";

/** @param {Estimate} estimate */
function eachAlone({ coefficients }) {
  const interval = firstInterval(coefficients ?? []);
  return interval && note(`Each ${intervalName(interval)} stands on its own. ${meaning(interval)}`);
}

/** @param {Estimate} estimate */
export const largestShare = ({ coefficients }) =>
  (coefficients ?? []).toSorted((a, b) => (b.value ?? 0) - (a.value ?? 0))[0];

/**
 * @param {Study} study
 * @param {Statistic} statistic
 * @param {Estimate} estimate
 */
export function distributionResult(study, statistic, estimate) {
  const rows = estimate.coefficients ?? [];
  const largest = largestShare(estimate);
  return [
    h(
      "p",
      { class: "sentence verdict" },
      `“${className(largest.column, scaleOf(study, statistic))}” has the largest estimated share, ${rounded(largest, true).value}.`,
    ),
    h("p", { class: "sentence" }, basis(study, estimate)),
    dataTable(
      { name: "distribution", isChart: true },
      [
        { title: "Label", cell: (row) => className(row.column, scaleOf(study, statistic)), kind: "clipped" },
        ...numberColumns("Share", rows, true),
        plotColumn(rows, true),
      ],
      rows,
    ),
    eachAlone(estimate),
  ];
}

/**
 * @param {Study} study
 * @param {Statistic} statistic
 * @param {Estimate} estimate
 */
export function classifierResult(study, statistic, estimate) {
  const values = new Map((estimate.coefficients ?? []).map((row) => [row.column, row]));
  const classes = [...values.keys()].filter((key) => key.startsWith("f1[")).map((key) => key.slice(3, -1));
  const nameOf = (/** @type {string} */ key) => (key === NO_CLASS ? key : className(key, scaleOf(study, statistic)));
  /** @type {(label: string, answer: string) => import("../api/types.js").Coefficient | undefined} */
  const cell = (label, answer) => values.get(`cell[${label},${answer}]`);
  const answers = values.has(`cell[${classes[0]},${NO_CLASS}]`) ? [...classes, NO_CLASS] : classes;
  const cells = classes.flatMap((label) =>
    answers.map((answer) => ({ label, answer, share: cell(label, answer)?.value ?? 0 })),
  );
  const most = Math.max(...cells.map(({ share }) => share)) || 1;
  const [worst] = cells.filter((at) => at.label !== at.answer && at.share > 0).sort((a, b) => b.share - a.share);
  const inWords = (/** @type {string} */ key) => {
    const { value, range } = rounded(values.get(key) ?? { value: null, interval: null }, true);
    return range ? `${value} (${range})` : value;
  };

  const rowNames = { cell: nameOf, kind: "clipped" };
  const matrix = dataTable(
    { name: "confusion", isChart: true },
    [
      { title: "Label ↓ · Answer →", ...rowNames, data: { Label: nameOf } },
      ...answers.map((answer) => ({
        title: nameOf(answer),
        kind: "tinted",
        data: findingData(`Answer ${nameOf(answer)}`, (/** @type {string} */ label) => cell(label, answer)),
        cell: (/** @type {string} */ label) =>
          h(
            "div",
            {
              class: label === answer ? "agreed" : "confused",
              style: { "--tint": `${(40 * Math.max(0, cell(label, answer)?.value ?? 0)) / most}%` },
            },
            stackedShare(cell(label, answer)),
          ),
      })),
    ],
    classes,
  );
  const measures = [
    ["precision", "Precision"],
    ["recall", "Recall"],
    ["f1", "F1"],
  ].map(([key, title]) => ({
    title,
    kind: "stacked",
    data: findingData(title, (/** @type {string} */ label) => values.get(`${key}[${label}]`)),
    cell: (/** @type {string} */ label) => stackedShare(values.get(`${key}[${label}]`)),
  }));

  return [
    h(
      "p",
      { class: "sentence verdict" },
      `“${statistic.column}” is right on ${inWords("accuracy")} of the items. `,
      worst &&
        `Its largest estimated confusion is to answer “${nameOf(worst.answer)}” where the label is “${nameOf(worst.label)}”.`,
    ),
    h(
      "p",
      { class: "sentence" },
      basis(study, estimate),
      values.get("macro_f1")?.value != null && `The classes’ average F1 (macro F1) is ${inWords("macro_f1")}.`,
    ),
    h(
      "div",
      { class: "columns" },
      h(
        "div",
        {
          class: `stack tight confusion${classes.length > 4 ? " wide" : ""}`,
          style: { "--columns": String(answers.length + 1) },
        },
        h("h3", null, "What it confuses"),
        matrix,
        note("Each cell is a share of all items. The diagonal is where it is right."),
      ),
      h(
        "div",
        { class: "stack tight by-class" },
        h("h3", null, "Class by class"),
        dataTable({ name: "classes" }, [{ title: "Class", ...rowNames }, ...measures], classes),
        note(
          "Precision is how often that answer is right, and recall how much of that class it finds. F1 joins the two.",
        ),
      ),
    ),
    eachAlone(estimate),
  ];
}
