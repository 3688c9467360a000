import { lineChart } from "../ui/chart.js";
import { h } from "../ui/dom.js";
import { empty } from "../ui/widgets.js";
import { number, percent } from "../util/format.js";
import { scaleOf } from "./questions.js";
import { isShare, hasPredictionsAlone, limitsOf } from "./shapes.js";
import { LEVELS } from "./view.js";
import { nameOf } from "./wording.js";

/**
 * @import { Study, Trajectory } from "../api/types.js"
 * @import { Point, Series } from "../ui/chart.js"
 * @import { View } from "./view.js"
 */

/** The first intervals are so wide that they would flatten the rest, so they may run off the chart. */
const EARLY_SHARE = 0.15;
const FOOTNOTE =
  "Earlier points are worked out again with today’s models, so they may differ from what was shown then. “Labels alone” uses this study’s labels with no predictions; its band is as wide as so many random labels would give.";

/** @param {AbortSignal} signal */
export function trajectoryChart(signal) {
  const chart = lineChart(
    {
      title: "The estimate and its interval, against the number of labels collected",
      file: "trajectory",
      x: "Labels collected",
      footnote: FOOTNOTE,
    },
    signal,
  );
  const waiting = empty("The interval will be drawn here, narrowing as labels arrive.");
  return {
    element: h("div", null, waiting, chart.element),
    /**
     * @param {Trajectory} trajectory
     * @param {Study} study
     * @param {View} view
     */
    show(trajectory, study, view) {
      const points = trajectory.points.filter((point) => point.value != null);
      waiting.hidden = points.length > 1;
      chart.element.hidden = !waiting.hidden;
      if (chart.element.hidden) return;
      const limits = limitsOf(view.statistic, scaleOf(study, view.statistic));
      const predictionsOnly = hasPredictionsAlone(view.statistic, study) ? trajectory.predictionsOnly : null;
      const series = seriesOf(study, { predictionsOnly, points }, view, limits);
      const [first, last] = [points[0].labels, points[points.length - 1].labels];
      const inPercent = isShare(view.statistic, scaleOf(study, view.statistic));
      chart.draw({
        subject: nameOf(study, view.statistic),
        series,
        format: (value) => (inPercent ? percent(value) : number(value, 4)),
        inPercent,
        x: { min: first, max: last },
        y: valueRange(series, EARLY_SHARE * last, limits),
      });
    },
  };
}

/**
 * @param {Study} study
 * @param {Trajectory} trajectory
 * @param {View} view
 * @param {[number, number]} limits of the statistic
 * @returns {Series[]}
 */
function seriesOf({ reviews }, { points, predictionsOnly }, { choices }, [least, most]) {
  // Labels alone come with a fixed interval only, which would flatter them beside any other.
  const z = choices.interval === "adjusted" ? LEVELS.get(choices.level) : undefined;
  const estimate = points.map(({ labels, value, interval }) => ({
    x: labels,
    y: value,
    lower: interval?.lower,
    upper: interval?.upper,
  }));
  /** @type {Point[]} */
  const alone = points.map(({ labels: x, labelsAlone: { value: y, standardError } }) =>
    z && y != null && standardError != null
      ? { x, y, lower: Math.max(least, y - z * standardError), upper: Math.min(most, y + z * standardError) }
      : { x, y },
  );
  /** @type {Series[]} */
  const series = [
    { name: "Estimate and interval", color: "accent", points: estimate },
    { name: "Labels alone", color: "baseline", line: "dashed", points: alone },
  ];
  if (predictionsOnly != null) {
    series.push({
      name: reviews ? "The first labels" : "Predictions alone",
      color: "model",
      line: "dotted",
      points: points.map(({ labels }) => ({ x: labels, y: predictionsOnly })),
    });
  }
  return series;
}

/**
 * @param {Series[]} series
 * @param {number} from the labels from which everything must be in sight
 * @param {[number, number]} limits of the statistic
 */
function valueRange(series, from, [least, most]) {
  const values = series
    .flatMap(({ points }) => points.filter(({ x }) => x >= from))
    .flatMap(({ y, lower, upper }) => [y, lower, upper])
    .filter((value) => value != null);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const margin = 0.1 * (high - low);
  return margin > 0 ? { min: Math.max(least, low - margin), max: Math.min(most, high + margin) } : {};
}
