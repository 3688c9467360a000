import { csvFile } from "../ui/downloads.js";

/** @import { Estimate, Finding, Rank } from "../api/types.js" */

const HEADER = ["name", "estimate", "lower", "upper", "level", "interval", "best_rank", "worst_rank", "labels"];

/**
 * An estimate's values as CSV, unrounded.
 *
 * @param {Estimate} estimate
 */
export function estimateSheet(estimate) {
  /** @type {(name: string, finding: Finding & { rank?: Rank | null, labels?: number }) => import("../ui/downloads.js").Cell[]} */
  const row = (name, { value, interval, rank, labels = estimate.labels }) => [
    ...[name, value, interval?.lower, interval?.upper, interval?.level, interval?.method],
    ...[rank?.best, rank?.worst, labels],
  ];
  const rows = estimate.coefficients?.map((coefficient) => row(coefficient.column, coefficient)) ?? [
    row(estimate.groups ? "(all)" : estimate.statistic, estimate),
    ...(estimate.groups ?? []).map((group) => row(group.group, group)),
  ];
  return csvFile([HEADER, ...rows]);
}
