import { capital, count, number, percent, plural, rounded } from "../util/format.js";
import { questionOf, scaleOf } from "./questions.js";
import { isShare, scoresOf } from "./shapes.js";

/**
 * What the numbers mean, in plain words. The study page and the report say the same things.
 *
 * @import { Estimate, Interval, LabelScale, Statistic, Study, Warning } from "../api/types.js"
 */

/** @type {Record<string, string>} a statistic that is missing here goes by its type */
const NAMES = {
  mean: "average label",
  threshold_curve: "precision and recall by threshold",
  gini_coefficient: "Gini coefficient",
  gini_mean_difference: "mean difference between two items",
  wilcoxon: "Wilcoxon share",
  pearson: "Pearson correlation",
  spearman: "Spearman correlation",
  kendall_tau_a: "Kendall correlation (τa)",
  kendall_tau_b: "Kendall correlation (τb)",
  auc: "AUC",
  cohens_kappa: "Cohen’s kappa",
  f1: "F1 score",
  custom: "custom statistic",
  pairwise_ranking: "ranking model",
  median: "median label",
  distribution: "share of each label",
  classification_report: "classifier’s report",
  poisson_regression: "Poisson regression",
  bradley_terry: "strength of each contestant (Bradley–Terry)",
  win_rate: "win rate of each contestant",
};
const OF_A_COLUMN = [
  "threshold_curve",
  "average_precision",
  "calibration",
  "auc",
  "concordance",
  "accuracy",
  "cohens_kappa",
  "precision",
  "recall",
  "f1",
];
const IN_LABEL_UNITS = [
  ...[
    "mean",
    "total",
    "median",
    "quantile",
    "variance",
    "standard_deviation",
    "gini_mean_difference",
    "gini_coefficient",
  ],
  ...["third_central_moment", "wilcoxon", "energy_distance", "covariance", "custom"],
  ...["linear_regression", "logistic_regression", "poisson_regression"],
];
const OF_AGREEMENT = ["pearson", "spearman", "kendall_tau_b", "cohens_kappa"];
/** Below this many labels a comparison with random ones is mostly noise. */
const ENOUGH_TO_COMPARE = 50;

/** @type {Record<string, string>} for the warnings that the service words for a programmer or a statistician */
const PLAIN_WARNINGS = {
  near_degenerate:
    "The estimate’s error is lopsided here, as happens when two groups are alike (near degeneracy). The interval allows for that.",
};

/** @param {Warning} warning */
export const warningText = ({ code, message }) => PLAIN_WARNINGS[code] ?? message;

/**
 * @param {string} key a class as the service names it
 * @param {LabelScale} scale
 */
export function className(key, { type, values }) {
  if (type !== "binary" || values?.some((value) => value.toLowerCase() === key.toLowerCase())) return key;
  return (values ?? ["no", "yes"])[/^(0|no|false)/i.test(key) ? 0 : 1];
}

/** @param {string} type */
export const typeName = (type) => NAMES[type] ?? type.replaceAll("_", " ");

/**
 * @param {Statistic} statistic
 * @param {LabelScale} scale
 */
function phrase({ type, column, otherColumn, positive, groups, probability, outcomeColumn, threshold, recall }, scale) {
  const name = typeName(type);
  if (type === "total")
    return `total of the labels${column ? ` times “${column}”` : ""}${otherColumn ? `, less that with “${otherColumn}”` : ""}`;
  if (type === "threshold_for_recall")
    return `highest threshold of “${column}” that keeps a recall of ${percent(recall, 6)}`;
  if (type === "proportion" || (type === "mean" && scale.type === "binary"))
    return `share of “${className(positive ?? "1", scale)}”`;
  if (type === "quantile") return `${percent(probability, 6)} quantile of the labels`;
  if (type === "win_rate" || type === "bradley_terry") return name;
  if (type === "classification_report") return `hits and misses of “${column}”, class by class`;
  if (type.endsWith("_regression")) return `${name} of ${outcomeColumn ? `“${outcomeColumn}”` : "the label"}`;
  if (type === "auc_difference") return `AUC of “${column}” less that of “${otherColumn}”`;
  if (groups?.length) {
    const pair = `“${groups[0]}” ${type === "mann_whitney" ? "is above" : "and"} “${groups[1]}” (by ${column})`;
    return type === "mann_whitney" ? `chance that ${pair}` : `${name} between ${pair}`;
  }
  if (!column) return name;
  const forClass = positive && scale.type !== "binary" ? ` for “${positive}”` : "";
  return `${name} ${OF_A_COLUMN.includes(type) ? "of" : "with"} “${column}”${threshold == null ? "" : ` from ${threshold} on`}${forClass}`;
}

/**
 * Which of several questions a statistic is about; empty if the study has one.
 *
 * @param {Study} study
 * @param {Statistic} statistic
 */
function topic(study, statistic) {
  const { name } = questionOf(study, statistic);
  return name == null ? "" : `“${name}”${statistic.over ? ` less “${statistic.over}”` : ""}`;
}

/**
 * @param {Study} study
 * @param {Statistic} statistic
 */
