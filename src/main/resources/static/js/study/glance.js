import { refusalText } from "../api/problem.js";
import { h, update } from "../ui/dom.js";
import { dataTable } from "../ui/downloads.js";
import { button, card, loading } from "../ui/widgets.js";
import { plural, rounded } from "../util/format.js";
import { largestShare } from "./class-tables.js";
import { directions } from "./forest-plot.js";
import { entrants, standing } from "./leaderboard.js";
import { scaleOf } from "./questions.js";
import { hasValue } from "./result.js";
import { isShare, shapeOf } from "./shapes.js";
import { className, nameOf } from "./wording.js";

/**
 * @import { Estimate, Finding, Statistic, Study } from "../api/types.js"
 * @import { Child } from "../ui/dom.js"
 * @import { LiveStudy } from "./live-study.js"
 */

/**
 * An estimate in one line.
 *
 * @param {Study} study
 * @param {Statistic} statistic
 * @param {Estimate} estimate
 * @returns {Child}
 */
export function inBrief(study, statistic, estimate) {
  if (!hasValue(estimate)) return h("span", { class: "muted" }, "No estimate yet");
  /** @type {(lead: string, finding: Finding) => import("../ui/dom.js").Leaf[]} */
  const figure = (lead, finding) => {
    const { value, range } = rounded(finding, isShare(statistic, scaleOf(study, statistic)));
    return [lead, h("strong", null, value), " ", range && h("span", { class: "muted unbroken" }, `(${range})`)];
  };
  const coefficients = estimate.coefficients ?? [];
  switch (shapeOf(statistic)) {
    case "groups":
    case "contest":
      return [
        estimate.value == null ? null : figure("Overall ", estimate),
        " ",
        standing(entrants(statistic, estimate)),
      ].flat();
    case "distribution":
      return figure(
        `“${className(largestShare(estimate).column, scaleOf(study, statistic))}”: `,
        largestShare(estimate),
      );
    case "classifier":
      return figure("Accuracy: ", coefficients.find(({ column }) => column === "accuracy") ?? estimate);
    case "curve":
      return `At ${plural(estimate.bands?.length ?? 0, "threshold")}`;
    case "calibration":
      return ["Brier score: ", h("strong", null, rounded(coefficients.at(-1) ?? estimate).value)];
    case "regression":
    case "ranking":
      return directions(statistic, coefficients);
    default:
      return figure("", estimate);
  }
}

/**
 * All of a study's questions, if it has several.
 *
 * @param {LiveStudy} live
 */
export function glancePanel(live) {
  const { api, path, study, view } = live;
  if (study.statistics.length < 2) return null;
  const place = h("div", null, loading());
  const readers = study.statistics.map(() => api.reader(`${path}/estimate`));
  const choose = (/** @type {Statistic} */ { name }) => {
    view.choose({ statistic: name });
    scrollTo({ top: 0 });
  };
  live.follow({
    place,
    gap: 3000,
    followsView: true,
    load: (signal) =>
      Promise.all(
        study.statistics.map(async (statistic, i) => ({
          statistic,
          // One question's refusal, as of an interval that it cannot have, must not hide the others.
          answer: await readers[i](signal, view.paramsFor(statistic)).then(
            (estimate) => inBrief(study, statistic, estimate),
            refusalText,
          ),
        })),
      ),
    show: (rows) =>
      update(
        place,
        dataTable(
          { name: "questions" },
          [
            {
              title: "Question",
              cell: ({ statistic }) => button(nameOf(study, statistic), () => choose(statistic), { class: "link" }),
            },
            { title: "Answer", cell: ({ answer }) => answer },
          ],
          rows,
        ),
      ),
  });
  return card({ title: "Every question", name: "glance" }, place);
}
