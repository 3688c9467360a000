import { guessesOf, questionOf } from "./questions.js";

/**
 * What kind of answer a statistic has, which decides how it is asked for and drawn.
 *
 * @import { LabelScale, Statistic, Study } from "../api/types.js"
 * @typedef {"number" | "groups" | "contest" | "distribution" | "classifier" | "regression" | "ranking" | "curve" | "calibration"} Shape
 */

/** @type {Record<string, Shape>} the types that have several values */
const SHAPES = {
  win_rate: "contest",
  bradley_terry: "contest",
  distribution: "distribution",
  classification_report: "classifier",
  threshold_curve: "curve",
  calibration: "calibration",
  linear_regression: "regression",
  logistic_regression: "regression",
  poisson_regression: "regression",
  pairwise_ranking: "ranking",
};
const SHARES = [
  ...["proportion", "accuracy", "precision", "recall", "mann_whitney"],
  ...["win_rate", "distribution", "classification_report", "threshold_curve", "calibration"],
];
const FROM_0_TO_1 = ["auc", "concordance", "f1", "wilcoxon", "average_precision"];
const CORRELATIONS = ["pearson", "spearman", "kendall_tau_a", "kendall_tau_b", "cohens_kappa", "auc_difference"];
const SPREADS = ["variance", "standard_deviation", "gini_mean_difference", "gini_coefficient"];

/**
 * @param {Pick<Statistic, "type" | "by">} statistic
 * @returns {Shape}
 */
export const shapeOf = ({ type, by }) => SHAPES[type] ?? (by ? "groups" : "number");

/** @param {Statistic} statistic */
export const isOneNumber = (statistic) => shapeOf(statistic) === "number";

/**
 * @param {Statistic} statistic
 * @param {LabelScale} scale
 */
export const isShare = ({ type }, scale) => SHARES.includes(type) || (type === "mean" && scale.type === "binary");

/**
 * Whether "Predictions alone" says anything. With no guesses it would repeat the estimate, and where the statistic holds
 * the guesses against the labels, it would compare the model with itself.
 *
 * @param {Statistic} statistic
 * @param {Study} study
 */
export function hasPredictionsAlone(statistic, study) {
  const guesses = guessesOf(questionOf(study, statistic));
  return (
    guesses.length > 0 &&
    ![statistic.column, statistic.otherColumn].some((column) => column && guesses.includes(column))
  );
}

/**
 * The numbers that a scale's answers count as.
 *
 * @param {LabelScale} scale
 */
export const scoresOf = ({ values, scores }) => scores ?? values?.map((_, i) => i);

/**
 * The least and the greatest value that a statistic can have.
 *
 * @param {Statistic} statistic
 * @param {LabelScale} scale
 * @returns {[number, number]}
 */
export function limitsOf(statistic, scale) {
  const { type } = statistic;
  if (isShare(statistic, scale) || FROM_0_TO_1.includes(type)) return [0, 1];
  if (CORRELATIONS.includes(type)) return [-1, 1];
  if (SPREADS.includes(type)) return [0, Infinity];
  if (!["mean", "median", "quantile"].includes(type)) return [-Infinity, Infinity];
  const scores = scale.type === "binary" ? [0, 1] : scoresOf(scale);
  return [scores?.[0] ?? scale.min ?? -Infinity, scores?.at(-1) ?? scale.max ?? Infinity];
}
