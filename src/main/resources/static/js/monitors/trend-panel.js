import { studyRoute } from "../shell/routes.js";
import { stateBadge } from "../study/badges.js";
import { warningList } from "../study/result.js";
import { lineChart } from "../ui/chart.js";
import { h, update } from "../ui/dom.js";
import { badge, card, note, table } from "../ui/widgets.js";
import { count, number, percent } from "../util/format.js";
import { changeText, isClear, isFinished, trendSentence, withRange } from "./trend-words.js";

/**
 * @import { TrendPart, TrendPoint } from "../api/types.js"
 * @import { Series } from "../ui/chart.js"
 * @typedef {{ subject: string, inPercent: boolean, hasJudge: boolean, limits: number[] }} Look how the statistic is shown
 */

const COLORS = ["accent", "series-teal", "series-plum", "model", "baseline"];
const FOOTNOTE =
  "Each interval rests on its own batch’s labels. Of many batches, one in twenty will miss the truth, or seem to have changed, by chance; an alarm allows for that.";

/** @param {AbortSignal} signal */
export function trendPanel(signal) {
  const chart = lineChart(
    { title: "Each complete batch’s estimate and interval", file: "trend", x: "Batch", footnote: FOOTNOTE },
    signal,
  );
  const [sentence, latest, list] = [
    h("p", { class: "trend-sentence" }),
    h("div", { class: "stack" }),
    h("div", { class: "chart-numbers" }),
  ];
  return {
    elements: [sentence, chart.element, latest],
    batchCard: card({ title: "Batches", name: "batches" }, list),
    /**
     * @param {TrendPoint[]} batches
     * @param {Look} look
     */
    show(batches, look) {
      const { subject, inPercent, hasJudge } = look;
      const last = batches.findLast(isFinished);
      const parts = last ? partsOf(last) : [];
      update(sentence, trendSentence(batches, inPercent, hasJudge));
      update(
        latest,
        parts.length > COLORS.length && note(`The chart has the first ${COLORS.length} of these.`),
        parts.length > 0 &&
          table([{ title: `In ${last?.name}`, cell: ({ name }) => name }, ...findingColumns(inPercent)], parts),
        last && warningList(last.warnings),
        warningList(batches.flatMap(({ warnings }) => warnings.filter(({ code }) => code === "judge_stopped"))),
      );
      update(list, batchTable(batches, inPercent));
      chart.element.hidden = !last;
      if (!last) return;
      chart.draw({
        subject,
        series: seriesOf(batches, parts, look),
        format: (value) => (inPercent ? percent(value) : number(value, 4)),
        inPercent,
        xName: (x) => batches[x]?.name ?? "",
        x: batches.length > 1 ? { min: 0, max: batches.length - 1 } : { min: -1, max: 1 },
      });
    },
  };
}

/** @param {TrendPoint} batch */
const partsOf = ({ groups, coefficients }) => groups ?? coefficients ?? [];

/**
 * @param {TrendPoint[]} batches
 * @param {TrendPart[]} parts
 * @param {Look} look
 * @returns {Series[]}
 */
function seriesOf(batches, parts, { hasJudge, limits }) {
  const band = (/** @type {(batch: TrendPoint) => TrendPart | undefined} */ pick) =>
    batches.map((batch, x) => {
      const found = isFinished(batch) ? pick(batch) : undefined;
      return { x, y: found?.value ?? null, lower: found?.interval?.lower, upper: found?.interval?.upper };
    });
  const line = (/** @type {(batch: TrendPoint) => number | null} */ pick) =>
    batches.map((batch, x) => ({ x, y: pick(batch) }));
  /** @type {Series[]} */
  const series = parts.slice(0, COLORS.length).map(({ name }, k) => ({
    name,
    color: COLORS[k],
    points: band((batch) => partsOf(batch).find((part) => part.name === name)),
  }));
  if (parts.length === 0) {
    series.push({ name: "Estimate and interval", color: "accent", mark: "circle", points: band((batch) => batch) });
    if (hasJudge)
      series.push({
        name: "The judge alone",
        color: "model",
        line: "dotted",
        points: line((batch) => batch.predictionsOnly),
      });
    limits.forEach((limit, k) =>
      series.push({
        name: k === 0 ? "Limit" : `Limit ${k + 1}`,
        color: "error",
        line: "dashed",
        points: line(() => limit),
      }),
    );
  }
  if (batches.some(({ redefined }) => redefined)) {
    const points = series[0].points.map(({ x, y }) => ({ x, y: batches[x].redefined ? y : null }));
    series.push({ name: "New budget or definition", color: "text", mark: "triangle", points });
  }
  return series;
}

/**
 * @param {boolean} inPercent
 * @returns {Parameters<typeof table<TrendPart>>[0]}
 */
const findingColumns = (inPercent) => [
  { title: "Estimate", cell: (part) => withRange(part, inPercent), kind: "numeric" },
  {
    title: "Change from the batch before",
    cell: ({ change }) => h(isClear(change) ? "strong" : "span", null, changeText(change, inPercent)),
    kind: "numeric wide-only",
  },
];

/**
 * @param {TrendPoint[]} batches
 * @param {boolean} inPercent
 */
const batchTable = (batches, inPercent) =>
  table(
    [
      {
        title: "Batch",
        cell: ({ name, study, redefined }) => [
          h("a", { href: studyRoute(study) }, name),
          " ",
          redefined && badge("Redefined", "info"),
        ],
      },
      { title: "State", cell: ({ state }) => stateBadge(state) },
      { title: "Labels", cell: ({ labels }) => count(labels), kind: "numeric" },
      ...findingColumns(inPercent),
    ],
    batches.toReversed(),
  );
