import { typeName } from "../study/wording.js";
import { h } from "../ui/dom.js";
import { dataTable } from "../ui/downloads.js";
import { badge, notice } from "../ui/widgets.js";
import { NONE, capital, count, number, percent, plural, toStep, words } from "../util/format.js";

/**
 * @import { Backtest, BacktestResult } from "../api/types.js"
 * @import { Plot, Series } from "../ui/chart.js"
 */

/** The methods that the service compares unless it is given others. */
const USUAL = new Map([
  ["default", { name: "Querent", color: "accent" }],
  ["active", { name: "The paper’s method (active)", color: "series-teal" }],
  ["uniform", { name: "Random, with predictions", color: "model" }],
  ["classical", { name: "Labels alone", color: "baseline" }],
]);
const COLORS = ["accent", "model", "series-teal", "series-plum", "baseline"];
/** Hollow and unlike, so that methods with equal results can all be seen. */
const MARKS = /** @type {const} */ (["circle", "triangle", "rect", "crossRot", "rectRot"]);

/** @param {Backtest} backtest */
export const titleOf = ({ statistic, pool }) => `${capital(typeName(statistic))} in ${pool}`;

/**
 * How far chance moves the coverage of a sound method: two binomial standard errors.
 *
 * @param {Backtest} backtest
 */
export const chance = ({ level, trials }) => 2 * Math.sqrt((level * (1 - level)) / trials);

/** @type {(backtest: Backtest, result: BacktestResult) => boolean} */
const isLow = (backtest, { coverage }) => coverage < backtest.level - chance(backtest);

/**
 * A share of the trials with its 95% Wilson interval, which has a width even where every trial held.
 *
 * @param {number} share
 * @param {number} trials
 */
export function shareOfTrials(share, trials) {
  const pull = 1.96 ** 2 / trials;
  const centre = (share + pull / 2) / (1 + pull);
  const reach = Math.sqrt(pull * share * (1 - share) + pull ** 2 / 4) / (1 + pull);
  const [lower, upper] = [Math.max(0, centre - reach), Math.min(1, centre + reach)];
  return { lower, text: `${(100 * share).toFixed(1)}% (${Math.floor(100 * lower)} to ${Math.ceil(100 * upper)}%)` };
}

/**
 * What the labels saved, and whether the intervals held, at the largest budget that has a result.
 *
 * @param {Backtest} backtest
 */
export function verdict(backtest) {
  const { level, trials } = backtest;
  const [[method, { name }]] = methodStyles(backtest);
  const own = backtest.results.filter((result) => result.method === method).sort((a, b) => a.budget - b.budget);
  const last = own.at(-1);
  if (!last) return null;
  const { widthGain, budget } = last;
  const labels = last.meanLabels ?? budget;
  const saving =
    widthGain == null
      ? `How many labels ${name} saves is not known.`
      : `With ${plural(Math.round(labels), "label")}, ${name} gave intervals as narrow as those from about ${number(widthGain * labels, 2)} random labels alone (× ${widthGain.toFixed(2)}).`;
  const held = shareOfTrials(last.coverage, trials);
  const low = own.filter((result) => isLow(backtest, result)).map((result) => count(result.budget));
  const isSettled = held.lower >= level - 0.05;
  const judgement =
    low.length > 0
      ? `At a budget of ${low.join(" and of ")} they held less often than the ${percent(level)} promised, so do not count on the saving there.`
      : isSettled
        ? `That is in line with the ${percent(level)} promised.`
        : `It takes more than ${plural(trials, "trial")} to tell whether they keep the ${percent(level)} promised.`;
  return notice(low.length > 0 ? "warning" : isSettled ? "good" : "info", [
    h("p", { class: "verdict" }, saving),
    h("p", null, `They held the true value ${held.text} of the time. ${judgement}`),
  ]);
}

/** @param {Backtest} backtest */
function methodStyles({ methods }) {
  const names = methods.map(({ name }) => name);
  const isUsual = names.every((name) => USUAL.has(name)) && names.includes("default") && names.includes("classical");
  return isUsual
    ? new Map([...USUAL].filter(([name]) => names.includes(name)))
    : new Map(names.map((name, i) => [name, { name, color: COLORS[i % COLORS.length] }]));
}

/**
 * @param {Backtest} backtest
 * @param {(result: BacktestResult) => number | null} figure
 * @returns {Series[]}
 */
const methodSeries = (backtest, figure) =>
  [...methodStyles(backtest)].map(([method, style], i) => ({
    ...style,
    mark: MARKS[i % MARKS.length],
    points: backtest.results
      .filter((result) => result.method === method)
      .map((result) => ({ x: result.budget, y: figure(result) }))
      .sort((a, b) => a.x - b.x),
  }));

/** @param {Backtest} backtest */
function budgetAxis({ budgets }) {
  const [least, most] = [Math.min(...budgets), Math.max(...budgets)];
  const margin = 0.05 * (most - least || most);
  return { min: least - margin, max: most + margin };
}

