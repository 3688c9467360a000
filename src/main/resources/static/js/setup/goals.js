import { shapeOf } from "../study/shapes.js";
import { typeName } from "../study/wording.js";
import { capital } from "../util/format.js";
import { guessContestants, guessGroup } from "./guesses.js";

/**
 * What a user may want to know: the common goals in everyday words, and behind them the rest of the catalogue.
 *
 * @import { LabelScale, LabelType, StatisticType } from "../api/types.js"
 * @import { Source } from "./source-step.js"
 * @typedef {object} Goal
 * @property {string} value
 * @property {string} title
 * @property {string} about
 * @property {string[]} types the statistics that serve it; the first that suits the label is used
 * @property {string} [forBinary] the one to use for yes or no
 * @property {boolean} [needsGroups]
 */

/** @type {Goal[]} */
export const COMMON_GOALS = [
  {
    value: "mean",
    title: "What is the average, or the share of “yes”?",
    about: "How many texts are polite; the mean rating or wage.",
    types: ["mean"],
  },
  {
    value: "leaderboard",
    title: "Which system or group is best?",
    about: "A leaderboard by average label, and which places can be told apart.",
    types: ["mean"],
    needsGroups: true,
  },
  {
    value: "bradley_terry",
    title: "Which model do people prefer, side by side?",
    about: "Each item is a match between two. A leaderboard of their strengths.",
    types: ["bradley_terry"],
  },
  {
    value: "agreement",
    title: "Does a judge agree with people?",
    about: "Kendall’s correlation for ratings, or Cohen’s kappa for classes: 1 is perfect, and 0 is chance.",
    types: ["kendall_tau_b", "cohens_kappa"],
    forBinary: "cohens_kappa",
  },
  {
    value: "classification_report",
    title: "How good is a classifier, and what does it confuse?",
    about: "Accuracy, each class’s precision and recall, and the confusion matrix.",
    types: ["classification_report"],
  },
  {
    value: "distribution",
    title: "How are the items split among the classes?",
    about: "The share of the items that has each label.",
    types: ["distribution"],
  },
  {
    value: "regression",
    title: "What goes with the label?",
    about: "A regression on the columns that you choose: linear, or logistic for yes or no.",
    types: ["linear_regression"],
    forBinary: "logistic_regression",
  },
  { value: "median", title: "What is the middle value?", about: "The median.", types: ["median"] },
  {
    value: "gini_coefficient",
    title: "How unequal are the values?",
    about: "The Gini coefficient: 0 if all are equal, 1 if one item has everything.",
    types: ["gini_coefficient"],
  },
];

/** @type {Record<string, string>} plainer than the catalogue's */
const DESCRIPTIONS = {
  custom: "Write a formula such as math.abs(y1 - y2) > 10. It is averaged over all items, pairs or triples.",
};

/**
 * @param {StatisticType[]} catalogue
 * @returns {Goal[]}
 */
export const allGoals = (catalogue) => [
  ...COMMON_GOALS,
  ...catalogue
    .filter(({ type }) => !COMMON_GOALS.some(({ value }) => value === type))
    .map(({ type, question, description }) => ({
      value: type,
      title: question,
      about: `${capital(typeName(type))}. ${DESCRIPTIONS[type] ?? description}`,
      types: [type],
    })),
];

/**
 * @param {StatisticType[]} catalogue
 * @param {Goal} goal
 * @param {LabelType} labelType
 * @returns {StatisticType | undefined} none if the goal makes no sense for such labels
 */
export const statisticFor = (catalogue, { types, forBinary }, labelType) =>
  (labelType === "binary" && forBinary ? [forBinary] : types)
    .map((type) => catalogue.find((entry) => entry.type === type))
    .find((entry) => entry?.labelTypes.includes(labelType));

/** @type {Record<string, string>} usual names that a type does not have in its own */
const OTHER_NAMES = {
  total: "sum count dcg precision at k",
  recall: "sensitivity true positive rate",
  auc: "roc auroc",
  average_precision: "ap auprc pr auc",
  threshold_curve: "precision-recall pr roc curve specificity false positive rate",
  threshold_for_recall: "cut-off cutoff",
  calibration: "brier reliability",
  classification_report: "confusion matrix macro f1",
  bradley_terry: "elo",
  quantile: "percentile",
  mean: "average prevalence rate",
};

/**
 * @param {Goal} goal
 * @param {string} wanted
 */
export function goesBy({ title, types, forBinary = "" }, wanted) {
  const plain = (/** @type {string} */ text) =>
    ` ${text
      .toLowerCase()
      .replace(/['’]/g, "")
      .replace(/[\W_]+/g, " ")}`;
  const names = plain([title, ...[...types, forBinary].flatMap((type) => [type, OTHER_NAMES[type] ?? ""])].join(" "));
  return names.includes(plain(wanted).trimEnd());
}

/** @param {StatisticType} entry */
export const takesGroups = (entry) => shapeOf(entry) === "number";

/**
 * @param {Source} source
 * @param {LabelScale} scale
 */
export function guessGoal(source, scale) {
  if (scale.type === "category") return "distribution";
  if (guessContestants(source)) return "bradley_terry";
  return guessGroup(source) ? "leaderboard" : "mean";
}
