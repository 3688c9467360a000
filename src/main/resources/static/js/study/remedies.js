import { go, studyRoute } from "../shell/routes.js";
import { button } from "../ui/widgets.js";
import { taskDialog } from "./task-dialog.js";
import { updateDialog } from "./update-dialog.js";

/**
 * The controls that mend a study's warnings.
 *
 * @import { LiveStudy } from "./live-study.js"
 * @typedef {{ codes: string[], label: string, action: (live: LiveStudy) => unknown, forViewers?: boolean }} Cure
 */

/** @type {Cure[]} */
const CURES = [
  {
    codes: ["one_cluster", "few_clusters", "dominant_cluster"],
    label: "Ask about these items only",
    action: ({ view }) => view.choose({ scope: "pool" }),
    forViewers: true,
  },
  {
    codes: ["budget_lowered"],
    label: "Use the anytime interval",
    action: ({ view }) => view.choose({ interval: "anytime" }),
    forViewers: true,
  },
  {
    codes: [
      "too_few_labels",
      "few_labels",
      "long_tail",
      "no_variation",
      "uninformative",
      "undefined",
      "separable",
      "disconnected",
      "penalty_alone",
    ],
    label: "Plan more labels",
    action: () =>
      /** @type {HTMLElement | null} */ (document.querySelector(".plan [data-field=budget] input"))?.focus(),
  },
  {
    codes: ["skipped_items", "many_skips", "dominant_items", "corrections_follow_the_model"],
    label: "See the labels",
    action: ({ study }) => go(`${studyRoute(study.id)}/labels`),
  },
  {
    codes: ["many_pending"],
    label: "See who holds them",
    action: () => document.querySelector(".annotators")?.scrollIntoView(),
  },
  {
    codes: ["predictions_do_not_help", "unpredicted_items", "wild_predictions", "decorated_predictions"],
    label: "Use a new model…",
    action: updateDialog,
  },
  {
    codes: ["ordinal_codes", "bunched_labels", "not_a_random_sample"],
    label: "Start a study on these items",
    action: ({ study }) => go(`#/new-study?pool=${study.pool}`),
  },
  { codes: ["shows_the_guess"], label: "Change what annotators see…", action: taskDialog },
];

/**
 * @param {LiveStudy} live
 * @returns {(code: string) => HTMLElement | undefined}
 */
export const controlsOf = (live) => (code) => {
  const cure = CURES.find(({ codes, forViewers }) => codes.includes(code) && (forViewers ?? live.isAdmin));
  return cure && button(cure.label, () => cure.action(live));
};