/**
 * Where to draw a line of reference. With one budget it would be a point, so it gets some width.
 *
 * @param {Backtest} backtest
 */
function referenceBudgets(backtest) {
  const { min, max } = budgetAxis(backtest);
  return backtest.budgets.length > 1 ? backtest.budgets.toSorted((a, b) => a - b) : [min, backtest.budgets[0], max];
}

/**
 * @param {Backtest} backtest
 * @returns {Plot}
 */
export function coveragePlot(backtest) {
  const { level, results } = backtest;
  const [lower, upper] = [Math.max(0, level - chance(backtest)), Math.min(1, level + chance(backtest))];
  const promised = referenceBudgets(backtest).map((x) => ({ x, y: level, lower, upper }));
  return {
    series: [
      ...methodSeries(backtest, (result) => result.coverage),
      { name: "Promised", color: "baseline", line: "dotted", points: promised },
    ],
    format: percent,
    inPercent: true,
    x: budgetAxis(backtest),
    y: { min: Math.max(0, Math.min(lower, ...results.map((result) => result.coverage)) - 0.04), max: 1 },
  };
}

/**
 * @param {Backtest} backtest
 * @returns {Plot}
 */
export function gainPlot(backtest) {
  const even = referenceBudgets(backtest).map((x) => ({ x, y: 1 }));
  return {
    series: [
      ...methodSeries(backtest, (result) => result.widthGain),
      { name: "Break-even", color: "baseline", line: "dotted", points: even },
    ],
    format: (gain) => `× ${gain.toFixed(2)}`,
    x: budgetAxis(backtest),
    y: { min: 0 },
  };
}

/** @param {...keyof BacktestResult} fields for a file, as the service gave them */
const raw = (...fields) =>
  Object.fromEntries(fields.map((field) => [words(field), (/** @type {BacktestResult} */ row) => row[field]]));

/** @param {Backtest} backtest */
export function resultTable(backtest) {
  const styles = methodStyles(backtest);
  const order = [...styles.keys()];
  const rows = backtest.results.toSorted(
    (a, b) => a.budget - b.budget || order.indexOf(a.method) - order.indexOf(b.method),
  );
  const coverage = (/** @type {BacktestResult} */ row) => [
    isLow(backtest, row) && badge("Low", "error"),
    ` ${shareOfTrials(row.coverage, backtest.trials).text}`,
  ];
  const together = {
    title: "All held together",
    cell: (/** @type {BacktestResult} */ { simultaneousCoverage: share }) =>
      share == null ? NONE : shareOfTrials(share, backtest.trials).text,
    kind: "numeric",
    data: raw("simultaneousCoverage"),
  };
  const gain = (/** @type {BacktestResult} */ row) =>
    row.gain == null
      ? NONE
      : `× ${row.gain.toFixed(2)}${row.gainError == null ? "" : ` ± ${(2 * row.gainError).toFixed(2)}`}`;
  const lastDigit = Math.min(...rows.map((row) => row.rmse || Infinity)) / 10;
  const amount = (/** @type {number | null} */ value) =>
    value == null ? NONE : Number.isFinite(lastDigit) ? toStep(value, lastDigit) : number(value);
  const warned = {
    title: "With a warning",
    cell: (/** @type {BacktestResult} */ row) => percent(row.warned, 2),
    kind: "numeric",
    data: raw("warned"),
  };
  const missing = {
    title: "No interval",
    cell: (/** @type {BacktestResult} */ row) => count(row.withoutInterval),
    kind: "numeric",
  };
  return dataTable(
    { name: "results" },
    [
      { title: "Budget", cell: (row) => count(row.budget), data: raw("budget") },
      { title: "Method", cell: (row) => styles.get(row.method)?.name, kind: "clipped" },
      {
        title: "Gain in width",
        cell: (row) => (row.widthGain == null ? NONE : h("strong", null, `× ${row.widthGain.toFixed(2)}`)),
        kind: "numeric",
        data: raw("widthGain"),
      },
      { title: "Held (coverage)", cell: coverage, kind: "numeric", data: raw("coverage") },
      ...(backtest.trueCoefficients ? [together] : []),
      { title: "Mean width", cell: (row) => amount(row.meanWidth), kind: "numeric", data: raw("meanWidth") },
      { title: "Typical error (RMSE)", cell: (row) => amount(row.rmse), kind: "numeric", data: raw("rmse") },
      { title: "Bias", cell: (row) => amount(row.bias), kind: "numeric", data: raw("bias") },
      { title: "Gain in error", cell: gain, kind: "numeric", data: raw("gain", "gainError") },
      ...(rows.some((row) => row.warned) ? [warned] : []),
      ...(rows.some((row) => row.withoutInterval > 0) ? [missing] : []),
    ],
    rows,
  );
}
