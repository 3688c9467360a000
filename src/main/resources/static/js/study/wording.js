import { capital, count, number, percent, plural, rounded } from "../util/format.js";

/**
 * What the numbers mean, in plain words. The study page and the report say the same things.
 *
 * @import { Estimate, Interval, LabelScale, Statistic, Study } from "../api/types.js"
 */

/** @type {Record<string, string>} a statistic that is missing here goes by its type */
const NAMES = {
  mean: "average label",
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
};
const OF_A_COLUMN = ["auc", "concordance", "accuracy", "cohens_kappa", "precision", "recall", "f1"];
const SHARES = ["proportion", "accuracy", "precision", "recall", "mann_whitney"];
const BY_ORDER_ALONE = [...SHARES, ...OF_A_COLUMN, "spearman", "kendall_tau_a", "kendall_tau_b"];
/** Below this many labels the effective sample size is mostly noise. */
const ENOUGH_TO_COMPARE = 50;

/** @param {string} type */
export const typeName = (type) => NAMES[type] ?? type.replaceAll("_", " ");

/**
 * @param {Statistic} statistic
 * @param {LabelScale} scale
 */
function phrase({ type, column, otherColumn, positive, groups }, scale) {
  const positiveName = scale.type !== "binary" ? positive : /^(0|no|false)/i.test(positive ?? "") ? "no" : "yes";
  const name = typeName(type);
  if (type === "proportion" || (type === "mean" && scale.type === "binary")) return `share of “${positiveName}”`;
  if (type === "auc_difference") return `AUC of “${column}” less that of “${otherColumn}”`;
  if (groups?.length) {
    const pair = `“${groups[0]}” ${type === "mann_whitney" ? "is above" : "and"} “${groups[1]}” (by ${column})`;
    return type === "mann_whitney" ? `chance that ${pair}` : `${name} between ${pair}`;
  }
  if (!column) return name;
  const forClass = positive && scale.type !== "binary" ? ` for “${positive}”` : "";
  return `${name} ${OF_A_COLUMN.includes(type) ? "of" : "with"} “${column}”${forClass}`;
}

/**
 * @param {Statistic} statistic
 * @param {LabelScale} scale
 */
export const nameOf = (statistic, scale) => capital(phrase(statistic, scale));

/**
 * @param {Statistic} statistic
 * @param {LabelScale} scale
 */
export const isShare = ({ type }, scale) => SHARES.includes(type) || (type === "mean" && scale.type === "binary");

/** @param {Statistic} statistic */
export const isRanking = ({ type }) => type === "pairwise_ranking";

/** @param {Interval} interval */
export const intervalName = ({ level, method }) =>
  `${percent(level)} ${method === "anytime" || method === "guaranteed" ? `${method} ` : ""}interval`;

/**
 * @param {Study} study
 * @param {Estimate} estimate
 */
export const scopeOf = (study, { scope }) =>
  scope === "pool"
    ? `these ${count(study.poolSize)} items`
    : `the population that these ${count(study.poolSize)} items come from`;

/**
 * @param {Study} study
 * @param {Statistic} statistic
 * @param {Estimate} estimate one with a value
 */
export function sentence(study, statistic, estimate) {
  const { value, range } = rounded(estimate, isShare(statistic, study.label));
  const { interval, labels } = estimate;
  const subject = `For ${scopeOf(study, estimate)}, the ${phrase(statistic, study.label)}`;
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
 * The numbers behind a scale of words, without which an average of them cannot be read.
 *
 * @param {Statistic} statistic
 * @param {LabelScale} scale
 */
export function coding(statistic, { type, values }) {
  if (type !== "ordinal" || !values || BY_ORDER_ALONE.includes(statistic.type)) return null;
  return `Steps count from 0: “${values[0]}” is 0 and “${values.at(-1)}” is ${values.length - 1}.`;
}

/**
 * How the study compares with drawing items at random and using no model. It can come out behind.
 *
 * @param {Estimate} estimate
 * @returns {{ title: string, figure: string, text: string }}
 */
export function savings({ labels, effectiveSampleSize: worth }) {
  const title = "Labels saved";
  if (labels < ENOUGH_TO_COMPARE)
    return { title, figure: "Too early", text: `This takes at least ${ENOUGH_TO_COMPARE} labels to judge.` };
  if (worth == null) return { title, figure: "Not known", text: "It cannot be worked out for this estimate." };
  if (Math.abs(worth / labels - 1) < 0.05) {
    return { title, figure: "About none", text: "As many random labels, with no model, would be about as precise." };
  }
  const difference = Number(Math.abs(worth - labels).toPrecision(2));
  const needed = count(labels + Math.sign(worth - labels) * Math.round(difference));
  return worth > labels
    ? {
        title,
        figure: `About ${count(difference)}`,
        text: `Random labels alone would take about ${needed} to be as precise as these ${count(labels)}.`,
      }
    : {
        title: "Labels lost",
        figure: `About ${count(difference)}`,
        text: `About ${needed} random labels alone would be as precise as these ${count(labels)}.`,
      };
}
