import { h } from "../ui/dom.js";
import { dataTable } from "../ui/downloads.js";
import { note, notice } from "../ui/widgets.js";
import { NONE, count, listOf, rounded } from "../util/format.js";
import { forestPlot } from "./forest-plot.js";
import { firstInterval, numberColumns, plotColumn } from "./interval-table.js";
import { scaleOf } from "./questions.js";
import { isShare, shapeOf } from "./shapes.js";
import { basis, coding, meaning, warningText } from "./wording.js";

/**
 * Groups or contestants, the highest first.
 *
 * @import { Coefficient, Estimate, Finding, Group, Rank, Statistic, Study } from "../api/types.js"
 * @typedef {Finding & { name: string, rank?: Rank | null, labels?: number }} Entrant
 */

/** @type {Record<string, string>} the service's own words give each group's count, and so differ for each */
const SHARED_CAUTIONS = {
  few_labels: "With so few labels in a group, its interval is rough.",
  too_few_labels: "There are too few labels for an interval.",
};

/** @type {(statistic: Statistic, group: Group) => string} a code such as 2 says little without its column */
const groupName = ({ by }, { group }) => (/^-?\d+$/.test(group) ? `${by} = ${group}` : group || "(blank)");

/** @type {(statistic: Statistic, coefficient: Coefficient) => boolean} */
const isControl = ({ columns }, { column, rank }) =>
  !rank && (columns ?? []).some((name) => column === name || column.startsWith(`${name}=`));

/**
 * @param {Statistic} statistic
 * @param {Estimate} estimate
 * @returns {Entrant[]}
 */
export function entrants(statistic, { groups, coefficients }) {
  const rows = groups
    ? groups.map((group) => ({ ...group, name: groupName(statistic, group) }))
    : (coefficients ?? []).filter((row) => !isControl(statistic, row)).map((row) => ({ ...row, name: row.column }));
  return rows.sort((a, b) => Number(a.value == null) - Number(b.value == null) || (b.value ?? 0) - (a.value ?? 0));
}

/**
 * What can and cannot be told apart. One with no rank, or no interval, has not been ruled out.
 *
 * @param {Entrant[]} rows the highest first
 */
export function standing(rows) {
  if (rows.length < 2 || rows[0].value == null) return "";
  if (!rows[0].interval)
    return `“${rows[0].name}” has the highest estimate, but too few labels for an interval, so no leader can be named.`;
  const contenders = rows.filter(({ rank }) => !rank || rank.best === 1);
  const out = rows.length - contenders.length;
  if (contenders.length === 1) {
    return `“${contenders[0].name}” is the highest, and can be told apart from ${out === 1 ? "the other" : `all ${count(out)} others`}.`;
  }
  const leader = `“${rows[0].name}” has the highest estimate, but`;
  if (out === 0)
    return `${leader} ${rows.length === 2 ? "either" : `any of the ${count(rows.length)}`} could be first.`;
  const rivals = listOf(
    contenders.filter((row) => row !== rows[0]).map(({ name }) => name),
    "or",
  );
  return `${leader} ${rivals} could also be first. The other ${out === 1 ? "one is" : `${count(out)} are`} ruled out.`;
}

/**
 * @param {Study} study
 * @param {Statistic} statistic
 * @param {Estimate} estimate one asked for with `simultaneous`
 */
export function leaderboard(study, statistic, estimate) {
  const { groups, coefficients } = estimate;
  const rows = entrants(statistic, estimate);
  const asPercent = isShare(statistic, scaleOf(study, statistic));
  const controls = (coefficients ?? []).filter((row) => isControl(statistic, row));
  const interval = firstInterval(rows);
  const isStrength = statistic.type === "bradley_terry";
  const overall = rounded(estimate, asPercent);
  const counts = { title: "Labels", cell: (/** @type {Entrant} */ row) => count(row.labels ?? 0), kind: "numeric" };
  return [
    overall.range &&
      h(
        "p",
        { class: "range" },
        "Overall ",
        h("strong", null, overall.value),
        h("span", { class: "muted" }, `(${overall.range})`),
      ),
    h("p", { class: "sentence verdict" }, standing(rows)),
    h(
      "p",
      { class: "sentence" },
      basis(study, estimate),

      isStrength && "Strengths average 0, and a lead of 1 is odds of 2.7 to 1 on winning. ",
      statistic.type === "win_rate" && "A tie counts as half a win, and strong opponents lower a rate. ",
      coding(statistic, scaleOf(study, statistic)),
    ),
    dataTable(
      { name: "leaderboard", isChart: true },
      [
        {
          title: "Rank",
          cell: ({ rank }) => rankText(rank),
          kind: "unbroken",
          data: { "Best rank": ({ rank }) => rank?.best, "Worst rank": ({ rank }) => rank?.worst },
        },
        { title: shapeOf(statistic) === "contest" ? "Contestant" : "Group", cell: (row) => row.name, kind: "clipped" },
        ...numberColumns(isStrength ? "Strength" : "Estimate", rows, asPercent),
        plotColumn(rows),
        ...(groups ? [counts] : []),
      ],
      rows,
    ),
    controls.length > 0 && forestPlot(controls, "Control", "Log odds per unit"),
    interval && note(`The ranks hold all together, and so do the intervals (simultaneous). ${meaning(interval)}`),
    groups && groupCautions(statistic, groups, estimate.warnings.map(warningText)),
  ];
}

/** @param {Rank | null | undefined} rank */
const rankText = (rank) => (!rank ? NONE : rank.best === rank.worst ? rank.best : `${rank.best} to ${rank.worst}`);

/**
 * One notice, with each warning once and the groups that have it.
 * @param {Statistic} statistic
 * @param {Group[]} groups
 * @param {string[]} told the whole estimate's warnings, which follow anyway
 */
function groupCautions(statistic, groups, told) {
  /** @type {Map<string, string[]>} */
  const named = new Map();
  for (const group of groups) {
    for (const text of new Set(
      group.warnings.map((warning) => SHARED_CAUTIONS[warning.code] ?? warningText(warning)),
    )) {
      named.set(text, [...(named.get(text) ?? []), groupName(statistic, group)]);
    }
  }
  const lines = [...named]
    .filter(([text]) => !told.includes(text))
    .map(([text, names]) =>
      h("p", null, `For ${names.length === groups.length ? "every group" : listOf(names)}: ${text}`),
    );
  return lines.length > 0 && notice("warning", lines);
}
