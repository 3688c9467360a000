import { typeName } from "../study/wording.js";
import { badge, table } from "../ui/widgets.js";
import { NONE, capital, count, number, percent, toStep } from "../util/format.js";

/**
 * @import { Backtest, BacktestResult } from "../api/types.js"
 * @import { Plot, Series } from "../ui/chart.js"
 */

/** The methods that the service compares unless it is given others. */
const USUAL = new Map([
  ["default", { name: "Querent", color: "accent" }],
  ["active", { name: "Active, as published", color: "series-teal" }],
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
export function sizePlot(backtest) {
  const even = referenceBudgets(backtest).map((x) => ({ x, y: x }));
  return {
    series: [
      ...methodSeries(backtest, (result) => result.effectiveSampleSize),
      { name: "Break-even", color: "baseline", line: "dotted", points: even },
    ],
    format: count,
    x: budgetAxis(backtest),
    y: { min: 0 },
  };
}

/** @param {Backtest} backtest */
export function resultTable(backtest) {
  const styles = methodStyles(backtest);
  const order = [...styles.keys()];
  const rows = backtest.results.toSorted(
    (a, b) => a.budget - b.budget || order.indexOf(a.method) - order.indexOf(b.method),
  );
  const coverage = (/** @type {BacktestResult} */ row) => [
    row.coverage < backtest.level - chance(backtest) && badge("Low", "error"),
    ` ${(100 * row.coverage).toFixed(1)}% ± ${(200 * row.coverageError).toFixed(1)}`,
  ];
  const gain = (/** @type {BacktestResult} */ row) =>
    row.gain == null
      ? NONE
      : `× ${row.gain.toFixed(2)}${row.gainError == null ? "" : ` ± ${(2 * row.gainError).toFixed(2)}`}`;
  const lastDigit = Math.min(...rows.map((row) => row.rmse || Infinity)) / 10;
  const amount = (/** @type {number | null} */ value) =>
    value == null ? NONE : Number.isFinite(lastDigit) ? toStep(value, lastDigit) : number(value);
  const missing = {
    title: "No interval",
    cell: (/** @type {BacktestResult} */ row) => count(row.withoutInterval),
    kind: "numeric",
  };
  return table(
    [
      { title: "Budget", cell: (row) => count(row.budget) },
      { title: "Method", cell: (row) => styles.get(row.method)?.name, kind: "clipped" },
      { title: "Coverage", cell: coverage, kind: "numeric" },
      { title: "Mean width", cell: (row) => amount(row.meanWidth), kind: "numeric" },
      { title: "Typical error (RMSE)", cell: (row) => amount(row.rmse), kind: "numeric" },
      { title: "Bias", cell: (row) => amount(row.bias), kind: "numeric" },
      {
        title: "Effective sample size",
        cell: (row) => (row.effectiveSampleSize == null ? NONE : count(row.effectiveSampleSize)),
        kind: "numeric",
      },
      { title: "Gain", cell: gain, kind: "numeric" },
      ...(rows.some((row) => row.withoutInterval > 0) ? [missing] : []),
    ],
    rows,
  );
}
