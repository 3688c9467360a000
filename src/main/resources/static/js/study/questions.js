/**
 * A study may ask annotators several questions about each item. Each has its own label and prediction, and a statistic
 * is about one of them.
 *
 * @import { LabelScale, Question, Statistic, Study } from "../api/types.js"
 */

/** @param {Pick<Study, "questions">} study */
export const asksSeveral = ({ questions }) => (questions?.length ?? 0) > 0;

/**
 * @param {Study} study
 * @param {Pick<Statistic, "question">} statistic
 * @returns {Omit<Question, "name"> & { name?: string }}
 */
export const questionOf = (study, { question }) =>
  study.questions?.find(({ name }) => name === question) ?? study.questions?.[0] ?? study;

/**
 * The scale of the labels that a statistic reads. The difference of two labels is a plain number.
 *
 * @param {Study} study
 * @param {Pick<Statistic, "question" | "over">} statistic
 * @returns {LabelScale}
 */
export const scaleOf = (study, statistic) => (statistic.over ? { type: "number" } : questionOf(study, statistic).label);

/**
 * Its questions, or else the one with no name.
 *
 * @param {Study} study
 * @returns {Question[]}
 */
export const questionsOf = (study) => (study.questions?.length ? study.questions : [{ ...study, name: "" }]);

/** @type {(question: Omit<Question, "name">) => string[]} */
export const guessesOf = ({ predictionColumn, classProbabilityColumns }) =>
  predictionColumn ? [predictionColumn] : (classProbabilityColumns ?? []);

/** @param {Study} study */
export const predictionsOf = (study) => questionsOf(study).flatMap(guessesOf);
