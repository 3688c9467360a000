import { studyPath } from "../api/client.js";
import { refusalText } from "../api/problem.js";
import { exampleOf } from "../example/example.js";
import { studyRoute } from "../shell/routes.js";
import { h } from "../ui/dom.js";
import { button, facts, note, notice } from "../ui/widgets.js";
import { count, moment, words } from "../util/format.js";
import { predictionsOf } from "./questions.js";
import { figures, result, warningList } from "./result.js";
import { isOneNumber } from "./shapes.js";
import { trajectoryChart } from "./trajectory-chart.js";
import { View } from "./view.js";
import { nameOf } from "./wording.js";

/**
 * @import { Estimate, Statistic, Status, Study } from "../api/types.js"
 * @typedef {{ statistic: Statistic, answer: Estimate | string }} Further a further estimate, or why there is none
 */

/** The warnings of the pool and its answers. Those of an interval belong beside each one that has them. */
const ABOUT_THE_STUDY =
  /_(predictions|cells)$|^(unpredicted_items|simpler_model|skipped_items|many_skips|many_pending|bunched_labels|budget_lowered)$/;
const METHOD =
  "Every item had a known chance of being drawn. Each label is weighted by the inverse of that chance, and predictions, where there are any, " +
  "serve only to cancel noise (calibrated augmented inverse-probability weighting; after Wang, Huo, Peng and Zou, ICML 2026). " +
  "The study’s audit archive holds all that is needed to recompute the estimate.";

/**
 * A study as it stands, for paper: the chosen question first, and then the others.
 *
 * @param {import("../shell/routes.js").Visit} visit
 */
export async function reportPage({ api, id, query, signal }) {
  const path = studyPath(id);
  /** @type {Study} */
  const study = await api.get(path, { signal });
  const view = new View(study, query);
  /** @type {(statistic: Statistic, params: import("../api/client.js").Params) => Promise<Further>} */
  const ask = async (statistic, params) => ({
    statistic,
    answer: await api.get(`${path}/estimate`, { params, signal }).catch(refusalText),
  });
  const { splitParams } = view;
  const [status, estimate, trajectory, further] = await Promise.all([
    api.get(`${path}/status`, { signal }),
    api.get(`${path}/estimate`, { params: view.params, signal }),
    isOneNumber(view.statistic) ? api.get(`${path}/trajectory`, { params: view.choices, signal }) : null,
    Promise.all([
      ...(splitParams ? [ask({ ...view.statistic, by: view.split }, splitParams)] : []),
      ...study.statistics.filter((other) => other !== view.statistic).map((other) => ask(other, view.paramsFor(other))),
    ]),
  ]);
  const chart = trajectoryChart(signal);
  if (trajectory) chart.show(trajectory, study, view);

  return [
    h(
      "div",
      { class: "spread report-tools" },
      h("a", { href: studyRoute(id) + view.query }, "← Back to the study"),
      button("Print", () => print(), { class: "primary" }),
    ),
    h(
      "article",
      { class: "report" },
      h("header", { class: "spread" }, h("h1", null, study.id), note(`Querent report · ${moment(new Date())}`)),
      exampleOf(study) && notice("warning", "The items and the annotators of this study are simulated."),
      caveat(study, status, view.choices.interval),
      h("div", { class: "stack headline" }, result(study, view.statistic, estimate)),
      estimate.labels > 0 && warningList(estimate.warnings),
      trajectory?.points.length > 1 && chart.element,
      h("div", { class: "tiles" }, figures(study, view.statistic, estimate, status)),
      further.map((each) => furtherSection(study, each, estimate)),
      h("footer", { class: "stack" }, design(study, status, estimate), note(METHOD)),
    ),
  ];
}

/**
 * @param {Study} study
 * @param {Further} further
 * @param {Estimate} first whose warnings about the whole study are not repeated
 */
function furtherSection(study, { statistic, answer }, first) {
  const attributes = { class: "stack headline further" };
  if (typeof answer === "string")
    return h("section", attributes, h("h2", null, nameOf(study, statistic)), note(answer));
  const isTold = (/** @type {Estimate["warnings"][0]} */ { code }) =>
    ABOUT_THE_STUDY.test(code) && first.warnings.some((warning) => warning.code === code);
  const warnings = answer.warnings.filter((warning) => !isTold(warning));
  return h("section", attributes, result(study, statistic, answer), answer.labels > 0 && warningList(warnings));
}

/**
 * @param {Study} study
 * @param {Status} status
 * @param {string} interval
 */
function caveat(study, { state, budget }, interval) {
  const unfinished = state !== "complete" && state !== "stopped";
  const parts = [
    unfinished && "The study is not finished, so these figures will change.",
    budget !== study.firstBudget && `Its budget was changed from ${count(study.firstBudget)} to ${count(budget)}.`,
  ].filter(Boolean);
  if (parts.length > 0 && interval === "adjusted")
    parts.push("The interval holds only if the moment to stop was not chosen by looking at the estimate.");
  parts.push(...study.amendments.map(({ change }) => change));
  return parts.length > 0 && notice("info", parts.join(" "));
}

/**
 * @param {Study} study
 * @param {Status} status
 * @param {Estimate} estimate
 */
const design = (study, status, estimate) =>
  facts([
    ["Pool", `${study.pool}, ${count(study.poolSize)} items`],
    ["Predictions", predictionsOf(study).join(", ") || "None given"],
    .../** @type {[string, string][]} */ (
      [
        ["Earlier sample", study.priorSample?.labelColumn],
        ["Weights", study.weightColumn],
        ["Clusters", study.clusterColumn],
      ].filter(([, column]) => column)
    ),
    ["Sampling", `${words(study.policy.type)}, ${status.round === 1 ? "1 round" : `${status.round} rounds`}`],
    ["State", words(status.state)],
    ["Annotators for each item", count(study.labelsPerItem)],
    ["Skipped items", count(estimate.skipped)],
    ["Seed", String(study.seed)],
    ["Started", moment(study.createdAt)],
  ]);
