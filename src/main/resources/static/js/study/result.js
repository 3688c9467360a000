import { h } from "../ui/dom.js";
import { meter, note, notice } from "../ui/widgets.js";
import { count, number, percent, plural, rounded } from "../util/format.js";
import { classifierResult, distributionResult } from "./class-tables.js";
import { calibrationResult, curveResult, safeSentence } from "./curves.js";
import { coefficientResult } from "./forest-plot.js";
import { leaderboard } from "./leaderboard.js";
import { scaleOf } from "./questions.js";
import { hasPredictionsAlone, isOneNumber, isShare, shapeOf } from "./shapes.js";
import { coding, intervalName, meaning, nameOf, savings, sentence, warningText } from "./wording.js";

/**
 * An estimate as the study page and the report both show it.
 *
 * @import { Estimate, Statistic, Status, Study, Warning } from "../api/types.js"
 * @import { Child } from "../ui/dom.js"
 */

const PICTURES = {
  groups: leaderboard,
  contest: leaderboard,
  distribution: distributionResult,
  classifier: classifierResult,
  curve: curveResult,
  calibration: calibrationResult,
  regression: coefficientResult,
  ranking: coefficientResult,
};

/** @param {Estimate} estimate */
export const hasValue = (estimate) => [estimate, ...(estimate.coefficients ?? [])].some(({ value }) => value != null);

/**
 * @param {Study} study
 * @param {Statistic} statistic
 * @param {Estimate} estimate
 * @returns {Child}
 */
export function result(study, statistic, estimate) {
  const title = h("h2", null, nameOf(study, statistic));
  if (!hasValue(estimate)) {
    const text =
      estimate.labels === 0
        ? "It will appear once annotators have given the first few labels."
        : `There is none from the ${plural(estimate.labels, "label")} so far.`;
    return [
      h("div", null, title, h("p", { class: "value awaited" }, "No estimate yet")),
      h("p", { class: "muted" }, text),
    ];
  }
  const shape = shapeOf(statistic);
  if (shape !== "number") return [title, ...PICTURES[shape](study, statistic, estimate)];
  const { interval, skipRange } = estimate;
  const asPercent = isShare(statistic, scaleOf(study, statistic));
  const { value, range } = rounded(estimate, asPercent);
  const show = asPercent ? percent : number;
  const uncertain = interval !== null && interval.upper > interval.lower;
  return [
    h(
      "div",
      null,
      title,
      h("p", { class: "value" }, value),
      uncertain &&
        h(
          "p",
          { class: "range" },
          h("strong", null, range),
          " ",
          h("span", { class: "muted" }, intervalName(interval)),
        ),
    ),
    h(
      "p",
      { class: "sentence" },
      sentence(study, statistic, estimate),
      " ",
      coding(statistic, scaleOf(study, statistic)),
    ),
    statistic.recall != null &&
      estimate.bands &&
      h("p", { class: "sentence verdict" }, safeSentence(study, statistic.recall, estimate.bands[0])),
    uncertain && note(meaning(interval)),
    skipRange &&
      note(
        `Whatever the labels of the skipped and the outstanding items are, the estimate would lie from ${show(skipRange.lower)} to ${show(skipRange.upper)}.`,
      ),
  ];
}

/**
 * @param {Study} study
 * @param {Statistic} statistic
 * @param {Estimate} estimate
 * @param {Status} status
 */
export function figures(study, statistic, estimate, status) {
  const { pending, budget } = status;
  // An earlier sample counts in the estimate's labels, and not in the budget.
  const { labelled, skipped } = study.priorSample ? status : { labelled: estimate.labels, skipped: estimate.skipped };
  const out = [
    study.priorSample && "Beside those of the earlier sample",
    pending > 0 && `${count(pending)} given out and not yet answered`,
    skipped > 0 && `${count(skipped)} skipped`,
  ].filter(Boolean);
  if (status.spent != null)
    out.push(`${number(status.spent, 6)}${status.maxCost ? ` of ${number(status.maxCost, 6)}` : ""} spent`);
  const saved = savings(estimate);
  const about =
    estimate.uniformLabels != null && !isOneNumber(statistic)
      ? ` That is ${estimate.groups ? "for all groups together" : "on average over the values"}.`
      : "";
  const known =
    study.knownLabelColumn && estimate.uniformLabels != null
      ? " The labels that you had before count toward this."
      : "";
  const collected =
    budget === 0
      ? tile("Labels", count(estimate.labels), note("All from the earlier sample."))
      : tile(
          "Labels collected",
          [
            count(labelled),
            h("small", null, ` of ${status.maxCost && pending + labelled < budget ? "about " : ""}${count(budget)}`),
          ],
          [
            meter({ labelled, skipped, pending }, budget),
            note(out.join(" · ") || `${percent(labelled / study.poolSize, 2)} of the items`),
          ],
        );
  return [
    collected,
    !study.reviews && tile(saved.title, saved.figure, note(saved.text, about, known)),
    !study.reviews && modelTile(study, statistic, estimate),
  ];
}

/**
 * @param {Study} study
 * @param {Statistic} statistic
 * @param {Estimate} estimate
 */
function modelTile(study, statistic, { comparison, interval }) {
  const { value } = comparison.predictionsOnly;
  if (value == null || !isOneNumber(statistic) || !hasPredictionsAlone(statistic, study)) return null;
  const where = !interval
    ? ""
    : value < interval.lower
      ? " It is below the interval."
      : value > interval.upper
        ? " It is above the interval."
        : " It is inside the interval.";
  const figure = rounded({ value, interval }, isShare(statistic, scaleOf(study, statistic))).value;
  return tile("Predictions alone", figure, note(`What taking the model at its word would give.${where}`));
}

/** @type {(title: string, figure: Child, detail: Child) => HTMLElement} */
const tile = (title, figure, detail) =>
  h("section", { class: "card tile" }, h("h3", null, title), h("p", { class: "figure" }, figure), detail);

/**
 * @param {Warning[]} warnings
 * @param {(code: string) => Child} [controlFor] the control that mends one
 */
export const warningList = (warnings, controlFor) =>
  [...new Map(warnings.map((warning) => [warningText(warning), warning.code]))].map(([text, code]) =>
    notice("warning", text, controlFor?.(code)),
  );