export function nameOf(study, statistic) {
  const name = phrase(statistic, scaleOf(study, statistic)) + (statistic.by ? `, by “${statistic.by}”` : "");
  return topic(study, statistic) ? `${topic(study, statistic)}: ${name}` : capital(name);
}

/** @param {Interval} interval */
export const intervalName = ({ level, method }) =>
  `${percent(level)} ${method === "anytime" || method === "guaranteed" ? `${method} ` : ""}interval`;

/**
 * @param {Study} study
 * @param {Estimate} estimate
 */
export function scopeOf(study, { scope, warnings }) {
  const lags = warnings.some(({ code }) => code === "new_items_unsampled");
  const items = study.reviews
    ? `the items of “${study.reviews}”`
    : lags
      ? "the earlier items"
      : `these ${count(study.poolSize)} items`;
  const weights = study.weightColumn && !study.reviews ? ", by their weights" : "";
  return scope === "pool" ? items + weights : `the population that ${items} come from${weights}`;
}

/**
 * @param {Study} study
 * @param {Estimate} estimate
 */
export const basis = (study, estimate) => `From ${plural(estimate.labels, "label")}, for ${scopeOf(study, estimate)}. `;

/**
 * @param {Study} study
 * @param {Statistic} statistic
 * @param {Estimate} estimate one with a value
 */
export function sentence(study, statistic, estimate) {
  const { value, range } = rounded(estimate, isShare(statistic, scaleOf(study, statistic)));
  const { interval, labels } = estimate;
  const about = topic(study, statistic) && ` for ${topic(study, statistic)}`;
  const subject = `For ${scopeOf(study, estimate)}, the ${phrase(statistic, scaleOf(study, statistic))}${about}`;
  if (interval && interval.lower === interval.upper) return `${subject} is ${value}: every item has its label.`;
  const bounds = interval
    ? `, with ${/^8/.test(percent(interval.level)) ? "an" : "a"} ${intervalName(interval)} of ${range}`
    : ", with no interval yet";
  return `${subject} is estimated at ${value}${bounds}, from ${plural(labels, "label")}.`;
}

/** @param {Interval} interval */
export function meaning({ level, method }) {
  const often = `${number(100 * level)} studies in 100`;
  const promise =
    method === "guaranteed"
      ? `at every look, in at least ${often}`
      : method === "anytime"
        ? `at every look from about 50 labels on, in about ${often}`
        : `in about ${often}`;
  return `Intervals made this way contain the true value ${promise}. They allow for the luck of the draw and for poor predictions, but not for mistakes in the labels.`;
}

/**
 * What it takes to read an estimate: the numbers behind a scale of words, or the ends of a measure of agreement.
 *
 * @param {Statistic} statistic
 * @param {LabelScale} scale
 */
export function coding(statistic, scale) {
  if (OF_AGREEMENT.includes(statistic.type)) return "Perfect agreement is 1, and chance is 0.";
  const { type, values } = scale;
  const scores = scoresOf(scale);
  if (type !== "ordinal" || !values || !scores || !IN_LABEL_UNITS.includes(statistic.type)) return null;
  const [low, high] = [number(scores[0], 15), number(scores.at(-1), 15)];
  return values.every((value, i) => Number(value) === scores[i])
    ? `The scale runs from ${low} to ${high}.`
    : `“${values[0]}” counts as ${low}, and “${values.at(-1)}” as ${high}.`;
}

/**
 * How the study compares with drawing items at random and using no model. It can come out behind.
 *
 * @param {Estimate} estimate
 * @returns {{ title: string, figure: string, text: string }}
 */
export function savings({ labels, uniformLabels: worth, money }) {
  const title = money ? "Money saved" : "Labels saved";
  if (labels < ENOUGH_TO_COMPARE)
    return { title, figure: "Too early", text: `This takes at least ${ENOUGH_TO_COMPARE} labels to judge.` };
  if (worth == null) return { title, figure: "Not known", text: "It cannot be worked out for this estimate." };
  if (money?.uniformCost != null) {
    const saved = money.uniformCost - money.spent;
    return {
      title: saved < 0 ? "Money lost" : title,
      figure: `About ${number(Math.abs(saved), 2)}`,
      text: `Random labels alone, drawn one by one, would cost about ${number(money.uniformCost, 2)} for as narrow an interval.`,
    };
  }
  if (Math.abs(worth / labels - 1) < 0.05) {
    return {
      title,
      figure: "About none",
      text: "As many random labels, with no model, would give about as narrow an interval.",
    };
  }
  const difference = Number(Math.abs(worth - labels).toPrecision(2));
  const needed = count(labels + Math.sign(worth - labels) * Math.round(difference));
  return worth > labels
    ? {
        title,
        figure: `About ${count(difference)}`,
        text: `Random labels alone would take about ${needed} to give as narrow an interval as these ${count(labels)}.`,
      }
    : {
        title: "Labels lost",
        figure: `About ${count(difference)}`,
        text: `About ${needed} random labels alone would give as narrow an interval as these ${count(labels)}.`,
      };
}
