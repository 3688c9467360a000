/** @import { Estimate, Finding, Rank } from "../api/types.js" */

const HEADER = ["name", "estimate", "lower", "upper", "level", "interval", "best_rank", "worst_rank", "labels"];

/**
 * Text that a spreadsheet would run gets an apostrophe in front, as in the service's own sheets.
 *
 * @param {string | number | null | undefined} cell
 */
const csvCell = (cell) =>
  typeof cell === "string" ? `"${cell.replace(/^(?=\s*[=+\-@])/, "'").replaceAll('"', '""')}"` : String(cell ?? "");

/**
 * An estimate's values as CSV, unrounded.
 *
 * @param {Estimate} estimate
 */
export function estimateSheet(estimate) {
  /** @type {(name: string, finding: Finding & { rank?: Rank | null, labels?: number }) => Parameters<typeof csvCell>[0][]} */
  const row = (name, { value, interval, rank, labels = estimate.labels }) => [
    ...[name, value, interval?.lower, interval?.upper, interval?.level, interval?.method],
    ...[rank?.best, rank?.worst, labels],
  ];
  const rows = estimate.coefficients?.map((coefficient) => row(coefficient.column, coefficient)) ?? [
    row(estimate.groups ? "(all)" : estimate.statistic, estimate),
    ...(estimate.groups ?? []).map((group) => row(group.group, group)),
  ];
  return [HEADER.join(","), ...rows.map((cells) => cells.map(csvCell).join(",")), ""].join("\r\n");
}
