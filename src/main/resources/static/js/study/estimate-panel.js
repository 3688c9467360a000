import { fill, h, update } from "../ui/dom.js";
import { field, select } from "../ui/forms.js";
import { button, loading, note, notice } from "../ui/widgets.js";
import { percent } from "../util/format.js";
import { controlsOf } from "./remedies.js";
import { figures, hasValue, result, warningList } from "./result.js";
import { isOneNumber } from "./shapes.js";
import { trajectoryChart } from "./trajectory-chart.js";
import { LEVELS } from "./view.js";
import { nameOf } from "./wording.js";

/**
 * @import { Estimate, Status, Trajectory } from "../api/types.js"
 * @import { LiveStudy } from "./live-study.js"
 * @import { Choices } from "./view.js"
 */

const SLOW_MS = 2000;

/** @type {Record<string, string>} */
const INTERVALS = {
  adjusted: "For one look (fixed)",
  anytime: "Safe to watch (anytime)",
  guaranteed: "Backed by a proof (guaranteed)",
};

/** @param {LiveStudy} live */
export function estimatePanel(live) {
  const { api, path, study, view } = live;
  const headline = h("div", { class: "stack headline" }, loading());
  const behind = h("div", { class: "stack behind" });
  const watching = h("div", { class: "stack" });
  const warnings = h("div", { class: "stack" });
  const tiles = h("div", { class: "tiles" });
  const chartPlace = h("div", { class: "trajectory" });
  const chart = trajectoryChart(live.signal);
  view.addEventListener("change", () => update(warnings));

  const readEstimate = api.reader(`${path}/estimate`);
  live.follow({
    place: headline,
    followsView: true,
    // The counts are shown with the estimate that they led to, so that all figures are of one moment.
    async load(signal) {
      const slow = setTimeout(() => update(behind, loading("Working it out from the latest labels…")), SLOW_MS);
      try {
        return { status: live.status, estimate: await readEstimate(signal, view.params) };
      } finally {
        clearTimeout(slow);
        update(behind);
      }
    },
    show(/** @type {{ status: Status, estimate: Estimate }} */ { status, estimate }) {
      update(headline, result(study, view.statistic, estimate));
      update(watching, hasValue(estimate) && (estimate.interval ?? estimate.coefficients) && watchingNotice(live));
      update(warnings, estimate.labels > 0 && warningList(estimate.warnings, controlsOf(live)));
      update(tiles, figures(study, view.statistic, estimate, status));
      live.dispatchEvent(new CustomEvent("estimate", { detail: estimate }));
    },
  });

  const readTrajectory = api.reader(`${path}/trajectory`);
  live.follow({
    place: chartPlace,
    followsView: true,
    load: async (signal) => (isOneNumber(view.statistic) ? readTrajectory(signal, view.choices) : null),
    show(/** @type {Trajectory | null} */ trajectory) {
      if (!trajectory || live.status.budget === 0) return fill(chartPlace);
      if (!chart.element.isConnected) fill(chartPlace, chart.element);
      chart.show(trajectory, study, view);
    },
  });

  return [
    h(
      "section",
      { class: "card estimate", "aria-label": "Estimate" },
      choices(live),
      behind,
      h("div", { class: "estimate-body" }, h("div", { class: "stack" }, headline, watching), chartPlace),
      warnings,
    ),
    tiles,
  ];
}

/** @param {LiveStudy} live */
function choices({ study, view }) {
  /** @type {(name: keyof Choices, label: string, options: [string, string][]) => HTMLElement} */
  const choice = (name, label, options) => {
    const control = select(options, view.choices[name]);
    control.addEventListener("change", () => view.choose({ [name]: control.value }));
    view.addEventListener("change", () => (control.value = view.choices[name]));
    return field({ label, name }, control);
  };
  const names = study.statistics.map((statistic) => nameOf(study, statistic));
  const isShared = (/** @type {string} */ name) => names.indexOf(name) !== names.lastIndexOf(name);
  return h(
    "div",
    { class: "toolbar" },
    choice(
      "statistic",
      "Question",
      study.statistics.map(({ name }, i) => [name, isShared(names[i]) ? `${names[i]} (${name})` : names[i]]),
    ),
    choice("scope", "About", [
      ["population", "The wider population"],
      ["pool", "These items only"],
    ]),
    choice(
      "level",
      "Confidence",
      [...LEVELS.keys()].map((level) => [level, percent(Number(level))]),
    ),
    choice(
      "interval",
      "Interval",
      view.intervals.map((method) => [method, INTERVALS[method]]),
    ),
  );
}

/** @param {LiveStudy} live */
function watchingNotice({ view, isOpen, study, status }) {
  if (view.choices.interval === "anytime") {
    return note("It is wider than the fixed interval: that is the price of being free to stop.");
  }
  if (view.choices.interval === "guaranteed")
    return note("It rests on a proof and uses no predictions, so it is wide.");
  const text = isOpen
    ? "This interval is made for one look, at the end. If you stop because you like what you see, it will miss the true value more often than it says."
    : status.budget > study.firstBudget
      ? "The budget was changed along the way. If that was because of where the estimate lay, this interval may miss more often than it says."
      : null;
  const useAnytime = () => {
    view.choose({ interval: "anytime" });
    /** @type {HTMLElement | null} */ (document.querySelector("[data-field=interval] select"))?.focus();
  };
  return (
    text && notice("info", [h("p", null, text), button("Use the anytime interval", useAnytime, { class: "link" })])
  );
}
