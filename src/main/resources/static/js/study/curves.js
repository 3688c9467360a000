import { h } from "../ui/dom.js";
import { dataTable } from "../ui/downloads.js";
import { sharePlot } from "../ui/share-plot.js";
import { note } from "../ui/widgets.js";
import { count, percent, plural, rounded } from "../util/format.js";
import { findingData, firstInterval, stackedShare } from "./interval-table.js";
import { basis, intervalName } from "./wording.js";

/**
 * The answers about a score: its precision-recall and ROC curves, and its calibration.
 *
 * @import { Estimate, Finding, Statistic, Study } from "../api/types.js"
 * @typedef {NonNullable<Estimate["bands"]>[0]} Band
 */

const WANTED_RECALLS = [0.8, 0.9, 0.95];

/**
 * @param {Study} study
 * @param {number} recall
 * @param {Band} band
 */
export const safeSentence = ({ poolSize }, recall, { name, items }) =>
  `For a recall of ${percent(recall, 6)}, a threshold of ${name} is safe. It flags ${plural(items, "item")}, or ${percent(items / poolSize, 2)} of all.`;

/**
 * @param {Estimate} estimate
 * @returns {(measure: string) => (band: Band) => Finding | undefined}
 */
const readerOf =
  ({ coefficients }) =>
  (measure) =>
  (band) =>
    coefficients?.find(({ column }) => column === `${measure}[${band.name}]`);

/** @type {(title: string, read: (band: Band) => Finding | undefined) => import("../ui/downloads.js").Column<Band>} */
const shareColumn = (title, read) => ({
  title,
  kind: "stacked",
  data: findingData(title, read),
  cell: (band) => stackedShare(read(band)),
});

/** @type {import("../ui/downloads.js").Column<Band>} */
const ITEMS = {
  title: "Items",
  kind: "numeric",
  cell: ({ items }) => count(items),
  data: { Items: ({ items }) => items },
};

/** @param {Estimate} estimate */
function together({ coefficients }) {
  const interval = firstInterval(coefficients ?? []);
  return interval && note(`The ${intervalName(interval)}s hold all together, so you may choose by looking at them.`);
}

/**
 * @param {Study} study
 * @param {Statistic} _
 * @param {Estimate} estimate
 */
export function curveResult(study, _, estimate) {
  const bands = estimate.bands ?? [];
  const [precision, recall, f1, falseAlarms] = ["precision", "recall", "f1", "false_positive_rate"].map(
    readerOf(estimate),
  );
  const safe = WANTED_RECALLS.flatMap((wanted) => {
    const band = bands.findLast((each) => (recall(each)?.interval?.lower ?? 0) >= wanted);
    return band ? [safeSentence(study, wanted, band)] : [];
  });
  const unmet = WANTED_RECALLS.at(safe.length);
  /** @type {(x: typeof recall, y: typeof recall) => Parameters<typeof sharePlot>[1]} */
  const points = (x, y) => bands.map((band) => ({ name: `From ${band.name}`, x: x(band), y: y(band) }));
  return [
    h(
      "div",
      { class: "stack tight" },
      safe.map((text) => h("p", { class: "sentence verdict" }, text)),
      unmet &&
        h(
          "p",
          { class: "sentence" },
          `None of these thresholds is shown to keep a recall of ${percent(unmet)}. More labels may change that. So may asking for the threshold for one recall, which has a narrower interval.`,
        ),
    ),
    h("p", { class: "sentence" }, basis(study, estimate)),
    h(
      "div",
      { class: "columns" },
      sharePlot({ title: "Precision and recall", x: "Recall", y: "Precision" }, points(recall, precision)),
      sharePlot(
        { title: "ROC curve", x: "False positive rate", y: "Recall", diagonal: true },
        points(falseAlarms, recall),
      ),
    ),
    dataTable(
      { name: "thresholds" },
      [
        { title: "Threshold", cell: ({ name }) => name, data: { Threshold: ({ from }) => from } },
        ITEMS,
        shareColumn("Precision", precision),
        shareColumn("Recall", recall),
        shareColumn("F1", f1),
        shareColumn("False positive rate", falseAlarms),
      ],
      bands,
    ),
    together(estimate),
  ];
}

/**
 * @param {Study} study
 * @param {Statistic} statistic
 * @param {Estimate} estimate
 */
export function calibrationResult(study, statistic, estimate) {
  const bands = estimate.bands ?? [];
  const observed = readerOf(estimate)("observed");
  const off = bands.filter((band) => {
    const { lower = 0, upper = 1 } = observed(band)?.interval ?? {};
    return (band.meanScore ?? 0) < lower || (band.meanScore ?? 0) > upper;
  });
  const brier = rounded(estimate.coefficients?.at(-1) ?? estimate);
  const points = bands.map((band) => ({
    name: `Scores from ${band.from}`,
    x: { value: band.meanScore, interval: null },
    y: observed(band),
  }));
  return [
    h(
      "p",
      { class: "sentence verdict" },
      off.length > 0
        ? `“${statistic.column}” is off in ${count(off.length)} of ${plural(bands.length, "band")}.`
        : `No band of “${statistic.column}” is shown to be off.`,
    ),
    h(
      "p",
      { class: "sentence" },
      basis(study, estimate),
      `The Brier score is ${brier.value}${brier.range ? ` (${brier.range})` : ""}, where 0 is perfect.`,
    ),
    h(
      "div",
      { class: "columns" },
      sharePlot({ title: "Calibration", x: "Mean score", y: "Share of positives", diagonal: true }, points),
      dataTable(
        { name: "calibration" },
        [
          {
            title: "Mean score",
            cell: ({ meanScore }) => percent(meanScore),
            data: { "Mean score": ({ meanScore }) => meanScore },
          },
          ITEMS,
          shareColumn("Positives", observed),
        ],
        bands,
      ),
    ),
    together(estimate),
  ];
}
