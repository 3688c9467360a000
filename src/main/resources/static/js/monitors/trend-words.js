import { number, percent, rounded } from "../util/format.js";

/**
 * What a trend says, in plain words.
 *
 * @import { Finding, TrendPoint } from "../api/types.js"
 */

/** @param {TrendPoint} batch */
export const isFinished = ({ state }) => state === "complete" || state === "stopped";

/** @param {Finding | null | undefined} change */
export const isClear = (change) =>
  Boolean(change?.interval && (change.interval.lower > 0 || change.interval.upper < 0));

/**
 * @param {Finding | null | undefined} finding
 * @param {boolean} inPercent
 */
export function withRange(finding, inPercent) {
  const { value, range } = rounded(finding ?? { value: null, interval: null }, inPercent);
  return range ? `${value} (${range})` : value;
}

/**
 * @param {Finding | null | undefined} change
 * @param {boolean} inPercent
 */
export const changeText = (change, inPercent) =>
  withRange(change, inPercent).replace("%", " points").replaceAll("%", "");

/** @param {Finding} change */
export const chanceText = (change) =>
  !change.interval
    ? "It is not known whether that is more than chance."
    : isClear(change)
      ? "That is more than chance."
      : "That may be chance.";

/**
 * About the latest finished batch.
 *
 * @param {TrendPoint[]} batches
 * @param {boolean} inPercent
 * @param {boolean} hasJudge
 */
export function trendSentence(batches, inPercent, hasJudge) {
  const at = batches.findLastIndex(isFinished);
  if (at < 0) return "No batch is complete yet.";
  const [before, latest] = [batches[at - 1], batches[at]];
  if (latest.coefficients) {
    const moved = latest.coefficients.filter(({ change }) => isClear(change)).length;
    return `In ${latest.name}, ${moved} of the ${latest.coefficients.length} values changed by more than chance, each taken by itself.`;
  }
  if (latest.value == null) return `${latest.name} gives no estimate.`;
  const { change, predictionsOnly } = latest;
  return [
    `In ${latest.name} it is ${withRange(latest, inPercent)}.`,
    change && `The change from ${before.name} is ${changeText(change, inPercent)}. ${chanceText(change)}`,
    hasJudge &&
      predictionsOnly != null &&
      `The judge alone says ${inPercent ? percent(predictionsOnly) : number(predictionsOnly)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
